/** Menus of commands, and the two that the tools have. */

import { computePosition, flip, offset, shift } from "@floating-ui/dom";
import {
  ChevronDown,
  Heading,
  Heading1,
  Heading2,
  Heading3,
  Heading4,
  type IconNode,
  Image,
  List,
  ListOrdered,
  Minus,
  Pilcrow,
  Plus,
  SquareCode,
  Table,
  TextQuote,
} from "lucide";
import type { Commands } from "../commands";
import { textRange } from "../dom/line";
import { create } from "../dom/tree";
import { newTable } from "../elements/tables";
import { KEYS, spelled } from "../shortcuts";
import { type BlockType, blockTypeOf } from "../text/blocks";
import { itemAround } from "../text/lists";
import { button, h, hasFocus, icon, moveFocusByArrows } from "./widgets";

interface Item {
  shape: IconNode;
  label: string;
  keys?: string;
  run(): void;
}

function withMenu(opener: HTMLButtonElement, label: string, items: Item[]): HTMLElement {
  const entry = ({ shape, label, keys, run }: Item) => {
    const choose = () => {
      run();
      show(false);
    };
    return button({ role: "menuitem" }, choose, icon(shape), label, h("kbd", {}, keys ? spelled(keys) : ""));
  };
  const menu = h("div", { class: "menu floating", role: "menu", "aria-label": label, hidden: "" }, ...items.map(entry));
  const holder = h("div", {}, opener, menu);

  function show(isOpen: boolean): void {
    if (isOpen === !menu.hidden) return;
    const isByKeyboard = hasFocus(holder);
    menu.hidden = !isOpen;
    opener.ariaExpanded = String(isOpen);
    if (isByKeyboard) (isOpen ? menu.querySelector("button") : opener)?.focus();
    if (!isOpen) return;
    const middleware = [offset(8), flip(), shift({ padding: 8, crossAxis: true })];
    void computePosition(opener, menu, { placement: "bottom-start", strategy: "fixed", middleware }).then(
      ({ x, y }) => {
        menu.style.cssText = `left:${x}px;top:${y}px`;
      },
    );
  }

  Object.assign(opener, { ariaHasPopup: "menu", ariaExpanded: "false" });
  opener.addEventListener("click", () => show(Boolean(menu.hidden)));
  moveFocusByArrows(menu, ["ArrowUp", "ArrowDown"]);
  addEventListener("pointerdown", (event) => event.composedPath().includes(holder) || show(false), true);
  addEventListener(
    "keydown",
    (event) => {
      if (menu.hidden || (hasFocus(holder) && !["Escape", "Tab"].includes(event.key))) return;
      if (event.key === "Escape") event.preventDefault();
      show(false);
    },
    true,
  );
  return holder;
}

const BLOCK_NAMES: Record<BlockType | "ul" | "ol", string> = {
  p: "Paragraph",
  h1: "Heading 1",
  h2: "Heading 2",
  h3: "Heading 3",
  h4: "Heading 4",
  h5: "Heading 5",
  h6: "Heading 6",
  blockquote: "Quote",
  pre: "Code block",
  ul: "Bulleted list",
  ol: "Numbered list",
};

/** The menu of block types, and a function that makes it name the type at the selection. */
export function blockMenu(commands: Commands): [HTMLElement, () => void] {
  const shapes = { p: Pilcrow, h1: Heading1, h2: Heading2, h3: Heading3, h4: Heading4, blockquote: TextQuote };
  const types = Object.entries({ ...shapes, pre: SquareCode }) as [BlockType, IconNode][];
  const items = types.map(([type, shape]) => ({
    shape,
    label: BLOCK_NAMES[type],
    keys: type === "pre" ? undefined : KEYS[type],
    run: () => commands.setBlockType(type),
  }));
  const name = h("span", {}, BLOCK_NAMES.p);
  const opener = button({ class: "choice", title: "Block type" }, null, name, icon(ChevronDown));
  const update = () => {
    const range = commands.cursor.range && textRange(commands.cursor.range);
    const list = range && itemAround(range.startContainer)?.parentElement;
    if (range) name.textContent = BLOCK_NAMES[list ? (list.localName === "ol" ? "ol" : "ul") : blockTypeOf(range)];
  };
  return [withMenu(opener, "Block type", items), update];
}

export function insertMenu(commands: Commands): HTMLElement {
  const picker = h("input", { type: "file", accept: "image/*", multiple: "" });
  picker.addEventListener("change", () => {
    void commands.insertImages(Array.from(picker.files ?? []));
    picker.value = "";
  });
  const block = (shape: IconNode, tag: "p" | "h2" | "ul" | "ol", label = BLOCK_NAMES[tag]) => ({
    shape,
    label,
    run: () => commands.insertBlock(tag.endsWith("l") ? create(tag, create("li")) : create(tag)),
  });
  return withMenu(button({ class: "icon", "aria-label": "Insert", title: "Insert" }, null, icon(Plus)), "Insert", [
    block(Pilcrow, "p"),
    block(Heading, "h2", "Heading"),
    block(List, "ul"),
    block(ListOrdered, "ol"),
    { shape: Table, label: "Table", run: () => commands.insertBlock(newTable(3, 2)) },
    { shape: Image, label: "Image…", run: () => picker.click() },
    { shape: Minus, label: "Divider", run: () => commands.insertBlock(create("hr")) },
  ]);
}
