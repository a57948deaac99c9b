/** Tab and Shift+Tab walk from one piece of text to the next: cells, the fields of a generated item, and controls. */

import type { EditingHost } from "../../frame/host";
import { CONTROLS, closest, hasContent } from "../dom/kinds";
import { type Direction, Line } from "../dom/line";
import { before, endOf, select, startOf } from "../dom/points";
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

export function fieldsIn(line: Line, host: EditingHost): Range[] {
  const fields = templateAround(line.box, host)?.fields() ?? [];
  return fields.filter((field) => Line.at(startOf(field)).equals(line));
}

function stopsOf(line: Line, host: EditingHost): Stop[] {
  const controls = line.leaves
    .map(({ node }) => node)
    .filter(
      (node): node is HTMLElement => node instanceof HTMLElement && node.matches(`:is(${CONTROLS},button):enabled`),
    );
  if (line.box.matches("button")) return [line.box as HTMLElement];
  const fields = fieldsIn(line, host);
  // A cell is one stop, unless it is new and has several fields to fill in.
  const isDivided = fields.length > 0 && (!line.box.matches("td,th") || fields.some(isUnfilled));
  const texts = isDivided ? fields : controls.length > 0 && !line.box.matches("li") ? [] : [line.content];
  return [...controls, ...texts].sort((first, second) => spanOf(first, line)[0] - spanOf(second, line)[0]);
}

/** The offsets in its line where a stop starts and ends. */
function spanOf(stop: Stop, line: Line): number[] {
  const ends = stop instanceof Range ? [startOf(stop), endOf(stop)] : [before(stop), before(stop)];
  return ends.map((point) => line.offsetOf(point));
}

/** The stops of a line that lie beyond the current one, nearest first. */
function stopsBeyond(line: Line, from: Stop, direction: Direction, host: EditingHost): Stop[] {
  const stops = stopsOf(line, host);
  const [offset] = spanOf(from, line);
  const holds = (stop: Stop) => {
    const [start, end] = spanOf(stop, line);
    return stop === from || (from instanceof Range && stop instanceof Range && start <= offset && offset <= end);
  };
  // Two fields may touch, and then the caret's node tells which one it is in.
  const isAtNode = (stop: Stop) =>
    from instanceof Range && stop instanceof Range && stop.intersectsNode(from.startContainer);
  const current = stops.filter(holds).find(isAtNode) ?? stops.find(holds);
  const index = current ? stops.indexOf(current) : stops.filter((stop) => spanOf(stop, line)[0] < offset).length;
  return direction === "forward" ? stops.slice(current ? index + 1 : index) : stops.slice(0, index).reverse();
}

function nextStop(line: Line, from: Stop, direction: Direction, host: EditingHost): Stop | undefined {
  let [stop] = stopsBeyond(line, from, direction, host);
  for (let next = line.neighbour(direction); next && !stop; next = next.neighbour(direction)) {
    stop = stopsOf(next, host).at(direction === "forward" ? 0 : -1) as Stop;
  }
  return stop;
}

/** Goes to the next stop. False if there is none, so that the focus can leave the page. */
export function walk(from: Stop, direction: Direction, host: EditingHost): boolean {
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
  return template ? !template.isBlank : hasContent(row);
}
