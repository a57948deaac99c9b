/** Applies the server's operations to a model and to the DOM, where the person may have typed on meanwhile. */

import type { Operation, Path } from "../shared/protocol";
import { changedSpan, mapOffset, rebased, type Span, spliced, toUnits } from "../shared/text";
import { isHandler, isUnprinted, showInControl, writeAttribute } from "./attributes";
import {
  caretOf,
  type GapPoint,
  type Point,
  pointAt,
  pointIn,
  replaceIn,
  replaceInGap,
  select,
  selectionPoints,
  textIn,
  textsAfter,
} from "./gaps";
import { type Child, isText, joined, type Model, NO_ATTRIBUTES, widened } from "./model";
import type { Page } from "./page";
import { refreshOperations } from "./refresh";

export interface Patched {
  touched: Set<Node>;
  /** Where each change ends. */
  spots: GapPoint[];
  /** Whether it met an unsynced edit at the same place. That edit stays on the screen. */
  hasClashed: boolean;
}

export interface Circumstances {
  /** The nodes with unsynced edits. */
  edited: Node[];
  /** Whether the patch answers the person's own edit. Then blanks at the caret stay, as the start of what follows. */
  isOwn: boolean;
}

type Of<Kind> = Extract<Operation, { op: Kind }>;

export function applyPatch(page: Page, model: Model, ops: Operation[], circumstances: Circumstances): Patched {
  // A menu in which the person has chosen again meanwhile goes on showing that choice.
  const menus = circumstances.edited.filter((node) => node instanceof HTMLSelectElement);
  const choices = menus.map((menu) => menu.selectedIndex);
  const patched = new Patcher(page, model, circumstances).apply(ops);
  for (const [index, menu] of menus.entries()) menu.selectedIndex = choices[index];
  if (model === page.model)
    new Patcher(page, model, circumstances).apply(refreshOperations(page, circumstances.edited));
  return patched;
}

/** Later children come first, so that the indexes of earlier ones hold. */
function byPlace(a: Operation, b: Operation): number {
  const place = (op: Operation) =>
    op.op === "text" ? [op.index, op.start] : [op.op === "children" ? op.start : 0, -1];
  const [first, second] = [place(a), place(b)];
  return second[0] - first[0] || second[1] - first[1];
}

/** A button marks its handler at each click. The patch takes off the marks that were counted, and later ones stay. */
function mergedHandler(before: string | null, ours: string | null, theirs: string | null): string | null {
  if (before === null || ours === null || theirs === null) return null;
  const span = rebased(changedSpan(before, theirs), changedSpan(before, ours));
  return span && spliced(ours, span);
}

function textsUnder(node: Node, page: Page): Text[] {
  if (page.isExtra(node)) return [];
  return node instanceof Text ? [node] : [...node.childNodes].flatMap((child) => textsUnder(child, page));
}

class Patcher implements Patched {
  readonly touched = new Set<Node>();
  readonly spots: GapPoint[] = [];
  hasClashed = false;
  private readonly children = new Map<Node, Child[]>();
  private readonly moved = new Map<string, ChildNode>();
  /** The selection, once the DOM can no longer carry it along. */
  private selection: Point[] | null = null;

  constructor(
    private readonly page: Page,
    private readonly model: Model,
    private readonly circumstances: Circumstances,
  ) {}

  apply(ops: Operation[]): Patched {
    const { model } = this;
    const steps = [...ops].sort(byPlace).map((op) => ({ op, node: model.nodeAt(op.path) }));
    const movers = ops.flatMap((op) => (op.op === "children" ? op.nodes : []));
    for (const node of movers) if (node && typeof node === "object" && "path" in node) this.lift(node.path);
    for (const { op, node } of steps) {
      this.touched.add(node);
      if (op.op === "attributes") this.attributes(node as Element, op);
      else if (op.op === "text") this.text(node, op);
      else this.splice(node, op);
      if (node instanceof HTMLScriptElement && model === this.page.model) this.page.noteScript(node);
    }
    for (const [node, children] of this.children) {
      model.set(node, { attributes: model.get(node)?.attributes ?? NO_ATTRIBUTES, children });
    }
    if (this.selection && document.hasFocus()) select(this.selection);
    return this;
  }

  private childrenOf(node: Node): Child[] {
    const children = this.children.get(node) ?? [...this.model.childrenOf(node)];
    this.children.set(node, children);
    return children;
  }

  /** A stand-in holds the place of a node that moves, until the splice that takes it out. */
  private lift(path: Path): void {
    const node = this.model.nodeAt(path) as ChildNode;
    const standIn = new Comment();
    const points = selectionPoints();
    if (points.some((point) => node.contains(point.node))) this.selection ??= points;
    this.childrenOf(this.model.nodeAt(path.slice(0, -1)))[path[path.length - 1]] = standIn;
    node.replaceWith(standIn);
    this.moved.set(String(path), node);
  }

  private attributes(element: Element, op: Of<"attributes">): void {
    const attributes = new Map(this.model.get(element)?.attributes);
    for (const [givenName, value] of op.attributes) {
      const [name] = this.page.disguise.put(element, givenName, null);
      const now = element.getAttribute(name);
      const before = attributes.get(name) ?? null;
      const isEdited = !isUnprinted(name) && now !== before;
      const [, text] = this.page.setAttribute(element, givenName, value);
      if (text === null || isUnprinted(name)) attributes.delete(name);
      else attributes.set(name, text);
      if (isEdited && now !== text) {
        const merged = isHandler(name) ? mergedHandler(before, now, text) : null;
        writeAttribute(element, name, merged ?? now);
        this.hasClashed ||= merged === null;
      } else showInControl(element, name, text);
    }
    this.model.set(element, { attributes, children: this.model.childrenOf(element) });
  }

  private text(parent: Node, op: Of<"text">): void {
    const children = this.childrenOf(parent);
    const own = String(children[op.index]);
    const span = { start: toUnits(own, op.start), end: toUnits(own, op.end), text: op.text };
    const [from, to] = widened(children, op.index, op.index);
    const lead = children.slice(from, op.index).join("").length;
    const inGap = { start: span.start + lead, end: span.end + lead, text: span.text };
    this.mergeText(parent, children[from - 1] as ChildNode, children.slice(from, to).join(""), inGap);
    children[op.index] = spliced(own, span);
  }

  private mergeText(parent: Node, anchor: ChildNode | undefined, before: string, theirs: Span): void {
    const after = anchor ?? null;
    if (this.page.locked.has(parent)) return;
    const isThere = !after || after.parentNode === parent;
    const now = textIn(textsAfter(this.page, parent, after));
    const caret = this.circumstances.isOwn || now !== before ? caretOf(this.page) : null;
    const offset = caret?.parent === parent && caret.after === after ? caret.offset : undefined;
    const ours = changedSpan(before, now, offset);
    const span = isThere ? rebased(theirs, ours) : null;
    if (!span) {
      this.hasClashed = true;
      return;
    }
    const { isOwn, edited } = this.circumstances;
    const isAtCaret = offset !== undefined && theirs.start <= offset && offset <= theirs.end;
    const isIndentation = !before.trim() && before.includes("\n");
    const dropsBlank = !isIndentation && !theirs.text && !before.slice(theirs.start, theirs.end).trim();
    if (isOwn && dropsBlank && (isAtCaret || edited.includes(parent))) return;
    replaceInGap(this.page, parent, after, span);
    this.spots.push({ parent, after, offset: span.start + span.text.length });
  }

  private splice(parent: Node, op: Of<"children">): void {
    const children = this.childrenOf(parent);
    const [from, to] = widened(children, op.start, op.end);
    const moved = (path: Path) => this.moved.get(String(path)) as ChildNode;
    const built = op.nodes.map((node) => this.page.build(node, parent, this.model, moved));
    const before = children.slice(from, to);
    const after = [...children.slice(from, op.start), ...built, ...children.slice(op.end, to)];
    const anchor = children[from - 1] as ChildNode | undefined;
    this.children.set(parent, [...children.slice(0, from), ...after, ...children.slice(to)]);
    if (before.every(isText) && after.every(isText)) {
      this.mergeText(parent, anchor, before.join(""), changedSpan(before.join(""), after.join("")));
      return;
    }
    const kept = before.filter((child) => !isText(child) && this.mustStay(child));
    const dropsOnlyKept = kept.length > 0 && before.every((child) => isText(child) || kept.includes(child));
    const readsTheSame = after.every(isText) && before.filter(isText).join("") === after.join("");
    if (dropsOnlyKept && (!built.length || readsTheSame)) return;
    const place = anchor?.parentNode === parent ? anchor : children.slice(0, from).findLast(isChildOf(parent));
    this.replace(parent, place ?? null, before, joined(after), kept);
  }

  private mustStay(node: ChildNode): boolean {
    const { edited, isOwn } = this.circumstances;
    const isEdited = edited.some((inner) => node.contains(inner));
    const isInUse = isEdited || node.contains(getSelection()?.focusNode ?? null);
    if (isOwn) return isInUse && !this.model.textOf(node).trim();
    this.hasClashed ||= isEdited;
    return isEdited;
  }

  /** What was typed into the old nodes meanwhile, and the selection, carry over by their offset in the text. */
  private replace(parent: Node, anchor: ChildNode | null, before: Child[], after: Child[], kept: Child[]): void {
    const { page, model } = this;
    const oldNodes: ChildNode[] = textsAfter(page, parent, anchor);
    for (const child of before.filter(isChildOf(parent))) {
      if (!kept.includes(child)) oldNodes.push(child);
      oldNodes.push(...textsAfter(page, parent, child));
    }
    const oldTexts = oldNodes.flatMap((node) => textsUnder(node, page));
    const points = this.selection ?? selectionPoints();
    const offsets = points.map((point) => offsetAmong(oldNodes, oldTexts, point));
    const wasOutside = points.map(({ node }) => node instanceof Text && node.parentNode === parent);

    const newNodes = after.map((child) => (isText(child) ? new Text(child) : child));
    // What was typed meanwhile needs a text to go into.
    if (oldTexts.length && !newNodes.some((node) => textsUnder(node, page).length)) newNodes.unshift(new Text());
    else if (wasOutside[1] && newNodes.at(-1) instanceof Element) newNodes.push(new Text());
    const fragment = new DocumentFragment();
    for (const node of newNodes) fragment.appendChild(node);
    parent.insertBefore(fragment, oldNodes[0] ?? (anchor ? anchor.nextSibling : parent.firstChild));
    for (const node of oldNodes) node.remove();

    const newTexts = newNodes.flatMap((node) => textsUnder(node, page));
    const was = before.map((child) => (kept.includes(child) ? "" : model.textOf(child))).join("");
    const now = textIn(oldTexts);
    const outside = wasOutside[1] ? parent : null;
    if (now !== was) this.carryOver(changedSpan(was, now), changedSpan(was, textIn(newTexts)), newTexts, outside);
    const change = changedSpan(now, textIn(newTexts));
    const last = newNodes.findLast((node) => node instanceof Element);
    const spot = last
      ? { parent: last, after: null, offset: 0 }
      : { parent, after: anchor, offset: change.start + change.text.length };
    this.spots.push(spot);
    if (offsets.every((offset) => offset === null)) return;
    const fallback = { node: parent, offset: anchor ? [...parent.childNodes].indexOf(anchor) + 1 : 0 };
    this.selection = offsets.map((offset, index) => {
      if (offset === null) return points[index];
      const point = pointIn(newTexts, mapOffset(offset, change)) ?? fallback;
      return wasOutside[index] ? behindElement(point, parent, page) : point;
    });
  }

  /** `outside` is the parent, if the typing was in its own text. */
  private carryOver(ours: Span, theirs: Span, texts: Text[], outside: Node | null): void {
    const end = mapOffset(ours.end, theirs);
    const isAtTheirEnd = ours.start === ours.end && ours.start === theirs.end;
    const start = isAtTheirEnd ? theirs.start + theirs.text.length : mapOffset(ours.start, theirs);
    const inside = ours.start === ours.end ? pointIn(texts, start) : null;
    const point = inside && outside && behindElement(inside, outside, this.page);
    if (point?.node instanceof Text) point.node.insertData(point.offset, ours.text);
    else replaceIn(texts, { start, end: Math.max(start, end), text: ours.text });
    for (const text of texts) if (text.parentNode) this.touched.add(text.parentNode);
  }
}

function isChildOf(parent: Node): (child: Child) => child is ChildNode {
  return (child): child is ChildNode => !isText(child) && child.parentNode === parent;
}

/** When typed text has become an element, as `*word*` may, typing goes on behind that and not inside it. */
function behindElement(point: Point, parent: Node, page: Page): Point {
  const element = [...parent.childNodes].find((child) => child instanceof Element && child.contains(point.node));
  const last = element && textsUnder(element, page).at(-1);
  if (!element || last !== point.node || point.offset < last.length) return point;
  return pointAt(page, { parent, after: element, offset: 0 });
}

/** How much of `texts` lies before a point, if it is inside one of `nodes`. */
function offsetAmong(nodes: Node[], texts: Text[], point: Point): number | null {
  if (!nodes.some((node) => node.contains(point.node))) return null;
  const range = new Range();
  range.setStart(point.node, point.offset);
  const earlier = texts.filter((text) => text !== point.node && range.comparePoint(text, 0) < 0);
  return textIn(earlier).length + (texts.includes(point.node as Text) ? point.offset : 0);
}
