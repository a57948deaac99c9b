/** Shows that a text is frozen when the caret or the pointer reaches it, before anything is typed. */

import type { Path } from "../shared/protocol";
import { locate, type Point, selectionPoints, textAt, textsAfter } from "./gaps";
import { Marks } from "./marks";
import type { Page } from "./page";

const HOVER_MS = 60;

export class Frozen {
  private known = new WeakMap<Node, boolean>();
  private readonly marks: Marks;
  private shown: Node | null = null;
  private timer: number | undefined;

  constructor(
    private readonly page: Page,
    private readonly ask: (path: Path) => Promise<boolean>,
  ) {
    this.marks = new Marks(page);
    document.addEventListener("selectionchange", () => this.soon(() => selectionPoints()[1]));
    addEventListener("pointermove", (event) => this.soon(() => pointUnder(event) ?? selectionPoints()[1]));
  }

  /** The program has changed, so what was known no longer holds. */
  forget(): void {
    this.known = new WeakMap();
    this.shown = null;
    this.marks.show([]);
  }

  private soon(find: () => Point | undefined): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.look(find()), HOVER_MS);
  }

  private async look(point: Point | undefined): Promise<void> {
    const node = point?.node instanceof Text ? point.node : null;
    this.shown = node;
    if (!point || !node) return this.marks.show([]);
    const { parent, after, offset } = locate(this.page, point);
    if (!this.known.has(node)) {
      const { known } = this;
      known.set(node, false);
      const path = textAt(this.page, { parent, after, offset })?.path ?? null;
      known.set(node, path !== null && (await this.ask(path)));
    }
    if (this.shown !== node) return;
    const marks = (this.known.get(node) ? textsAfter(this.page, parent, after) : []).map((text, index) => {
      const over = new Range();
      over.selectNodeContents(text);
      return { over, kind: "frozen" as const, label: index ? undefined : "Frozen" };
    });
    this.marks.show(marks);
  }
}

function pointUnder({ clientX, clientY, target }: PointerEvent): Point | undefined {
  const position = document.caretPositionFromPoint?.(clientX, clientY);
  const isOnIt = position && position.offsetNode.parentNode === target;
  return isOnIt ? { node: position.offsetNode, offset: position.offset } : undefined;
}
