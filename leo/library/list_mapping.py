"""Lists: the functions that call a function for each item."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, compress, count, islice, repeat
from operator import attrgetter, eq

from leo.errors import Refusal
from leo.library.arguments import held_by, item_edits
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import ARGS, RESULT, Frame, apply
from leo.runtime.each import Calls, call_each
from leo.update.delta import FieldsDelta, Fresh, Hunk, Kept, ListDelta, Piece
from leo.update.diff import diff
from leo.update.list_deltas import through_selection
from leo.update.mapping import Mapped
from leo.update.seeding import Seeder
from leo.update.step import Step
from leo.values import NOTHING, Bool, Con, Value, as_list, boolean, just


@primitive("List.map", recorded=True)
def map_(old: Frame | None, function: Value, items: Value) -> tuple[Value, Calls]:
    """`map f xs`. Backward: items that come, go or move do so in `xs`. A new one starts as a copy of its neighbour."""
    calls = call_each(function, as_list(items), old)
    return calls.results, calls


@primitive("List.indexedMap", recorded=True)
def indexed_map(old: Frame | None, function: Value, items: Value) -> tuple[Value, Calls]:
    """`indexedMap f xs` calls `f index item`. Backward: as `map`."""
    calls = call_each(function, as_list(items), old, is_indexed=True)
    return calls.results, calls


@backward_of(map_, indexed_map)
def _map_back(step: Step, function: Value, items: Value) -> Changes:
    mapped = Mapped(function, [items], step.record.frames, is_indexed=step.primitive is indexed_map)
    return mapped.backward(step.back, step.result, step.list_delta)


@primitive("List.simpleMap", recorded=True)
def simple_map(old: Frame | None, function: Value, items: Value) -> tuple[Value, Calls]:
    """`simpleMap f xs`. Backward: edits the items where they stand, and refuses insertions and deletions."""
    calls = call_each(function, as_list(items), old)
    return calls.results, calls


@backward_of(simple_map)
def _simple_map_back(step: Step, function: Value, items: Value) -> Changes:
    delta = item_edits(step)
    if len(step.new) != len(items):
        raise Refusal("Items cannot be added to or taken from a list that `simpleMap` makes.")
    if delta.hunks:
        pairs = enumerate(zip(step.result, step.new, strict=True))
        delta = ListDelta({index: inner for index, pair in pairs if (inner := diff(*pair))})
    return Mapped(function, [items], step.record.frames).backward(step.back, step.result, delta)


def _calls_after_first(old: Frame | None, function: Value, items: Value) -> tuple[Value, Calls]:
    calls = call_each(function, as_list(items), old and [*old[:ARGS], old[ARGS][1:], *old[ARGS + 1 :]])
    return calls.results, calls


@primitive("List.mapWithDefault", recorded=True)
def map_with_default(old: Frame | None, seed: Value, function: Value, items: Value) -> tuple[Value, Calls]:
    """`mapWithDefault seed f xs`. Backward: as `map`, but a new item starts from `seed`."""
    return _calls_after_first(old, function, items)


@primitive("List.mapWithReverse", recorded=True)
def map_with_reverse(old: Frame | None, back: Value, function: Value, items: Value) -> tuple[Value, Calls]:
    """`mapWithReverse back f xs`. Backward: as `map`, but a new item is `back` of what was inserted."""
    return _calls_after_first(old, function, items)


@backward_of(map_with_default, map_with_reverse)
def _map_with_back(step: Step, source: Value, function: Value, items: Value) -> Changes:
    mapped = Mapped(function, [items], step.record.frames)
    if step.primitive is map_with_default:
        mapped.make_items = lambda _, wanted: Seeder(function, (), wanted).best([(source,)])
    else:
        mapped.make_items = lambda _, wanted: (apply(source, wanted),)
    changes = mapped.backward(step.back, step.result, step.list_delta)
    return [change.owing({1: change.deltas.get(0), 2: change.deltas.get(1)}) for change in changes]


class PartlyShown(Mapped):
    """Items whose result is `hidden` are not on the page, so they cannot be the models for a new one as they are."""

    def __init__(self, function: Value, calls: Calls, hidden: Value) -> None:
        super().__init__(function, [calls.items], calls.frames)
        self.hidden = hidden
        self.is_blank = all(map(eq, calls.results, repeat(hidden)))
        if self.is_blank:
            self.make_items = lambda _, wanted: Seeder(function, (), wanted).best([self.stand_in[ARGS]])

    def models(self, hunk: Hunk, wanted: Value) -> Iterator[int]:
        near = list(super().models(hunk, wanted))
        yield from [index for index in near if self.frames[index][RESULT] != self.hidden] or near

    @cached_property
    def stand_in(self) -> Frame:
        """With nothing on the page, the call for an item that would show: the last or a blank one, changed a little."""
        trial = Seeder(self.function, (), None)
        (item,) = self.row(-1) if self.frames else trial.blank_items(1)
        for variant in _variants(item):
            if (frame := trial.frame((variant,))) and frame[RESULT] != self.hidden:
                return frame
        raise Refusal("No item of this list shows, so there is none to model the new one on. Add it in the code.")


def _variants(item: Value) -> Iterator[Value]:
    """The item, and then the item with one boolean flipped or one empty text filled."""
    yield item
    if type(item) is Bool or item == "":
        yield "?" if item == "" else boolean(not item)
    elif type(item) is dict:
        yield from [{**item, name: new} for name in item for new in islice(_variants(item[name]), 1, None)]
    elif type(item) is tuple:
        for index, part in enumerate(item):
            yield from [(*item[:index], new, *item[index + 1 :]) for new in islice(_variants(part), 1, None)]


@primitive("List.filterMap", recorded=True)
def filter_map(old: Frame | None, function: Value, items: Value) -> tuple[Value, Calls]:
    """`filterMap f xs`: what the `Just`s hold. Backward: as `map`; the items that gave `Nothing` stay."""
    calls = call_each(function, as_list(items), old)
    results = calls.results
    if not set(map(type, results)) <= {Con} or not set(map(attrgetter("name"), results)) <= {"Just", "Nothing"}:
        for result in results:
            held_by(result)
    return list(chain.from_iterable(map(attrgetter("args"), results))), calls


@backward_of(filter_map)
def _filter_map_back(step: Step, function: Value, items: Value) -> Changes:
    def in_just(piece: Piece) -> Piece:
        if isinstance(piece, Kept):
            return Kept(just(piece.value), piece.path, piece.delta and FieldsDelta({0: piece.delta}))
        return Fresh(just(piece.value))

    results = step.record.results
    delta = item_edits(step)
    delta = ListDelta(
        {index: FieldsDelta({0: inner}) for index, inner in delta.changed.items()},
        tuple([hunk._replace(pieces=tuple(map(in_just, hunk.pieces))) for hunk in delta.hunks]),
    )
    sources = list(compress(count(), map(attrgetter("args"), results)))
    mapped = PartlyShown(function, step.record, NOTHING)
    return mapped.backward(step.back, results, through_selection(delta, sources, len(results)))
