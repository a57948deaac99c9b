/** Tab and Shift+Tab walk from one piece of text to the next: cells, the fields of a generated item, and controls. */

import type { EditingHost } from "../../frame/host";
import { CONTROLS, closest, hasContent, isPassive } from "../dom/kinds";
import { type Direction, Line } from "../dom/line";
import { before, endOf, type Point, rangeOf, select, startOf } from "../dom/points";
import { addRow, nextRow, rowAround } from "../elements/tables";
import { isUnfilled, Template } from "../elements/template";

type Stop = Range | HTMLElement;

/** The template of the generated item or row around a node. */
export function templateAround(node: Node, host: EditingHost): Template | null {
  const item = host.kind === "leo" ? closest(node, "li,tr") : null;
  return item && Template.of(item);
}

/** Selects a new item's first field. */
export function enterItem(item: Element, host: EditingHost): void {
  const range = templateAround(item, host)?.fields()[0] ?? Line.within(item)?.content;
  if (range) select(startOf(range), endOf(range));
}

function stopsOf(line: Line, host: EditingHost): Stop[] {
  const controls = line.leaves
    .map(({ node }) => node)
    .filter(
      (node): node is HTMLElement => node instanceof HTMLElement && node.matches(`:is(${CONTROLS},button):enabled`),
    );
  if (line.box.matches("button")) return [line.box as HTMLElement];
  const isOwn = (field: Range) => Line.at(startOf(field)).equals(line);
  const fields = templateAround(line.box, host)?.fields().filter(isOwn) ?? [];
  // A cell is one stop, unless it is new and has several fields to fill in.
  const isDivided = fields.length > 0 && (!line.box.matches("td,th") || fields.some(isUnfilled));
  const texts = isDivided ? fields : controls.length > 0 && !line.box.matches("li") ? [] : [line.content];
  const open = texts.filter((range) => range.collapsed || !host.isFrozen(range.startContainer));
  const offset = (stop: Stop) => line.offsetOf(stop instanceof Range ? startOf(stop) : before(stop));
  return [...controls, ...open].sort((first, second) => offset(first) - offset(second));
}

/** The stops of a line that lie beyond the current one. */
function stopsBeyond(line: Line, from: Range | HTMLElement, direction: Direction, host: EditingHost): Stop[] {
  const stops = stopsOf(line, host);
  const range = from instanceof Range ? from : rangeOf(before(from));
  const offset = line.offsetOf(startOf(range));
  const span = (stop: Stop) =>
    stop instanceof Range
      ? [startOf(stop), endOf(stop)].map((point) => line.offsetOf(point))
      : [line.offsetOf(before(stop))];
  const holds = (stop: Stop) =>
    from instanceof Range ? stop instanceof Range && span(stop)[0] <= offset && offset <= span(stop)[1] : stop === from;
  const exact = stops.findIndex(
    (stop) => holds(stop) && stop instanceof Range && stop.intersectsNode(range.startContainer),
  );
  const current = exact >= 0 ? exact : stops.findIndex(holds);
  const isLater = (stop: Stop, at: number) => (current >= 0 ? at > current : span(stop)[0] >= offset);
  const beyond = stops.filter((stop, at) => at !== current && isLater(stop, at) === (direction === "forward"));
  return direction === "forward" ? beyond : beyond.reverse();
}

function nextStop(line: Line, from: Range | HTMLElement, direction: Direction, host: EditingHost): Stop | undefined {
  let [stop] = stopsBeyond(line, from, direction, host);
  for (let next = line.neighbour(direction); next && !stop; next = next.neighbour(direction)) {
    stop = stopsOf(next, host).at(direction === "forward" ? 0 : -1) as Stop;
  }
  return stop;
}

/** Goes to the next stop. False if there is none, so that the focus can leave the page. */
export function walk(from: Range | HTMLElement, direction: Direction, host: EditingHost): boolean {
  const line = Line.at(from instanceof Range ? startOf(from) : { node: from, offset: 0 });
  const stop = nextStop(line, from, direction, host);
  const row = direction === "forward" && from instanceof Range ? rowAround(line.box) : null;
  const target = stop instanceof Range ? stop.startContainer : (stop ?? null);
  if (row && !row.contains(target) && !nextRow(row) && isFilled(row, host)) {
    host.command(() => enterItem(addRow(row, host), host));
  } else if (stop instanceof Range) {
    host.root.focus({ preventScroll: true });
    select(startOf(stop), endOf(stop));
  } else {
    stop?.focus();
    return Boolean(stop);
  }
  return true;
}

function isFilled(row: Element, host: EditingHost): boolean {
  const template = templateAround(row, host);
  return template ? !template.isBlank : hasContent(row) && !isPassive(row);
}

/**
 * In a new item, typing the template's fixed text steps over it, as with a closing bracket.
 * Gives the place after it, or null if the text is to be inserted.
 */
export function stepOver(caret: Point, text: string, host: EditingHost): Point | null {
  const line = Line.at(caret);
  const offset = line.offsetOf(caret);
  if (!line.text.startsWith(text, offset)) return null;
  const fields = templateAround(caret.node, host)?.fields() ?? [];
  const own = fields.filter((field) => Line.at(startOf(field)).equals(line));
  const next = own.findIndex((field) => line.offsetOf(startOf(field)) > offset);
  if (next < 1 || !own[next].collapsed) return null;
  const fieldEnd = line.offsetOf(endOf(own[next - 1]));
  // A space after a field may as well be the field's own.
  if (offset < fieldEnd || (offset === fieldEnd && text === " ")) return null;
  const end = offset + text.length;
  return end >= line.offsetOf(startOf(own[next])) ? startOf(own[next]) : line.pointAt(end);
}
