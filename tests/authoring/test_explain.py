"""`leo update --explain`."""

import pytest

from leo.authoring.explain import explain
from leo.snapshot import Snapshot, read_value
from leo.update.diff import diff


def explained(source, edit, conservative=False):
    snapshot = Snapshot.of_text(source)
    return explain(snapshot, diff(snapshot.value, read_value(edit)), conservative)


def test_the_steps_lead_from_the_page_to_the_source():
    text = explained('name = "Ann"\nmain = List.map (\\n -> <b>@n</b>) [name]', "[<b>Bo</b>]")
    steps = [":2:8  `List.map", ":2:24  `<b>@n</b>`", ":2:36  `name`", ':1:8  `"Ann"`  "Ann" → "Bo"', "(exact)"]
    positions = [text.index(step) for step in steps]
    assert positions == sorted(positions)


@pytest.mark.parametrize(
    ("source", "edit", "pieces"),
    [
        ("freeze 1 + 2", "5", ["refused at step 2", "This value is frozen.", "1. L1 Replaced [2] by [4]"]),
        ("freeze 1", "5", ["refused at step 1", "Repairs:\n  None. <string>:1:1"]),
        ("let i = 0 in [i + 1, nth [7] i]", "[9, 7]", ["did not run: L1 Replaced [0] by [8]", "no item 8"]),
        ("{apply x = x, update _ = {values = [2, 2]}}.apply 1", "2", ["duplicate: L1 Replaced [1] by [2]"]),
        ('let n = "Ann" in n + "!"', '"Anna!"', ["unlikely owner: L1 Inserted [a]"]),
        ("Update.softFreeze 1", "2", ["drops this edit on purpose"]),
        ('evaluate "[1, 2]"', "[2]", ["the evaluated code  `[1, 2]`  deletes 1"]),
        ("{apply x = x + 1, update r = Update.default (\\y -> y + 1) r}.apply 1", "5", ["`y + 1`  2 → 5"]),
    ],
)
def test_it_tells_where_each_candidate_ended(source, edit, pieces):
    text = explained(source, edit)
    assert [piece for piece in pieces if piece not in text] == [], text


def test_a_long_way_is_cut_short():
    text = explained("down n x = if n == 0 then x else down (n - 1) x\nmain = down 500 1", "2")
    assert "more steps" in text
    assert len(text.splitlines()) < 200
