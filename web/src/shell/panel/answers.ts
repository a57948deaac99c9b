/** What leo/server/exploring.py answers. */

import type { Problem } from "../../shared/protocol";

export type Span = [file: string, start: number, end: number];

/** An expression in one call. */
export interface Handle {
  call: string[];
  steps: number[];
}

/** A part of a value. It can be retyped if `text` is the `whole` of it. */
export interface Cell {
  text: string;
  kind: "string" | "number" | "boolean" | "other";
  path: (string | number)[];
  whole: boolean;
}

export interface ValueView {
  kind: "page" | "table" | "numbers" | "parts" | "single";
  whole: Cell;
  summary: string;
  size: number;
  rows: { label: string; cells: (Cell | null)[] }[];
  columns?: string[];
  points?: number[];
  range?: [string, string];
  html?: string;
}

export interface Stage {
  title: string;
  result: string;
  span: Span;
  current: boolean;
}

export interface Calls {
  of: string;
  titles: string[];
  index: number;
  more: boolean;
}

export interface Preview {
  title: string;
  span: Span;
  doc: string;
  ran: boolean;
  stages: Stage[];
  calls?: Calls;
  handle?: Handle;
  view?: ValueView;
  delayed?: [kind: "code" | "known" | "needed", text: string][];
  needs?: string[];
  error?: string;
}

export interface Row {
  kind: "call" | "variable" | "branch" | "constant" | "more";
  key: string;
  title?: string;
  span?: Span | null;
  cell?: Cell;
  digest?: number;
  handle?: Handle | null;
  arguments?: string[];
  unfolds?: boolean;
  rows?: Row[];
  role?: "argument" | "captured" | "local";
  taken?: string;
}

export interface Tree {
  root: string[];
  row: Row;
  caller: { call: string[]; title: string } | null;
}

export type Retyped =
  | { outcome: "applied" }
  | { outcome: "offered"; repairs: { summary: string; exact: boolean }[] }
  | ({ outcome: "refused" } & Problem);
