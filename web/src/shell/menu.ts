/** The card beside an edit that is not in the files yet. It never takes the focus. */

import type { Anchor, Settings } from "../shared/bridge";
import { byId, element, keepFocus, withCode } from "./dom";
import { announce } from "./notices";

const GAP = 10;
/** How far the menu may reach over the edge of the code pane. */
const OVERHANG = 40;

export interface Item {
  label: string;
  tag?: string;
  details?: HTMLElement[];
  className?: string;
  run(): void;
  preview?(): void;
}

export interface MenuContent {
  title: string;
  tone: "choice" | "problem";
  note?: string;
  items: Item[];
}

export class Menu {
  private readonly card = byId("menu");
  private items: Item[] = [];
  private rows: HTMLElement[] = [];
  private index = -1;
  private anchor: Anchor | null = null;

  constructor(
    private readonly onChange: () => void,
    private readonly endPreview: () => void,
  ) {
    keepFocus(this.card);
    this.card.addEventListener("pointerleave", () => this.highlight(-1));
    addEventListener("resize", () => this.place());
  }

  get state(): Settings["menu"] {
    return this.card.hidden ? "closed" : this.index < 0 ? "open" : "active";
  }

  show({ title, tone, note, items }: MenuContent): void {
    this.highlight(-1);
    this.items = items;
    this.rows = items.map((item, index) => this.row(item, index));
    const keys = element("span", { className: "keys", ariaHidden: "true" });
    keys.append(...["↓", "↵", "Esc"].map((key) => element("kbd", {}, key)));
    this.card.className = tone;
    this.card.replaceChildren(
      element("div", { className: "menu-title" }, element("span", {}, title), keys),
      ...(note ? [element("p", {}, ...withCode(note))] : []),
      element("div", { role: "menu", ariaLabel: title }, ...this.rows),
    );
    this.card.hidden = false;
    this.place();
    announce(`${title}. ${note ?? ""} Press the down arrow for the choices.`);
    this.onChange();
  }

  hide(): void {
    if (this.card.hidden) return;
    this.highlight(-1);
    this.card.hidden = true;
    this.onChange();
  }

  moveTo(anchor: Anchor): void {
    this.anchor = anchor;
    this.place();
  }

  step(by: 1 | -1): void {
    if (this.card.hidden) return;
    this.highlight((this.index + by + this.items.length) % this.items.length);
    this.rows[this.index]?.scrollIntoView({ block: "nearest" });
    announce(this.rows[this.index]?.textContent ?? "");
  }

  choose(): void {
    this.items[this.index]?.run();
  }

  private row(item: Item, index: number): HTMLElement {
    const label = element("span", { className: "label" }, element("span", {}, item.label));
    if (item.tag) label.prepend(element("span", { className: "tag" }, item.tag));
    const row = element(
      "button",
      { role: "menuitem", className: item.className ?? "" },
      label,
      ...(item.details ?? []),
    );
    row.onclick = () => item.run();
    // A menu that opens under a resting pointer has not been pointed at.
    row.onpointermove = row.onfocus = () => this.highlight(index);
    return row;
  }

  private highlight(index: number): void {
    if (index === this.index) return;
    this.rows[this.index]?.classList.remove("active");
    this.rows[index]?.classList.add("active");
    this.index = index;
    const preview = this.items[index]?.preview;
    if (preview) preview();
    else this.endPreview();
    this.onChange();
  }

  /** To one side if there is room, since what a repair changes is mostly in the same column. Else under or over. */
  private place(): void {
    if (this.card.hidden || this.index >= 0) return;
    const pane = byId(byId("output").offsetWidth ? "output" : "code").getBoundingClientRect();
    const corner = { left: pane.left + GAP, right: pane.right, top: pane.top, bottom: pane.top };
    const { line, element: own, block } = this.anchor ?? { line: corner, element: corner, block: corner };
    const { offsetWidth: width, offsetHeight: height } = this.card;
    const sides = [block.right + 2 * GAP, own.left - 2 * GAP - width];
    const side = sides.find((at) => at >= Math.max(pane.left - OVERHANG, GAP) && at + width + GAP <= pane.right);
    const fitsUnder = line.bottom + height + 2 * GAP <= pane.bottom;
    const left = side ?? Math.max(pane.left + GAP, line.left - 2 * GAP);
    const top = side !== undefined ? line.top - GAP : fitsUnder ? line.bottom + GAP : line.top - height - GAP;
    const within = (at: number, low: number, high: number) => `${Math.max(low, Math.min(at, high))}px`;
    this.card.style.left = within(left, GAP, pane.right - width - GAP);
    this.card.style.top = within(top, pane.top + GAP, pane.bottom - height - GAP);
  }
}
