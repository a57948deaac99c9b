"""Reads an edit of lists that were joined end to end as an edit of the list of them: whole groups come, go and move."""

from collections.abc import Hashable, Sequence
from itertools import chain, compress, count, pairwise

from leo.nodes import is_element, is_leaf
from leo.update.delta import Delta, Hunk, ListDelta
from leo.update.diff import plain_list_diff
from leo.update.list_deltas import combined, has_moves, through_selection
from leo.update.patch import items_of, patch
from leo.update.paths import shifted
from leo.update.segments import Segments
from leo.values import Con, Value, as_list, key_of

_NEIGHBOURS = 3
_MOST_ALIKE = 16


def regrouped(groups: Sequence[Value], delta: ListDelta, model: Sequence[Value] = ()) -> ListDelta | None:
    """None if no whole group came, went or moved. Empty groups are not on the page, so they stay.

    `model` is what a group looks like, for when all are empty.
    """
    if not delta.hunks:
        return None
    sources = list(compress(count(), groups))
    shown = list(filter(None, groups))
    segments = Segments(map(len, shown))
    first = max(0, min(segments.holding(delta.hunks[0].start), len(shown) - 1))
    first -= first > 0 and segments.starts[first] == delta.hunks[0].start
    end = min(len(shown), segments.holding(delta.hunks[-1].end) + 1)
    if _is_reordering_of_one(segments, delta):
        return None
    low, high = segments.starts[first], segments.starts[end]
    olds = [as_list(group) for group in shown[first:end]]
    models = [as_list(group) for group in shown[max(0, first - _NEIGHBOURS) : end + _NEIGHBOURS]]
    models += [list(model)] if model else []
    sorts = {_sort(item) for group in models for item in group}
    if any(_sort(item) not in sorts for hunk in delta.hunks if hunk.reshaped for item in items_of(hunk)):
        return None
    inside = ListDelta({index: inner for index, inner in delta.changed.items() if low <= index < high}, delta.hunks)
    news = _grouped_like(models, patch(list(chain.from_iterable(olds)), shifted(inside, -low)))
    own = plain_list_diff(olds, news)
    if not own or not own.hunks:
        return None
    outside = [_in_group(segments, index, inner) for index, inner in delta.changed.items() if not low <= index < high]
    return through_selection(
        combined([shifted(_exactly(own, segments, first, delta), first), *outside]), sources, len(groups)
    )


def _is_reordering_of_one(segments: Segments, delta: ListDelta) -> bool:
    pieces = [piece for hunk in delta.hunks for piece in hunk.pieces]
    only_moves = len(pieces) == sum(hunk.end - hunk.start for hunk in delta.hunks) and has_moves(delta)
    return only_moves and segments.holding(delta.hunks[0].start) == segments.holding(delta.hunks[-1].end - 1)


def _exactly(own: ListDelta, segments: Segments, first: int, delta: ListDelta) -> ListDelta:
    """Of several equal groups, the one that goes is the one that was deleted."""
    start, end, pieces, _ = delta.hunks[0]
    if len(delta.hunks) > 1 or pieces or own.changed:
        return own
    low, high = segments.holding(start), segments.holding(end)
    if (segments.starts[low], segments.starts[high]) != (start, end):
        return own
    return ListDelta({}, (Hunk(low - first, high - first),))


def _in_group(segments: Segments, index: int, delta: Delta) -> ListDelta:
    group = segments.holding(index)
    return ListDelta({group: ListDelta({index - segments.starts[group]: delta})})


def _sort(item: Value) -> object:
    if is_element(item):
        return (item[0], *[str(pair[1]) for pair in item[1] if pair[0] == "class"])
    return item[0] if is_leaf(item) else item.name if type(item) is Con else type(item)


def _grouped_like(models: list[list[Value]], items: list[Value]) -> list[list[Value]]:
    """Cuts before each item of a sort that only opens groups, or by the one size of all, or around known groups."""
    if not models or not items:
        return [items] if items else []
    openers = {_sort(group[0]) for group in models}
    sizes = set(map(len, models))
    if openers.isdisjoint([_sort(item) for group in models for item in group[1:]]):
        cuts = [index for index, item in enumerate(items) if _sort(item) in openers]
    elif len(sizes) == 1 and len(items) % len(models[0]) == 0:
        cuts = list(range(0, len(items), len(models[0])))
    else:
        cuts = _around_known(models, items)
    return [items[start:end] for start, end in pairwise(sorted({0, *cuts, len(items)}))]


def _around_known(models: list[list[Value]], items: list[Value]) -> list[int]:
    by_opener: dict[Hashable, list[list[Value]]] = {}
    for group in sorted(models, key=len, reverse=True):
        by_opener.setdefault(key_of(group[0]), []).append(group)
    cuts, at = [], 0
    while at < len(items):
        known = by_opener.get(key_of(items[at]), [])[:_MOST_ALIKE]
        size = next((len(group) for group in known if items[at : at + len(group)] == group), 0)
        cuts += [at, at + size] if size else []
        at += size or 1
    return cuts
