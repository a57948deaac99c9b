/** Joins the parts of the frame, and is the host of the editing commands. */

import type { Bridge, Settings, Setup, ToFrame, ToShell } from "../shared/bridge";
import { keyName } from "../shared/keys";
import type { Hold, Operation, WireNode } from "../shared/protocol";
import { newRun } from "../shared/text";
import { anchorOf } from "./anchor";
import { fileAt, reloadAsset, watchImages } from "./assets";
import { Authorship } from "./authorship";
import { Edits } from "./edits";
import { Frozen } from "./frozen";
import { caretOf, type GapPoint, pointAt, select } from "./gaps";
import type { EditingHost, Gesture } from "./host";
import type { Child } from "./model";
import { isDocumentPart, Page } from "./page";
import pageCss from "./page.css";
import type { Patched } from "./patch";
import { Preview } from "./preview";
import { announceLoad, runScripts } from "./scripts";
import { Sync } from "./sync";

const LOCKED = "A script has changed this part of the page, so it cannot be edited while scripts are on.";

export class Frame implements EditingHost {
  readonly page: Page;
  readonly sync: Sync;
  private readonly edits: Edits;
  private readonly authorship: Authorship;
  private readonly frozen: Frozen;
  private readonly preview: Preview;
  private readonly retryImages: () => void;
  private readonly style = new CSSStyleSheet();
  private readonly patchListeners: (() => void)[] = [];
  /** Work that waits for the end of a composition. */
  private held: (() => void)[] | null = null;
  private isScripted = false;
  private isReplaying = false;
  private revealsNextPatch = false;

  constructor(
    readonly shell: Bridge<ToShell, ToFrame>,
    setup: Setup,
  ) {
    this.page = new Page(setup, () => this.noteScripted());
    this.edits = new Edits(this.page, {
      areIgnored: () => this.kind !== "leo" && setup.scripts && !this.isPersonActing,
      beforeReading: () => this.beforeEdit(),
      onEdited: () => this.noteEdit(),
      onLocked: () => this.notify(LOCKED),
    });
    this.sync = new Sync(this.page, this.edits, shell, (patched) => this.afterPatch(patched));
    this.authorship = new Authorship(this.page, {
      drain: () => this.settle(),
      onRun: (run) => this.sync.begin(run),
      onComposing: (isComposing) => this.holdWhile(isComposing),
      onScripted: () => this.noteScripted(),
    });
    this.frozen = new Frozen(
      this.page,
      async (path) => !this.sync.isUnsynced && shell.ask("frozen", this.sync.revision, path),
    );
    this.retryImages = watchImages(() => this.sync.isUnsynced);
    this.preview = new Preview(this.page, this.edits);
    document.adoptedStyleSheets = [this.style];
    this.configure(setup.settings);
    this.answerShell();
    this.listen();
  }

  get root(): HTMLElement {
    return this.page.body;
  }

  get isRootInValue(): boolean {
    return this.root !== this.page.model.root && this.page.model.get(this.root) !== undefined;
  }

  get kind(): EditingHost["kind"] {
    return this.page.setup.kind;
  }

  createLayer(): ShadowRoot {
    return this.page.createLayer();
  }

  command(change: () => void): void {
    this.authorship.act(newRun(), change);
  }

  live(): Gesture {
    const run = newRun();
    const step = (change: () => void) => {
      this.authorship.act(run, change);
      this.sync.sendNow(false);
    };
    return { step, end: () => this.sync.begin(null) };
  }

  onPatched(listener: () => void): void {
    this.patchListeners.push(listener);
  }

  isForeign(node: Node): boolean {
    return this.page.isInLeftOut(node);
  }

  attributesOf(element: Element): Map<string, string> {
    return this.page.attributesOf(element);
  }

  setAttribute(element: Element, name: string, text: string | null): void {
    this.page.setAttribute(element, name, text);
  }

  openLink(href: string): void {
    const file = /^\/(?!\/)/.test(href) ? fileAt(this.page, this.page.setup.base + href) : fileAt(this.page, href);
    if (href.startsWith("#")) document.getElementById(decodeURIComponent(href.slice(1)))?.scrollIntoView();
    else this.shell.tell("openLink", file === null ? href : `/${file}`);
  }

  saveImage(file: File): Promise<string> {
    return this.shell.ask("saveImage", file);
  }

  async readStyleSheet(href: string): Promise<string | null> {
    const file = fileAt(this.page, href);
    const text = file === null ? null : await this.shell.ask("readSheet", file);
    return text === null ? null : this.page.disguise.putInCss(text);
  }

  editStyleSheet(href: string, oldText: string, newText: string): void {
    const file = fileAt(this.page, href);
    const { disguise, setup } = this.page;
    if (file !== null && (this.kind === "leo" || !setup.scripts))
      this.shell.tell("editSheet", file, disguise.takeText(oldText), disguise.takeText(newText));
  }

  private notify(message: string): void {
    this.shell.tell("notify", message);
  }

  private get isPersonActing(): boolean {
    return this.authorship.isPersonActing || this.isReplaying;
  }

  private answerShell(): void {
    const { sync } = this;
    this.shell.on({
      settings: (settings) => this.configure(settings),
      page: (revision, nodes) => this.inTurn(() => this.mount(revision, nodes)),
      patch: (patch) => this.inTurn(() => this.fits(patch.ops, true) && sync.patch(patch)),
      replay: (ops, hold) => this.inTurn(() => this.replay(ops, hold)),
      resumed: (patch, landed) => this.inTurn(() => this.fits(patch.ops, false) && sync.resumed(patch, landed)),
      outcome: (turn, outcome) =>
        this.inTurn(() => {
          this.tellAnchor();
          sync.answered(turn, outcome);
        }),
      chosen: (outcome) => this.inTurn(() => sync.chosen(outcome)),
      preview: (ops, reach) =>
        this.inTurn(() => sync.offered && sync.isOfferCurrent && this.preview.show(sync.offered, ops, reach)),
      endPreview: () => this.preview.end(),
      revert: () => this.inTurn(() => sync.revert()),
      flush: (again) => new Promise((resolve) => this.inTurn(() => resolve(sync.flush(again)))),
      reveal: () => {
        this.authorship.endRun();
        this.revealsNextPatch = true;
      },
      asset: (file) => this.inTurn(() => this.edits.silently(() => reloadAsset(this.page, file))),
      focus: () => this.root.focus({ preventScroll: true }),
    });
  }

  private listen(): void {
    addEventListener("keydown", (event) => this.pressed(event), true);
    addEventListener("submit", (event) => event.preventDefault());
    addEventListener("scroll", () => this.sync.isUnsynced && this.tellAnchor(), true);
    addEventListener("resize", () => this.sync.isUnsynced && this.tellAnchor());
    document.addEventListener("selectionchange", () => this.dropSpareBlanks());
    addEventListener(
      "pointerdown",
      (event) => {
        this.preview.end();
        if (event.isTrusted) this.shell.tell("pointer");
      },
      true,
    );
    addEventListener("beforeinput", (event) => this.checkInput(event), true);
  }

  private pressed(event: KeyboardEvent): void {
    const { settings } = this.page.setup;
    const isInControl = (event.composedPath()[0] as Element).matches?.("input, select, textarea");
    const name = event.isTrusted ? keyName(event, isInControl ? "closed" : settings.menu) : null;
    if (!name) {
      this.preview.end();
      return;
    }
    event.preventDefault();
    event.stopImmediatePropagation();
    // The next key may come before the shell has answered this one.
    if (name === "next") settings.menu = "active";
    if (name === "choose" || name === "dismiss") settings.menu = "closed";
    this.shell.tell("key", name);
  }

  private checkInput(event: InputEvent): void {
    const isHistory = event.inputType.startsWith("history");
    const parent = event.target === this.root ? caretOf(this.page)?.parent : undefined;
    const isLocked = parent && (this.page.locked.has(parent) || (this.kind !== "leo" && this.isForeign(parent)));
    if (!isHistory && !isLocked) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (isHistory) this.shell.tell("key", event.inputType === "historyUndo" ? "undo" : "redo");
    else this.notify(LOCKED);
  }

  private configure(settings: Settings): void {
    const isNewStyle = settings.style !== this.page.setup.settings.style || !this.style.cssRules.length;
    this.page.setup.settings = settings;
    if (isNewStyle) this.style.replaceSync(pageCss + settings.style);
    this.page.showTheme();
  }

  private settle(): void {
    this.edits.drain();
    this.preview.end();
  }

  private inTurn(work: () => unknown): void {
    if (this.held) {
      this.held.push(() => this.inTurn(work));
      return;
    }
    this.settle();
    this.authorship.keepingRun(work);
  }

  private holdWhile(isComposing: boolean): void {
    const held = this.held ?? [];
    this.held = isComposing ? held : null;
    this.sync.pause(isComposing);
    if (!isComposing) for (const work of held) work();
  }

  private noteScripted(): void {
    if (!this.isScripted) this.shell.tell("scripted");
    this.isScripted = true;
  }

  private beforeEdit(): void {
    this.preview.end();
    if (!this.isPersonActing) this.sync.begin(null);
  }

  private noteEdit(): void {
    const isAskedFor = !this.isScripted || this.authorship.hasRecentGesture;
    if (!this.isPersonActing) this.authorship.endRun();
    this.page.setup.settings.menu = "closed";
    this.revealsNextPatch = false;
    this.sync.edited(this.isPersonActing ? "person" : isAskedFor ? "handler" : null);
  }

  private tellAnchor(): void {
    const anchor = anchorOf([...this.edits.shapes.keys()]);
    if (anchor) this.shell.tell("anchor", anchor);
  }

  /** A space or an empty paragraph that the file cannot hold stays only while the caret is at it. */
  private dropSpareBlanks(): void {
    const spare = [...this.edits.shapes.keys()].filter((node) => node !== this.root);
    if (this.held || this.sync.isUnsynced || !this.edits.shapes.size) return;
    const parent = caretOf(this.page)?.parent;
    if (!parent || !spare.includes(parent)) this.inTurn(() => !this.sync.isUnsynced && this.sync.revert());
  }

  /** The elements that make up the document itself are not patched in or out. */
  private fits(ops: Operation[], keepsDraft: boolean): boolean {
    const { model } = this.page;
    const isPart = (child: Child) =>
      child === document.documentElement || child === document.head || child === this.root;
    const removes = (op: Operation & { op: "children" }) =>
      model.childrenOf(model.nodeAt(op.path)).slice(op.start, op.end);
    const isMisfit = ops.some(
      (op) => op.op === "children" && (op.nodes.some(isDocumentPart) || removes(op).some(isPart)),
    );
    if (isMisfit) this.shell.tell("rebuild", keepsDraft);
    return !isMisfit;
  }

  private mount(revision: number, nodes: WireNode[]): void {
    const { scrollX, scrollY } = window;
    this.edits.silently(() => this.page.mount(nodes));
    scrollTo(scrollX, scrollY);
    // With no selection yet, Chromium answers the first click on a control by moving the focus to the body.
    if (this.root.querySelector("select")) getSelection()?.collapse(this.root, 0);
    this.sync.reset(revision);
    this.frozen.forget();
    this.runNewScripts().then(announceLoad);
    for (const listener of this.patchListeners) listener();
  }

  private replay(ops: Operation[], hold: Hold): void {
    this.isReplaying = true;
    this.sync.replay(ops);
    this.edits.drain();
    this.isReplaying = false;
    this.sync.holdAgain(hold);
  }

  private runNewScripts(): Promise<void> {
    const scripts = [...this.page.newScripts];
    this.page.newScripts.clear();
    return runScripts(scripts, (copy) => this.page.foreign.add(copy));
  }

  private afterPatch({ spots }: Patched): void {
    if (this.revealsNextPatch) this.reveal(spots);
    this.revealsNextPatch = false;
    this.frozen.forget();
    this.retryImages();
    void this.runNewScripts();
    for (const listener of this.patchListeners) listener();
  }

  private reveal(spots: GapPoint[]): void {
    const parent = caretOf(this.page)?.parent;
    const spot = spots.find((each) => each.parent === parent) ?? spots.at(-1);
    if (!spot || !(spot.parent instanceof Element) || !this.root.contains(spot.parent)) return;
    if (document.hasFocus()) select([pointAt(this.page, spot)]);
    if (spot.parent !== this.root) spot.parent.scrollIntoView({ block: "nearest" });
  }
}
