/** CSS text as a tree that prints back byte for byte. */

import type { ChildNode, Container, Declaration, Root } from "postcss";
import safeParse from "postcss-safe-parser";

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
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let kept = 0;
  while (kept < shorter - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  const end = before.length - kept;
  if (before === after) return written;
  if (written.startsWith(before.slice(0, end))) return after.slice(0, after.length - kept) + written.slice(end);
  if (written.endsWith(before.slice(start))) return written.slice(0, start - before.length) + after.slice(start);
  return after;
}
