/** A long line wraps under its own indentation, so that the shape of the code stays readable. */

import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const STEP = 2;
const DEEPEST = 24;

function hangingIndents({ state, viewport }: EditorView): DecorationSet {
  const lines = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to; ) {
    const line = state.doc.lineAt(at);
    const indent = line.text.slice(0, DEEPEST).search(/[^ ]|$/);
    lines.add(line.from, line.from, Decoration.line({ attributes: { style: `--hang:${indent && indent + STEP}ch` } }));
    at = line.to + 1;
  }
  return lines.finish();
}

class HangingIndents {
  decorations: DecorationSet;

  constructor(view: EditorView) {
    this.decorations = hangingIndents(view);
  }

  update({ docChanged, viewportChanged, view }: ViewUpdate): void {
    if (docChanged || viewportChanged) this.decorations = hangingIndents(view);
  }
}

export const wrapping = [
  EditorView.lineWrapping,
  ViewPlugin.fromClass(HangingIndents, { decorations: (plugin) => plugin.decorations }),
];
