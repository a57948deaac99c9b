"""The kinds of function value."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from leo.values import Function, Value, are_equal

if TYPE_CHECKING:
    from leo.runtime.routine import Routine


class Box:
    """Holds a definition that is captured before it has its value, as a recursive one is."""

    __slots__ = ("cycle", "value")
    value: Value

    def __init__(self, cycle: tuple[str, ...]) -> None:
        # The names that are defined together with it, for the message if it is read too early.
        self.cycle = cycle


class Closure(Function):
    """Leo code, with the values of just those outer variables that it uses."""

    __slots__ = ("captured", "routine")

    def __init__(self, routine: "Routine", captured: tuple[Value, ...]) -> None:
        self.routine = routine
        self.captured = captured

    def __eq__(self, other: object) -> bool:
        if type(other) is not Closure or self.routine.text != other.routine.text:
            return False
        pairs = zip(self.captured, other.captured, strict=False)
        return all(a is b or type(a) is Box or are_equal(a, b) for a, b in pairs)

    def __hash__(self) -> int:
        return hash(self.routine.text)


class Primitive(Function):
    """A function written in Python.

    A `recorded` one calls Leo functions or reads the world. Before its arguments it gets its frame of the last run,
    or None, and it returns its result and a record of its own making, which its frame keeps in the first slot.
    """

    __slots__ = ("arity", "backward", "doc", "forward", "name", "recorded")

    def __init__(self, name: str, arity: int, forward: Callable[..., Value], *, recorded: bool = False) -> None:
        self.name = name
        self.arity = arity
        self.forward = forward
        self.recorded = recorded
        self.doc = forward.__doc__ or ""
        self.backward: Callable[..., Any] | None = None


class Partial(Function):
    """A function that has some of its arguments."""

    __slots__ = ("args", "function")

    def __init__(self, function: Function, args: tuple[Value, ...]) -> None:
        self.function = function
        self.args = args

    def __eq__(self, other: object) -> bool:
        return type(other) is Partial and self.function == other.function and are_equal(self.args, other.args)

    def __hash__(self) -> int:
        return hash(self.function)


class Edited(Function):
    """A function as an edit would leave it. A lens gets these from `updateApp`, and may hand them back."""

    __slots__ = ("current", "delta", "original")

    def __init__(self, original: Function, delta: Any, current: Callable[[], Value]) -> None:
        self.original = original
        self.delta = delta
        # Gives the function with the edit made. Few are ever called, so that waits until one is.
        self.current = current
