/** Starts the editor's shell. */

import { keyName } from "../shared/keys";
import { byId, keepFocus } from "./dom";
import { setUpHelp } from "./help";
import { drawIcons } from "./icons";
import { setUpLayout } from "./layout";
import { PageList, pageInAddress } from "./pages";
import { Panel } from "./panel/panel";
import { preferences } from "./preferences";
import { Shell } from "./shell";
import "./styles/index.css";

function bindControls(shell: Shell): void {
  for (const name of ["auto", "conservative"] as const) {
    const box = byId<HTMLInputElement>(name);
    box.checked = preferences[name].value;
    box.onchange = () => {
      preferences[name].set(box.checked);
      shell.refresh();
      void shell.output.flush(true);
    };
  }
  const scripts = byId<HTMLInputElement>("scripts");
  scripts.onchange = () => shell.setScripts(scripts.checked);
  for (const name of ["undo", "redo"] as const) byId(name).onclick = () => shell.pressed(name);
  byId("status").onclick = byId("out-of-sync").onclick = () => shell.syncNow();
  keepFocus(...["undo", "redo", "status", "out-of-sync"].map((id) => byId(id)));
}

function bindKeys(shell: Shell): void {
  const pressed = (event: KeyboardEvent) => {
    const target = event.target as Element;
    const isElsewhere = target.closest("#code, dialog, input:not([type=checkbox]), #panel");
    const name = keyName(event, isElsewhere ? "closed" : shell.repairs.menu.state);
    const isFieldsOwn = (name === "undo" || name === "redo") && target.matches("input:not([type=checkbox]), textarea");
    if (!name || isFieldsOwn) return;
    event.preventDefault();
    event.stopPropagation();
    shell.pressed(name);
  };
  addEventListener("keydown", pressed, true);
}

const page = pageInAddress();
// The cookie has taken the token's place.
history.replaceState(null, "", `/${location.hash}`);
drawIcons();
const shell = new Shell();
new PageList(shell);
new Panel(shell);
setUpLayout(() => shell.refresh());
setUpHelp();
bindControls(shell);
bindKeys(shell);
shell.start(page);
