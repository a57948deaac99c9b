/** Puts the tools on a layer above the page, and keeps them up to date. */

import type { Commands } from "../commands";
import type { Cursor } from "../cursor";
import type { Tools } from "../keys";
import { Dock } from "./dock";
import dockStyles from "./dock.css";
import { Handle } from "./handle";
import { Outlines } from "./outlines";
import pageStyles from "./page.css";
import { Toolbar } from "./toolbar";
import toolStyles from "./tools.css";
import { sheetOf, visibleButtons } from "./widgets";

export function showTools(commands: Commands): Tools {
  const { host, cursor } = commands;
  const layer = host.createLayer();
  const redraw = oncePerFrame(() => {
    dock.update();
    toolbar.update();
    handle.update();
    outlines.update(!dock.panel.element.hidden, dock.pointedAt);
  });
  const toolbar = new Toolbar(commands, redraw);
  const dock = new Dock(commands, redraw);
  const handle = new Handle(commands);
  const outlines = new Outlines(cursor);

  layer.adoptedStyleSheets.push(sheetOf(toolStyles), sheetOf(dockStyles));
  document.adoptedStyleSheets.push(sheetOf(pageStyles), outlines.noHighlight);
  layer.append(dock.spacer, ...outlines.elements, handle.grip, handle.dropLine, dock.element, toolbar.element);
  returnFocus(layer, cursor);

  cursor.onChange(redraw);
  for (const type of ["scroll", "resize", "focus", "blur"]) addEventListener(type, redraw, true);
  // An image that loads moves the page under the outline.
  document.addEventListener("load", redraw, true);

  return {
    editLink: () => toolbar.editLink(),
    togglePanel: () => dock.togglePanel(),
    hush: () => toolbar.hush(true),
    focus: () => visibleButtons(toolbar.element.hidden ? dock.element : toolbar.element)[0]?.focus(),
  };
}

function oncePerFrame(draw: () => void): () => void {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      draw();
    });
  };
}

/** Only a field takes the focus, and with it the selection, from the page. Escape gives it back. */
function returnFocus(layer: ShadowRoot, cursor: Cursor): void {
  layer.addEventListener("mousedown", (event) => event.target instanceof HTMLInputElement || event.preventDefault());
  layer.addEventListener("keydown", (event) => {
    const { key, target, defaultPrevented, isComposing } = event as KeyboardEvent;
    if (key !== "Escape" || defaultPrevented || isComposing) return;
    event.preventDefault();
    // What was half typed is given up, not applied as the focus leaves.
    if (target instanceof HTMLInputElement && target.type === "text") target.value = target.defaultValue;
    cursor.restore();
  });
}
