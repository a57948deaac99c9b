"""Deltas: what happened to a value. `None` stands for no change, and every position counts in the old value."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from leo.text import Edit
from leo.values import Value

FUNCTION = "the function"
"""Beside the positions of a call's arguments, the key for the function that is called."""


class Splice(NamedTuple):
    """An edit to source text. `target` is a `Unit` of a program, or the `Path` of a data file."""

    target: Hashable
    start: int
    end: int
    text: str


@dataclass(slots=True)
class Replace:
    """A number or a boolean changed, or the value became one of another kind or shape."""

    value: Value


@dataclass(slots=True)
class TextDelta:
    """Ranges of a string were replaced. They are in order, and do not overlap."""

    edits: tuple[Edit, ...]


@dataclass(slots=True)
class Fresh:
    """A new item."""

    value: Value


@dataclass(slots=True)
class Kept:
    """An old item that now stands here, changed by `delta`: it was moved, wrapped or unwrapped.

    `path` is its index in the old list, and then its index among the children of each element on the way down.
    """

    value: Value
    path: tuple[int, ...]
    delta: "Delta | None" = None


@dataclass(slots=True)
class Cut:
    """A text node made of the characters from `start` to `end` of the old text node at `path`.

    Texts that follow each other among a hunk's pieces, be they cut, kept or fresh, join into one node.
    """

    value: Value
    path: tuple[int, ...]
    start: int
    end: int


@dataclass(slots=True)
class Shell:
    """An element around pieces. With a `path`, it has the tag and attributes of that old element."""

    value: Value
    path: tuple[int, ...] | None
    children: "tuple[Piece, ...]"


Piece: TypeAlias = Fresh | Kept | Cut | Shell


@dataclass(slots=True)
class Reshaped(Replace):
    """One node, or a string, gave way to nodes that keep its content. Their paths see it as a list of one node."""

    pieces: tuple[Piece, ...]


class Hunk(NamedTuple):
    """The old items from `start` to `end` gave way to `pieces`.

    A hunk that wraps, unwraps, splits or joins nodes is `reshaped`: it may hold any piece, and refers only to the
    items that it replaces. Other hunks hold `Fresh` items, and `Kept` ones that another such hunk took out: moves.
    """

    start: int
    end: int
    pieces: tuple[Piece, ...] = ()
    reshaped: bool = False


@dataclass(slots=True)
class ListDelta:
    """Some items changed where they stand, and `hunks`, in order, replaced others.

    A node is a list too. Its delta has no hunks: 0 is the tag, 1 the attributes or the text, and 2 the children.
    """

    changed: "Mapping[int, Delta]"
    hunks: tuple[Hunk, ...] = ()


@dataclass(slots=True)
class FieldsDelta:
    """Parts changed: a record's by name, a tuple's or a constructor's by position from 0."""

    fields: "Mapping[str | int, Delta]"


@dataclass(slots=True)
class DictDelta:
    """Entries of a dictionary, by `key_of` their keys. An added one is its `(key, value)`."""

    changed: "Mapping[Hashable, Delta]"
    added: Mapping[Hashable, tuple[Value, Value]] = field(default_factory=dict)
    removed: frozenset[Hashable] = frozenset()


@dataclass(slots=True)
class FunctionDelta:
    """A function's code changed, or what it holds: captured variables by name, given arguments by position.

    The edits count from the function's start, so the delta fits any parse of its text. Later ones win a clash.
    """

    edits: tuple[Edit, ...]
    held: "Mapping[Hashable, Delta]"


Delta: TypeAlias = Replace | TextDelta | ListDelta | FieldsDelta | DictDelta | FunctionDelta
