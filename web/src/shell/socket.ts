/** The connection to the server. It comes back by itself when it drops. */

import type { Problem, Pushed } from "../shared/protocol";

const RETRY_MS = [100, 300, 600, 1000, 2000];
const MOST_BYTES_PER_UNIT = 3;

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

type Events = Pushed & { online: object; offline: object };

export class Socket {
  isOnline = false;
  private socket: WebSocket | undefined;
  private readonly listeners = new Map<string, ((message: never) => void)[]>();
  private readonly waiting = new Map<number, PromiseWithResolvers<never>>();
  private lastId = 0;
  private failures = 0;
  private limit = { bytes: 0, reason: "" };

  constructor() {
    this.on("limit", (limit) => {
      this.limit = limit;
      this.isOnline = true;
      this.failures = 0;
      this.emit("online", {});
    });
  }

  connect(): void {
    this.socket = new WebSocket(`ws://${location.host}/socket`);
    this.socket.onmessage = (event) => this.receive(JSON.parse(event.data));
    this.socket.onclose = () => {
      this.isOnline = false;
      this.emit("offline", {});
      for (const answer of this.waiting.values()) answer.reject(new Offline());
      this.waiting.clear();
      setTimeout(() => this.connect(), RETRY_MS[this.failures++] ?? RETRY_MS.at(-1));
    };
  }

  on<Type extends keyof Events>(type: Type, listener: (message: Events[Type]) => void): void {
    this.listeners.set(type, [...(this.listeners.get(type) ?? []), listener]);
  }

  /** Rejects with `Refused` or `Offline`. */
  request<Reply = object>(type: string, fields: object = {}): Promise<Reply> {
    if (!this.isOnline || this.socket?.readyState !== WebSocket.OPEN) return Promise.reject(new Offline());
    const wellFormed = (_: string, value: unknown) => (typeof value === "string" ? value.toWellFormed() : value);
    const text = JSON.stringify({ id: ++this.lastId, type, ...fields }, wellFormed);
    const { bytes, reason } = this.limit;
    if (text.length * MOST_BYTES_PER_UNIT > bytes && new TextEncoder().encode(text).length > bytes)
      return Promise.reject(new Refused({ reason, place: null }));
    const answer = Promise.withResolvers<never>();
    this.waiting.set(this.lastId, answer);
    this.socket.send(text);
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
