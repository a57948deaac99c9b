"""Lists: the functions that make, cut, turn and pair lists without looking at the items."""

import math
from itertools import islice

from leo import limits
from leo.errors import Fault, Refusal
from leo.library.arguments import as_count, as_pair, as_sized, item_edits
from leo.library.primitive import Changes, backward_of, primitive
from leo.nodes import is_text
from leo.runtime.calls import ARGS, RESULT, Frame
from leo.runtime.each import identical_ends
from leo.update.change import UNCHANGED, to, to_value
from leo.update.delta import Delta, FieldsDelta, Fresh, Hunk, Kept, ListDelta, Piece, Replace
from leo.update.diff import diff, plain_list_diff
from leo.update.list_deltas import reversed_delta
from leo.update.merge import merge_all
from leo.update.patch import patch
from leo.update.paths import shifted
from leo.update.step import Step
from leo.values import Cons, Tail, Value, as_list, as_number


@primitive("List.range")
def range_(low: Value, high: Value) -> Value:
    """`range low high`, with both ends. Backward: items that come or go at an end move that bound."""
    if not as_number(low) <= as_number(high):
        return []
    limits.LIST_LENGTH.check(high - low + 1, "This list")
    if math.isinf(low):
        raise Fault("A range cannot start at infinity.")
    return list(map(low.__add__, range(int(high - low) + 1)))


@backward_of(range_)
def _range_back(step: Step, low: float, high: float) -> Changes:
    delta, new = item_edits(step), step.new
    if new and all(type(item) is float and item == new[0] + index for index, item in enumerate(new)):
        yield step.back.both(to_value(0, low, new[0]), to_value(1, high, new[-1]))
    elif delta.changed or any(isinstance(piece, Kept) for hunk in delta.hunks for piece in hunk.pieces):
        raise Refusal("These numbers count up by one, so only the ends of their range can change.")
    elif len(new) > len(step.result) or delta.hunks[0].end == len(step.result):
        yield to_value(1, high, low + len(new) - 1)
    else:
        raise Refusal("These numbers count up by one, so none can go from the middle of their range.")


@primitive("List.repeat")
def repeat(count: Value, item: Value) -> Value:
    """`repeat n x`. Backward: an edit of any copy goes to `x`, and copies that come or go change `n`."""
    limits.LIST_LENGTH.check(as_number(count), "This list")
    return [item] * as_count(count)


@backward_of(repeat)
def _repeat_back(step: Step, count: float, item: Value) -> Changes:
    delta = item_edits(step)
    news = [piece.value for hunk in delta.hunks for piece in hunk.pieces]
    edits: list[Delta | None] = [*[diff(item, new) for new in news], *delta.changed.values()]
    resized = Replace(float(len(step.new))) if len(step.new) != len(step.result) else None
    yield UNCHANGED.owing({0: resized, 1: merge_all(edits)})


@primitive("List.reverse")
def reverse(items: Value) -> Value:
    """`reverse xs`. Backward: the same edits, mirrored."""
    return as_list(items)[::-1]


@backward_of(reverse)
def _reverse_back(step: Step, items: Value) -> Changes:
    yield to(0, reversed_delta(item_edits(step), len(items)))


@primitive("List.take")
def take(count: Value, items: Value) -> Value:
    """`take n xs`. Backward: edits `xs`. Where a new item would fall past the cut, it offers a larger `n` too."""
    size = as_count(count, len(as_sized(items)))
    if type(items) is Tail:
        return items.items[items.start : items.start + size]
    return list(islice(items, size))


@backward_of(take)
def _take_back(step: Step, count: float, items: Value) -> Changes:
    delta = step.list_delta
    if delta.hunks and len(step.new) > count:
        last = delta.hunks[-1]
        if last.pieces and len(step.new) - (len(step.result) - last.end) > count:
            yield UNCHANGED.owing({0: Replace(float(len(step.new))), 1: delta})
    yield to(1, delta)


@primitive("List.drop")
def drop(count: Value, items: Value) -> Value:
    """`drop n xs`. Backward: edits the rest of `xs`."""
    size = as_count(count, len(as_sized(items)))
    while size and type(items) is Cons:
        size, items = size - 1, items.tail
    if not size or size == len(items):
        return [] if size else items
    return Tail(items.items, items.start + size) if type(items) is Tail else Tail(items, size)


@backward_of(drop)
def _drop_back(step: Step, count: float, items: Value) -> Changes:
    yield to(1, shifted(step.list_delta, len(items) - len(step.result)))


@primitive("List.intersperse")
def intersperse(separator: Value, items: Value) -> Value:
    """`intersperse separator xs`. Backward: an item comes, goes and moves with its separator, or without one."""
    spaced = [separator] * (2 * len(as_list(items)) - 1)
    spaced[::2] = as_list(items)
    return spaced


@backward_of(intersperse)
def _intersperse_back(step: Step, separator: Value, items: Value) -> Changes:
    delta = item_edits(step)
    if not delta.hunks:
        own = {index // 2: inner for index, inner in delta.changed.items() if index % 2 == 0}
        between = merge_all([inner for index, inner in delta.changed.items() if index % 2])
        yield UNCHANGED.owing({0: between, 1: ListDelta(own) if own else None})
        return
    # On a page a string is a text node, and one that is deleted is left empty.
    new, between = step.new, _as_shown(separator)
    if len(new) % 2 and all(_as_shown(item) == between for item in new[1::2]):
        own_items = new[::2]
    else:
        own_items = [item for item in new if _as_shown(item) not in (between, "")]
    if not (changed := plain_list_diff(as_list(items), own_items)):
        raise Refusal("The same separator stands between all of these items, so one alone cannot come or go.")
    yield to(1, changed)


def _as_shown(item: Value) -> Value:
    return item[1] if is_text(item) else item


@primitive("List.zip", recorded=True)
def zip_(old: Frame | None, lefts: Value, rights: Value) -> tuple[Value, None]:
    """`zip xs ys`: pairs, as many as the shorter has. Backward: a pair comes, goes or moves in both lists."""
    size = min(len(as_list(lefts)), len(as_list(rights)))
    columns = [as_list(lefts)[:size], as_list(rights)[:size]]
    if not old:
        return list(zip(*columns, strict=True)), None
    # Untouched pairs stay the same objects, so that a map over them can skip them.
    pairs = old[RESULT]
    ends = [identical_ends(as_list(was)[: len(pairs)], now) for was, now in zip(old[ARGS], columns, strict=True)]
    head = min(own for own, _ in ends)
    tail = min(size - head if own == size == len(pairs) else rest for own, rest in ends)
    middle = zip(*[column[head : size - tail] for column in columns], strict=True)
    return [*pairs[:head], *middle, *pairs[len(pairs) - tail :]], None


@backward_of(zip_)
def _zip_back(step: Step, lefts: Value, rights: Value) -> Changes:
    yield UNCHANGED.owing({side: _column(step.result, item_edits(step), side) for side in (0, 1)})


def _column(pairs: list[Value], delta: ListDelta, side: int) -> ListDelta | None:
    def part(index: int, inner: Delta | None) -> Delta | None:
        if isinstance(inner, FieldsDelta):
            return inner.fields.get(side)
        return diff(pairs[index][side], as_pair(patch(pairs[index], inner))[side])

    def piece_of(piece: Piece) -> Piece:
        item = as_pair(piece.value)[side]
        return Kept(item, piece.path, part(piece.path[0], piece.delta)) if isinstance(piece, Kept) else Fresh(item)

    changed = {index: own for index, inner in delta.changed.items() if (own := part(index, inner))}
    hunks = tuple([Hunk(hunk.start, hunk.end, tuple(map(piece_of, hunk.pieces))) for hunk in delta.hunks])
    return ListDelta(changed, hunks) if changed or hunks else None


@primitive("List.unzip")
def unzip(pairs: Value) -> Value:
    """`unzip pairs`: a pair of lists. Backward: edits the pairs; items come and go in both lists at once."""
    checked = list(map(as_pair, as_list(pairs)))
    return [left for left, _ in checked], [right for _, right in checked]


@backward_of(unzip)
def _unzip_back(step: Step, pairs: Value) -> Changes:
    lefts, rights = map(as_list, as_pair(step.new))
    if len(lefts) != len(rights):
        raise Refusal("These two lists come from one list of pairs, so they have to stay equally long.")
    shape = tuple if not pairs or type(pairs[0]) is tuple else list
    yield to_value(0, pairs, [shape(pair) for pair in zip(lefts, rights, strict=True)])
