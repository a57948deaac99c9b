/** Keeps what is being edited in sight, above the dock. */

import { elementOf } from "../dom/kinds";
import { selectedRange, wrappedElement } from "../dom/points";

const MARGIN = 12;

/** The height that the dock covers at the bottom of the window. */
let covered = 0;

export function setCovered(height: number): void {
  covered = height;
}

export function visibleHeight(): number {
  return innerHeight - covered;
}

export function reveal(rect: DOMRect): void {
  const below = rect.bottom + MARGIN - visibleHeight();
  const above = rect.top - MARGIN;
  if (below > 0 && above > 0) scrollBy({ top: Math.min(below, above), behavior: "instant" });
  else if (below < 0 && above < 0) scrollBy({ top: Math.max(below, above), behavior: "instant" });
}

/** The browser does this for its own edits, but not for ours. */
export function revealSelection(): void {
  requestAnimationFrame(() => {
    const range = selectedRange();
    if (!range) return;
    const element = wrappedElement(range) ?? elementOf(range.endContainer);
    // This reaches into parts of the page that scroll by themselves.
    if (element.clientHeight < visibleHeight() / 2) element.scrollIntoView({ block: "nearest", behavior: "instant" });
    reveal(Array.from(range.getClientRects()).at(-1) ?? element.getBoundingClientRect());
  });
}
