/** CSS text as a tree that prints back byte for byte. */

import type { ChildNode, Container, Declaration, Root } from "postcss";
import safeParse from "postcss-safe-parser";
import { changedSpan, spliced } from "../../shared/text";

export function parseCss(text: string): Root {
  return safeParse(text, { map: false }) as Root;
}

export function isDeclaration(node: ChildNode): node is Declaration {
  return node.type === "decl";
}

export function declarationsOf(block: Container): Declaration[] {
  return (block.nodes ?? []).filter(isDeclaration);
}

/** The text after `change` has worked on its tree. */
export function rewriteCss(text: string, change: (root: Root) => void): string {
  const root = parseCss(text);
  const before = root.toString();
  change(root);
  const after = root.toString();
  return before === text ? after : carryChange(before, after, text);
}

/** The parser mends broken CSS as it reads. This makes only the change from `before` to `after` in the text as written. */
function carryChange(before: string, after: string, written: string): string {
  if (before === after) return written;
  const span = changedSpan(before, after);
  if (written.startsWith(before.slice(0, span.end))) return spliced(written, span);
  const tail = before.slice(span.start);
  if (written.endsWith(tail)) return written.slice(0, written.length - tail.length) + after.slice(span.start);
  return after;
}
