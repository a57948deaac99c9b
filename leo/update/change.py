"""What going backward through an expression yields: one way to make it give the edited value."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from leo.update.delta import Delta, Splice
from leo.update.diff import inferred
from leo.values import Value


class Change(NamedTuple):
    """Splices to the source, and the deltas that are still owed: to variables, or to arguments by position."""

    splices: tuple[Splice, ...] = ()
    deltas: Mapping[Hashable, Delta] = {}
    doubts: int = 0
    """How many unlikely choices were made. Only the repairs with the fewest are offered."""
    by_lens: bool = False
    """A lens chose this, so a result other than the edit is intended."""
    reached: frozenset[Hashable] = frozenset()
    """Marks left on the way. For the two-way merge: the uses of variables that agree, or that did not run."""

    def owing(self, deltas: Mapping[Hashable, Delta | None]) -> "Change":
        """The same change, with these deltas in place of its own."""
        owed = {key: delta for key, delta in deltas.items() if delta}
        return Change(self.splices, owed, self.doubts, self.by_lens, self.reached)

    def doubted(self, doubts: int = 1) -> "Change":
        return self._replace(doubts=self.doubts + doubts) if doubts else self


UNCHANGED = Change()


def to(key: Hashable, delta: Delta | None) -> Change:
    """Sends a delta on to one argument or variable."""
    return Change((), {key: delta}) if delta else UNCHANGED


def to_value(key: Hashable, old: Value, new: Value) -> Change:
    return to(key, inferred(old, new))
