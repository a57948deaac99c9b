"""Goes back through a function that was called for each item of a list. Items that come, go or move are data."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial, reduce

from leo.errors import Refusal
from leo.nodes import is_element, text_of
from leo.runtime.calls import RESULT, Frame
from leo.update.atoms import count_atoms
from leo.update.backward import Backward
from leo.update.change import UNCHANGED, Change
from leo.update.delta import FUNCTION, Delta, Fresh, Hunk, Kept, ListDelta, Piece
from leo.update.diff import diff
from leo.update.list_deltas import plain, with_wraps_inside
from leo.update.merge import merge_by_key
from leo.update.patch import patch
from leo.update.seeding import Seeder
from leo.update.splitting import filled_in, halves_of
from leo.values import Value, as_list

_OTHER_MODELS = 6
_SEARCHED_FOR_MODELS = 200


class Mapped:
    """`frames[i]` is the call of `function` with item `i` of each of `lists`, after `i` itself if `is_indexed`.

    Its changes owe to 0 for the function, and to 1 and up for the lists, as the arguments of `List.map` stand.
    """

    def __init__(
        self, function: Value, lists: Sequence[Value], frames: Sequence[Frame], *, is_indexed: bool = False
    ) -> None:
        self.function = function
        self.lists = [as_list(items) for items in lists]
        self.frames = frames
        self.is_indexed = is_indexed
        # Gives the items for a new output at an index, in place of seeding them from a neighbour.
        self.make_items: Callable[[int, Value], tuple[Value, ...]] | None = None

    def backward(self, back: Backward, outputs: Value, delta: ListDelta) -> list[Change]:
        delta, splits = self.without_splits(delta)
        delta = plain(as_list(outputs), with_wraps_inside(delta))
        changed = dict(delta.changed)
        indices = _NewIndices(delta.hunks)
        new_index = {index: indices.of_staying(index) for index in changed}
        for hunk in delta.hunks:
            for index, piece in enumerate(hunk.pieces, indices.of_hunk(hunk)):
                if isinstance(piece, Kept) and piece.delta:
                    changed[piece.path[0]], new_index[piece.path[0]] = piece.delta, index
        parts = [self.item_changes(back, index, new_index[index], inner) for index, inner in sorted(changed.items())]
        changes = back.join(parts)
        if not delta.hunks and splits is UNCHANGED:
            return changes
        structure = back.both(UNCHANGED.owing(dict(enumerate(self.structure(back, delta), 1))), splits)
        return [back.both(change, structure) for change in changes]

    def without_splits(self, delta: ListDelta) -> tuple[ListDelta, Change]:
        """Takes out the splits whose halves lack parts of the template, and gives what they do to the lists."""
        hunks = []
        owed: list[Mapping[Hashable, Delta]] = []
        for hunk in delta.hunks:
            if rows := self.rows_of_halves(hunk) if hunk.reshaped and not self.make_items else None:
                owed.append(dict(enumerate(map(partial(_split, hunk.start), self.row(hunk.start), *rows), 1)))
            else:
                hunks.append(hunk)
        if not owed:
            return delta, UNCHANGED
        return ListDelta(delta.changed, tuple(hunks)), Change((), reduce(merge_by_key, owed))

    def rows_of_halves(self, hunk: Hunk) -> list[tuple[Value, ...]] | None:
        halves, index = halves_of(hunk), hunk.start
        seeders = [Seeder(self.function, self.leading(index + at), half.value) for at, half in enumerate(halves)]
        if all(seeder.fits(self.row(index)) for seeder in seeders):
            return None
        for seeder, half in zip(seeders, halves, strict=True):
            seeder.wanted = filled_in(self.frames[index][RESULT], half)
        return [seeder.best([self.row(index)]) for seeder in seeders]

    def structure(self, back: Backward, delta: ListDelta) -> list[ListDelta | None]:
        """For each list, the items that come, go and move."""
        indices = _NewIndices(delta.hunks)
        moved = {piece.path[0] for hunk in delta.hunks for piece in hunk.pieces if isinstance(piece, Kept)}
        hunks: list[list[Hunk]] = [[] for _ in self.lists]
        for hunk in delta.hunks:
            for index in range(hunk.start, hunk.end):
                if index not in moved:
                    back.transfers.leave(self.frames[index][RESULT], self.lists, index)
            numbered = enumerate(hunk.pieces, indices.of_hunk(hunk))
            rows = [self.pieces(back, piece, hunk, index) for index, piece in numbered]
            for column, own in enumerate(hunks):
                own.append(Hunk(hunk.start, hunk.end, tuple([row[column] for row in rows])))
        return [ListDelta({}, tuple(own)) if own else None for own in hunks]

    def row(self, index: int) -> tuple[Value, ...]:
        return tuple([items[index] for items in self.lists])

    def leading(self, index: int) -> tuple[Value, ...]:
        return (float(index),) if self.is_indexed else ()

    def item_changes(self, back: Backward, index: int, new_index: int, delta: Delta) -> list[Change]:
        frame = self.frames[index]
        if self.is_indexed and new_index != index:
            # The edit may show the item as its new index draws it, with another number or stripe.
            wanted = patch(frame[RESULT], delta)
            if renumbered := Seeder(self.function, self.leading(new_index), wanted).frame(self.row(index)):
                if not (remaining := diff(renumbered[RESULT], wanted)):
                    return [UNCHANGED]
                if count_atoms(remaining) < count_atoms(delta):
                    frame, delta = renumbered, remaining
        first = int(self.is_indexed)
        changes = [change for change in back.call(self.function, frame, delta) if not (first and 0 in change.deltas)]
        if not changes:
            raise Refusal("This comes from the item's position in the list, which cannot be edited.")
        return [change.owing(dict(_owed(change, index, first))) for change in changes]

    def pieces(self, back: Backward, piece: Piece, hunk: Hunk, new_index: int) -> list[Piece]:
        if isinstance(piece, Kept):
            return [Kept(item, piece.path) for item in self.row(piece.path[0])]
        if self.make_items:
            return [Fresh(item) for item in self.make_items(new_index, piece.value)]
        seeder = Seeder(self.function, self.leading(new_index), piece.value)
        moved = back.transfers.arrive(piece.value, self.lists)
        if moved and (seed := seeder.grown(moved)) and not seed.misses:
            return [Fresh(item) for item in seed.items]
        models = map(self.row, self.models(hunk, piece.value)) if self.frames else [seeder.blank_items(len(self.lists))]
        return [Fresh(item) for item in seeder.best(models)]

    def models(self, hunk: Hunk, wanted: Value) -> Iterator[int]:
        """The item that it replaces or copies, its neighbours, and then items that the function draws in other ways."""
        size = len(self.frames)
        near = [*range(hunk.start, hunk.end)[:1], *[i for i in (hunk.start - 1, hunk.end) if 0 <= i < size]]
        text = text_of(wanted)
        yield from sorted(
            near,
            key=lambda i: not (self.frames[i][RESULT] == wanted or (text and text_of(self.frames[i][RESULT]) == text)),
        )
        seen = {_shape(self.frames[index][RESULT]) for index in near}
        around = range(max(0, hunk.start - _SEARCHED_FOR_MODELS), min(size, hunk.start + _SEARCHED_FOR_MODELS))
        for index in sorted(around, key=lambda index: abs(index - hunk.start)) if is_element(wanted) else ():
            if (shape := _shape(self.frames[index][RESULT])) not in seen and len(seen) < _OTHER_MODELS:
                seen.add(shape)
                yield index


def _split(index: int, old: Value, first: Value, *others: Value) -> Delta:
    changed = {index: delta} if (delta := diff(old, first)) else {}
    return ListDelta(changed, (Hunk(index + 1, index + 1, tuple(map(Fresh, others))),))


def _owed(change: Change, index: int, first: int) -> Iterator[tuple[Hashable, Delta]]:
    for key, delta in change.deltas.items():
        yield (
            (0, delta) if key == FUNCTION or not isinstance(key, int) else (key - first + 1, ListDelta({index: delta}))
        )


def _shape(node: Value) -> Hashable:
    """What tells apart the branches of a template: tags and classes."""
    if not is_element(node):
        return None
    classes = [str(pair[1]) for pair in node[1] if pair[0] == "class"]
    return (node[0], len(node[1]), *classes, *dict.fromkeys([_shape(child) for child in node[2]]))


class _NewIndices:
    def __init__(self, hunks: Sequence[Hunk]) -> None:
        self.hunks = hunks
        self.growth = [0]
        for hunk in hunks:
            self.growth.append(self.growth[-1] + len(hunk.pieces) - (hunk.end - hunk.start))

    def of_staying(self, index: int) -> int:
        return index + self.growth[bisect_right(self.hunks, index, key=lambda hunk: hunk.start)]

    def of_hunk(self, hunk: Hunk) -> int:
        return hunk.start + self.growth[bisect_left(self.hunks, hunk.start, key=lambda other: other.start)]
