"""Lists: the functions that read one thing from a list."""

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from functools import reduce

from leo import limits
from leo.errors import Fault
from leo.library.arguments import as_numbers, as_sized, held_by, inside_just
from leo.library.numbers import solved
from leo.library.primitive import Changes, backward_of, primitive
from leo.update.change import Change, to, to_value
from leo.update.delta import FieldsDelta, Fresh, Hunk, ListDelta
from leo.update.list_deltas import combined
from leo.update.paths import shifted
from leo.update.step import Step
from leo.values import (
    NOTHING,
    Value,
    are_equal,
    as_bool,
    as_list,
    as_number,
    boolean,
    just,
    number_text,
    order_of,
    position_of,
    uncons,
)


def insertion(index: int, *items: Value) -> ListDelta:
    return ListDelta({}, (Hunk(index, index, tuple(map(Fresh, items))),))


def deletion(index: int) -> ListDelta:
    return ListDelta({}, (Hunk(index, index + 1),))


def sort_keys(items: Sequence[Value]) -> Sequence[Value]:
    """Stand-ins that Python orders as Leo orders the items."""
    kinds = set(map(type, items))
    # A sort in C cannot be stopped, so it gets only as much text as one string may hold.
    is_plain = kinds == {float} or (kinds == {str} and sum(map(len, items)) <= limits.STRING_LENGTH.value)
    return items if is_plain else list(map(order_of, items))


@primitive("List.length")
def length(items: Value) -> float:
    """`length xs`."""
    return float(len(as_sized(items)))


@primitive("List.isEmpty")
def is_empty(items: Value) -> Value:
    """`isEmpty xs`."""
    return boolean(not as_sized(items))


@primitive("List.nth")
def nth(items: Value, index: Value) -> Value:
    """`nth xs i`: the item at index `i`, from 0. Backward: that item."""
    if not (type(items) is list and type(index) is float and 0 <= index < len(items)):
        _require_item(len(as_sized(items)), as_number(index))
    return items[int(index)]


def _require_item(size: int, index: float) -> None:
    if not 0 <= index < size:
        raise Fault(f"There is no item {number_text(index)} in a list of {size}.")


@backward_of(nth)
def _nth_back(step: Step, items: Value, index: float) -> Changes:
    yield to(0, ListDelta({int(index): step.delta}))


def maybe_item_delta(step: Step, items: Value, index: int) -> ListDelta:
    """For a result that is `Just` the item at `index`, or `Nothing` for want of one."""
    if isinstance(step.delta, FieldsDelta):
        return ListDelta({index: step.delta.fields[0]})
    return insertion(len(items), *held_by(step.new)) if held_by(step.new) else deletion(index)


@primitive("List.head")
def head(items: Value) -> Value:
    """`head xs`: a `Maybe`. Backward: that item; `Nothing` deletes it, and a new `Just` adds it."""
    return just(items[0]) if as_sized(items) else NOTHING


@primitive("List.last")
def last(items: Value) -> Value:
    """`last xs`: a `Maybe`. Backward: as `head`."""
    return just(items[len(items) - 1]) if as_sized(items) else NOTHING


@backward_of(head, last)
def _end_back(step: Step, items: Value) -> Changes:
    yield to(0, maybe_item_delta(step, items, 0 if step.primitive is head else len(items) - 1))


@primitive("List.nthMaybe")
def nth_maybe(index: Value, items: Value) -> Value:
    """`nthMaybe i xs`: a `Maybe`. Backward: as `head`."""
    return just(items[int(index)]) if 0 <= as_number(index) < len(as_sized(items)) else NOTHING


@backward_of(nth_maybe)
def _nth_maybe_back(step: Step, index: float, items: Value) -> Changes:
    if 0 <= index <= len(items):
        yield to(1, maybe_item_delta(step, items, int(index)))


@primitive("List.tail")
def tail(items: Value) -> Value:
    """`tail xs`: a `Maybe` of all but the first. Backward: those items."""
    return just(uncons(items)[1]) if as_sized(items) else NOTHING


@backward_of(tail)
def _tail_back(step: Step, items: Value) -> Changes:
    if isinstance(delta := inside_just(step), ListDelta):
        yield to(0, shifted(delta, 1))


@primitive("List.member", "List.contains")
def member(item: Value, items: Value) -> Value:
    """`member x xs`. Backward: `True` adds `x` at the end, and `False` takes it out."""
    return boolean(position_of(item, as_list(items)) is not None)


@backward_of(member)
def _member_back(step: Step, item: Value, items: Value) -> Changes:
    if as_bool(step.new):
        yield to(1, insertion(len(items), item))
    else:
        yield to(1, combined([deletion(index) for index, other in enumerate(items) if are_equal(other, item)]))


@primitive("List.indexOf")
def index_of(item: Value, items: Value) -> float:
    """`indexOf x xs`: the first index of `x`, or -1. Backward: `x` becomes the item at the new index."""
    index = position_of(item, as_list(items))
    return -1.0 if index is None else float(index)


@backward_of(index_of)
def _index_of_back(step: Step, item: Value, items: Value) -> Changes:
    if step.number.is_integer() and 0 <= step.number < len(items):
        yield to_value(0, item, items[int(step.number)])


def _extreme(pick: Callable[..., int], items: Value) -> int:
    return pick(range(len(items)), key=sort_keys(as_list(items)).__getitem__)


@primitive("List.maximum")
def maximum(items: Value) -> Value:
    """`maximum xs`: a `Maybe`. Backward: as `head`."""
    return just(items[_extreme(max, items)]) if as_list(items) else NOTHING


@primitive("List.minimum")
def minimum(items: Value) -> Value:
    """`minimum xs`: a `Maybe`. Backward: as `head`."""
    return just(items[_extreme(min, items)]) if as_list(items) else NOTHING


@backward_of(maximum, minimum)
def _extreme_back(step: Step, items: Value) -> Changes:
    index = _extreme(max if step.primitive is maximum else min, items) if items else 0
    yield to(0, maybe_item_delta(step, items, index))


@primitive("List.sum")
def total(items: Value) -> float:
    """`sum xs`. Backward: offers each term."""
    # From Python 3.12 on, `sum` rounds in another way than a run of additions does.
    return reduce(operator.add, as_numbers(items), 0.0)


@primitive("List.product")
def product(items: Value) -> float:
    """`product xs`. Backward: offers each factor."""
    return math.prod(as_numbers(items), start=1.0)


@backward_of(total, product)
def _terms_back(step: Step, items: Value) -> Changes:
    terms = as_list(items)
    if not terms:
        yield to(0, insertion(0, step.number)).doubted()
    solve = _solve_term if step.primitive is total else _solve_factor
    for index in range(len(terms)):
        yield from [to(0, ListDelta(change.deltas)) for change in solve(step, terms, index)]  # type: ignore[arg-type]


def _solve_term(step: Step, terms: list[float], index: int) -> Iterator[Change]:
    term = terms[index]
    return solved(index, term, lambda: step.number - (step.result - term), step.number, step.result, term)


def _solve_factor(step: Step, factors: list[float], index: int) -> Iterator[Change]:
    factor = factors[index]
    if factor:
        return solved(index, factor, lambda: step.number / (step.result / factor))
    is_only_zero = factors.index(0.0) == index and factors.count(0.0) == 1
    return solved(index, factor, lambda: step.number / math.prod(filter(None, factors))) if is_only_zero else iter(())
