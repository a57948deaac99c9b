/** Bold, italic, code and links. */

import { unitsOf } from "../dom/characters";
import { closest, hasContent } from "../dom/kinds";
import { eachSegment, Line, type Segment, segmentsOf } from "../dom/line";
import { after, before, endOf, type Point, rangeOf, select, startOf } from "../dom/points";
import { adjacent, create, cut, mergeIfAlike, unwrap, wrap } from "../dom/tree";

export type Mark = "strong" | "em" | "code" | "a";

const SPELLINGS: Record<Mark, string> = { strong: "strong,b", em: "em,i", code: "code", a: "a" };

export function markAround(node: Node, mark: Mark): HTMLElement | null {
  return closest(node, SPELLINGS[mark]);
}

function trimmed({ line, from, to }: Segment): Segment {
  return { line, from: line.skipSpaces(from, "forward"), to: line.skipSpaces(to, "backward") };
}

function nodesOf({ line, from, to }: Segment): ChildNode[] {
  return line.leaves.filter(({ start, end }) => start < to && end > from && start < end).map(({ node }) => node);
}

export function hasMark(range: Range, mark: Mark): boolean {
  if (range.collapsed) return markAround(range.startContainer, mark) !== null;
  let isAny = false;
  for (const segment of eachSegment(range)) {
    const nodes = nodesOf(trimmed(segment)).filter(hasContent);
    if (!nodes.every((node) => markAround(node, mark))) return false;
    isAny ||= nodes.length > 0;
  }
  return isAny;
}

/** Splits the texts at both ends of a segment, and gives the nodes between. */
function isolate(segment: Segment): ChildNode[] {
  const nodes = nodesOf(segment);
  const end = segment.line.pointAt(segment.to);
  const start = segment.line.pointAt(segment.from, "forward");
  if (end.node instanceof Text && end.offset < end.node.length) end.node.splitText(end.offset);
  if (start.node instanceof Text && start.offset > 0) nodes[0] = start.node.splitText(start.offset);
  return nodes;
}

function edge(node: ChildNode, side: "start" | "end"): Point {
  if (node instanceof Text) return { node, offset: side === "start" ? 0 : node.length };
  return side === "start" ? before(node) : after(node);
}

function selectNodes(nodes: ChildNode[]): void {
  const last = nodes.at(-1);
  if (last) select(edge(nodes[0], "start"), edge(last, "end"));
}

/** Marks a range, and selects what was marked. */
export function addMark(range: Range, mark: Mark, attributes: Record<string, string> = {}): void {
  const runs = segmentsOf(range)
    .map(trimmed)
    .filter(({ from, to }) => from < to)
    .map(isolate);
  for (const nodes of runs) {
    strip(nodes, mark);
    for (const group of groupsOf(nodes, mark)) {
      const wrapper = wrap(group, create(mark));
      for (const [name, value] of Object.entries(attributes)) wrapper.setAttribute(name, value);
      mergeIfAlike(wrapper, adjacent(wrapper, "forward"));
      mergeIfAlike(adjacent(wrapper, "backward"), wrapper);
    }
  }
  selectNodes(runs.flat());
}

/** The runs of siblings that hold just these nodes. */
function groupsOf(nodes: ChildNode[], mark: Mark): ChildNode[][] {
  const covered = () => rangeOf(before(nodes[0]), after(nodes.at(-1) as ChildNode));
  let parent = covered().commonAncestorContainer as Element;
  // Markdown has no emphasis inside code.
  if (parent.matches("code:not(pre > *)")) parent = parent.parentElement as Element;
  // One link is better than two, but splitting is more than any other mark needs.
  if (mark === "a") cutAround(nodes, parent);
  const inside = new Set<Node>(nodes);
  const isCovered = (node: Node): boolean =>
    inside.has(node) || (node.hasChildNodes() ? Array.from(node.childNodes).every(isCovered) : !node.textContent);
  const groups: ChildNode[][] = [];
  for (const node of nodes) {
    let top = node;
    while (top.parentElement && top.parentElement !== parent && isCovered(top.parentElement)) top = top.parentElement;
    const group = groups.at(-1);
    const last = group?.at(-1);
    if (last === top) continue;
    if (group && last && adjacent(last, "forward") === top) group.push(top);
    else groups.push([top]);
  }
  return groups;
}

function cutAround(nodes: ChildNode[], ancestor: Node): void {
  cut(after(nodes.at(-1) as ChildNode), ancestor);
  cut(before(nodes[0]), ancestor);
}

function strip(nodes: ChildNode[], mark: Mark): void {
  for (const node of nodes) {
    for (let marked = markAround(node, mark); marked; marked = markAround(node, mark)) {
      const holder = marked;
      cutAround(
        nodes.filter((other) => holder.contains(other)),
        holder.parentNode as Node,
      );
      unwrap(markAround(node, mark) as Element);
    }
  }
}

/** Takes a mark off a range, and selects that. */
export function removeMark(range: Range, mark: Mark): void {
  const runs = segmentsOf(range)
    .filter(({ from, to }) => from < to)
    .map(isolate);
  for (const nodes of runs) {
    // A space that is left at the edge of emphasis is of no use, and Markdown cannot say it.
    const line = Line.at(before(nodes[0]));
    const from = line.offsetOf(edge(nodes[0], "start"));
    const to = line.offsetOf(edge(nodes.at(-1) as ChildNode, "end"));
    const widened = isolate({ line, from: line.skipSpaces(from, "backward"), to: line.skipSpaces(to, "forward") });
    strip(widened, mark);
  }
  selectNodes(runs.flat());
}

/** The word that the caret is inside of. At a word's edge there is none. */
export function wordAround(caret: Point): Range | null {
  const line = Line.at(caret);
  const offset = line.offsetOf(caret);
  const word = unitsOf(line.text, "word").containing(offset);
  return word?.isWordLike && word.index < offset ? line.range(word.index, word.index + word.segment.length) : null;
}

/** Toggles a mark on a range, and leaves the same text selected, or the caret at `caret`. */
export function toggleMark(range: Range, mark: Mark, caret?: Point): void {
  const line = Line.at(caret ?? startOf(range));
  const offset = caret && line.offsetOf(caret);
  if (hasMark(range, mark)) removeMark(range, mark);
  else addMark(range, mark);
  const marked = getSelection()?.getRangeAt(0);
  if (offset !== undefined && marked) select(Line.at(endOf(marked)).pointAt(offset));
}
