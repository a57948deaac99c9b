/** The private channel between the editor's shell and the frame that holds the page. */

import type { KeyName } from "./keys";
import type { Applied, Hold, Operation, Outcome, PageKind, Patch, Path, WireNode } from "./protocol";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Where an edit is: its line, the contents of its element, and those of the table, list or paragraph around it. */
export interface Anchor {
  line: Box;
  element: Box;
  block: Box;
}

export interface Settings {
  theme: "light" | "dark";
  delay: number;
  auto: boolean;
  style: string;
  /** Closed, open, or with an item picked out. It decides which keys go to the menu. */
  menu: "closed" | "open" | "active";
}

export interface Setup {
  kind: PageKind;
  scripts: boolean;
  /** The address of the project's root, as the frame reaches it. */
  base: string;
  settings: Settings;
}

/** The calls that the frame answers. */
export interface ToFrame {
  settings(settings: Settings): void;
  page(revision: number, nodes: WireNode[]): void;
  patch(patch: Patch): void;
  replay(ops: Operation[], hold: Hold): void;
  /** The connection is back. `landed` tells whether the edit that got no answer was saved. */
  resumed(patch: Patch, landed: boolean): void;
  outcome(turn: number, outcome: Outcome): void;
  chosen(outcome: Applied): void;
  preview(ops: Operation[], reach: Path[]): void;
  endPreview(): void;
  revert(): void;
  /** Sends unsynced edits now. Resolves once all have had their answer, to whether they were applied. */
  flush(again: boolean): Promise<boolean>;
  /** The next patch comes from undo or redo, so the caret goes to it. */
  reveal(): void;
  asset(file: string): void;
  focus(): void;
}

/** The calls that the shell answers. A page's script may forge any of them. */
export interface ToShell {
  /** Sent before the page's first script can run. */
  scripted(): void;
  /** The page has changed again, so an answer to the last edit no longer holds. */
  typed(): void;
  /** `draft` holds what is not synced yet, if a person had a hand in it. */
  changed(unsynced: boolean, revision: number, draft: Operation[], hold: Hold): void;
  /** The answer is `outcome`, with the same `turn`. */
  edit(turn: number, revision: number, ops: Operation[], run: number | null, hold: Hold): void;
  cancel(): void;
  anchor(anchor: Anchor): void;
  key(name: KeyName): void;
  pointer(): void;
  /** The page cannot be patched, and must be built anew. */
  rebuild(keepsDraft: boolean): void;
  frozen(revision: number, path: Path): Promise<boolean>;
  openLink(href: string): void;
  saveImage(file: File): Promise<string>;
  readSheet(file: string): Promise<string | null> | null;
  editSheet(file: string, oldText: string, newText: string): void;
  notify(message: string): void;
}

// biome-ignore lint/suspicious/noExplicitAny: any function fits
type Calls<T> = { [K in keyof T]: (...args: any[]) => unknown };

type Envelope = { name: string; args: unknown[]; id?: number } | { id: number; result?: unknown; failure?: string };

export class Bridge<Theirs extends Calls<Theirs>, Ours extends Calls<Ours>> {
  private readonly handlers = new Map<string, (...args: unknown[]) => unknown>();
  private readonly waiting = new Map<number, PromiseWithResolvers<never>>();
  private readonly post: (envelope: Envelope) => void;
  private lastId = 0;

  constructor(private readonly port: MessagePort) {
    this.post = port.postMessage.bind(port);
    port.onmessage = (event) => this.receive(event.data);
  }

  on(handlers: Partial<Ours>): void {
    for (const [name, handler] of Object.entries(handlers)) this.handlers.set(name, handler as () => unknown);
  }

  tell<K extends keyof Theirs & string>(name: K, ...args: Parameters<Theirs[K]>): void {
    this.post({ name, args });
  }

  ask<K extends keyof Theirs & string>(
    name: K,
    ...args: Parameters<Theirs[K]>
  ): Promise<Awaited<ReturnType<Theirs[K]>>> {
    const answer = Promise.withResolvers<never>();
    this.waiting.set(++this.lastId, answer);
    this.post({ name, args, id: this.lastId });
    return answer.promise;
  }

  /** What was asked and not answered is rejected, so that nothing waits for ever. */
  close(): void {
    this.port.close();
    for (const answer of this.waiting.values()) answer.reject(new Error("The page has been closed."));
    this.waiting.clear();
  }

  private async receive(envelope: Envelope): Promise<void> {
    const { id } = envelope;
    if (!("name" in envelope)) {
      const answer = this.waiting.get(envelope.id);
      this.waiting.delete(envelope.id);
      if (envelope.failure === undefined) answer?.resolve(envelope.result as never);
      else answer?.reject(new Error(envelope.failure));
      return;
    }
    const run = async () => this.handlers.get(envelope.name)?.(...envelope.args);
    if (id === undefined) await run();
    else
      await run().then(
        (result) => this.post({ id, result }),
        (error: Error) => this.post({ id, failure: error.message }),
      );
  }
}
