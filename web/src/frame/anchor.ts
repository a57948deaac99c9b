/** Finds where on the screen an edit is, for the menu that goes beside it. */

import type { Anchor, Box } from "../shared/bridge";

const boxOf = ({ left, top, right, bottom }: DOMRect): Box => ({ left, top, right, bottom });

export function anchorOf(edited: Node[]): Anchor | null {
  const selection = getSelection();
  const elements = edited.filter((node) => node instanceof Element && node.getClientRects().length) as Element[];
  const atCaret = elements.findLast((element) => element.contains(selection?.focusNode ?? null));
  const element = atCaret ?? elements.at(-1);
  if (!element) return null;
  const caret = atCaret && selection?.rangeCount ? selection.getRangeAt(0).getClientRects()[0] : undefined;
  const inner = atCaret && !caret && selection?.focusNode instanceof Element ? selection.focusNode : element;
  const block = element.closest("table, ul, ol, p, h1, h2, h3, h4, h5, h6") ?? element;
  return {
    line: boxOf(caret ?? inner.getBoundingClientRect()),
    element: contentsOf(element),
    block: contentsOf(block),
  };
}

function contentsOf(element: Element): Box {
  const contents = new Range();
  contents.selectNodeContents(element);
  return boxOf((contents.getClientRects().length ? contents : element).getBoundingClientRect());
}
