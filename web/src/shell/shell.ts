/** The editor's window: which page is open, how it is shown, and whether all is saved. */

import type { Settings } from "../shared/bridge";
import type { KeyName } from "../shared/keys";
import type { Draft, PageDraft, Pushed, Status, TextDraft, View } from "../shared/protocol";
import { CodePane } from "./code/pane";
import { byId, segments } from "./dom";
import { Drafts } from "./drafts";
import { showErrors } from "./errors";
import { toggleHelp } from "./help";
import { currentTheme, cycleLayout } from "./layout";
import { banner, report, toast } from "./notices";
import type { Output } from "./output";
import { PageView } from "./page-view";
import { forTab, preferences, recall, remember } from "./preferences";
import { PROJECT } from "./project";
import { Repairs } from "./repairs";
import { Sheets } from "./sheets";
import { Offline, Socket } from "./socket";
import { showStatus } from "./status";
import { TextView } from "./text-view";

const USUAL_DELAY_MS = 250;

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
  readonly sheets = new Sheets(this);
  opened: Pushed["opened"] | null = null;
  status: Status = { errors: [], missing: [], delay: null, style: "" };
  /** Whether the server has answered the opening of the page, on this connection. */
  isReady = false;
  /** Whether it has begun to: so it serves this project, and has the tab's files open. */
  isOpenHere = false;
  /** Whether a value that was retyped in the side panel is not in the files. */
  isValueWaiting = false;
  private readonly drafts = new Drafts(this);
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
    socket.on("online", () => (this.opened ? this.reconnect() : this.begin(page).catch(report)));
    socket.on("offline", () => {
      this.isReady = this.isOpenHere = false;
      this.refresh();
    });
    socket.on("opened", (opened) => this.turnTo(opened));
    socket.on("status", (status) => this.setStatus(status));
    socket.on("page", (message) => this.showPage(message));
    socket.on("error", ({ reason }) => toast(reason));
    socket.connect();
  }

  get output(): Output {
    return this.view === "page" ? this.page : this.text;
  }

  get hasUnsaved(): boolean {
    const { code, repairs, sheets, page } = this;
    return (
      !code.isSynced || repairs.isUnsynced || page.awaited !== null || sheets.has("saving") || sheets.has("failed")
    );
  }

  /** Whether an edit will not reach the files by itself. */
  get isStuck(): boolean {
    const { code, repairs, sheets } = this;
    return (
      repairs.pending !== null || code.troubled.length > 0 || sheets.has("failed") || (!this.isReady && this.hasUnsaved)
    );
  }

  get draft(): Draft | null {
    const page = this.opened?.page;
    const code = { ...this.sheets.drafts(), ...this.code.drafts() };
    const [output, text] = [this.page.awaited ?? this.page.draft, this.textDraft ?? this.text.draft];
    const isEmpty = !output && !text && !Object.keys(code).length;
    return page && !isEmpty ? { version: 1, page, view: this.view, code, output, text } : null;
  }

  /** Such a draft goes into no file, not even one of Leo's own. */
  get mayBeScriptsDraft(): boolean {
    const { awaited, draft, isVouchedFor } = this.page;
    return (awaited ?? draft) !== null && !isVouchedFor && this.code.isSynced;
  }

  get settings(): Settings {
    const { delay, style } = this.status;
    const menu = this.repairs.menu.state;
    return { theme: currentTheme(), delay: delay ?? USUAL_DELAY_MS, auto: preferences.auto.value, style, menu };
  }

  refresh(): void {
    this.page.configure(this.settings);
    this.drafts.update();
    showStatus(this);
  }

  /** Opens another page of the project, or its first. */
  async goTo(page: string | null): Promise<void> {
    if (await this.settle()) await this.open({ page }).catch(report);
  }

  /** Shows the same page afresh, with its unsynced edit. */
  reload(): void {
    this.page.awaited ??= this.page.draft;
    this.page.close();
    void this.reopen(this.page.awaited, false);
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
    void this.sheets.retry();
    if (this.repairs.pending?.outcome === "offered") this.repairs.showMenu();
    else void this.output.flush(true).then(() => this.repairs.showMenu());
  }

  private async begin(asked: string | null): Promise<void> {
    const kept = await this.drafts.handedOn();
    const page = kept?.page ?? asked;
    if (kept) this.code.restore(kept);
    this.view = kept?.text ? kept.view : "page";
    this.textDraft = kept?.text ?? null;
    this.page.awaited = kept?.output ?? null;
    // Each try that fails before the page is open gives way to one that asks for less.
    for (const fields of [{ page, ...this.whatIsKept(this.page.awaited, false) }, { page }, {}]) {
      await this.open(fields).catch(report);
      if (this.opened || !this.socket.isOnline) return;
      this.drafts.setAside();
      this.page.awaited = this.textDraft = null;
      this.code.close(this.code.sources.keys());
    }
  }

  private reconnect(): void {
    const { texts, unanswered, revision, awaited } = this.page;
    if (awaited) this.reload();
    else void this.reopen(revision && this.view === "page" ? { files: texts, ops: unanswered } : null, true);
  }

  private reopen(draft: PageDraft | null, isOnScreen: boolean): Promise<void> {
    const { page, key } = this.opened ?? {};
    this.isReady = this.isOpenHere = false;
    this.code.suspend();
    return this.open({ page, key, ...this.whatIsKept(draft, isOnScreen) }).catch((error) =>
      this.isOpenHere || error instanceof Offline
        ? report(error)
        : banner("lost", `${error.message} Your edits are kept here.`),
    );
  }

  /** What the server needs to go on where the tab left off. No text is sent twice. */
  private whatIsKept(draft: PageDraft | null, isOnScreen: boolean): object {
    const known = this.code.texts();
    const files = Object.fromEntries(Object.entries(draft?.files ?? {}).filter(([name, text]) => known[name] !== text));
    return { known, draft: draft && { files, ops: draft.ops, on_screen: isOnScreen } };
  }

  private async open(fields: object): Promise<void> {
    try {
      // A frame's key opens the files of one page only, so each page gets a new one.
      await this.socket.request("open", { project: PROJECT, tab: this.tab, key: crypto.randomUUID(), ...fields });
    } catch (error) {
      if (this.isOpenHere && this.page.awaited) {
        this.drafts.setAside();
        this.page.awaited = null;
      }
      throw error;
    } finally {
      this.isReady = this.isOpenHere;
      if (this.isReady) this.resume();
      this.refresh();
    }
    if (this.view !== "page") await this.showText(this.view);
  }

  private resume(): void {
    this.code.resume();
    void this.sheets.retry();
    this.drafts.offerThoseLeft().catch(report);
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
  async settle(): Promise<boolean> {
    if (!this.isReady) return !this.hasUnsaved;
    await Promise.all([this.code.save(), this.sheets.retry()]);
    const isSynced = await this.output.flush(false);
    const isScriptsEdit = !isSynced && !this.page.draft && this.view === "page";
    if (isScriptsEdit) this.repairs.revert();
    if (!(isSynced || isScriptsEdit) || !this.code.isSynced || this.sheets.has("failed")) {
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
}
