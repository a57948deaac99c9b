/** Enter and Shift+Enter. */

import type { EditingHost } from "../../frame/host";
import { ATOMS, BLOCKS, CELLS, closest, HEADINGS, ISLANDS, is, isBlank, LISTS, PARAGRAPHS } from "../dom/kinds";
import { type Direction, Line } from "../dom/line";
import { after, endOf, inText, type Point, select, startOf, type TextPoint } from "../dom/points";
import { create, cut, emptyCopy, insertBeside, liftOut, nodesFrom, remove, splitOff } from "../dom/tree";
import { type Cell, cellBelow } from "../elements/tables";
import { skeletonOf } from "../elements/template";
import { enterItem, templateAround } from "./fields";
import { itemAround, liftItem, paragraphOf } from "./lists";

export function breakLine(caret: TextPoint): void {
  const line = Line.at(caret);
  if (line.keepsSpaces) {
    caret.node.insertData(caret.offset, "\n");
    select({ node: caret.node, offset: caret.offset + 1 });
    return;
  }
  const parent = caret.node.parentNode as Node;
  select(inText(after(parent.insertBefore(create("br"), cut(caret, parent)))));
}

export function pressEnter(caret: TextPoint, host: EditingHost): void {
  const block = closest(caret.node, `${BLOCKS},${ISLANDS}`) as HTMLElement;
  const item = itemAround(block);
  if (block.matches("pre")) enterInCode(block, caret);
  else if (block.matches(ISLANDS)) leaveIsland(block);
  else if (item && (item === block || (item === block.parentNode && block.matches("p"))))
    enterInItem(item, caret, host);
  else if (block.matches("blockquote > p:last-child") && Line.at(caret).isEmpty) leaveQuote(block, caret);
  else select(splitBlock(splitsAsItself(block) ? block : looseParagraph(block, caret), caret));
}

/** A `<div>` splits only where the page uses such divs as paragraphs. */
function splitsAsItself(block: Element): boolean {
  if (block.matches(`${PARAGRAPHS},li,dt,dd`)) return true;
  const isLike = (other: Element | null) => is(other, "div") && other.className === block.className;
  const isOneOfMany = isLike(block.previousElementSibling) || isLike(block.nextElementSibling);
  return block.matches("div") && !block.querySelector(BLOCKS) && isOneOfMany;
}

function looseParagraph(block: Element, caret: TextPoint): HTMLElement {
  const line = Line.at(caret);
  if (line.box !== block) return line.box as HTMLElement;
  const paragraph = paragraphOf(line);
  if (!paragraph.contains(caret.node)) paragraph.append(caret.node);
  return paragraph;
}

/** Whether there is nothing to see between the caret and that end of the block. */
function edgesOf(block: Element, caret: Point): { isAtStart: boolean; isAtEnd: boolean } {
  const line = Line.at(caret);
  const offset = line.offsetOf(caret);
  const isLast = (direction: Direction) => !block.contains(line.neighbour(direction)?.box ?? null);
  return {
    isAtStart: (line.isEmpty || offset <= line.start) && isLast("backward"),
    isAtEnd: (line.isEmpty || offset >= line.end) && isLast("forward"),
  };
}

/** Splits a block in two, and gives the start of the second. */
export function splitBlock(block: Element, caret: Point): Point {
  const { isAtStart, isAtEnd } = edgesOf(block, caret);
  if (isAtEnd) {
    const next = successorOf(block);
    insertBeside(block, next, "forward");
    return { node: next, offset: 0 };
  }
  if (isAtStart) {
    insertBeside(block, block.matches(HEADINGS) ? create("p") : emptyCopy(block), "backward");
    return caret;
  }
  const { text, start, end, isAlone } = Line.at(caret);
  const second = splitOff(block, nodesFrom(cut(caret, block)));
  if (isAlone && text.slice(0, start).includes("\n")) indentLike(block, second, text.slice(0, start), text.slice(end));
  const first = Line.within(second);
  return first && (first.box === second || !second.matches("li")) ? first.startPoint : startOfItem(second);
}

function startOfItem(item: Element): Point {
  const first = item.firstElementChild;
  return (!is(first, LISTS) && Line.within(item)?.startPoint) || { node: item, offset: 0 };
}

/** Both halves of a block whose text stood on lines of its own get such lines. */
function indentLike(first: Element, second: Element, opening: string, closing: string): void {
  const [last, next] = [first.lastChild, second.firstChild];
  if (last instanceof Text) last.deleteData(last.data.search(/[ \t\r\n]*$/), last.length);
  if (next instanceof Text) next.deleteData(0, next.data.search(/[^ \t\r\n]|$/));
  first.append(closing);
  second.prepend(opening);
}

function successorOf(block: Element): HTMLElement {
  if (block.matches(HEADINGS)) return create("p");
  if (block.matches("dt,dd")) return create(block.matches("dt") ? "dd" : "dt");
  return emptyCopy(block);
}

function enterInItem(item: HTMLElement, caret: TextPoint, host: EditingHost): void {
  const template = templateAround(item, host);
  const { isAtStart, isAtEnd } = edgesOf(item, caret);
  const checkbox = item.querySelector(":scope > [type=checkbox], :scope > p > [type=checkbox]");
  const holdsNothing = isBlank(item.textContent) && !item.querySelector(`:is(${ATOMS},hr,table):not([type=checkbox])`);
  if (template ? template.isBlank : holdsNothing) {
    item.replaceChildren(caret.node);
    caret.node.data = "";
    liftItem(item);
    select({ node: caret.node, offset: 0 });
  } else if (template && (isAtStart || isAtEnd || template.fields().length > 1)) {
    const added = template.blank();
    insertBeside(item, added, isAtStart ? "backward" : "forward");
    enterItem(added, host);
  } else {
    const start = splitBlock(item, caret);
    select(isAtEnd ? continueItem(item, start.node as Element, checkbox) : start);
  }
}

/** A new item has a paragraph and a checkbox if the one before it has. */
function continueItem(item: Element, added: Element, checkbox: Element | null): Point {
  const holder = is(item.firstElementChild, "p") ? added.appendChild(emptyCopy(item.firstElementChild)) : added;
  if (!checkbox) return { node: holder, offset: 0 };
  holder.append(skeletonOf(checkbox), " ");
  return { node: holder.lastChild as Node, offset: 1 };
}

/** Enter on the empty last line of a code block leaves it. */
function enterInCode(block: HTMLElement, caret: TextPoint): void {
  const line = Line.at(caret);
  const offset = line.offsetOf(caret);
  if (line.text[offset - 1] !== "\n" || line.text.slice(offset).replace("\n", "")) {
    breakLine(caret);
    return;
  }
  line.range(offset - 1, offset).deleteContents();
  select(addParagraphAfter(block));
}

function addParagraphAfter(block: Element): Point {
  const paragraph = create("p");
  insertBeside(block, paragraph, "forward");
  return { node: paragraph, offset: 0 };
}

function leaveQuote(paragraph: Element, caret: Point): void {
  liftOut(paragraph);
  select(caret);
}

/** A cell, caption or label is one line, so Enter goes on: to the cell below, or to the text that follows. */
function leaveIsland(island: HTMLElement): void {
  const below = island.matches(CELLS) ? cellBelow(island as Cell) : undefined;
  const content = below && Line.within(below)?.content;
  const outer = island.closest(island.matches(CELLS) ? "table" : "figure") ?? island;
  const next = Line.beside(outer, "forward");
  if (content) select(startOf(content), endOf(content));
  else if (next) select(next.startPoint);
  else if (outer !== island) select(addParagraphAfter(outer));
}

/** Backspace in a generated item whose fields are all empty takes the item away again. */
export function removeBlankItem(caret: Point, host: EditingHost): boolean {
  const item = closest(caret.node, "li,tr");
  const template = item && templateAround(item, host);
  const first = template?.fields()[0];
  if (!item || !first || !template.isBlank || !first.collapsed || !item.previousElementSibling) return false;
  if (!Line.at(startOf(first)).equals(Line.at(caret)) || item.matches("tr")) return false;
  const previous = Line.beside(item, "backward");
  remove(item);
  if (previous) select(previous.endPoint);
  return true;
}
