"""The record of a run as a tree of calls. A call's address names it in later runs too."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from leo.runtime.calls import ARGS, CALLEE, FIRST_SLOT, IN_STEPS, RESULT, Frame, arity_of, call, is_frame, whole
from leo.runtime.engine import state
from leo.runtime.functions import Closure, Primitive
from leo.runtime.program import Run
from leo.runtime.routine import Routine
from leo.syntax import tree
from leo.values import Function, Value

MOST_CALLS = 1_000
"""How many calls of one function a person can pick from."""


class Call:
    """`site` is the expression that made it. A call that a primitive made has none."""

    is_unfinished = False

    def __init__(self, frame: Frame, key: str, parent: "Call | None" = None, site: tree.Node | None = None) -> None:
        self.recorded = frame
        self.key = key
        self.parent = parent
        self.site = site

    @cached_property
    def frame(self) -> Frame:
        return whole(self.recorded)

    @property
    def routine(self) -> Routine | None:
        """The code that ran, unless this is a primitive or has too few arguments."""
        callee = self.recorded[CALLEE]
        return callee.routine if type(callee) is Closure and callee.routine.arity == len(self.recorded[ARGS]) else None

    @property
    def is_persons(self) -> bool:
        return bool(self.routine and self.routine.unit.origin.path)

    def outward(self) -> Iterator["Call"]:
        inner: Call | None = self
        while inner:
            yield inner
            inner = inner.parent

    @property
    def address(self) -> list[str]:
        return [outer.key for outer in self.outward()][::-1]

    @cached_property
    def children(self) -> list["Call"]:
        """What the record does not keep runs again."""
        return self.made(self.frame) or self._numbered(_replayed(self.frame))

    def made(self, frame: Frame) -> list["Call"]:
        callee = frame[CALLEE]
        if len(frame) <= FIRST_SLOT:
            return []
        if type(callee) is Closure:
            sites = zip(callee.routine.calls, callee.routine.call_slots.items(), strict=True)
            return [Call(frame[slot], f"{text} {n}", self, site) for site, ((text, n), slot) in sites if frame[slot]]
        return self._numbered(_kept(frame[FIRST_SLOT]) if type(callee) is Primitive else frame[FIRST_SLOT:])

    def _numbered(self, frames: Iterable[Frame]) -> list["Call"]:
        return [Call(frame, str(index), self) for index, frame in enumerate(frames)]


class Definition(Call):
    """A top-level definition, or a call that an error in it cut short."""

    def __init__(self, frame: Frame, key: str, run: Run, index: int, *, is_unfinished: bool = False) -> None:
        super().__init__(frame, key)
        self.run = run
        self.index = index
        self.is_unfinished = is_unfinished


def _kept(record: object) -> list[Frame]:
    """The frames in a primitive's record: one, one for each item, or stretches of them."""
    if is_frame(record):
        return [record]
    stretches = getattr(record, "stretches", [record]) if isinstance(record, tuple) else []
    kept = [getattr(stretch, "frames", []) for stretch in stretches]
    return [frame for frames in kept for frame in frames] if all(kept) else []


def _replayed(frame: Frame) -> list[Frame]:
    """Some primitives, such as `List.find`, keep no frames of their calls."""
    callee, args = frame[CALLEE], frame[ARGS]
    frames: list[Frame] = []

    def watched(function: Function) -> Primitive:
        def forward(*given: Value) -> Value:
            frames.append(call(function, given))
            return frames[-1][RESULT]

        return Primitive("", arity_of(function), forward)

    is_full = type(callee) is Primitive and callee.recorded and len(args) == callee.arity
    if is_full and any(isinstance(argument, Function) for argument in args):
        call(callee, tuple([watched(argument) if isinstance(argument, Function) else argument for argument in args]))
    return frames


class Record:
    def __init__(self, runs: Iterable[Run]) -> None:
        self.definitions = {root.key: root for run in runs for root in _definitions(run)}
        self._calls: dict[Routine, list[Call]] = {}

    def definition(self, run: Run, index: int) -> Definition | None:
        return self.definitions.get(_key(run, index))

    def nearest(self, address: Sequence[str]) -> Call | None:
        """The call at this address. If that no longer happens, the last one on the way that does."""
        found: Call | None = self.definitions.get(address[0]) if address else None
        for key in address[1:]:
            if not found or not (inner := next((child for child in found.children if child.key == key), None)):
                break
            found = inner
        return found

    def calls_of(self, routine: Routine) -> list[Call]:
        """In the order in which they began, and one more than `MOST_CALLS` at most."""
        if routine not in self._calls:
            roots = self.definitions.values()
            home = next((root.run for root in roots if routine.unit in root.run.program.module.offsets), None)
            users = _users(home, home.units.index(routine.unit)) if home else set()
            able = [root for root in roots if root.run is not home or root.index in users]
            self._calls[routine] = calls_among(able, routine)
        return self._calls[routine]


def _users(run: Run, index: int) -> set[int]:
    """The definitions that need this one, however indirectly. No other in its file can call its functions."""
    found = {index}
    for group in run.program.order:
        if any(not found.isdisjoint(run.program.needs[member]) for member in group):
            found.update(group)
    return found


def calls_among(roots: Iterable[Call], routine: Routine) -> list[Call]:
    for is_thorough in (False, True):
        calls = (each for each in _below(roots, is_thorough) if (own := each.routine) and is_same_code(own, routine))
        if found := list(islice(calls, MOST_CALLS + 1)):
            break
    return found


def is_same_code(ran: Routine, routine: Routine) -> bool:
    """A reused frame has the routine of an earlier parse. Twins in one parse are told apart."""
    if ran.unit is routine.unit:
        return ran.node.start == routine.node.start and ran.arity == routine.arity
    return ran.key == routine.key and ran.unit.names == routine.unit.names


def _below(roots: Iterable[Call], is_thorough: bool) -> Iterator[Call]:
    waiting, seen = list(roots)[::-1], {}
    while waiting:
        state.check()
        inner = waiting.pop()
        # A lazy value's one call stands under each place that forces it.
        if id(inner.recorded) not in seen:
            seen[id(inner.recorded)] = inner.recorded
            yield inner
            waiting += reversed(inner.children if is_thorough else inner.made(inner.recorded))


def _key(run: Run, index: int) -> str:
    names = run.units[index].names
    earlier = run.program.definers[names[0]].index(index) if names else 0
    return " ".join([run.program.module.origin.name, *names, str(earlier)])


def _definitions(run: Run) -> Iterator[Definition]:
    for index in range(len(run.units)):
        if index in run.frames:
            yield Definition(run.frames[index], _key(run, index), run, index)
        for depth, frame in enumerate(run.unfinished.get(index, ())):
            yield Definition(frame, _key(run, index) + "!" * depth, run, index, is_unfinished=True)


def first_callee(frame: Frame) -> Value:
    return first_callee(frame[FIRST_SLOT]) if frame[CALLEE] is IN_STEPS else frame[CALLEE]
