/** Completion in Leo code. It comes by itself after a dot, and for any name while the panel is open. */

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { type Extension, Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { element, withCode } from "../dom";
import type { Socket } from "../socket";
import type { Cursor } from "./cursor";

const NAME = /[\p{L}\p{N}_]*$/u;

function isInCode({ state }: CompletionContext, position: number): boolean {
  const { name } = syntaxTree(state).resolveInner(position, -1);
  return /^(?:variableName|typeName|propertyName|bracket|punctuation)/.test(name);
}

export function completing(socket: Socket, cursor: Cursor, isEager: () => boolean): Extension {
  const source = async (context: CompletionContext): Promise<CompletionResult | null> => {
    const { from, text } = context.matchBefore(NAME) ?? { from: context.pos, text: "" };
    const isMember = context.state.sliceDoc(from - 1, from) === ".";
    const isWanted = isMember
      ? isInCode(context, from - 1) || isInCode(context, from)
      : isEager() && text && isInCode(context, context.pos);
    const range = (context.explicit || isWanted) && (await cursor.range());
    if (!range || context.aborted) return null;
    type Answer = { options: (Completion & { doc?: string })[] };
    const { options } = await socket.request<Answer>("complete", range).catch((): Answer => ({ options: [] }));
    const described = options.map(({ doc, ...option }) => ({
      ...option,
      info: doc ? () => element("p", {}, ...withCode(doc)) : undefined,
    }));
    return { from, options: described, validFor: /^[\p{L}\p{N}_]*$/u };
  };
  return [
    autocompletion({ override: [source], icons: false, activateOnTypingDelay: 40 }),
    Prec.high(keymap.of([{ key: "Tab", run: acceptCompletion }])),
  ];
}
