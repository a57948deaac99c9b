/** Between the page and its code: Alt+click asks for a piece's origin, and the code's cursor outlines its pieces. */

import type { Bridge } from "../shared/bridge";
import type { LiveToFrame, LiveToShell, Outline } from "../shared/live";
import { toPoints, toUnits } from "../shared/text";
import type { Frame } from "./frame";
import { locate, type Point, pointIn, textAt, textsAfter } from "./gaps";
import { Marks } from "./marks";
import { isText } from "./model";
import type { Page } from "./page";

export function installTracing(frame: Frame): void {
  const { page, sync } = frame;
  const shell = frame.shell as unknown as Bridge<LiveToShell, LiveToFrame>;
  let marks: Marks | undefined;

  shell.on({
    outline: (revision, outlines) => {
      const isCurrent = revision === sync.revision && !sync.isUnsynced;
      const found = isCurrent ? outlines.flatMap((outline) => covered(page, outline) ?? []) : [];
      if (found.length) marks ??= new Marks(page);
      marks?.show(found.map((over) => ({ over, kind: "made" })));
    },
  });
  addEventListener("beforeinput", () => marks?.show([]), true);

  const pointed = (event: MouseEvent) => {
    const target = event.target as Element;
    if (!event.altKey || !event.isTrusted || event.button || !frame.root.contains(target)) return;
    // Neither the page's own handlers nor the caret hear of this click.
    event.stopImmediatePropagation();
    if (event.type !== "pointerdown") event.preventDefault();
    if (event.type !== "click") return;
    const point = characterUnder(event);
    const text = point && textAt(page, locate(page, { node: point.node, offset: point.offset + 1 }));
    const path = text?.path ?? pathAround(page, target);
    if (path) shell.tell("trace", sync.revision, path, text ? toPoints(text.text, text.offset) - 1 : 0);
  };
  for (const type of ["pointerdown", "mousedown", "mouseup", "click"] as const) addEventListener(type, pointed, true);
}

function pathAround(page: Page, element: Element | null): number[] | null {
  return element && (page.model.pathOf(element) ?? pathAround(page, element.parentElement));
}

/** The browser gives the nearest place for a caret, which may be on either side of the character, or far from any. */
function characterUnder({ clientX: x, clientY: y }: MouseEvent): Point | undefined {
  const { offsetNode: node, offset = 0 } = document.caretPositionFromPoint?.(x, y) ?? {};
  if (!(node instanceof Text)) return undefined;
  const isUnder = (at: number) => {
    const range = new Range();
    range.setStart(node, at);
    range.setEnd(node, at + 1);
    const boxes = [...range.getClientRects()];
    return boxes.some(({ left, right, top, bottom }) => left - 1 <= x && x <= right + 1 && top <= y && y <= bottom);
  };
  const at = [offset, offset - 1].find((each) => each >= 0 && each < node.length && isUnder(each));
  return at === undefined ? undefined : { node, offset: at };
}

function covered(page: Page, [path, start, end]: Outline): Element | Range | null {
  const parent = page.model.nodeAt(path.slice(0, -1));
  const children = page.model.childrenOf(parent);
  let index = path.at(-1) ?? 0;
  const child = children[index];
  if (!isText(child)) return child instanceof Element ? child : null;
  let before = 0;
  for (; isText(children[index - 1]); index--) before += String(children[index - 1]).length;
  const texts = textsAfter(page, parent, (children[index - 1] as ChildNode | undefined) ?? null);
  const [from, to] = [start, end].map((points) => pointIn(texts, before + toUnits(child, points)));
  if (!from || !to) return null;
  const range = new Range();
  range.setStart(from.node, from.offset);
  range.setEnd(to.node, to.offset);
  return range;
}
