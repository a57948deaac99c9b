/** Between a file's text and CodeMirror's, which counts UTF-16 units and takes any line end as one. */

import { ChangeSet } from "@codemirror/state";
import { diffWordsWithSpace } from "diff";
import type { Edit } from "../../shared/protocol";
import { changedSpan, toPoints } from "../../shared/text";

const LONGEST_DIFF_MS = 300;
const UNEVEN = /\r\n|[\ud800-\udbff][\udc00-\udfff]/g;

interface Offset {
  points: number;
  units: number;
  position: number;
}

/** Gives a function from one count to all three. It must be asked in rising order, and reads the text once. */
function counter(text: string, by: "points" | "position"): (offset: number) => Offset {
  const uneven = text.matchAll(UNEVEN);
  let next = uneven.next().value;
  let [pairs, lineEnds] = [0, 0];
  return (offset) => {
    const units = () => offset + (by === "points" ? pairs : lineEnds);
    for (; next && next.index < units(); next = uneven.next().value) {
      if (next[0] === "\r\n") lineEnds++;
      else pairs++;
    }
    return { points: units() - pairs, units: units(), position: units() - lineEnds };
  };
}

export const pointsAt = (text: string, position: number) => counter(text, "position")(position).points;
export const positionAt = (text: string, points: number) => counter(text, "points")(points).position;

export const normalised = (text: string) => text.replace(/\r\n?/g, "\n");

export function applyEdits(text: string, edits: Edit[]): string {
  const at = counter(text, "points");
  let [result, done] = ["", 0];
  for (const [start, end, inserted] of edits) {
    result += text.slice(done, at(start).units) + inserted;
    done = at(end).units;
  }
  return result + text.slice(done);
}

/** New lines end as the file's first one does. */
export function toEdits(text: string, changes: ChangeSet): Edit[] {
  const lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  const at = counter(text, "position");
  const edits: Edit[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) => {
    edits.push([at(from).points, at(to).points, inserted.sliceString(0, inserted.length, lineEnd)]);
  });
  return edits;
}

export function editsBetween(before: string, after: string): Edit[] {
  const { start, end, text } = changedSpan(before, after);
  return before === after ? [] : [[toPoints(before, start), toPoints(before, end), text]];
}

export function changesBetween(before: string, after: string): ChangeSet {
  const { start, end, text } = changedSpan(before, after);
  return ChangeSet.of({ from: start, to: end, insert: text }, before.length);
}

/** Changes at several places stay apart, so that someone else's change between them can be merged. */
export function changesByWords(before: string, after: string): ChangeSet {
  const { start, end, text } = changedSpan(before, after);
  const parts = diffWordsWithSpace(before.slice(start, end), text, { timeout: LONGEST_DIFF_MS });
  if (!parts) return changesBetween(before, after);
  let at = start;
  const specs = parts.flatMap(({ value, added, removed }) => {
    const from = at;
    if (!added) at += value.length;
    return added || removed ? [{ from, to: at, insert: added ? value : "" }] : [];
  });
  return ChangeSet.of(specs, before.length);
}

export function toChanges(text: string, edits: Edit[]): ChangeSet {
  const result = applyEdits(text, edits);
  const at = counter(text, "points");
  const specs = edits.map(([start, end, insert]) => ({ from: at(start).position, to: at(end).position, insert }));
  if (!text.includes("\r") && !result.includes("\r")) return ChangeSet.of(specs, text.length);
  const [before, after] = [normalised(text), normalised(result)];
  const changes = ChangeSet.of(specs, before.length);
  // An edit may cut through a line end.
  return changes.newLength === after.length ? changes : changesBetween(before, after);
}
