"""The menu of repairs, previews, refusals and the switches."""

from playwright.sync_api import expect

from tests.server.programs import AMBIGUOUS, FROZEN, GREETING, TWICE


def test_the_menu_works_by_keyboard_and_typing_follows_the_choice(edit):
    editor = edit(AMBIGUOUS)
    editor.caret("p", 3)
    editor.type("-")
    expect(editor.menu.get_by_role("menuitem")).to_have_count(3)
    expect(editor.page.locator("#out-of-sync")).to_be_visible()
    editor.type("+")
    expect(editor.menu).to_contain_text("[-+]")
    assert editor.text() == AMBIGUOUS
    editor.press("ArrowDown", "ArrowDown")
    expect(editor.page.locator("#code")).to_contain_text('second = "-+two"')
    editor.press("Enter")
    editor.wait_text(AMBIGUOUS.replace('"two', '"-+two'))
    editor.type(" ")
    editor.wait_text(AMBIGUOUS.replace('"two', '"-+ two'))
    expect(editor.menu).to_be_hidden()


def test_the_menu_stands_beside_the_edit_and_can_be_put_away(edit):
    editor = edit(AMBIGUOUS)
    editor.caret("p", 3)
    editor.type("-")
    expect(editor.menu).to_be_visible()
    assert abs(editor.menu.bounding_box()["y"] - editor.at("p").bounding_box()["y"]) < 40
    editor.press("Escape")
    expect(editor.menu).to_be_hidden()
    editor.page.locator("#out-of-sync").click()
    editor.menu.get_by_text("Revert").click()
    expect(editor.at("p")).to_have_text("onetwo")
    editor.saved()
    assert editor.text() == AMBIGUOUS


def test_a_preview_shows_in_both_panes_and_leaves_no_trace(edit):
    editor = edit(TWICE)
    editor.page.get_by_label("Auto Sync").uncheck()
    editor.caret("h1")
    editor.type("a")
    first = editor.menu.get_by_role("menuitem").first
    expect(first).to_contain_text("1 other place changes")
    first.hover()
    expect(editor.at("p")).to_have_text("About Anna today")
    expect(editor.at(".reach")).to_be_visible()
    expect(editor.page.locator("#code ins")).to_have_text("a")
    editor.type("b")
    expect(editor.at("h1")).to_have_text("Annab")
    expect(editor.at("p")).to_have_text("About Ann today")
    editor.menu.get_by_text("Only here").click()
    editor.until(lambda: "Annab" in editor.text())
    assert editor.text().startswith('name = "Ann"\n')
    expect(editor.at("p")).to_have_text("About Ann today")


def test_a_repair_that_changed_other_places_can_be_kept_to_one(edit):
    editor = edit(TWICE)
    editor.caret("h1")
    editor.type("a")
    editor.wait_text(TWICE.replace("Ann", "Anna"))
    editor.page.locator("#toast").get_by_text("Only here").click()
    expect(editor.at("p")).to_have_text("About Ann today")
    editor.type("bel")
    editor.until(lambda: "Annabel" in editor.text())
    assert editor.text().startswith('name = "Ann"\n') and "Annabel" in editor.text()


def test_frozen_text_shows_it_and_a_refusal_keeps_the_edit_and_links_to_the_code(edit):
    editor = edit(FROZEN)
    editor.caret("h1")
    expect(editor.at(".frozen[data-label]")).to_be_visible()
    editor.type("!")
    expect(editor.menu).to_contain_text("frozen")
    editor.status("Not saved")
    expect(editor.at("h1")).to_have_text("Fixed!")
    editor.menu.get_by_text("Show page.leo:1").click()
    expect(editor.page.locator("#code .cm-content")).to_be_focused()
    editor.press("End", "Shift+Home")
    editor.type('label = "Fixed"')
    editor.until(lambda: '"Fixed!"' in editor.text())
    expect(editor.at("h1")).to_have_text("Fixed!")
    editor.saved()


def test_undo_takes_back_a_refused_edit(edit):
    editor = edit(FROZEN)
    editor.caret("h1")
    editor.type("!")
    editor.press("ControlOrMeta+z")
    expect(editor.at("h1")).to_have_text("Fixed")
    editor.saved()


def test_the_two_way_merge_refuses_what_would_change_other_places(edit):
    editor = edit(TWICE)
    editor.page.get_by_label("Settings").click()
    editor.page.get_by_label("Two-way merge").check()
    editor.caret("h1")
    editor.type("a")
    expect(editor.menu).to_be_visible()
    assert editor.text() == TWICE
    editor.page.get_by_label("Two-way merge").uncheck()
    editor.wait_text(TWICE.replace("Ann", "Anna"))


def test_changes_in_the_inspector_are_repaired_and_transient_ones_are_not(edit):
    editor = edit(GREETING)
    editor.at("p").evaluate("""p => {
      p.setAttribute("ignore-note", "x");
      p.setAttribute("transient-note", "x");
      p.append(Object.assign(document.createElement("transient"), { textContent: "gone" }));
      p.title = "Hi";
      p.style.color = "red";
      p.nextSibling.replaceWith(document.createElement("hr"));
    }""")
    editor.until(lambda: "<hr>" in editor.text())
    assert editor.text().endswith('<div><p title="Hi" style="color: red">Hello @name!</p><hr></div>\n')
