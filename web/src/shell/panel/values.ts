/** Draws a value: HTML rendered, records as a table, numbers with a plot, a colour as a swatch. */

import { element } from "../dom";
import type { Cell, Handle, ValueView } from "./answers";
import { type Cells, swatch } from "./cells";

const SVG = "http://www.w3.org/2000/svg";
const PLOT_HEIGHT = 100;

function plot(points: number[], [lowest, highest]: [string, string]): HTMLElement {
  const [low, high] = [Math.min(0, ...points), Math.max(0, ...points)];
  const y = (value: number) => (PLOT_HEIGHT * (high - value)) / (high - low || 1);
  const bars = points.map((value, index) => `M${index + 0.1} ${y(0) + 0.5}V${y(value) - 0.5}h0.8V${y(0) + 0.5}z`);
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", `0 -1 ${Math.max(points.length, 8)} ${PLOT_HEIGHT + 2}`);
  svg.setAttribute("preserveAspectRatio", "none");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", bars.join(""));
  return element("figure", { className: "plot" }, svg, element("figcaption", {}, `From ${lowest} to ${highest}`));
}

/** The frame has no origin and runs no scripts. */
function rendering(html: string): HTMLElement {
  const frame = element("iframe", { title: "The value, rendered" });
  frame.setAttribute("sandbox", "");
  frame.srcdoc = html;
  return element("div", { className: "rendering" }, frame);
}

function grid({ rows, columns }: ValueView, draw: (cell: Cell, label: string, key: string) => Node): HTMLElement {
  const heads = columns?.map((name) => element("th", { scope: "col" }, name));
  const lines = rows.map(({ label, cells }) => {
    const data = cells.map((cell, index) => {
      const name = columns ? `${columns[index] || `Column ${index + 1}`}, row ${label}` : label || "Text";
      return element("td", {}, cell && element("div", {}, swatch(cell), draw(cell, name, cell.path.join())));
    });
    return element("tr", {}, element("th", { scope: "row" }, label), ...data);
  });
  const head = columns?.some(Boolean) && element("thead", {}, element("tr", {}, element("td"), ...(heads ?? [])));
  const table = element("table", {}, head, element("tbody", {}, ...lines));
  return element("div", { className: "grid", tabIndex: 0, role: "group", ariaLabel: "Parts of the value" }, table);
}

export function drawValue(view: ValueView, handle: Handle | undefined, cells: Cells): (Node | false | undefined)[] {
  const { kind, whole, rows, points, range, html, size } = view;
  const draw = (cell: Cell, label: string, key = label) => cells.draw(cell, handle, label, key);
  if (kind === "single") return [element("div", { className: "single" }, swatch(whole), draw(whole, "Value"))];
  const isSmall = whole.whole && handle && kind !== "page" && kind !== "table";
  return [
    html !== undefined && rendering(html),
    points && range && plot(points, range),
    isSmall && element("div", { className: "whole" }, draw(whole, "Value")),
    rows.length > 0 && grid(view, draw),
    size > rows.length &&
      element("p", { className: "note" }, `The first ${rows.length} of ${size.toLocaleString("en")}.`),
  ];
}
