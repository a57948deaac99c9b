/** The project's files as the frame reaches them. */

import type { Page } from "./page";

/** The name in the project of the file at an address, if it is one. */
export function fileAt(page: Page, address: string): string | null {
  const root = new URL(`${page.setup.base}/`, location.href).href;
  const url = URL.parse(address, location.href);
  if (!url?.href.startsWith(root)) return null;
  try {
    return decodeURIComponent(url.pathname.slice(new URL(root).pathname.length));
  } catch {
    return null;
  }
}

/** Loads a file anew wherever the page shows it. A sheet may be imported by any other, so all are loaded. */
export function reloadAsset(page: Page, file: string): void {
  if (file.toLowerCase().endsWith(".css")) {
    for (const link of document.querySelectorAll("link")) if (fileAt(page, link.href) !== null) reloadSheet(page, link);
  }
  for (const image of document.images) if (fileAt(page, image.src) === file) reloadImage(image);
}

/** The server gives an image only once the saved page uses it, so one that was typed in needs a second try. */
export function retryImages(nodes: Iterable<Node>): void {
  for (const node of nodes) {
    if (node instanceof HTMLImageElement && node.complete && !node.naturalWidth) reloadImage(node);
  }
}

function reloadImage(image: HTMLImageElement): void {
  const source = image.getAttribute("src");
  if (!source) return;
  // The browser remembers an image by its address and this setting, and would not ask again for the same pair.
  const setting = image.crossOrigin;
  image.crossOrigin = setting === null ? "anonymous" : null;
  image.setAttribute("src", source);
}

/** A copy of the old rules stands in while the new ones load, so that the page does not flash. */
function reloadSheet(page: Page, link: HTMLLinkElement): void {
  if (!link.sheet || page.isExtra(link)) return;
  const standIn = document.createElement("style");
  standIn.textContent = [...link.sheet.cssRules].map((rule) => rule.cssText).join("\n");
  page.foreign.add(standIn);
  link.before(standIn);
  for (const type of ["load", "error"]) link.addEventListener(type, () => standIn.remove(), { once: true });
  const next = link.nextSibling;
  link.parentNode?.insertBefore(link, next);
}
