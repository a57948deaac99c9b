/** Takes over each change that the browser would make to the page, but for those of an input method. */

import type { Commands } from "./commands";
import { CONTROLS, closest, hasContent, is, MERGING } from "./dom/kinds";
import { type Direction, Line, textRange } from "./dom/line";
import { endOf, rangeOf, select, selectedRange, startOf } from "./dom/points";
import { Composition } from "./text/composition";
import { deleteBeside, deleteBreak, deleteRange, isAtEdge, type Unit } from "./text/deleting";
import { breakLine, pressEnter, removeBlankItem } from "./text/enter";
import { stepOver } from "./text/fields";
import { updatePlaceholder } from "./text/placeholder";

/** Whether an event belongs to the page's text, and not to a control in it or to one of ours. */
export function isInText(event: Event): boolean {
  const { target } = event;
  return target instanceof Node && document.body.contains(target) && !closest(target, CONTROLS);
}

export function handleInput(commands: Commands): void {
  const { cursor, host, typing } = commands;
  const composition = new Composition(typing);

  document.addEventListener("beforeinput", (event) => {
    if (!isInText(event) || event.defaultPrevented || event.inputType.startsWith("history")) return;
    if (composition.isOpen || !event.cancelable) return composition.update(event.getTargetRanges()[0]);
    event.preventDefault();
    perform(event, commands);
  });
  document.addEventListener("compositionstart", (event) => {
    const range = selectedRange();
    if (range && isInText(event)) composition.start(textRange(range));
  });
  document.addEventListener("compositionend", (event) => {
    if (!composition.isOpen) return;
    composition.end(event.data);
    typing.remember();
    updatePlaceholder();
  });

  let emptied: HTMLElement | null = null;
  const follow = () => {
    if (composition.isOpen) return;
    typing.check();
    updatePlaceholder();
    cursor.refresh();
    // In a program an empty element may be a field. In a document it is litter, once the caret has left it.
    const left = emptied;
    const mark = host.kind === "leo" || !cursor.element ? null : closest(cursor.element, MERGING);
    emptied = mark && !hasContent(mark) ? mark : null;
    if (left?.isConnected && left !== mark && !hasContent(left)) host.command(() => left.remove());
  };
  document.addEventListener("selectionchange", follow);
  host.onPatched(follow);
}

function perform(event: InputEvent, commands: Commands): void {
  const { host, typing } = commands;
  const type = event.inputType;
  const text = event.data ?? event.dataTransfer?.getData("text/plain") ?? "";
  const [target] = event.getTargetRanges();

  if (type === "insertText" && text !== "\n") typeText(text, commands);
  else if (type === "insertParagraph" || type === "insertText") enter(commands);
  else if (type === "insertLineBreak") commands.run((range) => breakLine(typing.clear(textRange(range))));
  else if (type === "formatBold") commands.toggleMark("strong");
  else if (type === "formatItalic") commands.toggleMark("em");
  else if (type.startsWith("delete")) erase(type.endsWith("Forward") ? "forward" : "backward", unitOf(type), commands);
  else if (type.startsWith("insert") && text) {
    // A spelling correction names the word that it replaces.
    const replaced = target && host.root.contains(target.startContainer) && rangeOf(startOf(target), endOf(target));
    commands.run((range) => typing.insert(replaced || range, text));
  }
}

export function typeText(text: string, commands: Commands): void {
  commands.edit((range) => {
    const beyond = range.collapsed ? stepOver(startOf(range), text, commands.host) : null;
    if (beyond) select(beyond);
    else commands.typing.insert(textRange(range), text);
  });
}

function enter(commands: Commands): void {
  commands.run((range) => {
    // In a table, Enter moves on and leaves the cell's selected text alone.
    const isInCell = is(Line.at(startOf(range)).box, "td,th");
    pressEnter(commands.typing.clear(isInCell ? rangeOf(endOf(range)) : range), commands.host);
  });
}

function unitOf(inputType: string): Unit {
  return inputType.includes("Word") ? "word" : inputType.includes("Line") ? "line" : "grapheme";
}

function erase(direction: Direction, unit: Unit, commands: Commands): void {
  const { cursor, host, typing } = commands;
  cursor.refresh();
  const { range } = cursor;
  if (!range) return;
  if (cursor.isWhole && cursor.subject) {
    commands.remove();
  } else if (!range.collapsed) {
    commands.edit((selected) => select(deleteRange(selected)));
  } else if (!isAtEdge(startOf(range), direction)) {
    commands.edit((caret) => select(deleteBeside(typing.settle(startOf(caret)), direction, unit)));
  } else {
    commands.run((caret) => {
      if (direction === "forward" || !removeBlankItem(startOf(caret), host))
        select(deleteBreak(startOf(caret), direction));
    });
  }
}
