import pytest
from playwright.sync_api import expect, sync_playwright

from tests.editor.driver import Editor, launch_chromium
from tests.server.client import PATIENCE, write_project


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=PATIENCE * 500)
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture
def edit(browser, tmp_path):
    """Opens the editor on a source, or on several files by name. `name` is what it opens: "." is the folder.

    `before` gets the editor before its page loads. A test fails if the console shows an error.
    """
    editors = []
    context = browser.new_context(viewport={"width": 1280, "height": 760})
    context.set_default_timeout(PATIENCE * 500)
    context.grant_permissions(["clipboard-read", "clipboard-write"])

    def start(files, name="page.leo", *, before=None, hint=False):
        folder = tmp_path / f"site{len(editors) or ''}"
        folder.mkdir()
        write_project(folder, files if isinstance(files, dict) else {name: files})
        editor = Editor(context.new_page(), folder, folder / name)
        editors.append(editor)
        if not hint:
            editor.page.add_init_script("if (window === top && origin !== 'null') localStorage['leo.hint'] = 'true'")
        if before:
            before(editor)
        editor.open()
        return editor

    yield start
    problems = [problem for editor in editors for problem in editor.problems]
    context.close()
    for editor in editors:
        editor.server.kill()
        assert "Traceback" not in editor.server.output
        assert "Leo failed" not in editor.server.output
    assert not problems
