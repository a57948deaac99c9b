/** Banners stay until their cause is gone. A toast goes by itself. */

import { type Action, button, byId, element, keepFocus } from "./dom";
import { Offline } from "./socket";

const TOAST_MS = 6000;
const banners = new Map<string, { text: string; shown: HTMLElement }>();
let toastTimer: number | undefined;

/** With no text, the banner with this key goes. */
export function banner(key: string, text: string | null, ...actions: Action[]): void {
  if (banners.get(key)?.text === text) return;
  banners.get(key)?.shown.remove();
  banners.delete(key);
  if (text === null) return;
  const shown = element("div", { className: "banner" }, element("p", {}, text), ...actions.map((each) => button(each)));
  banners.set(key, { text, shown });
  byId("banners").append(shown);
}

export function toast(text: string | null, action?: Action): void {
  clearTimeout(toastTimer);
  const holder = byId("toast");
  holder.replaceChildren();
  if (text === null) return;
  const control = action && button({ label: action.label, run: () => [toast(null), action.run()] }, "link");
  if (control) keepFocus(control);
  holder.append(element("div", {}, element("span", {}, text), control));
  toastTimer = setTimeout(() => toast(null), TOAST_MS);
}

/** For a request whose failure needs no more than a word. Being offline has its own banner. */
export function report(error: Error): void {
  if (!(error instanceof Offline)) toast(error.message);
}

export function announce(text: string): void {
  byId("announcer").textContent = text;
}
