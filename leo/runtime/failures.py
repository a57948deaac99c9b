"""Turns an exception from inside a run into a `LeoError`, by reading the Leo calls off Python's traceback."""

import sys
from collections.abc import Callable
from types import FrameType, TracebackType
from typing import NamedTuple, TypeAlias

from leo.errors import Fault, LeoError, LimitFault, Overrun, Place
from leo.runtime.calls import Frame, call
from leo.runtime.compiler import FILE_NAME
from leo.runtime.engine import EXHAUSTION, limit_behind
from leo.runtime.functions import Primitive
from leo.runtime.routine import Routine
from leo.syntax import tree
from leo.syntax.units import Unit

Locate: TypeAlias = Callable[[Unit, int], Place | None]
"""The place of an offset in a unit. None for the library's units, and for evaluated code."""

RUN_FAILURES = (Exception, Overrun)
"""What a run may raise. A primitive that is given the wrong kind of value fails as Python does."""

_INNER_CALLS, _OUTER_CALLS = 12, 4


class Site(NamedTuple):
    """An expression that was running."""

    unit: Unit
    node: tree.Node | tree.Pattern
    offset: int


def calling_site() -> Site | None:
    """For a primitive: the innermost expression of a person's file that is waiting for it."""
    caller: FrameType | None = sys._getframe(1)
    while caller:
        if caller.f_code.co_filename == FILE_NAME and (routine := caller.f_locals["callee"].routine).unit.origin.path:
            node = routine.lines[min(caller.f_lineno, len(routine.lines) - 1)]
            return Site(routine.unit, node, _offset(node))
        caller = caller.f_back
    return None


def unfinished_frames(error: BaseException) -> list[Frame]:
    """The calls that an error cut short, outermost first. What they did not get to is None."""
    steps = _steps(error.__traceback__)[0][::-1]
    del steps[_OUTER_CALLS:-_INNER_CALLS]
    return [frame for step in steps if (frame := step.tb_frame.f_locals.get("F"))]


def explain(error: BaseException, locate: Locate) -> LeoError:
    steps, primitive = _steps(error.__traceback__)
    shown = steps if len(steps) <= _INNER_CALLS + _OUTER_CALLS else [*steps[:_INNER_CALLS], *steps[-_OUTER_CALLS:]]
    calls = [_routine_and_node(step) for step in shown]
    places = [(routine, locate(routine.unit, _offset(node))) for routine, node in calls]
    stack = [f"in {_title(routine)}, at {place}" for routine, place in places if place]
    if len(shown) < len(steps) and stack:
        stack.insert(max(1, len(stack) - _OUTER_CALLS), f"… {len(steps) - len(shown):,} more calls")
    if isinstance(error, LeoError) and error.place:
        return LeoError(error.reason, error.place, (*error.stack, *stack))
    place = next((place for _, place in places if place), None)
    reason = _reason(error, primitive or (_primitive_at(calls[0][1]) if calls else None))
    return LeoError(reason, place, tuple(stack) if len(stack) > 1 else ())


def _steps(traceback: TracebackType | None) -> tuple[list[TracebackType], Primitive | None]:
    """The Leo calls, innermost first, and the primitive that the innermost was calling, if it used `call` for that."""
    steps, last_call = [], None
    while traceback:
        code = traceback.tb_frame.f_code
        if code.co_filename == FILE_NAME:
            steps.append(traceback)
            last_call = None
        elif code is call.__code__:
            last_call = traceback.tb_frame
        traceback = traceback.tb_next
    function = last_call.f_locals["function"] if last_call else None
    return steps[::-1], function if isinstance(function, Primitive) else None


def _routine_and_node(step: TracebackType) -> tuple[Routine, tree.Node | tree.Pattern]:
    routine: Routine = step.tb_frame.f_locals["callee"].routine
    return routine, routine.lines[min(step.tb_lineno, len(routine.lines) - 1)]


def _offset(node: tree.Node | tree.Pattern) -> int:
    if isinstance(node, tree.Binary):
        return node.operator_start
    return node.function.start if isinstance(node, tree.Apply) else node.start


def _title(routine: Routine) -> str:
    return routine.name or ("a function" if routine.parent else "the closing expression")


def _primitive_at(node: tree.Node | tree.Pattern) -> Primitive | None:
    known = node.function.constant if isinstance(node, tree.Apply) else None
    return known if isinstance(known, Primitive) else None


def _reason(error: BaseException, primitive: Primitive | None) -> str:
    if isinstance(error, EXHAUSTION):
        return limit_behind(error).reason
    if isinstance(error, LimitFault | LeoError):
        return error.reason
    name = primitive.name.removeprefix("Basics.") if primitive else ""
    if isinstance(error, Fault):
        return f"{name}: {error.reason}" if name else error.reason
    return f"{name or 'This'} cannot work with the values that it was given."
