/** A part of the panel that is drawn anew only when its data changes, and keeps the focus when it is. */

import { element } from "../dom";

type Content = Node | false | null | undefined | "";

export class Section {
  readonly element: HTMLElement;
  private shown = "";

  constructor(className: string) {
    this.element = element("div", { className, hidden: true });
  }

  /** While a field in it holds text that is not applied yet, it stays as it is. */
  show<T>(data: T | null | undefined | false | "", draw: (data: T) => Content[]): void {
    const text = JSON.stringify(data || null);
    const focused = this.element.querySelector<HTMLInputElement>(":focus");
    if (text === this.shown || focused?.matches(".cell.edited")) return;
    this.shown = text;
    this.element.replaceChildren(...((data ? draw(data) : []).filter(Boolean) as Node[]));
    this.element.hidden = !this.element.hasChildNodes();
    const key = focused?.dataset.key;
    const again = key && this.element.querySelector<HTMLInputElement>(`[data-key="${CSS.escape(key)}"]`);
    if (!again) return;
    again.focus({ preventScroll: true });
    again.setSelectionRange?.(focused.selectionStart, focused.selectionEnd);
  }

  /** The next `show` draws whatever it is given. */
  forget(): void {
    this.shown = "";
  }
}

/** Names a control, so that it has the focus again after its section is drawn anew. */
export function keyed<T extends HTMLElement>(key: string, control: T): T {
  control.dataset.key = key;
  return control;
}
