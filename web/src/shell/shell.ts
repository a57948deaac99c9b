/** The editor's window: which page is open, how it is shown, and whether all is saved. */

import type { Settings } from "../shared/bridge";
import type { KeyName } from "../shared/keys";
import type { Pushed, Status, View } from "../shared/protocol";
import type { TextDraft } from "./code/buffer";
import { CodePane } from "./code/pane";
import { byId, segments } from "./dom";
import { showErrors } from "./errors";
import { toggleHelp } from "./help";
import { currentTheme, cycleLayout } from "./layout";
import { banner, report, toast } from "./notices";
import type { Output } from "./output";
import { type PageDraft, PageView } from "./page-view";
import { forTab, preferences, recall, remember } from "./preferences";
import { Repairs } from "./repairs";
import { Offline, Socket } from "./socket";
import { showStatus } from "./status";
import { TextView } from "./text-view";

const USUAL_DELAY_MS = 250;
const PROJECT = document.documentElement.dataset.project;

/** All that is not saved, as kept across a reload. */
interface Drafts {
  page: string;
  view: View;
  code: Record<string, TextDraft>;
  output: PageDraft | null;
  text: TextDraft | null;
}

export class Shell {
  readonly socket = new Socket();
  readonly code = new CodePane(this.socket, () => this.refresh());
  readonly repairs = new Repairs(
    this.socket,
    this.code,
    () => this.output,
    () => this.refresh(),
  );
  readonly page = new PageView(this);
  readonly text = new TextView(this);
  opened: Pushed["opened"] | null = null;
  status: Status = { errors: [], missing: [], delay: null, style: "" };
  /** Whether the server has answered the opening of the page, on this connection. */
  isReady = false;
  private isOpenHere = false;
  private readonly tab = recall<string>(forTab, "tab") ?? crypto.randomUUID();
  private view: View = "page";
  private isMarkup = true;
  private runsScripts = false;
  private textDraft: TextDraft | null = null;
  private travels = Promise.resolve();
  private readonly showView = segments<View>("view", (view) => this.setView(view));

  start(page: string | null): void {
    const { socket } = this;
    remember(forTab, "tab", this.tab);
    socket.on("online", () => (this.opened ? this.reconnect() : this.begin(page)));
    socket.on("offline", () => {
      this.isReady = this.isOpenHere = false;
      this.refresh();
    });
    socket.on("opened", (opened) => this.turnTo(opened));
    socket.on("status", (status) => this.setStatus(status));
    socket.on("page", (message) => this.showPage(message));
    socket.on("error", ({ reason }) => toast(reason));
    // A reload keeps the drafts, but closing the tab would not, and the two cannot be told apart.
    addEventListener("beforeunload", (event) => this.hasDrafts && event.preventDefault());
    addEventListener("pagehide", () => this.keepDrafts());
    socket.connect();
  }

  get output(): Output {
    return this.view === "page" ? this.page : this.text;
  }

  get hasUnsaved(): boolean {
    return !this.code.isSynced || this.repairs.isUnsynced;
  }

  private get hasDrafts(): boolean {
    return !this.code.isSynced || this.page.draft !== null || this.text.draft !== null;
  }

  get settings(): Settings {
    const { delay, style } = this.status;
    const menu = this.repairs.menu.state;
    return { theme: currentTheme(), delay: delay ?? USUAL_DELAY_MS, auto: preferences.auto.value, style, menu };
  }

  refresh(): void {
    this.page.configure(this.settings);
    showStatus(this);
  }

  /** Opens another page of the project, or its first. */
  async goTo(page: string | null): Promise<void> {
    if (await this.settle()) await this.open({ page }).catch(report);
  }

  /** Shows the same page afresh, with its unsynced edit. */
  reload(): void {
    const { draft } = this.page;
    this.page.close();
    void this.reopen(draft && { ...draft, on_screen: false });
  }

  async setScripts(isOn: boolean): Promise<void> {
    if (await this.settle()) {
      this.runsScripts = isOn;
      this.reload();
    }
    this.showControls();
  }

  pressed(name: KeyName): void {
    const { menu } = this.repairs;
    if (name === "undo" || name === "redo") this.travels = this.travels.then(() => this.travel(name === "undo"));
    if (name === "sync") this.syncNow();
    if (name === "help") toggleHelp();
    if (name === "look") byId("look").click();
    if (name === "layout") cycleLayout();
    if (name === "pane") (this.code.view.hasFocus ? this.output : this.code.view).focus();
    if (name === "next" || name === "previous") menu.step(name === "next" ? 1 : -1);
    if (name === "choose") menu.choose();
    if (name === "dismiss") menu.hide();
  }

  /** A click in the frame, which the shell's own popups cannot see. */
  pointed(): void {
    byId("settings").hidePopover();
  }

  syncNow(): void {
    for (const source of this.code.troubled) if (source.trouble === "failure") void source.retry();
    if (this.repairs.pending?.outcome === "offered") this.repairs.showMenu();
    else void this.output.flush(true).then(() => this.repairs.showMenu());
  }

  private async begin(asked: string | null): Promise<void> {
    const drafts = recall<Drafts>(forTab, `drafts ${PROJECT}`);
    const kept = drafts && drafts.page === (asked ?? drafts.page) ? drafts : null;
    const page = kept?.page ?? asked;
    this.code.restore(kept?.code ?? {});
    this.view = kept?.text ? kept.view : "page";
    this.textDraft = kept?.text ?? null;
    try {
      await this.open({
        page,
        known: this.code.texts(),
        draft: kept?.output ? { ...kept.output, on_screen: false } : null,
      });
    } catch (error) {
      report(error as Error);
      if (!this.opened && page !== null && !(error instanceof Offline)) await this.open({}).catch(report);
    }
  }

  private reconnect(): void {
    const { texts, unanswered, revision } = this.page;
    this.textDraft = this.text.draft;
    void this.reopen(revision && this.view === "page" ? { files: texts, ops: unanswered, on_screen: true } : null);
  }

  private reopen(draft: object | null): Promise<void> {
    const { page, key } = this.opened ?? {};
    return this.open({ page, key, known: this.code.texts(), draft }).catch((error) =>
      this.isOpenHere || error instanceof Offline
        ? report(error)
        : banner("lost", `${error.message} Your edits are kept here.`),
    );
  }

  private async open(fields: object): Promise<void> {
    // A frame's key opens the files of one page only, so each page gets a new one.
    const opening = this.socket.request("open", {
      project: PROJECT,
      tab: this.tab,
      key: crypto.randomUUID(),
      ...fields,
    });
    await opening.finally(() => {
      this.isReady = this.socket.isOnline && this.isOpenHere;
      if (this.isReady) this.code.resume();
      this.refresh();
    });
    if (this.view !== "page") await this.showText(this.view);
  }

  private turnTo(opened: Pushed["opened"]): void {
    if (this.opened && opened.key !== this.opened.key) {
      this.code.close(this.code.sources.keys());
      this.page.close();
      this.text.close();
      this.view = "page";
      this.runsScripts = false;
      this.setStatus({ errors: [], missing: [], delay: null, style: "" });
    }
    this.opened = opened;
    this.isOpenHere = true;
    banner("lost", null);
    this.openFrame();
    this.showControls();
  }

  private openFrame(): void {
    const { page, kind = "leo", key = "" } = this.opened ?? {};
    if (!page || this.page.bridge || this.view !== "page") return;
    this.repairs.changed(false);
    this.page.open(page, kind, key, kind === "leo" || this.runsScripts);
  }

  private showPage({ revision, nodes }: Pushed["page"]): void {
    const [wasMarkup, isMarkup] = [this.isMarkup, nodes !== null];
    this.isMarkup = isMarkup;
    if (this.page.draft) {
      // An unsynced edit holds the old page on the screen until there is a new one to carry it over to.
      if (nodes) this.reload();
      return;
    }
    if (nodes) this.page.give(revision, (bridge) => bridge.tell("page", revision, nodes));
    if (!isMarkup && this.view !== "value") void this.switchView("value");
    else if (isMarkup && !wasMarkup && !this.repairs.isUnsynced) void this.switchView("page");
    this.showControls();
  }

  private setStatus(status: Status): void {
    const wasMissing = this.status.missing;
    this.status = status;
    for (const file of wasMissing) if (!status.missing.includes(file)) banner(`missing ${file}`, null);
    for (const file of status.missing) {
      const restore = { label: "Save it again", run: () => this.socket.request("restore", { file }).catch(report) };
      banner(`missing ${file}`, `${file} has been deleted or moved. Its last text is still here.`, restore);
    }
    if (wasMissing.length > status.missing.length) this.syncNow();
    showErrors(status.errors, this.code);
    this.refresh();
  }

  private async setView(view: View): Promise<void> {
    if (view !== this.view && (await this.settle())) await this.switchView(view);
  }

  private async switchView(view: View): Promise<void> {
    this.view = view;
    this.page.close();
    this.text.close();
    this.openFrame();
    this.showControls();
    await (view === "page" ? this.socket.request("view", { view }) : this.showText(view)).catch(report);
  }

  private async showText(view: "html" | "value"): Promise<void> {
    const { revision, text } = await this.socket.request<{ revision: number; text: string }>("view", { view });
    if (view === this.view) this.text.open(view, revision, text, this.textDraft ?? this.text.draft);
    this.textDraft = null;
  }

  private showControls(): void {
    const isPage = this.view === "page";
    const hasSwitch = isPage && this.opened?.kind !== "leo";
    this.showView(this.view);
    byId("stage").hidden = byId("width").hidden = !isPage;
    byId("text-view").hidden = isPage;
    byId("scripts-switch").hidden = !hasSwitch;
    byId("scripts-note").hidden = !hasSwitch || !this.runsScripts;
    byId<HTMLInputElement>("scripts").checked = this.runsScripts;
    for (const each of byId("view").querySelectorAll("button"))
      each.disabled = !this.isMarkup && each.value !== "value";
  }

  /** Saves what can be saved. Says whether the person may now leave this view with nothing lost. */
  private async settle(): Promise<boolean> {
    if (!this.isReady) return !this.hasUnsaved;
    await this.code.save();
    const isSynced = await this.output.flush(false);
    if (!isSynced && !this.page.draft && this.view === "page") this.repairs.revert();
    else if (!isSynced || !this.code.isSynced) {
      this.repairs.showMenu();
      toast("An edit is not saved yet. Settle it first, or revert it.");
      return false;
    }
    return true;
  }

  /** What has not reached the files is the latest step, so undo takes that back first. */
  private async travel(back: boolean): Promise<void> {
    if (!this.isReady) return;
    await this.code.save();
    const isSynced = await this.output.flush(false);
    const unsaved = this.code.troubled.find((source) => source.trouble === "failure");
    if (back && unsaved) return unsaved.discard();
    if (!isSynced && !this.code.view.hasFocus) return back ? this.repairs.revert() : undefined;
    toast(null);
    this.code.isTravelling = true;
    try {
      const { files } = await this.socket.request<{ files: string[] }>("history", { back });
      if (files.length) this.page.bridge?.tell("reveal");
      const unseen = files.filter((file) => !this.code.sources.has(file));
      if (unseen.length) toast(`${back ? "Undid" : "Redid"} a change in ${unseen.join(" and ")}.`);
    } catch (error) {
      report(error as Error);
    }
    this.code.isTravelling = false;
  }

  private keepDrafts(): void {
    const { page } = this.opened ?? {};
    const drafts = { page, view: this.view, code: this.code.drafts(), output: this.page.draft, text: this.text.draft };
    if (this.opened) remember(forTab, `drafts ${PROJECT}`, this.hasDrafts ? drafts : null);
  }
}
