from pathlib import Path

import pytest

from benchmarks import intent
from benchmarks.intent.changes import KINDS
from benchmarks.intent.trials import Subject

PROGRAMS = Path(intent.__file__).parent / "programs"


@pytest.mark.parametrize("name", ["menu", "team", "league"])
def test_the_first_repair_is_the_known_change(name):
    subject = Subject(PROGRAMS / f"{name}.leo")
    trials = [trial for kind in KINDS for trial in subject.trials(kind, 3, "tests") if trial.is_shown]
    assert len(trials) > 15
    assert [trial for trial in trials if trial.rank != 1] == []


def test_only_one_change_can_be_a_tie():
    subject = Subject(PROGRAMS / "menu.leo")
    retyped = subject.source.replace("Leek", "Pea")
    assert subject.is_one_change(retyped)
    assert not subject.is_one_change(retyped.replace("Plum", "Pear"))
    assert not subject.is_one_change(subject.source.replace("@d.name", "Leek soup"))
