/** Changes to a list of declarations that leave every other declaration as it was written. */

import { type Container, type Declaration, decl } from "postcss";
import { declarationsOf, isDeclaration, parseCss, rewriteCss } from "./source";
import { respell, withHexColours } from "./spelling";

/** How the browser reads the text of some declarations. */
export type Reader = (text: string) => CSSStyleDeclaration;

export const readStyle: Reader = (text) => {
  const { style } = document.createElement("div");
  style.cssText = text;
  return style;
};

const IMPORTANT = /\s*!\s*important\s*$/i;

/** A declaration's value as a person would type it. */
function typedValue(declaration: Declaration): string {
  return declaration.value.trim() + (declaration.important ? " !important" : "");
}

function declared(style: CSSStyleDeclaration, property: string): string {
  return style.getPropertyValue(property) + (style.getPropertyPriority(property) ? " !important" : "");
}

function assign(declaration: Declaration, value: string): void {
  // A custom property's value holds the space after its colon.
  declaration.value = (declaration.value.match(/^\s*/)?.[0] ?? "") + value.replace(IMPORTANT, "");
  declaration.important = IMPORTANT.test(value);
}

/** Adds a declaration after `last`, or else at the start of the block, laid out like its neighbours. */
function add(block: Container, last: Declaration | undefined, property: string, value: string): Declaration {
  const added = decl({ prop: property, value: "" });
  assign(added, value);
  if (!last) {
    block.prepend(added);
    return added;
  }
  // A comment at the end of a line belongs to the declaration before it.
  const next = last.next();
  (next?.type === "comment" && !next.raws.before?.includes("\n") ? next : last).after(added);
  const isTight = last.raws.between === ":" && !/^\s/.test(last.value);
  added.raws.between = isTight ? ":" : ": ";
  added.raws.before = last.raws.before?.replace(/^\s*\n/, (gap) => (gap.includes("\r") ? "\r\n" : "\n"));
  if (!added.raws.before && !last.prev()) added.raws.before = isTight ? "" : " ";
  return added;
}

function remove(declaration: Declaration): void {
  const next = declaration.next();
  if (next && isDeclaration(next) && !declaration.prev()) next.raws.before = declaration.raws.before;
  // On a line of its own, the declaration before the last keeps its semicolon.
  if (!next && declaration.parent && declaration.raws.before?.includes("\n")) declaration.parent.raws.semicolon = true;
  declaration.remove();
}

/** Makes the `written` declarations of a block mean what `live` holds, with the fewest changes. */
export function reconcile(block: Container, written: Declaration[], live: CSSStyleDeclaration, read: Reader): void {
  const gone = new Set<Declaration>();
  const current = () => read(written.filter((declaration) => !gone.has(declaration)).join(";"));
  const differs = (property: string) => declared(current(), property) !== declared(live, property);
  const longhands = new Set(live);

  // From the last one, since it overrides those before it. What the browser does not understand sets nothing, and stays.
  for (const declaration of written.toReversed()) {
    const { prop } = declaration;
    const sets = [...read(declaration.toString())];
    if (sets.some((longhand) => !longhands.has(longhand))) {
      gone.add(declaration);
    } else if (sets.length > 0 && live.getPropertyValue(prop) && differs(prop)) {
      const meaning = (value: string) => read(`${prop}:${value}`).getPropertyValue(prop);
      const value = respell(live.getPropertyValue(prop), declaration.value, meaning);
      assign(declaration, live.getPropertyPriority(prop) ? `${value} !important` : value);
    }
  }

  const known = new Set(current());
  const fresh = declarationsOf(parseCss(live.cssText)).filter((declaration) =>
    [...read(declaration.toString())].every((longhand) => !known.has(longhand)),
  );
  for (const property of [...fresh.map(({ prop }) => prop), ...longhands]) {
    if (live.getPropertyValue(property) && differs(property)) {
      written.push(add(block, written.at(-1), property, withHexColours(declared(live, property))));
    }
  }
  // Last, since they have shown the new ones their layout.
  gone.forEach(remove);
}

/**
 * The new text of a `style` attribute. Setting `element.style.x` makes the browser write all of it again in its own
 * spelling; then this is the old text with only what really changed.
 */
export function keepSpelling(oldText: string, newText: string): string {
  const live = readStyle(newText);
  if (live.cssText !== newText) return newText;
  return rewriteCss(oldText, (root) => reconcile(root, declarationsOf(root), live, readStyle));
}

/** The text with one property set, or without it if `value` is empty. */
export function withProperty(text: string, property: string, value: string): string {
  return rewriteCss(text, (root) => {
    const all = declarationsOf(root);
    const named = all.filter(({ prop }) => prop === property || prop.toLowerCase() === property);
    const last = named.at(-1);
    if (!value) named.forEach(remove);
    else if (last) assign(last, value);
    else add(root, all.at(-1), property, value);
  });
}

export function withPropertyRenamed(text: string, property: string, name: string): string {
  return rewriteCss(text, (root) => {
    for (const declaration of declarationsOf(root)) if (declaration.prop === property) declaration.prop = name;
  });
}

/** The properties that a `style` attribute sets, with their values as written. */
export function propertiesOf(text: string): Map<string, string> {
  return new Map(declarationsOf(parseCss(text)).map((declaration) => [declaration.prop, typedValue(declaration)]));
}
