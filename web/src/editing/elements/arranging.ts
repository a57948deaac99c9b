/** Duplicating, deleting and moving whole elements. */

import { ATOMS, BLOCKS, CELLS, closest, FRAMES, hasContent, isPassive, LISTS, TABLE_PARTS } from "../dom/kinds";
import { appendBlock, layOut } from "../dom/layout";
import { type Direction, Line } from "../dom/line";
import { before, inText, type Point } from "../dom/points";
import { insertBeside, moveBeside, remove } from "../dom/tree";

/** What a person thinks of as the thing at the caret: its row, list item or paragraph. */
export function unitAround(node: Node): HTMLElement | null {
  const block = closest(node, BLOCKS);
  if (!block || block === document.body) return null;
  if (block.matches(CELLS)) return block.parentElement;
  return block.matches(":is(li,blockquote) > p:only-of-type") ? block.parentElement : block;
}

export function siblingOf(element: Element, direction: Direction): Element | null {
  const next = direction === "forward" ? element.nextElementSibling : element.previousElementSibling;
  return next && (isPassive(next) || next.matches("br")) ? siblingOf(next, direction) : next;
}

/** A copy without the ids, which must be unique. A drawing needs its own to hold together. */
export function duplicateOf(element: Element): Element {
  const copy = element.cloneNode(true) as Element;
  for (const named of [copy, ...copy.querySelectorAll("[id]:not(svg *)")]) named.removeAttribute("id");
  return copy;
}

export function duplicate(element: Element): Element {
  const copy = duplicateOf(element);
  insertBeside(element, copy, "forward");
  return copy;
}

/** Removes an element, and gives the place for the caret. A list that was written by hand goes with its last item. */
export function deleteElement(element: Element, keepsEmptyList: boolean): Point {
  const parent = element.parentElement as Element;
  const isInText = !element.matches(BLOCKS) && Line.at(before(element)).nodes.includes(element);
  const near = Line.beside(element, "forward")?.startPoint ?? Line.beside(element, "backward")?.endPoint;
  const stays = near && parent.contains(near.node) && !isInText;
  const caret = stays || (near && parent.matches(`${FRAMES},body`)) ? inText(near) : inText(before(element));
  remove(element);
  if (!keepsEmptyList && parent.matches(LISTS) && !hasContent(parent)) remove(parent);
  return caret.node.isConnected ? caret : { node: parent.isConnected ? parent : document.body, offset: 0 };
}

/** Swaps an element with the next one. Text between inline elements stays where it is. */
export function move(element: Element, direction: Direction): void {
  const other = siblingOf(element, direction);
  if (!other) return;
  if (element.matches(BLOCKS)) {
    moveBeside(other, element, direction);
    return;
  }
  const place = new Text();
  element.replaceWith(place);
  other.replaceWith(element);
  place.replaceWith(other);
}

/** Whether `element` may stand beside `neighbour`. */
export function fitsBeside(element: Element, neighbour: Element): boolean {
  const parent = neighbour.parentElement;
  if (!parent || neighbour === document.body || !document.body.contains(neighbour)) return false;
  if (element.contains(neighbour) || isPassive(neighbour)) return false;
  if (parent === element.parentElement) return true;
  if (element.matches("li,tr")) return neighbour.localName === element.localName;
  const isFree = (block: Element) => block.matches(`${BLOCKS},${ATOMS}`) && !block.matches(`li,dt,dd,${TABLE_PARTS}`);
  return isFree(element) && isFree(neighbour) && neighbour.matches(BLOCKS) && !parent.closest(`li,${CELLS}`);
}

/** Puts a new block after `near`, or after the list or table that that is in. It replaces an empty paragraph. */
export function placeBlock(block: Element, near: Element | null): Element {
  let neighbour = near;
  while (neighbour && !fitsBeside(block, neighbour)) neighbour = neighbour.parentElement;
  const isOnlyWrapper = neighbour?.parentNode === document.body && neighbour.matches("div,main,article,section");
  if (neighbour && !(isOnlyWrapper && !siblingOf(neighbour, "forward") && !siblingOf(neighbour, "backward"))) {
    insertBeside(neighbour, block, "forward");
    layOut(block);
    if (neighbour.matches("p") && !block.matches("p") && !hasContent(neighbour)) remove(neighbour);
  } else {
    appendBlock(neighbour ?? document.body, block);
  }
  return block;
}
