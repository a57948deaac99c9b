/** Turns the difference between edited nodes and the model into operations. */

import { keepSpelling } from "../editing/css/declarations";
import type { Operation, Path, WireNode } from "../shared/protocol";
import { changedSpan, type Span, toPoints } from "../shared/text";
import type { GapPoint } from "./gaps";
import { type Child, isText, type Shape, type Shapes, widened } from "./model";
import type { Page } from "./page";

export interface Description {
  ops: Operation[];
  /** What the model holds once the server has applied them. */
  shapes: Map<Node, Shape>;
}

/** `caret` tells which of two equal letters or words was typed or deleted. */
export function describe(page: Page, edits: Shapes, caret: GapPoint | null): Description {
  const describer = new Describer(page, edits, caret);
  for (const [node, shape] of edits) describer.node(node, shape);
  return describer;
}

class Describer implements Description {
  readonly ops: Operation[] = [];
  readonly shapes = new Map<Node, Shape>();

  constructor(
    private readonly page: Page,
    private readonly edits: Shapes,
    private readonly caret: GapPoint | null,
  ) {}

  node(node: Node, shape: Shape): void {
    const path = this.page.model.pathOf(node);
    const old = this.page.model.get(node);
    if (!path || !old) return;
    const attributes = this.attributes(node, path, old, shape);
    this.shapes.set(node, { attributes, children: this.children(node, path, old.children, shape.children) });
  }

  private attributes(node: Node, path: Path, old: Shape, now: Shape): Shape["attributes"] {
    const attributes: [string, unknown][] = [];
    for (const name of new Set([...old.attributes.keys(), ...now.attributes.keys()])) {
      const before = old.attributes.get(name) ?? null;
      let text = now.attributes.get(name) ?? null;
      if (name === "style" && before && text && text !== before) text = keepSpelling(before, text);
      const isEditors = name === "contenteditable" && node === this.page.body;
      const isEmptyStyle = name === "style" && before === null && !text;
      if (text !== before && !isEditors && !isEmptyStyle) attributes.push(this.page.disguise.take(name, text));
    }
    if (attributes.length) this.ops.push({ op: "attributes", path, attributes });
    return now.attributes;
  }

  private children(parent: Node, path: Path, old: readonly Child[], now: readonly Child[]): Child[] {
    const parts: (readonly Child[])[] = [];
    let [from, nowFrom] = [0, 0];
    for (const [to, nowTo] of [...staying(old, now), [old.length, now.length]]) {
      const [before, after] = [old.slice(from, to), now.slice(nowFrom, nowTo)];
      if (before.every(isText) && after.every(isText)) {
        const isHere = this.caret?.parent === parent && this.caret.after === (old[from - 1] ?? null);
        parts.push(this.text(path, from, before, after.join(""), isHere ? this.caret?.offset : undefined));
      } else parts.push(this.splice(path, from, before, after));
      parts.push(old.slice(to, to + 1));
      [from, nowFrom] = [to + 1, nowTo + 1];
    }
    return parts.flat();
  }

  private text(path: Path, index: number, texts: string[], now: string, caret?: number): string[] {
    const before = texts.join("");
    if (before === now) return texts;
    const span = changedSpan(before, now, caret);
    const [start, end] = [toPoints(before, span.start), toPoints(before, span.end)];
    this.ops.push({ op: "text", path, index, start, end, text: span.text });
    return texts.length ? sharedOut(texts, span) : [now];
  }

  private splice(path: Path, index: number, old: Child[], now: Child[]): Child[] {
    const isSameText = (a: Child[], b: Child[]) => a.join("") === b.join("");
    const [lead, nowLead] = [widened(old, 0, 0)[1], widened(now, 0, 0)[1]];
    const [head, nowHead] = isSameText(old.slice(0, lead), now.slice(0, nowLead)) ? [lead, nowLead] : [0, 0];
    const trail = Math.max(head, widened(old, old.length, old.length)[0]);
    const nowTrail = Math.max(nowHead, widened(now, now.length, now.length)[0]);
    const keepsTrail = isSameText(old.slice(trail), now.slice(nowTrail));
    const end = keepsTrail ? trail : old.length;
    const added = now.slice(nowHead, keepsTrail ? nowTrail : now.length);
    const nodes = added.map((child) => this.wire(child));
    this.ops.push({ op: "children", path, start: index + head, end: index + end, nodes });
    return [...old.slice(0, head), ...added, ...old.slice(end)];
  }

  private wire(child: Child): WireNode {
    if (isText(child)) return ["TEXT", child];
    const path = this.page.model.pathOf(child);
    if (path) return { path };
    const shape = this.edits.get(child) ?? this.page.model.get(child) ?? { attributes: new Map(), children: [] };
    this.shapes.set(child, shape);
    if (!(child instanceof Element)) return ["COMMENT", child.nodeValue ?? ""];
    const attributes = [...shape.attributes].map(([name, text]) => this.page.disguise.take(name, text));
    return [child.localName, attributes, shape.children.map((inner) => this.wire(inner))];
  }
}

/** Adjacent texts after an edit to all of them as one. The server shares it out in the same way. */
function sharedOut(texts: string[], span: Span): string[] {
  let { start, end, text } = span;
  return texts.map((own) => {
    const isHit = end >= 0 && (start < own.length || end === own.length);
    const result = isHit ? own.slice(0, Math.max(start, 0)) + text + own.slice(end) : own;
    if (isHit) text = "";
    start -= own.length;
    end -= own.length;
    return result;
  });
}

/** The most nodes that have kept their order, as pairs of an old and a new index. */
function staying(old: readonly Child[], now: readonly Child[]): [number, number][] {
  interface Link {
    pair: [number, number];
    previous: Link | undefined;
  }
  const indexes = new Map(old.map((child, index) => [child, index]));
  const ends: Link[] = [];
  now.forEach((child, nowIndex) => {
    const index = isText(child) ? undefined : indexes.get(child);
    if (index === undefined) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle].pair[0] < index) low = middle + 1;
      else high = middle;
    }
    ends[low] = { pair: [index, nowIndex], previous: ends[low - 1] };
  });
  const pairs: [number, number][] = [];
  for (let link = ends.at(-1); link; link = link.previous) pairs.push(link.pair);
  return pairs.reverse();
}
