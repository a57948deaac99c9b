"""An edit that waits for the person's word goes on waiting after any break, and no other tab can remove it."""

import pytest
from playwright.sync_api import expect

from tests.editor.network import Network
from tests.editor.test_drafts import bring_back, open_another_tab, stored

PAGE = 'a = "Alpha one"\nb = "Beta two"\nmain = <div><h1>@(freeze "Fixed")</h1><p>@a</p><h2>@b</h2></div>\n'
THEIRS, MINE = PAGE.replace("one", "theirs"), PAGE.replace("one", "mine")


def on_disk(editor, word):
    return editor.until(lambda: any(word in path.read_text() for path in stored(editor)))


def reload(editor):
    editor.page.reload()


def restart(editor):
    editor.server.kill()
    editor.status("Offline, not saved")
    editor.restart()
    expect(editor.banners).not_to_contain_text("not reachable")


def bring_back_from_disk(editor):
    assert on_disk(editor, '"hold"')
    editor.restart(port=0)  # At another address, the browser has nothing stored.
    open_another_tab(editor)
    bring_back(editor)


def retype_one(editor, pane):
    if pane == "page":
        editor.select("p", 6, 9)
    elif pane == "code":
        editor.code_caret("one")
    else:
        editor.page.locator("#text-view .cm-content").focus()
        editor.press("ControlOrMeta+f")
        editor.type("one")
        editor.press("Enter", "Escape", "ArrowRight")
    if pane != "page":
        editor.press(*["Shift+ArrowLeft"] * 3)
    editor.type("mine")


def open_in(edit, pane):
    editor = edit(PAGE, before=Network)
    if pane == "html":
        editor.page.locator("#view [value=html]").click()
        expect(editor.page.locator("#text-view")).to_contain_text("Alpha one")
    return editor


@pytest.mark.parametrize("pane", ["page", "code", "html"])
def test_a_conflict_is_still_a_choice_after_every_kind_of_break(edit, pane):
    editor = open_in(edit, pane)
    editor.network.cut()
    retype_one(editor, pane)
    editor.path.write_text(THEIRS)
    editor.network.mend()
    told = editor.banners if pane == "code" else editor.menu
    expect(told).to_contain_text("changed elsewhere")
    for interrupt in (reload, restart, reload, bring_back_from_disk):
        interrupt(editor)
        editor.page.wait_for_timeout(500)
        expect(editor.page.locator("#banners" if pane == "code" else "#menu")).to_contain_text("changed elsewhere")
        editor.status("Not saved" if pane == "code" else "Not saved yet")
        assert editor.text() == THEIRS
    editor.path.write_text(THEIRS.replace("two", "too"))
    expect(editor.page.locator("#code")).to_contain_text("Beta too")
    editor.page.wait_for_timeout(300)
    (editor.banners.get_by_text("Keep mine") if pane == "code" else editor.menu.get_by_role("menuitem").first).click()
    editor.wait_text(MINE.replace("two", "too"))
    editor.saved()
    assert editor.until(lambda: not stored(editor))
    editor.forgive("WebSocket")


@pytest.mark.parametrize("pane", ["page", "html"])
def test_an_edit_in_the_menu_still_waits_in_a_tab_that_has_auto_sync_on(edit, pane):
    editor = open_in(edit, pane)
    editor.page.get_by_label("Auto Sync").uncheck()
    retype_one(editor, pane)
    expect(editor.menu).to_contain_text("mine")
    for interrupt in (bring_back_from_disk, reload, restart):
        interrupt(editor)
        editor.page.wait_for_timeout(500)
        expect(editor.menu).to_be_visible()
        assert editor.text() == PAGE
    expect(editor.page.get_by_label("Auto Sync")).to_be_checked()
    if pane == "page":
        editor.caret("p")
        editor.type("s")  # That makes it another edit, which Auto Sync may save.
    else:
        editor.menu.get_by_role("menuitem").first.click()
    editor.wait_text(MINE.replace("mine", "mines") if pane == "page" else MINE)
    editor.forgive("WebSocket")


def type_what_is_refused(editor):
    editor.caret("h1")
    editor.type(" no")
    assert on_disk(editor, " no")


def open_beside(editor):
    """Gives the tab that was in front."""
    old = editor.page
    editor.move_to(old.context.new_page())
    editor.open()
    return old


def expect_both_copies(editor, word):
    assert on_disk(editor, word)
    assert word in editor.page.evaluate("JSON.stringify(localStorage)")


@pytest.mark.parametrize("action", ["Discard it", "Bring it back"])
def test_an_old_offer_leaves_the_edit_to_the_tab_that_brought_it_back(edit, action):
    editor = edit(PAGE)
    type_what_is_refused(editor)
    open_another_tab(editor)
    other = open_beside(editor)
    bring_back(editor)
    expect(editor.at("h1")).to_have_text("Fixed no")
    editor.caret("p")
    editor.type(" precious")
    assert on_disk(editor, "precious")
    other.get_by_text(action).click()
    expect(other.locator("#toast")).to_contain_text("Another tab has that edit")
    expect(other.locator("#banners")).to_be_empty()
    expect_both_copies(editor, "precious")
    editor.page.reload()
    expect(editor.at("div")).to_have_text("Fixed noAlpha one preciousBeta two")


def test_a_tab_that_is_cut_off_is_not_taken_for_closed(edit):
    editor = edit(PAGE, before=Network)
    type_what_is_refused(editor)
    editor.network.cut()
    editor.status("Offline, not saved")
    first = open_beside(editor)
    editor.page.wait_for_timeout(300)
    expect(editor.banners).to_be_empty()
    first.close()
    open_another_tab(editor)
    expect(editor.banners).to_contain_text("never saved")


def test_a_tab_writes_its_copy_again_if_it_went_while_the_tab_was_cut_off(edit):
    editor = edit(PAGE, before=Network)
    type_what_is_refused(editor)
    editor.network.cut()
    stored(editor)[0].unlink()
    editor.network.mend()
    assert on_disk(editor, " no")


def test_a_duplicate_of_a_tab_does_not_share_its_copies(edit):
    editor = edit(PAGE)
    type_what_is_refused(editor)
    editor.page.goto(f"{editor.server.origin}/static/shell.css")
    session = editor.page.evaluate("JSON.stringify(sessionStorage)")  # It names the draft, and a duplicate gets it too.
    assert "leo.draft" in session
    editor.page.go_back()
    expect(editor.at("h1")).to_have_text("Fixed no")
    first = editor.page
    editor.move_to(first.context.new_page())
    editor.page.add_init_script(f"if (window === top && origin !== 'null') Object.assign(sessionStorage, {session})")
    editor.open()
    editor.caret("h2")
    editor.type("s")
    editor.wait_text(PAGE.replace("two", "twos"))
    editor.page.close(run_before_unload=True)
    editor.page = first
    expect_both_copies(editor, " no")
    editor.page.reload()
    expect(editor.at("div")).to_have_text("Fixed noAlpha oneBeta twos")
    editor.forgive("404")  # The style sheet has no icon.
