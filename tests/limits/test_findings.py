"""What fuzzing has found, where it takes several steps. The rest is in conformance/fuzz_findings.toml."""

import json

import pytest

import leo
from leo.library.operators import negation
from leo.live.completion import completions
from leo.live.explorer import Explorer
from leo.runtime.engine import on_engine
from leo.snapshot import Snapshot
from tests.fuzz.messages import deliver, opening, session_on
from tests.fuzz.targets import outcome

TWINS = 'main = <p>@(List.map (\\x -> <b>@x</b>) ["a"]) and @(List.map (\\x -> <b>@x</b>) [ITEM])</p>'
FAR = "a long note " * 30


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("page.leo", "totals = 1\nmain = total", "totalled = 1\nmain = total"),
        ("page.leo", "[1] a[1] a:2}", "[1e9 a[1] a:2}"),
        ("page.leo", TWINS.replace("ITEM", '"b"'), TWINS.replace("ITEM", "Nothing")),
        ("page.leo", TWINS.replace("ITEM", "Nothing"), TWINS.replace("ITEM", "Nothing")),
        ("page.leo", f"main = 1\n{{- {FAR}", f"main = 1\n{{- {FAR}-}}"),
        ("page.leo", f"main = 1\n{{- {FAR}\n  + 2", f"main = 1\n{{- {FAR}-}}\n  + 2"),
        ("page.leo", f"main = 1\ntype A = B {{-\nx = 2 -- {FAR}\n", f"main = 1\ntype A = B {{-\nx = 2 -- {FAR}\n-}}"),
        ("page.html", "<svg><style>&lt;</style>a", "<vg><style>&lt;</style>a"),
    ],
)
def test_an_edited_file_reads_as_a_fresh_one(tmp_path, name, before, after):
    path = tmp_path / name
    path.write_text(before)
    old = Snapshot.open(path)
    path.write_text(after)
    assert outcome(old.refreshed()) == outcome(Snapshot.open(path))


def test_a_layout_whose_name_is_too_long(tmp_path):
    (tmp_path / "page.md").write_text(f"---\nlayout: {'n' * 300}.leo\n---\n")
    with pytest.raises(leo.LeoError, match="not a possible file name"):
        leo.load(tmp_path / "page.md")


@pytest.mark.parametrize(
    "message",
    [
        {"type": "open", "tab": "t", "key": "k" * 16, "known": {"n" * 300: ""}},
        {"type": "why", "call": [], "steps": [99]},
    ],
)
def test_a_session_goes_on_after_an_odd_message(tmp_path, message):
    session = session_on(tmp_path)
    for each in (opening("page.leo"), json.dumps({"id": 1, **message}).encode(), opening("page.md")):
        deliver(session, each)
    assert session.value[0] == ["h1", [], [["TEXT", "Title"]]]


def test_nothing_is_completed_in_a_style_sheet(tmp_path):
    snapshot = Snapshot.of_text("main = <p>Hi</p>")
    assert on_engine(lambda: completions(Explorer(snapshot), tmp_path / "style.css", 0)) == []


def test_a_fault_in_a_backward_function_is_an_error_and_no_refusal(monkeypatch):
    monkeypatch.setattr(negation, "backward", lambda step, flag: [][0])
    with pytest.raises(leo.LeoError, match=r"<string>:1:1: Leo failed on this edit: IndexError") as raised:
        leo.loads("not True").update(True)
    assert not isinstance(raised.value, leo.NoRepair)


def test_half_of_a_character_in_the_name_of_an_attribute():
    with pytest.raises(leo.LeoError, match="half of a character"):
        leo.loads('Html.parse "<b x\\ud83d>"')


def test_a_caption_for_a_list_under_an_empty_name(tmp_path):
    (tmp_path / "data.json").write_text('{"": [1]}')
    (tmp_path / "page.leo").write_text('Data.json "data.json"')
    repair = leo.load(tmp_path / "page.leo").update({"": [1, 2]})[0]
    assert "added 2" in repair.caption
