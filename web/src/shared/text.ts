/** Edits to strings. JavaScript counts UTF-16 units, and the server counts code points. */

export interface Span {
  start: number;
  end: number;
  text: string;
}

const PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

export function toPoints(text: string, units: number): number {
  return units - (text.slice(0, units).match(PAIR)?.length ?? 0);
}

export function toUnits(text: string, points: number): number {
  let units = points;
  for (const pair of text.matchAll(PAIR)) {
    if (pair.index >= units) break;
    units++;
  }
  return units;
}

export function spliced(text: string, span: Span): string {
  return text.slice(0, span.start) + span.text + text.slice(span.end);
}

const isLowHalf = (text: string, at: number) => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/** The smallest edit from `before` to `after`. With a `caret` in `after` it ends there if it can. */
export function changedSpan(before: string, after: string, caret?: number): Span {
  const most = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  const growTail = (limit: number) => {
    while (tail < limit && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  };
  if (caret !== undefined) growTail(Math.min(most, after.length - caret));
  while (head + tail < most && before[head] === after[head]) head++;
  growTail(most - head);
  if (head > 0 && (isLowHalf(before, head) || isLowHalf(after, head))) head--;
  if (tail > 0 && isLowHalf(before, before.length - tail)) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}

/** Where an offset goes. One inside the replaced range goes to the end of the new text. */
export function mapOffset(offset: number, span: Span): number {
  return offset <= span.start ? offset : Math.max(offset, span.end) - span.end + span.start + span.text.length;
}

/** `theirs`, moved past `ours`, which was made on the same text. Null if they overlap. */
export function rebased(theirs: Span, ours: Span): Span | null {
  if (ours.start === ours.end && !ours.text) return theirs;
  const isSameSpot = theirs.start === ours.start && theirs.end === ours.end;
  if (isSameSpot && ours.text.startsWith(theirs.text)) return { start: 0, end: 0, text: "" };
  if (theirs.end <= ours.start) return theirs;
  if (theirs.start < ours.end) return null;
  const shift = ours.text.length - (ours.end - ours.start);
  return { start: theirs.start + shift, end: theirs.end + shift, text: theirs.text };
}

/** Names a run of edits. It is random, so that runs from before a reload stay apart. */
export function newRun(): number {
  return 1 + Math.floor(Math.random() * 2 ** 30);
}
