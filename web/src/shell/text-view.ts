/** The output as HTML text or as a Leo value. Edits to it are repaired like those to the page. */

import type { Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Applied, Edit, Hold, Outcome, Preview, TextDraft } from "../shared/protocol";
import { Buffer } from "./code/buffer";
import { firstChange, noMarks, previewMarks } from "./code/marks";
import { editsBetween, toChanges } from "./code/offsets";
import { Runs } from "./code/runs";
import { setupFor } from "./code/setup";
import { byId } from "./dom";
import type { Output } from "./output";
import type { Shell } from "./shell";

export class TextView implements Output {
  private readonly view = new EditorView({ parent: byId("text-view"), dispatch: (each) => this.take(each) });
  private readonly runs = new Runs();
  private buffer = new Buffer("", []);
  /** The server may send changes to the text for a moment after the view has closed. */
  private isOpen = false;
  private revision = 0;
  private timer: number | undefined;
  private isWaiting = false;
  private hold: Hold = null;
  private readonly whenIdle: ((isSynced: boolean) => void)[] = [];

  constructor(private readonly shell: Shell) {
    shell.socket.on("output", ({ revision, edits }) => this.isOpen && this.receive(revision, edits));
    this.view.scrollDOM.addEventListener("scroll", () => this.tellAnchor());
  }

  get draft(): TextDraft | null {
    const { draft } = this.buffer;
    const isInMenu = this.shell.repairs.pending?.outcome === "offered";
    return draft && { ...draft, hold: this.hold ?? (isInMenu ? "choice" : null) };
  }

  open(kind: "html" | "value", revision: number, text: string, draft: TextDraft | null): void {
    const label = kind === "html" ? "The page as HTML" : "The output as a Leo value";
    this.close();
    this.isOpen = true;
    this.revision = revision;
    this.buffer = new Buffer(draft?.base ?? text, setupFor(kind === "html" ? ".html" : ".leo", label));
    this.buffer.view = this.view;
    this.view.setState(this.buffer.state);
    if (!draft) return;
    this.hold = draft.hold ?? null;
    this.buffer.retype(draft.text);
    this.receive(revision, editsBetween(draft.base, text));
  }

  close(): void {
    clearTimeout(this.timer);
    this.buffer = new Buffer("", []);
    this.timer = undefined;
    this.isOpen = this.isWaiting = false;
    this.hold = null;
  }

  private answered(outcome: Outcome): void {
    this.isWaiting = false;
    this.tellAnchor();
    if (outcome.outcome === "applied") this.chosen(outcome);
    else if (outcome.outcome === "stale" || outcome.outcome === "cancelled") this.send();
    else this.goOn();
  }

  chosen({ revision, edits = [] }: Applied): void {
    this.buffer.confirm();
    this.hold = null;
    this.revision = revision;
    this.buffer.receive(edits);
    this.goOn();
  }

  preview({ edits = [] }: Preview): void {
    if (this.buffer.hasUnsent) return;
    const changes = toChanges(this.buffer.sentText, edits);
    if (firstChange(changes)) this.buffer.dispatch({ effects: previewMarks(changes, this.buffer.state.doc) });
    else this.endPreview();
  }

  endPreview(): void {
    this.buffer.dispatch({ effects: noMarks });
  }

  revert(): void {
    if (this.isWaiting) return;
    this.buffer.revert();
    this.goOn();
  }

  flush(again: boolean): Promise<boolean> {
    return new Promise((resolve) => {
      this.whenIdle.push(resolve);
      if (again || this.buffer.hasUnsent) this.send();
      else this.goOn();
    });
  }

  focus(): void {
    this.view.focus();
  }

  private take(transaction: Transaction): void {
    if (!this.buffer.take(transaction)) return;
    this.runs.note(transaction);
    if (this.hold === "choice") this.hold = null;
    this.shell.repairs.withdraw();
    this.shell.repairs.changed(true);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.send(), this.shell.settings.delay);
  }

  private receive(revision: number, edits: Edit[]): void {
    this.revision = revision;
    if (!this.buffer.receive(edits)) this.hold = "clash";
    this.send();
  }

  private send(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.isWaiting && !this.buffer.isSynced) {
      this.isWaiting = true;
      const fields = { revision: this.revision, edits: this.buffer.send(), run: this.runs.current };
      void this.shell.repairs.edit(fields, this.hold, (outcome) => this.answered(outcome));
    }
    this.report();
  }

  private goOn(): void {
    if (this.buffer.hasUnsent && this.timer === undefined) this.send();
    else this.report();
  }

  private report(): void {
    if (this.buffer.isSynced) this.hold = null;
    this.shell.repairs.changed(!this.buffer.isSynced);
    if (!this.isWaiting) for (const resolve of this.whenIdle.splice(0)) resolve(this.buffer.isSynced);
  }

  private tellAnchor(): void {
    const caret = this.buffer.isSynced ? null : this.view.coordsAtPos(this.view.state.selection.main.head);
    const block = this.view.dom.getBoundingClientRect();
    if (caret) this.shell.repairs.menu.moveTo({ line: caret, element: block, block });
  }
}
