/** What the side panel and the frame tell each other, over the channel that they share with the editor. */

import type { Path } from "./protocol";

/** A node of the page. Of a text, the code points from `start` to `end`. */
export type Outline = [path: Path, start: number, end: number];

export interface LiveToFrame {
  outline(revision: number, outlines: Outline[]): void;
}

export interface LiveToShell {
  /** The person asks where this node, or this character of a text, comes from. */
  trace(revision: number, path: Path, offset: number): void;
}
