"""The code of one function or one top-level definition, and what it needs from the world around it."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import Any, Protocol

from leo.runtime.calls import CALLEE, FIRST_SLOT, Frame
from leo.runtime.functions import Box, Closure
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.values import Value

MOST_HINTED = 1_000
"""How many local names, and how many of a file's own, are searched for one that is like an unknown name."""


class Library(Protocol):
    def has(self, name: str) -> bool:
        """Whether this is a bare name or a module of the library."""

    def is_module(self, name: str) -> bool: ...

    def value(self, name: str, unit: Unit) -> Value:
        """The value of `name` or `Module.name`, as `unit` sees it. Raises `Fault` if the module has no such name."""

    def names(self) -> Iterable[str]: ...


class Routine:
    """It is compiled when it is first called. From then on its nodes and bindings know their slots."""

    def __init__(self, unit: Unit, node: tree.Node, library: Library, parent: "Routine | None") -> None:
        self.unit = unit
        self.node = node
        self.library = library
        self.parent = parent
        function = node if parent and isinstance(node, tree.Lambda) else None
        self.params = function.params if function else []
        self.body = function.body if function else node
        self.name = function.name if function else ", ".join(unit.names)
        self.arity = len(self.params)
        first = self.params[0] if self.params else None
        self.takes_this = isinstance(first, tree.NamePattern) and first.name == "this"
        # The outer variables that it uses, each with its position among a closure's captured values.
        self.captures: dict[tree.Binding, int] = {}
        # For each name that means nothing, the names that were in scope there.
        self.unknown: dict[tree.Name, tuple[Iterable[str], ...]] = {}
        # For a unit: whether each of its free names was one of the file's own when it was resolved.
        self.assumed: dict[str, bool] = {}
        self.run: Callable[[Closure, tuple[Value, ...], Any], Frame] = self._compile_and_run
        self.size = FIRST_SLOT
        self.nothing: tuple[None, ...] = ()
        # The node or pattern behind each line of the generated code.
        self.lines: list[tree.Node | tree.Pattern] = []
        # The nodes that keep a frame, which stands in the slot after their value's.
        self.calls: dict[tree.Node, None] = {}

    @property
    def text(self) -> str:
        return self.unit.source(self.node)

    @cached_property
    def key(self) -> Hashable:
        """Equal for functions that do the same, as one does after an edit elsewhere in its definition."""
        if not self.parent:
            return self
        source, start = self.unit.text, self.node.start
        # Branches on later lines belong to a `case` by its column.
        column = start - source.rfind("\n", 0, start) if "case" in self.text else 0
        return (self.text, column, self.name, self.unit.origin, *[binding.name for binding in self.captures])

    def compile(self) -> None:
        from leo.runtime.compiler import compile_routine

        if not self.nothing:
            self.run = compile_routine(self)
            self.nothing = (None,) * self.size

    def _compile_and_run(self, callee: Closure, args: tuple[Value, ...], hints: Any) -> Frame:
        self.compile()
        return self.run(callee, args, hints or self.nothing)

    def hints(self, old: Frame) -> Any:
        """By slot, the frames of the last run that this one's calls may reuse."""
        callee = old[CALLEE]
        if type(callee) is not Closure or len(old) <= FIRST_SLOT:
            return self.nothing
        if callee.routine is self:
            return old
        if callee.routine.name != self.name:
            return self.nothing
        # The definition was edited. Most of its calls are still there, in other slots.
        self.compile()
        if callee.routine.run.__code__ is self.run.__code__:
            return old
        old_slots = callee.routine.call_slots
        hints: list[Frame | None] = list(self.nothing)
        for key, slot in self.call_slots.items():
            hints[slot] = old[old_slots[key]] if key in old_slots else None
        return hints

    @cached_property
    def call_slots(self) -> dict[tuple[str, int], int]:
        seen: Counter[str] = Counter()
        slots = {}
        for node in self.calls:
            callee = node.function if isinstance(node, tree.Apply) else node
            text = self.unit.text[callee.start : min(callee.end, callee.start + 40)]
            seen[text] += 1
            slots[text, seen[text]] = node.slot + 1
        return slots


def value_of(node: tree.Node, frame: Frame) -> Value:
    """What an expression gave in this frame. It must have run there."""
    if type(node) is tree.Name and node.binding:
        return value_bound(node.binding, frame)
    if type(node) is tree.Parens or type(node) is tree.Hole:
        return value_of(node.inner, frame)
    return frame[node.slot] if node.constant is tree.VARIES else node.constant


def value_bound(binding: tree.Binding, frame: Frame) -> Value:
    closure = frame[CALLEE]
    routine = closure.routine
    value = frame[binding.slot] if binding.owner is routine else closure.captured[routine.captures[binding]]
    return value.value if type(value) is Box else value
