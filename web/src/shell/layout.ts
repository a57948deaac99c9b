/** The theme, the panes and their sizes. */

import { byId, segments } from "./dom";
import { type Preference, preferences } from "./preferences";

const [NARROWEST, WIDEST, KEY_STEP] = [15, 85, 2];
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export function currentTheme(): "light" | "dark" {
  const { value } = preferences.theme;
  return value === "system" ? (prefersDark.matches ? "dark" : "light") : value;
}

export function cycleLayout(): void {
  preferences.layout.set(({ both: "output", output: "code", code: "both" } as const)[preferences.layout.value]);
}

function bindSegments<T extends string>(id: string, preference: Preference<T>, apply: (value: T) => void): void {
  preference.watch(segments<T>(id, (value) => preference.set(value)));
  preference.watch(apply);
}

export function setUpLayout(onTheme: () => void): void {
  const showTheme = () => {
    document.documentElement.dataset.theme = currentTheme();
    onTheme();
  };
  prefersDark.addEventListener("change", showTheme);
  bindSegments("theme", preferences.theme, showTheme);
  bindSegments("layout", preferences.layout, (layout) => byId("panes").setAttribute("data-layout", layout));
  bindSegments("width", preferences.width, (width) => byId("stage").setAttribute("data-width", width));
  setUpDivider();
}

function setUpDivider(): void {
  const [divider, panes] = [byId("divider"), byId("panes")];
  const { split } = preferences;
  const set = (percent: number) => split.set(Math.max(NARROWEST, Math.min(WIDEST, percent)));
  split.watch((percent) => {
    panes.style.setProperty("--split", `${percent}%`);
    divider.ariaValueNow = String(Math.round(percent));
  });
  divider.onpointerdown = (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = ({ pointerId, clientX }) => {
    const { left, width } = panes.getBoundingClientRect();
    if (divider.hasPointerCapture(pointerId)) set((100 * (clientX - left)) / width);
  };
  divider.onkeydown = ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowRight") set(split.value + (key === "ArrowLeft" ? -KEY_STEP : KEY_STEP));
  };
}
