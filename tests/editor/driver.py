"""Drives the editor in a browser, with real keys and mouse."""

import shutil

from playwright.sync_api import expect

from tests.server.client import PATIENCE, Server

_SELECT = """(element, [start, end]) => {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) if (!walker.currentNode.parentElement.closest("transient")) texts.push(walker.currentNode);
  const point = (offset, leansRight) => {
    if (offset < 0) offset += texts.reduce((sum, text) => sum + text.length, 1);
    for (const text of texts) {
      const takesEnd = !leansRight || text === texts.at(-1);
      if (offset < text.length || (offset === text.length && takesEnd)) return [text, offset];
      offset -= text.length;
    }
    return [element, 0];
  };
  getSelection().setBaseAndExtent(...point(start, start !== end), ...point(end, false));
}"""

_QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync"]


def launch_chromium(playwright):
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    return playwright.chromium.launch(executable_path=path, args=_QUIET)


class Editor:
    def __init__(self, page, folder, path):
        self.folder, self.path = folder, path
        self.server = Server(path)
        self.problems = []
        """What the console has shown as errors. A test that expects some clears this."""
        self.move_to(page)

    def move_to(self, page):
        self.page = page
        page.on("console", lambda message: message.type == "error" and self.problems.append(message.text))
        page.on("pageerror", lambda error: self.problems.append(error.stack or str(error)))
        page.on("dialog", lambda dialog: dialog.accept())

    def restart(self, port=None, prepare=None):
        """An open tab reconnects, unless the port is another."""
        self.server.kill()
        self.server = Server(self.path, self.server.port if port is None else port, prepare)

    def forgive(self, word):
        self.problems[:] = [problem for problem in self.problems if word not in problem]

    def open(self):
        self.page.goto(self.server.address)
        self.loaded()

    def loaded(self):
        self.saved()
        shown = "#welcome:not([hidden]), #errors:not([hidden]), #text-view .cm-line:not(:has(br)), #stage iframe"
        expect(self.page.locator(shown).first).to_be_attached()
        if self.page.locator("#stage:not([inert]) iframe").count():
            self.until(lambda: not self.page.locator("#stage:not([inert]) iframe").count() or self._is_editable())

    def _is_editable(self):
        frames = self.page.main_frame.child_frames
        return bool(frames) and not frames[-1].is_detached() and frames[-1].evaluate("document.body?.isContentEditable")

    @property
    def frame(self):
        return self.page.locator("#stage iframe").element_handle().content_frame()

    def at(self, selector):
        """The first element in the page that matches."""
        return self.page.frame_locator("#stage iframe").locator(selector).first

    @property
    def menu(self):
        return self.page.locator("#menu")

    @property
    def banners(self):
        return self.page.locator("#banners")

    def text(self, name=None):
        return (self.folder / name if name else self.path).read_bytes().decode()

    def until(self, holds):
        """Says whether it came to hold. The browser's events go on meanwhile."""
        for _ in range(PATIENCE * 25):
            if holds():
                return True
            self.page.wait_for_timeout(20)
        return False

    def wait_text(self, expected, name=None):
        """Waits until the file on disk reads just so."""
        self.until(lambda: self.text(name) == expected)
        assert self.text(name) == expected, self.menu.inner_text() if self.menu.is_visible() else self.problems

    def status(self, text):
        expect(self.page.locator("#status")).to_have_text(text)

    def saved(self):
        self.status("Saved")

    def select(self, selector, start, end):
        """Selects by offsets in an element's text. -1 is its end."""
        element = self.at(selector)
        self.page.locator("#stage iframe").focus()
        element.evaluate("(element) => element.ownerDocument.body.focus({ preventScroll: true })")
        element.evaluate(_SELECT, [start, end])

    def caret(self, selector, offset=-1):
        self.select(selector, offset, offset)

    def type(self, text, delay=0):
        self.page.keyboard.type(text, delay=delay)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def code_caret(self, after):
        """Puts the caret in the code pane just behind some text, by searching for it."""
        self.page.locator("#code .cm-content").focus()
        self.press("ControlOrMeta+Home", "ControlOrMeta+f")
        self.type(after)
        self.press("Enter", "Escape", "ArrowRight")
