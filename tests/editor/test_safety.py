"""In the browser: unsynced edits survive, and a page's scripts stay in their frame."""

import pytest
from playwright.sync_api import expect

from tests.editor.network import Network
from tests.editor.test_files import SHEET, SHOP
from tests.server.client import Server, lower_message_limit
from tests.server.programs import AMBIGUOUS, FRUIT, GREETING


def test_edits_made_while_the_server_is_down_are_merged_when_it_is_back(edit):
    editor = edit(GREETING)
    editor.server.kill()
    editor.status("Offline")
    editor.caret("p", 9)
    editor.type("a")
    editor.code_caret("Second")
    editor.type(" short")
    editor.status("Offline, not saved")
    editor.path.write_text("-- From git.\n" + GREETING)
    editor.restart()
    editor.wait_text("-- From git.\n" + GREETING.replace("Ann", "Anna").replace("Second", "Second short"))
    editor.saved()
    editor.forgive("WebSocket")


def test_an_edit_whose_answer_is_lost_is_made_once(edit):
    editor = edit(FRUIT, before=Network)
    editor.network.lose_answers()
    editor.caret("li")
    editor.press("Enter")
    editor.wait_text(FRUIT.replace('"Apple"', '"Apple", ""'))
    editor.network.cut()
    editor.type("Fig")
    editor.network.mend()
    editor.wait_text(FRUIT.replace('"Apple"', '"Apple", "Fig"'))
    editor.saved()


def test_a_reload_keeps_unsynced_edits_of_the_page_and_the_code(edit):
    editor = edit(AMBIGUOUS, before=Network)
    editor.caret("p", 3)
    editor.type("-")
    expect(editor.menu).to_be_visible()
    editor.network.cut()
    editor.code_caret("Other")
    editor.type("s")
    editor.page.reload()
    editor.wait_text(AMBIGUOUS.replace("Other", "Others"))
    expect(editor.at("div")).to_have_text("one-twoOthers")
    editor.menu.get_by_role("menuitem").first.click()
    editor.wait_text(AMBIGUOUS.replace("Other", "Others").replace('"one', '"one-'))


def test_a_clash_in_the_page_keeps_both_versions_until_the_person_chooses(edit):
    editor = edit(GREETING, before=Network)
    editor.network.cut()
    editor.select("p", 6, 9)
    editor.type("Mine")
    editor.path.write_text(GREETING.replace("Ann", "Theirs"))
    editor.network.mend()
    expect(editor.menu).to_contain_text("changed elsewhere")
    assert "Theirs" in editor.text()
    expect(editor.at("p")).to_have_text("Hello Mine!")
    editor.menu.get_by_role("menuitem", name="Revert").click()
    expect(editor.at("p")).to_have_text("Hello Theirs!")


def test_a_clash_in_the_code_keeps_both_versions_until_the_person_chooses(edit):
    editor = edit(GREETING, before=Network)
    editor.network.cut()
    editor.code_caret("Ann")
    editor.press("Backspace", "Backspace", "Backspace")
    editor.type("Mine")
    theirs = GREETING.replace("Ann", "Theirs").replace("Second", "Last")
    editor.path.write_text(theirs)
    editor.network.mend()
    expect(editor.banners).to_contain_text("changed elsewhere")
    editor.status("Not saved")
    assert editor.text() == theirs
    editor.page.get_by_text("Keep mine").click()
    editor.wait_text(theirs.replace("Theirs", "Mine"))
    editor.page.get_by_label("Undo").click()
    editor.wait_text(theirs)


def test_a_second_tab_follows_the_first(edit):
    editor = edit(GREETING)
    second = editor.page.context.new_page()
    second.goto(editor.server.origin)
    editor.page.bring_to_front()
    editor.caret("p", 9)
    editor.type("a")
    expect(second.frame_locator("iframe").locator("p").first).to_have_text("Hello Anna!")


def test_a_read_only_file_keeps_the_edit_until_it_can_be_saved(edit):
    editor = edit(GREETING)
    editor.path.chmod(0o444)
    editor.caret("p", 9)
    editor.type("a")
    expect(editor.menu).to_contain_text("read-only")
    editor.status("Not saved")
    editor.path.chmod(0o644)
    editor.menu.get_by_text("Try again").click()
    editor.wait_text(GREETING.replace("Ann", "Anna"))


def test_a_deleted_file_can_be_saved_again_with_the_edits_made_since(edit):
    editor = edit(GREETING)
    editor.path.unlink()
    expect(editor.banners).to_contain_text("deleted")
    editor.code_caret("Ann")
    editor.type("a")
    editor.status("Not saved")
    editor.page.get_by_text("Save it again").click()
    editor.until(editor.path.exists)
    editor.wait_text(GREETING.replace("Ann", "Anna"))
    editor.saved()


@pytest.mark.parametrize("pane", ["page", "code"])
def test_an_edit_past_the_limit_on_messages_is_told_so_and_kept_until_the_limit_is_raised(edit, pane):
    editor = edit(GREETING, before=lambda editor: editor.restart(prepare=lower_message_limit))
    long = "é" * 400_000  # So far past the limit that the server would hang up.
    editor.caret("p", 9) if pane == "page" else editor.code_caret("Ann")
    editor.page.keyboard.insert_text(long)
    told = editor.menu if pane == "page" else editor.banners
    expect(told).to_contain_text("limit of 300,000 bytes. Set LEO_LIMIT_MESSAGE to raise it")
    editor.status("Not saved")
    changed = GREETING.replace("Second", "Last")
    editor.path.write_text(changed)
    expect(editor.at("p:last-child")).to_have_text("Last line")
    editor.restart()
    editor.wait_text(changed.replace("Ann", "Ann" + long))
    editor.saved()
    editor.forgive("WebSocket")


def test_the_code_is_still_saved_after_the_page_has_been_built_anew(edit):
    editor = edit("<p>Text</p>\n", "page.html")
    editor.page.get_by_label("Scripts").check()
    editor.loaded()
    editor.code_caret("Text")
    editor.type("s")
    editor.wait_text("<p>Texts</p>\n")


def test_changed_rules_that_cannot_be_saved_are_kept_and_count_as_not_saved(edit):
    editor = edit(SHOP, "page.html", before=Network)
    expect(editor.at("h1")).to_have_css("color", "rgb(255, 0, 0)")
    editor.network.cut()
    editor.frame.evaluate("document.styleSheets[0].cssRules[0].style.color = 'blue'")
    editor.status("Offline, not saved")
    (editor.folder / "css" / "site.css").chmod(0o444)
    editor.network.mend()
    expect(editor.banners).to_contain_text("read-only")
    editor.status("Not saved")
    editor.frame.evaluate("document.styleSheets[0].cssRules[0].style.top = '0px'")
    assert editor.until(lambda: any("top" in path.read_text() for path in editor.folder.glob(".leo/unsynced/*.json")))
    (editor.folder / "css" / "site.css").chmod(0o644)
    editor.page.reload()
    editor.wait_text(SHEET.replace("#F00", "blue").replace(") }", "); top: 0px }"), "css/site.css")
    editor.saved()


def test_a_button_is_an_edit_but_a_script_that_runs_by_itself_waits_for_the_menu(edit):
    button = 'count = 1\n\nmain = <p onclick="this.textContent = 2">@count</p>\n'
    editor = edit(button)
    editor.at("p").click()
    editor.wait_text(button.replace("count = 1", "count = 2"))
    script = 'main = <div><p id="a">Old</p><script>a.textContent = "New"</script></div>\n'
    editor = edit(script)
    expect(editor.menu).to_contain_text("no click or key")
    editor.page.reload()
    expect(editor.menu).to_contain_text("no click or key")
    assert editor.text() == script
    assert not (editor.folder / ".leo" / "unsynced").exists()
    editor.menu.get_by_role("menuitem").first.click()
    editor.wait_text(script.replace("Old", "New"))


def test_a_script_finds_nothing_of_the_editor_and_no_other_file(edit):
    script = """
      const attempt = async (read) => { try { return String(await read()); } catch { return "refused"; } };
      const get = (address) => fetch(address, { credentials: "omit" }).then((r) => r.ok ? r.text() : "refused");
      window.found = Promise.all([
        () => parent.document.title, () => parent.location.href, () => document.cookie, () => localStorage.length,
        () => get("notes.txt"), () => get("page.html"), () => get("/"),
        () => new Promise((yes, no) =>
          Object.assign(new WebSocket(`ws://${location.host}/socket`), { onopen: yes, onerror: no })),
      ].map(attempt));"""
    editor = edit(
        {"page.html": f"<p id=a>Text</p><script>{script}; a.id = 'b'</script>", "notes.txt": "x"}, "page.html"
    )
    editor.page.get_by_label("Scripts").check()
    expect(editor.at("#b")).to_be_visible()
    assert editor.frame.evaluate("found") == ["refused"] * 8
    assert editor.server.token not in editor.page.url + editor.frame.evaluate("location.href + document.referrer")
    editor.problems.clear()


def test_markup_in_names_captions_and_errors_stays_text(edit):
    markup = "<img id=shown>"
    editor = edit({"index.leo": AMBIGUOUS, f"{markup}.leo": f'main = error "{markup}"'}, ".")
    editor.caret("p", 3)
    editor.page.keyboard.insert_text(markup)
    editor.menu.get_by_role("menuitem").first.hover()
    expect(editor.page.locator("#code ins")).to_have_text(markup)
    expect(editor.page.locator("#shown")).to_have_count(0)
    editor.menu.get_by_text("Revert").click()
    editor.page.locator("#pages a").last.click()
    expect(editor.page.locator("#errors p")).to_contain_text(markup)
    expect(editor.page.locator("#shown")).to_have_count(0)


def test_a_tab_left_open_does_not_write_into_another_project_on_the_same_port(edit, tmp_path):
    editor = edit(GREETING)
    editor.server.kill()
    editor.status("Offline")
    editor.caret("p", 9)
    editor.type("a")
    (tmp_path / "page.leo").write_text(GREETING)
    editor.server = Server(tmp_path / "page.leo", editor.server.port)
    editor.page.context.new_page().goto(editor.server.address)
    expect(editor.banners).to_contain_text("another project")
    editor.status("Not saved yet")
    assert (tmp_path / "page.leo").read_text() == GREETING
    editor.forgive("WebSocket")


def test_an_unsynced_edit_outlasts_a_moment_in_which_the_program_gives_no_page(edit):
    editor = edit(AMBIGUOUS)
    editor.caret("p", 3)
    editor.type("-")
    expect(editor.menu).to_be_visible()
    editor.path.write_text("main = 5\n")
    expect(editor.page.locator("#code")).to_contain_text("main = 5")
    editor.path.write_text(AMBIGUOUS.replace("Other", "Last"))
    expect(editor.at("div")).to_have_text("one-twoLast")


def test_the_click_that_opens_a_page_does_not_vouch_for_its_script(edit):
    forged = """
      dispatchEvent(new CompositionEvent("compositionstart"));
      document.body.click();
      a.textContent = "New";
      dispatchEvent(new CompositionEvent("compositionend"));"""
    script = f'main = <div><p id="a">Old</p><b onclick="this.title = 1">x</b><script>{forged}</script></div>\n'
    editor = edit({"index.md": "Home\n", "page.leo": script}, ".")
    editor.page.locator("#pages").get_by_title("page.leo").click()
    expect(editor.menu).to_contain_text("no click or key")
    editor.page.evaluate("dispatchEvent(new Event('beforeunload'))")  # It keeps the drafts at once.
    editor.page.wait_for_timeout(200)
    assert editor.text("page.leo") == script
    assert not (editor.folder / ".leo" / "unsynced").exists()
    editor.menu.get_by_role("menuitem", name="Revert").click()
    editor.at("b").click()
    assert editor.until(lambda: 'title="1"' in editor.text("page.leo"))
