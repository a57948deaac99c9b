/** The script of the frame that holds the page. It takes its channel from the shell before any of the page exists. */

import { installEditing } from "../editing";
import { Bridge, type Setup } from "../shared/bridge";
import { delaySelectionChanges } from "./clicks";
import { Frame } from "./frame";
import { keepDocumentOpen } from "./scripts";
import { installTracing } from "./tracing";

function start(event: MessageEvent<Setup>): void {
  if (event.source !== parent) return;
  removeEventListener("message", start);
  keepDocumentOpen();
  delaySelectionChanges();
  const frame = new Frame(new Bridge(event.ports[0]), event.data);
  installTracing(frame);
  installEditing(frame);
}

document.currentScript?.remove();
addEventListener("message", start);
