/** The frame's copy of the page's value, keyed by the DOM nodes that show it. */

import type { Path } from "../shared/protocol";

/** Texts are held as strings, since editing splits, joins and replaces text nodes freely. */
export type Child = ChildNode | string;

export interface Shape {
  /** As they stand in the DOM. */
  readonly attributes: ReadonlyMap<string, string>;
  /** In the model, one for each child in the value, so texts may be empty or adjacent. */
  readonly children: readonly Child[];
}

export type Shapes = ReadonlyMap<Node, Shape>;

export const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

export const isText = (child: Child | undefined): child is string => typeof child === "string";

export class Model {
  private readonly shapes = new WeakMap<Node, Shape>();
  private readonly parents = new WeakMap<Node, Node>();

  constructor(
    readonly root: Node,
    private readonly below?: Model,
  ) {}

  /** A copy that can be changed and thrown away. */
  fork(): Model {
    return new Model(this.root, this);
  }

  get(node: Node): Shape | undefined {
    return this.shapes.get(node) ?? this.below?.get(node);
  }

  set(node: Node, shape: Shape): void {
    if (shape.children !== this.get(node)?.children) {
      for (const child of shape.children) if (!isText(child)) this.parents.set(child, node);
    }
    this.shapes.set(node, shape);
  }

  setAll(shapes: Shapes): void {
    for (const [node, shape] of shapes) this.set(node, shape);
  }

  childrenOf(node: Node): readonly Child[] {
    return this.get(node)?.children ?? [];
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node) ?? this.below?.parentOf(node);
  }

  /** Null for a node that is not in the value, or no longer. */
  pathOf(node: Node): Path | null {
    const path: Path = [];
    for (let inner = node; inner !== this.root; ) {
      const parent = this.parentOf(inner);
      const index = parent ? this.childrenOf(parent).indexOf(inner as ChildNode) : -1;
      if (!parent || index < 0) return null;
      path.push(index);
      inner = parent;
    }
    return path.reverse();
  }

  /** The node at a path. For a text, that is its element. */
  nodeAt(path: Path): Node {
    let node = this.root;
    for (const index of path) {
      const child = this.childrenOf(node)[index];
      if (child === undefined || isText(child)) break;
      node = child;
    }
    return node;
  }

  textOf(child: Child): string {
    return isText(child)
      ? child
      : this.childrenOf(child)
          .map((inner) => this.textOf(inner))
          .join("");
  }
}

/** With no empty and no adjacent texts. */
export function joined(children: readonly Child[]): Child[] {
  const result: Child[] = [];
  for (const child of children) {
    if (isText(child) && isText(result.at(-1))) result[result.length - 1] += child;
    else if (child !== "") result.push(child);
  }
  return result;
}

export function isSameShape(a: Shape, b: Shape): boolean {
  if (a.attributes.size !== b.attributes.size) return false;
  for (const [name, value] of a.attributes) if (b.attributes.get(name) !== value) return false;
  const [left, right] = [joined(a.children), joined(b.children)];
  return left.length === right.length && left.every((child, index) => child === right[index]);
}

/** The indexes of the run of texts, perhaps none, around the range from `start` to `end`. */
export function widened(children: readonly Child[], start: number, end: number): [number, number] {
  while (isText(children[start - 1])) start--;
  while (isText(children[end])) end++;
  return [start, end];
}
