/** Tells who is changing the DOM right now, and which run of edits the change belongs to. */

import { newRun } from "../shared/text";
import { isHandler } from "./attributes";
import { caretOf, type GapPoint } from "./gaps";
import type { Page } from "./page";

/** How long after a click or a key a script's change still counts as asked for. */
const RECENT_MS = 1000;

export interface AuthorshipListener {
  /** Takes in all changes so far, which belong to whoever acted until now. */
  drain(): void;
  onRun(run: number | null): void;
  onComposing(isComposing: boolean): void;
  onScripted(): void;
}

export class Authorship {
  /** Whether the person's own typing or command is changing the DOM. */
  isPersonActing = false;
  private compositions = 0;
  private typing: { run: number; end: GapPoint | null } | null = null;
  private lastGesture = -Infinity;

  constructor(
    private readonly page: Page,
    private readonly listener: AuthorshipListener,
  ) {
    // Chromium does not mark the end of a composition as trusted.
    const on = (type: string, handle: (event: Event) => void, capture = true) =>
      addEventListener(type, (event) => (event.isTrusted || type === "compositionend") && handle(event), capture);
    on("beforeinput", (event) => this.startTyping(event));
    on("beforeinput", (event) => event.defaultPrevented && this.stopTyping(), false);
    on("input", () => this.stopTyping(), false);
    on("compositionstart", (event) => this.startComposing(event));
    on("compositionend", () => setTimeout(() => this.stopComposing()));
    for (const type of ["pointerdown", "click", "keydown", "input", "change"]) on(type, (event) => this.gesture(event));
  }

  get hasRecentGesture(): boolean {
    return performance.now() - this.lastGesture < RECENT_MS;
  }

  /** Runs one of the editor's commands, or one step of a gesture. */
  act(run: number, change: () => void): void {
    const { listener, isPersonActing } = this;
    listener.drain();
    this.typing = null;
    listener.onRun(run);
    this.isPersonActing = true;
    try {
      change();
    } finally {
      listener.drain();
      this.isPersonActing = isPersonActing;
    }
  }

  endRun(): void {
    this.typing = null;
  }

  /** Whether the caret is still where the last typing left it. */
  get isAtEndOfRun(): boolean {
    const [end, caret] = [this.typing?.end, caretOf(this.page)];
    if (!end || !caret || !getSelection()?.isCollapsed) return false;
    return end.parent === caret.parent && end.after === caret.after && end.offset === caret.offset;
  }

  /** Runs a patch, which may move the caret without ending the run. */
  keepingRun(patch: () => void): void {
    const wasAtEnd = this.isAtEndOfRun;
    patch();
    if (this.typing && wasAtEnd) this.typing.end = caretOf(this.page);
  }

  private gesture(event: Event): void {
    this.lastGesture = performance.now();
    const hasHandler = (target: EventTarget) => target instanceof Element && target.getAttributeNames().some(isHandler);
    if (event.composedPath().some(hasHandler)) this.listener.onScripted();
  }

  private startTyping(event: Event): void {
    if (this.compositions || this.page.isInLeftOut(event.composedPath()[0] as Node)) return;
    this.listener.drain();
    if (!this.typing || !this.isAtEndOfRun) this.typing = { run: newRun(), end: null };
    this.listener.onRun(this.typing.run);
    this.isPersonActing = true;
    // A handler may have stopped the event on its way.
    setTimeout(() => this.stopTyping());
  }

  private stopTyping(): void {
    if (this.compositions || !this.isPersonActing) return;
    this.listener.drain();
    this.isPersonActing = false;
    if (this.typing) this.typing.end = caretOf(this.page);
  }

  private startComposing(event: Event): void {
    this.startTyping(event);
    this.listener.onComposing(true);
    this.compositions++;
  }

  private stopComposing(): void {
    // In some scripts the next composition starts as soon as one ends.
    if (!this.compositions || --this.compositions) return;
    this.stopTyping();
    this.listener.onComposing(false);
  }
}
