/** Where the person is in the page. It is remembered while the focus is in one of our controls. */

import type { EditingHost } from "../frame/host";
import { elementOf } from "./dom/kinds";
import { eachSegment, Line } from "./dom/line";
import { endOf, select, selectElement, selectedRange, startOf, wrappedElement } from "./dom/points";
import { unitAround } from "./elements/arranging";

export class Cursor {
  range: Range | null = null;
  /** The selected element, or else the innermost one around the selection. */
  element: Element | null = null;
  /** Whether `element` is selected as a whole. */
  isWhole = false;
  /** The child indices that lead to `element`, to find its successor if a patch replaces it. */
  private path: number[] = [];
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly host: EditingHost) {}

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** What is duplicated, moved or deleted. */
  get subject(): Element | null {
    const subject = this.isWhole
      ? this.element
      : this.range && this.element && unitAround(this.range.collapsed ? this.element : this.range.startContainer);
    return subject === this.host.root ? null : subject;
  }

  /** The `<body>` is the editor's own, unless the page has one. */
  canSelect(element: Element): boolean {
    return element === this.host.root ? this.host.isRootInValue : this.host.root.contains(element);
  }

  get isInPage(): boolean {
    return this.host.root.contains(document.activeElement);
  }

  refresh(): void {
    const range = this.isInPage ? selectedRange() : null;
    if (range) this.follow(range);
    else if (this.element && !this.element.isConnected) this.findAgain();
    for (const listener of this.listeners) listener();
  }

  /** Selects an element as a whole. */
  select(element: Element): void {
    this.host.root.focus({ preventScroll: true });
    if (element === this.host.root) getSelection()?.selectAllChildren(element);
    else selectElement(element);
    this.refresh();
  }

  /** Takes the focus back to the page, and gives the selection there. */
  restore(): Range | null {
    const { range } = this;
    if (range && !(this.isInPage && selectedRange())) {
      this.host.root.focus({ preventScroll: true });
      select(startOf(range), endOf(range));
    }
    return selectedRange();
  }

  private follow(range: Range): void {
    const { root } = this.host;
    const isAll = range.startContainer === root && range.endContainer === root && range.startOffset === 0;
    const whole = isAll && range.endOffset === root.childNodes.length && !range.collapsed ? root : null;
    const wrapped = wrappedElement(range);
    this.range = range.cloneRange();
    this.isWhole = Boolean(wrapped ?? whole);
    this.element = wrapped ?? whole ?? elementAround(range);
    this.path = pathOf(this.element);
  }

  private findAgain(): void {
    this.element = this.path.reduce<Element>((parent, index) => parent.children[index] ?? parent, this.host.root);
    this.range = new Range();
    if (this.isWhole) this.range.selectNode(this.element);
    else this.range.setStart(this.element, 0);
  }
}

function elementAround(range: Range): Element {
  const common = elementOf(range.commonAncestorContainer).closest(":not(transient)") as Element;
  const line = range.collapsed ? Line.at(startOf(range)) : null;
  const near = line?.isBetweenBlocks && !line.isAlone && line.neighbour(line.next ? "forward" : "backward");
  if (near) return near.box;
  // Three clicks select up to the start of the next block.
  const [first, second] = range.endOffset === 0 && !range.collapsed ? eachSegment(range) : [];
  return first && !second && !first.line.box.contains(common) ? first.line.box : common;
}

function pathOf(element: Element): number[] {
  const parent = element.parentElement;
  if (!parent || element === document.body) return [];
  return [...pathOf(parent), Array.prototype.indexOf.call(parent.children, element)];
}
