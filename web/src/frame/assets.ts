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
  for (const image of document.images) if (fileAt(page, image.src) === file) renewImage(page, image);
}

/** The browser remembers an image by its address, so a changed one gets a new address. */
function renewImage(page: Page, image: HTMLImageElement): void {
  const shape = page.model.get(image);
  const source = image.getAttribute("src");
  if (!shape || !source || source !== shape.attributes.get("src")) return;
  const renewed = page.disguise.renewed(source);
  image.setAttribute("src", renewed);
  page.model.set(image, { ...shape, attributes: new Map(shape.attributes).set("src", renewed) });
}

/**
 * The server gives an image only once the saved page uses it, so one that was typed in needs a second try.
 * Gives the function to call after each sync.
 */
export function watchImages(isUnsynced: () => boolean): () => void {
  const failed = new Set<HTMLImageElement>();
  const retried = new WeakMap<HTMLImageElement, string>();
  const retry = () => {
    for (const image of isUnsynced() ? [] : failed) {
      failed.delete(image);
      retried.set(image, image.src);
      const source = image.getAttribute("src");
      if (source) image.setAttribute("src", source);
    }
  };
  const note = ({ target }: Event) => {
    if (target instanceof HTMLImageElement && retried.get(target) !== target.src) failed.add(target);
    retry();
  };
  addEventListener("error", note, true);
  return retry;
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
