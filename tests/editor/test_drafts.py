"""Edits that are not in the files outlive their tab, their browser and their server."""

import pytest
from playwright.sync_api import expect

from tests.editor.network import Network
from tests.server.client import fill_disk
from tests.server.programs import AMBIGUOUS, FROZEN, GREETING


def stored(editor):
    return list(editor.folder.glob(".leo/unsynced/*.json"))


def open_another_tab(editor):
    """The old tab gets no moment to say goodbye, as in a crash."""
    old = editor.page
    old.evaluate("() => { WebSocket.prototype.send = Storage.prototype.setItem = () => {} }")
    editor.move_to(old.context.new_page())
    old.close()
    editor.open()


def bring_back(editor):
    expect(editor.banners).to_contain_text("An edit of page.leo from")
    with editor.page.expect_navigation():
        editor.banners.get_by_text("Bring it back").click()


def type_a_dash(editor):
    editor.caret("p", 3)
    editor.type("-")
    expect(editor.menu).to_be_visible()


def test_an_edit_that_waits_in_the_menu_outlives_the_browser_and_the_server(edit):
    editor = edit(AMBIGUOUS)
    type_a_dash(editor)
    assert editor.until(lambda: stored(editor))
    editor.restart(port=0)  # At another address, the browser has nothing stored.
    editor.path.write_text(changed := AMBIGUOUS.replace("Other", "Last"))
    open_another_tab(editor)
    bring_back(editor)
    expect(editor.at("div")).to_have_text("one-twoLast")
    editor.menu.get_by_role("menuitem").first.click()
    editor.wait_text(changed.replace('"one', '"one-'))
    assert editor.until(lambda: not stored(editor))
    expect(editor.banners).to_be_empty()
    editor.forgive("WebSocket")


def test_a_refused_edit_is_offered_only_once_its_tab_has_gone_and_can_be_discarded(edit):
    editor = edit(FROZEN)
    editor.at("h1").evaluate("heading => heading.append('!')")
    assert editor.until(lambda: stored(editor))
    first = editor.page
    editor.move_to(first.context.new_page())
    editor.open()
    expect(editor.banners).to_be_empty()
    first.close()
    open_another_tab(editor)
    editor.banners.get_by_text("Discard it").click()
    expect(editor.banners).to_be_empty()
    assert not stored(editor)
    assert "Fixed" not in editor.page.evaluate("JSON.stringify(localStorage)")


def test_with_a_full_disk_the_browser_keeps_the_edit(edit):
    editor = edit(GREETING, before=lambda editor: editor.restart(prepare=fill_disk))
    editor.code_caret("Ann")
    editor.type("a")
    expect(editor.banners).to_contain_text("the disk is full")
    editor.status("Not saved")
    assert editor.until(lambda: "Anna" in editor.page.evaluate("JSON.stringify(localStorage)"))
    editor.page.goto("about:blank")
    editor.restart()
    editor.move_to(editor.page.context.new_page())
    editor.open()
    assert editor.text() == GREETING
    bring_back(editor)
    editor.wait_text(GREETING.replace("Ann", "Anna"))
    editor.forgive("WebSocket")


@pytest.mark.parametrize("waits", [True, False], ids=["in the menu", "just typed"])
def test_a_reload_keeps_an_edit_of_a_page_that_is_too_large_for_the_browser_to_store(edit, waits):
    source = "-- # updatedelay: 60000\n" + AMBIGUOUS.replace("Other", '@(String.length (Data.text "large.txt"))')
    editor = edit({"page.leo": source, "large.txt": ("x" * 99 + "\n") * 60_000})
    editor.caret("p", 3)
    editor.type("-")
    editor.status("Saving…")
    if waits:
        editor.press("ControlOrMeta+s")
        assert editor.until(lambda: stored(editor))
    editor.page.reload()
    expect(editor.at("p")).to_have_text("one-two")


def test_reloads_keep_an_edit_of_a_page_whose_file_is_deleted_and_then_broken(edit):
    editor = edit(AMBIGUOUS)
    type_a_dash(editor)
    editor.path.unlink()
    editor.page.reload()
    editor.banners.get_by_text("Save it again").click()
    expect(editor.menu).to_contain_text("Update the source")
    editor.path.write_text(AMBIGUOUS + "x = (")
    for _ in range(2):
        editor.page.reload()
        expect(editor.at("p")).to_have_text("one-two")
    editor.path.write_text(AMBIGUOUS)
    editor.menu.get_by_role("menuitem").filter(has_text="first").first.click()
    editor.wait_text(AMBIGUOUS.replace('"one', '"one-'))


def test_an_edit_that_cannot_be_brought_back_stays_on_offer(edit):
    source = AMBIGUOUS.replace("(first", '(if Data.files "*.txt" == [] then "" else first')
    editor = edit({"page.leo": source, "a.txt": ""}, before=Network)
    type_a_dash(editor)
    editor.network.cut()
    (editor.folder / "a.txt").unlink()
    editor.page.reload()
    expect(editor.page.locator("#toast")).to_contain_text("could not be brought back")
    (editor.folder / "a.txt").touch()
    expect(editor.at("p")).to_have_text("onetwo")
    bring_back(editor)
    expect(editor.at("p")).to_have_text("one-two")


def test_edits_of_the_code_at_two_places_are_merged_with_a_change_between_them_after_a_reload(edit):
    editor = edit(GREETING, before=Network)
    editor.network.cut()
    for word in ("Ann", "Second"):
        editor.code_caret(word)
        editor.type("s")
    editor.path.write_text(changed := GREETING.replace("Hello", "Hi"))
    editor.page.reload()
    editor.wait_text(changed.replace("Ann", "Anns").replace("Second", "Seconds"))


def test_a_reload_keeps_an_edit_of_a_view_of_text(edit):
    editor = edit("main = [1, 2]\n")
    editor.page.locator("#text-view .cm-content").press("End")
    editor.type(" ++")
    editor.status("Not saved yet")
    editor.page.reload()
    expect(editor.page.locator("#text-view .cm-content")).to_have_text("[1, 2] ++")
    editor.status("Not saved yet")


def test_typing_that_is_saved_leaves_no_draft(edit):
    editor = edit(GREETING)
    editor.caret("p", 9)
    editor.type("abel", delay=200)
    editor.wait_text(GREETING.replace("Ann", "Annabel"))
    assert not (editor.folder / ".leo" / "unsynced").exists()


def test_a_new_tab_on_a_deleted_file_says_so_and_opens_it_once_it_is_back(edit):
    editor = edit(GREETING)
    editor.path.unlink()
    editor.move_to(editor.page.context.new_page())
    editor.page.goto(editor.server.address)
    editor.status("No file open")
    expect(editor.page.locator("#errors")).to_contain_text("page.leo")
    invitation = "body => getComputedStyle(body, '::before').content"
    assert editor.at("body").evaluate(invitation) == "none"
    editor.path.write_text(GREETING)
    editor.loaded()
    editor.caret("p", 9)
    editor.type("a")
    editor.wait_text(GREETING.replace("Ann", "Anna"))
    assert "start typing" in edit("", "empty.md").at("body").evaluate(invitation)
