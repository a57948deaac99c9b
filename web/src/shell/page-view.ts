/** The frame that holds the page. Its scripts could forge any message, so nothing that it says is taken on trust. */

import { type Box, Bridge, type Settings, type Setup, type ToFrame, type ToShell } from "../shared/bridge";
import type { KeyName } from "../shared/keys";
import type { Applied, Operation, Outcome, PageDraft, PageKind, Preview, Pushed } from "../shared/protocol";
import { byId, element } from "./dom";
import { banner, report, toast } from "./notices";
import type { Output } from "./output";
import type { Shell } from "./shell";

/** How long browsers count a click or a key as recent. */
const ACTIVATION_MS = 5000;

export type FrameBridge = Bridge<ToFrame, ToShell>;

export class PageView implements Output {
  /** Each is given the channel of every new frame, to answer calls of its own. */
  readonly extensions: ((bridge: FrameBridge) => void)[] = [];
  bridge: FrameBridge | null = null;
  draft: PageDraft | null = null;
  /** The draft that a new frame is to get, until it has it. */
  awaited: PageDraft | null = null;
  /** Whether a real click or key came shortly before the unsynced edit. */
  isVouchedFor = false;
  /** The edit that has been sent and not answered. */
  unanswered: Operation[] = [];
  /** The saved texts behind the page that the frame was last given. */
  texts: Record<string, string> = {};
  revision = 0;
  private frame: HTMLIFrameElement | null = null;
  private isScripted = false;
  private lastGesture = -Infinity;
  private openingClickEnds = 0;
  private lastSettings = "";

  constructor(private readonly shell: Shell) {
    const { socket } = shell;
    const noteGesture = () => {
      this.lastGesture = performance.now();
    };
    for (const type of ["pointerup", "keydown"]) addEventListener(type, noteGesture, true);
    socket.on("patch", (patch) => this.give(patch.revision, (bridge) => bridge.tell("patch", patch)));
    socket.on("replay", ({ ops }) => this.bridge?.tell("replay", ops, this.awaited?.hold ?? null));
    socket.on("resumed", (patch) => this.give(patch.revision, (bridge) => this.resume(bridge, patch)));
    socket.on("asset", ({ file }) => this.bridge?.tell("asset", file));
  }

  /** The frame has been given a new revision. */
  give(revision: number, tell: (bridge: FrameBridge) => void): void {
    this.revision = revision;
    // A broken program shows the page of its earlier texts.
    this.texts = this.shell.status.errors.length ? (this.awaited?.files ?? this.texts) : this.shell.code.texts();
    this.unanswered = [];
    if (this.bridge) tell(this.bridge);
  }

  private resume(bridge: FrameBridge, patch: Pushed["resumed"]): void {
    const done = () => {
      if (bridge === this.bridge) this.awaited = null;
      this.shell.refresh();
    };
    bridge.ask("resumed", patch, patch.landed).then(done, () => null);
  }

  /** Starts a new frame. What is told to it before it has loaded waits in the channel. */
  open(page: string, kind: PageKind, key: string, scripts: boolean): void {
    this.close();
    this.openingClickEnds = kind === "leo" ? this.lastGesture + ACTIVATION_MS : 0;
    const base = `/page/${key}`;
    const folder = page.split("/").slice(0, -1).map(encodeURIComponent);
    const src = `${[base, ...folder, ".frame"].join("/")}${scripts ? "?scripts" : ""}`;
    const { port1, port2 } = new MessageChannel();
    const frame = element("iframe", { src, title: "The page" });
    frame.sandbox.add("allow-scripts", "allow-forms", "allow-modals");
    frame.onload = () => {
      const setup: Setup = { kind, scripts, base, settings: this.shell.settings };
      frame.contentWindow?.postMessage(setup, "*", [port2]);
      frame.onload = () => this.left();
    };
    this.frame = byId("stage").appendChild(frame);
    this.bridge = new Bridge(port1);
    this.bridge.on(this.answers());
    for (const extend of this.extensions) extend(this.bridge);
  }

  close(): void {
    this.bridge?.close();
    this.frame?.remove();
    this.bridge = this.frame = this.draft = null;
    this.isScripted = this.isVouchedFor = false;
    this.unanswered = [];
    this.lastSettings = "";
    this.revision = 0;
    this.shell.sheets.forgetHeld();
    banner("left", null);
  }

  configure(settings: Settings): void {
    const text = JSON.stringify(settings);
    if (text !== this.lastSettings) this.bridge?.tell("settings", settings);
    this.lastSettings = text;
  }

  private answered(turn: number, outcome: Outcome): void {
    this.unanswered = [];
    if (outcome.outcome === "applied") this.give(outcome.revision, (bridge) => bridge.tell("outcome", turn, outcome));
    else this.bridge?.tell("outcome", turn, outcome);
  }

  chosen(outcome: Applied): void {
    this.give(outcome.revision, (bridge) => bridge.tell("chosen", outcome));
  }

  preview({ ops = [], reach = [] }: Preview): void {
    this.bridge?.tell("preview", ops, reach);
  }

  endPreview(): void {
    this.bridge?.tell("endPreview");
  }

  revert(): void {
    this.bridge?.tell("revert");
  }

  async flush(again: boolean): Promise<boolean> {
    return this.bridge && this.revision ? this.bridge.ask("flush", again).catch(() => false) : true;
  }

  focus(): void {
    this.frame?.focus();
    this.bridge?.tell("focus");
  }

  private left(): void {
    this.bridge?.close();
    this.bridge = null;
    banner("left", "A script has sent the page to another address.", {
      label: "Show it again",
      run: () => this.shell.reload(),
    });
  }

  /** Only the browser can say that a person has just clicked or typed. The click that opened the page does not count. */
  private get isPersons(): boolean {
    const mayBeOpeningClick = performance.now() < this.openingClickEnds && !this.frame?.matches(":hover");
    return !this.isScripted || (navigator.userActivation.isActive && !mayBeOpeningClick);
  }

  private inWindow(box: Box): Box {
    const { left = 0, top = 0 } = this.frame?.getBoundingClientRect() ?? {};
    return { left: box.left + left, right: box.right + left, top: box.top + top, bottom: box.bottom + top };
  }

  private answers(): ToShell {
    const { shell } = this;
    const { socket, repairs, code } = shell;
    return {
      scripted: () => {
        this.isScripted = true;
      },
      typed: () => repairs.withdraw(),
      changed: (isUnsynced, revision, ops, hold) => {
        this.isVouchedFor = isUnsynced && (this.isVouchedFor || this.isPersons);
        if (revision === this.revision || !ops.length)
          this.draft = ops.length ? { files: this.texts, ops, hold } : null;
        repairs.changed(isUnsynced);
      },
      edit: (turn, revision, ops, run, hold) => {
        this.unanswered = revision === this.revision ? ops : [];
        const trueHold = this.isVouchedFor || this.isPersons ? hold : "script";
        void repairs.edit({ revision, ops, run }, trueHold, (outcome) => this.answered(turn, outcome));
      },
      cancel: () => repairs.cancel(),
      anchor: ({ line, element, block }) =>
        repairs.menu.moveTo({
          line: this.inWindow(line),
          element: this.inWindow(element),
          block: this.inWindow(block),
        }),
      key: (name: KeyName) => this.isPersons && shell.pressed(name),
      pointer: () => shell.pointed(),
      rebuild: (keepsDraft) => {
        if (this.draft && !keepsDraft) toast("The whole page has been replaced, so your last edit has no place in it.");
        if (!keepsDraft) this.draft = this.awaited = null;
        shell.reload();
      },
      frozen: (revision, path) =>
        socket.request<{ frozen: boolean }>("frozen", { revision, path }).then(
          ({ frozen }) => frozen,
          () => false,
        ),
      openLink: (href) => this.isPersons && this.openLink(String(href)),
      saveImage: (file) => this.saveImage(file),
      readSheet: (file) => (/\.css$/i.test(file) ? code.whenOpen(file) : null),
      editSheet: (file, old, text) => shell.sheets.edit(file, old, text, this.isScripted),
      notify: (message) => toast(String(message)),
    };
  }

  private openLink(href: string): void {
    if (/^\/(?!\/)/.test(href)) void this.shell.goTo(href.slice(1));
    else if (/^(?:https?:|mailto:|tel:|\/\/)/i.test(href)) open(href, "_blank", "noopener,noreferrer");
    else toast("That link leads outside the project.");
  }

  /** Dropping a file does not count as a click, so a page with scripts must ask. */
  private async saveImage(file: File): Promise<string> {
    if (!this.isPersons)
      await new Promise((run) => toast(`Save ${file.name} beside the page?`, { label: "Save", run: () => run(null) }));
    const address = await new Promise<string>((resolve) => {
      const reader = new FileReader();
      reader.onloadend = () => resolve(String(reader.result));
      reader.readAsDataURL(file);
    });
    const image = { name: file.name, data: address.slice(address.indexOf(",") + 1) };
    const saved = this.shell.socket.request<{ url: string }>("image", image);
    saved.catch(report);
    return encodeURIComponent((await saved).url);
  }
}
