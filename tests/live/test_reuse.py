"""Counts evaluations: `Debug.log` prints once for each."""

import time

import pytest

import leo
from leo.site.build import build

HELPERS = """\
slow xs = Debug.log "slow" (List.map (\\x -> x * 2) xs)
slower xs = Debug.log "slower" (List.reverse xs)
"""
COSTLY = {
    "a call": "slow (List.range 1 30)",
    "a chain": "List.range 1 30 |> slow |> List.take 20 |> slower",
    "written data": f"slow {list(range(30))}",
    "a function in place": 'List.map (\\x -> Debug.log "item" x) (List.range 1 30 ++ [0])',
}
EDITS = {
    "let introduction A": ["List.length (E)", "List.length (x)", "LET x = E IN List.length (x)"],
    "let introduction B": ["List.length (E)", "LET x = E IN List.length (E)", "LET x = E IN List.length (x)"],
    "let elimination A": ["LET x = E IN List.length (x)", "List.length (x)", "List.length (E)"],
    "let elimination B": ["LET x = E IN List.length (x)", "LET x = E IN List.length (E)", "List.length (E)"],
    "another definition": ["LET x = 1 IN (x, E)", "LET x = 1 + IN (x, E)", "LET x = 1 + 2 IN (x, E)"],
    "a later stage": ["E |> List.take 3", "E |> List.", "E |> List.dro", "E |> List.drop 4 |> List.sum"],
}
LAYOUTS = {
    "in a let": lambda code: "main = " + code.replace("LET", "let").replace("IN", "in"),
    "at the top": lambda code: (
        code.replace("LET ", "").replace(" IN ", "\nmain = ") if "LET" in code else f"main = {code}"
    ),
}


def retyped(snapshot, text):
    return snapshot.changed({snapshot.path: text})


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
@pytest.mark.parametrize("costly", COSTLY.values(), ids=COSTLY)
@pytest.mark.parametrize("steps", EDITS.values(), ids=EDITS)
def test_an_edit_runs_nothing_again_that_it_left_alone(opened, logged, steps, costly, layout):
    first, *later = [HELPERS + layout(step).replace("E", costly) for step in steps]
    snapshot = opened(first)
    assert logged()
    for text in later:
        snapshot = retyped(snapshot, text)
        assert logged() == [], text
    assert snapshot.value == leo.loads(later[-1]).value


def test_what_ran_before_an_error_does_not_run_again(opened, logged):
    snapshot = opened(HELPERS + "main = slow [1, 2] |> String.trim")
    assert logged() == ["slow"]
    for name in ("String.length", "slo", "slower"):
        snapshot = retyped(snapshot, HELPERS + f"main = slow [1, 2] |> {name}")
    assert (snapshot.value, logged()) == ([4, 2], ["slower"])


def test_a_lazy_value_runs_once_also_across_edits(opened, logged):
    program = 'late = Lazy.delay (\\_ -> Debug.log "late" 2)\nmain = '
    snapshot = opened(program + "0")
    assert logged() == []
    snapshot = retyped(snapshot, program + "Lazy.force late + Lazy.force late")
    snapshot = retyped(snapshot, program + "[Lazy.force late]")
    assert (snapshot.value, logged()) == ([2], ["late"])


def test_a_lazy_value_follows_the_files_and_the_time(opened, tmp_path):
    snapshot = opened('late = Lazy.delay (\\_ -> (Data.text "a.txt", Time.seconds))\nLazy.force late', a_txt="old")
    assert snapshot.changed({tmp_path / "a.txt": "new"}).at(50.5).value == ("new", 50)


def test_only_what_depends_on_the_time_runs_again(opened, logged):
    snapshot = opened(
        HELPERS
        + 'minute = Time.every 60000\nlabel t = Debug.log "label" t\n'
        + 'main = (slow (List.range 1 30) |> List.sum, label minute, Debug.log "second" Time.seconds)'
    ).at(60)
    logged()
    snapshot = snapshot.at(61)
    assert (snapshot.value, logged()) == ((930, 60000, 61), ["second"])
    assert (snapshot.at(120).value, logged()) == ((930, 120000, 120), ["label", "second"])


def test_no_state_mixes_two_instants(opened):
    snapshot = opened(
        "first = Time.every 1\nlate = Lazy.delay (\\_ -> Time.every 1)\nask _ = Time.every 1\n"
        'List.all (\\t -> t == first) (Lazy.force late :: Data.leo "other.leo" :: List.map ask (List.range 1 5000))',
        other_leo="Time.every 1",
    )
    assert snapshot.value
    assert snapshot.at(7).value
    assert snapshot.refreshed().value


def test_a_contract_checks_only_the_items_that_changed(opened, logged):
    program = 'ok = Contract.list (Contract.flat "positive" (\\n -> Debug.log "check" n > 0))\nContract.guard "xs" ok '
    snapshot = opened(program + str(list(range(1, 41))))
    assert len(logged()) == 40
    retyped(snapshot, program + str(list(range(1, 41))).replace("20", "200"))
    assert 1 <= len(logged()) <= 2


def test_a_page_that_reads_the_time_is_built_every_time(tmp_path):
    (tmp_path / "index.leo").write_text("<p>@(Time.every 1)</p>")
    pages = set()
    for _ in range(3):
        time.sleep(0.05)
        assert build(tmp_path, None)
        pages.add((tmp_path / "_site" / "index.html").read_text())
    assert len(pages) == 3
