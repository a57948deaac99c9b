/** The type of a block: paragraph, heading, quote or code. */

import { CELLS, closest, ISLANDS, is, PARAGRAPHS } from "../dom/kinds";
import { layOut } from "../dom/layout";
import { eachSegment, Line, segmentsOf } from "../dom/line";
import { startOf } from "../dom/points";
import { create, liftOut, moveBeside, retag, unwrap, wrap } from "../dom/tree";
import { itemsIn, liftItem, paragraphOf } from "./lists";

export type BlockType = "p" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "pre" | "blockquote";

function quoteAround(node: Node): HTMLElement | null {
  const quote = closest(node, `blockquote,${ISLANDS}`);
  return is(quote, "blockquote") ? quote : null;
}

export function blockTypeOf(range: Range): BlockType {
  const { box } = eachSegment(range).next().value?.line ?? Line.at(startOf(range));
  const type = (box.matches(PARAGRAPHS) ? box.localName : "p") as BlockType;
  return type === "p" && quoteAround(box) ? "blockquote" : type;
}

/** Gives the selected blocks a type. Choosing the type that they have makes them paragraphs again. */
export function setBlockType(range: Range, type: BlockType): void {
  const current = blockTypeOf(range);
  const wanted = type === current ? "p" : type;
  const items = itemsIn(range);
  const lines = segmentsOf(range).map(({ line }) => line);
  const isPlain = ({ box }: Line) => wanted === "p" && box.matches(CELLS);
  const blocks = lines.flatMap((line) => (isPlain(line) ? [] : paragraphOf(line)));
  for (const item of items) liftItem(item);
  if (wanted === "blockquote") {
    quote(blocks);
    return;
  }
  for (const block of blocks) {
    if (wanted === "p" && is(block.parentNode, "blockquote")) liftOut(block);
    convert(block, wanted);
  }
}

function quote(blocks: HTMLElement[]): void {
  let last: HTMLElement | undefined;
  for (const block of blocks) {
    if (last && last.parentElement?.nextElementSibling === block) moveBeside(last, block, "forward");
    else layOut(wrap([block], create("blockquote")));
    last = block;
  }
}

function convert(block: HTMLElement, tag: string): void {
  if (block.localName === tag) return;
  if (block.localName === "pre") for (const code of block.querySelectorAll(":scope > code")) unwrap(code);
  const converted = retag(block, tag);
  if (tag !== "pre") return;
  for (const lineBreak of converted.querySelectorAll("br")) lineBreak.replaceWith("\n");
  converted.append(create("code", ...converted.childNodes));
}
