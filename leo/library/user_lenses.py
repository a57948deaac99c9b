"""Lenses that are written in Leo: `apply` runs forward, and `update` backward."""

import re
from collections.abc import Iterator
from typing import NamedTuple, TypeGuard

from leo.errors import Fault, LimitFault, Refusal
from leo.library.diff_values import diffs_value
from leo.library.lens_context import LensContext, running
from leo.library.lens_results import BrokenLens, Proposal, read_unapply, read_update
from leo.library.numbers import without_dust
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import FIRST_SLOT, RESULT, Frame, apply, call
from leo.runtime.engine import state
from leo.runtime.failures import explain
from leo.runtime.functions import Closure, Edited, Partial
from leo.runtime.operations import hint
from leo.runtime.routine import Routine
from leo.syntax import tree
from leo.syntax.printer import brief
from leo.update.atoms import atoms
from leo.update.backward import Backward
from leo.update.change import Change
from leo.update.delta import Delta, FieldsDelta, ListDelta, Replace
from leo.update.diff import diff
from leo.update.patch import patch
from leo.update.step import Step
from leo.values import TRUE, Con, Function, Value, is_list, kind_of

OLD_OUTPUT_NAMES = ("outputOld", "oldOutput", "outputOriginal")
NEW_OUTPUT_NAMES = ("outputNew", "newOutput", "output")
_GIVEN_NAMES = ("input", *NEW_OUTPUT_NAMES, *OLD_OUTPUT_NAMES, "diffs")
_HALF_NUMBER = re.compile(r"[-+−]?(?:[0-9 ]*[./ ])?")


class Lens(NamedTuple):
    fields: dict[str, Value]

    @staticmethod
    def of(value: Value) -> "Lens":
        if type(value) is not dict:
            raise Fault(f"The first argument is a lens, `{{apply, update}}`, but this is {kind_of(value)}.")
        if "apply" not in value:
            raise Fault(f"A lens needs the field `apply`.{_misspelt('apply', value)}")
        return Lens(value)

    @property
    def backward_name(self) -> str:
        return "unapply" if "unapply" in self.fields and "update" not in self.fields else "update"

    @property
    def normalises(self) -> bool:
        """Whether it declares that its output may differ from the edit on purpose."""
        return self.fields.get("normalises") is TRUE

    @property
    def routine(self) -> Routine | None:
        """The code that stands for the lens in messages, if any of it is in a person's file."""
        routines = (_written_routine(self.fields.get(name)) for name in (self.backward_name, "apply"))
        return next(filter(None, routines), None)

    @property
    def is_users(self) -> bool:
        """Whether a person's code decides what it does: their own lens, or one of ours that holds their function."""
        backward = self.fields.get(self.backward_name)
        if type(backward) is not Closure or not backward.routine.unit.origin.is_library:
            return True
        return any(map(_written_routine, backward.captured))

    def function(self, name: str) -> Value:
        found = self.fields[name]
        return apply(found, self.fields) if type(found) is Closure and found.routine.takes_this else found

    def proposals(self, context: LensContext, old_input: Value, old: Value, delta: Delta | None) -> list[Proposal]:
        """The inputs that it offers when its output `old` changes by `delta`. Raises `Refusal`, with its place."""
        new = patch(old, delta)
        context.remember(old, new, delta)
        try:
            if self.backward_name == "unapply":
                found = read_unapply(self._run_backward(context, new, f"the new output {brief(new)}"))
            else:
                given = {"input": old_input, "diffs": diffs_value(old, delta) if delta else _no_diffs(old)}
                given |= dict.fromkeys(OLD_OUTPUT_NAMES, old) | dict.fromkeys(NEW_OUTPUT_NAMES, new)
                found = read_update(self._run_backward(context, given, ""))
            if not found:
                raise context.refusal or Refusal(f"This lens has no input that gives {brief(new)}.")
            return found
        except Refusal as refusal:
            if refusal.target is None and (routine := self.routine):
                refusal.target, refusal.offset = routine.unit, routine.node.start
            refusal.half_typed |= not isinstance(refusal, BrokenLens) and _is_half_a_number(old, new)
            raise

    def _run_backward(self, context: LensContext, given: Value, described: str) -> Value:
        name = self.backward_name
        if name not in self.fields:
            raise BrokenLens(f"This lens has no `update`, so it cannot run backward.{_misspelt(name, self.fields)}")
        if not isinstance(self.fields[name], Function | Con):
            raise BrokenLens(f"This lens's `{name}` is {brief(self.fields[name])}. Expected a function.")
        depth = state.depth
        try:
            with running(context):
                return apply(self.function(name), given)
        except (LimitFault, RecursionError, MemoryError):
            raise
        except Exception as error:
            state.depth = depth
            failure = explain(error, state.world.locate)
        described = described or f"the input {brief(given['input'])} and the new output {brief(given['outputNew'])}"
        where = f" at {failure.place}" if failure.place else ""
        reason = (name == "update" and _parameter_mistake(self.fields[name])) or failure.reason
        raise BrokenLens(f"This lens's `{name}` failed{where}: {reason} It got {described}.")


def _is_half_a_number(old: Value, new: Value) -> bool:
    """Whether a text that showed a number is on its way to another: emptied, or such as `-`, `1.` and `3/`."""
    return type(old) is str and type(new) is str and old[-1:].isnumeric() and bool(_HALF_NUMBER.fullmatch(new))


def _written_routine(function: Value) -> Routine | None:
    if isinstance(function, Partial | Edited):
        return _written_routine(function.function if isinstance(function, Partial) else function.original)
    if type(function) is not Closure:
        return None
    origin = function.routine.unit.origin
    return None if origin.is_library or origin.is_evaluated else function.routine


def _misspelt(name: str, fields: dict[str, Value]) -> str:
    close = next((field for field in fields if field != "apply" and hint(field, [name])), None)
    return f" Is `{close}` meant to be `{name}`?" if close else ""


def _parameter_mistake(update: Value) -> str:
    pattern = update.routine.params[0] if type(update) is Closure else None
    fields = ", ".join([f"`{name}`" for name in ("input", "outputOld", "outputNew", "diffs")])
    if isinstance(pattern, tree.TuplePattern | tree.ListPattern):
        return f"Its parameter is a record, with the fields {fields}."
    for name in pattern.fields if isinstance(pattern, tree.RecordPattern) else ():
        if name not in _GIVEN_NAMES:
            return f"Its record has no field `{name}`, but {fields}.{hint(name, _GIVEN_NAMES)}"
    return ""


def _no_diffs(value: Value) -> Con:
    """For `leo check`, which asks what a lens makes of an output that did not change."""
    if type(value) is str or is_list(value):
        return Con("VStringDiffs" if type(value) is str else "VListDiffs", ([],))
    return Con("VRecordDiffs", ({},)) if type(value) in (dict, tuple) else Con("VConstDiffs")


@primitive("Update.applyLens", "Update.lens", recorded=True)
def apply_lens(old: Frame | None, lens: Value, argument: Value) -> tuple[Value, Frame]:
    """`applyLens lens x`, or `lens lens x`, is `lens.apply x`. Backward: each input that `lens.update` returns."""
    frame = call(Lens.of(lens).function("apply"), (argument,), old[FIRST_SLOT] if old else None)
    return frame[RESULT], frame


@backward_of(apply_lens)
def _apply_lens_back(step: Step, lens: Value, argument: Value) -> Changes:
    return _changes(step.back, Lens(lens), step.record, argument, step.delta)


def _changes(back: Backward, lens: Lens, forward: Frame, argument: Value, delta: Delta) -> Iterator[Change]:
    context = LensContext(back, forward)
    proposals = lens.proposals(context, argument, forward[RESULT], delta)
    typed = {atom.edit.value for atom in atoms(delta) if _is_new_number(atom.edit)}
    for proposal in proposals:
        owed = context.delta(argument, *proposal)
        owed = owed and _without_dust(argument, owed, typed)
        is_chosen = lens.is_users or (lens.normalises and owed != delta)
        yield Change(by_lens=is_chosen, reached=context.reached).owing({1: owed})


def _is_new_number(delta: Delta) -> TypeGuard[Replace]:
    return isinstance(delta, Replace) and type(delta.value) is float


def _without_dust(old: Value, delta: Delta, typed: set[float]) -> Delta | None:
    """Tidies the numbers that a lens computed, as the library does with its own."""
    if _is_new_number(delta) and delta.value not in typed:
        return diff(old, without_dust(delta.value))
    if isinstance(delta, FieldsDelta):
        parts: Value = old.args if type(old) is Con else old
        fields = {key: d for key, inner in delta.fields.items() if (d := _without_dust(parts[key], inner, typed))}
        return FieldsDelta(fields) if fields else None
    if isinstance(delta, ListDelta):
        changed = {at: d for at, inner in delta.changed.items() if (d := _without_dust(old[at], inner, typed))}
        return ListDelta(changed, delta.hunks) if changed or delta.hunks else None
    return delta
