/** Takes an edit of the output to the server, and shows the person what came of it. */

import type { Applied, Hold, Outcome, Preview, Problem, Repair } from "../shared/protocol";
import type { CodePane } from "./code/pane";
import { counted, element } from "./dom";
import { type Item, Menu, type MenuContent } from "./menu";
import { report, toast } from "./notices";
import type { Output } from "./output";
import { preferences } from "./preferences";
import { Offline, Refused, type Socket } from "./socket";

const HOLDS = {
  script: "The page has scripts, and this change came with no click or key. It is saved only if you choose so.",
  clash: "This place was changed elsewhere too. Choose a repair to keep your version, or revert to take the other.",
  choice: undefined,
};

export class Repairs {
  readonly menu: Menu;
  isUnsynced = false;
  /** The answer to the edit on the screen, if that answer leaves it out of the files. */
  pending: Outcome | null = null;
  private hold: Hold = null;
  private previews = 0;
  private isChoosing = false;

  constructor(
    private readonly socket: Socket,
    private readonly code: CodePane,
    private readonly output: () => Output,
    private readonly onChange: () => void,
  ) {
    this.menu = new Menu(onChange, () => this.endPreview());
  }

  changed(isUnsynced: boolean): void {
    this.isUnsynced = isUnsynced;
    if (!isUnsynced) this.withdraw();
    this.onChange();
  }

  /** The edit has moved on, so the answer to it no longer holds. */
  withdraw(): void {
    this.pending = null;
    this.menu.hide();
  }

  /** `fields` say what was changed, and on which revision. If the connection drops, there is no answer. */
  async edit(fields: object, hold: Hold, answer: (outcome: Outcome) => void): Promise<void> {
    const settings = { auto: preferences.auto.value && !hold, conservative: preferences.conservative.value };
    this.withdraw();
    this.hold = hold;
    let outcome: Outcome;
    try {
      outcome = await this.socket.request<Outcome>("edit", { ...fields, ...settings });
    } catch (error) {
      if (!(error instanceof Refused)) return;
      outcome = { outcome: "refused", ...error.problem };
    }
    answer(outcome);
    this.present(outcome);
  }

  cancel(): void {
    this.socket.request("cancel").catch(report);
  }

  showMenu(): void {
    const content = this.pending && this.contentFor(this.pending);
    if (content) this.menu.show(content);
  }

  revert(): void {
    this.withdraw();
    this.output().revert();
  }

  private present(outcome: Outcome): void {
    if (outcome.outcome === "applied") this.tellReach(outcome.others);
    else if (outcome.outcome !== "stale" && outcome.outcome !== "cancelled") this.pending = outcome;
    // Its "Only here" is about the edit before this one.
    if (outcome.outcome === "offered") toast(null);
    if (outcome.outcome !== "waiting") this.showMenu();
    this.onChange();
  }

  private tellReach(others: number): void {
    if (!preferences.hasSeenHint.value) preferences.hasSeenHint.set(true);
    const onlyHere = { label: "Only here", run: () => this.socket.request("only_here").catch(report) };
    toast(others ? `Also changed ${counted(others, "other place")}.` : null, onlyHere);
  }

  private contentFor(outcome: Outcome): MenuContent | null {
    const revert: Item = { label: "Revert", className: "minor", run: () => this.revert() };
    switch (outcome.outcome) {
      case "offered": {
        const items = [...outcome.repairs.map((repair, index) => this.itemFor(repair, index)), revert];
        return { title: "Update the source", tone: "choice", note: this.hold ? HOLDS[this.hold] : undefined, items };
      }
      case "unsaved": {
        const retry = { label: "Try again", className: "minor", run: () => this.output().flush(true) };
        return { title: "Not saved", tone: "problem", note: outcome.reason, items: [retry, revert] };
      }
      case "refused":
      case "waiting": {
        const title = outcome.outcome === "refused" ? "The source cannot follow this edit" : "This edit is waiting";
        return { title, tone: "problem", note: outcome.reason, items: [...this.linkTo(outcome), revert] };
      }
      default:
        return null;
    }
  }

  private linkTo({ place }: Problem): Item[] {
    if (!place || !this.code.sources.has(place.file)) return [];
    const run = () => {
      this.menu.hide();
      this.code.goTo(place);
    };
    return [{ label: `Show ${place.file}:${place.line}:${place.column}`, className: "minor", run }];
  }

  private itemFor(repair: Repair, index: number): Item {
    const reach = repair.others
      ? `${counted(repair.others, "other place")} ${repair.others === 1 ? "changes" : "change"}`
      : "";
    const facts = element(
      "span",
      { className: "facts" },
      element("code", {}, repair.summary),
      reach && element("span", { className: "reach" }, reach),
    );
    return {
      label: repair.local ? repair.caption.replace(/^only here: |, only here/, "") : repair.caption,
      tag: repair.local ? "Only here" : undefined,
      details: [facts, ...(repair.warning ? [element("span", { className: "warning" }, repair.warning)] : [])],
      run: () => this.choose(index),
      preview: () => this.preview(index),
    };
  }

  private async choose(index: number): Promise<void> {
    if (this.isChoosing) return;
    const output = this.output();
    this.isChoosing = true;
    this.withdraw();
    try {
      const outcome = await this.socket.request<Outcome>("choose", { index });
      if (outcome.outcome === "applied") output.chosen(outcome as Applied);
      else this.present(outcome);
    } catch (error) {
      if (!(error instanceof Offline)) void output.flush(true);
    } finally {
      this.isChoosing = false;
    }
  }

  private async preview(index: number): Promise<void> {
    const turn = ++this.previews;
    const preview = await this.socket.request<Preview>("preview", { index }).catch(() => null);
    if (!preview || turn !== this.previews) return;
    this.code.preview(preview.sources);
    this.output().preview(preview);
  }

  private endPreview(): void {
    this.previews++;
    this.code.endPreview();
    this.output().endPreview();
  }
}
