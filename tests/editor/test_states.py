"""Sections 2.2 and 2.3 of the paper on bidirectional evaluation, played on our table of states."""

from pathlib import Path

from playwright.sync_api import expect

STATES = (Path(__file__).parents[2] / "examples" / "states.leo").read_text()


def capital(row):
    return f"tr:nth-child({row + 1}) td:nth-child(2)"


def test_text_and_style_edits_as_in_the_paper(edit):
    editor = edit(STATES, "states.leo")
    choices = editor.menu.get_by_role("menuitem").filter(has_not_text="Only here")
    code = editor.page.locator("#code")
    source = STATES

    def becomes(*changes):
        nonlocal source
        for old, new in changes:
            assert old in source
            source = source.replace(old, new, 1)
        editor.wait_text(source)
        editor.saved()

    editor.page.get_by_label("Auto Sync").uncheck()
    editor.at(capital(1)).click()
    editor.press("End", "Backspace")
    editor.caret(capital(2))
    editor.press("Backspace", "Backspace")
    editor.type("K")
    expect(editor.page.locator("#out-of-sync")).to_be_visible()
    expect(choices.first).to_contain_text("L4 Removed [?] L5 Replaced [L?] by [K]")
    expect(choices).to_have_count(2)
    choices.first.hover()
    expect(code).to_contain_text('["Alaska", "AK", "Juneau"]')
    assert editor.text() == STATES
    choices.first.click()
    becomes(('"AL?"', '"AL"'), ('"AL?"', '"AK"'))

    editor.select(capital(3), 0, 5)
    editor.type("Phoenix, AZ")
    expect(choices.nth(1)).to_contain_text("6 other places change")
    choices.nth(1).hover()
    expect(editor.at(capital(4))).to_have_text("Phoenix, AR")
    choices.first.click()
    becomes(('"AR?", ""', '"AZ", "Phoenix"'))
    expect(editor.at(capital(4))).to_have_text(", AR")

    editor.code_caret("capital + ")
    editor.type("Update.freeze ")
    becomes(('+ ", "', '+ Update.freeze ", "'))
    expect(editor.page.locator("#errors")).to_be_hidden()
    editor.caret(capital(4), 0)
    editor.type("Little Rock")
    expect(choices.first).to_contain_text("Little Rock")
    expect(choices).to_have_count(2)
    editor.press("ArrowDown", "Enter")
    becomes(('"AR", ""', '"AR", "Little Rock"'))

    editor.at(capital(7)).evaluate("cell => cell.style.backgroundColor = 'yellow'")
    choices.first.hover()
    expect(editor.at(capital(1))).to_have_css("background-color", "rgb(255, 255, 0)")
    choices.first.click()
    becomes(("aliceblue", "yellow"))

    editor.page.get_by_label("Auto Sync").check()
    editor.at(capital(7)).evaluate("cell => cell.style.backgroundColor = 'ivory'")
    becomes(("yellow", "ivory"))
    editor.at("th").evaluate("cell => cell.style.backgroundColor = 'orange'")
    becomes(('["text-align", "left"]', '["text-align", "left"], ["background-color", "orange"]'))
    expect(editor.at("th:nth-child(2)")).to_have_css("background-color", "rgb(255, 165, 0)")
