"""Edits through the protocol: repairs, runs of typing, undo, and what they cost."""

import time

import pytest

from tests.server.programs import AMBIGUOUS, ENDLESS, FROZEN, FRUIT, GREETING, PRICE, TWICE, table


def test_an_exact_edit_is_saved_and_needs_no_patch(site):
    project = site(GREETING)
    tab = project.client()
    reply = tab.retype("Ann", "Anna")
    assert (reply["outcome"], reply["ops"]) == ("applied", [])
    assert project.text() == tab.texts["page.leo"] == GREETING.replace("Ann", "Anna")


def test_the_patch_changes_the_other_places(site):
    tab = site(TWICE).client()
    assert tab.retype("Ann", "Bea")["others"] == 1
    assert tab.page_text == "BeaAbout Bea today"


def test_only_here_takes_the_place_of_the_repair_in_one_undo_step(site):
    project = site(TWICE)
    tab = project.client()
    tab.retype("Ann", "Bea")
    tab.request("only_here")
    assert tab.page_text == "BeaAbout Ann today"
    tab.request("history", back=True)
    assert project.text() == TWICE


def test_a_run_is_repaired_from_the_source_before_it_and_is_one_undo_step(site):
    project = site(GREETING)
    tab = project.client()
    for old, new in [("Ann!", "!"), (" !", " B!"), ("B!", "Bo!")]:
        assert tab.retype(old, new, run=7)["outcome"] == "applied"
    assert project.text() == GREETING.replace("Ann", "Bo")
    tab.request("history", back=True)
    assert project.text() == GREETING
    tab.request("history", back=False)
    assert project.text() == GREETING.replace("Ann", "Bo")


def test_a_run_that_comes_back_to_its_start_restores_the_bytes(site):
    project = site(GREETING)
    tab = project.client()
    tab.retype("Ann", "Anna", run=1)
    tab.retype("Anna", "Ann", run=1)
    assert project.text() == GREETING
    assert tab.request("history", back=True)["files"] == []


@pytest.mark.parametrize("index", [0, 1])
def test_typing_on_follows_the_choice(site, index):
    project = site(AMBIGUOUS)
    tab = project.client()
    assert tab.retype("onetwo", "one-two", run=1)["outcome"] == "offered"
    assert project.text() == AMBIGUOUS
    tab.choose(index)
    assert tab.retype("one-", "one--", run=1)["outcome"] == "applied"
    assert tab.retype("one--", "one-- ", run=2)["outcome"] == "applied"
    assert ['"one-- "', '"-- two"'][index] in project.text()


def test_with_auto_sync_off_even_one_repair_is_only_offered(site):
    project = site(GREETING)
    tab = project.client()
    reply = tab.retype("Ann", "Bea", auto=False)
    assert [repair["summary"] for repair in reply["repairs"]] == ["L1 Replaced [Ann] by [Bea]"]
    assert list(tab.request("preview", index=0)["sources"]) == ["page.leo"]
    assert project.text() == GREETING


def test_a_repair_that_would_not_read_as_typed_is_offered_with_a_warning(site):
    tab = site("size = 10\n\nmain = <p>@(size * size)</p>\n").client()
    reply = tab.retype("100", "200")
    assert reply["outcome"] == "offered"
    assert reply["repairs"][0]["warning"] == "Would read “400”, not “200”"


def test_refusals_name_their_place_and_half_typed_values_wait(site):
    tab = site(FROZEN).client()
    reply = tab.retype("Fixed", "Loose")
    assert (reply["outcome"], reply["place"]["file"], reply["place"]["line"]) == ("refused", "page.leo", 1)
    assert tab.request("frozen", revision=tab.revision, path=[0, 0, 0])["frozen"]
    assert not tab.request("frozen", revision=tab.revision, path=[0, 1, 0])["frozen"]
    assert site(PRICE).client().retype("12", "-")["outcome"] == "waiting"


def test_a_moved_node_moves_its_data(site):
    project = site(FRUIT)
    out = {"op": "children", "path": [0], "start": 2, "end": 3, "nodes": []}
    back = {"op": "children", "path": [0], "start": 0, "end": 0, "nodes": [{"path": [0, 2]}]}
    assert project.client().edit([out, back])["outcome"] == "applied"
    assert '["Plum", "Apple", "Pear"]' in project.text()


def test_an_edit_of_an_older_revision_is_sent_back(site):
    project = site(GREETING)
    tab = project.client()
    revision = tab.revision
    tab.code("page.leo", "Hello", "Hi")
    assert tab.retype("Ann", "Bea", revision=revision)["outcome"] == "stale"
    assert tab.page_text.startswith("Hi Ann!")


def test_a_broken_program_is_saved_and_keeps_the_last_good_page(site):
    project = site(GREETING)
    tab = project.client()
    tab.code("page.leo", "@name", "@nome")
    tab.settle()
    assert "@nome" in project.text()
    assert tab.status["errors"][0]["place"]["line"] == 3
    assert tab.page_text.startswith("Hello Ann!")
    assert tab.retype("Ann", "Bea")["outcome"] == "waiting"
    tab.code("page.leo", "name =", "nome =")
    tab.settle()
    assert tab.status["errors"] == []


def test_a_newer_edit_cancels_a_slow_run(site):
    tab = site(GREETING + ENDLESS).client()
    tab.code("page.leo", '"Ann"', "spin 30")
    time.sleep(0.2)
    tab.code("page.leo", "spin 30", '"Bea"')
    tab.pushed.clear()
    tab.settle()
    assert tab.page_text.startswith("Hello Bea!")
    assert "status" not in tab.pushed, "The slow run went on until its limit."


def test_undo_finds_its_place_after_another_program_has_changed_the_file(site):
    project = site(GREETING)
    tab = project.client()
    tab.retype("Second", "Last")
    project.path.write_text("-- A note.\n" + project.text())
    tab.request("history", back=True)
    assert project.text() == "-- A note.\n" + GREETING


def test_one_undo_step_covers_all_files_of_a_repair(site):
    files = {"page.leo": 'main = <p>@(Data.text "a.txt") and @(Data.text "b.txt")</p>\n', "a.txt": "up", "b.txt": "in"}
    project = site(files)
    tab = project.client()
    tab.retype("up and in", "down and out")
    assert (project.text("a.txt"), project.text("b.txt")) == ("down", "out")
    tab.request("history", back=True)
    assert (project.text("a.txt"), project.text("b.txt")) == ("up", "in")


def test_an_edit_sends_as_little_for_a_large_page_as_for_a_small_one(site):
    def traffic(rows):
        tab = site(table(rows)).client()
        before = tab.bytes_received
        assert tab.retype("Shelf 5.", "Drawer 5.")["outcome"] == "applied"
        tab.code("page.leo", "Item 7", "Thing 7")
        tab.settle()
        tab.request("history", back=True)
        tab.settle()
        return tab.bytes_received - before

    assert traffic(2000) <= traffic(10) + 40


def test_a_file_that_the_page_does_not_use_disturbs_nothing(site):
    project = site("Hello\n", "page.md")
    tab = project.client()
    revision = tab.revision
    (project.folder / "other.md").write_text("")
    tab.pushed.clear()
    tab.wait_for(lambda: "pages" in tab.pushed)
    assert tab.retype("Hello", "Bye", revision=revision)["outcome"] == "applied"
