"""Tells one call of a function from all its others, by a condition that a programmer would write."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from leo.runtime.calls import CALLEE, FIRST_SLOT, IN_STEPS, Frame
from leo.runtime.functions import Closure
from leo.runtime.program import Run
from leo.syntax import tree
from leo.syntax.printer import Printer
from leo.values import Bool, Con, Value

Scope = dict[Any, Frame]
"""The latest frame of each function on the way to a call."""

_LONGEST_KEY = 60
_MOST_COMBINED = 8
_KEYS = ("id", "key", "slug")


class Calls:
    """All the calls of one function in a run."""

    def __init__(self, run: Run, routine: Any) -> None:
        self.routines = []
        while routine and routine.parent:
            self.routines.append(routine)
            routine = routine.parent
        self.scopes = list(self._scopes(run)) if self.routines else []

    def _scopes(self, run: Run) -> Iterator[Scope]:
        waiting: list[tuple[Frame, Scope]] = [(frame, {}) for frame in run.frames.values()]
        while waiting:
            frame, scope = waiting.pop()
            if (routine := getattr(frame[CALLEE], "routine", None)) in self.routines:
                scope = {**scope, routine: frame}
                yield from [scope] if routine is self.routines[0] else ()
            waiting += [(inner, scope) for inner in _calls_in(frame) if inner and len(inner) > FIRST_SLOT]

    def condition(self, frame: Frame, node: tree.Node, printer: Printer, avoid: frozenset[str]) -> str | None:
        """The fewest comparisons that hold for this call alone: `""` if it is the only one, None if none will do."""
        if len(self.scopes) < 2:
            return ""
        patterns = {routine: _patterns_around(node, routine) for routine in self.routines}
        own = next((self._facts(scope, patterns) for scope in self.scopes if scope[self.routines[0]] is frame), {})
        others = [self._facts(scope, patterns) for scope in self.scopes if scope[self.routines[0]] is not frame]
        names = sorted(own.keys() - avoid, key=lambda name: (*_preference(name, own[name]), list(own).index(name)))
        names = [name for name in names if any(other.get(name) != own[name] for other in others)]
        for size in (1, 2, 3):
            for chosen in combinations(names if size == 1 else names[:_MOST_COMBINED], size):
                if not any(all(other.get(name) == own[name] for name in chosen) for other in others):
                    in_order = sorted(chosen, key=list(own).index)
                    return " && ".join([f"{name} == {printer.value(own[name])}" for name in in_order])
        return None

    def _facts(self, scope: Scope, patterns: dict[Any, list[tree.Pattern]]) -> dict[str, Value]:
        """What the variables in scope hold, outermost first."""
        facts: dict[str, Value] = {}
        for routine in [routine for routine in reversed(self.routines) if routine in scope]:
            for name in [name for pattern in patterns[routine] for name in pattern.names() if name.name != "_"]:
                facts |= keys_of(name.name, scope[routine][name.binding.slot])
        return facts


def _patterns_around(node: tree.Node, routine: Any) -> list[tree.Pattern]:
    """A function's parameters, and what it takes apart on the way to `node`."""
    patterns: list[tree.Pattern] = list(routine.params)
    around = routine.body
    while around and around is not node and not isinstance(around, tree.Lambda):
        if isinstance(around, tree.Branch):
            patterns.append(around.pattern)
        elif isinstance(around, tree.Let):
            before = [definition.pattern for definition in around.definitions if definition.end <= node.start]
            patterns += [pattern for pattern in before if not isinstance(pattern, tree.NamePattern)]
        around = next((part for part in around.children() if part.start <= node.start and node.end <= part.end), None)
    return patterns


def keys_of(code: str, value: Value) -> dict[str, Value]:
    """The short values that can be read off a variable, by the code that reads them."""
    if type(value) is dict or type(value) is tuple:
        fields = value.items() if type(value) is dict else [(f"_{at}", part) for at, part in enumerate(value, 1)]
        return {f"{code}.{name}": part for name, part in fields if _is_key(part)}
    return {code: value} if _is_key(value) else {}


def _is_key(value: Value) -> bool:
    if type(value) is Con:
        return all(map(_is_key, value.args))
    return len(value) <= _LONGEST_KEY if type(value) is str else type(value) in (float, Bool)


def _preference(code: str, value: Value) -> tuple[bool, bool]:
    """A name stays with its item when others come and go, which a position does not."""
    return code.rpartition(".")[2] not in _KEYS, type(value) is not str or not value


def _calls_in(frame: Frame) -> list[Frame]:
    if len(frame) <= FIRST_SLOT:
        return []
    if type(frame[CALLEE]) is Closure:
        return [frame[node.slot + 1] for node in frame[CALLEE].routine.calls]
    if frame[CALLEE] is IN_STEPS:
        return frame[FIRST_SLOT:]
    frames = getattr(frame[FIRST_SLOT], "frames", [])
    return list(frames.values() if isinstance(frames, dict) else frames)
