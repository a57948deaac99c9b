/** Values that can be retyped, and what comes of that: a repair, a choice of several, or a refusal. */

import { normalised } from "../code/offsets";
import { button, element, withCode } from "../dom";
import { report } from "../notices";
import { preferences } from "../preferences";
import type { Shell } from "../shell";
import type { Cell, Handle, Retyped } from "./answers";
import { keyed } from "./section";

const LONGEST_INLINE = 44;
const NO_COLOURS = /^(?:currentcolor|inherit|initial|unset|revert(?:-layer)?|.*\b(?:var|env|attr|if)\(.*)$/is;

type Field = HTMLInputElement | HTMLTextAreaElement;

const isEdited = (field: Field) => field.value !== normalised(field.defaultValue);

export function swatch({ kind, text }: Cell): HTMLElement | null {
  // With a capital, a name such as "Olive" is more likely a word.
  if (kind !== "string" || /^[A-Z][a-z]+$/.test(text) || NO_COLOURS.test(text.trim()) || !CSS.supports("color", text))
    return null;
  const shown = element("span", { className: "swatch", role: "img", ariaLabel: `The colour ${text}` });
  shown.style.setProperty("--colour", text);
  return shown;
}

export class Cells {
  /** Holds the answer to the last edit, if that needs the person. */
  readonly notice = element("div", { id: "retyped", role: "status" });
  private pending: Field | null = null;

  constructor(
    private readonly shell: Shell,
    private readonly onApplied: () => void,
  ) {}

  draw(cell: Cell, handle: Handle | null | undefined, label: string, key = label): HTMLElement {
    const className = `cell ${cell.kind}`;
    if (!handle || !cell.whole) return element("span", { className, title: cell.text.slice(0, 500) }, cell.text);
    const isLong = /[\r\n]/.test(cell.text) || (cell.text.length > LONGEST_INLINE && cell.path.length < 2);
    const field: Field = isLong ? element("textarea") : element("input", { autocomplete: "off" });
    Object.assign(field, { className, ariaLabel: label, spellcheck: false, defaultValue: cell.text });
    const fit = () => {
      field.classList.toggle("edited", isEdited(field));
      field.style.setProperty("--size", String(Math.min([...field.value].length, LONGEST_INLINE)));
    };
    const send = () => isEdited(field) && void this.retype(field, { ...handle, path: cell.path, was: cell.text });
    field.oninput = fit;
    field.onblur = () => field.isConnected && field !== this.pending && send();
    field.onkeydown = (event) => {
      if (event.key === "Escape") this.revert(field);
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      send();
    };
    fit();
    return keyed(key, field);
  }

  dismiss(): void {
    if (this.pending) this.revert(this.pending);
  }

  private revert(field: Field): void {
    field.value = field.defaultValue;
    field.dispatchEvent(new Event("input"));
    this.pending = null;
    this.notice.replaceChildren();
    this.showWaiting(false);
    this.onApplied();
  }

  private showWaiting(isWaiting: boolean): void {
    this.shell.isValueWaiting = isWaiting;
    this.shell.refresh();
  }

  private async retype(field: Field, fields: object): Promise<void> {
    if (this.pending !== field) this.dismiss();
    this.pending = field;
    await this.shell.code.save();
    const request = { ...fields, text: field.value, auto: preferences.auto.value };
    const answer = await this.shell.socket.request<Retyped>("retype", request).catch(report);
    if (this.pending !== field) return this.onApplied();
    if (answer?.outcome !== "applied") this.showWaiting(true);
    if (!answer) return;
    if (answer.outcome === "applied") {
      // The typed text stays until the new run's value takes its place.
      field.defaultValue = request.text;
      this.revert(field);
    } else this.tell(answer, field, (choice) => this.retype(field, { ...fields, choice }));
  }

  private tell(answer: Exclude<Retyped, { outcome: "applied" }>, field: Field, choose: (index: number) => void): void {
    const revert = button({ label: "Revert", run: () => this.revert(field) }, "link");
    this.notice.className = answer.outcome;
    if (answer.outcome === "refused") {
      const { reason, place } = answer;
      const label = `Show ${place?.file}:${place?.line}`;
      const link = place && button({ label, run: () => this.shell.code.goTo(place) }, "link");
      this.notice.replaceChildren(
        element("p", {}, ...withCode(reason)),
        element("div", { className: "actions" }, link, revert),
      );
      return;
    }
    const choices = answer.repairs.map(({ summary, exact }, index) => {
      const warning = !exact && element("small", {}, "The value would not read as typed");
      return element(
        "button",
        { className: "repair", onclick: () => choose(index) },
        element("code", {}, summary),
        warning,
      );
    });
    this.notice.replaceChildren(element("h3", {}, "Update the source"), ...choices, revert);
  }
}
