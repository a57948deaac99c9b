/** Making, unmaking and nesting lists. */

import { BLOCKS, closest, hasContent, ISLANDS, is, isBlankText, LISTS, PARAGRAPHS } from "../dom/kinds";
import { appendBlock, layOut } from "../dom/layout";
import { type Direction, Line, segmentsOf, sibling } from "../dom/line";
import {
  create,
  emptyCopy,
  insertBeside,
  liftOut,
  mergeIfAlike,
  moveBeside,
  nodesFrom,
  remove,
  retag,
  unwrap,
  wrap,
} from "../dom/tree";

export type ListTag = "ul" | "ol";

/** The list item that a node is text of. */
export function itemAround(node: Node): HTMLElement | null {
  const item = closest(node, `li,${ISLANDS}`);
  return is(item, "li") ? item : null;
}

export function itemsIn(range: Range): HTMLElement[] {
  const items = new Set(segmentsOf(range).flatMap(({ line }) => itemAround(line.box) ?? []));
  return [...items].filter((item) => !items.has(itemAround(item.parentNode as Node) as HTMLElement));
}

/** The paragraph of a line. Text that stands loose in another element gets one. */
export function paragraphOf(line: Line): HTMLElement {
  if (line.box.matches(PARAGRAPHS)) return line.box as HTMLElement;
  const first = line.nodes.findIndex((node) => !isBlankText(node));
  if (first >= 0) {
    return wrap(line.nodes.slice(first, line.nodes.findLastIndex((node) => !isBlankText(node)) + 1), create("p"));
  }
  const empty = line.nodes.filter((node) => node.textContent === "");
  return line.box.insertBefore(create("p", ...empty), line.next);
}

export function toggleList(range: Range, tag: ListTag): void {
  const items = itemsIn(range);
  const lists = new Set(items.map((item) => item.parentElement as Element));
  if (items.length === 0) makeList(range, tag);
  else if ([...lists].every((list) => list.localName === tag)) for (const item of items) liftItem(item);
  else for (const list of lists) retag(list, tag);
}

function makeList(range: Range, tag: ListTag): void {
  for (const paragraph of segmentsOf(range).map(({ line }) => paragraphOf(line))) {
    const [earlier, later] = [listBeside(paragraph, "backward", tag), listBeside(paragraph, "forward", tag)];
    const item = retag(paragraph, "li");
    if (earlier?.lastElementChild) moveBeside(earlier.lastElementChild, item, "forward");
    else if (later?.firstElementChild) moveBeside(later.firstElementChild, item, "backward");
    else layOut(wrap([item], create(tag)));
    mergeIfAlike(earlier, later);
  }
}

function listBeside(node: Node, direction: Direction, tag: ListTag): Element | null {
  const next = sibling(node, direction);
  return next && isBlankText(next) ? listBeside(next, direction, tag) : is(next, tag) ? next : null;
}

/** Takes an item one level out: into the outer list, or out of the list as a paragraph. */
export function liftItem(item: Element): void {
  const list = item.parentElement as Element;
  if (list.matches(LISTS) && is(list.parentNode, "li")) {
    outdent(item, list, list.parentNode);
    return;
  }
  if (list.matches(LISTS)) liftOut(item);
  if (!item.querySelector(BLOCKS)) {
    retag(item, "p");
    return;
  }
  const line = Line.at({ node: item, offset: 0 });
  if (!line.isEmpty) paragraphOf(line);
  unwrap(item);
}

function outdent(item: Element, list: Element, outer: Element): void {
  const later = nodesFrom(item.nextElementSibling);
  if (is(item.firstElementChild, "p:empty:only-child")) unwrap(item.firstElementChild);
  remove(item);
  if (later.length > 0) item.appendChild(emptyCopy(list)).append(...later.filter((node) => node.parentNode));
  insertBeside(outer, item, "forward");
  if (!list.firstElementChild && !hasContent(list)) remove(list);
}

/** Puts an item into a list inside the item before it. */
export function indentItem(item: Element): void {
  const previous = item.previousElementSibling;
  if (!previous) return;
  const tag = item.parentElement?.localName ?? "ul";
  remove(item);
  const last = is(previous.lastElementChild, LISTS) ? previous.lastElementChild.lastElementChild : null;
  if (last) insertBeside(last, item, "forward");
  else appendBlock(previous, create(tag, item));
}
