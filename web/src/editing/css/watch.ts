/** A rule that is changed in the browser's inspector fires no event, so the sheets are compared with their texts. */

import type { EditingHost } from "../../frame/host";
import { fingerprint, reconcileSheet } from "./rules";

const SHORTEST_PAUSE_MS = 200;
/** Large sheets are looked at less often, so that watching takes at most this share of the time. */
const SHARE_OF_TIME = 0.02;

interface Watched {
  text: string;
  /** The fingerprint of the rules when they last agreed with `text`, and at the last look. */
  agreed: string;
  seen: string;
}

export function watchStyleSheets(host: EditingHost): void {
  const watched = new WeakMap<CSSStyleSheet, Watched | null>();

  async function meet(sheet: CSSStyleSheet): Promise<void> {
    watched.set(sheet, null);
    const text = sheet.href ? await host.readStyleSheet(sheet.href) : (sheet.ownerNode?.textContent ?? null);
    if (text === null) return;
    const agreed = fingerprint(text);
    watched.set(sheet, { text, agreed, seen: agreed });
  }

  function look(sheet: CSSStyleSheet, rules: CSSRuleList, state: Watched): void {
    const now = fingerprint(rules);
    // The inspector applies each key, and writing a `<style>` interrupts it, so wait until the rules are at rest.
    const isAtRest = now === state.seen;
    state.seen = now;
    if (now === state.agreed || !isAtRest) return;
    const text = reconcileSheet(state.text, rules);
    if (text !== state.text) {
      if (sheet.href) host.editStyleSheet(sheet.href, state.text, text);
      else writeText(sheet.ownerNode as Element, text);
    }
    Object.assign(state, { text, agreed: now });
  }

  function lookAtAll(): void {
    const start = performance.now();
    for (const [sheet, rules] of readableSheets(document.styleSheets, host)) {
      const state = watched.get(sheet);
      if (state) look(sheet, rules, state);
      else if (state === undefined) void meet(sheet);
    }
    setTimeout(lookAtAll, Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) / SHARE_OF_TIME));
  }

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
