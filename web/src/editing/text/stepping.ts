/** A new item can be typed as it will read: typing the template's fixed text steps over it, as with a closing bracket. */

import type { EditingHost } from "../../frame/host";
import { isBlank } from "../dom/kinds";
import { Line } from "../dom/line";
import { endOf, type Point, select, startOf } from "../dom/points";
import { isUnfilled, NUMBER } from "../elements/template";
import { deleteRange } from "./deleting";
import { fieldsIn } from "./fields";

/** A fixed text up to its first sign. Spaces and words may as well be the field's own, until all of that is typed. */
const TELLING_PART = /^.*?[^\p{L}\p{M}\p{N}\s]|^.*/su;

/**
 * False if the text is to be inserted. Only an unfilled field shows that the item is new, so the fixed text after the
 * last field counts only if the person has stepped there.
 */
export function stepOver(caret: Point, text: string, hasStepped: boolean, host: EditingHost): boolean {
  const line = Line.at(caret);
  const offset = line.offsetOf(caret);
  // This runs for each key, and finding the template takes far longer than this test.
  if (!overlaps(line.text.slice(0, offset) + text, line.text.slice(offset))) return false;
  const fields = fieldsIn(line, host);
  const index = fields.findLastIndex((field) => line.offsetOf(startOf(field)) <= offset);
  const [field, next] = [fields[index], fields.at(index + 1)];
  if (!field || !(next ? isUnfilled(next) : hasStepped)) return false;

  const fieldEnd = line.offsetOf(endOf(field));
  const rest = line.text.slice(offset, next ? line.offsetOf(startOf(next)) : line.end);
  const isSure = offset > fieldEnd || (!next && NUMBER.test(field.toString()));
  const step = isSure ? text : (TELLING_PART.exec(rest) as RegExpExecArray)[0];
  const typed = isSure ? text : field.toString() + text;
  if (offset < fieldEnd || !rest.startsWith(step) || !typed.endsWith(step) || (!isSure && isBlank(step))) return false;

  // What came before this key has gone into the field.
  const from = offset - Math.max(0, step.length - text.length);
  const start = from < offset ? deleteRange(line.range(from, offset)) : caret;
  if (next && step === rest) select(startOf(next), endOf(next));
  else select(Line.at(start).pointAt(from + step.length));
  return true;
}

/** Whether one text ends as the other starts. */
function overlaps(first: string, second: string): boolean {
  for (let length = 1; length <= second.length; length++) if (first.endsWith(second.slice(0, length))) return true;
  return false;
}
