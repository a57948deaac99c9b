/** A line is a run of text between the edges of blocks. Seen as one string, it makes editing across inline elements plain. */

import {
  ATOMS,
  BLOCKS,
  elementOf,
  hasContent,
  is,
  isBlank,
  isBox,
  isPassive,
  keepsSpaces,
  LISTS,
  TEXT_BLOCKS,
} from "./kinds";
import { after, before, endOf, type Point, rangeOf, startOf, wrappedElement } from "./points";

/** What a `<br>` and any other atom, such as an image, are in a line's text. */
export const BREAK = "\u2028";
const ATOM = "\ufffc";

export interface Leaf {
  node: ChildNode;
  start: number;
  end: number;
}

export type Direction = "backward" | "forward";

export function sibling(node: Node, direction: Direction): ChildNode | null {
  return direction === "forward" ? node.nextSibling : node.previousSibling;
}

export class Line {
  /** The children of `box` that make up the line. */
  readonly nodes: ChildNode[] = [];
  readonly leaves: Leaf[] = [];
  readonly text: string = "";
  readonly keepsSpaces: boolean;
  /** Where what is shown starts and ends in `text`. White space outside that only lays out the source. */
  readonly start: number;
  readonly end: number;

  /** The line that lies after the child `previous` and before the child `next`, or reaches around that gap. */
  private constructor(
    readonly box: Element,
    readonly previous: ChildNode | null,
    readonly next: ChildNode | null,
  ) {
    while (this.previous && !isBox(this.previous)) this.previous = this.previous.previousSibling;
    this.next = this.previous ? this.previous.nextSibling : box.firstChild;
    for (; this.next && !isBox(this.next); this.next = this.next.nextSibling) this.nodes.push(this.next);
    for (const node of this.nodes.flatMap(leavesOf)) {
      const start = this.text.length;
      this.text += node instanceof Text ? node.data : is(node, "br") ? BREAK : ATOM;
      this.leaves.push({ node, start, end: this.text.length });
    }
    this.keepsSpaces = keepsSpaces(box);
    this.start = this.skipSpaces(0, "forward");
    this.end = Math.max(this.start, this.skipSpaces(this.text.length, "backward"));
  }

  static at({ node, offset }: Point): Line {
    let box = elementOf(node);
    let child: Node | null = node === box ? null : node;
    while (box !== document.body && !isBox(box) && box.parentElement) [child, box] = [box, box.parentElement];
    if (child) return new Line(box, child.previousSibling, child as ChildNode);
    return new Line(box, box.childNodes[offset - 1] ?? null, box.childNodes[offset] ?? null);
  }

  /** The first line in an element or, going backward, the last. */
  static within(box: Element, direction: Direction = "forward"): Line | undefined {
    const found = Line.from(direction === "forward" ? box.firstChild : box.lastChild, direction);
    return found ?? (box.matches(TEXT_BLOCKS) ? Line.at({ node: box, offset: 0 }) : undefined);
  }

  private static from(first: ChildNode | null, direction: Direction): Line | undefined {
    for (let node = first; node; node = sibling(node, direction)) {
      const line = isBox(node) ? Line.within(node as Element, direction) : hasContent(node) && Line.at(before(node));
      if (line) return line;
    }
    return undefined;
  }

  /** The nearest line that is wholly before or after an element. */
  static beside(element: Node, direction: Direction): Line | undefined {
    for (let node: Node | null = element; node && node !== document.body; node = node.parentNode) {
      const line = Line.from(sibling(node, direction), direction);
      if (line) return line;
    }
    return undefined;
  }

  neighbour(direction: Direction): Line | undefined {
    return (
      Line.from(direction === "forward" ? this.next : this.previous, direction) ?? Line.beside(this.box, direction)
    );
  }

  get isEmpty(): boolean {
    return this.start === this.end;
  }

  /** Whether the line is all of its box. */
  get isAlone(): boolean {
    return !this.previous && !this.next;
  }

  /** Whether this is no line to type in, but only a place between blocks, or in an empty container. */
  get isBetweenBlocks(): boolean {
    return this.isEmpty && !(this.isAlone && this.box.matches(TEXT_BLOCKS));
  }

  /** Whether this is the empty text of a list item that has a list in it. */
  get isEmptyLabel(): boolean {
    return this.isEmpty && this.box.matches("li") && !this.previous && is(this.next, LISTS);
  }

  equals(other: Line): boolean {
    return this.box === other.box && this.previous === other.previous;
  }

  /** The offset past the collapsible white space at `offset`. */
  skipSpaces(offset: number, direction: Direction): number {
    if (this.keepsSpaces) return offset;
    const [step, look] = direction === "forward" ? [1, 0] : [-1, -1];
    let at = offset;
    while (this.text[at + look] && isBlank(this.text[at + look])) at += step;
    return at;
  }

  offsetOf(point: Point): number {
    const own = this.leaves.find(({ node }) => node === point.node && node instanceof Text);
    if (own) return own.start + point.offset;
    const place = rangeOf(point);
    return this.leaves.findLast(({ node }) => place.comparePoint(node, 0) < 0)?.end ?? 0;
  }

  /** The place at `offset`. Where two nodes meet, it is in the one on the given side. */
  pointAt(offset: number, side: Direction = "backward"): Point {
    const earlier = this.leaves.find(({ start, end }) => start < offset && offset <= end);
    const later = this.leaves.find(({ start, end }) => start <= offset && offset < end);
    const leaf = (side === "forward" ? (later ?? earlier) : (earlier ?? later)) ?? this.leaves[0];
    if (!leaf) return this.previous ? after(this.previous) : { node: this.box, offset: 0 };
    if (leaf.node instanceof Text) return { node: leaf.node, offset: offset - leaf.start };
    return offset === leaf.start ? before(leaf.node) : after(leaf.node);
  }

  get startPoint(): Point {
    return this.pointAt(this.isEmpty ? 0 : this.start, "forward");
  }

  get endPoint(): Point {
    return this.pointAt(this.isEmpty ? 0 : this.end);
  }

  range(from: number, to: number): Range {
    return from === to ? rangeOf(this.pointAt(from)) : rangeOf(this.pointAt(from, "forward"), this.pointAt(to));
  }

  /** What is shown of the line. */
  get content(): Range {
    return rangeOf(this.startPoint, this.endPoint);
  }
}

function leavesOf(node: ChildNode): ChildNode[] {
  if (isPassive(node)) return [];
  return node instanceof Text || is(node, ATOMS) ? [node] : Array.from(node.childNodes).flatMap(leavesOf);
}

/** The part of a line that a range covers. */
export interface Segment {
  line: Line;
  from: number;
  to: number;
}

/** The lines that a range touches, except one that it only reaches the start of. They are read on demand. */
export function* eachSegment(range: Range): Generator<Segment, undefined> {
  const first = Line.at(startOf(range));
  const last = Line.at(endOf(range));
  const from = first.offsetOf(startOf(range));
  const to = last.offsetOf(endOf(range));
  if (first.equals(last)) {
    yield { line: first, from, to };
    return;
  }
  if (!first.isBetweenBlocks) yield { line: first, from, to: first.text.length };
  const beyond = last.isBetweenBlocks ? last.neighbour("forward") : last;
  for (let line = first.neighbour("forward"); line && !beyond?.equals(line); line = line.neighbour("forward")) {
    yield { line, from: 0, to: line.text.length };
  }
  if (to > last.start) yield { line: last, from: 0, to };
}

export function segmentsOf(range: Range): Segment[] {
  return [...eachSegment(range)];
}

/** The text of a selected block. Any other selection is text already. */
export function textRange(range: Range): Range {
  const element = wrappedElement(range);
  const [first, last] = element?.matches(BLOCKS) ? [Line.within(element), Line.within(element, "backward")] : [];
  return first && last ? rangeOf(first.startPoint, last.endPoint) : range;
}
