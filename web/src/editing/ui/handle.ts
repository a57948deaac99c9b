/** The grip beside the element under the pointer. A click selects the element, and a drag moves it. */

import { GripVertical } from "lucide";
import type { Commands } from "../commands";
import type { Direction } from "../dom/line";
import { selectElement } from "../dom/points";
import { moveBeside } from "../dom/tree";
import { fitsBeside, siblingOf, unitAround } from "../elements/arranging";
import { visibleHeight } from "./scrolling";
import { cover, type Drag, h, icon, trackDrag } from "./widgets";

const [WIDEST, NARROWEST, HEIGHT] = [18, 8, 22];
/** Room for a list item's bullet. */
const MARKER = 22;
/** Within this distance of the window's edge, a drag scrolls. */
const EDGE = 32;

interface Place {
  neighbour: Element;
  side: Direction;
  line: DOMRect;
}

export class Handle {
  readonly grip = h("div", { class: "grip", title: "Drag to move, click to select", hidden: "" }, icon(GripVertical));
  readonly dropLine = h("div", { class: "drop-line", hidden: "" });
  private hovered: Element | null = null;
  private isDragging = false;

  constructor(private readonly commands: Commands) {
    document.addEventListener("pointermove", (event) => this.hover(event));
    document.addEventListener("keydown", () => this.show(null));
    document.addEventListener("pointerout", ({ relatedTarget }) => relatedTarget || this.show(null));
    this.grip.addEventListener("pointerdown", (event) => {
      const element = this.target;
      if (element && event.button === 0)
        trackDrag(
          event,
          () => this.drag(element),
          () => commands.cursor.select(element),
        );
    });
  }

  /** A selected element keeps the grip while the pointer is on it or on nothing. */
  private get target(): Element | null {
    const { isWhole, subject } = this.commands.cursor;
    const selected = isWhole ? subject : null;
    const { hovered } = this;
    return selected && (!hovered || selected.contains(hovered) || hovered.contains(selected)) ? selected : hovered;
  }

  update(): void {
    const element = this.target;
    const rect = element?.isConnected ? element.getBoundingClientRect() : null;
    this.grip.hidden = !rect;
    if (!element || !rect) return;
    const style = getComputedStyle(element);
    const right = rect.left - (style.display === "list-item" && style.listStyleType !== "none" ? MARKER : 2);
    const width = Math.min(WIDEST, Math.max(NARROWEST, right));
    const lineHeight = Number.parseFloat(style.lineHeight) || 1.2 * Number.parseFloat(style.fontSize);
    const top = element.matches("tr,hr") ? rect.height / 2 : Number.parseFloat(style.paddingTop) + lineHeight / 2;
    cover(this.grip, { x: Math.max(0, right - width), y: rect.top + top - HEIGHT / 2, width, height: HEIGHT });
  }

  private show(element: Element | null): void {
    if (element === this.hovered || this.isDragging) return;
    this.hovered = element;
    this.update();
  }

  private hover(event: PointerEvent): void {
    const target = event.target as Element;
    if (event.composedPath().includes(this.grip)) return;
    const unit = this.commands.host.root.contains(target) && !event.buttons ? unitAround(target) : null;
    const rect = this.hovered?.getBoundingClientRect();
    // On its way to the grip the pointer crosses the element's container.
    const isOnItsWay = rect && event.y >= rect.top && event.y <= rect.bottom && event.x < rect.left + 1;
    if (isOnItsWay && !event.buttons && (!unit || unit.contains(this.hovered))) return;
    this.show(unit && (siblingOf(unit, "forward") || siblingOf(unit, "backward")) ? unit : null);
  }

  private drag(element: Element): Drag {
    const { commands } = this;
    let place: Place | null = null;
    let pointer: PointerEvent;
    const aim = () => {
      place = placeAt(element, pointer.x, pointer.y);
      cover(this.dropLine, place?.line ?? null);
    };
    const scrolling = setInterval(() => {
      const beyond = Math.min(0, pointer.y - EDGE) + Math.max(0, pointer.y - visibleHeight() + EDGE);
      if (beyond === 0) return;
      scrollBy({ top: beyond / 2, behavior: "instant" });
      aim();
    }, 16);
    commands.cursor.select(element);
    this.isDragging = true;
    this.grip.classList.add("dragging");
    return {
      move: (event) => {
        pointer = event;
        aim();
      },
      end: (isDone) => {
        clearInterval(scrolling);
        cover(this.dropLine, null);
        this.isDragging = false;
        this.grip.classList.remove("dragging");
        this.show(null);
        if (!isDone || !place) return;
        const { neighbour, side } = place;
        commands.run(() => {
          moveBeside(neighbour, element, side);
          selectElement(element);
        });
      },
    };
  }
}

/** Where a dragged element would go. Null where it would stay, or does not fit. */
function placeAt(element: Element, x: number, y: number): Place | null {
  const own = element.getBoundingClientRect();
  // The grip is beside the element, so a drag straight down never enters its neighbours.
  const under = [x, x < own.left ? own.left + 2 : own.right - 2].flatMap((at) => document.elementsFromPoint(at, y));
  if (under.includes(element)) return null;
  const fitting = under.filter((other) => fitsBeside(element, other) && !other.contains(element));
  const inner = fitting.find((other) => other.parentNode === element.parentNode) ?? fitting[0];
  const neighbour = inner ?? nearestSibling(element, x, y);
  if (!neighbour || neighbour === element) return null;
  const rect = neighbour.getBoundingClientRect();
  const other = (siblingOf(neighbour, "forward") ?? siblingOf(neighbour, "backward"))?.getBoundingClientRect();
  const isAcross = other !== undefined && other.top < rect.bottom - 2 && other.bottom > rect.top + 2;
  const isAfter = isAcross ? x > rect.left + rect.width / 2 : y > rect.top + rect.height / 2;
  const side = isAfter ? "forward" : "backward";
  if (siblingOf(neighbour, side) === element) return null;
  const line = isAcross
    ? new DOMRect((isAfter ? rect.right : rect.left) - 1, rect.top, 2, rect.height)
    : new DOMRect(rect.left, (isAfter ? rect.bottom : rect.top) - 1, rect.width, 2);
  return { neighbour, side, line };
}

function nearestSibling(element: Element, x: number, y: number): Element | undefined {
  const distance = (other: Element) => {
    const { left, right, top, bottom, height } = other.getBoundingClientRect();
    return height ? Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom)) : Number.MAX_VALUE;
  };
  const siblings = Array.from(element.parentElement?.children ?? []);
  const distances = siblings.map(distance);
  return siblings[distances.indexOf(distances.reduce((least, next) => Math.min(least, next)))];
}
