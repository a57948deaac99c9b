/** The field for a link's address. */

import { Check, ExternalLink, Pencil, Unlink } from "lucide";
import { completed } from "../addresses";
import type { Commands } from "../commands";
import { KEYS } from "../shortcuts";
import { button, divider, h, icon, iconButton, textInput } from "./widgets";

export class LinkField {
  private readonly input = textInput("Link address", { placeholder: "Paste or type an address" });
  readonly element = h(
    "div",
    { class: "row link" },
    this.input,
    iconButton(Check, "Apply", () => this.apply()),
  );
  isOpen = false;

  constructor(private readonly commands: Commands) {
    this.input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      this.apply();
    });
    this.element.addEventListener("focusout", ({ relatedTarget }) => {
      // The person may be fetching the address from another window.
      if (document.hasFocus() && !this.element.contains(relatedTarget as Node)) this.close();
    });
  }

  open(): void {
    const { link, cursor } = this.commands;
    this.isOpen = true;
    this.input.value = link?.getAttribute("href") ?? "";
    // The selection goes with the focus, so it is drawn meanwhile.
    if (cursor.range) CSS.highlights?.set("leo-link", new Highlight(cursor.range));
  }

  focus(): void {
    this.input.focus();
    this.input.select();
  }

  private close(): void {
    this.isOpen = false;
    CSS.highlights?.delete("leo-link");
  }

  private apply(): void {
    const address = this.input.value.trim();
    if (address) this.commands.setLink(completed(address));
    else this.commands.removeLink();
  }
}

/** What shows under a link that holds the caret, and a function that brings it up to date. */
export function linkSummary(commands: Commands, edit: () => void): [HTMLElement, () => void] {
  const href = () => commands.link?.getAttribute("href") ?? "";
  const address = h("span");
  const element = h(
    "div",
    { class: "row" },
    button(
      { class: "address", title: "Open the link" },
      () => commands.host.openLink(href()),
      icon(ExternalLink),
      address,
    ),
    divider(),
    iconButton(Pencil, "Change the link", edit, KEYS.link),
    iconButton(Unlink, "Remove the link", () => commands.removeLink()),
  );
  const update = () => {
    address.textContent = href() || "No address";
  };
  return [element, update];
}
