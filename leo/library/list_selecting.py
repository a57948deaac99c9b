"""Lists: the functions that pick or order items. Backward, what they hid stays where it is."""

from bisect import insort
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cmp_to_key, partial
from itertools import chain, compress, count, repeat
from operator import is_

from leo.errors import Fault, Refusal
from leo.library.arguments import item_edits
from leo.library.lists import maybe_item_delta, sort_keys
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import ARGS, FIRST_SLOT, RESULT, Frame, apply, call
from leo.runtime.each import Calls, call_each, has_same_function, identical_ends
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.syntax.printer import brief
from leo.update.backward import Backward, Visit
from leo.update.change import to
from leo.update.delta import FieldsDelta, Fresh, Hunk, Kept, ListDelta, Piece, Replace
from leo.update.list_deltas import through_selection
from leo.update.mapping import Mapped
from leo.update.patch import patch
from leo.update.seeding import Seeder
from leo.update.step import Step
from leo.values import FALSE, NOTHING, TRUE, Bool, Con, Value, as_bool, as_list, boolean, just

_SIGNS = {"LT": -1.0, "EQ": 0.0, "GT": 1.0}


@primitive("List.filter", recorded=True)
def filter_(old: Frame | None, test: Value, items: Value) -> tuple[Value, Calls]:
    """`filter test xs`. Backward: hidden items stay. A new item goes after its neighbour, made to pass the test."""
    calls = call_each(test, as_list(items), old)
    if not set(map(type, calls.results)) <= {Bool}:
        for result in calls.results:
            as_bool(result)
    return list(compress(calls.items, map(is_, calls.results, repeat(TRUE)))), calls


@backward_of(filter_)
def _filter_back(step: Step, test: Value, items: Value) -> Changes:
    def admitted(piece: Piece) -> Piece:
        return Fresh(_passing(test, _completed(piece.value, items))) if isinstance(piece, Fresh) else piece

    delta = item_edits(step)
    hunks = tuple([hunk._replace(pieces=tuple(map(admitted, hunk.pieces))) for hunk in delta.hunks])
    sources = list(compress(count(), map(is_, step.record.results, repeat(TRUE))))
    yield to(1, through_selection(ListDelta(delta.changed, hunks), sources, len(items)))


def _completed(item: Value, items: Value) -> Value:
    """With no item on the page, a new record has only the fields that it shows. The data's last has the others."""
    model = items[len(items) - 1] if items else None
    return {**model, **item} if type(item) is type(model) is dict and item.keys() < model.keys() else item


def _passing(test: Value, item: Value) -> Value:
    """The item, with the field that the test looks at set so that it passes, if there is such a field."""
    trial = Seeder(test, (), TRUE)
    frame = trial.frame((item,))
    if not frame or frame[RESULT] is not FALSE or type(item) not in (dict, tuple, list):
        return item
    passes = (new for new in _mended(test, frame, item) if (tried := trial.frame((new,))) and tried[RESULT] is TRUE)
    return next(passes, item)


def _mended(test: Value, frame: Frame, item: Value) -> Iterator[Value]:
    trail: list[Visit] = []
    with suppress(Refusal):
        changes = Backward(is_seeding=True, trail=trail).call(test, frame, Replace(TRUE))
        yield from [patch(item, change.deltas[0]) for change in changes if 0 in change.deltas]
    for visit in trail:
        if isinstance(visit.node, tree.Binary) and visit.node.operator == "==":
            left, right = value_of(visit.node.left, visit.frame), value_of(visit.node.right, visit.frame)
            for key, field in item.items() if type(item) is dict else enumerate(item):
                if field is left or field is right:
                    new = Replace(right if field is left else left)
                    yield patch(item, ListDelta({key: new}) if type(item) is list else FieldsDelta({key: new}))


def _first_giving(wanted: Bool, old: Frame | None, test: Value, items: Value) -> int:
    """The index of the first item for which the test gives `wanted`, or the length. That is the record, too."""
    news = as_list(items)
    unknown: Iterable[int] = range(len(news))
    if old and has_same_function(old, test):
        olds, found = as_list(old[ARGS][1]), old[FIRST_SLOT]
        head, tail = identical_ends(olds, news)
        resume = max(found, len(olds) - tail) + len(news) - len(olds)
        unknown = chain(range(min(head, found), len(news) - tail), range(resume, len(news)))
    return next((index for index in unknown if as_bool(apply(test, news[index])) == bool(wanted)), len(news))


@primitive("List.find", recorded=True)
def find(old: Frame | None, test: Value, items: Value) -> tuple[Value, int]:
    """`find test xs`: a `Maybe` of the first that passes. Backward: as `head`."""
    index = _first_giving(TRUE, old, test, items)
    return just(items[index]) if index < len(items) else NOTHING, index


@backward_of(find)
def _find_back(step: Step, test: Value, items: Value) -> Changes:
    yield to(1, maybe_item_delta(step, items, step.record))


@primitive("List.indexWhere", recorded=True)
def index_where(old: Frame | None, test: Value, items: Value) -> tuple[Value, int]:
    """`indexWhere test xs`: the index of the first that passes, or -1."""
    index = _first_giving(TRUE, old, test, items)
    return float(index) if index < len(items) else -1.0, index


@primitive("List.any", recorded=True)
def any_(old: Frame | None, test: Value, items: Value) -> tuple[Value, int]:
    """`any test xs`. Backward: `False` makes every item fail the test, and `True` offers each item."""
    index = _first_giving(TRUE, old, test, items)
    return boolean(index < len(items)), index


@primitive("List.all", recorded=True)
def all_(old: Frame | None, test: Value, items: Value) -> tuple[Value, int]:
    """`all test xs`. Backward: `True` makes every item pass the test, and `False` offers each item."""
    index = _first_giving(FALSE, old, test, items)
    return boolean(index == len(items)), index


@backward_of(any_, all_)
def _quantifier_back(step: Step, test: Value, items: Value) -> Changes:
    new = boolean(as_bool(step.new))
    mapped = Mapped(test, [items], [call(test, (item,)) for item in items])
    others = [index for index, frame in enumerate(mapped.frames) if frame[RESULT] is not new]
    ways = [partial(mapped.item_changes, step.back, index, index, Replace(new)) for index in others]
    return step.back.join([way() for way in ways]) if step.record < len(items) else step.back.either(ways)


def _order(keys: Sequence[Value]) -> list[int]:
    return sorted(range(len(keys)), key=sort_keys(keys).__getitem__)


def _in_order(items: Value, order: list[int]) -> list[Value]:
    return list(map(as_list(items).__getitem__, order))


@primitive("List.sort")
def sort(items: Value) -> Value:
    """`sort xs`. Backward: edits items where they stand; a new one goes after its neighbour. Refuses reordering."""
    return _in_order(items, _order(as_list(items)))


@backward_of(sort)
def _sort_back(step: Step, items: Value) -> Changes:
    yield to(0, _unsorted(step, items, _order(as_list(items))))


@primitive("List.sortBy", recorded=True)
def sort_by(old: Frame | None, key: Value, items: Value) -> tuple[Value, Calls]:
    """`sortBy key xs`. Backward: as `sort`."""
    calls = call_each(key, as_list(items), old)
    return _in_order(items, _order(calls.results)), calls


@primitive("List.sortWith", recorded=True)
def sort_with(old: Frame | None, compare: Value, items: Value) -> tuple[Value, list[int]]:
    """`sortWith compare xs`, where `compare a b` gives `LT`, `EQ` or `GT`. Backward: as `sort`."""
    news = as_list(items)

    def sign(left: int, right: int) -> float:
        if left > right:
            return -sign(right, left)
        return _sign_of(apply(compare, news[left], news[right])) or left - right

    key = cmp_to_key(sign)  # type: ignore[arg-type]
    order, unplaced = _still_ordered(old, news) if old and has_same_function(old, compare) else ([], range(len(news)))
    if len(unplaced) > len(order):
        order = sorted([*order, *unplaced], key=key)
    else:
        for index in unplaced:
            insort(order, index, key=key)
    return _in_order(news, order), order


def _still_ordered(old: Frame, news: list[Value]) -> tuple[list[int], range]:
    """The new indices of the untouched items, in their order, and those of the others."""
    olds = as_list(old[ARGS][1])
    head, tail = identical_ends(olds, news)
    new_index = [*range(head), *repeat(-1, len(olds) - head - tail), *range(len(news) - tail, len(news))]
    return list(filter((-1).__ne__, map(new_index.__getitem__, old[FIRST_SLOT]))), range(head, len(news) - tail)


def _sign_of(order: Value) -> float:
    if type(order) is float:
        return order
    if type(order) is Con and order.name in _SIGNS:
        return _SIGNS[order.name]
    raise Fault(f"Expected `LT`, `EQ` or `GT`, but got {brief(order)}.")


@backward_of(sort_by, sort_with)
def _sort_by_back(step: Step, function: Value, items: Value) -> Changes:
    yield to(1, _unsorted(step, items, _order(step.record.results) if step.primitive is sort_by else step.record))


def _unsorted(step: Step, items: Value, order: list[int]) -> ListDelta:
    """An item that was edited may have moved to its new place in the order. No other may move."""
    delta = item_edits(step)
    moved = {piece.path[0]: piece.delta for hunk in delta.hunks for piece in hunk.pieces if isinstance(piece, Kept)}
    edited = {index: inner for index, inner in moved.items() if inner}
    if len(edited) < len(moved):
        raise Refusal("This list is sorted, so its items cannot be reordered.")
    hunks = []
    for hunk in delta.hunks:
        fresh = [Fresh(_completed(piece.value, items)) for piece in hunk.pieces if isinstance(piece, Fresh)]
        hunks.append(Hunk(hunk.start, hunk.start, tuple(fresh)))
        hunks += [Hunk(index, index + 1) for index in range(hunk.start, hunk.end) if index not in moved]
    return through_selection(ListDelta({**delta.changed, **edited}, tuple(hunks)), order, len(items))
