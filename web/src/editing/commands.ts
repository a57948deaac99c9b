/** What keys and buttons do. Each command is one undo step. */

import type { EditingHost } from "../frame/host";
import type { Cursor } from "./cursor";
import { hasContent } from "./dom/kinds";
import { type Direction, Line, textRange } from "./dom/line";
import { keepingSelection, select, selectElement, startOf, wrappedElement } from "./dom/points";
import { create, unwrap } from "./dom/tree";
import { deleteElement, duplicate, move, placeBlock } from "./elements/arranging";
import { addRow, rowAround } from "./elements/tables";
import { type BlockType, setBlockType } from "./text/blocks";
import { enterItem } from "./text/fields";
import { insertContent } from "./text/inserting";
import { indentItem, itemsIn, type ListTag, liftItem, toggleList } from "./text/lists";
import { Litter } from "./text/litter";
import { addMark, type Mark, markAround, removeMark, toggleMark, wordAround } from "./text/marks";
import { removePlaceholder, updatePlaceholder } from "./text/placeholder";
import { Typing } from "./text/typing";
import { revealSelection } from "./ui/scrolling";

export class Commands {
  readonly typing = new Typing();
  readonly litter: Litter;

  constructor(
    readonly host: EditingHost,
    readonly cursor: Cursor,
  ) {
    this.litter = new Litter(host);
  }

  /** Changes the page at the selection, as part of a run of typing. */
  edit(change: (range: Range) => void): void {
    this.cursor.refresh();
    if (!this.cursor.restore()) return;
    this.typing.check();
    removePlaceholder();
    this.litter.during(() => change((this.cursor.restore() as Range).cloneRange()));
    updatePlaceholder();
    this.typing.remember();
    this.cursor.refresh();
    revealSelection();
  }

  run(change: (range: Range) => void): void {
    this.host.command(() => this.edit(change));
  }

  /** Runs a command on the selected text. For a selected element that is all its text. */
  private runOnText(change: (range: Range) => void): void {
    this.run((range) => change(textRange(range)));
  }

  private restructure(change: (range: Range) => void): void {
    this.run((range) => keepingSelection(range, () => change(textRange(range))));
  }

  toggleMark(mark: Mark): void {
    this.runOnText((range) => {
      const word = range.collapsed ? wordAround(startOf(range)) : null;
      if (word) toggleMark(word, mark, startOf(range));
      else if (range.collapsed) this.typing.switchForNextText(range, mark);
      else toggleMark(range, mark);
    });
  }

  /** The link that the whole selection is in. */
  get link(): HTMLElement | null {
    return this.cursor.element && markAround(this.cursor.element, "a");
  }

  setLink(href: string): void {
    const { link } = this;
    this.runOnText((range) => {
      if (link) return link.setAttribute("href", href);
      const words = range.collapsed ? wordAround(startOf(range)) : range;
      if (words) return addMark(words, "a", { href });
      const added = create("a", href);
      added.setAttribute("href", href);
      insertContent(this.typing.clear(range), create("div", added), this.host);
    });
  }

  removeLink(): void {
    const { link } = this;
    if (link) this.restructure(() => unwrap(link));
    else this.runOnText((range) => removeMark(range, "a"));
  }

  setBlockType(type: BlockType): void {
    this.restructure((range) => setBlockType(range, type));
  }

  toggleList(tag: ListTag): void {
    this.restructure((range) => toggleList(range, tag));
  }

  indent(): void {
    this.restructure((range) => {
      for (const item of itemsIn(range)) {
        indentItem(item);
        // In Markdown a list under a text cannot start with an empty item, but can with an empty paragraph in it.
        const isUnsayable = this.host.kind === "markdown" && !item.previousElementSibling && !hasContent(item);
        if (isUnsayable && !item.firstElementChild) item.append(create("p", ...item.childNodes));
      }
    });
  }

  outdent(): void {
    this.restructure((range) => itemsIn(range).forEach(liftItem));
  }

  /** Puts new nodes in place of the selection. */
  insert(content: Element): void {
    this.runOnText((range) => insertContent(this.typing.clear(range), content, this.host));
  }

  /** Adds a block below the one at the caret, and goes into it. */
  insertBlock(block: Element): void {
    const { subject } = this.cursor;
    this.run(() => {
      placeBlock(block, subject);
      const next = block.matches("hr") && (Line.beside(block, "forward")?.box ?? placeBlock(create("p"), block));
      enterItem(next || block, this.host);
      getSelection()?.collapseToStart();
    });
  }

  async insertImages(files: File[]): Promise<void> {
    for (const file of files) {
      // The editor has already said why an image could not be saved.
      const address = await this.host.saveImage(file).catch(() => null);
      if (address === null) continue;
      const image = create("img");
      image.setAttribute("src", address);
      image.setAttribute("alt", file.name.replace(/\.\w+$/, "").replace(/[-_]+/g, " "));
      this.insert(create("div", image));
    }
  }

  get row(): HTMLTableRowElement | null {
    const { element } = this.cursor;
    const lastRow = element?.matches("table,tbody") && Array.from(element.querySelectorAll("tr")).at(-1);
    return lastRow || (element && rowAround(element));
  }

  addRow(): void {
    const { row } = this;
    if (row) this.run(() => enterItem(addRow(row, this.host), this.host));
  }

  duplicate(): void {
    this.arrange((subject, range) => {
      const copy = duplicate(subject);
      const line = wrappedElement(range) ? undefined : Line.within(copy);
      if (line) select(line.endPoint);
      else selectElement(copy);
    });
  }

  move(direction: Direction): void {
    this.arrange((subject, range) => keepingSelection(range, () => move(subject, direction)));
  }

  remove(): void {
    this.arrange((subject) => select(deleteElement(subject, this.host.kind === "leo")));
  }

  private arrange(change: (subject: Element, range: Range) => void): void {
    const { subject } = this.cursor;
    if (subject) this.run((range) => change(subject, range));
  }
}
