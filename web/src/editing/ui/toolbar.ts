/** The small toolbar at the selection. */

import { computePosition, flip, offset, shift } from "@floating-ui/dom";
import { Bold, Code, Italic, Link, List, ListOrdered } from "lucide";
import type { Commands } from "../commands";
import { hasContent } from "../dom/kinds";
import { chordOf, KEYS } from "../shortcuts";
import { itemAround } from "../text/lists";
import { hasMark } from "../text/marks";
import { LinkField, linkSummary } from "./link";
import { blockMenu } from "./menu";
import { visibleHeight } from "./scrolling";
import { divider, h, hasFocus, iconButton, moveFocusByArrows } from "./widgets";

export class Toolbar {
  readonly element = h("div", { class: "toolbar floating", role: "toolbar", "aria-label": "Format", hidden: "" });
  private readonly linkField: LinkField;
  private readonly formats: HTMLElement;
  private readonly summary: HTMLElement;
  private readonly updates: ((range: Range) => void)[] = [];
  private readonly updateSummary: () => void;
  /** The toolbar stays away while the person is selecting, typing or walking with Tab. */
  private isHushed = false;

  constructor(
    private readonly commands: Commands,
    private readonly redraw: () => void,
  ) {
    this.linkField = new LinkField(commands);
    this.formats = this.formatRow();
    [this.summary, this.updateSummary] = linkSummary(commands, () => this.editLink());
    this.element.append(this.formats, this.summary, this.linkField.element);
    moveFocusByArrows(this.element);
    this.keepOutOfTheWay();
  }

  hush(isHushed: boolean): void {
    this.isHushed = isHushed;
    this.redraw();
  }

  private keepOutOfTheWay(): void {
    const { host, cursor } = this.commands;
    const isInPage = ({ target }: Event) => target === document.documentElement || host.root.contains(target as Node);
    const pressed = (event: KeyboardEvent) => {
      const selects = event.shiftKey ? /^(Arrow|Home|End|Page)/.test(event.key) : chordOf(event) === "Mod+A";
      if (isInPage(event) && (selects || cursor.range?.collapsed)) this.hush(!selects);
    };
    addEventListener("keydown", pressed, true);
    addEventListener("pointerdown", (event) => isInPage(event) && this.hush(true), true);
    addEventListener("pointerup", () => this.hush(false), true);
    // A long touch cancels the pointer as it selects. So does dragging the selection, and then the toolbar must wait.
    addEventListener("pointercancel", ({ pointerType }) => this.hush(pointerType === "mouse"), true);
  }

  editLink(): void {
    this.linkField.open();
    this.update();
    this.linkField.focus();
  }

  update(): void {
    const { range } = this.commands.cursor;
    const shown = range && this.rowFor(range);
    this.element.hidden = !shown;
    if (!range || !shown) return;
    for (const row of [this.formats, this.summary, this.linkField.element]) row.hidden = row !== shown;
    if (shown === this.formats) for (const update of this.updates) update(range);
    if (shown === this.summary) this.updateSummary();
    this.place(range);
  }

  private rowFor(range: Range): HTMLElement | null {
    const { cursor, link } = this.commands;
    if (this.linkField.isOpen) return this.linkField.element;
    const isActive = document.hasFocus() && (cursor.isInPage || hasFocus(this.element));
    if (this.isHushed || !isActive || cursor.isWhole) return null;
    if (range.collapsed) return link && hasContent(link) ? this.summary : null;
    return range.toString().trim() ? this.formats : null;
  }

  private place(range: Range): void {
    const { link, cursor } = this.commands;
    const rects = Array.from(range.collapsed && link ? link.getClientRects() : range.getClientRects());
    const height = visibleHeight();
    const rect = rects.find(({ width, bottom }) => width > 0 && bottom > 0) ?? rects[0];
    const anchor = rect ?? cursor.element?.getBoundingClientRect();
    if (!this.linkField.isOpen && (anchor.bottom < 0 || anchor.top > height)) this.element.hidden = true;
    // Below the selection means below all of it.
    const bottom = Math.min(Math.max(anchor.bottom, rects.at(-1)?.bottom ?? 0), height - 48);
    const whole = new DOMRect(anchor.x, anchor.y, anchor.width, Math.max(anchor.height, bottom - anchor.y));
    const middleware = [offset(8), flip({ padding: 4, crossAxis: false }), shift({ padding: 8 })];
    const options = { placement: "top", strategy: "fixed", middleware } as const;
    void computePosition({ getBoundingClientRect: () => whole }, this.element, options).then(({ x, y }) => {
      this.element.style.cssText = `left:${Math.round(x)}px;top:${Math.round(y)}px`;
    });
  }

  private formatRow(): HTMLElement {
    const { commands } = this;
    const toggle = (element: HTMLElement, isOn: (range: Range) => boolean) => {
      this.updates.push((range) => element.setAttribute("aria-pressed", String(isOn(range))));
      return element;
    };
    const marks = [
      ["strong", Bold, "Bold"],
      ["em", Italic, "Italic"],
      ["code", Code, "Code"],
    ] as const;
    const lists = [
      ["ul", List, "Bulleted list"],
      ["ol", ListOrdered, "Numbered list"],
    ] as const;
    const isLinked = () => commands.cursor.range !== null && hasMark(commands.cursor.range, "a");
    const toggleLink = () => (isLinked() ? commands.removeLink() : this.editLink());
    const [types, updateTypes] = blockMenu(commands);
    this.updates.push(updateTypes);
    return h(
      "div",
      { class: "row" },
      types,
      divider(),
      ...marks.map(([mark, shape, label]) =>
        toggle(
          iconButton(shape, label, () => commands.toggleMark(mark), KEYS[mark]),
          (range) => hasMark(range, mark),
        ),
      ),
      toggle(iconButton(Link, "Link", toggleLink, KEYS.link), isLinked),
      divider(),
      ...lists.map(([tag, shape, label]) =>
        toggle(
          iconButton(shape, label, () => commands.toggleList(tag), KEYS[tag]),
          (range) => itemAround(range.startContainer)?.parentElement?.localName === tag,
        ),
      ),
    );
  }
}
