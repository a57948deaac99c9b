/** Asks for a new run whenever a `Time` value of the page has moved on, unless that would disturb an edit. */

import type { Shell } from "../shell";

const [SOONEST_MS, RETRY_MS, LONGEST_MS] = [40, 100, 60_000];

export function startClock(shell: Shell): void {
  let periods: number[] = [];
  let timer: number | undefined;
  const wait = (ms: number) => {
    clearTimeout(timer);
    if (periods.length) timer = setTimeout(tick, Math.min(ms, LONGEST_MS));
  };
  const untilNext = () =>
    Math.max(SOONEST_MS, Math.min(...periods.map((period) => period - (Date.now() % period) + 2)));

  async function tick(): Promise<void> {
    // An edit that is on its way, or that waits for a choice, was made on the page as it is.
    const isBusy = shell.page.unanswered.length > 0 || shell.repairs.pending !== null || shell.text.draft !== null;
    if (document.hidden) return;
    if (isBusy || !shell.isReady) return wait(RETRY_MS);
    await shell.socket.request("tick").catch(() => null);
    wait(untilNext());
  }

  shell.socket.on("status", (status) => {
    periods = status.periods ?? [];
    wait(untilNext());
  });
  document.addEventListener("visibilitychange", () => wait(0));
}
