/** Puts the tools on a layer above the page, and keeps them up to date. */

import type { Commands } from "../commands";
import type { Tools } from "../keys";
import { Dock } from "./dock";
import dockStyles from "./dock.css";
import { Handle } from "./handle";
import pageStyles from "./page.css";
import { Toolbar } from "./toolbar";
import toolStyles from "./tools.css";
import { cover, h } from "./widgets";

function sheetOf(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

export function showTools(commands: Commands): Tools {
  const { host, cursor } = commands;
  const layer = host.createLayer();
  const toolbar = new Toolbar(commands);
  const dock = new Dock(commands, redraw);
  const handle = new Handle(commands);
  const outline = h("div", { class: "outline", hidden: "" });
  const preview = h("div", { class: "outline preview", hidden: "" });
  // A selected element has an outline, and needs no highlight on its text.
  const noHighlight = sheetOf("::selection { background: transparent }");
  noHighlight.disabled = true;

  layer.adoptedStyleSheets.push(sheetOf(toolStyles), sheetOf(dockStyles));
  document.adoptedStyleSheets.push(sheetOf(pageStyles), noHighlight);
  layer.append(dock.spacer, outline, preview, handle.grip, handle.dropLine, dock.element, toolbar.element);

  let isDue = false;
  function redraw(): void {
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  }

  function draw(): void {
    isDue = false;
    dock.update();
    toolbar.update();
    handle.update();
    const isOutlined = cursor.isWhole || !dock.panel.element.hidden;
    cover(outline, (isOutlined && cursor.element?.getBoundingClientRect()) || null);
    cover(preview, dock.pointedAt?.getBoundingClientRect() ?? null);
    outline.classList.toggle("whole", cursor.isWhole);
    // A tint would falsify the colours that are being chosen.
    outline.classList.toggle("tinted", Boolean(dock.panel.element.hidden));
    if (noHighlight.disabled === cursor.isWhole) noHighlight.disabled = !cursor.isWhole;
  }

  function hush(isHushed: boolean): void {
    toolbar.hush(isHushed);
    redraw();
  }

  const isInPage = (event: Event) => event.target !== layer.host;
  cursor.onChange(redraw);
  for (const type of ["scroll", "resize", "focus", "blur"]) addEventListener(type, redraw, true);
  // An image that loads moves the page under the outline.
  document.addEventListener("load", redraw, true);
  addEventListener("pointerdown", (event) => isInPage(event) && hush(true), true);
  // Dragging the selected text cancels the pointer too, and the toolbar would then be in the way.
  addEventListener("pointercancel", ({ pointerType }) => hush(pointerType === "mouse"), true);
  addEventListener("pointerup", () => hush(false), true);
  // It comes back for a key that selects.
  addEventListener(
    "keydown",
    (event) => {
      const selects = (event.shiftKey && /^(Arrow|Home|End|Page)/.test(event.key)) || event.code === "KeyA";
      if (isInPage(event) && (selects || cursor.range?.collapsed))
        hush(!selects || !(event.shiftKey || event.ctrlKey || event.metaKey));
    },
    true,
  );
  // Only a field takes the focus, and with it the selection, from the page.
  layer.addEventListener("mousedown", (event) => event.target instanceof HTMLInputElement || event.preventDefault());
  layer.addEventListener("keydown", (event) => {
    if ((event as KeyboardEvent).key !== "Escape" || event.defaultPrevented) return;
    event.preventDefault();
    // What was half typed is given up, not applied as the focus leaves.
    if (event.target instanceof HTMLInputElement && event.target.type === "text")
      event.target.value = event.target.defaultValue;
    cursor.restore();
  });

  return {
    editLink: () => toolbar.editLink(),
    togglePanel: () => dock.togglePanel(),
    hush: () => hush(true),
    focus() {
      const tools = toolbar.element.hidden ? dock.element : toolbar.element;
      Array.from(tools.querySelectorAll("button"))
        .find((one) => one.offsetParent)
        ?.focus();
    },
  };
}
