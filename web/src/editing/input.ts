/** Takes over each change that the browser would make to the page, but for those of an input method. */

import type { Commands } from "./commands";
import { CONTROLS, closest, is } from "./dom/kinds";
import { type Direction, Line, textRange } from "./dom/line";
import { endOf, rangeOf, select, selectedRange, startOf } from "./dom/points";
import { Composition } from "./text/composition";
import { deleteBeside, deleteBreak, deleteRange, isAtEdge } from "./text/deleting";
import { breakLine, pressEnter, removeBlankItem } from "./text/enter";
import { updatePlaceholder } from "./text/placeholder";
import { stepOver } from "./text/stepping";

/** Whether an event belongs to the page's text, and not to a control in it or to one of ours. */
export function isInText(event: Event): boolean {
  const { target } = event;
  return target instanceof Node && document.body.contains(target) && !closest(target, CONTROLS);
}

export function handleInput(commands: Commands): void {
  const { cursor, host, litter, typing } = commands;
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

  const follow = () => {
    if (composition.isOpen) return;
    typing.check();
    updatePlaceholder();
    cursor.refresh();
    litter.sweep();
  };
  document.addEventListener("selectionchange", follow);
  host.onPatched(follow);
}

function perform(event: InputEvent, commands: Commands): void {
  const { host, typing } = commands;
  const type = event.inputType;
  const text = event.data ?? event.dataTransfer?.getData("text/plain") ?? "";

  if (type === "insertText" && text !== "\n") typeText(text, commands);
  else if (type === "insertParagraph" || type === "insertText") enter(commands);
  else if (type === "insertLineBreak") commands.run((range) => breakLine(typing.clear(textRange(range))));
  else if (type === "formatBold") commands.toggleMark("strong");
  else if (type === "formatItalic") commands.toggleMark("em");
  else if (type.startsWith("delete")) erase(type, commands);
  else if (type.startsWith("insert") && text) {
    // A spelling correction names the word that it replaces.
    const [target] = event.getTargetRanges();
    const replaced = target && host.root.contains(target.startContainer) && rangeOf(startOf(target), endOf(target));
    commands.run((range) => typing.insert(replaced || range, text));
  }
}

export function typeText(text: string, commands: Commands): void {
  const { host, typing } = commands;
  commands.edit((range) => {
    if (range.collapsed && stepOver(startOf(range), text, typing.hasStepped, host)) typing.hasStepped = true;
    else typing.insert(textRange(range), text);
  });
}

function enter(commands: Commands): void {
  commands.run((range) => {
    // In a table, Enter moves on and leaves the cell's selected text alone.
    const isInCell = is(Line.at(startOf(range)).box, "td,th");
    pressEnter(commands.typing.clear(isInCell ? rangeOf(endOf(range)) : range), commands.host);
    commands.litter.noteAbove();
  });
}

function erase(inputType: string, commands: Commands): void {
  const direction = inputType.endsWith("Forward") ? "forward" : "backward";
  const { cursor, host, typing } = commands;
  cursor.refresh();
  const { range } = cursor;
  if (!range) return;
  if (cursor.isWhole && cursor.subject) {
    commands.remove();
  } else if (!range.collapsed) {
    commands.edit((selected) => select(deleteRange(selected)));
  } else if (isAtEdge(startOf(range), direction)) {
    commands.run((caret) => {
      if (direction === "forward" || !removeBlankItem(startOf(caret), host))
        select(deleteBreak(startOf(caret), direction));
    });
  } else {
    commands.edit((caret) => {
      const rest = inputType.includes("Line") ? restOfLine(direction, inputType.includes("Soft")) : null;
      const unit = inputType.includes("Word") ? "word" : "grapheme";
      select(rest ? deleteRange(rest) : deleteBeside(typing.settle(startOf(caret)), direction, unit));
    });
  }
}

/** Only the browser knows where a line wraps. The range that Chromium's event names may reach into another line. */
function restOfLine(direction: Direction, endsAtWrap: boolean): Range | null {
  getSelection()?.modify("extend", direction, endsAtWrap ? "lineboundary" : "paragraphboundary");
  const range = selectedRange();
  return range && !range.collapsed ? range.cloneRange() : null;
}
