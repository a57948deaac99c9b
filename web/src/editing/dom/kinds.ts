/** The kinds of nodes that editing tells apart. */

export const HEADINGS = "h1,h2,h3,h4,h5,h6";
export const LISTS = "ul,ol,menu";
export const CELLS = "td,th";
export const CONTROLS = "input,select,textarea";
/** Blocks of running text, which change into one another. */
export const PARAGRAPHS = `p,pre,${HEADINGS}`;
/** Blocks that are a line to type in even when they are empty. */
export const TEXT_BLOCKS = `${PARAGRAPHS},${CELLS},li,dt,dd,caption,figcaption,summary,legend,blockquote,address`;
export const TABLE_PARTS = `${CELLS},tr,thead,tbody,tfoot,caption,colgroup,col`;
/** Elements that hold only other elements. */
export const FRAMES = `${LISTS},dl,table,thead,tbody,tfoot,tr,colgroup`;
/** Elements whose text never joins the text outside them. */
export const ISLANDS = `${CELLS},caption,figcaption,summary,legend,button,svg,math`;
export const BLOCKS =
  `${TEXT_BLOCKS},${FRAMES},body,div,section,article,aside,header,footer,main,nav,figure,form,fieldset,details,` +
  "dialog,hgroup,search,center,hr";
/** Elements that count as one character of their line. */
export const ATOMS =
  `${CONTROLS},br,img,picture,svg,math,video,audio,iframe,canvas,object,embed,meter,progress,` +
  "[contenteditable=false]";
/** Inline elements of which two in a row mean the same as one. */
export const MERGING = "strong,b,em,i,code,a,s,del,u,mark,small,sub,sup";
export const TRANSIENT = "transient,[transient]";

/** The brand keeps the compiler from concluding that a node which does not match is no element. */
type Matched = HTMLElement & { readonly brand: "matched" };

export function is(node: Node | null | undefined, selector: string): node is Matched {
  return node instanceof Element && node.matches(selector);
}

export function elementOf(node: Node): Element {
  return node instanceof Element ? node : (node.parentElement as Element);
}

export function closest(node: Node, selector: string): HTMLElement | null {
  return elementOf(node).closest<HTMLElement>(selector);
}

/** Whether this text is only the white space that HTML collapses. */
export function isBlank(text: string): boolean {
  return !/[^ \t\n\r\f]/.test(text);
}

export function isBlankText(node: Node | null): boolean {
  return node instanceof Text && isBlank(node.data);
}

/** Whether editing passes this node by: it is not shown, or is no part of the page. */
export function isPassive(node: Node): boolean {
  if (!(node instanceof Element)) return !(node instanceof Text);
  return node.matches(TRANSIENT) || getComputedStyle(node).display === "none";
}

/** Whether this element has lines of its own, by its tag or by the page's style. */
export function isBox(node: Node): boolean {
  if (!(node instanceof Element) || node.matches(ATOMS) || isPassive(node)) return false;
  if (node.matches(`${BLOCKS},button`) || node.querySelector(BLOCKS)) return true;
  return !/^(inline|contents|ruby|$)/.test(getComputedStyle(node).display);
}

/** Whether there is anything to see in this node. */
export function hasContent(node: Node): boolean {
  if (node instanceof Text) return !isBlank(node.data);
  if (isPassive(node)) return false;
  return is(node, `${ATOMS},hr,table`) || Array.from(node.childNodes).some(hasContent);
}

export function keepsSpaces(element: Element): boolean {
  return /^(pre|pre-wrap|break-spaces|preserve.*)$/.test(getComputedStyle(element).whiteSpace);
}
