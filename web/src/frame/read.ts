/** Reads what the DOM holds now, and puts it back to what a model says. */

import { changedSpan } from "../shared/text";
import { readAttributes, showInControl, writeAttribute } from "./attributes";
import { locate, pointAt, replaceInGap, select, selectionPoints, textIn, textsAfter } from "./gaps";
import { type Child, isText, joined, type Model, NO_ATTRIBUTES, type Shape } from "./model";
import type { Page } from "./page";

export function readShape(page: Page, node: Node): Shape {
  const known = page.model.get(node);
  const hasAttributes = node instanceof Element && node !== page.model.root;
  const attributes = hasAttributes ? readAttributes(node) : (known?.attributes ?? NO_ATTRIBUTES);
  if (known && page.locked.has(node)) return { attributes, children: known.children };
  const found: Child[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!page.isExtra(child) && !holdsLineOpen(page, child)) found.push(child instanceof Text ? child.data : child);
  }
  const children = joined(found);
  if (known) putBackDisplaced(page, node, joined(known.children), children);
  return { attributes, children };
}

function holdsLineOpen(page: Page, node: ChildNode): boolean {
  if (node.nodeName !== "BR" || node.nextSibling || page.model.get(node)) return false;
  return !node.previousSibling || node.previousSibling.nodeName === "BR";
}

/** A child whose going is no edit still has its place in the value. */
function putBackDisplaced(page: Page, parent: Node, known: Child[], children: Child[]): void {
  known.forEach((child, index) => {
    if (isText(child) || (child.parentNode === parent && !page.foreign.has(child))) return;
    if (!page.displaced.has(child) && !page.isLeftOut(child)) return;
    const before = known[index - 1];
    const lead = isText(before) ? before : "";
    const at = children.indexOf(known[index - (lead ? 2 : 1)]) + 1;
    const gap = children[at];
    if (isText(gap)) children.splice(at, 1, ...joined([gap.slice(0, lead.length), child, gap.slice(lead.length)]));
    else children.splice(at, 0, child);
  });
}

/** Makes these nodes what `model` says, and keeps the selection. */
export function restore(page: Page, model: Model, nodes: Iterable<Node>): void {
  const selection = selectionPoints().map((point) => locate(page, point));
  const known = [...nodes].flatMap((node) => {
    const path = model.pathOf(node);
    return path ? [{ node, depth: path.length }] : [];
  });
  for (const { node } of known.sort((a, b) => a.depth - b.depth)) restoreNode(page, model, node);
  if (document.hasFocus()) select(selection.map((point) => pointAt(page, point)));
}

function restoreNode(page: Page, model: Model, node: Node): void {
  const shape = model.get(node);
  if (!shape || !(node instanceof Element)) return;
  if (node !== model.root) restoreAttributes(node, shape.attributes);
  if (page.locked.has(node)) return;
  const children = joined(shape.children);
  const wanted = new Set(children.filter((child) => !isText(child) && !page.displaced.has(child)) as ChildNode[]);
  const isChild = (child: ChildNode) => !(child instanceof Text) && (wanted.has(child) || !page.isExtra(child));
  for (const child of [...node.childNodes]) if (isChild(child) && !wanted.has(child)) child.remove();
  let next = node.firstChild;
  for (const child of wanted) {
    while (next && !isChild(next)) next = next.nextSibling;
    if (next === child) next = next.nextSibling;
    else {
      node.insertBefore(child, next);
      restoreSubtree(page, model, child);
    }
  }
  const texts = new Map<ChildNode | null, string>([[null, ""]]);
  let after: ChildNode | null = null;
  for (const child of children) {
    if (isText(child)) texts.set(after, texts.get(after) + child);
    else if (wanted.has(child)) {
      after = child;
      texts.set(after, "");
    }
  }
  for (const [gap, text] of texts) {
    const now = textIn(textsAfter(page, node, gap));
    if (now !== text) replaceInGap(page, node, gap, changedSpan(now, text));
  }
}

/** What happened to a node while it was out of the page went unseen. */
function restoreSubtree(page: Page, model: Model, node: Node): void {
  restoreNode(page, model, node);
  for (const child of model.childrenOf(node)) if (!isText(child)) restoreSubtree(page, model, child);
}

function restoreAttributes(element: Element, wanted: ReadonlyMap<string, string>): void {
  const now = readAttributes(element);
  for (const name of new Set([...now.keys(), ...wanted.keys()])) {
    if (now.get(name) === wanted.get(name)) continue;
    writeAttribute(element, name, wanted.get(name) ?? null);
    showInControl(element, name, wanted.get(name) ?? null);
  }
}
