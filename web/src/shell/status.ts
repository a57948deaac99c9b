/** Says truly whether all is saved. */

import { byId } from "./dom";
import { banner } from "./notices";
import type { Shell } from "./shell";

const OFFLINE = "Leo is not reachable. Your edits are kept here, and will be saved once it is back.";

function stateOf(shell: Shell): [string, string] {
  const { socket, code, sheets, repairs, status, isReady, opened, hasUnsaved } = shell;
  if (!socket.isOnline && opened) return ["offline", hasUnsaved ? "Offline, not saved" : "Offline"];
  if (code.troubled.length || sheets.has("failed") || status.missing.length) return ["problem", "Not saved"];
  if (repairs.pending?.outcome === "offered" || repairs.pending?.outcome === "waiting")
    return ["waiting", "Not saved yet"];
  if (repairs.pending) return ["problem", "Not saved"];
  if (sheets.has("held") || shell.isValueWaiting) return ["waiting", "Not saved yet"];
  if (!isReady) return hasUnsaved ? ["waiting", "Not saved yet"] : ["saving", "Opening…"];
  if (status.errors.length && !code.sources.size) return ["problem", "No file open"];
  return hasUnsaved ? ["saving", "Saving…"] : ["saved", "Saved"];
}

export function showStatus(shell: Shell): void {
  const [state, text] = stateOf(shell);
  const chip = byId("status");
  if (chip.textContent !== text || chip.dataset.state !== state) {
    chip.dataset.state = state;
    (chip.firstElementChild as Element).textContent = text;
  }
  byId("out-of-sync").hidden = !shell.repairs.isUnsynced;
  banner("offline", state === "offline" ? OFFLINE : null);
}
