/** Builds the shell's elements. Text is always set as text, never as markup. */

type Content = Node | string | false | null | undefined;

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...contents: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...(contents.filter(Boolean) as (Node | string)[]));
  return made;
}

export interface Action {
  label: string;
  run(): unknown;
}

export function button({ label, run }: Action, className = "plain"): HTMLButtonElement {
  return element("button", { type: "button", className, onclick: () => run() }, label);
}

/** A click on these leaves the focus, and so the caret, where it is. */
export function keepFocus(...controls: HTMLElement[]): void {
  for (const control of controls) control.addEventListener("mousedown", (event) => event.preventDefault());
}

/** A row of buttons of which one is pressed. Gives the function that shows which. */
export function segments<T extends string>(id: string, onPick: (value: T) => void): (value: T) => void {
  const buttons = [...byId(id).querySelectorAll("button")];
  for (const each of buttons) each.onclick = () => onPick(each.value as T);
  return (value) => {
    for (const each of buttons) each.ariaPressed = String(each.value === value);
  };
}

/** A message, with what stands between backticks set as code. */
export function withCode(text: string): Content[] {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
