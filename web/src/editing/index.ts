/** Everything that a person does to the page by hand. It only changes the DOM: the frame turns that into edits. */

import type { EditingHost } from "../frame/host";
import { handleClipboard } from "./clipboard";
import { Commands } from "./commands";
import { handleControls } from "./controls";
import { watchStyleSheets } from "./css/watch";
import { Cursor } from "./cursor";
import { handleInput } from "./input";
import { handleKeys } from "./keys";
import { showTools } from "./ui/tools";

export function installEditing(host: EditingHost): void {
  const commands = new Commands(host, new Cursor(host));
  handleInput(commands);
  handleKeys(commands, showTools(commands));
  handleClipboard(commands);
  handleControls(commands);
  watchStyleSheets(host);
}
