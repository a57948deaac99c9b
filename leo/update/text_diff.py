"""Infers the edits between two strings: the fewest characters for an insertion or a deletion, else whole words."""

import re
from functools import cache
from importlib import import_module
from typing import Any

from leo.text import Edit, apply_edits, changed_range, common_ends
from leo.update.delta import TextDelta

# Python does not count combining marks as letters, but they belong to their word.
_LETTER = r"(?:[^\W_]|[\u0300-\u036f\u0900-\u0dff\ufe0f])"
_TOKEN = re.compile(rf"{_LETTER}+|.", re.S)
_LEADING_WORD = re.compile(rf"{_LETTER}*")
_DECIMAL = re.compile(r"[0-9]*\.[0-9]*")
_LONGEST_SLIDE = 200
_MOST_CELLS = 4_000_000


def diff_text(old: str, new: str) -> TextDelta | None:
    if old == new:
        return None
    start, end, text = changed_range(old, new)
    if start == end or not text:
        return TextDelta((_slid(old, new, Edit(start, end, text)),))
    added = len(new) - len(old)
    if _continues(old[start], text[0]):
        start -= len(trailing_word(old, start))
    if _continues(old[end - 1], text[-1]):
        end += len(leading_word(old, end))
    return TextDelta(tuple([edit.shifted(start) for edit in _word_edits(old[start:end], new[start : end + added])]))


def leading_word(text: str, start: int = 0) -> str:
    """The letters and digits from `start` on."""
    found = _LEADING_WORD.match(text, start)
    return found[0] if found else ""


def trailing_word(text: str, end: int) -> str:
    """The letters and digits that lead up to `end`."""
    return leading_word(text[max(0, end - _LONGEST_SLIDE) : end][::-1])[::-1]


def _continues(old_letter: str, new_letter: str) -> bool:
    return bool(leading_word(old_letter) or leading_word(new_letter))


def _word_edits(old: str, new: str) -> list[Edit]:
    old_words, new_words = _TOKEN.findall(old), _TOKEN.findall(new)
    edits = []
    old_at = new_at = old_index = new_index = 0
    for old_start, new_start, size in matching_blocks(old_words, new_words):
        gone, come = "".join(old_words[old_index:old_start]), "".join(new_words[new_index:new_start])
        if gone or come:
            edits.append(_narrowed(gone, come).shifted(old_at))
            edits[-2:] = _as_one_number(old, edits[-2:])
        old_index, new_index = old_start + size, new_start + size
        kept = sum(map(len, old_words[old_start:old_index]))
        old_at, new_at = old_at + len(gone) + kept, new_at + len(come) + kept
    return edits


def matching_blocks(old: list[str] | list[int], new: list[str] | list[int]) -> list[tuple[int, int, int]]:
    """`(old start, new start, size)` of each run in common, closed by an empty one at both ends."""
    if len(old) * len(new) <= _MOST_CELLS:
        operations = _distances().Indel.editops(old, new)
    else:
        # With a hint the search stays in a band, so its cost follows the edit and not the square of the length.
        operations = _distances().Levenshtein.editops(old, new, score_hint=32)
    return [(block.a, block.b, block.size) for block in operations.as_matching_blocks()]


def similarity(old: str, new: str) -> float:
    """From 0 to 1: the share of all the characters that both have, in order."""
    return float(_distances().Indel.normalized_similarity(old, new))


@cache
def _distances() -> Any:
    """A run that goes only forward does not wait for this to load."""
    return import_module("rapidfuzz.distance")


def _as_one_number(old: str, edits: list[Edit]) -> list[Edit]:
    """The digits on both sides of a point are one number. Repaired apart, they would pull it two ways."""
    first, last = edits[0], edits[-1]
    whole = Edit(first.start, last.end, first.text + old[first.end : last.start] + last.text)
    is_one = len(edits) == 2 and _DECIMAL.fullmatch(whole.text) and _DECIMAL.fullmatch(old, whole.start, whole.end)
    return [whole] if is_one else edits


def _narrowed(gone: str, come: str) -> Edit:
    head, tail = common_ends(gone, come)
    if head + tail == min(len(gone), len(come)):
        return Edit(head, len(gone) - tail, come[head : len(come) - tail])
    return Edit(0, len(gone), come)


def _slid(old: str, new: str, edit: Edit) -> Edit:
    """A pure insertion or deletion can often slide left with the same result. Picks the most natural spot."""
    longer = new if edit.text else old
    size = abs(len(new) - len(old))
    starts = [edit.start]
    while starts[-1] and len(starts) < _LONGEST_SLIDE and longer[starts[-1] - 1] == longer[starts[-1] + size - 1]:
        starts.append(starts[-1] - 1)
    start = max(starts, key=lambda at: _break_strength(longer, at) + _break_strength(longer, at + size))
    return Edit(start, start, new[start : start + size]) if edit.text else Edit(start, start + size, "")


def other_spots(old: str, edit: Edit) -> list[Edit]:
    """The same insertion or deletion at the outermost other spots where it cuts no word."""
    if edit.text and edit.start < edit.end:
        return []
    longer, size = (apply_edits(old, [edit]), len(edit.text)) if edit.text else (old, edit.end - edit.start)
    low = high = edit.start
    while low > max(0, edit.start - _LONGEST_SLIDE) and longer[low - 1] == longer[low + size - 1]:
        low -= 1
    while high < min(len(longer) - size, edit.start + _LONGEST_SLIDE) and longer[high] == longer[high + size]:
        high += 1
    spots = [
        at for at in range(low, high + 1) if min(_break_strength(longer, at), _break_strength(longer, at + size)) > 0
    ]
    others = [at for at in dict.fromkeys(spots[:1] + spots[-1:]) if at != edit.start]
    return [Edit(at, at, longer[at : at + size]) if edit.text else Edit(at, at + size, "") for at in others]


def _break_strength(text: str, at: int) -> int:
    if at in (0, len(text)):
        return 5
    before, after = text[at - 1], text[at]
    if before == "\n" or before + after == "><":
        return 5
    if before.isalnum() and after.isalnum():
        return -2
    if before == "." and after.isdigit():
        return -1
    return 4 if before.isspace() or after.isspace() else 3
