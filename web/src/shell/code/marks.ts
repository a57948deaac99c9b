/** Marks in the code: what a repair would change, and what has just changed. */

import { type ChangeSet, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { element } from "../dom";

const LONGEST_REMOVED = 160;

/** The new text stands in the line, and the old one is only drawn, so that the code reads as it would. */
class Replacement extends WidgetType {
  constructor(
    private readonly removed: string,
    private readonly added: string,
  ) {
    super();
  }

  toDOM(): HTMLElement {
    const removed = element("del");
    const isLong = this.removed.length > LONGEST_REMOVED;
    removed.dataset.text = isLong ? `${this.removed.slice(0, LONGEST_REMOVED)}…` : this.removed;
    const added = this.added && element("ins", {}, this.added);
    return element("span", { className: "cm-preview" }, this.removed && removed, added);
  }
}

const setMarks = StateEffect.define<DecorationSet>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, transaction) =>
    transaction.effects.find((effect) => effect.is(setMarks))?.value ??
    (transaction.docChanged ? Decoration.none : value),
  provide: (field) => EditorView.decorations.from(field),
});

export const noMarks = setMarks.of(Decoration.none);

export function previewMarks(changes: ChangeSet, doc: { sliceString(from: number, to: number): string }) {
  const ranges: Range<Decoration>[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) => {
    const widget = new Replacement(doc.sliceString(from, to), inserted.toString());
    ranges.push((from < to ? Decoration.replace({ widget }) : Decoration.widget({ widget })).range(from, to));
  });
  return setMarks.of(Decoration.set(ranges, true));
}

export function changeMarks(changes: ChangeSet) {
  const ranges: Range<Decoration>[] = [];
  changes.iterChangedRanges((_from, _to, from, to) => {
    if (from < to) ranges.push(Decoration.mark({ class: "cm-changed" }).range(from, to));
  });
  return setMarks.of(Decoration.set(ranges));
}

/** Where the first change starts before, and ends after. */
export function firstChange(changes: ChangeSet): { before: number; after: number } | null {
  let first: { before: number; after: number } | null = null;
  changes.iterChangedRanges((before, _to, _from, after) => {
    first ??= { before, after };
  });
  return first;
}
