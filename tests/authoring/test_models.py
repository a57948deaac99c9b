"""The lenses that stand in lenses/models for authors to copy."""

import pytest

import leo
from leo.library.catalog import LENSES

MAPS = ["list_map", "list_map_with_diffs"]
LIST_EDITS = [
    ('["Buy figs", "Buy pears", "Buy plums"]', [('"limes"', '"pears"')]),
    ('["Buy figs", "Buy plums"]', [('"limes", ', "")]),
    ('["Buy figs", "Buy limes", "Buy kiwis", "Buy plums"]', [('"limes", ', '"limes", "kiwis", ')]),
    ('["Get figs", "Get limes", "Get dates"]', [('"Buy "', '"Get "'), ('"plums"', '"dates"')]),
    ('["Buy plums", "Buy figs", "Buy limes"]', [('"figs", "limes", "plums"', '"plums", "figs", "limes"')]),
]
CASES = [
    ("maybe_map", "([], [])", [('[("Words", "Ada")]', "[]")]),
    ("maybe_map", '(["Words: Ada"], ["Music: Bo"])', [("credit [])", 'credit [("Music", "Bo")])')]),
    ("maybe_map", '(["Words - Ada"], [])', [('": "', '" - "')]),
    *[(name, edit, changes) for name in MAPS for edit, changes in LIST_EDITS],
    ("append", '["soup", "salad", "fish", "cake"]', [('"salad"]', '"salad", "fish"]')]),
    ("append", '["soup", "salad", "fish", "cake"]', [('["cake"]', '["fish", "cake"]')]),
    ("append", '["salad", "pie"]', [('"soup", ', ""), ('"cake"', '"pie"')]),
    ("if", '"Good morning"', [("hour > 12", "hour <= 12")]),
    ("if", '"Hello"', [('"Good day"', '"Hello"')]),
]


@pytest.mark.parametrize(("name", "edit", "changes"), CASES)
def test_model_offers_an_exact_repair(name, edit, changes):
    source = expected = (LENSES / "models" / f"{name}.leo").read_text(encoding="utf-8")
    for old, new in changes:
        assert expected.count(old) == 1
        expected = expected.replace(old, new)
    repairs = leo.loads(source).update(leo.loads(edit).value)
    assert expected in [repair.source for repair in repairs if repair.exact]
