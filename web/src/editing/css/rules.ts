/** Brings the text of a style sheet into line with its rules as they now are in the browser. */

import { diffArrays } from "diff";
import type { AtRule, ChildNode, Container, Declaration, Rule } from "postcss";
import { type Reader, readStyle, reconcile } from "./declarations";
import { isDeclaration, parseCss, rewriteCss } from "./source";
import { withHexColours } from "./spelling";

/** A rule as written, and as the browser reads it. Declarations that follow a nested rule count as a rule too. */
interface Written {
  nodes: ChildNode[];
  text: string;
  read: CSSRule;
}

type AnyRule = CSSRule & { style?: CSSStyleDeclaration; cssRules?: CSSRuleList };

function parseRules(text: string): CSSRuleList {
  const sheet = new CSSStyleSheet();
  // A constructed sheet refuses imports, and warns of each.
  sheet.replaceSync(text.includes("@import") ? rewriteCss(text, removeImports) : text);
  return sheet.cssRules;
}

function removeImports(root: Container): void {
  root.walkAtRules("import", (rule) => void rule.remove());
}

function comparable(rules: CSSRuleList): CSSRule[] {
  return Array.from(rules).filter((rule) => !(rule instanceof CSSImportRule));
}

/** The rules in the browser's spelling, which is the same for all that mean the same. */
export function spellRules(rules: CSSRuleList | string): string[] {
  return comparable(typeof rules === "string" ? parseRules(rules) : rules).map((rule) => rule.cssText);
}

/** `misread` are live rules that differ from the text though nobody has changed them. They stay as written. */
export function reconcileSheet(text: string, live: CSSRuleList, misread: Set<string>): string {
  return rewriteCss(text, (root) => reconcileRules(root, root.nodes, comparable(live), [], misread));
}

function headOf(node: Rule | AtRule): string {
  return node.type === "rule" ? node.selector : `@${node.name} ${node.params}`;
}

function preludeOf(rule: CSSRule): string {
  return rule.cssText.match(/^(?:"[^"]*"|[^"{])*(?=\{)/)?.[0].trim() ?? "";
}

function bodyOf(rule: CSSRule): string {
  return rule.cssText.slice(preludeOf(rule).length);
}

/** How the browser reads a rule inside the rules with these heads. Undefined if it drops the rule. */
function readRule(text: string, heads: string[], isBare: boolean): CSSRule | undefined {
  // Declarations are a rule of their own only after another rule.
  const inner = isBare ? `&{} ${text}` : text;
  let rules: CSSRuleList | undefined = parseRules(heads.reduceRight((inside, head) => `${head}{${inside}}`, inner));
  for (const _ of heads) rules = (rules?.[0] as AnyRule | undefined)?.cssRules;
  return rules?.[isBare ? 1 : 0];
}

function writtenRules(nodes: ChildNode[], heads: string[]): Written[] {
  const groups: ChildNode[][] = [];
  for (const node of nodes.filter(({ type }) => type !== "comment")) {
    const last = groups.at(-1);
    if (last && isDeclaration(node) && isDeclaration(last[0])) last.push(node);
    else groups.push([node]);
  }
  return groups.flatMap((group) => {
    const read = readRule(`${group.join(";")}${"nodes" in group[0] ? "" : ";"}`, heads, isDeclaration(group[0]));
    return read ? [{ nodes: group, text: read.cssText, read }] : [];
  });
}

const LIKENESSES = [(rule: CSSRule) => rule.cssText, preludeOf, bodyOf];

/** The written rule of each live one: first the unchanged, then between those by their head, then by their body. */
function pair(written: Written[], live: CSSRule[], [key, ...looser] = LIKENESSES): (Written | undefined)[] {
  if (!key || written.length === 0 || live.length === 0) return live.map(() => undefined);
  const partners: (Written | undefined)[] = [];
  const changes = diffArrays(
    written.map(({ read }) => key(read)),
    live.map(key),
  );
  let at = 0;
  let unpaired: Written[] = [];
  for (const { added, removed, count } of changes) {
    if (added) {
      partners.push(...pair(unpaired, live.slice(partners.length, partners.length + count), looser));
      continue;
    }
    const run = written.slice(at, at + count);
    at += count;
    unpaired = removed ? run : [];
    if (!removed) partners.push(...run);
  }
  return partners;
}

function reconcileRules(
  block: Container,
  nodes: ChildNode[],
  live: CSSRule[],
  heads: string[],
  misread?: Set<string>,
): void {
  const written = writtenRules(nodes, heads);
  const partners = pair(written, live);
  let previous: ChildNode | undefined;
  for (const [index, rule] of live.entries()) {
    const partner = partners[index];
    const isChanged = partner?.text !== rule.cssText && !misread?.has(rule.cssText);
    if (partner && isChanged) reconcileRule(block, partner, rule, heads);
    if (partner) previous = partner.nodes.findLast((node) => node.parent) ?? previous;
    else if (isChanged) previous = insertRule(block, rule, previous, written[0]?.nodes[0]);
  }
  const kept = new Set(partners);
  for (const node of written.filter((rule) => !kept.has(rule)).flatMap((rule) => rule.nodes)) node.remove();
}

function reconcileRule(block: Container, written: Written, live: AnyRule, heads: string[]): void {
  const node = written.nodes[0];
  if (node.type !== "rule" && node.type !== "atrule") {
    if (live.style) reconcile(block, written.nodes as Declaration[], live.style, readStyle);
    return;
  }
  if (!live.style && !live.cssRules) {
    node.replaceWith(printed(live));
    return;
  }
  const prelude = preludeOf(live);
  if (prelude !== preludeOf(written.read)) {
    if (node.type === "rule") node.selector = prelude;
    else node.params = prelude.replace(/^@\S+\s*/, "");
  }
  const children = [...(node.nodes ?? [])];
  const firstRule = children.findIndex(({ type }) => type === "rule" || type === "atrule");
  const own = live.style ? children.splice(0, firstRule < 0 ? children.length : firstRule) : [];
  // At-rules such as `@font-face` have properties of their own.
  const read: Reader = (text) => (parseRules(`${prelude}{${text}}`)[0] as AnyRule).style ?? readStyle(text);
  if (live.style) reconcile(node, own.filter(isDeclaration), live.style, node.type === "rule" ? readStyle : read);
  if (live.cssRules) reconcileRules(node, children, comparable(live.cssRules), [...heads, headOf(node)]);
}

/** A live rule as nodes without a layout, so that they print like the rest of the sheet. */
function printed(rule: CSSRule): ChildNode[] {
  const root = parseCss(rule.cssText);
  root.walk((node) => {
    node.raws = {};
    if (isDeclaration(node)) node.value = withHexColours(node.value.trim());
  });
  return [...root.nodes];
}

function insertRule(block: Container, rule: CSSRule, previous?: ChildNode, first?: ChildNode): ChildNode | undefined {
  const nodes = printed(rule);
  if (previous) previous.after(nodes);
  else if (first) first.before(nodes);
  else block.append(nodes);
  return nodes.at(-1);
}
