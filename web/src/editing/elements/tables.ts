/** Rows and cells. */

import type { EditingHost } from "../../frame/host";
import { CELLS, closest, isBlankText } from "../dom/kinds";
import { create, emptyCopy, insertBeside } from "../dom/tree";
import { Template } from "./template";

export type Cell = HTMLTableCellElement;

export function cellAround(node: Node): Cell | null {
  return closest(node, CELLS) as Cell | null;
}

export function rowAround(node: Node): HTMLTableRowElement | null {
  return closest(node, "tr") as HTMLTableRowElement | null;
}

export function nextRow(row: HTMLTableRowElement): HTMLTableRowElement | undefined {
  return row.closest("table")?.rows[row.rowIndex + 1];
}

export function cellBelow(cell: Cell): Cell | undefined {
  const cells = nextRow(cell.parentElement as HTMLTableRowElement)?.cells;
  return cells?.[Math.min(cell.cellIndex, cells.length - 1)];
}

function isHeader(row: HTMLTableRowElement): boolean {
  return row.parentElement?.localName === "thead" || Array.from(row.cells).every((cell) => cell.localName === "th");
}

/** Adds an empty row below this one. Below a header, it is like the first row of the body. */
export function addRow(row: HTMLTableRowElement, host: EditingHost): HTMLElement {
  const below = isHeader(row) ? nextRow(row) : undefined;
  const model = below ?? row;
  const added = (host.kind === "leo" && !isHeader(model) && Template.of(model)?.blank()) || emptyRow(model);
  if (below) insertBeside(below, added, "backward");
  else if (row.parentElement?.localName === "thead") insertBeside(row.parentElement, create("tbody", added), "forward");
  else insertBeside(row, added, "forward");
  return added;
}

function emptyRow(model: HTMLTableRowElement): HTMLElement {
  const row = emptyCopy(model);
  for (const child of model.childNodes) {
    if (isBlankText(child)) row.append(child.cloneNode());
    if (!(child instanceof HTMLTableCellElement)) continue;
    const cell = row.appendChild(create(isHeader(model) ? "td" : child.localName));
    const isKept = (name: string) => !["id", "rowspan", "scope"].includes(name);
    for (const { name, value } of child.attributes) if (isKept(name)) cell.setAttribute(name, value);
  }
  return row;
}

export function newTable(columns: number, rows: number): HTMLElement {
  const row = (tag: string) => create("tr", ...Array.from({ length: columns }, () => create(tag)));
  return create("table", create("thead", row("th")), create("tbody", ...Array.from({ length: rows }, () => row("td"))));
}
