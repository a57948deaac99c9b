"""Where the values of a JSON or YAML text lie. Offsets are relative, so an edit leaves the other nodes as they are."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self

from leo.formats.changes import share
from leo.text import Edit, changed_range, common_ends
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
    def reread(self, text: str, holder: Spot, start: int, end: int, depth: int) -> Spot | None:
        """Reads a run of the entries of `holder` as a list or record of their own. None if that cannot be done."""

    def edited(self, text: str) -> Self:
        if text == self.text:
            return self
        change = changed_range(self.text, text)
        root = self._around(text, change.start, change.end) or self._around(text, *_earliest(self.text, change))
        if root is None:
            root = self.read(text)
            root = root._replace(value=share(self.value, root.value))
        return type(self)(text, self.encoding, root)

    def _around(self, text: str, start: int, end: int) -> Spot | None:
        """The new root, if it is enough to read the entries that lie around this range of the old text."""
        growth, runs = len(text) - len(self.text), list(_runs_around(self.root, start, end))
        for depth, (holder, first, last) in reversed(list(enumerate(runs))[-_MOST_TRIES:]):
            run_start, run_end = holder.entry_start(first), holder.entry_end(last) + growth
            run = self.reread(text, holder, run_start, run_end, depth)
            if not run or not _is_regular(run) or run.entry_end(-1) - run.entry_start(0) != run_end - run_start:
                continue
            old = holder.value[first : last + 1] if type(holder.value) is list else holder.value
            run = run._replace(value=share(old, run.value))
            if _is_regular(new := _with_run(holder, first, last + 1, run, growth)):
                return _root_of(new, growth)
        return None


def _earliest(old: str, change: Edit) -> tuple[int, int]:
    """An insertion or deletion among like entries could as well have been made further up. Where, at most?"""
    if change.text and change.start < change.end:
        return change.start, change.end
    moved = change.text or old[change.start : change.end]
    before = old[max(0, change.start - len(moved)) : change.start]
    slack = common_ends(before[::-1], moved[::-1])[0]
    return change.start - slack, change.end - slack


def _runs_around(spot: Spot, start: int, end: int) -> Iterator[tuple[Spot, int, int]]:
    """Each list or record whose entries hold the range, from the outermost: its first and last such entry."""
    while _is_regular(spot) and spot.entry_start(0) <= start and end <= spot.entry_end(-1):
        first = bisect_right(spot.node.starts, start - spot.start) - 1
        last = bisect_left(range(len(spot.value)), end, lo=first, key=spot.entry_end)
        yield spot, max(0, first - (start == spot.entry_start(first))), last
        if first < last:
            return
        spot = spot.child(first)


def _is_regular(spot: Spot) -> bool:
    """Whether it has one entry for each of its parts, so that no key is repeated or merged in."""
    entries = spot.node.entries
    if not entries or len(entries) != len(spot.value):
        return False
    return type(spot.value) is list or all(entry.key is not None for entry in entries)


def _with_run(holder: Spot, first: int, stop: int, run: Spot, growth: int) -> Spot:
    """The holder, with the entries of `run` in place of those from `first` to `stop`."""
    node, old = holder.node, holder.value
    shift = node.starts[first] - run.node.starts[0]
    starts = [
        *node.starts[:first],
        *[at + shift for at in run.node.starts],
        *[at + growth for at in node.starts[stop:]],
    ]
    entries = [*node.entries[:first], *run.node.entries, *node.entries[stop:]]
    if type(old) is list:
        value = old[:first] + run.value + old[stop:]
    else:
        fields = old | run.value
        value = {entry.key: fields[entry.key] for entry in entries}
    return holder._replace(node=Node(node.style, node.size + growth, entries, starts), value=value)


def _root_of(spot: Spot, growth: int) -> Spot:
    """The root of the tree in which `spot` takes the place of the old value there."""
    while spot.parent:
        entry = spot.parent.node.entries[spot.position]._replace(node=spot.node)
        run = Spot(Node(PLAIN, 0, [entry], [0]), 0, [spot.value] if entry.key is None else {entry.key: spot.value})
        spot = _with_run(spot.parent, spot.position, spot.position + 1, run, growth)
    return spot
