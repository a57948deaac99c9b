"""Reads the counts, items and `Maybe`s that many primitives take."""

import math
from collections.abc import Sequence

from leo.errors import Refusal, WrongKind
from leo.syntax.printer import brief
from leo.update.delta import Delta, FieldsDelta, ListDelta
from leo.update.list_deltas import plain, with_wraps_inside
from leo.update.step import Step
from leo.values import LIST_TYPES, NOTHING, Con, Value, as_list, as_number, as_string


def as_count(value: Value, most: float = 2**62) -> int:
    """A whole number from 0 to `most`."""
    return 0 if math.isnan(as_number(value)) else int(max(0, min(value, most)))


def as_sized(value: Value) -> Sequence[Value]:
    """A list, without the copy that `as_list` makes of a chain."""
    return value if type(value) in LIST_TYPES else as_list(value)


def as_strings(value: Value) -> list[str]:
    items = as_list(value)
    return items if set(map(type, items)) <= {str} else list(map(as_string, items))


def as_numbers(value: Value) -> list[float]:
    items = as_list(value)
    return items if set(map(type, items)) <= {float} else list(map(as_number, items))


def as_pair(value: Value) -> tuple[Value, Value]:
    """A list of two is a pair too."""
    if (type(value) is tuple or type(value) in LIST_TYPES) and len(value) == 2:
        return value[0], value[1]
    raise WrongKind(f"Expected a pair, but got {brief(value)}.", value, ("", ""))


def held_by(maybe: Value) -> tuple[Value, ...]:
    """The one value in a `Just`, or none."""
    if type(maybe) is Con and (maybe.name, len(maybe.args)) in (("Just", 1), ("Nothing", 0)):
        return maybe.args
    raise WrongKind(f"Expected `Just` a value or `Nothing`, but got {brief(maybe)}.", maybe, NOTHING)


def item_edits(step: Step) -> ListDelta:
    """As `step.items`, but one item that is wrapped or unwrapped stays that item."""
    return plain(as_list(step.result), with_wraps_inside(step.list_delta))


def inside_just(step: Step) -> Delta:
    """What happened to the value in a result that was a `Just`, and has to stay one."""
    if isinstance(step.delta, FieldsDelta):
        return step.delta.fields[0]
    raise Refusal(f"`{step.primitive.name}` cannot change from {brief(step.result)} to {brief(step.new)}.")
