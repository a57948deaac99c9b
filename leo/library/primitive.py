"""How a primitive is declared. Its docstring is its entry in the library's reference."""

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from leo.runtime.functions import Primitive
from leo.update.change import Change
from leo.values import Value

Changes: TypeAlias = Iterable[Change]
"""What a backward function gives: the ways back, best first, each owing deltas to arguments by position."""

REGISTRY: dict[str, Value] = {}
"""By qualified name, all that the Python modules loaded so far have declared."""


def primitive(name: str, *aliases: str, recorded: bool = False) -> Callable[[Callable[..., Value]], Primitive]:
    def declare(forward: Callable[..., Value]) -> Primitive:
        declared = Primitive(name, forward.__code__.co_argcount - recorded, forward, recorded=recorded)
        REGISTRY.update(dict.fromkeys((name, *aliases), declared))
        return declared

    return declare


def backward_of(*primitives: Primitive) -> Callable[[Callable[..., Changes]], Callable[..., Any]]:
    """The function gets a `Step` and then the arguments. It raises `Refusal`, or gives nothing, if there is no way."""

    def declare(backward: Callable[..., Changes]) -> Callable[..., Any]:
        for declared in primitives:
            declared.backward = backward
        return backward

    return declare
