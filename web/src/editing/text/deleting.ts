/** Deleting: a range, the character or word beside the caret, or the break between two lines. */

import { lastKeystroke, type Unit, unitsOf } from "../dom/characters";
import {
  ATOMS,
  BLOCKS,
  closest,
  FRAMES,
  hasContent,
  ISLANDS,
  is,
  isBlankText,
  isPassive,
  MERGING,
  TABLE_PARTS,
} from "../dom/kinds";
import { type Direction, Line, segmentsOf } from "../dom/line";
import { before, endOf, inText, type Point, rangeOf, startOf, type TextPoint } from "../dom/points";
import { adjacent, liftOut, mergeIfAlike, nodesFrom, prune, remove } from "../dom/tree";
import { liftItem } from "./lists";

/** Deletes what a range holds. The element where it starts stays, even if it is emptied, and gets the caret. */
export function deleteRange(selection: Range): TextPoint {
  const range = tightened(selection);
  if (range.collapsed) return inText(startOf(range));
  const crossesLines = !Line.at(startOf(range)).equals(Line.at(endOf(range)));
  const end = inText(endOf(range));
  const start = inText(startOf(range));
  if (start.node === end.node) {
    start.node.deleteData(start.offset, end.offset - start.offset);
    return start;
  }
  const inner = rangeOf(start, end);
  for (const node of coveredNodes(inner.commonAncestorContainer, start.node, end.node)) {
    if (is(node, BLOCKS)) remove(node);
    else node.remove();
  }
  start.node.deleteData(start.offset, start.node.length);
  end.node.deleteData(0, end.offset);
  if (crossesLines && start.node.isConnected && end.node.isConnected) {
    join(Line.at(start), Line.at({ node: end.node, offset: 0 }));
  }
  removeEmptied(end.node, start.node);
  // A range that starts between blocks starts in white space, which goes with the block after it.
  if (!start.node.isConnected) return inText(startOf(inner));
  return { node: start.node, offset: Math.min(start.offset, start.node.length) };
}

/** The range with its ends inside the text that it covers. */
function tightened(range: Range): Range {
  const segments = range.collapsed ? [] : segmentsOf(range);
  const [first, last] = [segments[0], segments.at(-1)];
  if (!first || !last) return range;
  const startsBefore = !first.line.equals(Line.at(startOf(range)));
  const start = startsBefore ? first.line.startPoint : first.line.pointAt(first.from, "forward");
  if (last.line.equals(Line.at(endOf(range)))) return rangeOf(start, last.line.pointAt(last.to));
  // Three clicks select a line and the break after it, but mean only the line.
  const isWholeLines = first.from <= first.line.start && !first.line.isEmpty;
  return rangeOf(start, isWholeLines ? last.line.endPoint : endOf(range));
}

/** The outermost nodes inside a range that may go. The grid of a table, and the layout of the source, stay. */
function coveredNodes(parent: Node, start: Node, end: Node): ChildNode[] {
  const children = Array.from(parent.childNodes);
  const [first, last] = [start, end].map((edge) => children.findIndex((node) => node.contains(edge)));
  return children.slice(Math.max(first, 0), last < 0 ? undefined : last + 1).flatMap((node) => {
    if (isPassive(node) || isLayout(node)) return [];
    return node.contains(start) || node.contains(end) || is(node, TABLE_PARTS)
      ? coveredNodes(node, start, end)
      : [node];
  });
}

function isLayout(node: Node): boolean {
  const neighbours = [node.previousSibling, node.nextSibling];
  return isBlankText(node) && (is(node.parentNode, FRAMES) || neighbours.some((other) => is(other, BLOCKS)));
}

/** Removes the inline elements around `text` that now hold nothing, except those around the caret. */
export function removeEmptied(text: Text, caret: Node): void {
  let node: ChildNode = text;
  while (!node.contains(caret) && node.textContent === "" && !hasContent(node) && !is(node, `${BLOCKS},${ISLANDS}`)) {
    const parent = node.parentElement;
    node.remove();
    if (!parent) return;
    node = parent;
  }
}

function canJoin(first: Line, second: Line): boolean {
  const isText = ({ box }: Line) => box.matches(BLOCKS) && !box.matches(FRAMES);
  return isText(first) && isText(second) && closest(first.box, ISLANDS) === closest(second.box, ISLANDS);
}

/** Moves the second line to the end of the first. */
function join(first: Line, second: Line): void {
  if (first.equals(second) || !canJoin(first, second)) return;
  if (!second.isEmpty) {
    dropIndentation(first, first.isEmpty ? 0 : first.end, first.text.length);
    dropIndentation(second, 0, second.start);
    const seam = first.nodes.findLast((node) => node.textContent || is(node, ATOMS)) ?? null;
    const sublists = first.box.matches("li") && second.box.matches("li") ? nodesFrom(second.next) : [];
    for (const node of second.nodes) first.box.insertBefore(node, first.next);
    if (!first.box.contains(second.box)) first.box.append(...sublists);
    if (is(seam, MERGING)) mergeIfAlike(seam, adjacent(seam, "forward"));
  }
  if (!second.box.contains(first.box)) prune(second.box);
}

function dropIndentation(line: Line, from: number, to: number): void {
  if (line.keepsSpaces || !line.text.slice(from, to).includes("\n")) return;
  for (const { node, start, end } of line.leaves) {
    if (node instanceof Text && start < to && end > from) node.deleteData(Math.max(from - start, 0), to - start);
  }
}

/** Whether only the source's layout lies between the caret and that edge of its line. */
export function isAtEdge(caret: Point, direction: Direction): boolean {
  const line = Line.at(caret);
  const offset = line.offsetOf(caret);
  const rest = direction === "forward" ? line.text.slice(offset) : line.text.slice(0, offset);
  const isOutside = line.isEmpty || (direction === "forward" ? offset >= line.end : offset <= line.start);
  return isOutside && (rest === "" || rest.includes("\n") || direction === "forward");
}

/** Deletes the character or the word beside the caret. */
export function deleteBeside(caret: Point, direction: Direction, unit: Unit): Point {
  const line = Line.at(caret);
  const offset = line.offsetOf(caret);
  const emptied = closest(caret.node, MERGING);
  const other = reach(line, offset, direction, unit);
  const point = deleteRange(line.range(Math.min(offset, other), Math.max(offset, other)));
  if (emptied && !emptied.contains(point.node)) removeEmptied(inText(caret).node, point.node);
  return point;
}

function reach(line: Line, offset: number, direction: Direction, unit: Unit): number {
  const isForward = direction === "forward";
  const beyondSpaces = line.skipSpaces(offset, direction);
  // Indentation shows as one space, and goes as one.
  const spaces = line.text.slice(Math.min(offset, beyondSpaces), Math.max(offset, beyondSpaces));
  if (unit === "grapheme" && /[\n\t]/.test(spaces)) return beyondSpaces;
  const from = unit === "word" ? beyondSpaces : offset;
  const found = unitsOf(line.text, unit).containing(isForward ? from : from - 1);
  if (!found) return from;
  if (isForward) return found.index + found.segment.length;
  return unit === "word" ? found.index : from - lastKeystroke(line.text.slice(found.index, from)).length;
}

/** Backspace at the start of a line, or Delete at its end. */
export function deleteBreak(caret: Point, direction: Direction): Point {
  const point = inText(caret);
  const line = Line.at(point);
  if (direction === "backward" && leaveContainer(line)) return point;
  const edge = direction === "forward" ? line.next : line.previous;
  const beside = edge ?? (direction === "forward" ? line.box.nextElementSibling : line.box.previousElementSibling);
  if (is(beside, "hr")) {
    remove(beside);
    return point;
  }
  const other = line.neighbour(direction);
  if (!other) return point;
  const [first, second] = direction === "forward" ? [line, other] : [other, line];
  const isRemovable = ({ box, isEmpty, isAlone }: Line) => isEmpty && isAlone && !box.matches(ISLANDS);
  if (isRemovable(second) && (canJoin(first, second) || second === line)) {
    prune(second.box);
    return second === line && direction === "backward" ? first.endPoint : point;
  }
  if (isRemovable(first) && (canJoin(first, second) || first === line)) {
    prune(first.box);
    return second.startPoint;
  }
  if (!canJoin(first, second)) return point;
  const seam = inText(first.isEmpty ? before(first.next ?? first.box) : first.pointAt(joinedEnd(first)));
  join(first, second);
  return seam;
}

/** Where a line will end once its indentation is gone. */
function joinedEnd(line: Line): number {
  return line.text.includes("\n", line.end) ? line.end : line.text.length;
}

/** The first line of a list or a quote has nothing to join there, so it leaves instead. */
function leaveContainer(line: Line): boolean {
  const holder = line.box.matches("li") ? line.box : line.box.parentElement;
  if (!holder?.matches("li,blockquote") || !Line.within(holder)?.equals(line)) return false;
  if (holder.matches("blockquote")) liftOut(line.box);
  else if (holder.previousElementSibling || (line.isEmpty && holder.nextElementSibling)) return false;
  else liftItem(holder);
  return true;
}
