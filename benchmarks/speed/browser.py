"""Typing in Chromium, in a table of 1,000 rows."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Frame, Page, sync_playwright

from benchmarks.speed.timing import Row, percentile_95
from benchmarks.workloads import table_source
from tests.editor.driver import Editor, launch_chromium

KEYS = 60
_DELAY = 100

# A message posted from an animation frame arrives once that frame is painted.
_WATCH_KEYS = """() => {
  window.keys = [];
  const painted = new MessageChannel();
  painted.port1.onmessage = () => { keys.at(-1).painted = performance.timeOrigin + performance.now(); };
  addEventListener("keydown", (event) => keys.push({ pressed: performance.timeOrigin + event.timeStamp }), true);
  addEventListener("keydown", () => requestAnimationFrame(() => painted.port2.postMessage(0)), true);
}"""
# The last cell shows the edited one again, so it changes only when the patch comes.
_WATCH_PATCHES = """() => new MutationObserver(
  () => { keys.at(-1).patched = performance.timeOrigin + performance.now(); })
  .observe(document.querySelector("tr:last-child"), { subtree: true, characterData: true, childList: true })"""


def browser() -> Iterator[Row]:
    rows = table_source(1000).replace('"Item 500"', "shared").replace('"Item 999"', "shared")
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        path = Path(name, "page.leo")
        path.write_text(f'-- # updatedelay: {_DELAY}\nshared = "Shared"\n{rows}')
        page = launch_chromium(playwright).new_page(viewport={"width": 1280, "height": 760})
        editor = Editor(page, path.parent, path)
        try:
            editor.open()
            editor.at("tr:nth-child(501) td").scroll_into_view_if_needed()
            editor.caret("tr:nth-child(501) td")
            editor.frame.evaluate(_WATCH_KEYS)
            editor.frame.evaluate(_WATCH_PATCHES)
            keys = _typed(editor.frame, page)
            assert '"Sharedxxxx"' in path.read_text()
            table = editor.frame.evaluate("document.querySelector('table').outerHTML")
        finally:
            editor.server.kill()
        page.goto("about:blank")
        page.set_content(f"<body contenteditable>{table}")
        page.locator("tr:nth-child(501) td").first.click()
        page.keyboard.press("End")
        page.evaluate(_WATCH_KEYS)
        bare_keys = _typed(page.main_frame, page)
    yield Row("  a key to its paint in the same table, with no Leo", _to_paint(bare_keys), "ms")
    yield Row("Chromium: a key to its paint", _to_paint(keys), "ms", 16)
    waits = [key["patched"] - key["pressed"] - _DELAY for key in keys]
    yield Row("Chromium: the end of the delay to the patched page", percentile_95(waits), "ms", 50)


def _typed(frame: Frame, page: Page) -> list[dict[str, float]]:
    """Four letters, then four times Backspace, and so on, with time for each to be synced."""
    for number in range(KEYS):
        page.keyboard.press("Backspace" if number // 4 % 2 else "x")
        page.wait_for_timeout(_DELAY + 250)
    return frame.evaluate("keys")


def _to_paint(keys: list[dict[str, float]]) -> float:
    return percentile_95([key["painted"] - key["pressed"] for key in keys])
