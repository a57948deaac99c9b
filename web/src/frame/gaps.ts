/** A gap is the text between two children of an element, in however many text nodes the DOM holds it. */

import type { Span } from "../shared/text";
import { isText } from "./model";
import type { Page } from "./page";

export interface Point {
  node: Node;
  offset: number;
}

export interface GapPoint {
  parent: Node;
  /** The child that the gap follows. Null for the first gap. */
  after: ChildNode | null;
  offset: number;
}

export const textIn = (nodes: Text[]) => nodes.map((node) => node.data).join("");

export function textsAfter(page: Page, parent: Node, after: ChildNode | null): Text[] {
  const texts: Text[] = [];
  for (let node = after ? after.nextSibling : parent.firstChild; node; node = node.nextSibling) {
    if (page.isExtra(node)) continue;
    if (!(node instanceof Text)) break;
    texts.push(node);
  }
  return texts;
}

export function locate(page: Page, point: Point): GapPoint {
  let { node } = point;
  while (node.parentNode && node.parentElement && page.isExtra(node.parentNode)) node = node.parentNode;
  const isBetween = !(node instanceof CharacterData) && !page.isExtra(node);
  const parent = isBetween ? node : (node.parentNode ?? node);
  let offset = node instanceof Text ? point.offset : 0;
  let after = isBetween ? (node.childNodes[point.offset - 1] ?? null) : node.previousSibling;
  for (; after && (after instanceof Text || page.isExtra(after)); after = after.previousSibling) {
    if (after instanceof Text && !page.isExtra(after)) offset += after.length;
  }
  return { parent, after, offset };
}

/** The text of the value that holds a point, and the point's offset in it. On a border it is the earlier one. */
export function textAt(page: Page, { parent, after, offset }: GapPoint) {
  const path = page.model.pathOf(parent);
  const children = page.model.childrenOf(parent);
  let index = after ? children.indexOf(after) + 1 : 0;
  if (!path || (after && !index)) return null;
  while (isText(children[index + 1]) && offset > String(children[index]).length) {
    offset -= String(children[index++]).length;
  }
  const text = children[index];
  return isText(text) ? { path: [...path, index], text, offset } : null;
}

/** The point at an offset in some texts. On a border it is in the earlier one. */
export function pointIn(texts: Text[], offset: number): Point | null {
  for (const node of texts) {
    if (offset <= node.length || node === texts.at(-1)) return { node, offset: Math.min(offset, node.length) };
    offset -= node.length;
  }
  return null;
}

export function pointAt(page: Page, { parent, after, offset }: GapPoint): Point {
  const index = () => (after ? [...parent.childNodes].indexOf(after) + 1 : 0);
  return pointIn(textsAfter(page, parent, after), offset) ?? { node: parent, offset: index() };
}

/** Changes texts in place. A caret in the replaced range ends up after the new text. */
export function replaceIn(texts: Text[], span: Span): void {
  let { start, end, text } = span;
  for (const node of texts) {
    const size = node.length;
    if (end >= 0 && (start < size || end <= size)) {
      const from = Math.max(start, 0);
      if (text) node.insertData(from, text);
      if (from < end) node.deleteData(from + text.length, end - from);
      text = "";
    }
    start -= size;
    end -= size;
  }
}

export function replaceInGap(page: Page, parent: Node, after: ChildNode | null, span: Span): void {
  const texts = textsAfter(page, parent, after);
  if (texts.length) replaceIn(texts, span);
  else if (span.text) parent.insertBefore(new Text(span.text), after ? after.nextSibling : parent.firstChild);
}

/** The anchor and the focus of the selection, or none. */
export function selectionPoints(): Point[] {
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = getSelection() ?? {};
  if (!anchorNode || !focusNode) return [];
  return [
    { node: anchorNode, offset: anchorOffset },
    { node: focusNode, offset: focusOffset },
  ];
}

export function select([anchor, focus = anchor]: Point[]): void {
  if (!anchor?.node.isConnected || !focus.node.isConnected) return;
  const fit = ({ node, offset }: Point) =>
    Math.min(offset, node instanceof Text ? node.length : node.childNodes.length);
  getSelection()?.setBaseAndExtent(anchor.node, fit(anchor), focus.node, fit(focus));
}

export function caretOf(page: Page): GapPoint | null {
  const focus = selectionPoints()[1];
  return focus ? locate(page, focus) : null;
}
