/** Rebuilds the elements that `Html.forceRefresh` has marked. */

import type { Operation, WireNode } from "../shared/protocol";
import { isUnprinted } from "./attributes";
import { type Child, isText } from "./model";
import type { Page } from "./page";

const MARKED = "[transient-refresh]";

/** One in which the person is at work stays, or they would lose the caret or an unsynced edit. */
export function refreshOperations(page: Page, edited: Node[]): Operation[] {
  const inUse = [...edited, document.activeElement, getSelection()?.focusNode ?? null];
  return [...page.body.querySelectorAll(MARKED)].flatMap((element): Operation[] => {
    const path = page.model.pathOf(element);
    const start = path?.pop();
    const stays = element.parentElement?.closest(MARKED) || inUse.some((node) => element.contains(node));
    if (!path || start === undefined || stays) return [];
    return [{ op: "children", path, start, end: start + 1, nodes: [asWire(page, element)] }];
  });
}

function asWire(page: Page, child: Child): WireNode {
  if (isText(child)) return ["TEXT", child];
  if (!(child instanceof Element)) return ["COMMENT", child.nodeValue ?? ""];
  const known = [...(page.model.get(child)?.attributes ?? [])].map(([name, text]) => page.disguise.take(name, text));
  const unprinted = [...child.attributes].filter(({ name }) => isUnprinted(name)).map((a) => [a.name, a.value]);
  const children = page.model.childrenOf(child).map((inner) => asWire(page, inner));
  return [child.localName, [...unprinted, ...known], children];
}
