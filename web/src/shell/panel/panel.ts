/** The side panel. While it is closed it asks nothing of the server. */

import type { Bridge } from "../../shared/bridge";
import type { LiveToFrame, LiveToShell, Outline } from "../../shared/live";
import type { Path } from "../../shared/protocol";
import { byId, element, keepFocus, segments } from "../dom";
import { shortcuts } from "../help";
import { icon } from "../icons";
import { report, toast } from "../notices";
import { forTab, Preference } from "../preferences";
import type { Shell } from "../shell";
import type { Span } from "./answers";
import { CallTree } from "./calls";
import { Cells } from "./cells";
import { startClock } from "./clock";
import { completing } from "./completing";
import { Cursor } from "./cursor";
import { Previewing } from "./previewing";
import "./panel.css";

const EYE = "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4z";
const [OUTLINE_MS, PATIENCE_MS] = [120, 200];

type Tab = "preview" | "calls";

export class Panel {
  private readonly isOpen = new Preference("panel", false, forTab);
  private readonly cursor: Cursor;
  private readonly cells: Cells;
  private readonly views: { preview: Previewing; calls: CallTree };
  private readonly showTab: (tab: Tab) => void;
  private tab: Tab = "preview";
  private frame: Bridge<LiveToFrame, LiveToShell> | null = null;
  private isLoading = false;
  private isStale = false;
  private outlineTimer: number | undefined;
  /** When the outlines that have not come yet were asked for. */
  private outliningSince: number | null = null;

  constructor(private readonly shell: Shell) {
    const refresh = () => void this.refresh();
    this.cursor = new Cursor(shell.code, refresh);
    this.cells = new Cells(shell, () => {
      this.views[this.tab].forget();
      refresh();
    });
    const calls = new CallTree(shell, this.cursor, this.cells, refresh);
    const preview = new Previewing(shell, this.cursor, this.cells, {
      refresh,
      explain: (handle) => {
        calls.startAt(handle);
        this.turnTo("calls");
      },
    });
    this.views = { preview, calls };
    this.build();
    this.showTab = segments<Tab>("panel-tabs", (tab) => this.turnTo(tab));
    this.turnTo("preview");
    this.connect();
    startClock(shell);
  }

  private build(): void {
    const title = "Look inside the run (F2)";
    const toggle = element("button", { id: "look", className: "icon", ariaLabel: "Look inside", title }, icon(EYE));
    toggle.setAttribute("aria-controls", "panel");
    toggle.onclick = () => this.isOpen.set(!this.isOpen.value);
    keepFocus(toggle);
    byId("panel-toggle").append(toggle);
    const tabs = Object.entries({ preview: "Preview", calls: "Calls" }).map(([value, name]) =>
      element("button", { value }, name),
    );
    const group = element(
      "div",
      { id: "panel-tabs", className: "segments", role: "group", ariaLabel: "Panel" },
      ...tabs,
    );
    const panel = byId("panel");
    panel.ariaLabel = "Inside the run";
    panel.append(
      element("div", { className: "pane-bar" }, group),
      this.views.preview.element,
      this.views.calls.element,
      this.cells.notice,
    );
    this.isOpen.watch((isOpen) => {
      panel.hidden = !isOpen;
      toggle.ariaPressed = String(isOpen);
      if (isOpen) return void this.refresh();
      this.cells.dismiss();
      this.cursor.mark(null);
      this.frame?.tell("outline", 0, []);
    });
    shortcuts.Everywhere.push(
      { keys: "F2", does: "Look inside the run" },
      { keys: "Alt+Click", does: "Go to where it comes from" },
    );
    shortcuts["In the code"].push({ keys: "Ctrl+Space", does: "Complete a name" });
  }

  private connect(): void {
    const { socket, code, page } = this.shell;
    for (const type of ["page", "patch", "output", "source", "status", "resumed"] as const)
      socket.on(type, () => this.refresh());
    socket.on("opened", () => this.views.calls.startAt({ call: [] }));
    addEventListener("blur", () => setTimeout(() => this.dropSlowOutline(), PATIENCE_MS));
    const completion = completing(socket, this.cursor, () => this.isOpen.value);
    code.extensions.push((file) => (/\.(leo|elm)$/i.test(file) ? completion : []));
    page.extensions.push((bridge) => {
      this.frame = bridge as unknown as Panel["frame"];
      this.frame?.on({ trace: (...where) => navigator.userActivation.isActive && this.trace(...where).catch(report) });
    });
  }

  private turnTo(tab: Tab): void {
    this.tab = tab;
    this.showTab(tab);
    this.cells.dismiss();
    for (const [name, view] of Object.entries(this.views)) view.element.hidden = name !== tab;
    if (tab === "calls") this.cursor.mark(null);
    void this.refresh();
  }

  /** One question is on its way at a time, and the last state of things gets its answer. */
  private async refresh(): Promise<void> {
    this.isStale = true;
    this.dropSlowOutline();
    if (this.isLoading) return;
    this.isLoading = true;
    while (this.isStale && this.isOpen.value && this.shell.opened?.page) {
      this.isStale = false;
      // A question fails when newer work takes its place, and that work brings the next one.
      await this.views[this.tab].load().catch(() => null);
      clearTimeout(this.outlineTimer);
      this.outlineTimer = setTimeout(() => this.outline().catch(() => null), OUTLINE_MS);
    }
    this.isLoading = false;
    if (!this.isOpen.value) this.cursor.mark(null);
  }

  private async outline(): Promise<void> {
    // While the person works in the page, outlines would only be in the way.
    const isWanted = () => this.isOpen.value && !document.activeElement?.matches("#stage iframe");
    const range = isWanted() && (await this.cursor.range());
    if (!range) return this.frame?.tell("outline", 0, []);
    this.outliningSince = performance.now();
    const asked = this.shell.socket.request<{ revision: number; outlines: Outline[] }>("outline", range);
    const { revision, outlines } = await asked.finally(() => {
      this.outliningSince = null;
    });
    this.frame?.tell("outline", revision, isWanted() ? outlines : []);
  }

  /** Outlines take a run of the program, and nothing that the person does next should wait for that. */
  private dropSlowOutline(): void {
    if (this.outliningSince === null || performance.now() - this.outliningSince < PATIENCE_MS) return;
    this.outliningSince = null;
    this.shell.repairs.cancel();
  }

  private async trace(revision: number, path: Path, offset: number): Promise<void> {
    const { shell } = this;
    if (shell.repairs.isUnsynced) return toast("Settle the edit in the page first.");
    const request = { revision, path, offset };
    const { span, call } = await shell.socket.request<{ span: Span | null; call: number }>("trace", request);
    if (!span) return toast("This comes from no file of the project.");
    this.views.preview.pick(call);
    this.cursor.select(span, { focus: true });
  }
}
