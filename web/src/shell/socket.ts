/** The connection to the server. It comes back by itself when it drops. */

import type { Problem, Pushed } from "../shared/protocol";

const RETRY_MS = [100, 300, 600, 1000, 2000];
const MESSAGE_TOO_BIG = 1009;

export class Refused extends Error {
  constructor(readonly problem: Problem) {
    super(problem.reason);
  }
}

/** The connection dropped before the answer came, so the request may or may not have been carried out. */
export class Offline extends Error {
  constructor() {
    super("Leo is not reachable.");
  }
}

/** Far past its limit, the server hangs up on a message. Sending that again would only end the same way. */
function failureBehind(closeCode: number): Error {
  const reason = "This message passes the limit on its size. Set LEO_LIMIT_MESSAGE to raise it.";
  return closeCode === MESSAGE_TOO_BIG ? new Refused({ reason, place: null }) : new Offline();
}

type Events = Pushed & { online: object; offline: object };

export class Socket {
  isOnline = false;
  private socket: WebSocket | undefined;
  private readonly listeners = new Map<string, ((message: never) => void)[]>();
  private readonly waiting = new Map<number, PromiseWithResolvers<never>>();
  private lastId = 0;
  private failures = 0;

  connect(): void {
    this.socket = new WebSocket(`ws://${location.host}/socket`);
    this.socket.onmessage = (event) => this.receive(JSON.parse(event.data));
    this.socket.onopen = () => {
      this.isOnline = true;
      this.failures = 0;
      this.emit("online", {});
    };
    this.socket.onclose = ({ code }) => {
      this.isOnline = false;
      this.emit("offline", {});
      for (const answer of this.waiting.values()) answer.reject(failureBehind(code));
      this.waiting.clear();
      setTimeout(() => this.connect(), RETRY_MS[this.failures++] ?? RETRY_MS.at(-1));
    };
  }

  on<Type extends keyof Events>(type: Type, listener: (message: Events[Type]) => void): void {
    this.listeners.set(type, [...(this.listeners.get(type) ?? []), listener]);
  }

  /** Rejects with `Refused` or `Offline`. */
  request<Reply = object>(type: string, fields: object = {}): Promise<Reply> {
    if (!this.isOnline) return Promise.reject(new Offline());
    const answer = Promise.withResolvers<never>();
    this.waiting.set(++this.lastId, answer);
    const wellFormed = (_: string, value: unknown) => (typeof value === "string" ? value.toWellFormed() : value);
    this.socket?.send(JSON.stringify({ id: this.lastId, type, ...fields }, wellFormed));
    return answer.promise;
  }

  private receive(message: { type: string; id?: number | null }): void {
    const id = message.id ?? 0;
    const answer = this.waiting.get(id);
    this.waiting.delete(id);
    if (!answer) this.emit(message.type, message);
    else if (message.type === "error") answer.reject(new Refused(message as unknown as Problem));
    else answer.resolve(message as never);
  }

  private emit(type: string, message: object): void {
    for (const listener of this.listeners.get(type) ?? []) listener(message as never);
  }
}
