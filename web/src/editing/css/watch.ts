/** A rule that is changed in the browser's inspector fires no event, so the sheets are compared with their texts. */

import type { EditingHost } from "../../frame/host";
import { reconcileSheet, spellRules } from "./rules";

const SHORTEST_PAUSE_MS = 200;
/** Large sheets are looked at less often, so that watching takes at most this share of the time. */
const SHARE_OF_TIME = 0.02;

interface Watched {
  text: string;
  /** The rules when they last agreed with `text`, and at the last look. */
  agreed: string;
  seen: string;
  misread: Set<string>;
}

export function watchStyleSheets(host: EditingHost): void {
  const watched = new WeakMap<CSSStyleSheet, Watched | null>();

  async function meet(sheet: CSSStyleSheet, rules: CSSRuleList): Promise<void> {
    watched.set(sheet, null);
    const loaded = spellRules(rules);
    const text = sheet.href ? await host.readStyleSheet(sheet.href) : (sheet.ownerNode?.textContent ?? null);
    if (text === null) return;
    // The browser may have decoded a file otherwise than we do. That must not be taken for a change.
    const written = spellRules(text);
    const agreed = sheet.href ? loaded : written;
    const known = new Set(written);
    const misread = new Set(agreed.filter((rule) => !known.has(rule)));
    watched.set(sheet, { text, agreed: agreed.join(), seen: agreed.join(), misread });
  }

  function meetNewSheets(): void {
    for (const [sheet, rules] of readableSheets(document.styleSheets, host))
      if (!watched.has(sheet)) void meet(sheet, rules);
  }

  function look(sheet: CSSStyleSheet, rules: CSSRuleList, state: Watched): void {
    const now = spellRules(rules).join();
    // The inspector applies each key, and writing a `<style>` interrupts it, so wait until the rules are at rest.
    const isAtRest = now === state.seen;
    state.seen = now;
    if (now === state.agreed || !isAtRest) return;
    const text = reconcileSheet(state.text, rules, state.misread);
    if (text !== state.text) {
      if (sheet.href) host.editStyleSheet(sheet.href, state.text, text);
      else writeText(sheet.ownerNode as Element, text);
    }
    Object.assign(state, { text, agreed: now });
  }

  function lookAtAll(): void {
    meetNewSheets();
    const start = performance.now();
    for (const [sheet, rules] of readableSheets(document.styleSheets, host)) {
      const state = watched.get(sheet);
      if (state) look(sheet, rules, state);
    }
    setTimeout(lookAtAll, Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) / SHARE_OF_TIME));
  }

  document.addEventListener("load", ({ target }) => target instanceof HTMLLinkElement && meetNewSheets(), true);
  lookAtAll();
}

function* readableSheets(sheets: Iterable<CSSStyleSheet>, host: EditingHost): Generator<[CSSStyleSheet, CSSRuleList]> {
  for (const sheet of sheets) {
    const rules = sheet.ownerNode && host.isForeign(sheet.ownerNode) ? null : rulesOf(sheet);
    if (!rules) continue;
    yield [sheet, rules];
    const imported = Array.from(rules).flatMap((rule) => (rule instanceof CSSImportRule && rule.styleSheet) || []);
    yield* readableSheets(imported, host);
  }
}

/** Null for a sheet from another origin, which the browser does not let us read. */
function rulesOf(sheet: CSSStyleSheet): CSSRuleList | null {
  try {
    return sheet.cssRules;
  } catch {
    return null;
  }
}

function writeText(style: Element, text: string): void {
  if (style.childNodes.length === 1 && style.firstChild instanceof Text) style.firstChild.data = text;
  else style.textContent = text;
}
