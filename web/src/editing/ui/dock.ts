/** The bar at the bottom of the page: the breadcrumb, the commands on elements, and the panel above them. */

import { ArrowDown, ArrowUp, BetweenHorizontalStart, Copy, type IconNode, SlidersHorizontal, Trash2 } from "lucide";
import type { Commands } from "../commands";
import { siblingOf } from "../elements/arranging";
import { KEYS } from "../shortcuts";
import { insertMenu } from "./menu";
import { Panel } from "./panel";
import { reveal, setCovered } from "./scrolling";
import { button, divider, h, hasFocus, icon, iconButton, moveFocusByArrows, setLabel } from "./widgets";

const NOUNS: Record<string, string> = { tr: "row", td: "cell", th: "cell", li: "item", p: "paragraph", img: "image" };

function nounFor(element: Element | null): string {
  return NOUNS[element?.localName ?? ""] ?? (/^h\d$/.test(element?.localName ?? "") ? "heading" : "element");
}

function nameOf(element: Element): (string | Node)[] {
  const id = element.getAttribute("id");
  const detail = id ? `#${id}` : element.classList[0] ? `.${element.classList[0]}` : "";
  return [element.localName, h("span", {}, detail)];
}

export class Dock {
  readonly element = h("section", { class: "dock", "aria-label": "Element", hidden: "" });
  /** Lengthens the page, so that its end can be scrolled above the dock. */
  readonly spacer = h("div", { class: "spacer" });
  readonly panel: Panel;
  /** The element that the button under the pointer is about. */
  pointedAt: Element | null = null;
  private readonly crumbs = h("nav", { class: "crumbs", "aria-label": "Enclosing elements" });
  private readonly toggle = button(
    { class: "choice" },
    () => this.togglePanel(),
    icon(SlidersHorizontal),
    h("span", {}, "Style"),
  );
  private readonly updates: (() => void)[] = [];
  private shown: Element[] = [];

  constructor(
    private readonly commands: Commands,
    private readonly redraw: () => void,
  ) {
    this.panel = new Panel(commands);
    setLabel(this.toggle, "Style and attributes", KEYS.panel);
    const bar = h("div", { class: "bar" }, this.crumbs, this.actions());
    moveFocusByArrows(bar);
    this.element.append(this.panel.element, bar);
    new ResizeObserver(() => this.makeRoom()).observe(this.element);
  }

  togglePanel(): void {
    const { cursor } = this.commands;
    const opens = Boolean(this.panel.element.hidden);
    if (!opens && hasFocus(this.panel.element)) cursor.restore();
    this.panel.element.hidden = !opens;
    cursor.refresh();
    this.update();
  }

  update(): void {
    const { element } = this.commands.cursor;
    this.element.hidden = !element;
    if (!element) return;
    this.toggle.ariaExpanded = String(!this.panel.element.hidden);
    this.updateCrumbs(element);
    for (const update of this.updates) update();
    this.panel.element.inert = this.toggle.disabled = !this.commands.cursor.canSelect(element);
    if (!this.panel.element.hidden) this.panel.update(element);
    this.spacer.style.top = `${this.pageBottom()}px`;
  }

  private pageBottom(): number {
    const { root } = this.commands.host;
    const { bottom } = root.getBoundingClientRect();
    return scrollY + Math.max(bottom, root.lastElementChild?.getBoundingClientRect().bottom ?? 0);
  }

  private makeRoom(): void {
    const height = this.element.offsetHeight;
    setCovered(height);
    this.spacer.style.height = `${height && height + 16}px`;
    const { element } = this.commands.cursor;
    if (element && !this.panel.element.hidden) reveal(element.getBoundingClientRect());
  }

  private pointsAt(control: HTMLElement, target: () => Element | null): HTMLElement {
    const point = (element: Element | null) => {
      this.pointedAt = element;
      this.redraw();
    };
    control.addEventListener("pointerenter", () => point(target()));
    for (const type of ["pointerleave", "click"]) control.addEventListener(type, () => point(null));
    return control;
  }

  private updateCrumbs(element: Element): void {
    const { cursor } = this.commands;
    const chain: Element[] = [];
    for (let outer: Element | null = element; outer && cursor.canSelect(outer); outer = outer.parentElement) {
      chain.unshift(outer);
    }
    // Going up leaves the way back down in place.
    if (!cursor.isWhole || !this.shown.includes(element) || !this.shown.at(-1)?.isConnected) {
      if (chain.length !== this.shown.length || chain.some((outer, at) => outer !== this.shown[at])) {
        this.shown = chain;
        const crumb = (outer: Element) =>
          this.pointsAt(
            button({}, () => cursor.select(outer)),
            () => outer,
          );
        this.crumbs.replaceChildren(...chain.map(crumb));
      }
    }
    for (const [at, outer] of this.shown.entries()) {
      const crumb = this.crumbs.children[at];
      const name = h("span", {}, ...nameOf(outer));
      if (crumb.textContent !== name.textContent) crumb.replaceChildren(name);
      crumb.ariaCurrent = String(outer === element);
    }
    if (chain.length === this.shown.length) this.crumbs.scrollLeft = this.crumbs.scrollWidth;
  }

  private actions(): HTMLElement {
    const { commands } = this;
    const { cursor } = commands;
    const action = (
      shape: IconNode,
      label: (noun: string) => string,
      run: () => void,
      keys?: string,
      can = (_: Element) => true,
    ) => {
      const control = iconButton(shape, label("element"), run, keys);
      this.updates.push(() => {
        const { subject } = cursor;
        setLabel(control, label(nounFor(subject)), keys);
        control.disabled = !subject || !can(subject);
      });
      return this.pointsAt(control, () => cursor.subject);
    };
    const addRow = iconButton(BetweenHorizontalStart, "Add a row", () => commands.addRow(), KEYS.addRow);
    this.updates.push(() => addRow.toggleAttribute("hidden", !commands.row));
    const moves = [
      [ArrowUp, "up", "backward", KEYS.moveUp],
      [ArrowDown, "down", "forward", KEYS.moveDown],
    ] as const;
    return h(
      "div",
      { class: "row", role: "toolbar", "aria-label": "Arrange" },
      addRow,
      insertMenu(commands),
      divider(),
      ...moves.map(([shape, word, direction, keys]) =>
        action(
          shape,
          (noun) => `Move ${noun} ${word}`,
          () => commands.move(direction),
          keys,
          (subject) => siblingOf(subject, direction) !== null,
        ),
      ),
      action(
        Copy,
        (noun) => `Duplicate ${noun}`,
        () => commands.duplicate(),
        KEYS.duplicate,
      ),
      action(
        Trash2,
        (noun) => `Delete ${noun}`,
        () => commands.remove(),
      ),
      divider(),
      this.toggle,
    );
  }
}
