"""Replays each example's script, and tries the edits that an example has to turn down."""

import pytest

import leo
from leo.authoring.check import check
from tests.examples.scripts import EXAMPLES, SCRIPTS, example_source, load_script, replaced

NAMES = sorted(path.stem for path in SCRIPTS.glob("*.toml"))


@pytest.mark.parametrize("name", NAMES)
def test_each_step_gives_the_expected_source(name):
    for outcome in load_script(name).replay():
        assert outcome.actual == outcome.expected, outcome.step.what


@pytest.mark.parametrize("name", NAMES)
def test_the_lenses_keep_the_laws(name):
    assert check(EXAMPLES / f"{name}.leo")


def edit(name, old, new):
    page = leo.loads(example_source(name))
    return page.update_html(replaced(page.html, old, new))


@pytest.mark.parametrize(
    ("name", "old", "new", "reason"),
    [
        ("states-with-buttons", "Dover, DE", "Dover; DE", "frozen"),
        ("recipe", ">250<", ">0<", "more than 0"),
        ("recipe", ">250<", ">1/0<", "Write an amount"),
        ("budget", ">1520<", ">80<", "has to stay between 12 and 25"),
        ("budget", "fixed</td><td>1500", "fixed</td><td>900", "is fixed"),
        ("score-sheet", '"leads">7', '"leads">70', "Scores are computed"),
        ("manual", "Fill the base", "Fill $hot the base", "not inside it"),
        ("markdown", "compost</li>", "compost<ul><li>twice</li></ul></li>", "no way to write <ul>"),
        ("latex", '#sum">2', '#sum">4', "No section"),
        ("latex", "you arrive", "you <code>arrive</code>", "no way to write <code>"),
    ],
)
def test_an_edit_is_turned_down_with_its_reason(name, old, new, reason):
    with pytest.raises(leo.NoRepair, match=reason):
        edit(name, old, new)


def test_a_smaller_gap_brings_the_coffee_within_its_room():
    source = example_source("budget")
    prices = [(35, 36), (600, 640), (350, 330), (19, 18), (6, 5)]
    expected = [replaced(source, f"price = {old},", f"price = {new},") for old, new in prices]
    assert [repair.source for repair in edit("budget", ">-400<", ">-320<")] == expected
