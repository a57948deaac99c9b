/** The keys of the editing commands. "Mod" is Cmd on a Mac, and Ctrl elsewhere. */

import { isMac } from "../shared/keys";

export const KEYS = {
  strong: "Mod+B",
  em: "Mod+I",
  code: "Mod+E",
  link: "Mod+K",
  p: "Mod+Alt+0",
  h1: "Mod+Alt+1",
  h2: "Mod+Alt+2",
  h3: "Mod+Alt+3",
  h4: "Mod+Alt+4",
  h5: "Mod+Alt+5",
  h6: "Mod+Alt+6",
  ol: "Mod+Shift+7",
  ul: "Mod+Shift+8",
  blockquote: "Mod+Shift+9",
  indent: "Mod+]",
  outdent: "Mod+[",
  duplicate: "Mod+D",
  moveUp: "Alt+↑",
  moveDown: "Alt+↓",
  addRow: "Mod+Enter",
  panel: "Mod+.",
  tools: "Alt+F10",
} as const;

export const shortcuts: { keys: string; does: string }[] = [
  { keys: KEYS.strong, does: "Bold" },
  { keys: KEYS.em, does: "Italic" },
  { keys: KEYS.code, does: "Code" },
  { keys: KEYS.link, does: "Add or change a link" },
  { keys: "Mod+Click", does: "Open a link" },
  { keys: "Mod+Alt+1…6", does: "Heading" },
  { keys: KEYS.p, does: "Paragraph" },
  { keys: KEYS.ol, does: "Numbered list" },
  { keys: KEYS.ul, does: "Bulleted list" },
  { keys: KEYS.blockquote, does: "Quote" },
  { keys: KEYS.indent, does: "Indent a list item" },
  { keys: KEYS.outdent, does: "Outdent a list item" },
  { keys: "Shift+Enter", does: "Break the line" },
  { keys: "Mod+Shift+V", does: "Paste plain text" },
  { keys: "Tab", does: "Next cell or field" },
  { keys: "Shift+Tab", does: "Previous cell or field" },
  { keys: KEYS.addRow, does: "Add a table row" },
  { keys: "Esc", does: "Select the element, then its parent" },
  { keys: KEYS.duplicate, does: "Duplicate the element" },
  { keys: KEYS.moveUp, does: "Move the element up" },
  { keys: KEYS.moveDown, does: "Move the element down" },
  { keys: KEYS.panel, does: "Styles and attributes" },
  { keys: KEYS.tools, does: "Go to the editing tools" },
];

const SIGNS: Partial<Record<string, string>> = { BracketLeft: "[", BracketRight: "]", Period: "." };
const ARROWS: Record<string, string> = { ArrowUp: "↑", ArrowDown: "↓" };

export function hasMod(event: KeyboardEvent | MouseEvent): boolean {
  return isMac ? event.metaKey : event.ctrlKey;
}

/** A shortcut as this computer's keyboard names it. */
export function spelled(keys: string): string {
  if (!isMac) return keys.replace("Mod", "Ctrl");
  return keys.replace("Mod+", "⌘").replace("Alt+", "⌥").replace("Shift+", "⇧");
}

/** A key press, named as in `KEYS`. */
export function chordOf(event: KeyboardEvent): string {
  // Digits go by their place, as does each key of a keyboard for another alphabet.
  const place = SIGNS[event.code] ?? event.code.match(/^(?:Key|Digit)(.)$/)?.[1];
  const isPlaced = event.code.startsWith("Digit") || event.key > "\u007f";
  const key = (isPlaced && place) || (ARROWS[event.key] ?? event.key);
  const modifiers = [hasMod(event) && "Mod", event.altKey && "Alt", event.shiftKey && "Shift"];
  return [...modifiers.filter(Boolean), key.length === 1 ? key.toUpperCase() : key].join("+");
}
