"""One backward pass: takes a delta from a run's value to splices, along the record of that run."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from leo.errors import Fault, LimitFault, Refusal
from leo.runtime.calls import ARGS, CALLEE, FIRST_SLOT, IN_STEPS, RESULT, Frame, arity_of, whole
from leo.runtime.engine import state
from leo.runtime.functions import Closure, Edited, Partial, Primitive
from leo.runtime.program import GIVEN, Run
from leo.runtime.routine import Routine
from leo.syntax import tree
from leo.syntax.printer import brief
from leo.syntax.units import Unit
from leo.text import Edit
from leo.update.change import Change, to
from leo.update.choices import Choices
from leo.update.delta import FUNCTION, Delta, FieldsDelta, FunctionDelta, ListDelta, Reshaped, Splice
from leo.update.merge import merge
from leo.update.patterns import delta_of_pattern
from leo.update.step import Step
from leo.update.transfers import Transfers
from leo.values import Con, Value

Rule = Callable[["Backward", Any, Frame, Any], list[Change]]
_POSITIONS: frozenset[type] = frozenset({int})


class Defined(NamedTuple):
    """The key for what is owed to a top-level name: the unit that defines it, or `GIVEN`."""

    definer: int
    name: str


@dataclass(slots=True)
class Visit:
    """One expression on the way that an edit took."""

    depth: int
    node: tree.Node
    frame: Frame
    delta: Delta
    refusal: Refusal | None = None


def unit_of(frame: Frame) -> Unit:
    unit: Unit = frame[CALLEE].routine.unit
    return unit


def spliced(frame: Frame, edits: Iterable[tuple[int, int, str]]) -> Change:
    """The change that makes these edits to the code that the frame ran."""
    unit = unit_of(frame)
    if unit.origin.is_library:
        raise Refusal("This comes from the library's own code, which is never changed.")
    return Change(tuple([Splice(unit, *edit) for edit in edits]))


class Backward(Choices):
    """With `is_seeding`, the delta turns a copy of one item into a new item, so templates hold still."""

    def __init__(self, *, conservative: bool = False, is_seeding: bool = False, trail: list[Visit] | None = None):
        from leo.update.rules import RULES

        super().__init__(conservative=conservative, is_seeding=is_seeding)
        self.rules: dict[type, Rule] = RULES
        self.trail = trail
        # Whether what HTML cannot show, such as an empty style, may differ from the edit.
        self.as_page = True
        # Whether a wrap goes on to where a node is made, and is not written where it is used.
        self.wraps_inside = False
        # Whether a wrap is written around an `if` or a `case`, and not in the branch that ran.
        self.wraps_branches = False
        # How nodes were last seen written, for data that has none of its own to go by.
        self.notation = "literal"
        self.transfers = Transfers()
        # Each `if` and `case` that the edit went through.
        self.conditions: set[tree.If | tree.Case] = set()
        # Whether a freeze or a lens has turned some way down.
        self.met_guard = False
        # A primitive may have more ways than are tried at once. Which batch to try, and whether there is another.
        self.batch = 0
        self.has_next_batch = False
        self._depth = 0

    def inner(self) -> "Backward":
        """A pass of its own, for a lens that goes back through a call. Its steps join this one's trail."""
        inner = Backward(conservative=self.conservative, is_seeding=self.is_seeding, trail=self.trail)
        inner.as_page, inner.wraps_inside, inner._depth = self.as_page, self.wraps_inside, self._depth
        return inner

    def push(self, node: tree.Node, frame: Frame, delta: Delta) -> list[Change]:
        """The ways to make an expression's value in this frame change by `delta`."""
        if state.alarm:
            raise state.alarm
        reshapes = type(delta) is Reshaped or (type(delta) is ListDelta and delta.hunks and delta.hunks[0].reshaped)
        rule = self.rules[Reshaped if reshapes else type(node)]
        try:
            if self.trail is not None:
                return self._push_on_trail(rule, Visit(self._depth, node, frame, delta))
            return rule(self, node, frame, delta)
        except Refusal as refusal:
            unit = unit_of(frame)
            if refusal.target is None and not unit.origin.is_library and not unit.origin.is_evaluated:
                callee = node.function if isinstance(node, tree.Apply) else node
                refusal.target, refusal.offset = unit, callee.start
            raise

    def _push_on_trail(self, rule: Rule, visit: Visit) -> list[Change]:
        assert self.trail is not None
        self.trail.append(visit)
        self._depth += 1
        try:
            return rule(self, visit.node, visit.frame, visit.delta)
        except Refusal as refusal:
            visit.refusal = refusal
            raise
        finally:
            self._depth -= 1

    def call(self, function: Value, frame: Frame, delta: Delta) -> list[Change]:
        """Back through a call of `function`. The changes owe to its arguments by position, and to `FUNCTION`."""
        callee = frame[CALLEE]
        if type(callee) is Closure and len(frame) > FIRST_SLOT:
            changes = self._closure(callee, frame, delta)
        else:
            changes = self._in_steps(frame, delta) if callee is IN_STEPS else self._enter(whole(frame), delta)
        return as_called(function, changes) if type(function) is Partial else changes

    def _in_steps(self, frame: Frame, delta: Delta) -> list[Change]:
        first, second = frame[FIRST_SLOT:]
        return self.after_second_step(first, self.call(first[RESULT], second, delta))

    def after_second_step(self, first: Frame, changes: list[Change]) -> list[Change]:
        """The function of the second call is the result of the first."""
        taken = len(first[ARGS])
        changes = [
            change.owing({key + taken if isinstance(key, int) else IN_STEPS: d for key, d in change.deltas.items()})
            for change in changes
        ]
        return self.then(changes, IN_STEPS, partial(self.call, first[CALLEE], first), wins=False)

    def _enter(self, frame: Frame, delta: Delta) -> list[Change]:
        callee, args = frame[CALLEE], frame[ARGS]
        if type(callee) is Con:
            return [_through_constructor(callee, delta)]
        if type(callee) is Edited:
            return self.call(callee.current(), frame[FIRST_SLOT], delta)
        if len(args) < arity_of(callee):
            return [Change((), function_delta(delta).held)]
        if type(callee) is Primitive:
            return self.primitive(callee, args, frame[RESULT], delta, frame[FIRST_SLOT] if callee.recorded else None)
        return self._closure(callee, frame, delta)

    def _closure(self, callee: Closure, frame: Frame, delta: Delta) -> list[Change]:
        routine = callee.routine
        if type(delta) is ListDelta and delta.hunks and routine.params:
            from leo.update.recursion import through_recursive_map

            if as_data := through_recursive_map(self, frame, delta):
                return as_data
        return self.leave(routine, frame, self.push(routine.body, frame, delta))

    def leave(self, routine: Routine, frame: Frame, changes: list[Change]) -> list[Change]:
        """What the changes owe to a function's variables, they now owe to its arguments and to itself."""
        for position, param in enumerate(routine.params):
            changes = self.bind(changes, param, frame[ARGS][position], position)
        if self.conservative:
            changes = self.each(changes, partial(_with_captures_agreeing, routine))
        return [_closing(change, routine) for change in changes]

    def primitive(
        self, primitive: Primitive, args: Sequence[Value], result: Value, delta: Delta, record: Any = None
    ) -> list[Change]:
        if not (backward := primitive.backward):
            raise Refusal(f"`{primitive.name.removeprefix('Basics.')}` cannot run backward.")
        found: list[Change] = []
        passed = 0
        try:
            for change in backward(Step(self, primitive, result, delta, record), *args):
                if len(found) == self.most:
                    if passed == self.batch:
                        self.has_next_batch = True
                        break
                    found, passed = [], passed + 1
                found.append(change)
        except LimitFault:
            raise
        except (Refusal, Fault) as refusal:
            self.met_guard |= primitive.name.startswith("Update.")
            if not found:
                raise (refusal if isinstance(refusal, Refusal) else Refusal(refusal.reason)) from None
        if not found:
            self.met_guard |= primitive.name.startswith("Update.")
            name, new = primitive.name.removeprefix("Basics."), Step(self, primitive, result, delta, record).new
            raise Refusal(f"No change to the arguments of `{name}` gives {brief(new)}.")
        self.was_ambiguous |= len(found) > 1
        return found

    def bind(self, changes: list[Change], pattern: tree.Pattern, value: Value, key: Hashable) -> list[Change]:
        """Gathers what is owed to a pattern's names into one delta for the value that it matched, owed to `key`."""
        if len(changes) > 1:
            return self.each(changes, lambda change: self.bind([change], pattern, value, key))
        splices, owed, doubts, by_lens, reached = changes[0]
        bindings = pattern.bindings
        if bindings.isdisjoint(owed):
            return changes
        if self.conservative:
            for binding in [name.binding for name in pattern.names() if name.binding in owed]:
                _require_every_use(binding, binding.owner.unit, changes[0])  # type: ignore[attr-defined]
        deltas = {} if bindings.issuperset(owed) else {k: delta for k, delta in owed.items() if k not in bindings}
        if delta := delta_of_pattern(pattern, value, owed):
            deltas[key] = delta
        return [Change(splices, deltas, doubts, by_lens, reached)]

    def each(self, changes: list[Change], step: Callable[[Change], list[Change]]) -> list[Change]:
        found, refusal = [], None
        for change in changes:
            try:
                found += step(change)
            except Refusal as refused:
                refusal = refusal or refused
        if refusal and not found:
            raise refusal
        return found

    def run(self, run: Run, delta: Delta) -> list[Change]:
        """Back from a program's value. What is left owing is for the names that the program was given."""
        program = run.program
        if program.closing is None:
            return self.definitions(run, [to(Defined(program.definers["main"][-1], "main"), delta)])
        return self.definitions(run, self._unit(run, program.closing, delta))

    def definitions(self, run: Run, changes: list[Change]) -> list[Change]:
        """Pays all that is owed to top-level names, the last to run first."""
        rank = run.program.rank
        while owed := {key.definer for key in _keys(changes) if isinstance(key, Defined) and key.definer != GIVEN}:
            index = max(owed, key=rank.__getitem__)
            changes = self.each(changes, partial(self._gather_definition, run, index))
            changes = self.then(changes, index, partial(self._unit, run, index), wins=False)
        return changes

    def _gather_definition(self, run: Run, index: int, change: Change) -> list[Change]:
        pattern = run.units[index].pattern
        assert pattern
        deltas = dict(change.deltas)
        last_of_name = {name.name: name.binding for name in pattern.names()}
        owed = {
            b: deltas.pop(Defined(index, name)) for name, b in last_of_name.items() if Defined(index, name) in deltas
        }
        if self.conservative:
            for unit, links in zip(run.units, run.program.links, strict=True):
                for binding, definer in links.items():
                    if definer == index and last_of_name[binding.name] in owed:
                        _require_every_use(binding, unit, change)
        return [change.owing({**deltas, index: delta_of_pattern(pattern, run.frames[index][RESULT], owed)})]

    def _unit(self, run: Run, index: int, delta: Delta) -> list[Change]:
        frame = whole(run.frames[index])
        return self.from_unit(run, index, self.push(frame[CALLEE].routine.body, frame, delta))

    def from_unit(self, run: Run, index: int, changes: list[Change]) -> list[Change]:
        """What the changes owe to a unit's free names, they now owe to the definitions of those names."""
        links: dict[Any, int] = run.program.links[index]
        return [
            change.owing({Defined(links[key], key.name): delta for key, delta in change.deltas.items()})  # type: ignore[attr-defined]
            for change in changes
        ]


def function_delta(delta: Delta) -> FunctionDelta:
    if not isinstance(delta, FunctionDelta):
        raise Refusal("A function cannot be replaced by another value.")
    return delta


def _keys(changes: list[Change]) -> Iterator[Hashable]:
    return (key for change in changes for key in change.deltas)


def _closing(change: Change, routine: Routine) -> Change:
    """What a call did to its function's code and captured variables goes on as one delta to that function.

    So it reaches the function's definition by the way that the function came, and a freeze on that way can stop it.
    """
    if not change.splices and _POSITIONS.issuperset(map(type, change.deltas)):
        return change
    unit, start = routine.unit, routine.node.start
    held: dict[Hashable, Delta] = {k.name: d for k, d in change.deltas.items() if isinstance(k, tree.Binding)}
    own = tuple([Edit(*splice[1:]).shifted(-start) for splice in change.splices if splice.target is unit])
    if not held and not own:
        return change
    deltas: dict[Hashable, Delta] = {key: delta for key, delta in change.deltas.items() if type(key) is int}
    deltas[FUNCTION] = FunctionDelta(own, held)
    others = tuple([splice for splice in change.splices if splice.target is not unit])
    return Change(others, deltas, change.doubts, change.by_lens, change.reached)


def as_called(function: Value, changes: list[Change]) -> list[Change]:
    """For changes that owe to all of a frame's arguments, of which `function` may have held the first."""
    return [_leaving_given(change, len(function.args)) for change in changes] if type(function) is Partial else changes


def _leaving_given(change: Change, given: int) -> Change:
    """The first `given` arguments, and the function itself, are held by the partial function that was called."""
    own: dict[Hashable, Delta | None] = {}
    held: dict[Hashable, Delta] = {}
    for key, delta in change.deltas.items():
        if type(key) is int and key >= given:
            own[key - given] = delta
        else:
            held[key] = delta
    return change.owing({**own, FUNCTION: FunctionDelta((), held) if held else None})


def _through_constructor(constructor: Con, delta: Delta) -> Change:
    if not isinstance(delta, FieldsDelta):
        raise Refusal(f"The constructor `{constructor.name}` cannot give another kind of value.")
    given = len(constructor.args)
    own: dict[Hashable, Delta | None] = {FUNCTION: None}
    for position, inner in delta.fields.items():
        assert isinstance(position, int)
        if position < given:
            own[FUNCTION] = merge(own[FUNCTION], FieldsDelta({position: inner}))
        else:
            own[position - given] = inner
    return Change().owing(own)


def _with_captures_agreeing(routine: Routine, change: Change) -> list[Change]:
    for binding in routine.captures:
        if binding in change.deltas:
            _require_every_use(binding, routine.unit, change, routine.node)
    return [change]


def _require_every_use(binding: tree.Binding, unit: Unit, change: Change, within: tree.Node | None = None) -> None:
    for use in [use for use in binding.uses if not within or within.start <= use.start < within.end]:
        is_gone = any(s.target is unit and s.start <= use.start and use.end <= s.end for s in change.splices)
        if use not in change.reached and not is_gone:
            refusal = Refusal(f"This use of `{binding.name}` was not edited, and the two-way merge needs all to agree.")
            if not unit.origin.is_library and not unit.origin.is_evaluated:
                refusal.target, refusal.offset = unit, use.start
            raise refusal
