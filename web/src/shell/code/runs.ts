import type { Transaction } from "@codemirror/state";
import { newRun } from "../../shared/text";

/** Groups typing in a text into runs. A run is one undo step, and ends when the caret jumps or a line ends. */
export class Runs {
  current = newRun();
  private end = -1;

  note(transaction: Transaction): void {
    const isTyping = transaction.isUserEvent("input.type") || transaction.isUserEvent("delete");
    const before = transaction.startState.selection.main;
    if (!isTyping || !before.empty || before.head !== this.end) this.current = newRun();
    this.end = isTyping ? transaction.newSelection.main.head : -1;
  }
}
