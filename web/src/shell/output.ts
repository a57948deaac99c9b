import type { Box, Hold } from "../shared/bridge";
import type { Applied, Outcome, Preview } from "../shared/protocol";

/** A view of the output in which a person can make edits: the page, or its text. */
export interface Output {
  answered(outcome: Outcome): void;
  chosen(outcome: Applied): void;
  preview(preview: Preview): void;
  endPreview(): void;
  revert(): void;
  /** Sends unsynced edits now; with `again`, also one that has had its answer. Resolves to whether all are applied. */
  flush(again: boolean): Promise<boolean>;
  focus(): void;
}

/** Where a view sends its edits. */
export interface OutputListener {
  changed(isUnsynced: boolean): void;
  /** `fields` say what was changed, and on which revision. */
  edit(fields: object, hold: Hold): void;
  cancel(): void;
  /** The place of the edit, in the window. */
  anchor(line: Box, block: Box): void;
}
