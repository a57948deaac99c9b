/** A text in CodeMirror that follows one on the server, with the person's unsaved changes on top. */

import {
  Annotation,
  ChangeSet,
  EditorState,
  type Extension,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Edit, TextDraft } from "../../shared/protocol";
import { applyEdits, changesBetween, changesByWords, normalised, toChanges, toEdits } from "./offsets";

export const fromServer = Annotation.define<boolean>();

function overlap(ours: ChangeSet, theirs: ChangeSet): boolean {
  let isFound = false;
  theirs.iterChangedRanges((from, to) => {
    ours.iterChangedRanges((ourFrom, ourTo) => {
      isFound ||= (from < ourTo && ourFrom < to) || (from === ourFrom && to === ourTo);
    });
  });
  return isFound;
}

export class Buffer {
  state: EditorState;
  /** The view that shows it, if one does. */
  view: EditorView | null = null;
  /** Changes to `confirmed` that are on their way, and those made since. */
  private sent: ChangeSet | null = null;
  private unsent: ChangeSet;

  /** `confirmed` is the server's text, with its own line ends. */
  constructor(
    public confirmed: string,
    extensions: Extension,
  ) {
    this.state = EditorState.create({ doc: confirmed, extensions });
    this.unsent = ChangeSet.empty(this.state.doc.length);
  }

  get hasUnsent(): boolean {
    return !this.unsent.empty;
  }

  get isSynced(): boolean {
    return !this.hasUnsent && !this.sent;
  }

  get draft(): TextDraft | null {
    return this.isSynced ? null : { base: this.confirmed, text: this.state.doc.toString() };
  }

  /** Every transaction passes through here. Says whether the person changed the text. */
  take(transaction: Transaction): boolean {
    this.state = transaction.state;
    this.view?.update([transaction]);
    const isPersons = transaction.docChanged && !transaction.annotation(fromServer);
    if (isPersons) this.unsent = this.unsent.compose(transaction.changes);
    return isPersons;
  }

  dispatch(...specs: TransactionSpec[]): void {
    this.take(this.state.update(...specs));
  }

  /** The edits to send. They count as on their way until `confirm` or `takeBack`. */
  send(): Edit[] {
    this.takeBack();
    this.sent = this.unsent;
    this.unsent = ChangeSet.empty(this.sent.newLength);
    return toEdits(this.confirmed, this.sent);
  }

  confirm(): void {
    if (this.sent) this.confirmed = applyEdits(this.confirmed, toEdits(this.confirmed, this.sent));
    this.sent = null;
  }

  takeBack(): void {
    if (this.sent) this.unsent = this.sent.compose(this.unsent);
    this.sent = null;
  }

  /** The text as the server would have it after the changes that are on their way. */
  get sentText(): string {
    return this.sent ? applyEdits(this.confirmed, toEdits(this.confirmed, this.sent)) : this.confirmed;
  }

  /** Takes the server's edits in. Gives them as they changed the view, or null if they met the person's. */
  receive(edits: Edit[]): ChangeSet | null {
    const text = applyEdits(this.confirmed, edits);
    if (this.sent && text === this.sentText) {
      this.confirm();
      return ChangeSet.empty(this.state.doc.length);
    }
    this.takeBack();
    const theirs = toChanges(this.confirmed, edits);
    this.confirmed = text;
    if (this.hasUnsent && overlap(this.unsent, theirs)) {
      this.keepOurs(theirs);
      return this.hasUnsent ? null : ChangeSet.empty(this.state.doc.length);
    }
    const changes = theirs.map(this.unsent, true);
    this.unsent = this.unsent.map(theirs);
    this.dispatch({ changes, annotations: fromServer.of(true) });
    return changes;
  }

  /** Takes only those of their changes that leave the person's alone. */
  private keepOurs(theirs: ChangeSet): void {
    const harmless: ChangeSet[] = [];
    theirs.iterChanges((from, to, _from, _to, insert) => {
      const one = ChangeSet.of({ from, to, insert }, theirs.length);
      if (!overlap(this.unsent, one)) harmless.push(one);
    });
    this.dispatch({
      changes: ChangeSet.of(harmless, theirs.length).map(this.unsent),
      annotations: fromServer.of(true),
    });
    this.unsent = changesBetween(normalised(this.confirmed), this.state.doc.toString());
  }

  /** Makes the view read `text`, as if the person had typed it. */
  retype(text: string): void {
    this.dispatch({ changes: changesByWords(this.state.doc.toString(), text) });
  }

  revert(): void {
    const changes = changesBetween(this.state.doc.toString(), normalised(this.confirmed));
    this.dispatch({ changes, annotations: fromServer.of(true) });
    this.sent = null;
    this.unsent = ChangeSet.empty(this.state.doc.length);
  }
}
