"""Three-way merge of texts, for a file that two parties changed at once. It works word by word."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from rapidfuzz.distance import Levenshtein

from leo.text import Edit, apply_edits, common_ends

_WORD = re.compile(r"\w+|\r\n|.", re.DOTALL)
_MOST_PAIRS = 4_000_000_000  # Aligning more would take seconds, so such a stretch counts as replaced whole.


def merge_texts(base: str, ours: str, theirs: str) -> str | None:
    """`base` with the changes of both, or None if they overlap."""
    if ours in (base, theirs):
        return theirs
    if theirs == base:
        return ours
    edits = sorted({*_edits(base, ours), *_edits(base, theirs)})
    if any(map(_clash, edits, edits[1:])):
        return None
    return apply_edits(base, edits)


def _clash(first: Edit, second: Edit) -> bool:
    if first.end != second.start:
        return first.end > second.start
    if first.start == second.end:
        return True  # Two insertions at one spot have no order.
    return _orphans(first, second) or _orphans(second, first)


def _orphans(deletion: Edit, insertion: Edit) -> bool:
    """Whether words are added to something that is gone. Whole lines stand on their own."""
    return not deletion.text and insertion.start == insertion.end and not insertion.text.endswith(("\n", "\r"))


def _edits(old: str, new: str) -> Iterator[Edit]:
    for start, old_lines, new_lines in _changed_runs(old.splitlines(True), new.splitlines(True), 0):
        if len(old_lines) != len(new_lines):
            old_lines, new_lines = ["".join(old_lines)], ["".join(new_lines)]
        for before, after in zip(old_lines, new_lines, strict=True):
            for at, removed, added in _changed_runs(_WORD.findall(before), _WORD.findall(after), start):
                yield Edit(at, at + sum(map(len, removed)), "".join(added))
            start += len(before)


def _changed_runs(old: list[str], new: list[str], offset: int) -> Iterator[tuple[int, list[str], list[str]]]:
    """Each run of tokens that changed: its offset, what it was, and what it is."""
    head, tail = common_ends(old, new)
    offset += sum(map(len, old[:head]))
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    offsets = list(accumulate(map(len, old), initial=offset))
    old_at = new_at = 0
    for old_start, new_start, size in [*_common_runs(old, new), (len(old), len(new), 0)]:
        if old_at < old_start or new_at < new_start:
            yield offsets[old_at], old[old_at:old_start], new[new_at:new_start]
        old_at, new_at = old_start + size, new_start + size


def _common_runs(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int, int]]:
    if len(old) * len(new) > _MOST_PAIRS:
        return []
    numbers: dict[str, int] = {}
    old_numbers, new_numbers = ([numbers.setdefault(token, len(numbers)) for token in side] for side in (old, new))
    blocks = Levenshtein.editops(old_numbers, new_numbers).as_matching_blocks()
    return [(block.a, block.b, block.size) for block in blocks]
