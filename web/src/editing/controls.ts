/** Links, pictures and controls, which a browser treats differently inside an editable page. */

import type { Commands } from "./commands";
import { closest, is } from "./dom/kinds";
import { Line } from "./dom/line";
import { pointUnder, select, selectedRange } from "./dom/points";
import { hasMod } from "./shortcuts";

/** Elements that have no text for the caret, so that a click selects them. */
const PICTURES = "img,hr,svg,canvas,video,meter,progress";

export function handleControls({ host, cursor }: Commands): void {
  document.addEventListener("click", (event) => {
    const target = event.target as Element;
    if (target === document.documentElement) clickMargin(event, host.root);
    if (!host.root.contains(target) || event.altKey) return;
    const href = closest(target, "a[href],area[href]")?.getAttribute("href");
    if (typeof href === "string") event.preventDefault();
    if (typeof href === "string" && hasMod(event)) return host.openLink(href);
    const picture = closest(target, "button,label,summary,text") ? null : closest(target, PICTURES);
    if (picture && !host.isForeign(picture)) cursor.select(picture);
  });

  // A tick in a task list is part of the text, and a browser keeps it only in a property.
  document.addEventListener("change", ({ target }) => {
    if (host.kind !== "markdown" || !is(target as Node, "li input[type=checkbox]")) return;
    const checkbox = target as HTMLInputElement;
    host.command(() => checkbox.toggleAttribute("checked", checkbox.checked));
  });
}

/** A click beside or below the page would end the editing. It puts the caret at the nearest text instead. */
function clickMargin({ clientX, clientY }: MouseEvent, root: HTMLElement): void {
  if (root.matches(":focus") && selectedRange()) return;
  const under = pointUnder(clientX, clientY);
  root.focus({ preventScroll: true });
  const point = under && root.contains(under.node) ? under : Line.within(root, "backward")?.endPoint;
  if (point) select(point);
}
