/** The hint for a first run, and the list of shortcuts. */

import { shortcuts as editing } from "../editing/shortcuts";
import { isMac } from "../shared/keys";
import { byId, element } from "./dom";
import { preferences } from "./preferences";

export const shortcuts: Record<string, { keys: string; does: string }[]> = {
  Everywhere: [
    { keys: "Mod+Z", does: "Undo, in any pane or file" },
    { keys: "Mod+Shift+Z", does: "Redo" },
    { keys: "Mod+S", does: "Sync now, or show the repairs" },
    { keys: "Mod+\\", does: "Both panes, page, or code" },
    { keys: "F6", does: "Go to the other pane" },
    { keys: "F1", does: "This list" },
  ],
  "In the menu of repairs": [
    { keys: "↓", does: "Preview the next repair" },
    { keys: "Enter", does: "Apply it" },
    { keys: "Esc", does: "Put the menu away" },
  ],
  "In the code": [
    { keys: "Mod+F", does: "Find and replace" },
    { keys: "Mod+/", does: "Comment or uncomment" },
    { keys: "Mod+D", does: "Select the next match too" },
    { keys: "Tab", does: "Indent" },
  ],
  "In the page": editing,
};

const KEY_NAMES: Record<string, string> = isMac ? { Mod: "⌘", Alt: "⌥", Shift: "⇧" } : { Mod: "Ctrl" };

export function toggleHelp(): void {
  const dialog = byId<HTMLDialogElement>("help");
  if (dialog.open) {
    dialog.close();
    return;
  }
  const groups = Object.entries(shortcuts).map(([title, rows]) => {
    const lines = rows.map(({ keys, does }) => {
      const caps = keys.split("+").map((key) => element("kbd", {}, KEY_NAMES[key] ?? key));
      return element("div", {}, element("dt", {}, does), element("dd", {}, ...caps));
    });
    return element("section", {}, element("h3", {}, title), element("dl", {}, ...lines));
  });
  byId("shortcuts").replaceChildren(...groups);
  dialog.showModal();
}

export function setUpHelp(): void {
  const dialog = byId<HTMLDialogElement>("help");
  byId("help-toggle").onclick = toggleHelp;
  dialog.onclick = ({ target }) => target === dialog && dialog.close();
  byId("hint")
    .querySelector("button")
    ?.addEventListener("click", () => preferences.hasSeenHint.set(true));
  preferences.hasSeenHint.watch((hasSeen) => byId("hint").toggleAttribute("hidden", hasSeen));
}
