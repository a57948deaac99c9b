/** Copy, cut, paste and drop. */

import type { Commands } from "./commands";
import { BLOCKS, closest, is } from "./dom/kinds";
import { Line, textRange } from "./dom/line";
import { inText, pointUnder, rangeOf, select, selectElement, selectedRange, startOf } from "./dom/points";
import { create, cut, insertBeside } from "./dom/tree";
import { duplicateOf, fitsBeside } from "./elements/arranging";
import { isInText } from "./input";
import { deleteRange, removeEmptied } from "./text/deleting";
import { contentOfText, insertContent } from "./text/inserting";
import { sanitise } from "./text/sanitise";

const ADDRESS = /^(https?:\/\/|mailto:)\S+$/;

/** An element of this page that is on the clipboard. */
interface Copied {
  /** Tells it from whatever has been copied since. */
  token: string;
  original: Element;
  /** The original may be edited before it is pasted. */
  asCopied: Element;
}

export function handleClipboard(commands: Commands): void {
  const { cursor } = commands;
  let copied: Copied | null = null;

  function copy(event: ClipboardEvent): void {
    cursor.refresh();
    const { subject, isWhole } = cursor;
    if (!isWhole || !subject || !cursor.isInPage || !event.clipboardData) return;
    event.preventDefault();
    const token = `leo-${crypto.getRandomValues(new Uint32Array(2)).join("")}`;
    copied = { token, original: subject, asCopied: subject.cloneNode(true) as Element };
    // Not every browser keeps a clipboard type of our own, but all keep an attribute.
    const marked = subject.cloneNode(true) as Element;
    marked.setAttribute("data-copy", token);
    event.clipboardData.setData("text/html", marked.outerHTML);
    event.clipboardData.setData("text/plain", String(getSelection()));
    if (event.type === "cut") commands.remove();
  }

  document.addEventListener("copy", copy);
  document.addEventListener("cut", copy);
  document.addEventListener("paste", (event) => {
    const data = event.clipboardData;
    if (!data || !isInText(event) || event.defaultPrevented) return;
    event.preventDefault();
    cursor.refresh();
    const own = copied && data.getData("text/html").includes(copied.token) ? copied : null;
    if (!own || !pasteElement(own, commands)) void paste(data, commands);
  });
  handleDrop(commands);
}

/** An element of this page keeps its classes and styles. One that was cut is moved, and so keeps its expression. */
function pasteElement({ original, asCopied }: Copied, commands: Commands): boolean {
  const element = !original.isConnected && original.isEqualNode(asCopied) ? original : duplicateOf(asCopied);
  let neighbour = commands.cursor.subject;
  if (!element.matches(BLOCKS)) {
    commands.insert(create("div", element));
    return true;
  }
  while (neighbour && !fitsBeside(element, neighbour)) neighbour = neighbour.parentElement;
  const place = neighbour;
  if (!place) return false;
  commands.run(() => {
    insertBeside(place, element, "forward");
    selectElement(element);
  });
  return true;
}

async function paste(data: DataTransfer, commands: Commands): Promise<void> {
  const { range } = commands.cursor;
  const text = data.getData("text/plain");
  const images = Array.from(data.files).filter((file) => file.type.startsWith("image/"));
  if (!range) return;
  const isCode = Line.at(startOf(range)).keepsSpaces || closest(range.startContainer, "code");
  const html = isCode ? "" : data.getData("text/html");
  const content = html ? sanitise(html) : null;
  // Office programs add a picture of the text that was copied.
  if (images.length > 0 && !content?.textContent.trim()) return commands.insertImages(images);
  if (ADDRESS.test(text) && !range.collapsed && !isCode && !ADDRESS.test(range.toString()))
    return commands.setLink(text);
  if (content?.querySelector("img[src^='data:']")) await saveEmbeddedImages(content, commands);
  if (content?.hasChildNodes()) commands.insert(content);
  else if (text) commands.insert(contentOfText(text, startOf(textRange(range))));
}

async function saveEmbeddedImages(content: Element, { host }: Commands): Promise<void> {
  for (const image of content.querySelectorAll<HTMLImageElement>("img[src^='data:']")) {
    try {
      const blob = await (await fetch(image.src)).blob();
      const name = `image.${blob.type.match(/\/(\w+)/)?.[1]}`;
      image.setAttribute("src", await host.saveImage(new File([blob], name, { type: blob.type })));
    } catch {
      image.remove();
    }
  }
}

function handleDrop(commands: Commands): void {
  const { host, cursor } = commands;
  let dragged: Range | Element | null = null;

  document.addEventListener("dragstart", ({ target }) => {
    dragged = is(target as Node, "img") ? (target as Element) : (selectedRange()?.cloneRange() ?? null);
  });
  document.addEventListener("dragend", () => {
    dragged = null;
  });
  // A file that is dropped beside the text would otherwise replace the page.
  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    const data = event.dataTransfer;
    if (!data || event.defaultPrevented || !(isInText(event) || data.files.length > 0)) return;
    event.preventDefault();
    const under = pointUnder(event.clientX, event.clientY);
    const point = under && host.root.contains(under.node) ? under : Line.within(host.root, "backward")?.endPoint;
    if (!point || (dragged instanceof Range && dragged.isPointInRange(point.node, point.offset))) return;
    host.root.focus({ preventScroll: true });
    select(point);
    cursor.refresh();
    if (dragged) moveHere(dragged, data, commands);
    else if (data.files.length > 0) void commands.insertImages(Array.from(data.files));
    else void paste(data, commands);
  });
}

function moveHere(dragged: Range | Element, data: DataTransfer, commands: Commands): void {
  commands.run((range) => {
    // A text of its own keeps the place, while the text around it is taken away.
    const point = inText(commands.typing.settle(startOf(range)));
    const parent = point.node.parentNode as Node;
    const place = parent.insertBefore(new Text(), cut(point, parent));
    const content = dragged instanceof Range ? sanitise(data.getData("text/html")) : create("div", dragged);
    if (dragged instanceof Range && !dragged.collapsed) removeEmptied(deleteRange(dragged).node, place);
    insertContent(commands.typing.clear(rangeOf({ node: place, offset: 0 })), content, commands.host);
  });
}
