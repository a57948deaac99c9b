"""The three views of the output, the layout, errors, and help."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.server.programs import AMBIGUOUS, GREETING, TWICE

AXE = Path(__file__).parents[2] / "web" / "node_modules" / "axe-core" / "axe.min.js"


def text_caret(editor, after):
    expect(editor.page.locator("#text-view")).to_contain_text(after)
    editor.page.locator("#text-view .cm-content").focus()
    editor.press("ControlOrMeta+Home", "ControlOrMeta+f")
    editor.type(after)
    editor.press("Enter", "Escape", "ArrowRight")


@pytest.mark.parametrize("view", ["HTML", "Value"])
def test_the_output_can_be_edited_as_text(edit, view):
    editor = edit(TWICE)
    editor.page.get_by_role("button", name=view, exact=True).click()
    text_caret(editor, "Ann")
    editor.type("a")
    editor.wait_text(TWICE.replace("Ann", "Anna"))
    expect(editor.page.locator("#text-view")).to_contain_text("About Anna today")
    editor.type("bel")
    editor.wait_text(TWICE.replace("Ann", "Annabel"))
    editor.page.get_by_role("button", name="Page", exact=True).click()
    expect(editor.at("h1")).to_have_text("Annabel")


def test_a_value_that_is_no_page_opens_as_a_value_and_waits_while_it_does_not_parse(edit):
    source = "base = 10\n\nmain = { total = base, tags = [1, 2] }\n"
    editor = edit(source)
    expect(editor.page.get_by_role("button", name="Page", exact=True)).to_be_disabled()
    text_caret(editor, "2")
    editor.type(", ,")
    editor.status("Not saved yet")
    editor.press("Backspace")
    editor.type("3")
    editor.wait_text(source.replace("[1, 2]", "[1, 2, 3]"))


def test_a_broken_program_dims_the_last_good_page_and_shows_the_error_at_its_place(edit):
    editor = edit(GREETING)
    editor.code_caret("@na")
    editor.type("x")
    expect(editor.page.locator("#errors")).to_contain_text("page.leo:3:")
    expect(editor.page.locator(".cm-lintRange-error")).to_be_visible()
    expect(editor.page.locator("#stage")).to_have_css("opacity", "0.4")
    expect(editor.at("p")).to_have_text("Hello Ann!")
    editor.press("Backspace")
    expect(editor.page.locator("#errors")).to_be_hidden()
    editor.wait_text(GREETING)


def test_a_page_can_be_written_from_an_empty_file(edit):
    editor = edit("")
    editor.page.locator("#code .cm-content").click()
    editor.type("main = <h1>Hi</h1>")
    expect(editor.at("h1")).to_have_text("Hi")
    editor.caret("h1")
    editor.type(" there")
    editor.wait_text("main = <h1>Hi there</h1>")


def test_the_code_pane_colours_matches_brackets_and_toggles_comments(edit):
    source = 'unused = (1)\n\nmain = <p class="a">it\'s @(if True then "x" else "y")</p>\n'
    editor = edit(source)
    expect(editor.page.locator(".tok-keyword")).to_have_text(["if", "then", "else"])
    expect(editor.page.locator(".tok-string")).to_have_text(['"a"', '"x"', '"y"'])
    editor.code_caret("(1)")
    expect(editor.page.locator(".cm-matchingBracket")).to_have_count(2)
    editor.press("ControlOrMeta+/")
    editor.wait_text("-- " + source)


def test_panes_widths_and_themes(edit):
    editor = edit(GREETING)
    page = editor.page
    divider = page.locator("#divider").bounding_box()
    page.mouse.move(divider["x"], 300)
    page.mouse.down()
    page.mouse.move(320, 300)
    page.mouse.up()
    assert page.locator("#code-pane").bounding_box()["width"] == pytest.approx(320, abs=2)
    for name, width in [("Phone", 390), ("Tablet", 768)]:
        page.get_by_label(name).click()
        assert editor.until(lambda width=width: editor.frame.evaluate("innerWidth") == width)
    page.get_by_label("Page only").click()
    expect(page.locator("#code-pane")).to_be_hidden()
    page.get_by_label("Code only").click()
    expect(page.locator("#output-pane")).to_be_hidden()
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.get_by_label("Settings").click()
    page.get_by_text("Light").click()
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-theme", "light")
    expect(page.locator("#output-pane")).to_be_hidden()


def test_the_hint_shows_once_and_the_shortcuts_open_from_the_page(edit):
    editor = edit(GREETING, hint=True)
    editor.page.get_by_text("Got it").click()
    editor.page.reload()
    editor.loaded()
    expect(editor.page.locator("#hint")).to_be_hidden()
    editor.at("p").click()
    editor.press("F1")
    expect(editor.page.get_by_role("dialog")).to_contain_text("Duplicate the element")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_serious_violation(edit, theme):
    editor = edit({"index.leo": AMBIGUOUS, "notes/a.md": ""}, ".", hint=True)
    page = editor.page
    page.emulate_media(color_scheme=theme)
    page.evaluate(AXE.read_text())

    def check():
        found = page.evaluate("axe.run({ iframes: false, resultTypes: ['violations'] })")["violations"]
        serious = [each for each in found if each["impact"] in ("serious", "critical")]
        assert [(each["id"], [node["html"] for node in each["nodes"]]) for each in serious] == []

    editor.caret("p", 3)
    editor.type("-")
    expect(editor.menu).to_be_visible()
    editor.press("ArrowDown")
    expect(page.locator("#code ins")).to_be_visible()
    page.get_by_label("Settings").click()
    check()
    editor.code_caret("first")
    editor.type("(")
    expect(page.locator("#errors")).to_be_visible()
    check()
    editor.press("F1")
    check()
