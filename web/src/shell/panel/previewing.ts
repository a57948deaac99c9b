/** The value of the expression at the cursor. */

import type { Problem } from "../../shared/protocol";
import { button, element, withCode } from "../dom";
import type { Shell } from "../shell";
import type { Calls, Handle, Preview, Stage } from "./answers";
import type { Cells } from "./cells";
import type { Cursor } from "./cursor";
import { keyed, Section } from "./section";
import { drawValue } from "./values";

export interface PreviewHost {
  refresh(): void;
  explain(handle: Handle): void;
}

export class Previewing {
  private readonly problems = new Section("problems");
  private readonly heading = new Section("heading");
  private readonly stages = new Section("stages");
  private readonly calls = new Section("calls");
  private readonly value = new Section("value");
  private readonly footer = new Section("footer");
  private readonly sections = [this.heading, this.stages, this.calls, this.value, this.footer, this.problems];
  readonly element = element("div", { id: "preview" }, ...this.sections.map((section) => section.element));
  /** The picked call stays picked while the cursor stays in its function. */
  private picked: { of: string | null; index: number } = { of: null, index: 0 };

  constructor(
    private readonly shell: Shell,
    private readonly cursor: Cursor,
    private readonly cells: Cells,
    private readonly host: PreviewHost,
  ) {}

  /** For the function that the cursor is about to enter. */
  pick(index: number): void {
    this.picked = { of: null, index };
  }

  forget(): void {
    this.value.forget();
  }

  async load(): Promise<void> {
    const range = await this.cursor.range();
    if (!range) return;
    const { picked } = this;
    type Answer = { preview: Preview | null; problems: Problem[] };
    const { preview, problems } = await this.shell.socket.request<Answer>("look", { ...range, call: picked.index });
    if (picked !== this.picked) return;
    const of = preview?.calls?.of ?? picked.of;
    const hasLeft = picked.of !== null && of !== picked.of && picked.index > 0;
    this.picked = { of, index: hasLeft ? 0 : picked.index };
    if (hasLeft) return this.load();
    this.cursor.mark(preview?.span ?? null);
    this.show(preview, problems);
  }

  private show(preview: Preview | null, problems: Problem[]): void {
    const { title, stages, calls, view, handle, delayed, needs, error, ran, doc } = preview ?? ({} as Partial<Preview>);
    this.heading.show([title, view?.summary], () =>
      title === undefined
        ? [
            element(
              "p",
              { className: "empty" },
              "Put the cursor in Leo code to see its value. Alt+click anything in the page to see where it comes from.",
            ),
          ]
        : [element("code", { title }, title), view && element("span", {}, view.summary)],
    );
    this.stages.show(stages?.length ? stages : null, (all) => [
      element("ol", { ariaLabel: "Stages" }, ...all.map((stage, index) => this.stage(stage, index))),
    ]);
    this.calls.show(calls, (all) => this.picker(all));
    this.value.show(preview && { view, handle, delayed, needs, error }, () =>
      view ? drawValue(view, handle, this.cells) : waiting(preview as Preview),
    );
    this.footer.show(preview && { handle, doc, isAside: !ran && Boolean(view) && !problems.length }, ({ isAside }) => [
      isAside && element("p", { className: "note" }, "The run did not get here, so this was computed by itself."),
      handle && keyed("why", button({ label: "Why this value?", run: () => this.host.explain(handle) })),
      doc && element("p", { className: "note" }, ...withCode(doc)),
    ]);
    this.problems.show(problems.length > 0 && problems, (all) => all.map((problem) => this.problem(problem)));
  }

  private stage({ title, result, span, current }: Stage, index: number): HTMLElement {
    const onclick = () => this.cursor.select(span, { focus: false });
    const parts = [element("code", {}, title), element("span", {}, result)];
    const control = element("button", { onclick, ariaCurrent: current ? "step" : null }, ...parts);
    return element("li", {}, keyed(`stage ${index}`, control));
  }

  private picker({ of, titles, index, more }: Calls): HTMLElement[] {
    if (!titles.length)
      return [element("p", { className: "note" }, "No call of ", element("code", {}, of), " got here.")];
    const pick = (next: number) => {
      this.picked = { of, index: (next + titles.length) % titles.length };
      this.host.refresh();
    };
    const options = titles.map((title, at) => element("option", { selected: at === index }, `${at + 1}.  ${title}`));
    const list = keyed("call", element("select", { ariaLabel: `Call of ${of}` }, ...options));
    list.onchange = () => pick(list.selectedIndex);
    const step = (ariaLabel: string, sign: string, by: number) =>
      keyed(
        ariaLabel,
        element(
          "button",
          {
            className: "icon",
            ariaLabel,
            title: ariaLabel,
            disabled: titles.length < 2,
            onclick: () => pick(index + by),
          },
          sign,
        ),
      );
    const count = `Call ${index + 1} of ${titles.length.toLocaleString("en")}${more ? "+" : ""}`;
    return [element("span", {}, count), list, step("Previous call", "‹", -1), step("Next call", "›", 1)];
  }

  private problem({ reason, place }: Problem): HTMLElement {
    const link =
      place && button({ label: `${place.file}:${place.line}`, run: () => this.shell.code.goTo(place) }, "link");
    return element("p", {}, link, " ", ...withCode(reason));
  }
}

/** The delayed preview: the expression with its known parts filled in. */
function waiting({ delayed = [], needs = [], error }: Preview): (HTMLElement | false)[] {
  const pieces = delayed.map(([className, text]) => element("span", { className }, text));
  const names = needs.map((name) => `\`${name}\``).join(", ");
  const reason = error ?? (names ? `Needs ${names}.` : "Waiting for the rest of this expression.");
  return [
    pieces.length > 0 && element("pre", { className: "delayed" }, ...pieces),
    element("p", { className: error ? "failure" : "note" }, ...withCode(reason)),
  ];
}
