/** What travels over the socket. leo/server/ defines it. Offsets count code points. */

export type Path = number[];
export type Edit = [start: number, end: number, text: string];
export type PageKind = "leo" | "html" | "markdown";
export type View = "page" | "html" | "value";

/** A node as the Leo value that it is, or an old node that has moved. A program may put anything in its place. */
export type WireNode = unknown[] | { path: Path };

export type Operation =
  | { op: "text"; path: Path; index: number; start: number; end: number; text: string }
  | { op: "attributes"; path: Path; attributes: [string, unknown][] }
  | { op: "children"; path: Path; start: number; end: number; nodes: WireNode[] };

export interface Patch {
  revision: number;
  ops: Operation[];
}

export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Problem {
  reason: string;
  place: Place | null;
  stack?: string[];
}

export interface Repair {
  caption: string;
  summary: string;
  exact: boolean;
  local: boolean;
  others: number;
  warning: string | null;
}

/** An edit of the page comes back with `ops`, and one of a text view with `edits`. */
export type Applied = { outcome: "applied"; revision: number; others: number; ops?: Operation[]; edits?: Edit[] };

export type Outcome =
  | Applied
  | { outcome: "offered"; repairs: Repair[] }
  | ({ outcome: "refused" | "waiting" | "unsaved" } & Problem)
  | { outcome: "stale" | "cancelled" };

export interface Preview {
  sources: Record<string, Edit[]>;
  ops?: Operation[];
  reach?: Path[];
  edits?: Edit[];
}

export interface Status {
  errors: Problem[];
  missing: string[];
  delay: number | null;
  /** In milliseconds, how often each `Time` value that the page reads moves on. */
  periods?: number[];
  /** The default style of a Markdown page that has no layout. */
  style: string;
}

/**
 * Why an edit must wait for the person's word: a script may have made it, the same place was changed elsewhere,
 * or it was in the menu already before it was brought back.
 */
export type Hold = "script" | "clash" | "choice" | null;

/** An unsynced text, and the server's text that it was made from. */
export interface TextDraft {
  base: string;
  text: string;
  hold?: Hold;
}

/** Edits of the page, and the saved texts behind the page that they were made on. */
export interface PageDraft {
  files: Record<string, string>;
  ops: Operation[];
  hold?: Hold;
}

/** All that a tab has not saved: in the code, in the page, and in a view of text. */
export interface Draft {
  version: 1;
  page: string;
  view: View;
  code: Record<string, TextDraft>;
  output: PageDraft | null;
  text: TextDraft | null;
}

/** The draft of a tab that is no longer open. */
export interface LeftDraft {
  id: string;
  page: string;
  time: number;
}

/** What the server sends unasked, by its `type`. */
export interface Pushed {
  /** Comes first: the size of the largest message, and what to say of a larger one. */
  limit: { bytes: number; reason: string };
  opened: { project: string; folder: boolean; page: string | null; kind: PageKind; key: string };
  pages: { pages: string[] };
  file: { file: string; version: number; text: string };
  source: { file: string; version: number; edits: Edit[] };
  closed: { files: string[] };
  status: Status;
  page: { revision: number; nodes: WireNode[] | null };
  patch: Patch;
  replay: { ops: Operation[] };
  resumed: Patch & { landed: boolean };
  output: { revision: number; edits: Edit[] };
  asset: { file: string };
  error: Problem;
}
