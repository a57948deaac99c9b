/** Leo for CodeMirror: enough of its grammar to colour it, with HTML and long strings nested to any depth. */

import { StreamLanguage, type StringStream } from "@codemirror/language";

type Context =
  | { in: "code"; closer: string }
  | { in: "comment" | "longString" | "htmlComment" | "hole" }
  | { in: "tag" | "element"; name: string };

interface State {
  stack: Context[];
}

const KEYWORDS = new Set("let letrec in case of if then else type alias as".split(" "));
const VOID_TAGS = new Set("area base br col embed hr img input link meta param source track wbr".split(" "));
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const STRING = /^(?:"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)/;

function enter(state: State, context: Context, style: string): string {
  state.stack.push(context);
  return style;
}

function leave(state: State, style: string): string {
  state.stack.pop();
  return style;
}

function openTag(stream: StringStream, state: State): string | null {
  const found = stream.match(/^<@?([\w:.-]*)/) as RegExpMatchArray;
  return enter(state, { in: "tag", name: found[1].toLowerCase() }, "tagName");
}

function code(stream: StringStream, state: State, closer: string): string | null {
  const startsLine = stream.sol();
  const before = stream.string[stream.pos - 1] ?? " ";
  if (stream.eatSpace()) return null;
  if (stream.match(/^--.*/)) return "comment";
  if (stream.match("{-")) return enter(state, { in: "comment" }, "comment");
  if (stream.match('"""')) return enter(state, { in: "longString" }, "string");
  if (stream.match(STRING)) return "string";
  if (stream.match(/^\d+(?:\.\d+)?(?:e[+-]?\d+)?[!?]?/i)) return "number";
  if (!/[\w)\]}"']/.test(before) && stream.match(/^<[A-Za-z@]/, false)) return openTag(stream, state);
  if (stream.match(/^[A-Za-z_]\w*'*/)) return word(stream.current(), startsLine && !closer, before);
  const char = stream.next() ?? "";
  if (char in CLOSERS) return enter(state, { in: "code", closer: CLOSERS[char] }, "bracket");
  if (char === closer) return leave(state, "bracket");
  return /[,.;)\]}]/.test(char) ? "punctuation" : "operator";
}

function word(text: string, isDefinition: boolean, before: string): string {
  if (KEYWORDS.has(text)) return "keyword";
  if (/^(?:True|False|null)$/.test(text)) return "atom";
  if (/^[A-Z]/.test(text)) return "typeName";
  return isDefinition ? "variableName.definition" : before === "." ? "propertyName" : "variableName";
}

function hole(stream: StringStream, state: State, takesArguments: boolean): string | null {
  if (stream.match("@@")) return "escape";
  if (!stream.match(/^@(?:\w+(?:\.\w+)*)?/)) return null;
  if (takesArguments) return enter(state, { in: "hole" }, "variableName.special");
  if (stream.current() === "@" && stream.eat("(")) state.stack.push({ in: "code", closer: ")" });
  return "variableName.special";
}

function holeArguments(stream: StringStream, state: State): string | null {
  const char = stream.peek() ?? "";
  if (char in CLOSERS && !stream.sol())
    return enter(state, { in: "code", closer: CLOSERS[stream.next() ?? ""] }, "bracket");
  state.stack.pop();
  return token(stream, state);
}

function tag(stream: StringStream, state: State, name: string): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match("/>")) return leave(state, "tagName");
  if (stream.eat(">")) {
    state.stack.pop();
    return VOID_TAGS.has(name) ? "tagName" : enter(state, { in: "element", name }, "tagName");
  }
  if (stream.match('"""')) return enter(state, { in: "longString" }, "string");
  if (stream.match(/^(?:"[^"]*"?|'[^']*'?)/)) return "string";
  if (stream.match(/^[\w:.-]+/)) return stream.string[stream.start - 1] === "=" ? "variableName" : "attributeName";
  if (stream.peek() === "@") return hole(stream, state, true);
  const char = stream.next() ?? "";
  return char in CLOSERS ? enter(state, { in: "code", closer: CLOSERS[char] }, "bracket") : "punctuation";
}

function content(stream: StringStream, state: State, name: string): string | null {
  const isRaw = name === "style" || name === "script";
  const closing = stream.match(/^<\/(@|[\w:.-]+)\s*>/, false) as RegExpMatchArray | null;
  if (closing && (!isRaw || closing[1] === name)) {
    stream.match(closing[0]);
    const isIt = (context: Context) => context.in === "element" && context.name === closing[1].toLowerCase();
    const open = closing[1] === "@" ? state.stack.length - 1 : state.stack.findLastIndex(isIt);
    if (open >= 0) state.stack.length = open;
    return "tagName";
  }
  if (!isRaw && stream.match("<!--")) return enter(state, { in: "htmlComment" }, "comment");
  if (!isRaw && stream.match(/^<[A-Za-z@]/, false)) return openTag(stream, state);
  if (stream.match(/^&#?\w+;/)) return "escape";
  if (stream.peek() === "@") return hole(stream, state, true);
  stream.match(/^.[^<@&]*/);
  return null;
}

function token(stream: StringStream, state: State): string | null {
  const context = state.stack.at(-1) ?? { in: "code", closer: "" };
  switch (context.in) {
    case "code":
      return code(stream, state, context.closer);
    case "tag":
      return tag(stream, state, context.name);
    case "element":
      return content(stream, state, context.name);
    case "hole":
      return holeArguments(stream, state);
    case "longString":
      if (stream.match(/^"{3,}/)) return leave(state, "string");
      return hole(stream, state, false) ?? (stream.match(/^.[^"@]*/) ? "string" : null);
    case "comment":
      if (stream.match("{-")) return enter(state, context, "comment");
      if (stream.match("-}")) return leave(state, "comment");
      stream.match(/^.[^{-]*/);
      return "comment";
    case "htmlComment":
      if (stream.match(/^.*?-->/)) return leave(state, "comment");
      stream.skipToEnd();
      return "comment";
  }
}

export const leo = StreamLanguage.define<State>({
  name: "leo",
  startState: () => ({ stack: [] }),
  copyState: ({ stack }) => ({ stack: [...stack] }),
  token,
  languageData: { commentTokens: { line: "--", block: { open: "{-", close: "-}" } } },
});
