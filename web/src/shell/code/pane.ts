/** The code pane: a tab for each file that the page uses. */

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Draft, Edit, Place, Problem, Pushed, TextDraft } from "../../shared/protocol";
import { toUnits } from "../../shared/text";
import { byId, element } from "../dom";
import { preferences } from "../preferences";
import type { Socket } from "../socket";
import { changeMarks, firstChange, noMarks, previewMarks } from "./marks";
import { normalised, toChanges } from "./offsets";
import { setupFor } from "./setup";
import { Source } from "./source";

function positionOf(doc: Text, place: Place): number {
  const line = doc.line(Math.min(place.line, doc.lines));
  return Math.min(line.to, line.from + toUnits(line.text, place.column - 1));
}

export class CodePane {
  readonly sources = new Map<string, Source>();
  readonly view: EditorView;
  /** Each gives extensions for the file with that name. Add to it before the first file opens. */
  readonly extensions: ((file: string) => Extension)[] = [];
  active: Source | null = null;
  /** Whether changes now coming are the person's own undo or redo, so that the caret goes to them. */
  isTravelling = false;
  private isSuspended = false;
  private errors: Problem[] = [];
  private beforePreview: Source | null = null;
  private readonly scrolls = new WeakMap<Source, ReturnType<EditorView["scrollSnapshot"]>>();

  constructor(
    private readonly socket: Socket,
    private readonly onChange: () => void,
  ) {
    this.view = new EditorView({ parent: byId("code"), dispatch: (transaction) => this.active?.take(transaction) });
    byId("tabs").addEventListener("wheel", ({ deltaY }) => byId("tabs").scrollBy(deltaY, 0), { passive: true });
    socket.on("file", ({ file, version, text }) => this.opened(file, version, text));
    socket.on("source", (message) => this.isSuspended || this.receive(message));
    socket.on("closed", ({ files }) => this.close(files.filter((name) => this.sources.get(name)?.buffer.isSynced)));
    socket.on("status", ({ errors }) => this.showErrors(errors));
    socket.on("offline", () => this.suspend());
    socket.on("opened", () => {
      this.isSuspended = false;
    });
  }

  get isSynced(): boolean {
    return [...this.sources.values()].every((source) => source.buffer.isSynced);
  }

  get troubled(): Source[] {
    return [...this.sources.values()].filter((source) => source.trouble);
  }

  /** The saved text of each file. */
  texts(): Record<string, string> {
    return Object.fromEntries([...this.sources].map(([name, source]) => [name, source.buffer.confirmed]));
  }

  drafts(): Record<string, TextDraft> {
    return Object.fromEntries([...this.sources].flatMap(([name, { draft }]) => (draft ? [[name, draft]] : [])));
  }

  /** The saved text of a style sheet. The server opens one as the frame loads it, so this may have to wait. */
  async whenOpen(name: string): Promise<string | null> {
    if (!this.sources.has(name)) await this.socket.request("sheets").catch(() => null);
    return this.sources.get(name)?.buffer.confirmed ?? null;
  }

  /** The files behind the page come back too, since one may have been deleted meanwhile. */
  restore({ code, output }: Draft): void {
    for (const [name, text] of Object.entries(output?.files ?? {})) this.add(name, text);
    for (const [name, draft] of Object.entries(code)) this.add(name, draft.base).restore(draft);
  }

  /** The server is to start again from `texts`, and will tell anew of every change since. */
  suspend(): void {
    this.isSuspended = true;
    for (const source of this.sources.values()) source.version = null;
  }

  /** The server has taken the texts that this tab had, as version 0. */
  resume(): void {
    for (const source of this.sources.values()) source.version ??= 0;
    void this.save();
  }

  async save(): Promise<void> {
    await Promise.all([...this.sources.values()].map((source) => source.save()));
  }

  close(names: Iterable<string>): void {
    for (const name of [...names]) {
      this.sources.get(name)?.discard();
      this.sources.delete(name);
    }
    const first = this.sources.values().next().value;
    this.show(this.active && this.sources.has(this.active.name) ? this.active : (first ?? null));
  }

  show(source: Source | null): void {
    const { active, view } = this;
    if (source !== active) {
      if (active) {
        active.buffer.view = null;
        this.scrolls.set(active, view.scrollSnapshot());
      }
      this.active = source;
      if (source) {
        view.setState(source.buffer.state);
        source.buffer.view = view;
        source.buffer.dispatch({ effects: this.scrolls.get(source) ?? EditorView.scrollIntoView(0) });
      }
    }
    this.drawTabs();
  }

  /** Puts the caret at a place, and brings the pane into view. */
  goTo(place: Place): void {
    const source = this.sources.get(place.file);
    if (!source) return;
    if (preferences.layout.value === "output") preferences.layout.set("both");
    this.show(source);
    const anchor = positionOf(source.buffer.state.doc, place);
    source.buffer.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  preview(edits: Record<string, Edit[]>): void {
    this.beforePreview ??= this.active;
    for (const source of this.sources.values()) {
      const { buffer, name } = source;
      const changes = Object.hasOwn(edits, name) && buffer.isSynced ? toChanges(buffer.confirmed, edits[name]) : null;
      const first = changes && firstChange(changes);
      if (first && !Object.hasOwn(edits, this.active?.name ?? "")) this.show(source);
      const scroll = first ? [EditorView.scrollIntoView(first.before, { y: "nearest", yMargin: 80 })] : [];
      buffer.dispatch({ effects: [changes ? previewMarks(changes, buffer.state.doc) : noMarks, ...scroll] });
    }
  }

  endPreview(): void {
    if (!this.beforePreview) return;
    for (const { buffer } of this.sources.values()) buffer.dispatch({ effects: noMarks });
    if (this.sources.has(this.beforePreview.name)) this.show(this.beforePreview);
    this.beforePreview = null;
  }

  private add(name: string, text: string): Source {
    const extensions = [setupFor(name, `Code of ${name}`), this.extensions.map((make) => make(name))];
    const source = new Source(name, text, extensions, this.socket, this.onChange);
    this.sources.set(name, source);
    this.show(!this.active || this.active.name === name ? source : this.active);
    return source;
  }

  /** A file that was closed with unsaved changes may come back. */
  private opened(name: string, version: number, text: string): void {
    const kept = this.sources.get(name);
    const typed = kept?.buffer.state.doc.toString();
    kept?.discard();
    const source = this.add(name, text);
    source.version = version;
    if (typed === undefined || typed === normalised(text)) return;
    source.buffer.retype(typed);
    source.askWhichToKeep();
  }

  private receive({ file, version, edits }: Pushed["source"]): void {
    const source = this.sources.get(file);
    const changes = source?.receive(version, edits);
    const first = changes && firstChange(changes);
    if (!source || !changes || !first) return;
    const isHere = this.view.hasFocus;
    if (!isHere || this.isTravelling) this.show(source);
    const scroll = !isHere || this.isTravelling ? [EditorView.scrollIntoView(first.after, { yMargin: 80 })] : [];
    const selection = isHere && this.isTravelling ? { anchor: first.after } : undefined;
    source.buffer.dispatch({ selection, effects: [changeMarks(changes), ...scroll] });
  }

  private showErrors(errors: Problem[]): void {
    if (!errors.length && !this.errors.length) return;
    this.errors = errors;
    for (const { name, buffer } of this.sources.values()) {
      const { doc } = buffer.state;
      const diagnostics = errors.flatMap(({ reason, place }): Diagnostic[] => {
        if (place?.file !== name) return [];
        const from = positionOf(doc, place);
        const size = /^(?:\w+|\S)?/u.exec(doc.sliceString(from, from + 80))?.[0].length ?? 0;
        return [{ from, to: from + size, severity: "error", message: reason }];
      });
      buffer.dispatch(setDiagnostics(buffer.state, diagnostics));
    }
    this.drawTabs();
  }

  private drawTabs(): void {
    const hadFocus = byId("tabs").contains(document.activeElement);
    const tabs = [...this.sources.values()].map((source) => {
      const isBroken = this.errors.some(({ place }) => place?.file === source.name);
      const ariaPressed = String(source === this.active);
      const properties = { title: source.name, className: isBroken ? "broken" : "", ariaPressed };
      return element("button", { ...properties, onclick: () => this.show(source) }, source.name.split("/").at(-1));
    });
    byId("tabs").replaceChildren(...tabs);
    const current = tabs.find((tab) => tab.ariaPressed === "true");
    current?.scrollIntoView({ block: "nearest" });
    if (hadFocus) current?.focus();
  }
}
