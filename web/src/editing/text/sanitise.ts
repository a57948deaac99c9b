/** Pasted HTML, reduced to its meaning. */

import DOMPurify from "dompurify";
import { withoutEditor } from "../addresses";
import { readStyle } from "../css/declarations";
import { BLOCKS, FRAMES, HEADINGS, is, isBlankText, LISTS, MERGING } from "../dom/kinds";
import { create, mergeIfAlike, retag, unwrap, wrap } from "../dom/tree";

const MEANINGFUL =
  "p,h1,h2,h3,h4,h5,h6,blockquote,pre,hr,br,ul,ol,li,dl,dt,dd,table,caption,thead,tbody,tfoot,tr,th,td," +
  "figure,figcaption,a,img,strong,em,code,del,sub,sup,kbd,mark,abbr,q,cite";
const SYNONYMS: Record<string, string> = { b: "strong", i: "em", s: "del", strike: "del", tt: "code" };
/** These say something only by their style, or by starting a line. */
const CARRIERS = "span,font,div,section,article,header,footer,main,aside,nav,address,center";
const ATTRIBUTES: Record<string, string[]> = {
  a: ["href", "title"],
  img: ["src", "alt", "title"],
  ol: ["start"],
  td: ["colspan", "rowspan"],
  th: ["colspan", "rowspan"],
  abbr: ["title"],
};

/** Gives an element that holds the nodes, which are all blocks or all inline. */
export function sanitise(html: string): HTMLElement {
  const body = DOMPurify.sanitize(html, {
    ALLOWED_TAGS: [...`${MEANINGFUL},${CARRIERS}`.split(","), ...Object.keys(SYNONYMS)],
    ALLOWED_ATTR: ["style", ...Object.values(ATTRIBUTES).flat()],
    RETURN_DOM: true,
  }) as HTMLElement;
  readWordLists(body);
  for (const item of body.querySelectorAll(":not(ul,ol) > li")) enlist(item, "ul");
  for (const element of Array.from(body.querySelectorAll("*")).reverse()) reduce(element);
  if (body.querySelector(BLOCKS)) wrapLooseText(body);
  tidy(body);
  return body;
}

/** Word writes a list as paragraphs, each with its bullet as text. */
function readWordLists(body: HTMLElement): void {
  for (const paragraph of body.querySelectorAll("p[style*='mso-list']")) {
    const bullet = paragraph.querySelector("[style*='Ignore']");
    const tag = /^\s*\w+[.)]/.test(bullet?.textContent ?? "") ? "ol" : "ul";
    bullet?.remove();
    enlist(retag(paragraph, "li"), tag);
  }
}

function enlist(item: Element, tag: string): void {
  if (is(item.previousElementSibling, tag)) item.previousElementSibling.append(item);
  else wrap([item], create(tag));
}

function reduce(original: Element): void {
  const style = readStyle(original.getAttribute("style") ?? "");
  for (const name of original.getAttributeNames()) {
    if (!ATTRIBUTES[original.localName]?.includes(name)) original.removeAttribute(name);
  }
  for (const address of original.attributes) {
    if (address.name === "href" || address.name === "src") address.value = withoutEditor(address.value);
  }
  const element = retag(original, SYNONYMS[original.localName] ?? original.localName);
  const isBold = /^(bold|[6-9]00)/.test(style.fontWeight);
  // Online word processors say bold and italic by the style of a span. In a heading, bold is the heading's own.
  if (element.matches("span,font") && element.hasChildNodes()) {
    if (isBold && !element.closest(`${HEADINGS},th`)) wrap([...element.childNodes], create("strong"));
    if (style.fontStyle === "italic") wrap([...element.childNodes], create("em"));
  }
  if (style.display === "none" || element.matches("img:not([src]),[src^='file:'],[src^='blob:']")) element.remove();
  else if (element.matches("span,font,a:not([href])")) unwrap(element);
  else if (element.matches("strong") && style.fontWeight && !isBold) unwrap(element);
  else if (element.matches(CARRIERS)) reduceContainer(element);
}

function reduceContainer(element: Element): void {
  if (element.closest("pre")) element.append("\n");
  else wrapLooseText(element);
  unwrap(element);
}

function wrapLooseText(parent: Element): void {
  let run: ChildNode[] = [];
  for (const node of [...parent.childNodes, null]) {
    if (node && !is(node, BLOCKS) && !(node instanceof Element && node.querySelector(BLOCKS))) {
      run.push(node);
      continue;
    }
    if (!run.every(isBlankText)) wrap(run, create("p"));
    run = [];
  }
}

function tidy(body: HTMLElement): void {
  for (const lineBreak of body.querySelectorAll("pre br")) lineBreak.replaceWith("\n");
  for (const paragraph of body.querySelectorAll(":is(li,td,th) > p:only-of-type")) unwrap(paragraph);
  for (const inner of body.querySelectorAll("strong strong,em em")) unwrap(inner);
  // Some editors write a nested list beside its item, not in it.
  for (const list of body.querySelectorAll(`li + :is(${LISTS})`)) list.previousElementSibling?.append(list);
  for (const block of body.querySelectorAll(BLOCKS)) trimBreaks(block);
  trimBreaks(body);
  body.normalize();
  trimLayout(body);
  tidySpaces(body);
  for (const element of Array.from(body.querySelectorAll(`p,li,${HEADINGS},${LISTS},${MERGING}`)).reverse()) {
    if (!element.textContent.trim() && !element.querySelector("img")) unwrap(element);
    else if (element.matches(MERGING)) mergeIfAlike(element, element.nextSibling);
  }
  for (const element of body.querySelectorAll(":scope > br")) if (body.querySelector(BLOCKS)) element.remove();
}

/** Windows puts line ends around what was copied. */
function trimLayout({ firstChild, lastChild }: HTMLElement): void {
  if (firstChild instanceof Text) firstChild.data = firstChild.data.replace(/^\s*\n/, "");
  if (lastChild instanceof Text && lastChild.data.includes("\n", lastChild.data.trimEnd().length)) {
    lastChild.data = lastChild.data.trimEnd();
  }
}

function trimBreaks(block: Element): void {
  while (is(block.lastChild, "br")) block.lastChild.remove();
}

function tidySpaces(element: Element): void {
  const isEdge = (text: Text, next: Node | null) =>
    next ? is(next, BLOCKS) : is(text.parentNode, `:is(${BLOCKS}):not(body)`);
  for (const node of Array.from(element.childNodes)) {
    if (node instanceof Element) tidySpaces(node);
    if (!(node instanceof Text)) continue;
    node.data = node.data.replaceAll("\u00a0", " ");
    if (element.closest("pre")) continue;
    node.data = node.data.replace(/[ \t\r\n]+/g, " ");
    if (isEdge(node, node.previousSibling)) node.data = node.data.replace(/^ /, "");
    if (isEdge(node, node.nextSibling)) node.data = node.data.replace(/ $/, "");
    if (!node.data || element.matches(FRAMES)) node.remove();
  }
}
