/** Attributes between the value and the DOM. A few stand in the DOM in disguise, so that they work, or do not. */

const XLINK = "http://www.w3.org/1999/xlink";
const OFF = "leo-off-";
const RENEWAL = /[?&]leo-renewed=\d+/;
const ROOT_RELATIVE = /^\/(?!\/)/;
/** Handlers that nothing but a person sets off. */
const PERSONAL = /^on(?:(?:dbl)?click|change|input|submit|key\w+|mouse(?:down|up))$/i;

export const isUnprinted = (name: string) => /^(?:transient|ignore)-/i.test(name);
export const isHandler = (name: string) => /^on./i.test(name);
export const runsUnasked = (name: string) => isHandler(name) && !PERSONAL.test(name);

/** The text of an attribute's Leo value. */
export function attributeText(value: unknown): string {
  if (!Array.isArray(value)) return String(value);
  return value.map((pair) => (Array.isArray(pair) ? pair.join(":") : pair)).join(";");
}

export function readAttributes(element: Element): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const { name, value } of element.attributes) if (!isUnprinted(name)) attributes.set(name, value);
  return attributes;
}

export function writeAttribute(element: Element, name: string, text: string | null): void {
  try {
    if (text === null) element.removeAttribute(name);
    else if (name.startsWith("xlink:")) element.setAttributeNS(XLINK, name, text);
    else element.setAttribute(name, text);
  } catch {
    // The DOM takes fewer names than HTML does. The value keeps the attribute all the same.
  }
}

/** Once a person has used a control, its attributes no longer decide what it shows. */
export function showInControl(element: Element, name: string, text: string | null): void {
  if (element instanceof HTMLOptionElement && name === "selected") element.selected = text !== null;
  if (!(element instanceof HTMLInputElement)) return;
  if (name === "checked") element.checked = text !== null;
  if (name === "value" && element.type !== "file" && element.value !== (text ?? "")) element.value = text ?? "";
}

export class Disguise {
  constructor(
    private readonly base: string,
    private readonly scripts: boolean,
  ) {}

  /** The name and the text for the DOM. */
  put(element: Element, name: string, text: string | null): [string, string | null] {
    const own = element instanceof HTMLElement ? name.toLowerCase() : name;
    const wouldTakeOver = own === "http-equiv" || (element.localName === "base" && own === "href");
    if (wouldTakeOver || own === "autofocus" || (!this.scripts && isHandler(own))) return [OFF + own, text];
    if (text !== null && own === "style") return [own, this.putInCss(text)];
    if (text !== null && own === "srcset") return [own, text.replace(/(^|,)\s*(?=\/(?!\/))/g, `$&${this.base}`)];
    const isLoaded = own === "src" || own === "poster" || (own === "href" && element.localName !== "a");
    return [own, isLoaded && text !== null && ROOT_RELATIVE.test(text) ? this.base + text : text];
  }

  /** The name and the text for the value. */
  take(name: string, text: string | null): [string, string | null] {
    const own = name.startsWith(OFF) ? name.slice(OFF.length) : name;
    return [own, text === null ? null : this.takeText(text)];
  }

  /** The server does the same to the style sheets that it serves. */
  putInCss(css: string): string {
    return css.replace(/(?:url\(\s*["']?|@import\s*["'])(?=\/(?!\/))/gi, `$&${this.base}`);
  }

  takeText(text: string): string {
    return text.replaceAll(this.base, "").replace(RENEWAL, "");
  }

  renewed(address: string): string {
    const mark = (start: string) => `${start}${start.includes("?") ? "&" : "?"}leo-renewed=${Date.now()}`;
    return address.replace(RENEWAL, "").replace(/^[^#]*/, mark);
  }
}
