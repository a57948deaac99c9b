/** Changes to the rules of linked style sheets, on their way from the page to their files. */

import type { TextDraft } from "../shared/protocol";
import { normalised } from "./code/offsets";
import { banner } from "./notices";
import type { Shell } from "./shell";
import { Offline } from "./socket";

interface SheetEdit extends TextDraft {
  /** It is `held` until the person says that it is theirs, and no script's. */
  state: "held" | "saving" | "failed";
}

export class Sheets {
  private readonly unsaved = new Map<string, SheetEdit>();
  private saves = Promise.resolve();

  constructor(private readonly shell: Shell) {}

  has(state: SheetEdit["state"]): boolean {
    return [...this.unsaved.values()].some((edit) => edit.state === state);
  }

  /** After a reload they come back as edits in the code pane. */
  drafts(): Record<string, TextDraft> {
    const wanted = [...this.unsaved].filter(([, { state }]) => state !== "held");
    return Object.fromEntries(wanted.map(([file, { base, text }]) => [file, { base, text: normalised(text) }]));
  }

  /** A change that follows an unsaved one takes that along. */
  edit(file: string, old: string, text: string, isHeld: boolean): void {
    const edit: SheetEdit = { base: this.unsaved.get(file)?.base ?? old, text, state: "held" };
    this.unsaved.set(file, edit);
    if (isHeld) this.tell(file, `A rule of ${file} was changed in a page that has scripts.`, "Save it");
    else this.save(file);
  }

  /** Resolves once nothing more can be saved. */
  retry(): Promise<void> {
    for (const [file, { state }] of this.unsaved) if (state === "failed") this.save(file);
    return this.saves;
  }

  /** The page that showed them has gone. */
  forgetHeld(): void {
    for (const [file, { state }] of this.unsaved) if (state === "held") this.forget(file);
  }

  private save(file: string): void {
    const edit = this.unsaved.get(file);
    if (!edit) return;
    edit.state = "saving";
    this.saves = this.saves.then(() => this.send(file, edit));
    this.shell.refresh();
  }

  private async send(file: string, edit: SheetEdit): Promise<void> {
    if (this.unsaved.get(file) !== edit) return;
    try {
      if (!this.shell.isOpenHere) throw new Offline();
      await this.shell.socket.request("sheet", { file, old: edit.base, new: edit.text });
      const latest = this.unsaved.get(file);
      if (latest === edit) this.forget(file);
      else if (latest) latest.base = edit.text;
    } catch (error) {
      edit.state = "failed";
      if (error instanceof Offline) this.shell.refresh();
      else if (this.unsaved.get(file) === edit) this.tell(file, (error as Error).message, "Try again");
    }
  }

  private tell(file: string, text: string, label: string): void {
    const revert = () => {
      this.forget(file);
      this.shell.page.bridge?.tell("asset", file);
    };
    banner(`sheet ${file}`, text, { label, run: () => this.save(file) }, { label: "Revert", run: revert });
    this.shell.refresh();
  }

  private forget(file: string): void {
    this.unsaved.delete(file);
    banner(`sheet ${file}`, null);
    this.shell.refresh();
  }
}
