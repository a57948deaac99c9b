/** An element's own styles. They are changed in the attribute's text, since `element.style` would respell all of it. */

import { keepSpelling, propertiesOf, readStyle, withProperty, withPropertyRenamed } from "../css/declarations";
import { withHexColours } from "../css/spelling";

function textOf(element: Element): string {
  return element.getAttribute("style") ?? "";
}

function write(element: Element, text: string): void {
  if (!text.trim()) element.removeAttribute("style");
  else if (text !== textOf(element)) element.setAttribute("style", text);
}

export function stylesOf(element: Element): Map<string, string> {
  return propertiesOf(textOf(element));
}

/** The value that the element itself gives a property, by that name or through a shorthand. */
export function ownStyle(element: Element, property: string): string {
  const implied = readStyle(textOf(element)).getPropertyValue(property);
  return stylesOf(element).get(property) ?? (implied === "initial" ? "" : withHexColours(implied));
}

/** Sets one declaration, or removes it if `value` is empty. */
export function declare(element: Element, property: string, value: string): void {
  write(element, withProperty(textOf(element), property, value));
}

export function renameStyle(element: Element, property: string, name: string): void {
  write(element, withPropertyRenamed(textOf(element), property, name));
}

/** Sets a property where it is set already, which may be inside a shorthand such as `background`. */
export function setStyle(element: Element, property: string, value: string): void {
  const text = textOf(element);
  const style = readStyle(text);
  if (stylesOf(element).has(property) || !style.getPropertyValue(property)) {
    declare(element, property, value);
    return;
  }
  style.setProperty(property, value || initialValue(property));
  write(element, keepSpelling(text, style.cssText));
}

/** A part of a shorthand cannot be left out, only reset. */
function initialValue(property: string): string {
  return property === "background-color" ? "transparent" : CSS.supports(property, "normal") ? "normal" : "0";
}
