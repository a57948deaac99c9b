/** Runs a page's scripts in order, as a parser would have. */

/** A script made by the fragment parser never runs, so the DOM can be built whole first. */
export function inertScript(): HTMLScriptElement {
  const holder = document.createElement("div");
  holder.innerHTML = "<script></script>";
  return holder.removeChild(holder.firstChild as HTMLScriptElement);
}

/** Each runs as a short-lived copy, which `adopt` keeps out of the edits. */
export async function runScripts(scripts: HTMLScriptElement[], adopt: (copy: Node) => void): Promise<void> {
  const isDeferred = (script: HTMLScriptElement) => script.type === "module" || (script.defer && !!script.src);
  for (const script of [...scripts.filter((s) => !isDeferred(s)), ...scripts.filter(isDeferred)]) {
    const copy = document.createElement("script");
    for (const attribute of script.attributes) copy.setAttributeNode(attribute.cloneNode() as Attr);
    copy.text = script.text;
    const isFetched = copy.src && !copy.noModule && /^$|script|module/i.test(copy.type);
    const done = new Promise((resolve) => {
      copy.onload = copy.onerror = resolve;
    });
    adopt(copy);
    script.after(copy);
    if (isFetched && copy.isConnected) await done;
    copy.remove();
  }
}

export function announceLoad(): void {
  document.dispatchEvent(new Event("DOMContentLoaded", { bubbles: true }));
  window.dispatchEvent(new Event("load"));
}

/** On a document that has loaded, `document.write` would wipe the page. */
export function keepDocumentOpen(): void {
  document.write = (...parts) => document.currentScript?.insertAdjacentHTML("beforebegin", parts.join(""));
  document.writeln = (...parts) => document.write(...parts, "\n");
}
