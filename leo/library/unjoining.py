"""Reads an edit of a text that was joined from a list of strings as an edit of that list."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import repeat
from operator import add

from leo.library.slices import Span
from leo.text import Edit, apply_edits, common_ends
from leo.update.delta import ListDelta, TextDelta
from leo.update.diff import plain_list_diff
from leo.update.list_deltas import has_moves
from leo.update.paths import shifted
from leo.update.segments import Segments

FindSeparators = Callable[[str], Iterable[Span]]

_OPENING = re.compile(r"\s*<\w+|\W*")
_CLOSING_BACKWARD = re.compile(r"\s*>\w+/<|\W*")


def literally(separator: str) -> FindSeparators:
    return lambda text: map(re.Match.span, re.finditer(re.escape(separator), text))


def whole_items_delta(separator: str, items: list[str], delta: TextDelta) -> ListDelta | None:
    """The delta of the items, if whole ones came, went or moved."""
    if not separator:
        return _by_likeness("", items, delta)
    if own := whole_elements_delta(separator, items, delta):
        return own
    if not retyped_separator(separator, items, delta) and (own := split_back(separator, items, delta)) and own.hunks:
        return own
    return None


def whole_elements_delta(separator: str, items: list[str], delta: TextDelta) -> ListDelta | None:
    """White space between elements is only layout, so one may come or go without it."""
    is_markup = separator.isspace() and items and items[0].startswith("<") and items[0].endswith(">")
    return _by_likeness(separator, items, delta) if is_markup else None


def item_starts(separator: str, items: Sequence[str]) -> Segments:
    """Each segment is an item, with the separator after it."""
    return Segments(map(add, map(len, items), repeat(len(separator))))


def retyped_separator(separator: str, items: list[str], delta: TextDelta) -> list[TextDelta]:
    """The edits of each separator, if there are no others and no separator just went."""
    segments = item_starts(separator, items)
    by_gap: dict[int, list[Edit]] = {}
    for edit in delta.edits:
        index = segments.holding(edit.start)
        index -= edit.start == edit.end == segments.starts[index] and index > 0
        if not 0 <= index < len(items) - 1:
            return []
        own = edit.shifted(len(separator) - segments.starts[index + 1])
        if own.start < 0 or own.end > len(separator) or own == Edit(0, len(separator), ""):
            return []
        # Deleting backward from an empty item takes that item away.
        if not own.text and own.end == len(separator) and not items[index + 1]:
            return []
        by_gap.setdefault(index, []).append(own)
    edits = [edit for own in by_gap.values() for edit in own]
    is_beside = all(edit.start == edit.end and edit.start in (0, len(separator)) for edit in edits)
    is_everywhere = len(by_gap) == len(items) - 1 > 1 and len(set(map(tuple, by_gap.values()))) == 1
    brings_item = any(separator in apply_edits(separator, own).replace(separator, "", 1) for own in by_gap.values())
    if (is_beside or brings_item) and not is_everywhere:
        return []
    return [TextDelta(tuple(own)) for own in by_gap.values()]


def other_separator(separator: str, items: list[str], text: str) -> str | None:
    """What joins the same items into `text`, if no trace of the old separator is left. Its words may touch theirs."""
    if len(items) < 2:
        return None
    size = (len(text) - sum(map(len, items))) // (len(items) - 1)
    other = text[len(items[0]) : len(items[0]) + size]
    return other if size > 0 and separator not in other and other.join(items) == text else None


def split_back(
    separator: str, items: list[str], delta: TextDelta, find: FindSeparators | None = None
) -> ListDelta | None:
    """Splits the edited part of the text anew. A separator that an old item holds does not split it."""
    find = find or literally(separator)
    segments = item_starts(separator, items)
    first = max(0, min(segments.holding(delta.edits[0].start), len(items) - 1))
    end = min(len(items), segments.holding(delta.edits[-1].end + max(0, len(separator) - 1)) + 1)
    olds = items[first:end]
    edits = [edit.shifted(-segments.starts[first]) for edit in delta.edits]
    text = apply_edits(separator.join(olds), edits)
    masked = [apply_edits(item, [Edit(a, b, "\0" * (b - a)) for a, b in find(item)]) for item in olds]
    cuts = [0, *[at for span in find(apply_edits(separator.join(masked), edits)) for at in span], len(text)]
    news = [text[start:stop] for start, stop in zip(cuts[::2], cuts[1::2], strict=True)]
    own = plain_list_diff(olds, news if text or len(olds) < max(2, len(items)) else [])
    if own and len(news) == len(olds) and not has_moves(own):
        own = _in_place(separator, olds, edits, news) or own
    return own and shifted(own, first)


def _in_place(separator: str, olds: list[str], edits: list[Edit], news: list[str]) -> ListDelta | None:
    """The very edits, if each lies in one item."""
    segments = item_starts(separator, olds)
    by_item: dict[int, list[Edit]] = {}
    for edit in edits:
        index = min(segments.holding(edit.start), len(olds) - 1)
        by_item.setdefault(index, []).append(edit.shifted(-segments.starts[index]))
    if any(own[-1].end > len(olds[i]) or apply_edits(olds[i], own) != news[i] for i, own in by_item.items()):
        return None
    return ListDelta({index: TextDelta(tuple(own)) for index, own in by_item.items()})


def _by_likeness(space: str, items: list[str], delta: TextDelta) -> ListDelta | None:
    """With no separator but `space`, items are told by how they all start and end, as `<li>…</li>` or `/…` do."""
    if not items:
        return None
    segments = item_starts(space, items)
    first = max(0, segments.holding(delta.edits[0].start) - 2)
    end = min(len(items), segments.holding(delta.edits[-1].end) + 2)
    olds = items[first:end]
    opening = _leading(_OPENING, olds)
    closing = _leading(_CLOSING_BACKWARD, [item[::-1] for item in olds])[::-1]
    if not opening and not closing:
        return None
    edits = [edit.shifted(-segments.starts[first]) for edit in delta.edits]
    gap = r"\s*" if space else ""
    seam = re.compile(f"(?:(?<={re.escape(closing)})|^){gap}(?={re.escape(opening)}|\\Z)")
    news = [part for part in seam.split(apply_edits(space.join(olds), edits)) if part]
    is_sound = [part for part in seam.split(space.join(olds)) if part] == olds
    if not is_sound or not all(part.startswith(opening) and part.endswith(closing) for part in news):
        return None
    own = plain_list_diff(olds, news)
    return shifted(own, first) if own and (len(news) != len(olds) or has_moves(own)) else None


def _leading(pattern: re.Pattern[str], texts: list[str]) -> str:
    """What the pattern matches of the start that all the texts share."""
    lowest = min(texts)
    found = pattern.match(lowest, 0, common_ends(lowest, max(texts))[0])
    return found[0] if found else ""
