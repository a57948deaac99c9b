/** The calls behind a value. The tree keeps its shape across edits, and marks the values that they changed. */

import { button, element } from "../dom";
import type { Shell } from "../shell";
import type { Handle, Row, Tree } from "./answers";
import { type Cells, swatch } from "./cells";
import type { Cursor } from "./cursor";
import { keyed, Section } from "./section";
import "./calls.css";

const LONGEST_RECALLED = 24;

interface Reading {
  text: string;
  digest?: number;
}

function* readings({ key, cell, taken, digest, rows = [] }: Row): Generator<[string, Reading]> {
  yield [key, { text: cell?.text ?? taken ?? "", digest }];
  for (const row of rows) yield* readings(row);
}

export class CallTree {
  private readonly section = new Section("tree");
  readonly element = element("div", { id: "calls" }, this.section.element);
  private root: { call: string[]; steps?: number[] } = { call: [] };
  private readonly unfolded = new Set<string>();
  private revision = 0;
  /** By key, what each row read in this run and in the one before. */
  private now = new Map<string, Reading>();
  private before = new Map<string, Reading>();

  constructor(
    private readonly shell: Shell,
    private readonly cursor: Cursor,
    private readonly cells: Cells,
    private readonly refresh: () => void,
  ) {}

  startAt(root: Handle | { call: string[] }): void {
    this.root = root;
    this.unfolded.clear();
    this.now = new Map();
    this.before = new Map();
  }

  forget(): void {
    this.section.forget();
  }

  async load(): Promise<void> {
    await this.shell.code.save();
    const { root } = this;
    const request = { ...root, unfolded: [...this.unfolded] };
    const { tree, revision } = await this.shell.socket.request<{ tree: Tree | null; revision: number }>("why", request);
    if (root !== this.root) return;
    if (tree && root.steps) this.root = { call: tree.root };
    // A broken program has no new revision, so the marks compare the runs on either side of it.
    if (revision !== this.revision) [this.before, this.now, this.revision] = [this.now, new Map(), revision];
    if (tree && !this.shell.status.errors.length) this.now = new Map([...this.now, ...readings(tree.row)]);
    const changed = [...this.now.keys()].filter((key) => this.hasChanged(key));
    this.section.show({ tree, changed }, () =>
      tree ? this.draw(tree) : [element("p", { className: "empty" }, "The program has no run to show.")],
    );
  }

  private hasChanged(key: string): boolean {
    const [before, now] = [this.before.get(key), this.now.get(key)];
    return Boolean(before && now && (before.text !== now.text || before.digest !== now.digest));
  }

  private draw({ row, caller }: Tree): (HTMLElement | null)[] {
    const climb = () => {
      if (caller) this.startAt({ call: caller.call });
      this.refresh();
    };
    return [
      caller && keyed("caller", button({ label: `↑ Called by ${caller.title}`, run: climb }, "link caller")),
      element("ul", {}, this.item(row)),
    ];
  }

  private item(row: Row): HTMLElement {
    const line = element("div", { className: `row ${row.kind}` }, ...this.contents(row));
    if (this.hasChanged(row.key)) {
      line.classList.add("changed");
      const was = this.before.get(row.key)?.text ?? "";
      const isTelling = was.length <= LONGEST_RECALLED && was !== this.now.get(row.key)?.text;
      line.append(element("span", { className: "was" }, isTelling ? `was ${was}` : "changed"));
    }
    const inner = row.rows?.map((each) => this.item(each)) ?? [];
    return element("li", {}, line, inner.length > 0 && element("ul", {}, ...inner));
  }

  private toggle(key: string): void {
    if (!this.unfolded.delete(key)) this.unfolded.add(key);
    this.refresh();
  }

  private contents(row: Row): (Node | string | false | null | undefined)[] {
    const { kind, key, title = "constant", span, cell, handle } = row;
    if (kind === "more") return [button({ label: "Show more", run: () => this.toggle(key) }, "link")];
    const onclick = () => span && this.cursor.select(span, { focus: false });
    const name = keyed(`name ${key}`, element(span ? "button" : "span", { className: "name", onclick }, title));
    const label = kind === "call" ? `Result of ${title}` : title;
    const value =
      cell && element("span", { className: "result" }, swatch(cell), this.cells.draw(cell, handle, label, key));
    if (kind === "branch") return [name, element("span", { className: "taken" }, row.taken ?? "")];
    if (kind !== "call")
      return [name, value, row.role === "captured" && element("span", { className: "tag" }, "captured")];
    const fold = { className: "fold", ariaLabel: `Unfold ${title}`, ariaExpanded: String(Boolean(row.rows)) };
    const given = row.arguments?.map((text) => element("span", { className: "argument" }, text)) ?? [];
    const toggle =
      row.unfolds && key && keyed(`fold ${key}`, element("button", { ...fold, onclick: () => this.toggle(key) }));
    return [toggle, name, ...given, value];
  }
}
