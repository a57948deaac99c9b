import type { Applied, Preview } from "../shared/protocol";

/** A view of the output in which a person can make edits: the page, or its text. */
export interface Output {
  chosen(outcome: Applied): void;
  preview(preview: Preview): void;
  endPreview(): void;
  revert(): void;
  /** Sends unsynced edits now; with `again`, also one that has had its answer. Resolves to whether all are applied. */
  flush(again: boolean): Promise<boolean>;
  focus(): void;
}
