"""Puts overlapping edits in order. Of two that clash the later one wins, as the right side does in a merge."""

from bisect import bisect_left
from collections.abc import Hashable, Iterable

from leo.text import Edit, apply_edits
from leo.update.delta import Splice


def clash(first: tuple[int, int], second: tuple[int, int]) -> bool:
    """Ranges clash if they overlap, or if both are the same empty one."""
    return first == second or (first[0] < second[1] and second[0] < first[1])


def settled(edits: Iterable[Edit]) -> tuple[Edit, ...]:
    kept: list[Edit] = []
    for edit in edits:
        span = edit[:2]
        low = high = bisect_left(kept, span)
        while low and clash(kept[low - 1][:2], span):
            low -= 1
        while high < len(kept) and clash(kept[high][:2], span):
            high += 1
        kept[low:high] = [edit]
    return tuple(kept)


def as_edits(splices: Iterable[Splice]) -> tuple[Edit, ...]:
    """The splices of one target."""
    return settled([Edit(splice.start, splice.end, splice.text) for splice in splices])


def take_inside(
    splices: Iterable[Splice], target: Hashable, text: str, start: int, end: int
) -> tuple[str, tuple[Splice, ...]]:
    """The text from `start` to `end` as the splices leave it, for when it moves; and the splices that lie elsewhere."""
    inside: list[Splice] = []
    outside: list[Splice] = []
    for splice in splices:
        is_inside = splice.target is target and start <= splice.start and splice.end <= end
        (inside if is_inside else outside).append(splice)
    return apply_edits(text[start:end], [edit.shifted(-start) for edit in as_edits(inside)]), tuple(outside)
