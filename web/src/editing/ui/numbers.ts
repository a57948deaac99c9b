/** A number in a field can be dragged, or stepped with the arrow keys. */

import type { EditingHost } from "../../frame/host";
import { hasFocus, trackDrag } from "./widgets";

/** A number with its unit, but not the digits of a colour, a name or an address. */
const NUMBER = /(?<=^|[\s,(/])(-?(?:\d*\.)?\d+)([a-z]{0,4}|%)(?=$|[\s,)/])/;
const PIXELS_PER_STEP = 2;

export interface Numeric {
  input: HTMLInputElement;
  /** The property or attribute, which says how fine a step is and whether a value below zero is allowed. */
  name(): string;
  write(value: string): void;
}

export function hasNumber(value: string): boolean {
  return NUMBER.test(value) && !value.includes("url(");
}

function stepped(value: string, name: string, steps: number, event: KeyboardEvent | PointerEvent): string {
  return value.replace(NUMBER, (_, digits: string, written: string) => {
    const needsUnit = !written && Number(digits) === 0 && CSS.supports(name, "1px") && !CSS.supports(name, "1");
    const unit = needsUnit ? "px" : written;
    const isFine = /^(r?em|s)$/.test(unit) || (!unit && (digits.includes(".") || /line-height|opacity/.test(name)));
    const size = name === "font-weight" ? 100 : isFine ? 0.1 : 1;
    const number = Number(digits) + steps * size * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1);
    const isNeverNegative = CSS.supports(name, `1${unit}`) && !CSS.supports(name, `-1${unit}`);
    return `${Number((isNeverNegative ? Math.max(0, number) : number).toFixed(3))}${unit}`;
  });
}

/** The field can be dragged while it has no focus, and its label always. */
export function makeDraggable({ input, name, write }: Numeric, host: EditingHost, label?: HTMLElement): void {
  const shown = () => input.value || input.placeholder;
  const set = (value: string) => {
    input.value = value;
    write(value);
  };

  function press(event: PointerEvent): void {
    if (event.button !== 0 || !hasNumber(shown()) || (event.currentTarget === input && hasFocus(input))) return;
    const [start, written] = [shown(), input.value];
    const begin = () => {
      const gesture = host.live();
      return {
        move(moved: PointerEvent) {
          const value = stepped(start, name(), Math.round((moved.x - event.x) / PIXELS_PER_STEP), moved);
          if (value !== shown()) gesture.step(() => set(value));
        },
        end(isDone: boolean) {
          if (!isDone) gesture.step(() => set(written));
          gesture.end();
        },
      };
    };
    trackDrag(event, begin, () => {
      input.focus();
      input.select();
    });
  }

  input.addEventListener("pointerdown", press);
  label?.addEventListener("pointerdown", press);
  input.addEventListener("pointerenter", () => input.classList.toggle("draggable", hasNumber(shown())));
  input.addEventListener("keydown", (event) => {
    const steps = event.key === "ArrowUp" ? 1 : event.key === "ArrowDown" ? -1 : 0;
    if (!steps || event.isComposing || !hasNumber(shown())) return;
    event.preventDefault();
    host.command(() => set(stepped(shown(), name(), steps, event)));
  });
}
