/** The place in the code that the panel is about. It stays put when a repair brings another file to the front. */

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { pointsAt, positionAt } from "../code/offsets";
import type { CodePane } from "../code/pane";
import { preferences } from "../preferences";
import type { Span } from "./answers";

const LONGEST_MARKED = 80;

const setMark = StateEffect.define<DecorationSet>();
const mark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, changes }) => effects.find((effect) => effect.is(setMark))?.value ?? value.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export interface Range {
  file: string;
  start: number;
  end: number;
}

export class Cursor {
  private file = "";
  private marked = "";

  constructor(
    private readonly code: CodePane,
    onMove: () => void,
  ) {
    code.extensions.push((file) => [
      mark,
      EditorView.updateListener.of(({ selectionSet, focusChanged, view }) => {
        if (!selectionSet && !(focusChanged && view.hasFocus && file !== this.file)) return;
        this.file = file;
        onMove();
      }),
    ]);
  }

  /** Saves first, so that the offsets count in the text that the server has. Null if it cannot have that text. */
  async range(): Promise<Range | null> {
    await this.code.save();
    const source = this.code.sources.get(this.file) ?? this.code.active;
    if (!source?.buffer.isSynced) return null;
    const { confirmed, state } = source.buffer;
    const { from, to } = state.selection.main;
    return { file: source.name, start: pointsAt(confirmed, from), end: pointsAt(confirmed, to) };
  }

  select([file, start, end]: Span, { focus }: { focus: boolean }): void {
    const source = this.code.sources.get(file);
    if (!source) return;
    if (focus && preferences.layout.value === "output") preferences.layout.set("both");
    this.code.show(source);
    const [anchor, head] = this.positions([file, start, end]);
    source.buffer.dispatch({
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(anchor, { yMargin: 120 }),
    });
    if (focus) this.code.view.focus();
  }

  /** Underlines the expression whose value is shown. */
  mark(span: Span | null): void {
    const [from, to] = span ? this.positions(span) : [0, 0];
    const ranges =
      from < to && to - from <= LONGEST_MARKED ? [Decoration.mark({ class: "cm-previewed" }).range(from, to)] : [];
    this.code.sources.get(this.marked)?.buffer.dispatch({ effects: setMark.of(Decoration.none) });
    this.marked = span?.[0] ?? "";
    this.code.sources.get(this.marked)?.buffer.dispatch({ effects: setMark.of(Decoration.set(ranges)) });
  }

  private positions([file, ...offsets]: Span): number[] {
    const buffer = this.code.sources.get(file)?.buffer;
    return offsets.map((points) =>
      buffer ? Math.min(positionAt(buffer.confirmed, points), buffer.state.doc.length) : 0,
    );
  }
}
