"""The laws that a lens keeps, each tried on one call and one new output."""

from enum import Enum
from math import isclose
from typing import NamedTuple

from leo.authoring.lens_calls import LensCall
from leo.errors import LimitFault, Refusal
from leo.library.diff_values import Untrue, true_delta
from leo.library.lens_context import UNTOLD, LensContext
from leo.library.lens_results import BrokenLens, Proposal
from leo.repairs.outcome import is_exact, spoils
from leo.runtime.calls import apply
from leo.runtime.engine import state
from leo.runtime.extent import check_extent
from leo.runtime.failures import explain
from leo.syntax.printer import brief
from leo.update.atoms import atoms
from leo.update.backward import Backward
from leo.update.delta import Delta, FunctionDelta, Replace
from leo.update.diff import diff
from leo.values import Value

WIDTH = 100


class Law(Enum):
    UNCHANGED = "An unchanged output must give the input back."
    EDITED = "A new input must give the edited output."
    NO_CRASH = "A lens must not crash. To refuse an edit, return `Err message`."
    TRUE_DIFFS = "The differences that a lens returns must be true."


class Breach(NamedTuple):
    """`facts` are labelled lines that show it."""

    law: Law
    facts: dict[str, str]


class _CrashError(Exception):
    pass


def breaches(call: LensCall, new: Value) -> list[Breach] | None:
    """None if the lens refuses the edit, which breaks no law."""
    check_extent([call.input, call.output], "this value")
    delta, context = diff(call.output, new), LensContext(Backward())
    facts = {"input": brief(call.input, WIDTH), "output": brief(call.output, WIDTH)}
    facts |= {"edited to": brief(new, WIDTH)} if delta else {}
    try:
        proposals = call.lens.proposals(context, call.input, call.output, delta)
        found = [_untrue(call, proposals), _edited(call, context, proposals, new, delta) if delta else None]
        found.append(None if delta else _unchanged(call, proposals))
    except (BrokenLens, _CrashError) as error:
        found = [Breach(Law.NO_CRASH, {"problem": str(error)})]
    except Refusal:
        return None
    return [Breach(breach.law, facts | breach.facts) for breach in found if breach]


def output_for(call: LensCall, other_input: Value) -> Value:
    """What the lens makes of another input. If it cannot take that, the old output."""
    try:
        return _forward(call.lens.function("apply"), other_input)
    except (_CrashError, LimitFault):
        return call.output


def _unchanged(call: LensCall, proposals: list[Proposal]) -> Breach | None:
    if call.lens.normalises or any(_is_near(proposal.input, call.input) for proposal in proposals):
        return None
    return Breach(Law.UNCHANGED, {"returned": brief(proposals[0].input, WIDTH)})


def _untrue(call: LensCall, proposals: list[Proposal]) -> Breach | None:
    for new_input, diffs in proposals:
        try:
            if diffs is not UNTOLD:
                true_delta(call.input, new_input, diffs)
        except Untrue as untrue:
            facts = {"returned": brief(new_input, WIDTH), "with": brief(diffs, WIDTH), "problem": untrue.reason}
            return Breach(Law.TRUE_DIFFS, facts)
    return None


def _edited(call: LensCall, context: LensContext, proposals: list[Proposal], new: Value, delta: Delta) -> Breach | None:
    # What `updateApp` returns may be inexact, as any repair may. That is no fault of the lens.
    if not all(_gives(*attempt) for attempt in context.attempts):
        return None
    for proposal in proposals:
        output = _forward(call.lens.function("apply"), proposal.input)
        if call.lens.normalises or _is_near(output, new):
            continue
        # A changed function changes every place that it draws, so only the edited place is held to the edit.
        if not _changes_function(diff(call.input, proposal.input)) or spoils(delta, diff(new, output), new):
            return Breach(Law.EDITED, {"returned": brief(proposal.input, WIDTH), "which gives": brief(output, WIDTH)})
    return None


def _changes_function(delta: Delta | None) -> bool:
    return delta is not None and any(isinstance(atom.edit, FunctionDelta) for atom in atoms(delta))


def _gives(function: Value, argument: Value, wanted: Value) -> bool:
    try:
        return _is_near(_forward(function, argument), wanted)
    except _CrashError:
        return False


def _forward(function: Value, argument: Value) -> Value:
    depth = state.depth
    try:
        return apply(function, argument)
    except LimitFault:
        raise
    except Exception as error:
        state.depth = depth
        failure = explain(error, state.world.locate)
    where = f" at {failure.place}" if failure.place else ""
    raise _CrashError(f"It returned {brief(argument, WIDTH)}, for which `apply` fails{where}: {failure.reason}")


def _is_near(actual: Value, wanted: Value) -> bool:
    """Equal, but for the rounding of numbers, and for what a page cannot show."""
    if is_exact(actual, wanted, as_page=True) or not (delta := diff(actual, wanted)):
        return True
    pairs = (
        (atom.part_of(actual), atom.edit.value if isinstance(atom.edit, Replace) else None) for atom in atoms(delta)
    )
    return all(type(old) is float and type(new) is float and isclose(old, new, abs_tol=1e-9) for old, new in pairs)
