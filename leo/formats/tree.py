"""Where the values of a JSON or YAML text lie. Offsets are relative, so an edit leaves the other nodes as they are."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple, Self

from leo.formats.changes import share
from leo.text import Edit, changed_range
from leo.values import Value

FLOW_LIST, FLOW_RECORD, BLOCK_LIST, BLOCK_RECORD, BARE_PAIR, ALIAS, PLAIN = "[", "{", "-", ":", "pair", "*", ""
_MOST_TRIES = 4  # Or a deep text would be read once for each of its levels.


class Node(NamedTuple):
    style: str
    """One of the names above, or the character that opens a string."""
    size: int
    entries: "Sequence[Entry]" = ()
    starts: Sequence[int] = ()
    """Where each entry starts, from the start of the node."""
    anchor: "Spot | None" = None
    """What an alias stands for."""


class Entry(NamedTuple):
    """An item of a list or a field of a record. Its offsets count from its own start."""

    key: str | None
    head: int
    """Where the colon or the dash ends."""
    lead: int
    """Where the value starts."""
    node: Node


class Spot(NamedTuple):
    """A node at its place in the text, with its value. It is entry number `position` of `parent`."""

    node: Node
    start: int
    value: Value
    parent: "Spot | None" = None
    position: int = 0

    @property
    def end(self) -> int:
        return self.start + self.node.size

    def child(self, position: int) -> "Spot":
        entry = self.node.entries[position]
        value = self.value[position] if type(self.value) is list else self.value.get(entry.key)
        return Spot(entry.node, self.entry_start(position) + entry.lead, value, self, position)

    def entry_start(self, position: int) -> int:
        return self.start + self.node.starts[position]

    def entry_end(self, position: int) -> int:
        entry = self.node.entries[position]
        return self.entry_start(position) + entry.lead + entry.node.size

    def fields(self) -> dict[str, int]:
        """The position of each key. Of a repeated one the last counts."""
        return {entry.key: position for position, entry in enumerate(self.node.entries) if entry.key is not None}


class ParsedTree(ABC):
    def __init__(self, text: str, encoding: str, root: Spot) -> None:
        self.text = text
        self.encoding = encoding
        self.root = root
        self.value = root.value

    @abstractmethod
    def read(self, text: str) -> Spot:
        """Reads a whole text."""

    @abstractmethod
    def reread(self, text: str, holder: Spot, position: int, end: int, depth: int) -> tuple[Entry, Value] | None:
        """Reads only one entry of `holder`, which should now stop at `end`. None if that is not enough."""

    def edited(self, text: str) -> Self:
        if text == self.text:
            return self
        growth = len(text) - len(self.text)
        spot, depth = self._innermost(changed_range(self.text, text))
        for level in range(_MOST_TRIES):
            if not spot.parent:
                break
            found = self.reread(text, spot.parent, spot.position, spot.end + growth, depth - level)
            if found and found[0].key == spot.parent.node.entries[spot.position].key:
                return type(self)(text, self.encoding, _with_entry(spot, *found, growth))
            spot = spot.parent
        root = self.read(text)
        return type(self)(text, self.encoding, root._replace(value=share(self.value, root.value)))

    def _innermost(self, change: Edit) -> tuple[Spot, int]:
        """The deepest value whose entry holds the change, and which has the change outside its key."""
        spot, depth = self.root, 0
        while spot.node.entries and len(spot.node.entries) == len(spot.value):  # No key is there twice.
            position = bisect_left(spot.node.starts, change.start - spot.start + 1) - 1
            if position < 0 or change.end > spot.entry_end(position):
                break
            if change.start < spot.entry_start(position) + spot.node.entries[position].head:
                break
            spot, depth = spot.child(position), depth + 1
        return spot, depth


def _with_entry(spot: Spot, entry: Entry, value: Value, growth: int) -> Spot:
    """The root of the tree in which `spot` has this entry and value."""
    value, node = share(spot.value, value), entry.node
    while spot.parent:
        parent, position = spot.parent, spot.position
        entries, starts = list(parent.node.entries), parent.node.starts
        entries[position] = entry
        moved = [*starts[: position + 1], *[start + growth for start in starts[position + 1 :]]]
        node = Node(parent.node.style, parent.node.size + growth, entries, moved)
        whole = parent.value.copy()
        whole[position if entry.key is None else entry.key] = value
        spot, value = parent, whole
        if spot.parent:
            entry = spot.parent.node.entries[spot.position]._replace(node=node)
    return Spot(node, spot.start, value)
