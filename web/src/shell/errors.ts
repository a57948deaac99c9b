/** A broken program keeps its last good page, dimmed, under a card that says what is wrong and where. */

import type { Problem } from "../shared/protocol";
import type { CodePane } from "./code/pane";
import { button, byId, element, withCode } from "./dom";

const MOST_SHOWN = 5;

function card({ reason, place, stack = [] }: Problem, code: CodePane): HTMLElement {
  const label = place && `${place.file}:${place.line}:${place.column}`;
  return element(
    "div",
    { className: "error" },
    place && label && button({ label, run: () => code.goTo(place) }, "link"),
    element("p", {}, ...withCode(reason)),
    stack.length > 0 && element("pre", {}, stack.join("\n")),
  );
}

export function showErrors(errors: Problem[], code: CodePane): void {
  const isBroken = errors.length > 0;
  byId("errors").replaceChildren(...errors.slice(0, MOST_SHOWN).map((error) => card(error, code)));
  byId("errors").hidden = !isBroken;
  byId("stage").inert = byId("text-view").inert = isBroken;
}
