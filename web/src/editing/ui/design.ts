/** The panel's fields for the styles that people change most. */

import { TextAlignCenter, TextAlignEnd, TextAlignJustify, TextAlignStart } from "lucide";
import type { EditingHost, Gesture } from "../../frame/host";
import { withHexColours } from "../css/spelling";
import { ownStyle, setStyle } from "../elements/styles";
import { makeDraggable } from "./numbers";
import { h, iconButton, showValue, textInput } from "./widgets";

const FONTS = [
  "system-ui, sans-serif",
  "Helvetica, Arial, sans-serif",
  "Verdana, sans-serif",
  "Georgia, serif",
  "Palatino, serif",
  "ui-monospace, monospace",
];
const SIDES = ["top", "right", "bottom", "left"];
const ALIGNMENTS = [
  ["left", TextAlignStart, "Align left"],
  ["center", TextAlignCenter, "Centre"],
  ["right", TextAlignEnd, "Align right"],
  ["justify", TextAlignJustify, "Justify"],
] as const;

/** A colour as the browser's picker wants it. */
function pickable(colour: string): string {
  const context = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
  // The picker has no transparency, so the colour is laid over white.
  for (const layer of ["#fff", colour]) {
    context.fillStyle = layer;
    context.fillRect(0, 0, 1, 1);
  }
  return withHexColours(`rgb(${context.getImageData(0, 0, 1, 1).data.slice(0, 3).join(", ")})`);
}

/** A computed value as a person would write it, and as a start for dragging. */
function inherited(computed: CSSStyleDeclaration, property: string): string {
  const value = computed.getPropertyValue(property);
  if (property === "line-height")
    return (Number.parseFloat(value) / Number.parseFloat(computed.fontSize) || 1.2).toFixed(1);
  if (property === "letter-spacing" && value === "normal") return "0px";
  if (property === "border" && value.startsWith("0px none")) return "0px solid";
  if (value === "rgba(0, 0, 0, 0)") return "none";
  return withHexColours(value).replace(/\d+\.\d+(?=px)/g, (number) => String(Math.round(Number(number))));
}

export class Design {
  readonly element: HTMLElement;
  private target!: Element;
  private readonly updates: ((computed: CSSStyleDeclaration) => void)[] = [];

  constructor(
    private readonly host: EditingHost,
    private readonly changed: () => void,
  ) {
    this.element = h(
      "div",
      { class: "design" },
      this.font(),
      this.number("Size", "font-size"),
      this.number("Weight", "font-weight"),
      this.number("Line height", "line-height"),
      this.alignment(),
      this.number("Spacing", "letter-spacing"),
      this.colour("Colour", "color"),
      this.colour("Background", "background-color"),
      field("Border", "wide", this.numberInput("Border", "border")),
      this.number("Corners", "border-radius"),
      this.number("Width", "width"),
      this.sides("Margin", "margin"),
      this.sides("Padding", "padding"),
    );
  }

  update(target: Element): void {
    this.target = target;
    const computed = getComputedStyle(target);
    for (const update of this.updates) update(computed);
  }

  private set(property: string, value: string): void {
    setStyle(this.target, property, value);
    this.changed();
  }

  /** A field that shows the element's own value, or faintly the one that it has from elsewhere. */
  private input(label: string, property: string): HTMLInputElement {
    const input = textInput(label);
    input.addEventListener("change", () => {
      const typed = input.value.trim();
      const spellings = [typed, `${typed}px`, `#${typed}`];
      const value = typed && spellings.find((one) => CSS.supports(property, one.replace(/!important$/, "")));
      input.ariaInvalid = String(value === undefined);
      if (value === undefined) return;
      input.value = value;
      this.host.command(() => this.set(property, value));
    });
    this.updates.push((computed) => {
      showValue(input, ownStyle(this.target, property));
      input.placeholder = inherited(computed, property);
    });
    return input;
  }

  private numberInput(name: string, property: string, label?: HTMLElement): HTMLInputElement {
    const input = this.input(name, property);
    makeDraggable({ input, name: () => property, write: (value) => this.set(property, value) }, this.host, label);
    return input;
  }

  private number(name: string, property: string): HTMLElement {
    const label = h("span", { class: "draggable" }, name);
    return h("div", { class: "field" }, label, this.numberInput(name, property, label));
  }

  private sides(name: string, property: string): HTMLElement {
    const side = (side: string) =>
      h(
        "span",
        { class: `side ${side}`, title: `${name} ${side}` },
        this.numberInput(`${name} ${side}`, `${property}-${side}`),
      );
    return field(name, "widest", h("div", { class: "group" }, ...SIDES.map(side)));
  }

  private font(): HTMLElement {
    const input = this.input("Font", "font-family");
    input.setAttribute("list", "fonts");
    const fonts = h("datalist", { id: "fonts" }, ...FONTS.map((value) => h("option", { value })));
    return field("Font", "wide", input, fonts);
  }

  private colour(name: string, property: string): HTMLElement {
    const picker = h("input", { type: "color", "aria-label": `Pick the ${name.toLowerCase()}` });
    let gesture: Gesture | null = null;
    picker.addEventListener("input", () => {
      gesture ??= this.host.live();
      gesture.step(() => this.set(property, picker.value));
    });
    for (const type of ["change", "blur"]) {
      picker.addEventListener(type, () => {
        gesture?.end();
        gesture = null;
      });
    }
    this.updates.push((computed) => {
      if (!gesture) picker.value = pickable(computed.getPropertyValue(property));
    });
    return field(name, "wide", h("div", { class: "group colour" }, picker, this.input(name, property)));
  }

  private alignment(): HTMLElement {
    const buttons = ALIGNMENTS.map(([value, shape, label]) => {
      const isOn = () => ownStyle(this.target, "text-align") === value;
      const control = iconButton(shape, label, () =>
        this.host.command(() => this.set("text-align", isOn() ? "" : value)),
      );
      this.updates.push(() => control.setAttribute("aria-pressed", String(isOn())));
      return control;
    });
    return field("Alignment", "wide", h("div", { class: "group" }, ...buttons));
  }
}

function field(name: string, width: "wide" | "widest", ...controls: HTMLElement[]): HTMLElement {
  return h("div", { class: `field ${width}` }, h("span", {}, name), ...controls);
}
