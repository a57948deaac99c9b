"""An editor that stays open while one source after another is put into its file."""

import re

import pytest
from playwright.sync_api import expect

from tests.editor.driver import Editor

_MARKS = re.compile(r"[|[\]]")

_WATCH = """() => {
  const everything = { attributes: true, characterData: true, childList: true, subtree: true };
  window.changed = new Promise((resolve) => new MutationObserver(() => resolve()).observe(document, everything));
}"""

# Finds the marks of a page in the same page without them: by the path to their element, and the offset in its text.
_SELECT = r"""(marked) => {
  const model = document.createElement("div");
  model.innerHTML = marked;
  const points = [];
  const visit = (twin, element) => {
    let [gap, index] = [[], 0];
    const gaps = [gap];
    for (const node of element.childNodes) {
      if (node instanceof Text) gap.push(node);
      else if (!node.matches?.("transient,[transient]")) gaps.push((gap = []));
    }
    for (const node of twin.childNodes) {
      if (!(node instanceof Text)) visit(node, element.children[index++]);
      else {
        for (const [count, { index: at }] of [...node.data.matchAll(/[|[\]]/g)].entries()) {
          let offset = at - count;
          const text = gaps[index].find(({ length }) => offset <= length || ((offset -= length), false));
          const next = element.children[index] ?? null;
          points.push(text ?? element, text ? offset : [...element.childNodes, null].indexOf(next));
        }
      }
    }
  };
  visit(model, document.body);
  getSelection().setBaseAndExtent(...points.slice(0, 2), ...points.slice(-2));
}"""


def unmarked(page):
    return _MARKS.sub("", page)


class Desk(Editor):
    def __init__(self, page, folder, suffix):
        path = folder / f"page.{suffix}"
        # Of the same make as what follows, since a page is built anew when its `<html>` element moves.
        path.write_text(("<!doctype html>" if suffix == "html" else "") + "<p>Start</p>")
        super().__init__(page, folder, path)
        self.open()

    @property
    def is_sound(self):
        return self.until(lambda: self.page.locator("#status").inner_text() == "Saved") and not self.problems

    def show(self, source):
        self.frame.evaluate(_WATCH)
        self.path.write_bytes(source.encode())
        expect(self.page.locator("#code .cm-content")).to_have_text(source, use_inner_text=True)
        # The page gets its patch soon after the code pane, unless it stays the same.
        self.frame.evaluate("Promise.race([changed, new Promise((resolve) => setTimeout(resolve, 500))])")
        self.page.locator("#stage iframe").focus()
        self.frame.evaluate("document.body.focus()")

    def wait_text(self, expected, name=None):
        if not self.until(lambda: self.text(name) == expected):
            self.problems.append(self.menu.inner_text() if self.menu.is_visible() else "The file is not as expected.")
            page = self.frame.evaluate("document.body.innerHTML")
            pytest.fail(f"\nfile:     {self.text(name)!r}\nexpected: {expected!r}\npage:     {page!r}\n{self.problems}")

    def close(self):
        self.page.close()
        self.server.kill()

    def mark(self, page):
        """Selects as the marks in this copy of the page's body say."""
        self.frame.evaluate(_SELECT, page)

    def keys(self, keys):
        """Presses each `{Key}`, and types the rest."""
        for index, part in enumerate(re.split(r"\{(.+?)\}", keys)):
            if index % 2:
                self.press(part.replace("Control", "ControlOrMeta"))
            else:
                self.type(part)

    def tool(self, name, role="button"):
        return self.frame.get_by_role(role, name=name, exact=True)

    def drag(self, handle, right, down, release=True):
        box = handle.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        for part in (0.5, 0.9, 1):
            self.page.mouse.move(x + right * part, y + down * part)
        if release:
            self.page.mouse.up()
