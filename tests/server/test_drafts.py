"""Unsynced edits in `.leo/unsynced/`."""

import json

from tests.server.client import wait_until
from tests.server.programs import GREETING

FIRST, SECOND = "a" * 16, "b" * 16
DRAFT = {
    "version": 1,
    "page": "page.leo",
    "view": "page",
    "code": {"page.leo": {"base": GREETING, "text": GREETING + "-- More\n"}},
    "output": {
        "files": {"page.leo": GREETING},
        "ops": [{"op": "text", "path": [0, 0], "index": 0, "start": 0, "end": 0, "text": "x"}],
    },
    "text": None,
}


def left_for(tab):
    return [(each["id"], each["page"]) for each in tab.request("drafts", draft_id=SECOND)["left"]]


def test_a_draft_is_stored_as_documented_and_offered_once_its_tab_has_gone(site):
    project = site(GREETING)
    first, second = project.client(), project.client()
    first.request("drafts", draft_id=FIRST)
    first.request("keep_draft", draft_id=FIRST, draft=DRAFT)
    assert json.loads(project.text(f".leo/unsynced/{FIRST}.json")) == DRAFT
    assert left_for(second) == []
    first.close()
    assert wait_until(lambda: left_for(second)) == [(FIRST, "page.leo")]
    assert second.request("draft", draft_id=FIRST)["draft"] == DRAFT
    second.request("keep_draft", draft_id=FIRST, draft=None)
    assert list((project.folder / ".leo" / "unsynced").iterdir()) == []


def test_a_version_stands_for_its_text_only_while_that_is_current(site):
    tab = site(GREETING).client()
    short = {"draft": DRAFT | {"output": DRAFT["output"] | {"files": {}}}, "versions": dict(tab.versions)}
    tab.request("keep_draft", draft_id=FIRST, **short)
    tab.code("page.leo", "Ann", "Bea")
    assert "changed meanwhile" in tab.request("keep_draft", draft_id=FIRST, **short)["reason"]
    assert tab.request("draft", draft_id=FIRST)["draft"] == DRAFT


def test_drafts_that_came_with_the_project_are_damaged_or_are_of_a_later_version_are_not_offered(site):
    stored = {FIRST: json.dumps(DRAFT), "c" * 16: json.dumps(DRAFT | {"version": 2}), "d" * 16: "[" * 100_000}
    project = site({"page.leo": GREETING} | {f".leo/unsynced/{name}.json": text for name, text in stored.items()})
    tab = project.client()
    (project.folder / ".leo" / "unsynced").chmod(0o755)
    assert left_for(tab) == []
    assert tab.request("draft", draft_id=FIRST)["draft"] is None
    assert "other users" in tab.request("keep_draft", draft_id=SECOND, draft=DRAFT)["reason"]
    (project.folder / ".leo" / "unsynced").chmod(0o700)
    assert left_for(tab) == [(FIRST, "page.leo")]


def test_no_draft_is_written_outside_its_folder(site, tmp_path):
    project = site(GREETING)
    tab = project.client()
    assert tab.request("keep_draft", draft_id=f"../../{FIRST}", draft=DRAFT)["type"] == "error"
    (tmp_path / "outside").mkdir(0o700)
    (project.folder / ".leo").mkdir()
    (project.folder / ".leo" / "unsynced").symlink_to(tmp_path / "outside")
    assert tab.request("keep_draft", draft_id=FIRST, draft=DRAFT)["type"] == "error"
    assert not list(tmp_path.rglob("*.json"))


def test_a_draft_moves_to_the_tab_that_takes_it_over_and_no_other_can_remove_it(site):
    project = site(GREETING)
    first, second = project.client(), project.client()
    held = DRAFT | {"output": DRAFT["output"] | {"hold": "clash"}}
    first.request("keep_draft", draft_id=FIRST, draft=held)
    second.request("move_draft", draft_id=SECOND, old_id=FIRST)
    assert first.request("draft", draft_id=FIRST)["draft"] is None
    assert "another tab" in first.request("keep_draft", draft_id=SECOND, draft=None)["reason"]
    assert second.request("draft", draft_id=SECOND)["draft"] == held
