/** A folder's list of pages, new pages, and the address that says which one is open. */

import type { Pushed } from "../shared/protocol";
import { byId, element } from "./dom";
import { report } from "./notices";
import { type Preference, preferences } from "./preferences";
import type { Shell } from "./shell";

const addressOf = (page: string | null) => (page ? `/#${encodeURIComponent(page).replaceAll("%2F", "/")}` : "/");

export function pageInAddress(): string | null {
  try {
    return decodeURIComponent(location.hash.slice(1)) || null;
  } catch {
    return null;
  }
}

export class PageList {
  private pages: string[] = [];
  private opened: Pushed["opened"] | null = null;

  constructor(private readonly shell: Shell) {
    const { socket } = shell;
    socket.on("opened", (opened) => this.turnTo(opened));
    socket.on("pages", ({ pages }) => {
      this.pages = pages;
      this.draw();
      if (pages.length && this.opened?.page === null) void shell.goTo(null);
    });
    addEventListener("popstate", async () => {
      if (pageInAddress() !== this.opened?.page) await shell.goTo(pageInAddress());
      history.replaceState(null, "", addressOf(this.opened?.page ?? null));
    });
    byId("files-toggle").onclick = () => this.isShown.set(!this.isShown.value);
    byId("starter").onclick = () => socket.request("starter").catch(report);
    for (const shown of [preferences.showsFiles, preferences.showsNeighbours]) shown.watch(() => this.draw());
    this.setUpForm();
  }

  private get isShown(): Preference<boolean> {
    return this.opened?.folder ? preferences.showsFiles : preferences.showsNeighbours;
  }

  private turnTo(opened: Pushed["opened"]): void {
    const isNext = this.opened?.page && opened.page !== this.opened.page && opened.page !== pageInAddress();
    history[isNext ? "pushState" : "replaceState"](null, "", addressOf(opened.page));
    this.opened = opened;
    document.title = `${opened.page ?? opened.project} · Leo`;
    byId("project-name").textContent = opened.page ? opened.project : "";
    byId("page-name").textContent = opened.page ?? opened.project;
    byId("welcome").hidden = opened.page !== null;
    byId("panes").hidden = opened.page === null;
    this.draw();
  }

  private setUpForm(): void {
    const form = byId<HTMLFormElement>("new-page-form");
    const input = form.querySelector("input") as HTMLInputElement;
    byId("new-page").onclick = byId("blank-page").onclick = () => {
      this.isShown.set(true);
      form.hidden = false;
      input.value = this.pages.length ? "" : "index.md";
      input.focus();
    };
    input.onkeydown = ({ key }) => {
      if (key === "Escape") form.hidden = true;
    };
    form.onsubmit = (event) => {
      event.preventDefault();
      this.create(input.value).then(() => form.toggleAttribute("hidden", true), report);
    };
  }

  private async create(name: string): Promise<void> {
    const { page } = await this.shell.socket.request<{ page: string }>("new_page", { name });
    await this.shell.goTo(page);
  }

  private draw(): void {
    const hasList = this.opened?.folder || this.pages.length > 1;
    byId("files-toggle").hidden = !hasList;
    byId("files-toggle").ariaExpanded = String(this.isShown.value);
    byId("files").hidden = !hasList || !this.isShown.value;
    const hadFocus = byId("pages").contains(document.activeElement);
    const groups = Map.groupBy(this.pages, (page) => page.slice(0, page.lastIndexOf("/") + 1));
    const rows = [...groups].flatMap(([folder, pages]) => [
      ...(folder ? [element("li", { className: "folder" }, folder.slice(0, -1))] : []),
      ...pages.map((page) => this.row(page, folder)),
    ]);
    byId("pages").replaceChildren(...rows);
    if (hadFocus) byId("pages").querySelector<HTMLElement>("[aria-current]")?.focus();
  }

  private row(page: string, folder: string): HTMLElement {
    const dot = page.lastIndexOf(".");
    const name = [page.slice(folder.length, dot), element("span", {}, page.slice(dot))];
    const ariaCurrent = page === this.opened?.page ? "page" : null;
    const link = element("a", { href: addressOf(page), title: page, ariaCurrent }, ...name);
    return element("li", { className: folder ? "inner" : "" }, link);
  }
}
