"""A local edit calls functions only for what it touched. `Debug.log` counts the calls."""

import json

import pytest

import leo

ITEMS = [f"word{index}x" for index in range(300)]
TEXT = '(String.join "\\n" xs)'


@pytest.mark.parametrize(
    "expression",
    [
        "List.map f xs",
        "List.mapWithDefault 0 f xs",
        'List.filter (\\x -> f x /= "") xs',
        "List.filterMap (\\x -> Just (f x)) xs",
        'List.concatMap (\\x -> [f x, "-"]) xs',
        "List.sortBy f xs",
        "List.sortWith (\\a b -> compare (f a) b) xs",
        "List.map2 (\\a _ -> f a) xs xs",
        f"List.map f (String.lines {TEXT})",
        f'List.map (\\groups -> f (nth groups 0)) (Regex.find ".+" {TEXT})',
        f'String.lines (Regex.replace ".+" (\\m -> f m.match) {TEXT})',
        'if List.any (\\x -> f x == "") xs then [] else xs',
    ],
)
def test_untouched_items_are_not_computed_again(expression, capsys):
    document = leo.loads(f'xs = {json.dumps(ITEMS)}\nf x = Debug.log "call" x\nmain = {expression}')
    assert capsys.readouterr().err.count("call") >= len(ITEMS) - 1
    best = document.update([item.replace("word150x", "word150xyz") for item in document.value])[0]
    assert best.exact
    assert 0 < capsys.readouterr().err.count("call") < 20


def test_a_fold_too_long_to_record_still_goes_back_to_its_first_item():
    items = json.dumps([f"{index:05} " * 100 for index in range(600)])
    document = leo.loads(f'List.foldl (\\x text -> text + x) "" {items}')
    best = document.update(document.value.replace("00000", "first", 1))[0]
    assert best.exact
    assert '["first ' in best.source
