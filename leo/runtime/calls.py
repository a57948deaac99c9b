"""Calls, and the record that they leave.

The record of a call is a frame: a list that holds the callee, the result, the arguments, and then the value of each
expression of the body and the frame of each call in it. Going backward reads it. The next run gets it as `old`,
and reuses it if the call is the same, or else hands its parts to the calls inside. Any frame is safe as `old`.
So a frame's routine may come from an earlier parse of the same text.
"""

from itertools import compress
from operator import is_not
from typing import Any, TypeAlias, TypeGuard

from leo.errors import Fault
from leo.runtime.engine import state
from leo.runtime.functions import Box, Closure, Edited, Partial, Primitive
from leo.values import Con, Function, Tail, Value, kind_of

Frame: TypeAlias = list[Any]

CALLEE, RESULT, ARGS, IS_VOLATILE, FIRST_SLOT = range(5)

IN_STEPS = object()
"""The callee of a call that is made of two calls, whose frames follow: `f` got more arguments than it takes."""

RECORD_CAP = 600_000
"""Calls that start past this weight keep only their result, and run again if an edit passes through them."""

_WIDEST_COMPARED = 8
_DEEPEST_COMPARED = 5


def call(function: Value, args: tuple[Value, ...], old: Frame | None = None) -> Frame:
    if state.depth >= state.ceiling:
        state.stop()
    kind = type(function)
    if kind is Partial:
        args = function.args + args
        function = function.function
        kind = type(function)
    if kind is Closure:
        runner = function.routine
    elif kind is Primitive:
        runner = function
    else:
        return _call_other(function, args)
    if len(args) != runner.arity:
        return _call_unevenly(function, args, runner.arity, old)
    if kind is Primitive and not runner.recorded:
        if old is not None and old[0] is function and state.depth == 1 and _all_equal(old[2], args):
            return old
        return [function, runner.forward(*args), args, False]
    if old is not None and not old[3] and (old[0] is function or same(old[0], function)):
        # Staying with the old function keeps the record from holding on to every version of an edited definition.
        function = old[0]
        runner = function.routine if kind is Closure else function
        # A primitive reuses its inner calls by itself, so a glance at its arguments is enough.
        if all_same(old[2], args, _DEEPEST_COMPARED if kind is Closure else 0):
            return old
        if state.depth == 1 and _all_equal(old[2], args):
            return old
    reads = state.reads
    weight = state.weight = state.weight + 1
    state.depth += 1
    frame: Frame
    if kind is Closure:
        is_own = old is not None and old[0] is function and len(old) > 4
        frame = runner.run(function, args, old if is_own else runner.nothing if old is None else runner.hints(old))
    else:
        result, record = runner.forward(old if old and old[0] is function and len(old) > 4 else None, *args)
        frame = [function, result, args, False, record]
    state.depth -= 1
    if reads != state.reads:
        frame[3] = True
    if weight > RECORD_CAP:
        del frame[4:]
    return frame


def apply(function: Value, *args: Value) -> Value:
    """The result of a call that needs no record."""
    return call(function, args)[1]


def is_frame(part: object) -> TypeGuard[Frame]:
    """For a part of a primitive's record. No Leo value holds a Python boolean."""
    return type(part) is list and len(part) >= FIRST_SLOT and type(part[IS_VOLATILE]) is bool


def whole(frame: Frame) -> Frame:
    """The frame with its slots, which means running it again if it was past the cap."""
    callee = frame[CALLEE]
    has_slots = callee.routine.size > FIRST_SLOT if type(callee) is Closure else getattr(callee, "recorded", False)
    if len(frame) > FIRST_SLOT or not has_slots or len(frame[ARGS]) != arity_of(callee):
        return frame
    weight, state.weight = state.weight, 0
    again = call(callee, frame[ARGS])
    state.weight = weight
    return again


def arity_of(function: Value) -> int:
    """How many more arguments it takes."""
    if type(function) is Partial:
        return arity_of(function.function) - len(function.args)
    if type(function) is Edited:
        return arity_of(function.original)
    return function.routine.arity if type(function) is Closure else getattr(function, "arity", 1)


def _call_unevenly(function: Function, args: tuple[Value, ...], arity: int, old: Frame | None) -> Frame:
    if len(args) < arity:
        return [function, Partial(function, args), args, False]
    old_first, old_second = old[FIRST_SLOT:] if old and old[CALLEE] is IN_STEPS else (None, None)
    first = call(function, args[:arity], old_first)
    second = call(first[RESULT], args[arity:], old_second)
    return [IN_STEPS, second[RESULT], args, False, first, second]


def _call_other(function: Value, args: tuple[Value, ...]) -> Frame:
    if type(function) is Con:
        return [function, Con(function.name, function.args + args), args, False]
    if type(function) is Edited:
        inner = call(function.current(), args)
        return [function, inner[RESULT], args, False, inner]
    raise Fault(f"This is {kind_of(function)}, not a function, so it takes no arguments.")


def _all_equal(olds: Any, news: Any) -> bool:
    """For the calls that a definition makes itself. They are few and do most of the work, so a closer look pays."""
    return all_same(olds, news) or _alike(olds, news, _DEEPEST_COMPARED)


def _alike(olds: Any, news: Any, depth: int) -> bool:
    """As `same`, at any width. `==` could not be stopped in a vast value, and ignores the order of fields."""
    if len(olds) != len(news):
        return False
    for old, new in compress(zip(olds, news, strict=True), map(is_not, olds, news)):
        kind = type(old) if depth and type(old) is type(new) else None
        if kind is dict and list(old) == list(new):
            old, new, kind = old.values(), new.values(), list
        if not (_alike(old, new, depth - 1) if kind is list or kind is tuple else same(old, new)):
            return False
    return True


def all_same(olds: Any, news: Any, depth: int = _DEEPEST_COMPARED, boxes: tuple[Box, ...] = ()) -> bool:
    if len(olds) != len(news):
        return False
    for old, new in zip(olds, news):  # noqa: B905 (the plain loop is twice as fast)
        if old is not new and (type(old) is not type(new) or not same(old, new, depth, boxes)):
            return False
    return True


def same(old: Value, new: Value, depth: int = _DEEPEST_COMPARED, boxes: tuple[Box, ...] = ()) -> bool:
    """Whether one can stand in for the other. To stay cheap it says no to large values that are merely equal."""
    if old is new:
        return True
    kind = type(old)
    if kind is str or kind is float:
        return kind is type(new) and old == new
    if kind is not type(new) or not depth:
        return False
    if kind is Tail:
        return old.items is new.items and old.start == new.start
    if kind is list or kind is tuple:
        return len(old) <= _WIDEST_COMPARED and all_same(old, new, depth - 1, boxes)
    if kind is Closure:
        is_same_code = old.routine is new.routine or old.routine.key == new.routine.key
        return is_same_code and all_same(old.captured, new.captured, depth - 1, boxes)
    if kind is Partial:
        return all_same((old.function, *old.args), (new.function, *new.args), depth - 1, boxes)
    if kind is Box:
        # A recursive function is the same if it is, given that its own name means the same.
        is_filled = hasattr(old, "value") and hasattr(new, "value")
        return old in boxes or (is_filled and same(old.value, new.value, depth + (len(boxes) < 8), (*boxes, old)))
    if kind is dict:
        is_alike = len(old) <= _WIDEST_COMPARED and list(old) == list(new)
        return is_alike and all_same(old.values(), new.values(), depth - 1, boxes)
    return kind is Con and old.name == new.name and all_same(old.args, new.args, depth - 1, boxes)
