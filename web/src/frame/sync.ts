/** Sends edits to the server one at a time, and folds its answers into the page. */

import type { Bridge, ToFrame, ToShell } from "../shared/bridge";
import type { Applied, Hold, Operation, Outcome, Patch } from "../shared/protocol";
import { type Description, describe } from "./describe";
import type { Edits } from "./edits";
import { caretOf, type GapPoint } from "./gaps";
import type { Shape } from "./model";
import type { Page } from "./page";
import { applyPatch, type Patched } from "./patch";
import { restore } from "./read";

/** The page as it was at the end of one undo step. It holds all earlier unsynced edits too. */
interface Step {
  shapes: Map<Node, Shape>;
  caret: GapPoint | null;
  run: number | null;
  /** The count of changes to the DOM that it includes. */
  count: number;
}

export type Sent = Step & Description;

export class Sync {
  revision = 0;
  /** The edit for which the menu offers repairs. */
  offered: Sent | null = null;
  private queue: Step[] = [];
  private sent: Sent | null = null;
  private turn = 0;
  private run: number | null = null;
  private caret: GapPoint | null = null;
  private counts = { made: 0, captured: 0, applied: 0 };
  private hold: Hold = null;
  private isPersonal = false;
  private isPaused = false;
  private timer: number | undefined;
  private readonly whenIdle: ((isSynced: boolean) => void)[] = [];

  constructor(
    private readonly page: Page,
    private readonly edits: Edits,
    private readonly shell: Bridge<ToShell, ToFrame>,
    private readonly onPatched: (patched: Patched) => void,
  ) {}

  /** Blanks that the file cannot hold, and that stay only for the caret's sake, do not count. */
  get isUnsynced(): boolean {
    return this.sent !== null || (this.edits.shapes.size > 0 && this.counts.made !== this.counts.applied);
  }

  get isOfferCurrent(): boolean {
    return this.offered?.count === this.counts.made;
  }

  /** The hold that the edit is to have when it comes back after a break. */
  private get lastingHold(): Hold {
    return this.hold ?? (this.isOfferCurrent ? "choice" : null);
  }

  /** Ends the step so far, if the coming change belongs to another run. */
  begin(run: number | null): void {
    if (run !== this.run) this.capture();
    this.run = run;
  }

  /** `by` is null for a change that no click or key came before. */
  edited(by: "person" | "handler" | null): void {
    this.counts.made++;
    this.caret = caretOf(this.page);
    this.isPersonal ||= by === "person";
    if (this.hold === "choice") this.hold = null;
    if (by === null) this.hold ??= "script";
    if (by !== null) this.shell.tell("typed");
    this.report();
    // A script that never rests must not keep the person's edits waiting.
    if (by !== null || this.timer === undefined) this.wait();
  }

  private wait(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.sendNow(), this.page.setup.settings.delay);
  }

  /** While a composition is open, its text is not settled. */
  pause(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (!isPaused) this.wait();
  }

  /** With `cancels`, older work for the same run gives way. */
  sendNow(cancels = true): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.isPaused) return;
    this.capture();
    const supersedes = this.queue.length && (this.queue[0].run === this.sent?.run || !this.page.setup.settings.auto);
    if (cancels && this.sent && supersedes) this.shell.tell("cancel");
    this.sendNext();
  }

  /** With `again`, an edit that has had its answer is sent once more. */
  flush(again: boolean): Promise<boolean> {
    if (again && !this.sent) this.startOver();
    return new Promise((resolve) => {
      this.whenIdle.push(resolve);
      this.sendNow(false);
    });
  }

  private capture(): void {
    if (this.counts.captured === this.counts.made) return;
    this.counts.captured = this.counts.made;
    if (this.queue.at(-1)?.run === this.run || !this.page.setup.settings.auto) this.queue.pop();
    this.queue.push({ shapes: new Map(this.edits.shapes), caret: this.caret, run: this.run, count: this.counts.made });
  }

  /** The steps that were kept no longer fit, so all that is unsynced becomes one. */
  private startOver(): void {
    this.queue = [];
    this.counts.captured = this.counts.made === this.counts.applied ? this.counts.made : -1;
  }

  private sendNext(): void {
    while (!this.sent && this.queue.length) {
      const step = this.queue.shift() as Step;
      const sent = { ...step, ...describe(this.page, step.shapes, step.caret) };
      if (sent.ops.length) {
        this.sent = sent;
        this.shell.tell("edit", ++this.turn, this.revision, sent.ops, sent.run, this.hold);
      } else this.commit(sent);
    }
    this.report();
    if (!this.sent) for (const resolve of this.whenIdle.splice(0)) resolve(!this.isUnsynced);
  }

  private report(): void {
    if (!this.isUnsynced) {
      this.hold = this.offered = null;
      this.isPersonal = false;
    }
    const isWorthKeeping = this.isUnsynced && (this.isPersonal || this.hold !== "script");
    const draft = isWorthKeeping ? describe(this.page, this.edits.shapes, this.caret).ops : [];
    this.shell.tell("changed", this.isUnsynced, this.revision, draft, this.lastingHold);
  }

  answered(turn: number, outcome: Outcome): void {
    const { sent } = this;
    if (!sent || turn !== this.turn) return;
    this.sent = null;
    this.offered = outcome.outcome === "offered" ? sent : null;
    if (outcome.outcome === "applied") this.accept(sent, outcome);
    if ((outcome.outcome === "stale" || outcome.outcome === "cancelled") && !this.queue.length) this.startOver();
    this.goOn();
  }

  chosen(outcome: Applied): void {
    const { offered } = this;
    this.hold = this.offered = null;
    if (offered) this.accept(offered, outcome);
    else this.shell.tell("rebuild", true);
    this.goOn();
  }

  resumed(patch: Patch, landed: boolean): void {
    if (landed && this.sent) this.commit(this.sent);
    this.sent = null;
    this.hold = this.lastingHold;
    this.patch(patch);
  }

  private goOn(): void {
    if (this.timer === undefined && !this.isPaused) this.capture();
    this.sendNext();
  }

  private commit(sent: Sent): void {
    const { model } = this.page;
    // A later step that lacks one of these nodes has it as the model had it until now.
    for (const node of sent.shapes.keys()) {
      const old = model.get(node);
      for (const step of this.queue) if (old && !step.shapes.has(node)) step.shapes.set(node, old);
    }
    model.setAll(sent.shapes);
    this.counts.applied = sent.count;
    this.edits.reread(sent.shapes.keys());
  }

  private accept(sent: Sent, { revision, ops = [] }: Applied): void {
    this.commit(sent);
    const { touched } = this.apply({ revision, ops }, true);
    if (this.queue.some((step) => [...step.shapes.keys()].some((node) => touched.has(node)))) this.startOver();
  }

  /** A change that came from the code, the disk or another tab. */
  patch(patch: Patch): void {
    if (!this.isUnsynced && !patch.ops.length) {
      this.revision = patch.revision;
      return;
    }
    if (this.apply(patch, false).hasClashed && this.isUnsynced) this.hold = "clash";
    this.offered = null;
    this.startOver();
    this.goOn();
  }

  private apply({ revision, ops }: Patch, isOwn: boolean): Patched {
    const { page, edits } = this;
    const edited = this.isUnsynced ? [...edits.shapes.keys()] : [];
    this.revision = revision;
    const patched = edits.silently(() => applyPatch(page, page.model, ops, { edited, isOwn }));
    edits.reread(patched.touched);
    this.onPatched(patched);
    return patched;
  }

  /** Makes the edits again that were unsynced when the tab was reloaded. */
  replay(ops: Operation[]): void {
    applyPatch(this.page, this.page.model.fork(), ops, { edited: [], isOwn: false });
  }

  /** Edits that were made again wait as they did before. */
  holdAgain(hold: Hold): void {
    this.hold = hold ?? this.hold;
    this.report();
  }

  /** Takes back all that is unsynced. An edit that is on its way may still land, and then is taken back in turn. */
  revert(): void {
    const { page, edits } = this;
    const touched = new Set(edits.shapes.keys());
    edits.silently(() => restore(page, page.model, touched));
    edits.reread();
    this.queue = [];
    this.counts.captured = this.counts.made;
    this.onPatched({ touched, spots: [], hasClashed: false });
    this.report();
  }

  reset(revision: number): void {
    this.revision = revision;
    this.edits.shapes.clear();
    this.queue = [];
    this.sent = this.offered = null;
    this.counts = { made: 0, captured: 0, applied: 0 };
    this.sendNext();
  }
}
