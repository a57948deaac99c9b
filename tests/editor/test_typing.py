"""Typing in the page, and what survives each sync."""

from playwright.sync_api import expect

from tests.editor.network import Network
from tests.server.programs import FRUIT, GREETING, PRICE, TWICE, table

AT_ONCE = "-- # updatedelay: 0\n"


def test_typing_reaches_the_file_and_the_code_pane(edit):
    editor = edit(GREETING)
    editor.at("p:nth-child(2)").click()
    editor.press("End")
    editor.type(" and  more ")
    editor.wait_text(GREETING.replace("Second line", "Second line and  more "))
    expect(editor.page.locator("#code")).to_contain_text("Second line and  more")
    editor.saved()


def test_a_pause_after_deleting_a_name_does_not_send_its_successor_into_the_template(edit):
    editor = edit(GREETING)
    editor.caret("p", 9)
    editor.press("Backspace", "Backspace", "Backspace")
    editor.wait_text(GREETING.replace("Ann", ""))
    editor.type("Bo")
    editor.wait_text(GREETING.replace("Ann", "Bo"))
    editor.type(" Li")
    editor.wait_text(GREETING.replace("Ann", "Bo Li"))
    editor.press("ControlOrMeta+z")
    editor.wait_text(GREETING)
    expect(editor.at("p")).to_have_text("Hello Ann!")


def test_keys_typed_during_slow_repairs_keep_their_order_and_the_caret(edit):
    source = AT_ONCE + TWICE.replace("About @name today", "@name, or @name")
    editor = edit(source, before=lambda editor: Network(editor, lag=120))
    editor.caret("p")
    editor.type("abelleofthewest", delay=45)
    editor.wait_text(source.replace("Ann", "Annabelleofthewest"))
    editor.saved()
    expect(editor.at("p")).to_have_text("Annabelleofthewest, or Annabelleofthewest")
    expect(editor.menu).to_be_hidden()


def test_steps_made_faster_than_the_server_stay_separate_undo_steps(edit):
    editor = edit(FRUIT, before=lambda editor: Network(editor, lag=100))
    editor.caret("li")
    editor.type("s")
    editor.press("Enter")
    editor.type("Fig")
    editor.wait_text(FRUIT.replace('"Apple"', '"Apples", "Fig"'))
    for state in ['"Apples", ""', '"Apples"', '"Apple"']:
        editor.press("ControlOrMeta+z")
        editor.wait_text(FRUIT.replace('"Apple"', state))
    editor.press("ControlOrMeta+Shift+z")
    editor.wait_text(FRUIT.replace("Apple", "Apples"))


def test_selection_scroll_and_focus_survive_a_change_from_outside(edit):
    source = table(120)
    editor = edit(source)
    cell = "tr:nth-child(100) td"
    editor.at(cell).click()
    editor.select(cell, 0, 4)
    scroll = editor.frame.evaluate("scrollY")
    editor.path.write_text(source.replace("Item 99", "Item 99b").replace("Item 3", "Thing 3"))
    expect(editor.at(cell)).to_have_text("Item 99b")
    assert editor.frame.evaluate("scrollY") == scroll > 0
    editor.type("Part")
    editor.wait_text(source.replace("Item 99", "Part 99b").replace("Item 3", "Thing 3"))


def test_an_open_composition_survives_and_is_saved_once_it_ends(edit):
    editor = edit(AT_ONCE + GREETING)
    ime = editor.page.context.new_cdp_session(editor.page)
    editor.caret("p", 9)
    ime.send("Input.imeSetComposition", {"text": "に", "selectionStart": 1, "selectionEnd": 1})
    outside = AT_ONCE + GREETING.replace("Hello", "Welcome")
    editor.path.write_text(outside)
    expect(editor.page.locator("#code")).to_contain_text("Welcome")
    ime.send("Input.imeSetComposition", {"text": "にほ", "selectionStart": 2, "selectionEnd": 2})
    assert editor.text() == outside
    ime.send("Input.insertText", {"text": "日本"})
    editor.wait_text(outside.replace("Ann", "Ann日本"))
    expect(editor.at("p")).to_have_text("Welcome Ann日本!")


def test_a_half_typed_number_waits_quietly(edit):
    editor = edit(PRICE)
    editor.select("b", 0, 2)
    editor.type("-")
    editor.status("Not saved yet")
    expect(editor.menu).to_be_hidden()
    editor.type("1")
    editor.wait_text(PRICE.replace("12", "-1"))
    editor.type(".")
    editor.status("Not saved yet")
    expect(editor.menu).to_be_hidden()
    editor.type("5")
    editor.wait_text(PRICE.replace("12", "-1.5"))


def test_the_caret_tells_two_equal_words_apart(edit):
    source = 'a = "go "\nb = "go "\n\nmain = <p>@(a + b)</p>\n'
    editor = edit(source)
    editor.select("p", 0, 3)
    editor.press("Delete")
    editor.wait_text(source.replace('a = "go "', 'a = ""'))


def test_emoji_and_windows_line_ends_keep_their_place_in_both_panes(edit):
    source = '-- 😀😀\r\nname = "😀 Ann"\r\n\r\nmain = <p>😀 @name!</p>\r\n'
    editor = edit(source)
    editor.caret("p", 9)
    editor.type("a")
    editor.wait_text(source.replace("Ann", "Anna"))
    editor.code_caret('Anna"')
    editor.press("Enter")
    editor.type("more = 1")
    editor.wait_text(source.replace('Ann"', 'Anna"\r\nmore = 1'))
    editor.code_caret("@name")
    editor.type("?")
    expect(editor.at("p")).to_have_text("😀 😀 Anna?!")


def test_markdown_keeps_a_last_space_and_a_new_paragraph_under_the_caret(edit):
    editor = edit("# Title\n\nFirst\n", "page.md")
    editor.caret("p")
    editor.type(" word ")
    editor.until(lambda: "word" in editor.text())
    editor.saved()
    editor.type("two")
    editor.wait_text("# Title\n\nFirst word two\n")
    editor.press("Enter")
    editor.page.wait_for_timeout(600)
    expect(editor.menu).to_be_hidden()
    editor.type("Second")
    editor.wait_text("# Title\n\nFirst word two\n\nSecond\n")


def test_a_markdown_paragraph_can_be_emptied_and_written_anew(edit):
    editor = edit("One\n\nTwo\n\nThree\n", "page.md")
    editor.caret("p:nth-of-type(2)")
    editor.press("Backspace", "Backspace", "Backspace")
    editor.until(lambda: "Two" not in editor.text())
    editor.saved()
    editor.type("New")
    editor.wait_text("One\n\nNew\n\nThree\n")


def test_the_caret_follows_a_row_that_sorts_elsewhere(edit):
    source = FRUIT.replace("fruit)</ul>", "(List.sort fruit))</ul>")
    editor = edit(source)
    editor.caret("li", 0)
    editor.type("Z")
    editor.until(lambda: "ZApple" in editor.text() or editor.menu.is_visible())
    if editor.menu.is_visible():
        editor.press("ArrowDown", "Enter")
    expect(editor.at("li:last-child")).to_have_text("ZApple")
    editor.type("z")
    editor.wait_text(source.replace("Apple", "ZzApple"))


def test_one_history_covers_both_panes(edit):
    editor = edit(GREETING)
    editor.caret("p", 9)
    editor.type("a")
    editor.wait_text(GREETING.replace("Ann", "Anna"))
    editor.code_caret("Second")
    editor.type(" short")
    expect(editor.at("p:nth-child(2)")).to_have_text("Second short line")
    editor.press("ControlOrMeta+z")
    editor.wait_text(GREETING.replace("Ann", "Anna"))
    editor.press("ControlOrMeta+z")
    editor.wait_text(GREETING)
    editor.page.get_by_label("Redo").click()
    expect(editor.at("p")).to_have_text("Hello Anna!")
