"""However syncs fall between random keys, no letter comes or goes by itself, and the file ends up as the page."""

import os
from random import Random

import pytest

import leo
from leo.nodes import text_of
from tests.editor.network import Network

PAGES = {
    "page.leo": 'word = "two"\n\nmain = <div>\n  <p>One @word <b>three</b></p>\n  <ul><li>a</li></ul>\n</div>\n',
    "page.html": "<!doctype html>\n<p>One two <b>three</b></p>\n<ul>\n  <li>a</li>\n  <li>b</li>\n</ul>\n",
    "page.md": "One two **three**\n\n- a\n- b\n",
}
KEYS = [*"klmnopqrstuvwxyz", *["Space"] * 3, *["Enter"] * 2, "Backspace", "ControlOrMeta+b", "ArrowRight"]
WORDS = "document.body.textContent.replace(/[\\s\\u200b]/g, '')"


def saved_words(editor):
    value = leo.load(editor.path).value
    nodes = [value] if isinstance(value[0], str) else value
    return "".join("".join(map(text_of, nodes)).split())


@pytest.mark.parametrize("seed", range(int(os.environ.get("LEO_TEST_RUNS", 1))))
@pytest.mark.parametrize("name", PAGES)
def test_no_key_is_lost_or_reordered(edit, name, seed):
    random = Random(f"{name} {seed}")
    editor = edit(PAGES[name], name, before=lambda editor: Network(editor, lag=random.choice([0, 60, 150])))
    editor.caret(random.choice(["p", "li"]), 1)
    typed = ""
    for key in random.choices(KEYS, k=30):
        before = editor.frame.evaluate(WORDS)
        editor.press(key, *["ControlOrMeta+s"] * (random.random() < 0.5))
        after = editor.frame.evaluate(WORDS)
        typed += f" {key}"
        assert len(after) - len(before) in ([1] if len(key) == 1 else [0, -1] if key == "Backspace" else [0]), typed
        editor.page.wait_for_timeout(random.choice([0, 0, 30]))
        assert editor.frame.evaluate(WORDS) == after, typed
    editor.until(lambda: editor.menu.is_visible() or editor.page.locator("#status").inner_text() == "Saved")
    if editor.menu.is_visible():
        assert "Update the source" in editor.menu.inner_text(), typed + editor.menu.inner_text()
        editor.press("ArrowDown", "Enter")
    editor.saved()
    assert editor.frame.evaluate(WORDS) == after == saved_words(editor), typed
