/** The boxes that show which element a command is about. */

import type { Cursor } from "../cursor";
import { cover, h, sheetOf } from "./widgets";

export class Outlines {
  private readonly current = h("div", { class: "outline", hidden: "" });
  private readonly preview = h("div", { class: "outline preview", hidden: "" });
  readonly elements = [this.current, this.preview];
  /** A selected element has an outline, and needs no highlight on its text. */
  readonly noHighlight = sheetOf("::selection { background: transparent }");

  constructor(private readonly cursor: Cursor) {
    this.noHighlight.disabled = true;
  }

  update(isStyling: boolean, pointedAt: Element | null): void {
    const { isWhole, element } = this.cursor;
    cover(this.current, element && (isWhole || isStyling) ? element.getBoundingClientRect() : null);
    cover(this.preview, pointedAt?.getBoundingClientRect() ?? null);
    this.current.classList.toggle("whole", isWhole);
    // A tint would falsify the colours that are being chosen.
    this.current.classList.toggle("tinted", !isStyling);
    // Switching a sheet restyles the whole page.
    if (this.noHighlight.disabled === isWhole) this.noHighlight.disabled = !isWhole;
  }
}
