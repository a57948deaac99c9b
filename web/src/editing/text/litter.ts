/**
 * Editing leaves empty elements behind: emphasis whose text was deleted, or a paragraph that got none. In a program one
 * may be a field. In a document it is litter, and goes once the caret has left it.
 */

import type { EditingHost } from "../../frame/host";
import { closest, hasContent, is, MERGING, PARAGRAPHS } from "../dom/kinds";
import { selectedRange } from "../dom/points";
import { remove } from "../dom/tree";

/** The page must not move between the clicks of a double click. */
const DOUBLE_CLICK_MS = 500;

export class Litter {
  /** What the last edit left empty around the caret. */
  private atCaret: Element[] = [];
  /** The paragraph that Enter opened above the caret. It waits for the caret, or for the next edit. */
  private above: Element | null = null;
  private readonly opened = new WeakSet<Element>();
  private isPointing = false;

  constructor(private readonly host: EditingHost) {
    let timer = 0;
    const setPointing = (isPointing: boolean) => {
      clearTimeout(timer);
      this.isPointing = isPointing;
      this.sweep();
    };
    addEventListener("pointerdown", () => setPointing(true), true);
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, () => {
        timer = setTimeout(() => setPointing(false), DOUBLE_CLICK_MS);
      });
    }
  }

  /** Runs an edit. Earlier litter goes with it, and its own is noted. */
  during(edit: () => void): void {
    const earlier = [...this.atCaret, this.above];
    const paragraph = aroundCaret("p");
    this.above = null;
    edit();
    for (const element of earlier) if (isLeft(element)) discard(element);
    const current = aroundCaret("p");
    if (current && current !== paragraph && !hasContent(current)) this.opened.add(current);
    this.atCaret = [aroundCaret(MERGING), current].filter((element) => this.isLitter(element));
  }

  /** Notes the paragraph before the caret's block, if Enter has left it empty. */
  noteAbove(): void {
    const above = aroundCaret(PARAGRAPHS)?.previousElementSibling ?? null;
    if (above && !hasContent(above)) this.opened.add(above);
    if (this.isLitter(above)) this.above = above;
  }

  /** Removes what the caret has left. */
  sweep(): void {
    if (this.above && this.above === aroundCaret("p")) this.atCaret.push(this.above);
    const left = this.isPointing ? [] : this.atCaret.filter(isLeft);
    if (left.length > 0) this.host.command(() => left.forEach(discard));
  }

  private isLitter(element: Element | null): element is Element {
    const { kind, isRootInValue } = this.host;
    if (kind === "leo" || !element || hasContent(element)) return false;
    // An icon or an anchor is empty on purpose.
    if (element.matches(MERGING)) return !element.matches("[class],[id],[name]");
    if (kind !== "markdown" || !is(element, "p:not(:is(li,blockquote) > :only-child)") || element.hasAttributes()) {
      return false;
    }
    // In a layout, a paragraph that was emptied may be a field of the front matter.
    return this.opened.has(element) || !isRootInValue;
  }
}

function aroundCaret(selector: string): Element | null {
  const range = selectedRange();
  return range && closest(range.startContainer, selector);
}

function isLeft(element: Element | null): element is Element {
  const range = selectedRange();
  return Boolean(range && element?.isConnected && !hasContent(element) && !range.intersectsNode(element));
}

function discard(element: Element): void {
  if (element.matches(MERGING)) element.remove();
  else remove(element);
}
