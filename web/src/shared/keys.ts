/** The editor's own keys. They work in the shell and in the frame alike. */

import type { Settings } from "./bridge";

export type KeyName =
  "undo" | "redo" | "sync" | "help" | "layout" | "pane" | "look" | "next" | "previous" | "choose" | "dismiss";

export const isMac = /Mac|iPhone|iPad/.test(navigator.platform);

const withMod: Record<string, KeyName> = { z: "undo", y: "redo", s: "sync", "\\": "layout" };

export function keyName(event: KeyboardEvent, menu: Settings["menu"]): KeyName | null {
  if (event.isComposing || event.altKey) return null;
  if (isMac ? event.metaKey : event.ctrlKey) {
    // On a layout without Latin letters, shortcuts go by the key's place.
    const key = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
    return event.shiftKey ? (key === "z" ? "redo" : null) : (withMod[key] ?? null);
  }
  if (event.key === "F1") return "help";
  if (event.key === "F2") return "look";
  if (event.key === "F6") return "pane";
  if (menu === "closed" || event.shiftKey) return null;
  if (event.key === "ArrowDown") return "next";
  if (event.key === "Escape") return "dismiss";
  if (menu !== "active") return null;
  return event.key === "ArrowUp" ? "previous" : event.key === "Enter" ? "choose" : null;
}
