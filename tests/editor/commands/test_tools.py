"""The toolbar, the breadcrumb, the grip and the panel, by mouse."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

AXE = Path(__file__).parents[3] / "web" / "node_modules" / "axe-core" / "axe.min.js"


def program(body):
    return f"main = <main>{body}</main>\n"


def open_panel(editor, selector, tab="Design"):
    editor.at(selector).click()
    toggle = editor.tool("Style and attributes")
    if toggle.get_attribute("aria-expanded") != "true":
        toggle.click()
    editor.tool(tab, "tab").click()


def fill(editor, name, value):
    editor.frame.get_by_label(name, exact=True).click()
    editor.keys(f"{{Control+a}}{{Delete}}{value}{{Enter}}")


def test_the_toolbar_formats_the_selection(show):
    editor = show(program("<p><span>one</span></p>"))
    editor.at("span").dblclick()
    editor.tool("Bold").click()
    expect(editor.tool("Bold")).to_have_attribute("aria-pressed", "true")
    editor.tool("Link").click()
    editor.keys("ann@example.org{Enter}")
    editor.tool("Paragraph").click()
    editor.frame.get_by_role("menuitem", name="Heading 3").click()
    editor.wait_text(program('<h3><span><strong><a href="mailto:ann@example.org">one</a></strong></span></h3>'))
    editor.tool("Link").click()
    editor.tool("Numbered list").click()
    editor.wait_text(program("<ol><li><span><strong>one</strong></span></li></ol>"))


def test_the_toolbar_works_by_keyboard(show):
    editor = show(program("<p>one</p>"))
    editor.caret("p")
    editor.keys("{Shift+Home}")
    expect(editor.tool("Bold")).to_be_visible()
    editor.keys("{Alt+F10}{Enter}{ArrowUp}{Enter}{End}!")
    editor.wait_text(program("<pre><code>one!</code></pre>"))


def test_the_breadcrumb_selects_what_is_moved_and_deleted(show):
    editor = show(program("<h1>A</h1><ul><li>b</li></ul><p>c</p>"))
    editor.at("li").click()
    editor.tool("ul").click()
    editor.tool("Move element up").click()
    editor.wait_text(program("<ul><li>b</li></ul><h1>A</h1><p>c</p>"))
    editor.keys("{Delete}")
    editor.wait_text(program("<h1>A</h1><p>c</p>"))


def test_a_click_selects_a_picture(show):
    editor = show(program('<p>a<svg width="30" height="30"></svg>b</p>'))
    editor.at("p svg").click()
    editor.keys("{Backspace}")
    editor.wait_text(program("<p>ab</p>"))


def test_the_grip_moves_a_block_and_escape_gives_up(show):
    editor = show(program("\n  <h1>A</h1>\n  <p>b</p>\n  <p>c</p>\n"))
    editor.at("h1").hover()
    editor.drag(editor.at(".grip"), 0, 300, release=False)
    expect(editor.at(".drop-line")).to_be_visible()
    editor.keys("{Escape}")
    editor.page.mouse.up()
    editor.at("p + p").hover()
    editor.drag(editor.at(".grip"), 0, -45)
    editor.wait_text(program("\n  <h1>A</h1>\n  <p>c</p>\n  <p>b</p>\n"))


def test_the_insert_menu_adds_a_table(show):
    editor = show("One\n", "md")
    editor.at("p").click()
    editor.tool("Insert").click()
    editor.tool("Table", "menuitem").click()
    editor.keys("a{Tab}b{Tab}c{Tab}1")
    editor.wait_text("One\n\n| a | b | c |\n| --- | --- | --- |\n| 1 |  |  |\n|  |  |  |\n")


def test_the_design_fields_leave_other_declarations_as_written(show):
    page = '<!doctype html><p style="{}">a</p>'
    editor = show(page.format("color: #FFF; background: lightgray; margin: 0 auto"), "html")
    open_panel(editor, "p")
    fill(editor, "Size", "20")
    fill(editor, "Margin top", "1em")
    fill(editor, "Font", "Georgia, serif")
    editor.frame.get_by_label("Pick the background").fill("#112233")
    editor.tool("Centre").click()
    added = "font-size: 20px; font-family: Georgia, serif; text-align: center"
    editor.wait_text(page.format(f"color: #FFF; background: #112233; margin: 1em auto 0; {added}"))
    fill(editor, "Colour", "")
    fill(editor, "Size", "big")
    expect(editor.frame.get_by_label("Size", exact=True)).to_have_attribute("aria-invalid", "true")
    editor.wait_text(page.format(f"background: #112233; margin: 1em auto 0; {added}"))


def test_a_dragged_number_is_followed_live_and_is_one_undo_step(show):
    source = 'size = {}\nmain = <main><p style=[["font-size", toString size + "px"]]>a</p></main>\n'
    editor = show(source.format(16))
    open_panel(editor, "p")
    editor.drag(editor.frame.get_by_label("Size", exact=True), 16, 0, release=False)
    editor.wait_text(source.format(24))
    editor.page.mouse.up()
    editor.keys("{Control+z}")
    editor.wait_text(source.format(16))
    editor.frame.get_by_label("Size", exact=True).click()
    editor.keys("{Shift+ArrowUp}{ArrowDown}")
    editor.wait_text(source.format(25))


def test_free_properties(show):
    editor = show(program('<p style="top: 0; left: 1px">a</p>'))
    open_panel(editor, "p", "CSS")
    fill(editor, "New property", "opacity{Enter}.5")
    fill(editor, "Name of top", "right")
    editor.tool("Remove left").click()
    editor.wait_text(program('<p style="right: 0; opacity: .5">a</p>'))


def test_attributes(show):
    editor = show(program('<p class="a" title="t">a</p>'))
    open_panel(editor, "p", "Attributes")
    fill(editor, "Value of class", "b c")
    fill(editor, "New attribute", "lang{Tab}fi")
    editor.tool("Remove title").click()
    editor.wait_text(program('<p class="b c" lang="fi">a</p>'))


def test_the_panel_does_not_hide_the_element(show):
    editor = show(program('<div style="height: 2000px"></div><p>a</p>'))
    editor.caret("p")
    if editor.at(".panel").is_visible():
        editor.keys("{Control+.}")
    editor.keys("b")
    editor.wait_text(program('<div style="height: 2000px"></div><p>ab</p>'))
    editor.keys("{Control+.}")

    def is_above_the_dock():
        box = editor.at("p").bounding_box()
        return 0 < box["y"] + box["height"] <= editor.at(".dock").bounding_box()["y"]

    assert editor.until(is_above_the_dock)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_serious_violation(show, theme):
    editor = show(program('<p style="top: 0" class="a">one <a href="/">two</a></p>'))
    editor.page.emulate_media(color_scheme=theme)
    expect(editor.at("leo-layer")).to_have_attribute("data-theme", theme)
    editor.frame.evaluate(AXE.read_text())

    def check():
        found = editor.frame.evaluate("axe.run('leo-layer', { resultTypes: ['violations'] })")["violations"]
        assert [(each["id"], [node["html"] for node in each["nodes"]]) for each in found] == []

    open_panel(editor, "a")
    check()
    open_panel(editor, "p", "CSS")
    editor.keys("{Shift+Home}")
    editor.tool("Paragraph").click()
    check()
    editor.keys("{Control+k}")
    check()
    editor.keys("{Escape}")
