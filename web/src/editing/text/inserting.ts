/** Puts pasted or new nodes into the page at the caret, in a shape that its place allows. */

import type { EditingHost } from "../../frame/host";
import { BLOCKS, closest, hasContent, ISLANDS, is, LISTS, PARAGRAPHS } from "../dom/kinds";
import { layOut } from "../dom/layout";
import { Line } from "../dom/line";
import { after, inText, type Point, select, type TextPoint } from "../dom/points";
import { create, cut, insertBeside, remove, retag, unwrap } from "../dom/tree";
import { addRow, type Cell, cellAround, nextRow } from "../elements/tables";
import { deleteRange } from "./deleting";
import { splitBlock } from "./enter";
import { itemAround, paragraphOf } from "./lists";

/** Inserts the children of `content`, which are all blocks or all inline, and puts the caret after them. */
export function insertContent(caret: TextPoint, content: Element, host: EditingHost): void {
  const blocks = Array.from(content.children).filter((child) => child.matches(BLOCKS));
  const cell = cellAround(caret.node);
  const rows = content.querySelectorAll("tr");
  if (cell && blocks.length === 1 && rows.length > 0) fillCells(cell, Array.from(rows), host);
  else if (blocks.length === 0) select(insertInline(caret, [...content.childNodes]));
  else if (closest(caret.node, ISLANDS)) select(insertInline(caret, flattened(content)));
  else select(insertBlocks(caret, blocks));
}

/** Each line of a text as a paragraph, or as a row if it comes from a spreadsheet and goes into a table. */
export function contentOfText(text: string, caret: Point): HTMLElement {
  const lines = text.split(/\r\n?|\n/);
  if (lines.length === 1 || Line.at(caret).keepsSpaces) {
    if (!text.includes("\t") || !cellAround(caret.node)) return create("div", lines.join("\n"));
  }
  const filled = lines.filter((line) => line.trim());
  if (!cellAround(caret.node) || !text.includes("\t")) return create("div", ...filled.map((line) => create("p", line)));
  const row = (line: string) => create("tr", ...line.split("\t").map((value) => create("td", value)));
  // A row of empty cells counts, or the rows after it would move up.
  return create("div", create("table", ...lines.filter(Boolean).map(row)));
}

function insertInline(caret: TextPoint, nodes: ChildNode[]): Point {
  const [first] = nodes;
  if (nodes.length === 1 && first instanceof Text) {
    caret.node.insertData(caret.offset, first.data);
    return { node: caret.node, offset: caret.offset + first.length };
  }
  const holder = create("div", ...nodes);
  // Bold inside bold says nothing, and a link inside a link is not allowed.
  for (const inner of holder.querySelectorAll("strong,em,code,a"))
    if (closest(caret.node, inner.localName)) unwrap(inner);
  const parent = caret.node.parentNode as Node;
  const next = cut(caret, parent);
  const last = holder.lastChild;
  for (const node of [...holder.childNodes]) parent.insertBefore(node, next);
  return last instanceof Text ? { node: last, offset: last.length } : last ? inText(after(last)) : caret;
}

/** The text of blocks as one line. */
function flattened(content: Element): ChildNode[] {
  for (const block of Array.from(content.querySelectorAll(BLOCKS)).reverse()) {
    if (block.previousSibling) block.before(" ");
    unwrap(block);
  }
  content.normalize();
  return [...content.childNodes];
}

function insertBlocks(caret: TextPoint, pasted: Element[]): Point {
  const line = Line.at(caret);
  if (pasted.length === 1 && pasted[0].matches(line.isEmpty ? "p" : `:is(${PARAGRAPHS}):not(pre)`)) {
    return insertInline(caret, [...pasted[0].childNodes]);
  }
  const item = itemAround(caret.node);
  const isItems = item !== null && pasted.every((block) => block.matches(`p,li,${LISTS}`));
  const block = isItems ? item : paragraphOf(line);
  if (!block.contains(caret.node)) block.append(caret.node);
  const [opens, closes] = [pasted[0], pasted.at(-1)].map((edge) => is(edge, "p"));
  const blocks = isItems ? pasted.flatMap(asItems) : pasted;
  const tail = closest(splitBlock(block, caret).node, block.matches("li") ? "li" : PARAGRAPHS) as HTMLElement;
  const head = tail.previousElementSibling as HTMLElement;

  // The first and last paragraphs continue the text around the caret.
  if (opens) insertInline(inText(edgeOf(head, "end")), [...(blocks.shift() as Element).childNodes]);
  const last = closes && hasContent(tail) ? blocks.pop() : undefined;
  for (const added of blocks) {
    insertBeside(tail, added, "backward");
    layOut(added);
  }
  const end = last ? insertInline(inText(edgeOf(tail, "start")), [...last.childNodes]) : null;
  const point = end ?? inText(edgeOf(blocks.at(-1) ?? head, "end"));
  const needsTail = is(blocks.at(-1), "hr");
  for (const half of needsTail ? [head] : [head, tail])
    if (!hasContent(half) && !half.contains(point.node)) remove(half);
  return needsTail ? edgeOf(tail, "start") : point;
}

function edgeOf(block: Element, side: "start" | "end"): Point {
  const line = Line.within(block, side === "start" ? "forward" : "backward");
  if (!line) return after(block);
  // A space at the cut is the person's text, though it does not show for now.
  const margin = side === "start" ? line.text.slice(0, line.start) : line.text.slice(line.end);
  if (margin.includes("\n")) return side === "start" ? line.startPoint : line.endPoint;
  return side === "start" ? line.pointAt(0, "forward") : line.pointAt(line.text.length);
}

function asItems(block: Element): Element[] {
  return block.matches(LISTS) ? Array.from(block.children) : [retag(block, "li")];
}

/** Pastes a grid over the cells from this one on, with new rows where the table ends. */
function fillCells(first: Cell, rows: HTMLTableRowElement[], host: EditingHost): void {
  let row = first.parentElement as HTMLTableRowElement;
  for (const [index, source] of rows.entries()) {
    if (index > 0) row = nextRow(row) ?? (addRow(row, host) as HTMLTableRowElement);
    for (const [column, value] of Array.from(source.cells).entries()) {
      const cell = row.cells[first.cellIndex + column];
      const line = cell && Line.within(cell);
      if (line) select(insertInline(deleteRange(line.content), flattened(value)));
    }
  }
}
