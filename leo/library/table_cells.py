"""The text of a table's cell as a reader sees it, and the way back from an edit of that text to its nodes."""

import re
from collections.abc import Iterator

from leo.nodes import is_element, is_text, text_node
from leo.text import Edit, apply_edits
from leo.update.delta import Delta, Fresh, Hunk, ListDelta, TextDelta
from leo.update.list_deltas import nested
from leo.update.merge import merge_all
from leo.update.segments import Segments
from leo.values import Value

_UNREAD = frozenset({"script", "style", "template", "table"})
_SEPARATING = frozenset({"br", "p", "div", "li"})
_WORD = re.compile(r"[^ \t\r\n\f]+")

Path = tuple[int, ...]


def _pieces(element: Value, path: Path = ()) -> Iterator[tuple[Path | None, str]]:
    """Each text with the path to it. A line break reads as a space that is no one's."""
    for index, child in enumerate(element[2]):
        if is_text(child):
            yield (*path, 2, index, 1), child[1]
        elif is_element(child) and child[0] not in _UNREAD:
            gap: list[tuple[Path | None, str]] = [(None, " ")] * (child[0] in _SEPARATING)
            yield from (*gap, *_pieces(child, (*path, 2, index)), *gap)


def cell_text(cell: Value) -> str:
    return " ".join(_WORD.findall("".join([text for _, text in _pieces(cell)])))


def cell_delta(cell: Value, delta: TextDelta) -> Delta | None:
    """Markup inside the cell, and the white space around its text, stay."""
    pieces = list(_pieces(cell))
    words = list(_WORD.finditer("".join([text for _, text in pieces])))
    if not words:
        added = Fresh(text_node(apply_edits("", delta.edits)))
        return ListDelta({2: ListDelta({}, (Hunk(len(cell[2]), len(cell[2]), (added,)),))})
    # For each place between two characters of the cell's text, the same place among the pieces.
    places = [place for word in words for place in range(word.start(), word.end() + 1)]
    segments = Segments([len(text) for _, text in pieces])
    deltas = []
    for start, end, text in delta.edits:
        low, high = places[start], places[end]
        owner = segments.holding(low - 1 if start and places[start - 1] == low - 1 and low == high else low)
        at = low - segments.starts[owner]
        for index, own_start, own_end in list(segments.overlaps(low, high)) or [(owner, at, at)]:
            if path := pieces[index][0]:
                deltas.append(nested(path, TextDelta((Edit(own_start, own_end, text),))))
                text = ""
    return merge_all(deltas)
