/** Builds the DOM from the value, node by node, so that no HTML parser can reshape it. */

import type { Setup } from "../shared/bridge";
import type { Path, WireNode } from "../shared/protocol";
import { attributeText, Disguise, readAttributes, runsUnasked, writeAttribute } from "./attributes";
import { type Child, isText, joined, Model, NO_ATTRIBUTES } from "./model";
import { inertScript } from "./scripts";

const HTML = "http://www.w3.org/1999/xhtml";
const FOREIGN_ROOTS: Record<string, string> = {
  svg: "http://www.w3.org/2000/svg",
  math: "http://www.w3.org/1998/Math/MathML",
};
const HOLDS_HTML = new Set(["foreignObject", "desc", "title", "mi", "mo", "mn", "ms", "mtext"]);
const DOCUMENT_PARTS = new Set(["html", "head", "body"]);

export const isDocumentPart = (node: WireNode) => Array.isArray(node) && DOCUMENT_PARTS.has(String(node[0]));

export class Page {
  model = new Model(document.body);
  readonly disguise: Disguise;
  /** Nodes that the editor or a script has added. */
  readonly foreign = new WeakSet<Node>();
  /** Nodes of the value that a script has taken from their place. */
  readonly displaced = new WeakSet<Node>();
  /** Elements whose text a script has changed, so that it no longer tells what the value holds. */
  readonly locked = new WeakSet<Node>();
  /** Scripts that were built or changed, and have not run since. */
  readonly newScripts = new Set<HTMLScriptElement>();
  private readonly layers: Element[] = [];

  constructor(
    readonly setup: Setup,
    private readonly onScripted: () => void,
  ) {
    this.disguise = new Disguise(setup.base, setup.scripts);
  }

  get body(): HTMLElement {
    return document.body ?? document.documentElement;
  }

  /** Whether the value holds the `<html>` or the `<body>` itself. */
  get isWholeDocument(): boolean {
    return this.model.root instanceof DocumentFragment;
  }

  /** Whether the node itself is left out of edits. */
  isLeftOut(node: Node): boolean {
    if (this.foreign.has(node)) return true;
    return node instanceof Element && (node.localName === "transient" || node.hasAttribute("transient"));
  }

  isInLeftOut(node: Node): boolean {
    for (let at: Node | null = node; at; at = at instanceof ShadowRoot ? at.host : at.parentNode) {
      if (this.isLeftOut(at)) return true;
    }
    return false;
  }

  /** Whether the node has no place among the children in the value. A `transient` one from the program has. */
  isExtra(node: Node): boolean {
    return this.foreign.has(node) || (this.isLeftOut(node) && !this.model.get(node));
  }

  createLayer(): ShadowRoot {
    const layer = document.createElement("leo-layer");
    layer.contentEditable = "false";
    layer.dataset.theme = this.setup.settings.theme;
    this.foreign.add(layer);
    this.layers.push(layer);
    document.documentElement.append(layer);
    return layer.attachShadow({ mode: "open" });
  }

  showTheme(): void {
    for (const layer of this.layers) layer.setAttribute("data-theme", this.setup.settings.theme);
  }

  mount(nodes: WireNode[]): void {
    const blank = document.implementation.createHTMLDocument("Page");
    blank.documentElement.lang = "en";
    const body = blank.body;
    this.model = new Model(nodes.some(isDocumentPart) ? new DocumentFragment() : body);
    const children = nodes.map((node) => this.build(node, null, this.model));
    this.model.set(this.model.root, { attributes: NO_ATTRIBUTES, children });
    const part = (name: string) => children.find((child) => child instanceof Element && child.localName === name);
    if (!this.isWholeDocument) appendAll(body, children);
    else if (!part("html")) blank.documentElement.replaceChildren(part("head") ?? blank.head, part("body") ?? body);
    document.documentElement.replaceWith(part("html") ?? blank.documentElement);
    document.documentElement.append(...this.layers);
    this.makeEditable();
  }

  private makeEditable(): void {
    const { body, model } = this;
    body.contentEditable = "true";
    const shape = model.get(body);
    if (shape) model.set(body, { ...shape, attributes: readAttributes(body) });
  }

  /** Adds the new nodes to `model`. `moved` finds an old node that is to stand among them. */
  build(node: WireNode, parent: Node | null, model: Model, moved?: (path: Path) => ChildNode): Child {
    if (moved && node && typeof node === "object" && "path" in node) return moved(node.path);
    const [tag, second, inner] = Array.isArray(node) ? node : [];
    if (tag === "TEXT" && typeof second === "string") return second;
    if (typeof tag !== "string" || !Array.isArray(second) || !Array.isArray(inner)) {
      const comment = new Comment(tag === "COMMENT" ? String(second) : "");
      model.set(comment, { attributes: NO_ATTRIBUTES, children: [] });
      return comment;
    }
    const element = createElement(tag, parent);
    if (element.localName === "link") allowReading(element, second);
    for (const pair of second) if (Array.isArray(pair)) this.setAttribute(element, String(pair[0]), pair[1]);
    const children = inner.map((child) => this.build(child, element, model));
    appendAll(element, children);
    if (element instanceof HTMLTemplateElement) element.content.append(...element.cloneNode(true).childNodes);
    if (element.localName === "script") this.noteScript(element);
    model.set(element, { attributes: second.length ? readAttributes(element) : NO_ATTRIBUTES, children });
    return element;
  }

  attributesOf(element: Element): Map<string, string> {
    const attributes = readAttributes(element);
    if (element === this.body) attributes.delete("contenteditable");
    return new Map([...attributes].map(([name, text]) => this.disguise.take(name, text) as [string, string]));
  }

  /** Gives the name and the text that the DOM got. */
  setAttribute(element: Element, name: string, value: unknown): [string, string | null] {
    const isAbsent = value === null || (name === "style" && Array.isArray(value) && value.length === 0);
    const [ownName, text] = this.disguise.put(element, name, isAbsent ? null : attributeText(value));
    if (runsUnasked(ownName)) this.onScripted();
    writeAttribute(element, ownName, text);
    return [ownName, text];
  }

  noteScript(script: Element): void {
    if (!this.setup.scripts || /json|template/i.test(script.getAttribute("type") ?? "")) return;
    this.onScripted();
    if (script instanceof HTMLScriptElement) this.newScripts.add(script);
  }
}

function createElement(tag: string, parent: Node | null): Element {
  const around = parent instanceof Element && !HOLDS_HTML.has(parent.localName) ? parent.namespaceURI : HTML;
  const namespace = Object.hasOwn(FOREIGN_ROOTS, tag) ? FOREIGN_ROOTS[tag] : around;
  try {
    if (namespace !== HTML) return document.createElementNS(namespace, tag);
    return tag.toLowerCase() === "script" ? inertScript() : document.createElement(tag);
  } catch {
    return document.createElement("leo-unnamed");
  }
}

/** The frame has no origin, so it may read the rules of a sheet only if it asks for that. */
function allowReading(link: Element, attributes: unknown[]): void {
  const href = attributes.find((pair) => Array.isArray(pair) && String(pair[0]).toLowerCase() === "href");
  if (Array.isArray(href) && !/^\s*(?:\w+:|\/\/)/.test(String(href[1]))) link.setAttribute("crossorigin", "");
}

function appendAll(parent: Element, children: readonly Child[]): void {
  for (const child of joined(children)) parent.appendChild(isText(child) ? new Text(child) : child);
}
