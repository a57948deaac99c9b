/**
 * Keeps what is not in the files yet, so that it outlives the tab. One copy goes to `.leo/`, where any browser finds it.
 * Another stays in this browser, for when the server is gone or the disk is full.
 *
 * Each load of a tab makes up a new id and writes under no other, so two tabs never share copies. A draft that it takes
 * over moves to that id. An id is in use while the server says so, or while a tab of this browser has its lock.
 */

import type { Draft, LeftDraft } from "../shared/protocol";
import { banner, report, toast } from "./notices";
import { forBrowser, forTab, keysFrom, recall, remember } from "./preferences";
import { PROJECT } from "./project";
import type { Shell } from "./shell";

const PAUSE_MS = 400;
const KEY = `draft ${PROJECT}`;
const [NONE, UNKNOWN] = [JSON.stringify(null), ""];

interface Dated {
  time: number;
  draft: Draft;
}

const inBrowser = (id: string) => recall<Dated>(forBrowser, `${KEY} ${id}`);

/** Holds the lock until the tab goes, or the result is called. */
function lock(id: string): () => void {
  const { promise, resolve } = Promise.withResolvers<void>();
  void navigator.locks.request(id, { mode: "shared" }, () => promise);
  return resolve;
}

export class Drafts {
  private id = crypto.randomUUID();
  private unlock = lock(this.id);
  /** The id that the load before this one handed on, until its draft has moved. */
  private inherited = recall<string>(forTab, KEY);
  private readonly unlockInherited = this.inherited ? lock(this.inherited) : null;
  /** What each copy holds, as JSON. */
  private copies = { browser: NONE, disk: NONE };
  /** The draft that the next load is to bring back, if it is not this tab's own. */
  private chosen: string | null = null;
  private offered: string[] = [];
  private timer: number | undefined;

  constructor(private readonly shell: Shell) {
    remember(forTab, KEY, null);
    // While the tab was cut off, another may have taken it for closed.
    shell.socket.on("opened", () => {
      for (const place of ["browser", "disk"] as const) if (this.copies[place] !== NONE) this.copies[place] = UNKNOWN;
    });
    // A reload cannot be told from closing the tab, where the person may want to think again.
    addEventListener("beforeunload", (event) => {
      this.keep();
      if (shell.draft) event.preventDefault();
    });
    addEventListener("pagehide", () => {
      this.keep();
      remember(forTab, KEY, this.chosen ?? this.inherited ?? (this.copies.browser === NONE ? null : this.id));
    });
  }

  /** What the tab had before it was reloaded. Rejects if the connection drops. */
  async handedOn(): Promise<Draft | null> {
    if (this.inherited) await this.takeOver(this.inherited);
    if (this.copies.browser === NONE) return null;
    const fromDisk = () => this.shell.socket.request<{ draft: Draft | null }>("draft", { draft_id: this.id });
    return (inBrowser(this.id) ?? (await fromDisk())).draft;
  }

  private async takeOver(old: string): Promise<void> {
    await this.shell.socket.request("move_draft", { draft_id: this.id, old_id: old });
    const dated = inBrowser(old);
    remember(forBrowser, `${KEY} ${old}`, null);
    remember(forBrowser, `${KEY} ${this.id}`, dated);
    this.copies = { browser: UNKNOWN, disk: UNKNOWN };
    this.inherited = null;
    this.unlockInherited?.();
  }

  /** Ordinary typing is in the files a moment later, and costs nothing here. */
  update(): void {
    const hasCopy = this.copies.browser !== NONE || this.copies.disk !== NONE;
    if (hasCopy || this.shell.isStuck) this.timer ??= setTimeout(() => this.keep(), PAUSE_MS);
  }

  /** Leaves the draft as it is kept, to be offered like that of a closed tab. */
  setAside(): void {
    this.keep();
    this.unlock();
    this.id = crypto.randomUUID();
    this.unlock = lock(this.id);
    this.copies = { browser: NONE, disk: NONE };
  }

  /** They come back only at the person's word: they may be old, and opening a page must change no file. */
  async offerThoseLeft(): Promise<void> {
    type Listing = { held: string[]; left: LeftDraft[] };
    const { held, left } = await this.shell.socket.request<Listing>("drafts", { draft_id: this.id });
    const locked = (await navigator.locks.query()).held ?? [];
    const found = new Map(left.map((each) => [each.id, each]));
    for (const id of keysFrom(forBrowser, `${KEY} `)) {
      const dated = !held.includes(id) && inBrowser(id);
      if (dated) found.set(id, { id, page: dated.draft.page, time: dated.time });
    }
    for (const { name = "" } of locked) found.delete(name);
    for (const id of this.offered) if (!found.has(id)) banner(`draft ${id}`, null);
    this.offered = [...found.keys()];
    for (const each of found.values()) this.offer(each);
  }

  private offer({ id, page, time }: LeftDraft): void {
    const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    banner(
      `draft ${id}`,
      `An edit of ${page} from ${when} was never saved.`,
      { label: "Bring it back", run: () => this.bringBack(id).catch(report) },
      { label: "Discard it", run: () => this.discard(id).catch(report) },
    );
  }

  /** An offer may be old: the draft's tab may be back, or another may have taken it. */
  private async isStillLeft(id: string): Promise<boolean> {
    await this.offerThoseLeft();
    const isLeft = this.offered.includes(id);
    if (!isLeft) toast("Another tab has that edit now, or has settled it.");
    return isLeft;
  }

  private async bringBack(id: string): Promise<void> {
    if (!this.shell.isReady || !(await this.shell.settle()) || !(await this.isStillLeft(id))) return;
    this.chosen = id;
    location.reload();
  }

  private async discard(id: string): Promise<void> {
    if (!(await this.isStillLeft(id))) return;
    await this.shell.socket.request("keep_draft", { draft_id: id, draft: null });
    remember(forBrowser, `${KEY} ${id}`, null);
    banner(`draft ${id}`, null);
  }

  private keep(): void {
    const { shell, copies, id } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!shell.opened) return;
    const { draft } = shell;
    const text = JSON.stringify(draft);
    if (text !== copies.browser) remember(forBrowser, `${KEY} ${id}`, draft && { time: Date.now(), draft });
    copies.browser = text;
    if (text === copies.disk || !shell.isOpenHere || shell.mayBeScriptsDraft) return;
    copies.disk = text;
    shell.socket.request("keep_draft", { draft_id: id, ...this.shortened(draft) }).catch(() => {
      copies.disk = UNKNOWN;
    });
  }

  /** A text that the server has goes as its version. */
  private shortened(draft: Draft | null): object {
    if (!draft?.output) return { draft };
    const files = new Map(Object.entries(draft.output.files));
    const versions = new Map<string, number>();
    for (const [name, { version, buffer }] of this.shell.code.sources)
      if (version !== null && files.get(name) === buffer.confirmed && files.delete(name)) versions.set(name, version);
    const output = { ...draft.output, files: Object.fromEntries(files) };
    return { draft: { ...draft, output }, versions: Object.fromEntries(versions) };
  }
}
