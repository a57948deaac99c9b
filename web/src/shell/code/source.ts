/** One of the page's files in the code pane. Each change is saved at once, one message at a time. */

import type { Extension, Transaction } from "@codemirror/state";
import type { Edit, TextDraft } from "../../shared/protocol";
import type { Action } from "../dom";
import { banner } from "../notices";
import { Offline, type Socket } from "../socket";
import { Buffer } from "./buffer";
import { Runs } from "./runs";

export class Source {
  readonly buffer: Buffer;
  /** Why the person's changes are not being saved. */
  trouble: "conflict" | "failure" | null = null;
  /** Null until the server has this file open. */
  version: number | null = null;
  private readonly runs = new Runs();
  private saving: Promise<void> | null = null;

  constructor(
    readonly name: string,
    text: string,
    extensions: Extension,
    private readonly socket: Socket,
    private readonly onChange: () => void,
  ) {
    this.buffer = new Buffer(text, extensions);
  }

  get draft(): TextDraft | null {
    const { draft } = this.buffer;
    return draft && { ...draft, hold: this.trouble === "conflict" ? "clash" : null };
  }

  restore({ text, hold }: TextDraft): void {
    this.buffer.retype(text);
    if (hold) this.askWhichToKeep();
  }

  take(transaction: Transaction): void {
    if (!this.buffer.take(transaction)) return;
    this.runs.note(transaction);
    void this.save();
  }

  receive(version: number, edits: Edit[]) {
    this.version = version;
    const changes = this.buffer.receive(edits);
    if (!changes) this.askWhichToKeep();
    else if (this.trouble && this.buffer.isSynced) this.setTrouble(null);
    return changes;
  }

  /** Until the person has chosen, the other version stays on disk and this one stays here. */
  askWhichToKeep(): void {
    const mine = { label: "Keep mine", run: () => this.retry() };
    const theirs = { label: "Use the other version", run: () => this.discard() };
    this.setTrouble("conflict", `${this.name} was changed elsewhere, at the place that you changed.`, mine, theirs);
  }

  /** Resolves once nothing more can be saved. */
  save(): Promise<void> {
    this.saving ??= this.saveAll().finally(() => {
      this.saving = null;
      this.onChange();
    });
    this.onChange();
    return this.saving;
  }

  retry(): Promise<void> {
    this.setTrouble(null);
    return this.save();
  }

  discard(): void {
    this.buffer.revert();
    this.setTrouble(null);
  }

  private async saveAll(): Promise<void> {
    const { buffer } = this;
    while (!buffer.isSynced && this.version !== null && this.trouble !== "conflict") {
      const request = { file: this.name, version: this.version, edits: buffer.send(), run: this.runs.current };
      try {
        const { version } = await this.socket.request<{ version: number | null }>("code", request);
        if (version === null || this.version === null) continue;
        this.version = version;
        buffer.confirm();
        this.setTrouble(null);
      } catch (error) {
        if (error instanceof Offline) return;
        buffer.takeBack();
        const actions = [
          { label: "Try again", run: () => this.retry() },
          { label: "Discard my changes", run: () => this.discard() },
        ];
        return this.setTrouble("failure", `${(error as Error).message} Your changes are kept here.`, ...actions);
      }
    }
  }

  private setTrouble(trouble: Source["trouble"], text: string | null = null, ...actions: Action[]): void {
    this.trouble = trouble;
    banner(`source ${this.name}`, text, ...actions);
    this.onChange();
  }
}
