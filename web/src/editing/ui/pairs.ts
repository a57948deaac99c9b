/** An editable list of names and values: an element's attributes, or its style properties. */

import { X } from "lucide";
import type { EditingHost } from "../../frame/host";
import { makeDraggable } from "./numbers";
import { h, iconButton, showValue, textInput } from "./widgets";

export interface PairSource {
  noun: string;
  read(element: Element): Map<string, string>;
  isName(name: string): boolean;
  /** Whether a value can be written at all. */
  accepts(name: string, value: string): boolean;
  set(element: Element, name: string, value: string): void;
  rename(element: Element, name: string, newName: string): void;
  remove(element: Element, name: string): void;
}

interface Row {
  element: HTMLElement;
  /** Empty until the row has been filled in. */
  key: string;
  name: HTMLInputElement;
  value: HTMLInputElement;
}

export class Pairs {
  readonly element = h("div", { class: "pairs" });
  private target!: Element;
  private rows: Row[] = [];

  constructor(
    private readonly source: PairSource,
    private readonly host: EditingHost,
    private readonly changed: () => void,
  ) {}

  /** Rows are kept, not rebuilt, so that the focus stays where it is. */
  update(target: Element): void {
    this.target = target;
    const pairs = this.source.read(target);
    for (const row of this.rows) if (row.key && !pairs.has(row.key)) row.element.remove();
    this.rows = this.rows.filter(({ element }) => element.parentNode);
    const blank = this.rows.find(({ key }) => !key) ?? this.addRow("", null);
    for (const [key, value] of pairs) {
      const row = this.rows.find((row) => row.key === key) ?? this.addRow(key, blank);
      showValue(row.name, key);
      showValue(row.value, value);
    }
    for (const row of this.rows) this.label(row);
  }

  private label({ element, key, name, value }: Row): void {
    const { noun } = this.source;
    element.classList.toggle("blank", !key);
    name.ariaLabel = key ? `Name of ${key}` : `New ${noun}`;
    value.ariaLabel = key ? `Value of ${key}` : `Value of the new ${noun}`;
    name.placeholder = key ? "" : `Add ${noun}`;
    value.placeholder = key ? "" : "value";
    (element.lastElementChild as HTMLElement).ariaLabel = `Remove ${key}`;
  }

  private addRow(key: string, before: Row | null): Row {
    const row: Row = { element: h("div", { class: "pair" }), key, name: textInput(""), value: textInput("") };
    const remove = iconButton(X, "Remove", () => this.change(() => this.source.remove(this.target, row.key)));
    row.element.append(row.name, row.value, remove);
    row.name.addEventListener("change", () => this.rename(row));
    row.value.addEventListener("change", () => this.assign(row));
    row.element.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      if (event.target === row.name) row.value.focus();
      else if (event.target === row.value && !row.key) this.assign(row);
    });
    const write = (value: string) => {
      if (row.key) this.source.set(this.target, row.key, value);
      this.changed();
    };
    makeDraggable({ input: row.value, name: () => row.key, write }, this.host);
    this.element.insertBefore(row.element, before?.element ?? null);
    this.rows.push(row);
    return row;
  }

  private change(change: () => void): void {
    this.host.command(change);
    this.changed();
  }

  private rename(row: Row): void {
    const [old, name] = [row.key, row.name.value.trim()];
    const isRefused = name !== "" && !this.source.isName(name);
    row.name.ariaInvalid = String(isRefused);
    if (isRefused || name === old) return;
    if (!old && row.value.value) this.assign(row);
    if (!old) return;
    if (name) this.claim(row, name);
    this.change(() => (name ? this.source.rename(this.target, old, name) : this.source.remove(this.target, old)));
  }

  private assign(row: Row): void {
    const [name, { value }] = [row.key || row.name.value.trim(), row.value];
    if (!this.source.isName(name)) return;
    const isAccepted = this.source.accepts(name, value);
    row.value.ariaInvalid = String(!isAccepted);
    if (!isAccepted) return;
    this.claim(row, name);
    this.change(() => this.source.set(this.target, name, value));
  }

  /** Makes this the one row of a name. */
  private claim(row: Row, name: string): void {
    for (const other of this.rows) if (other !== row && other.key === name) other.element.remove();
    row.key = name;
  }
}
