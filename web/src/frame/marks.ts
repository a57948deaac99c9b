/** Boxes drawn over the page. They follow it as it scrolls, and change nothing in it. */

import css from "./marks.css";
import type { Page } from "./page";

const LABEL_HEIGHT = 20;

export interface Mark {
  over: Element | Range;
  kind: "edit" | "reach" | "frozen" | "made";
  label?: string;
}

export class Marks {
  private readonly layer: ShadowRoot;
  private marks: Mark[] = [];

  constructor(page: Page) {
    this.layer = page.createLayer();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    this.layer.adoptedStyleSheets = [sheet];
    for (const type of ["scroll", "resize"]) addEventListener(type, () => this.marks.length && this.draw(), true);
  }

  show(marks: Mark[]): void {
    if (!marks.length && !this.marks.length) return;
    this.marks = marks;
    this.draw();
  }

  private draw(): void {
    const boxes = this.marks.flatMap(({ over, kind, label }) =>
      [...over.getClientRects()].map(({ left, top, width, height }, index) => {
        const box = document.createElement("div");
        box.className = top < LABEL_HEIGHT ? `${kind} low` : kind;
        if (label && index === 0) box.dataset.label = label;
        box.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
        return box;
      }),
    );
    this.layer.replaceChildren(...boxes);
  }
}
