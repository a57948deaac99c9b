/** Putting text into the page. The browser's own way rewrites the white space around the caret. */

import { closest, FRAMES, is, isBlank, LISTS } from "../dom/kinds";
import { appendBlock } from "../dom/layout";
import { Line } from "../dom/line";
import { after, inText, type Point, rangeOf, select, selectedRange, startOf, type TextPoint } from "../dom/points";
import { create } from "../dom/tree";
import { deleteRange } from "./deleting";
import { addMark, hasMark, type Mark, removeMark } from "./marks";

const NO_LOOSE_TEXT = `body,main,article,${FRAMES}`;
const WORD_PART = /^[\p{L}\p{M}\p{N}\p{Join_Control}]/u;

/** A place in a line where text can go, for any caret. It may stand between blocks, or in a page that has none. */
function writablePoint(caret: Point): Point {
  const line = Line.at(caret);
  if (!line.isEmpty || line.isEmptyLabel || (line.isAlone && !line.box.matches(NO_LOOSE_TEXT))) return caret;
  const near = line.next ? line.neighbour("forward")?.startPoint : line.neighbour("backward")?.endPoint;
  if (near && line.box.contains(near.node)) return near;
  const inner = line.next ?? line.previous;
  if (is(inner, `div,${NO_LOOSE_TEXT}`)) return writablePoint({ node: inner, offset: 0 });
  const isList = line.box.matches(LISTS);
  if (line.box.matches(FRAMES) && !isList) return near ?? caret;
  const block = create(isList ? "li" : "p");
  appendBlock(line.box, block);
  return { node: block, offset: 0 };
}

/** What the person has been typing at the caret. */
export class Typing {
  /** The text of the line up to where our last edit left the caret. It stays true when a patch replaces the nodes. */
  private typedUpTo: string | null = null;
  /** Marks that were switched on or off with nothing selected, for the next text. */
  private pending = new Map<Mark, boolean>();
  /** Whether the text takes the place of other text. If that was a link's label, all of it stays in the link. */
  private isRetyping = false;
  /** Whether the person has stepped over fixed text on the way here. */
  hasStepped = false;

  /** Notes where an edit has left the caret. */
  remember(): void {
    this.typedUpTo = textBeforeCaret();
  }

  /** Forgets all this if the caret has moved. */
  check(): void {
    if (this.typedUpTo !== null && this.typedUpTo !== textBeforeCaret()) this.forget();
  }

  private forget(): void {
    this.typedUpTo = null;
    this.isRetyping = this.hasStepped = false;
    this.pending.clear();
  }

  get hasPendingMarks(): boolean {
    return this.pending.size > 0;
  }

  switchForNextText(range: Range, mark: Mark): void {
    this.pending.set(mark, !(this.pending.get(mark) ?? hasMark(range, mark)));
  }

  /** Where a caret is meant. Inside indentation, which shows as one space, that is after all of it. */
  settle(caret: Point): Point {
    const point = writablePoint(caret);
    const line = Line.at(point);
    const offset = line.offsetOf(point);
    if (line.isEmpty || this.typedUpTo === line.text.slice(0, offset)) return point;
    if (offset < line.start) return line.startPoint;
    if (offset > line.end) return line.text.slice(line.end, offset).includes("\n") ? line.endPoint : point;
    const beyond = line.skipSpaces(offset, "forward");
    return offset < line.end && beyond > offset && isBlank(line.text[offset - 1] ?? "x") ? line.pointAt(beyond) : point;
  }

  /** Empties the selection, and gives the place for what replaces it. */
  clear(range: Range): TextPoint {
    return range.collapsed ? inText(this.settle(startOf(range))) : inText(writablePoint(deleteRange(range)));
  }

  insert(range: Range, text: string): void {
    const replaces = !range.collapsed;
    const cleared = this.clear(range);
    if (replaces || !cleared.node.data) this.isRetyping = true;
    const { node, offset } = this.isRetyping ? cleared : leaveLink(cleared, text);
    node.insertData(offset, text);
    const end = { node, offset: offset + text.length };
    select(end);
    if (this.pending.size > 0) this.applyPending(rangeOf({ node, offset }, end), text);
  }

  private applyPending(inserted: Range, text: string): void {
    const offset = Line.at(startOf(inserted)).offsetOf(startOf(inserted)) + text.length;
    const typed = () => Line.at(startOf(selectedRange() ?? inserted)).range(offset - text.length, offset);
    for (const [mark, isOn] of this.pending) {
      if (isOn && isBlank(text)) continue;
      if (isOn) addMark(typed(), mark);
      else removeMark(typed(), mark);
      this.pending.delete(mark);
    }
    select(Line.at(startOf(typed())).pointAt(offset));
  }
}

function textBeforeCaret(): string | null {
  const range = selectedRange();
  if (!range) return null;
  const line = Line.at(startOf(range));
  return line.text.slice(0, line.offsetOf(startOf(range)));
}

/** At the end of a link in running text, letters continue the link and anything else goes after it. */
function leaveLink(point: TextPoint, text: string): TextPoint {
  const link = closest(point.node, "a");
  if (!link || WORD_PART.test(text)) return point;
  const line = Line.at(point);
  const isAtEnd = line.box.contains(link) && line.box !== link && line.offsetOf(after(link)) === line.offsetOf(point);
  return isAtEnd && link.textContent?.trim() !== line.text.trim() ? inText(after(link)) : point;
}
