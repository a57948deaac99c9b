/** Lines and indentation for new markup, where the source has them. A Markdown page has no white space to follow. */

import { FRAMES, is, isBlankText } from "./kinds";
import { adjacent } from "./tree";

const STEP = "  ";
/** Elements whose children get a line each. A row's cells share one. */
const OPENED = `:is(${FRAMES},blockquote):not(tr)`;

/** Undefined for an element that does not start a line of the source. */
function indentOf(element: Element): string | undefined {
  const previous = adjacent(element, "backward");
  const gap = previous ?? (element.parentNode === document.body ? adjacent(element, "forward") : null);
  const indent = isBlankText(gap) ? gap?.textContent?.match(/\n([ \t]*)$/)?.[1] : undefined;
  return previous || indent === undefined ? indent : "";
}

/** Lays out the inside of a new list, table or quote that stands on a line of its own. */
export function layOut(element: Element): void {
  const indent = indentOf(element);
  if (indent === undefined || !element.matches(OPENED) || Array.from(element.childNodes).some(isBlankText)) return;
  const outer = element.parentElement && indentOf(element.parentElement);
  const step = (outer != null && indent.slice(outer.length)) || STEP;
  for (const child of [...element.children]) {
    child.before(`\n${indent}${step}`);
    layOut(child);
  }
  element.append(`\n${indent}`);
}

/** Puts a block at the end of an element that has none yet, on a line of its own if the element starts one. */
export function appendBlock(parent: Element, block: Element): void {
  const last = parent.lastChild;
  const closing = isBlankText(last) ? last?.textContent?.match(/\n([ \t]*)$/)?.[1] : undefined;
  const indent = closing ?? (is(parent, "li") ? indentOf(parent) : undefined);
  if (closing === undefined) parent.append(block);
  else last?.before(block);
  if (indent === undefined) return;
  block.before(`\n${indent}${parent === document.body && !indent ? "" : STEP}`);
  if (closing === undefined) block.after(`\n${indent}`);
  layOut(block);
}
