/**
 * A browser shows no caret on an empty line, in an empty element or after a last space. Its own cure is to write
 * `<br>` and `&nbsp;` into the page. Ours is one transient node that follows the caret.
 */

import { elementOf, FRAMES, hasContent, isBlank } from "../dom/kinds";
import { BREAK, Line } from "../dom/line";
import { type Point, select, selectedRange, startOf } from "../dom/points";

const lineHolder = document.createElement("br");
lineHolder.setAttribute("transient", "");

const spaceHolder = document.createElement("transient");
spaceHolder.contentEditable = "false";
// Through `style`, the inspector would show `all` as hundreds of properties.
spaceHolder.setAttribute("style", "all:unset;display:inline-block;width:1px;margin-right:-1px");

export function removePlaceholder(): void {
  lineHolder.remove();
  spaceHolder.remove();
}

/** Lets the caret pass the end of a line in one step. */
export function releaseSpace(key: string): void {
  if (!spaceHolder.isConnected) return;
  if (key === (getComputedStyle(spaceHolder).direction === "rtl" ? "ArrowLeft" : "ArrowRight")) spaceHolder.remove();
}

export function updatePlaceholder(): void {
  const range = selectedRange();
  const caret = range?.collapsed ? startOf(range) : null;
  const place = caret && placeFor(caret);
  for (const holder of [lineHolder, spaceHolder]) if (holder !== place?.holder) holder.remove();
  if (!caret || !place || place.holder.parentNode === place.parent) return;
  place.parent.insertBefore(place.holder, place.next);
  // The browser has already settled on another place to draw the caret.
  select(caret);
}

function placeFor(caret: Point): { holder: Element; parent: Element; next: Node | null } | null {
  const parent = elementOf(caret.node);
  if (parent.matches(`${FRAMES},transient`) || !(parent instanceof HTMLElement)) return null;
  const holder = holderFor(Line.at(caret), caret, parent);
  const next = caret.node === parent ? (parent.childNodes[caret.offset] ?? null) : caret.node.nextSibling;
  return holder && { holder, parent, next };
}

function holderFor(line: Line, caret: Point, parent: Element): Element | null {
  if (line.isEmpty) return line.isAlone || line.isEmptyLabel ? lineHolder : null;
  if (parent !== line.box && !hasContent(parent)) return spaceHolder;
  const offset = line.offsetOf(caret);
  const next = line.text[line.skipSpaces(offset, "forward")];
  const shown = line.skipSpaces(offset, "backward");
  const previous = line.text[shown - 1];
  if (!next && (previous === BREAK || previous === "\n")) return lineHolder;
  const spaces = line.text.slice(shown, offset);
  return (!next || next === BREAK) && spaces && isBlank(spaces) && !spaces.includes("\n") ? spaceHolder : null;
}
