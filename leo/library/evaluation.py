"""Runs Leo code that is held in a string."""

from collections.abc import Hashable

from leo import limits
from leo.errors import Fault, LeoError, LimitFault, Refusal
from leo.library.catalog import LIBRARY
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import FIRST_SLOT, Frame
from leo.runtime.engine import state
from leo.runtime.program import Program, Run
from leo.syntax.printer import brief
from leo.syntax.units import Module, Origin
from leo.text import Edit
from leo.update.backward import Defined
from leo.update.change import Change
from leo.update.delta import Delta, FieldsDelta, ListDelta, Splice, TextDelta
from leo.update.splices import settled
from leo.update.step import Step
from leo.values import Value, as_list, as_string, err, is_list, ok

_ORIGIN = Origin("the evaluated code", is_evaluated=True)
_MOST_PROGRAMS = 256
_programs: dict[tuple[str, frozenset[str]], Program] = {}


def _program(code: str, given: frozenset[str], earlier: Run | None) -> Program:
    """Code that was seen lately is not parsed again, and of edited code only the definitions that changed are."""
    key = (code, given)
    program = _programs.pop(key, None)
    if not program:
        program = Program(Module(code, _ORIGIN, earlier.program.module if earlier else None), LIBRARY, given)
    _programs[key] = program
    if len(_programs) > _MOST_PROGRAMS:
        del _programs[next(iter(_programs))]
    return program


def _run(old: Frame | None, code: str, given: dict[str, Value]) -> Run:
    earlier: Run | None = old[FIRST_SLOT] if old else None
    run = Run(_program(code, frozenset(given), earlier), state.world.locate, earlier, given)
    state.check()
    for error in run.errors:
        if limits.VARIABLE_PREFIX in error.reason:
            raise LimitFault(error.reason)
    return run


def _message(error: LeoError) -> str:
    place = error.place
    if not place or place.file != _ORIGIN.name:
        return f"{error.reason} (at {place})" if place else error.reason
    return f"{error.reason} (line {place.line}, column {place.column} of {place.file})\n{place.excerpt()}"


def _positions(environment: Value) -> dict[str, int]:
    """Of two pairs with one name, the first counts."""
    positions: dict[str, int] = {}
    for index, pair in enumerate(as_list(environment)):
        if not (type(pair) is tuple or is_list(pair)) or len(pair) != 2 or type(pair[0]) is not str:
            raise Fault(f"Expected a pair of a name and a value, but got {brief(pair)}.")
        positions.setdefault(pair[0], index)
    return positions


def _split(change: Change, run: Run) -> tuple[Change, TextDelta | None]:
    """The change without its edits to the evaluated code, and those as an edit of the string."""
    module = run.program.module
    others: list[Splice] = []
    edits: list[Edit] = []
    for splice in change.splices:
        if splice.target in module.offsets:
            edits.append(Edit(*splice[1:]).shifted(module.offsets[splice.target]))
        else:
            others.append(splice)
    real = tuple([edit for edit in settled(edits) if module.text[edit.start : edit.end] != edit.text])
    return change._replace(splices=tuple(others)), TextDelta(real) if real else None


@primitive("Basics.evaluate", recorded=True)
def evaluate(old: Frame | None, code: Value) -> tuple[Value, Run]:
    """`evaluate code`: the value of a Leo program in a string. Backward: repairs that program."""
    run = _run(old, as_string(code), {})
    try:
        return run.value, run
    except LeoError as error:
        raise Fault(_message(error)) from None


@backward_of(evaluate)
def _evaluate_back(step: Step, code: str) -> Changes:
    for change in step.back.run(step.record, step.delta):
        rest, text = _split(change, step.record)
        yield rest.owing({0: text})


@primitive("Basics.__evaluate__", recorded=True)
def evaluate_in(old: Frame | None, environment: Value, code: Value) -> tuple[Value, Run]:
    """`__evaluate__ [(name, value)] code`: `Ok value` or `Err message`. Backward: the code, and the given values.

    `__CurrentEnv__` is such a list, of all the names in scope.
    """
    run = _run(old, as_string(code), {name: environment[at][1] for name, at in _positions(environment).items()})
    try:
        return ok(run.value), run
    except LeoError as error:
        return err(_message(error)), run


@backward_of(evaluate_in)
def _evaluate_in_back(step: Step, environment: Value, code: str) -> Changes:
    if step.result.name != "Ok":
        raise Refusal("This is the message of an error in evaluated code. Mend the code instead.")
    if not isinstance(step.delta, FieldsDelta):
        step.refuse_kind()
    positions = _positions(environment)
    for change in step.back.run(step.record, step.delta.fields[0]):
        rest, text = _split(change, step.record)
        owed = {positions[key.name]: delta for key, delta in change.deltas.items() if isinstance(key, Defined)}
        pairs: dict[int, Delta] = {
            at: ListDelta({1: delta}) if is_list(environment[at]) else FieldsDelta({1: delta})
            for at, delta in owed.items()
        }
        deltas: dict[Hashable, Delta | None] = {0: ListDelta(pairs) if pairs else None, 1: text}
        yield rest.owing(deltas)
