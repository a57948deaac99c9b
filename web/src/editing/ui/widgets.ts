/** The small parts that the tools are made of. */

import { createElement, type IconNode } from "lucide";
import { spelled } from "../shortcuts";

type Attributes = Record<string, string>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function sheetOf(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

export function icon(shape: IconNode): SVGElement {
  return createElement(shape, { width: 16, height: 16, "stroke-width": 1.8, "aria-hidden": "true" });
}

export function button(
  attributes: Attributes,
  press: (() => void) | null,
  ...children: (Node | string)[]
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, ...children);
  if (press) element.addEventListener("click", press);
  return element;
}

export function iconButton(shape: IconNode, label: string, press: () => void, keys?: string): HTMLButtonElement {
  const element = button({ class: "icon" }, press, icon(shape));
  setLabel(element, label, keys);
  return element;
}

export function setLabel(element: HTMLElement, label: string, keys?: string): void {
  element.ariaLabel = label;
  element.title = keys ? `${label} (${spelled(keys)})` : label;
}

export function textInput(label: string, attributes: Attributes = {}): HTMLInputElement {
  return h("input", { "aria-label": label, spellcheck: "false", autocomplete: "off", ...attributes });
}

/** Shows a value in a field, unless the person is in the middle of typing another. */
export function showValue(input: HTMLInputElement, value: string): void {
  if (input.defaultValue === value && input.value !== value && input.matches(":focus")) return;
  input.defaultValue = value;
  if (input.value !== value) input.value = value;
  input.ariaInvalid = "false";
}

export function divider(): HTMLElement {
  return h("span", { class: "divider" });
}

export function hasFocus(element: Element): boolean {
  return element.contains((element.getRootNode() as ShadowRoot).activeElement);
}

export function visibleButtons(container: Element): HTMLButtonElement[] {
  return Array.from(container.querySelectorAll("button")).filter((one) => one.offsetParent && !one.disabled);
}

/** Lets two arrow keys move the focus among a container's buttons. */
export function moveFocusByArrows(container: HTMLElement, [back, forth] = ["ArrowLeft", "ArrowRight"]): void {
  container.addEventListener("keydown", (event) => {
    const step = event.key === forth ? 1 : event.key === back ? -1 : 0;
    if (!step || !(event.target instanceof HTMLButtonElement)) return;
    event.preventDefault();
    const buttons = visibleButtons(container);
    buttons.at((buttons.indexOf(event.target) + step) % buttons.length)?.focus();
  });
}

/** Positions an element over a rectangle of the window. */
export function cover(element: HTMLElement, rect: Pick<DOMRect, "x" | "y" | "width" | "height"> | null): void {
  element.hidden = !rect;
  if (rect) element.style.cssText = `left:${rect.x}px;top:${rect.y}px;width:${rect.width}px;height:${rect.height}px`;
}

export interface Drag {
  move(event: PointerEvent): void;
  /** `isDone` is false if the drag was given up with Escape. */
  end(isDone: boolean): void;
}

const DRAG_THRESHOLD = 4;

/** Follows the pointer from a press: a drag if it moves, else a click. */
export function trackDrag(press: PointerEvent, begin: () => Drag, click: () => void): void {
  const target = press.currentTarget as HTMLElement;
  const controller = new AbortController();
  const options = { signal: controller.signal, capture: true };
  let drag: Drag | undefined;
  const finish = (isDone: boolean) => {
    controller.abort();
    if (drag) drag.end(isDone);
    else if (isDone) click();
  };
  const move = (event: PointerEvent) => {
    if (Math.hypot(event.x - press.x, event.y - press.y) >= DRAG_THRESHOLD) drag ??= begin();
    drag?.move(event);
  };
  const giveUp = (event: KeyboardEvent) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    finish(false);
  };
  press.preventDefault();
  target.setPointerCapture(press.pointerId);
  addEventListener("pointermove", move, options);
  addEventListener("pointerup", () => finish(true), options);
  addEventListener("pointercancel", () => finish(false), options);
  addEventListener("keydown", giveUp, options);
}
