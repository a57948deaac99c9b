/** What every CodeMirror view in the shell has. Its colours are in styles/code.css. */

import { defaultKeymap, indentWithTab } from "@codemirror/commands";
import { css } from "@codemirror/lang-css";
import { html } from "@codemirror/lang-html";
import { json } from "@codemirror/lang-json";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { yaml, yamlFrontmatter } from "@codemirror/lang-yaml";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";
import { leo } from "./leo";
import { marks } from "./marks";
import { wrapping } from "./wrapping";

const LANGUAGES: [RegExp, () => Extension][] = [
  [/\.(leo|elm)$/i, () => leo],
  [/\.(html?|svg)$/i, () => html({ autoCloseTags: false })],
  [/\.(md|markdown)$/i, () => yamlFrontmatter({ content: markdown({ base: markdownLanguage }) })],
  [/\.css$/i, css],
  [/\.json$/i, json],
  [/\.ya?ml$/i, yaml],
];

const colours = tagHighlighter([
  { tag: [tags.keyword, tags.processingInstruction], class: "tok-keyword" },
  { tag: [tags.string, tags.monospace, tags.url], class: "tok-string" },
  { tag: [tags.number, tags.atom, tags.bool, tags.null, tags.escape, tags.character, tags.color], class: "tok-number" },
  { tag: [tags.typeName, tags.className, tags.attributeName, tags.definition(tags.propertyName)], class: "tok-type" },
  { tag: [tags.tagName, tags.angleBracket, tags.link], class: "tok-tag" },
  { tag: [tags.definition(tags.variableName), tags.heading, tags.strong], class: "tok-definition" },
  { tag: tags.special(tags.variableName), class: "tok-hole" },
  { tag: [tags.operator, tags.punctuation, tags.meta], class: "tok-mark" },
  { tag: tags.comment, class: "tok-comment" },
  { tag: tags.emphasis, class: "tok-emphasis" },
]);

const searchLabels = EditorState.phrases.of({
  next: "Next",
  previous: "Previous",
  "match case": "Case",
  regexp: "Regex",
  "by word": "Word",
  replace: "Replace",
  "replace all": "Replace all",
});

/** The history is the server's, so CodeMirror keeps none. */
export function setupFor(file: string, label: string): Extension {
  return [
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    highlightSelectionMatches(),
    drawSelection(),
    bracketMatching(),
    search({ top: true }),
    searchLabels,
    syntaxHighlighting(colours),
    marks,
    wrapping,
    EditorState.allowMultipleSelections.of(true),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    keymap.of([...defaultKeymap, ...searchKeymap, indentWithTab]),
    LANGUAGES.find(([pattern]) => pattern.test(file))?.[1]() ?? [],
  ];
}
