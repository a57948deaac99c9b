/** Which key runs which command. */

import { isMac } from "../shared/keys";
import type { Commands } from "./commands";
import { ATOMS, CONTROLS, closest } from "./dom/kinds";
import { type Direction, Line, textRange } from "./dom/line";
import { after, inText, select, startOf } from "./dom/points";
import { siblingOf } from "./elements/arranging";
import { isInText, typeText } from "./input";
import { chordOf, KEYS } from "./shortcuts";
import { templateAround, walk } from "./text/fields";
import { itemAround, itemsIn } from "./text/lists";
import { releaseSpace } from "./text/placeholder";
import { revealSelection } from "./ui/scrolling";

/** The controls that keys open. */
export interface Tools {
  editLink(): void;
  togglePanel(): void;
  focus(): void;
  /** Keeps the toolbar away from a selection that was made only to be typed over. */
  hush(): void;
}

type Bindings = Partial<Record<string, () => void>>;

export function handleKeys(commands: Commands, tools: Tools): void {
  const anywhere: Bindings = { [KEYS.panel]: tools.togglePanel, [KEYS.tools]: tools.focus };
  const onText = textBindings(commands, tools);

  document.addEventListener("keydown", (event) => {
    // On many keyboards Ctrl+Alt with a digit types a sign.
    const typesSign = !isMac && event.getModifierState("AltGraph");
    if (event.defaultPrevented || event.isComposing || typesSign) return;
    const chord = chordOf(event);
    const command = anywhere[chord] ?? (isInText(event) ? onText[chord] : undefined);
    if (command) {
      event.preventDefault();
      // The browser tells of a moved caret only later, which may be after the next key.
      commands.cursor.refresh();
      command();
    } else if (commands.host.root.contains(event.target as Node) && navigate(event, chord, commands, tools)) {
      event.preventDefault();
    }
  });
}

function textBindings(commands: Commands, tools: Tools): Bindings {
  const types = ["p", "h1", "h2", "h3", "h4", "h5", "h6", "blockquote"] as const;
  return {
    ...Object.fromEntries(types.map((type) => [KEYS[type], () => commands.setBlockType(type)])),
    "Mod+A": () => selectAllText(commands.host.root),
    [KEYS.strong]: () => commands.toggleMark("strong"),
    [KEYS.em]: () => commands.toggleMark("em"),
    [KEYS.code]: () => commands.toggleMark("code"),
    [KEYS.link]: tools.editLink,
    [KEYS.ol]: () => commands.toggleList("ol"),
    [KEYS.ul]: () => commands.toggleList("ul"),
    [KEYS.indent]: () => commands.indent(),
    [KEYS.outdent]: () => commands.outdent(),
    [KEYS.duplicate]: () => commands.duplicate(),
    [KEYS.addRow]: () => commands.addRow(),
    [KEYS.moveUp]: () => commands.move("backward"),
    [KEYS.moveDown]: () => commands.move("forward"),
    // The same, as word processors have it.
    "Alt+Shift+↑": () => commands.move("backward"),
    "Alt+Shift+↓": () => commands.move("forward"),
  };
}

/** Firefox would select the outermost element, so that Delete took that away too. */
function selectAllText(root: HTMLElement): void {
  const [first, last] = [Line.within(root), Line.within(root, "backward")];
  if (first && last) select(first.startPoint, last.endPoint);
}

/** The keys whose meaning depends on where the caret is. False if the browser is to handle it. */
function navigate(event: KeyboardEvent, chord: string, commands: Commands, tools: Tools): boolean {
  const { cursor } = commands;
  const target = event.target as HTMLElement;
  if (chord === "Tab" || chord === "Shift+Tab") {
    const isHandled = tab(target, chord === "Tab" ? "forward" : "backward", commands);
    tools.hush();
    return isHandled;
  }
  if (!isInText(event)) return false;
  releaseSpace(chord);
  if (!["Escape", "Enter", "↑", "↓", " ", "Backspace", "Delete"].includes(chord)) return false;
  cursor.refresh();
  const { element, isWhole, subject } = cursor;
  if (chord === "Escape") {
    const outer = isWhole ? element?.parentElement : (subject ?? element);
    if (outer && cursor.canSelect(outer)) cursor.select(outer);
    return true;
  }
  // With the caret in a button's label, the browser would press the button.
  const isLabel = element && closest(element, "button,summary") && !target.matches(":focus-visible:is(button)");
  if (chord === " " && isLabel) commands.host.command(() => typeText(" ", commands));
  return chord === " " ? Boolean(isLabel) : isWhole && subject !== null && onElement(chord, subject, commands);
}

function onElement(chord: string, element: Element, commands: Commands): boolean {
  if (chord === "Backspace" || chord === "Delete") {
    commands.remove();
  } else if (chord === "Enter") {
    commands.edit((range) => {
      const text = textRange(range);
      text.collapse(false);
      select(element.matches(ATOMS) ? inText(after(element)) : startOf(text));
    });
  } else {
    const next = siblingOf(element, chord === "↓" ? "forward" : "backward");
    if (next) commands.cursor.select(next);
    revealSelection();
  }
  return true;
}

function tab(target: HTMLElement, direction: Direction, commands: Commands): boolean {
  const { cursor, host } = commands;
  // The parts of a date are stops that only the browser can reach.
  if (target.matches("input:is([type^=date],[type=time],[type=month],[type=week])")) return false;
  if (target.matches(`${CONTROLS},button`)) return walk(target, direction, host);
  cursor.refresh();
  const range = cursor.range && textRange(cursor.range);
  if (!range) return false;
  if (nestsItems(range, direction, commands)) {
    if (direction === "forward") commands.indent();
    else commands.outdent();
    return true;
  }
  const isHandled = walk(range, direction, host);
  // An empty field may lie between two spaces, and the next text is to go just there.
  commands.typing.check();
  commands.typing.remember();
  cursor.refresh();
  revealSelection();
  return isHandled;
}

/** At the start of a list item, and on several items, Tab nests as in a word processor. */
function nestsItems(range: Range, direction: Direction, { host }: Commands): boolean {
  const [item, ...others] = itemsIn(range);
  if (!item || templateAround(item, host)) return false;
  const line = Line.at(startOf(range));
  const isAtStart = range.collapsed && line.offsetOf(startOf(range)) <= line.start;
  const canNest = direction === "forward" ? item.previousElementSibling : itemAround(item.parentNode as Node);
  return (isAtStart || others.length > 0) && canNest !== null;
}
