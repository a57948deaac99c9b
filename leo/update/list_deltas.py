"""Carries the delta of a list over to another list that its items came from."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from leo.update.delta import Delta, Fresh, Hunk, Kept, ListDelta, Piece, Reshaped
from leo.update.diff import plain_list_diff
from leo.update.merge import merge_all
from leo.update.patch import items_of
from leo.update.paths import shifted, with_paths
from leo.values import Value

EMPTY = ListDelta({})


def combined(deltas: Sequence[ListDelta]) -> ListDelta:
    """Deltas to different items of one list, as one."""
    merged = merge_all(deltas)
    return merged if isinstance(merged, ListDelta) else EMPTY


def plain(old: list[Value], delta: ListDelta) -> ListDelta:
    """The same change, with each reshaped hunk told as changed, inserted, deleted and moved items."""
    if not any(hunk.reshaped for hunk in delta.hunks):
        return delta
    told = [
        shifted(plain_list_diff(old[hunk.start : hunk.end], items_of(hunk)) or EMPTY, hunk.start)
        for hunk in delta.hunks
        if hunk.reshaped
    ]
    return combined([ListDelta(delta.changed, tuple([hunk for hunk in delta.hunks if not hunk.reshaped])), *told])


def with_wraps_inside(delta: ListDelta, is_node: Callable[[int], bool] = lambda _: True) -> ListDelta:
    """One item that is wrapped or unwrapped is a matter for what makes that item, and not for the list."""
    changed, hunks = dict(delta.changed), []
    for hunk in delta.hunks:
        nodes = items_of(hunk) if hunk.reshaped and hunk.end - hunk.start == 1 and is_node(hunk.start) else []
        if len(nodes) == 1 and not all(isinstance(piece, Fresh) for piece in hunk.pieces):
            changed[hunk.start] = Reshaped(nodes[0], with_paths(hunk.pieces, lambda _: 0))
        else:
            hunks.append(hunk)
    return ListDelta(changed, tuple(hunks))


def has_moves(delta: ListDelta) -> bool:
    return any(isinstance(piece, Kept) for hunk in delta.hunks for piece in hunk.pieces)


def new_order(size: int, delta: ListDelta) -> Iterator[int | Fresh | Kept]:
    """The new list of a plain delta: the old index of each item that stays, and the pieces between them."""
    position = 0
    for hunk in delta.hunks:
        yield from range(position, hunk.start)
        yield from [piece for piece in hunk.pieces if isinstance(piece, Fresh | Kept)]
        position = hunk.end
    yield from range(position, size)


def through_selection(delta: ListDelta, sources: Sequence[int], size: int) -> ListDelta:
    """For a plain delta of a list whose item `i` is item `sources[i]` of a list of `size` items.

    A new item lands where the one that it replaces was, or after its left neighbour, before its right one, or last.
    """
    parts = [ListDelta({sources[index]: inner}) for index, inner in delta.changed.items()]
    for hunk in delta.hunks:
        parts += [ListDelta({}, (Hunk(sources[i], sources[i] + 1),)) for i in range(hunk.start, hunk.end)]
        if hunk.pieces:
            at = sources[hunk.start - 1] + 1 if hunk.start else sources[0] if sources else size
            at = sources[hunk.start] if hunk.end > hunk.start else at
            parts.append(ListDelta({}, (Hunk(at, at, with_paths(hunk.pieces, sources.__getitem__)),)))
    return combined(parts)


def reversed_delta(delta: ListDelta, size: int) -> ListDelta:
    """For a plain delta."""
    hunks = [
        Hunk(size - hunk.end, size - hunk.start, with_paths(hunk.pieces[::-1], lambda index: size - 1 - index))
        for hunk in reversed(delta.hunks)
    ]
    return ListDelta({size - 1 - index: inner for index, inner in delta.changed.items()}, tuple(hunks))


def local_pieces(pieces: Iterable[Piece], start: int, end: int) -> tuple[Piece, ...]:
    """Plain pieces as the items from `start` to `end` see them: what moves in from elsewhere is new to them."""
    return tuple(
        [
            Kept(piece.value, (piece.path[0] - start,), piece.delta)
            if isinstance(piece, Kept) and start <= piece.path[0] < end
            else Fresh(piece.value)
            for piece in pieces
        ]
    )


def nested(path: Sequence[int], delta: Delta) -> Delta:
    """The delta of a list whose part at `path` changes by `delta`."""
    for index in reversed(path):
        delta = ListDelta({index: delta})
    return delta
