/**
 * The items of a generated list come from one template, and a new item must fit it. What all the items have in common
 * is taken for the template's fixed text, and the rest for its fields.
 */

import { LETTER, unitsOf } from "../dom/characters";
import { ATOMS, CELLS, isBlank, LISTS, TRANSIENT } from "../dom/kinds";
import { before, type Point, rangeOf } from "../dom/points";
import { emptyCopy } from "../dom/tree";

const MOST_PEERS = 24;
/** A number before its unit, or a word. */
const TOKEN = new RegExp(String.raw`(\d+(?:[.,]\d+)*(?=\p{L})|${LETTER}+(?:[.,'’-]${LETTER}+)*)`, "u");
const SIGNS = String.raw`(?:[^\p{L}\p{M}\p{N}\s]\p{M}*)+`;
/** Punctuation with a space beside it. That of Chinese and Japanese needs none. */
const SEPARATOR = new RegExp(String.raw`\s+${SIGNS}\s*|${SIGNS}\s+|[：，、（]`, "gu");
const WORD = /[\p{L}\p{N}]/u;
export const NUMBER = /^-?\d+(\.\d+)?$/;

/** The text between two tags. */
interface Slot {
  parent: Element;
  next: Element | null;
  texts: Text[];
  text: string;
}

/** A slot's fixed texts. There is a field between each two. */
type Pattern = string[];

function partsOf(element: Element): Element[] {
  return Array.from(element.children).filter((child) => !child.matches(TRANSIENT));
}

function slotsOf(element: Element): Slot[] {
  if (element.matches(`${ATOMS},button,${LISTS}`)) return [];
  const slots: Slot[] = [];
  let texts: Text[] = [];
  const close = (next: Element | null) => {
    slots.push({ parent: element, next, texts, text: texts.map(({ data }) => data).join("") });
    texts = [];
  };
  for (const child of element.childNodes) {
    if (child instanceof Text) texts.push(child);
    if (!(child instanceof Element) || child.matches(TRANSIENT)) continue;
    close(child);
    slots.push(...slotsOf(child));
  }
  close(null);
  return slots;
}

function shapeOf(element: Element): string {
  const parts = element.matches(`${ATOMS},${LISTS}`) ? [] : partsOf(element);
  return `${element.localName}(${parts.map(shapeOf)})`;
}

/** The items near this one, itself included. Null if they have no one shape, as in a list that was written by hand. */
function peersOf(item: Element): Element[] | null {
  const peers = [item];
  for (const step of ["previousElementSibling", "nextElementSibling"] as const) {
    for (let peer = item[step], count = 0; peer && count < MOST_PEERS / 2; peer = peer[step], count++) peers.push(peer);
  }
  const shape = shapeOf(item);
  const alike = peers.filter((peer) => shapeOf(peer) === shape);
  return alike.length === peers.length || item.matches("tr") ? alike : null;
}

/** The words and numbers of a text, and each character between them. */
function tokensOf(text: string): string[] {
  const characters = (part: string) => Array.from(unitsOf(part, "grapheme"), ({ segment }) => segment);
  return text.split(TOKEN).flatMap((part, at) => (at % 2 ? part : characters(part)));
}

function sharedStart(lists: string[][]): string[] {
  const [first] = lists;
  // Two items may share a word by chance, but hardly a word beside a number, which is its unit.
  const trustsWords =
    lists.length > 2 || (lists.length > 1 && lists.every((list) => list.some((one) => NUMBER.test(one))));
  const differs = (token: string, at: number) =>
    lists.some((list) => list[at] !== token) || (WORD.test(token) && (!trustsWords || /\d/.test(token)));
  const end = first.findIndex(differs);
  return end < 0 ? first : first.slice(0, end);
}

function patternOf(texts: string[], parent: Element): Pattern {
  const [first] = texts;
  const isLabel = texts.every((text) => text === first) && (texts.length > 1 || !WORD.test(first));
  if (partsOf(parent).length > 0 && (isLabel || texts.every(isBlank))) return [first];
  const tokens = texts.map(tokensOf);
  const start = sharedStart(tokens);
  if (tokens.every((list) => list.length === start.length)) return ["", ""];
  const end = sharedStart(tokens.map((list) => list.slice(start.length).reverse())).reverse();
  const middles = tokens.map((list) => list.slice(start.length, list.length - end.length).join(""));
  const guesses = middles.length > 1 ? middles.map((middle) => sharedSeparators(middle, middles)) : [];
  const separators = guesses.reduce((most, guess) => (guess.length > most.length ? guess : most), []);
  return [start.join(""), ...separators, end.join("")];
}

/** The punctuation between the words of `model` that all the texts have, in that order. */
function sharedSeparators(model: string, texts: string[]): string[] {
  let rests = texts;
  return (model.match(SEPARATOR) ?? []).filter((separator) => {
    if (!rests.every((rest) => rest.includes(separator))) return false;
    rests = rests.map((rest) => rest.slice(rest.indexOf(separator) + separator.length));
    return true;
  });
}

/** Where the fields are in a text. If it does not fit the pattern, all of it is one field. */
function fieldSpans(text: string, pattern: Pattern): [number, number][] {
  if (pattern.length === 1) return [];
  const last = pattern.at(-1) as string;
  if (!text.startsWith(pattern[0]) || !text.endsWith(last)) return [[0, text.length]];
  const spans: [number, number][] = [];
  let start = pattern[0].length;
  for (const separator of pattern.slice(1, -1)) {
    const end = text.indexOf(separator, start);
    if (end < 0) break;
    spans.push([start, end]);
    start = end + separator.length;
  }
  return [...spans, [start, Math.max(start, text.length - last.length)]];
}

export class Template {
  private readonly samples: string[][];
  private readonly patterns: Pattern[];

  private constructor(
    private readonly item: Element,
    peers: Element[],
  ) {
    const texts = peers.map((peer) => slotsOf(peer).map(({ text }) => text));
    const slots = slotsOf(item);
    this.samples = slots.map((_, at) => texts.map((peer) => peer[at]));
    this.patterns = slots.map(({ parent }, at) => patternOf(this.samples[at], parent));
  }

  /** The template of a row, or of a list item that has elements in it. */
  static of(item: Element): Template | null {
    const peers = partsOf(item).some((part) => !part.matches(LISTS)) ? peersOf(item) : null;
    const template = peers && new Template(item, peers);
    return template?.patterns.some((pattern) => pattern.length > 1) ? template : null;
  }

  /** A new item with nothing in its fields. A number starts as 0, since the program cannot run without one. */
  blank(): HTMLElement {
    const item = skeletonOf(this.item);
    for (const [at, { parent, next }] of slotsOf(item).entries()) {
      const pattern = this.patterns[at];
      const fields = this.samples[at].map((text) => fieldSpans(text, pattern).map((span) => text.slice(...span)));
      const filler = (index: number) => (fields.every((values) => NUMBER.test(values[index])) ? "0" : "");
      const text = pattern.map((fixed, index) => (index > 0 ? filler(index - 1) : "") + fixed).join("");
      if (text) parent.insertBefore(new Text(text), next);
    }
    return item;
  }

  /** The item's fields, in order. */
  fields(): Range[] {
    return slotsOf(this.item).flatMap((slot, at) =>
      fieldSpans(slot.text, this.patterns[at]).map(([from, to]) => rangeOf(pointIn(slot, from), pointIn(slot, to))),
    );
  }

  get isBlank(): boolean {
    return this.fields().every(isUnfilled);
  }
}

export function isUnfilled(field: Range): boolean {
  return isBlank(field.toString()) || field.toString() === "0";
}

/** A copy of an item without its text. Controls and pictures are copied whole. */
export function skeletonOf(element: Element): HTMLElement {
  const copy = emptyCopy(element);
  if (element.matches(`${ATOMS},button`)) copy.append(...element.cloneNode(true).childNodes);
  else if (!element.matches(LISTS)) copy.append(...partsOf(element).map(skeletonOf));
  if (copy.matches("[type=checkbox]")) copy.removeAttribute("checked");
  if (copy.matches(CELLS)) copy.removeAttribute("rowspan");
  return copy;
}

function pointIn({ parent, next, texts }: Slot, offset: number): Point {
  let rest = offset;
  for (const node of texts) {
    if (rest <= node.length) return { node, offset: rest };
    rest -= node.length;
  }
  return next ? before(next) : { node: parent, offset: parent.childNodes.length };
}
