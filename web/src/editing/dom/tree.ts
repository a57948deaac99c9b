/** Changes to the tree. They move nodes and never copy them, since a node that is moved keeps its expression. */

import { BLOCKS, FRAMES, hasContent, ISLANDS, is, isBlankText, MERGING, TRANSIENT } from "./kinds";
import { type Direction, sibling } from "./line";
import { before, type Point } from "./points";

export function create(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** An element like this one, with nothing in it. */
export function emptyCopy(element: Element): HTMLElement {
  const copy = element.cloneNode(false) as HTMLElement;
  copy.removeAttribute("id");
  return copy;
}

export function unwrap(element: Element): void {
  element.replaceWith(...element.childNodes);
}

export function wrap(nodes: ChildNode[], wrapper: HTMLElement): HTMLElement {
  nodes[0].before(wrapper);
  wrapper.append(...nodes);
  return wrapper;
}

export function retag(element: Element, tag: string): HTMLElement {
  if (element.localName === tag) return element as HTMLElement;
  const replacement = create(tag);
  for (const attribute of element.attributes) replacement.setAttributeNode(attribute.cloneNode() as Attr);
  replacement.append(...element.childNodes);
  element.replaceWith(replacement);
  return replacement;
}

/** `first` and all its later siblings. */
export function nodesFrom(first: ChildNode | null): ChildNode[] {
  const nodes = [];
  for (let node = first; node; node = node.nextSibling) nodes.push(node);
  return nodes;
}

/** The next sibling that is not an empty text. */
export function adjacent(node: Node, direction: Direction): ChildNode | null {
  const next = sibling(node, direction);
  return next instanceof Text && next.length === 0 ? adjacent(next, direction) : next;
}

/**
 * Splits whatever lies between a point and one of its ancestors, but makes no empty half.
 * Gives the ancestor's first child after the cut.
 */
export function cut(point: Point, ancestor: Node): ChildNode | null {
  const { node, offset } = point;
  let parent = (node instanceof Text ? node.parentNode : node) as Element;
  let next: ChildNode | null = node.childNodes[offset] ?? null;
  if (node instanceof Text) next = offset === node.length ? node.nextSibling : offset ? node.splitText(offset) : node;
  for (; parent !== ancestor; parent = parent.parentElement as Element) {
    const rest = nodesFrom(next);
    const kept = Array.from(parent.childNodes).slice(0, parent.childNodes.length - rest.length);
    const counts = (child: Node) =>
      parent.matches(BLOCKS) ? !isBlankText(child) : !(child instanceof Text) || child.length > 0;
    if (!rest.some(counts)) next = parent.nextSibling;
    else if (!kept.some(counts)) next = parent;
    else next = splitOff(parent, rest);
  }
  return next;
}

/** Moves an element's last children into a copy of it, which follows it. */
export function splitOff(element: Element, children: ChildNode[]): HTMLElement {
  const second = emptyCopy(element);
  const closing = element.matches(FRAMES) && isBlankText(element.lastChild) ? element.lastChild?.textContent : null;
  const opening = closing && isBlankText(element.lastChild) && children[0]?.previousSibling;
  if (opening && isBlankText(opening)) second.append(opening);
  second.append(...children);
  if (closing) element.append(closing);
  if (element.matches(BLOCKS)) insertBeside(element, second, "forward");
  else element.after(second);
  return second;
}

/** Splits the list or quote around `child`, and puts the child between the halves. */
export function liftOut(child: Element): void {
  const parent = child.parentElement as Element;
  const next = child.nextElementSibling;
  if (!child.previousElementSibling) {
    moveBeside(parent, child, "backward");
  } else {
    remove(child);
    if (next) cut(before(next), parent.parentNode as Node);
    insertBeside(parent, child, "forward");
  }
  if (!parent.firstElementChild && !hasContent(parent)) remove(parent);
}

/** The white space that sets an element apart from its siblings in the source, if there is any. */
function gapOf(element: Element): Text | null {
  const sides = (["backward", "forward"] as const).map((direction) => {
    const gap = adjacent(element, direction);
    const beyond = gap && adjacent(gap, direction);
    return { gap, isBlank: isBlankText(gap), separates: isBlankText(gap) && is(beyond, "*") };
  });
  // Generated items touch one another, and the white space around them is the template's.
  if (sides.some(({ gap }) => is(gap, element.localName))) return null;
  const side =
    sides.find(({ separates }) => separates) ?? sides.find(({ isBlank }) => isBlank && element.matches(BLOCKS));
  return (side?.gap as Text | undefined) ?? null;
}

/** Inserts an element, laid out in the source like the one beside it. */
export function insertBeside(neighbour: Element, element: Element, side: Direction): void {
  putBeside(neighbour, element, side, gapOf(neighbour)?.data);
}

function putBeside(neighbour: Element, element: Element, side: Direction, gap?: Text | string | null): void {
  const nodes = gap ? [gap, element] : [element];
  if (side === "forward") neighbour.after(...nodes);
  else neighbour.before(...nodes.reverse());
}

/** Removes an element with its line of the source. */
export function remove(element: Element): void {
  gapOf(element)?.remove();
  element.remove();
}

export function moveBeside(neighbour: Element, element: Element, side: Direction): void {
  if (element.parentNode === neighbour.parentNode) {
    putBeside(neighbour, element, side, gapOf(element));
  } else {
    remove(element);
    insertBeside(neighbour, element, side);
  }
}

/** Removes an element if nothing is left in it, and so its ancestors. A cell stays. */
export function prune(element: Element): void {
  const isKept = (child: Element) => !child.matches(TRANSIENT) && child.matches(`${BLOCKS},style,script`);
  if (element.matches(`body,${ISLANDS}`) || hasContent(element) || Array.from(element.children).some(isKept)) return;
  const parent = element.parentElement;
  remove(element);
  if (parent) prune(parent);
}

/** Joins `second` to the element before it, if the two differ in nothing but their content. */
export function mergeIfAlike(first: Node | null, second: Node | null): void {
  if (!(first instanceof Element && second instanceof Element)) return;
  if (!emptyCopy(first).isEqualNode(second.cloneNode(false))) return;
  if (first.matches(FRAMES) && isBlankText(first.lastChild)) first.lastChild?.remove();
  const seam = [first.lastChild, second.firstChild] as const;
  first.append(...second.childNodes);
  if (second.matches(BLOCKS)) remove(second);
  else second.remove();
  if (is(seam[0], MERGING)) mergeIfAlike(...seam);
}
