"""Whatever two pages are, the patch between them turns one into the other."""

import copy
import json

from hypothesis import given, settings
from hypothesis import strategies as st

from leo.server.patches import patch_between
from leo.server.protocol import encode
from tests.server.client import apply

_texts = st.builds(lambda text: ["TEXT", text], st.sampled_from(["", " ", "a", "b c", "a b c", "é😀", "b"]))
_attributes = st.sampled_from([[], [["id", "x"]], [["id", "y"], ["class", "z"]]])
_nodes = st.recursive(
    _texts | st.just(["COMMENT", "c"]),
    lambda inner: st.tuples(st.sampled_from(["p", "b"]), _attributes, st.lists(inner, max_size=5)).map(list),
    max_leaves=14,
)
_pages = st.lists(_nodes, min_size=1, max_size=5)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(_pages, _pages, st.randoms(), st.booleans())
def test_the_patch_gives_the_new_page(old, other, random, is_shuffle):
    new = random.sample(old + other[:1], len(old)) if is_shuffle else other
    ops = json.loads(encode(patch_between(old, new)))
    assert apply(json.loads(json.dumps(old)), ops) == new


def test_a_row_that_is_sorted_elsewhere_is_moved_and_not_rewritten():
    rows = [["li", [], [["TEXT", name]]] for name in ("Zed", "Bob", "Cy", "Di")]
    ops = json.loads(encode(patch_between(rows, copy.deepcopy(rows[1:] + rows[:1]))))
    assert [op["nodes"] for op in ops] == [[], [{"path": [0]}]]
