/** Shows what a repair would do to the page, until it is taken back. */

import type { Operation, Path } from "../shared/protocol";
import type { Edits } from "./edits";
import { type GapPoint, locate, pointAt, select, selectionPoints } from "./gaps";
import { type Mark, Marks } from "./marks";
import type { Model } from "./model";
import type { Page } from "./page";
import { applyPatch } from "./patch";
import { restore } from "./read";
import type { Sent } from "./sync";

export class Preview {
  private readonly marks: Marks;
  private shown: { edited: Model; touched: Set<Node>; selection: GapPoint[] } | null = null;

  constructor(
    private readonly page: Page,
    private readonly edits: Edits,
  ) {
    this.marks = new Marks(page);
  }

  show(edit: Sent, ops: Operation[], reach: Path[]): void {
    const { page } = this;
    const edited = page.model.fork();
    edited.setAll(edit.shapes);
    const repaired = edited.fork();
    const selection = selectionPoints().map((point) => locate(page, point));
    const { touched } = this.edits.silently(() => applyPatch(page, repaired, ops, { edited: [], isOwn: false }));
    page.newScripts.clear();
    this.shown = { edited, touched, selection };
    const marked = (nodes: Iterable<Node>, kind: Mark["kind"]) =>
      [...new Set(nodes)].flatMap((over) => (over instanceof Element && over !== page.body ? [{ over, kind }] : []));
    const others = reach.map((path) => repaired.nodeAt(path));
    this.marks.show([...marked(edit.shapes.keys(), "edit"), ...marked(others, "reach")]);
  }

  end(): void {
    if (!this.shown) return;
    const { edited, touched, selection } = this.shown;
    this.shown = null;
    this.marks.show([]);
    if (!touched.size) return;
    this.edits.silently(() => restore(this.page, edited, touched));
    if (document.hasFocus()) select(selection.map((point) => pointAt(this.page, point)));
  }
}
