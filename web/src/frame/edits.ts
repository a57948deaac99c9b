/** The one observer. It keeps the current shape of every node that differs from the model. */

import { isUnprinted } from "./attributes";
import { isSameShape, type Shape } from "./model";
import type { Page } from "./page";
import { readShape } from "./read";

export interface EditListener {
  /** Whether the changes now being made are none of the person's, and are not to be saved. */
  areIgnored(): boolean;
  /** Called before the DOM is read. */
  beforeReading(): void;
  onEdited(): void;
  /** The person has changed something that cannot be saved. */
  onLocked(): void;
}

/** Screenshot tools do this to all that is editable, for a moment. */
function hidesCaret({ target, attributeName }: MutationRecord): boolean {
  if (attributeName !== "style" || !(target instanceof HTMLElement)) return false;
  return target.style.caretColor === "transparent" && target.style.getPropertyPriority("caret-color") !== "";
}

export class Edits {
  readonly shapes = new Map<Node, Shape>();
  private clickedDetails: Element | null | undefined = null;
  private readonly observer = new MutationObserver((records) => this.take(records));

  constructor(
    private readonly page: Page,
    private readonly listener: EditListener,
  ) {
    const everything = { attributes: true, characterData: true, childList: true, subtree: true };
    this.observer.observe(document, { ...everything, characterDataOldValue: true });
    addEventListener("click", ({ target }) => {
      this.clickedDetails = target instanceof Element ? target.closest("summary")?.parentElement : null;
    });
  }

  /** Takes in the changes that have not been reported yet. */
  drain(): void {
    this.take(this.observer.takeRecords());
  }

  /** Runs a change of the DOM that is no edit. */
  silently<T>(change: () => T): T {
    try {
      return change();
    } finally {
      this.observer.takeRecords();
    }
  }

  /** Compares these nodes, and all that differed before, with the model anew. */
  reread(nodes: Iterable<Node> = []): void {
    for (const node of new Set([...this.shapes.keys(), ...nodes])) this.read(node);
  }

  private take(all: MutationRecord[]): void {
    const records = all.filter((record) => this.matters(record) && !this.isUnfolding(record));
    if (!records.length) return;
    if (this.listener.areIgnored()) {
      for (const record of records) this.absorb(record);
      return;
    }
    this.listener.beforeReading();
    const nodes = new Set<Node>();
    for (const record of records) {
      const { target } = record;
      const node = target instanceof CharacterData ? target.parentNode : target;
      if (target instanceof Comment) this.renew(target, record.oldValue ?? "", nodes);
      if (node) nodes.add(node);
      if (node && record.type !== "attributes" && this.page.locked.has(node)) this.listener.onLocked();
      for (const added of record.addedNodes) this.collect(added, nodes);
    }
    let hasChanged = false;
    for (const node of nodes) hasChanged = this.read(node) || hasChanged;
    if (records.some((record) => record.removedNodes.length)) this.reread();
    if (hasChanged) this.listener.onEdited();
  }

  private matters(record: MutationRecord): boolean {
    const { page } = this;
    if (page.isInLeftOut(record.target) || isUnprinted(record.attributeName ?? "")) return false;
    const isOutside = !page.isWholeDocument && record.target.isConnected && !page.body.contains(record.target);
    const isOnFrame = record.type === "attributes" && record.target === page.model.root;
    if (isOutside || isOnFrame || record.target === document || hidesCaret(record)) return false;
    // Browser extensions and tools put their own elements beside the head and the body.
    if (record.target === document.documentElement && record.target !== page.body) {
      for (const node of record.addedNodes) if (!page.model.get(node)) page.foreign.add(node);
    }
    return record.type !== "childList" || [...record.addedNodes, ...record.removedNodes].some((n) => !page.isExtra(n));
  }

  /** Opening a `<details>` to read it is no edit. */
  private isUnfolding(record: MutationRecord): boolean {
    const isIt = record.attributeName === "open" && record.target === this.clickedDetails;
    if (isIt) this.absorb(record);
    return isIt;
  }

  private collect(node: Node, nodes: Set<Node>): void {
    if (node instanceof Text || this.page.isLeftOut(node)) return;
    nodes.add(node);
    for (const child of node.childNodes) this.collect(child, nodes);
  }

  /** A changed comment becomes a new one, so that the model need not hold the text of comments. */
  private renew(comment: Comment, oldText: string, nodes: Set<Node>): void {
    if (!comment.parentNode) return;
    const fresh = new Comment(comment.data);
    nodes.add(fresh);
    this.silently(() => {
      comment.replaceWith(fresh);
      comment.data = oldText;
    });
  }

  /** Says whether the node has changed since it was last read. */
  private read(node: Node): boolean {
    const known = this.page.model.get(node);
    const last = this.shapes.get(node) ?? known;
    if (!node.isConnected || this.page.isInLeftOut(node)) {
      this.shapes.delete(node);
      return false;
    }
    const shape = readShape(this.page, node);
    if (known && isSameShape(known, shape)) this.shapes.delete(node);
    else this.shapes.set(node, shape);
    return !last || !isSameShape(last, shape);
  }

  /** Keeps a script's change from ever being read as an edit. */
  private absorb({ type, target, attributeName, addedNodes, removedNodes }: MutationRecord): void {
    const { page } = this;
    const known = page.model.get(target);
    if (type === "attributes" && attributeName && known && target instanceof Element) {
      const attributes = new Map(known.attributes);
      const text = target.getAttribute(attributeName);
      if (text === null) attributes.delete(attributeName);
      else attributes.set(attributeName, text);
      page.model.set(target, { ...known, attributes });
    }
    if (type === "characterData" && target.parentNode) page.locked.add(target.parentNode);
    for (const node of removedNodes) {
      if (page.isExtra(node)) continue;
      if (node instanceof Text) page.locked.add(target);
      else page.displaced.add(node);
    }
    for (const node of addedNodes) page.foreign.add(node);
  }
}
