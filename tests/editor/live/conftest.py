import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).parents[3]


@pytest.fixture
def look(edit):
    """Opens the editor with its panel open, on a source or on files of examples/."""

    def start(source=None, *, example=(), is_open=True, **options):
        files = {name: (ROOT / "examples" / name).read_text(encoding="utf-8") for name in example}
        editor = edit(files, example[0], **options) if example else edit(source, **options)
        editor.panel = editor.page.locator("#panel")
        if is_open:
            editor.press("F2")
            expect(editor.panel).to_be_visible()
        return editor

    return start


@pytest.fixture
def picture():
    """With LEO_PICTURES=1, the tests take the pictures of docs/live.md."""

    def take(editor, name):
        if os.environ.get("LEO_PICTURES"):
            editor.page.wait_for_timeout(700)
            editor.page.screenshot(path=ROOT / "docs" / "images" / f"live-{name}.png")

    return take
