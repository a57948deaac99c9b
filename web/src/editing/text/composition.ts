/**
 * An input method cannot be stopped or imitated, so the browser does the typing. As it does, it rewrites the white
 * space nearby. When the composition is over, that is undone and the finished text typed our way.
 */

import { Line } from "../dom/line";
import { inText, rangeOf, select, selectedRange, startOf, type TextPoint } from "../dom/points";
import { removePlaceholder, updatePlaceholder } from "./placeholder";
import type { Typing } from "./typing";

/** The children or the text of each node in a subtree. */
type Snapshot = Map<Node, ChildNode[] | string>;

function snapshotOf(node: Node, snapshot: Snapshot = new Map()): Snapshot {
  snapshot.set(node, node instanceof CharacterData ? node.data : Array.from(node.childNodes));
  for (const child of node.childNodes) snapshotOf(child, snapshot);
  return snapshot;
}

function restore(snapshot: Snapshot): void {
  for (const [node, content] of snapshot) {
    if (typeof content === "string") {
      if (node.nodeValue !== content) node.nodeValue = content;
    } else if (
      content.length !== node.childNodes.length ||
      content.some((child, at) => child !== node.childNodes[at])
    ) {
      (node as Element).replaceChildren(...content);
    }
  }
}

/** The line as it was when the composition began. */
interface Start {
  box: Element;
  snapshot: Snapshot;
  text: string;
  caret: TextPoint;
  parent: Node | null;
  offset: number;
}

export class Composition {
  private started: Start | null = null;
  /** Phone keyboards reopen a finished word. This is the word that the composition began with. */
  private reopened: { from: number; to: number } | null = null;

  constructor(private readonly typing: Typing) {}

  get isOpen(): boolean {
    return this.started !== null;
  }

  start(range: Range): void {
    const replaces = !range.collapsed;
    const caret = replaces ? this.typing.clear(range) : inText(this.typing.settle(startOf(range)));
    if (replaces) select(caret);
    updatePlaceholder();
    const line = Line.at(caret);
    const { box, text } = line;
    this.started = {
      box,
      snapshot: snapshotOf(box),
      text,
      caret,
      parent: caret.node.parentNode,
      offset: line.offsetOf(caret),
    };
    this.reopened = null;
  }

  /** Notes what the first change of a composition replaces. */
  update(target: StaticRange | undefined): void {
    if (!this.started || this.reopened) return;
    const { offset } = this.started;
    const length =
      target?.startContainer === target?.endContainer && target ? target.endOffset - target.startOffset : 0;
    const from = target && length > 0 ? Line.at(startOf(target)).offsetOf(startOf(target)) : offset;
    this.reopened = { from, to: from + length };
  }

  end(composed: string): void {
    const { started, reopened } = this;
    this.started = null;
    const range = selectedRange();
    if (!started || !reopened || !range || !started.box.isConnected) return;
    const { from, to } = reopened;
    // The next composition may follow at once, so touch nothing unless it is wrong.
    const wanted = started.text.slice(0, from) + composed + started.text.slice(to);
    const isInPlace = range.startContainer.parentNode === started.parent;
    if (isInPlace && Line.at(startOf(range)).text === wanted && !this.typing.hasPendingMarks) return;
    restore(started.snapshot);
    removePlaceholder();
    const replaced = from < to ? Line.at(started.caret).range(from, to) : rangeOf(started.caret);
    select(started.caret);
    this.typing.remember();
    this.typing.insert(replaced, composed);
  }
}
