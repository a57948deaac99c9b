/** What the editing commands get from the frame. They change the DOM, and the frame turns that into edits. */

/** A gesture under way, such as dragging a number. */
export interface Gesture {
  /** Changes the DOM. The change is synced at once, and all steps together are one undo step. */
  step(change: () => void): void;
  end(): void;
}

/**
 * `selectionchange` never comes in the middle of a click, so its listeners may move the page.
 * A change during `beforeinput` or a composition is typing. The frame handles undo, redo and the repair menu's keys.
 * A `<br>` that is the only child of its element, or follows a last `<br>`, holds a line open and is no edit.
 * Nor is anything `transient`. A node that is moved, not cloned, keeps the expression that made it.
 */
export interface EditingHost {
  /** The page's `<body>`, which is editable. A patch may replace it, so listen on `document`. */
  readonly root: HTMLElement;
  /** Whether the value holds the `<body>` itself. If not, its attributes cannot be edited. */
  readonly isRootInValue: boolean;
  /** What kind of file is open. */
  readonly kind: "leo" | "html" | "markdown";

  /** A new shadow root outside `root`, for our own controls. Nothing in it is an edit. Its host has `data-theme`. */
  createLayer(): ShadowRoot;

  /** Runs a command of the person's: its changes to the DOM are one undo step, and end a run of typing. */
  command(change: () => void): void;
  /** Starts a continuous change. */
  live(): Gesture;
  /** Calls `listener` after the server has changed the DOM, or rebuilt it. */
  onPatched(listener: () => void): void;

  /** Whether this node belongs to the editor or is `transient`, and so is no part of the page's value. */
  isForeign(node: Node): boolean;

  /** An element's attributes as the value has them. In the DOM a few stand in disguise. */
  attributesOf(element: Element): Map<string, string>;
  /** Sets an attribute by its name and text in the value. Null removes it. */
  setAttribute(element: Element, name: string, text: string | null): void;

  /** Opens a page of the project in the editor, and any other address in a new tab. */
  openLink(href: string): void;
  /** Saves an image beside the page, and gives its relative address. Rejects with a reason that is already shown. */
  saveImage(file: File): Promise<string>;
  /** The text of a linked style sheet as on disk, by its `sheet.href`. Null if it is no file of the project. */
  readStyleSheet(href: string): Promise<string | null>;
  /** Changes a linked style sheet's file: one undo step. The sheet in the page is not reloaded for it. */
  editStyleSheet(href: string, oldText: string, newText: string): void;
}
