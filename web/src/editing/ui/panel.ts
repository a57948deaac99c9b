/** The panel for the styles and attributes of the current element. */

import type { EditingHost } from "../../frame/host";
import type { Commands } from "../commands";
import { propertiesOf } from "../css/declarations";
import { declare, renameStyle, stylesOf } from "../elements/styles";
import { Design } from "./design";
import { type PairSource, Pairs } from "./pairs";
import { button, h, moveFocusByArrows } from "./widgets";

const STYLES: PairSource = {
  noun: "property",
  read: stylesOf,
  isName: (name) => /^-{0,2}[a-z_][\w-]*$/i.test(name),
  // An open bracket or quote would swallow the declarations after it.
  accepts: (name, value) => [...propertiesOf(`${name}:${bare(value)};next:1`).keys()].join() === `${name},next`,
  set: (element, name, value) => declare(element, name, bare(value)),
  rename: renameStyle,
  remove: (element, name) => declare(element, name, ""),
};

function bare(value: string): string {
  return value.trim().replace(/\s*;$/, "");
}

function attributesIn(host: EditingHost): PairSource {
  return {
    noun: "attribute",
    // The style has tabs of its own.
    read: (element) => new Map([...host.attributesOf(element)].filter(([name]) => name !== "style")),
    isName: (name) => /^[a-z_][\w:.-]*$/i.test(name),
    accepts: () => true,
    set: (element, name, value) => host.setAttribute(element, name, value),
    rename(element, name, newName) {
      const value = host.attributesOf(element).get(name) ?? "";
      host.setAttribute(element, name, null);
      host.setAttribute(element, newName, value);
    },
    remove: (element, name) => host.setAttribute(element, name, null),
  };
}

interface Pane {
  element: HTMLElement;
  update(target: Element): void;
}

export class Panel {
  readonly element = h("div", { class: "panel", hidden: "" });
  private readonly panes: Map<HTMLElement, Pane>;
  private readonly body = h("div", { class: "pane", role: "tabpanel" });
  private current!: Pane;

  constructor(private readonly commands: Commands) {
    const { host, cursor } = commands;
    const changed = () => cursor.refresh();
    const panes = {
      Design: new Design(host, changed),
      CSS: new Pairs(STYLES, host, changed),
      Attributes: new Pairs(attributesIn(host), host, changed),
    };
    this.panes = new Map(
      Object.entries(panes).map(([name, pane]) => [button({ role: "tab" }, () => this.choose(pane), name), pane]),
    );
    const tabs = h(
      "div",
      { class: "tabs", role: "tablist", "aria-label": "Styles and attributes" },
      ...this.panes.keys(),
    );
    moveFocusByArrows(tabs);
    this.element.append(tabs, this.body);
    this.choose(panes.Design);
  }

  update(target: Element): void {
    this.current.update(target);
  }

  private choose(chosen: Pane): void {
    // A field that is taken away with the focus in it would not say that it has changed.
    if (this.body.matches(":focus-within")) this.commands.cursor.restore();
    this.current = chosen;
    for (const [tab, pane] of this.panes) {
      tab.ariaSelected = String(pane === chosen);
      if (pane === chosen) this.body.ariaLabel = tab.textContent;
    }
    this.body.replaceChildren(chosen.element);
    if (this.commands.cursor.element) chosen.update(this.commands.cursor.element);
  }
}
