"""The parts of the engine that a lens may use: going back through a call, differences, and merging."""

from pathlib import Path
from typing import NamedTuple

from leo.errors import Fault, Refusal
from leo.library.diff_values import maybe_diffs
from leo.library.lens_context import UNTOLD, current_context
from leo.library.primitive import primitive
from leo.library.user_lenses import NEW_OUTPUT_NAMES
from leo.runtime.calls import RESULT, call
from leo.runtime.operations import field
from leo.syntax.printer import brief
from leo.syntax.units import Unit
from leo.update.backward import Backward
from leo.update.change import Change
from leo.update.delta import Delta, ListDelta
from leo.update.list_deltas import plain
from leo.update.merge import merge_all
from leo.update.patch import patch
from leo.values import Con, Value, as_list, err, kind_of, ok

_ONLY_INPUT = "`updateApp` changes only its input."


class _Way(NamedTuple):
    input: Value
    delta: Delta | None


def _new_output(request: Value) -> Value:
    """The record that `update` got has it under three names, and a lens may have set just one of them."""
    given = [request[name] for name in NEW_OUTPUT_NAMES if name in request]
    if not given:
        raise Fault("The record needs the fields `fun`, `input` and `outputNew`.")
    return next((value for value in given if sum(value is other for other in given) == 1), given[0])


def _ways_back(request: Value) -> list[_Way]:
    """Raises `Refusal` if the call cannot give the new output at all."""
    if type(request) is not dict:
        raise Fault(f"Expected a record, `{{fun, input, outputNew}}`, but got {kind_of(request)}.")
    function, old_input, context = field(request, "fun"), field(request, "input"), current_context()
    wanted, frame = _new_output(request), call(function, (old_input,), context.forward)
    if not (delta := context.delta(frame[RESULT], wanted, request.get("diffs", UNTOLD))):
        return [_Way(old_input, None)]
    outer = context.back
    back = outer.inner() if outer else Backward()
    try:
        found = back.call(function, frame, delta)
    except Refusal as refusal:
        context.refusal = context.refusal or refusal
        raise
    if not (changes := _leaving_function(found)):
        context.refusal = context.refusal or _beyond_input(found[0])
    ways: list[_Way] = []
    for change in changes:
        context.reached |= change.reached
        if all(change.deltas.get(0) != way.delta for way in ways):
            ways.append(_Way(patch(old_input, change.deltas.get(0)), change.deltas.get(0)))
            context.remember(old_input, *ways[-1])
            context.attempts.append((function, ways[-1].input, wanted))
    return ways


def _leaving_function(changes: list[Change]) -> list[Change]:
    """The likeliest of the changes that touch nothing but the input."""
    allowed = [change for change in changes if not change.splices and change.deltas.keys() <= {0}]
    fewest = min([change.doubts for change in allowed], default=0)
    return [change for change in allowed if change.doubts == fewest]


def _beyond_input(change: Change) -> Refusal:
    paths = [
        splice.target.origin.path if isinstance(splice.target, Unit) else splice.target for splice in change.splices
    ]
    if file := next((path.name for path in paths if isinstance(path, Path)), None):
        return Refusal(f"This would change {file}, which `fun` reads. {_ONLY_INPUT} Read the file outside the lens.")
    return Refusal(f"This would change `fun`, or a name that it uses. {_ONLY_INPUT} Make that a part of the input.")


@primitive("Update.updateApp", "Basics.__updateApp__")
def update_app(request: Value) -> Value:
    """`updateApp {fun, input, outputNew}`: the inputs for which `fun` gives the new output, as a lens's result.

    `fun` itself never changes. To let a function change, make it a part of the input.
    """
    try:
        ways = _ways_back(request)
    except Refusal as refusal:
        return err(refusal.reason)
    return ok(Con("InputsWithDiffs", ([(way.input, maybe_diffs(request["input"], way.delta)) for way in ways],)))


@primitive("Basics.updateApp")
def update_app_values(request: Value) -> Value:
    """`updateApp {fun, input, outputNew}`: as `Update.updateApp`, but it gives `{values = […]}`."""
    try:
        return {"values": [way.input for way in _ways_back(request)]}
    except Refusal:
        return {"values": []}


@primitive("Update.diffs")
def diffs(old: Value, new: Value) -> Value:
    """`diffs old new`: `Just` the differences, or `Nothing` if the two are equal."""
    return maybe_diffs(old, current_context().delta(old, new))


@primitive("Update.diff", "Basics.__diff__")
def diff_result(old: Value, new: Value) -> Value:
    """`diff old new`: `Ok (diffs old new)`."""
    return ok(diffs.forward(old, new))


@primitive("Update.listDiff", "Basics.diff")
def list_diff(old: Value, new: Value) -> Value:
    """`listDiff old new`: the `KeepValue`, `DeleteValue`, `InsertValue v` and `UpdateValue v` between two lists."""
    olds, news = as_list(old), as_list(new)
    delta = current_context().delta(old, new) or ListDelta({})
    if not isinstance(delta, ListDelta):
        return [*[Con("DeleteValue")] * len(olds), *[Con("InsertValue", (item,)) for item in news]]
    delta = plain(olds, delta)
    steps = [Con("KeepValue")] * len(olds)
    for index, inner in delta.changed.items():
        steps[index] = Con("UpdateValue", (patch(olds[index], inner),))
        current_context().remember(olds[index], steps[index].args[0], inner)
    for start, end, pieces, _ in reversed(delta.hunks):
        steps[start:end] = [*[Con("DeleteValue")] * (end - start), *[Con("InsertValue", (p.value,)) for p in pieces]]
    return steps


def _merged(original: Value, deltas: list[Delta | None]) -> _Way:
    delta = merge_all(deltas)
    way = _Way(patch(original, delta), delta)
    current_context().remember(original, *way)
    return way


@primitive("Update.merge", "Basics.__merge__")
def merge_with_diffs(original: Value, versions: Value) -> Value:
    """`merge original [(version, maybeDiffs), …]` gives `(value, maybeDiffs)`. Where two clash, the later one wins."""
    for version in as_list(versions):
        if type(version) is not tuple or len(version) != 2:
            raise Fault(
                f"Expected a pair, `(value, maybeDiffs)`, but got {brief(version)}. `merge` takes plain values."
            )
    value, delta = _merged(original, [current_context().delta(original, *version) for version in versions])
    return value, maybe_diffs(original, delta)


@primitive("Basics.merge")
def merge_values(original: Value, versions: Value) -> Value:
    """`merge original [a, b]`: `original` with the changes of all the versions. Where two clash, the later one wins."""
    return _merged(original, [current_context().delta(original, version) for version in as_list(versions)]).input
