/** Places in the page, and the selection. */

export interface Point {
  node: Node;
  offset: number;
}

/** A place that stays true when its node is moved. */
export interface TextPoint {
  node: Text;
  offset: number;
}

function indexOf(node: Node): number {
  let index = 0;
  for (let other = node.previousSibling; other; other = other.previousSibling) index++;
  return index;
}

export function before(node: Node): Point {
  return { node: node.parentNode as Node, offset: indexOf(node) };
}

export function after(node: Node): Point {
  return { node: node.parentNode as Node, offset: indexOf(node) + 1 };
}

export function startOf(range: AbstractRange): Point {
  return { node: range.startContainer, offset: range.startOffset };
}

export function endOf(range: AbstractRange): Point {
  return { node: range.endContainer, offset: range.endOffset };
}

export function rangeOf(start: Point, end: Point = start): Range {
  const range = new Range();
  range.setStart(start.node, start.offset);
  range.setEnd(end.node, end.offset);
  return range;
}

/** The same place inside a text, which is made if there is none. */
export function inText({ node, offset }: Point): TextPoint {
  if (node instanceof Text) return { node, offset };
  const previous = node.childNodes[offset - 1];
  const next = node.childNodes[offset] ?? null;
  if (previous instanceof Text) return { node: previous, offset: previous.length };
  return { node: next instanceof Text ? next : node.insertBefore(new Text(), next), offset: 0 };
}

/** The selection, if it is in the page. */
export function selectedRange(): Range | null {
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
  return range && document.body.contains(range.commonAncestorContainer) ? range : null;
}

export function select(start: Point, end: Point = start): void {
  getSelection()?.setBaseAndExtent(start.node, start.offset, end.node, end.offset);
}

export function selectElement(element: Element): void {
  select(before(element), after(element));
}

/** The element that a range holds, if it holds just that. */
export function wrappedElement(range: Range): Element | null {
  const { startContainer, startOffset, endContainer, endOffset } = range;
  const node =
    startContainer === endContainer && endOffset === startOffset + 1 && startContainer.childNodes[startOffset];
  return node instanceof Element && !node.matches("br,transient") ? node : null;
}

/** Runs a change that moves nodes about, and selects the same text or element afterwards. */
export function keepingSelection(range: Range, change: () => void): void {
  const element = wrappedElement(range);
  const [start, end] = element ? contentEdges(element) : [inText(startOf(range)), inText(endOf(range))];
  change();
  if (element?.isConnected) selectElement(element);
  else if (start.node.isConnected && end.node.isConnected) select(clamped(start), clamped(end));
}

function contentEdges(element: Element): [Point, Point] {
  const { firstChild, lastChild } = element;
  return [
    { node: firstChild ?? element, offset: 0 },
    { node: lastChild ?? element, offset: Number.POSITIVE_INFINITY },
  ];
}

function clamped({ node, offset }: Point): Point {
  return { node, offset: Math.min(offset, node instanceof Text ? node.length : node.childNodes.length) };
}

export function pointUnder(x: number, y: number): Point | null {
  if (document.caretPositionFromPoint) {
    const position = document.caretPositionFromPoint(x, y);
    return position && { node: position.offsetNode, offset: position.offset };
  }
  const range = document.caretRangeFromPoint(x, y);
  return range && startOf(range);
}
