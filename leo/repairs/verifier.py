"""Runs the changes that going backward found, and ranks those that work."""

import time
from collections.abc import Sequence
from itertools import groupby

from leo import limits
from leo.errors import Fault, LeoError, NoRepair, Refusal
from leo.repairs.harm import harm_of_reshaping
from leo.repairs.verified import FileEdits, Goal, Verified, edits_by_file, texts_after
from leo.runtime.engine import timed
from leo.runtime.failures import RUN_FAILURES, explain
from leo.snapshot import Snapshot
from leo.update.atoms import count_atoms
from leo.update.backward import Backward
from leo.update.change import Change
from leo.update.delta import Delta
from leo.update.rebuilding import BECAME_NODES

Tried = dict[object, Verified | None]
_FORMAT_WHOLE = "Only the whole of it can be formatted here."


def changes_for(snapshot: Snapshot, delta: Delta, back: Backward) -> list[Change]:
    """Those with the fewest doubts first."""
    assert snapshot.run
    try:
        with timed(snapshot.world):
            return sorted(back.run(snapshot.run, delta), key=lambda change: change.doubts)
    except Refusal:
        raise
    except (Fault, LeoError, *RUN_FAILURES[1:]) as error:
        failure = explain(error, snapshot.world.locate)
        raise NoRepair(failure.reason, failure.place or snapshot.value_place(), failure.stack) from None


def ways_for(goal: Goal, delta: Delta, back: Backward | None = None) -> list[Change]:
    """As `changes_for`, with none in place of a refusal."""
    back = back or Backward()
    back.as_page = goal.as_page
    try:
        return changes_for(goal.snapshot, delta, back)
    except (Refusal, NoRepair):
        return []


class Verifier:
    """`reshapes` says that the edit wraps, unwraps, splits or joins nodes."""

    def __init__(
        self, goal: Goal, *, conservative: bool = False, reshapes: bool = False, tried: Tried | None = None
    ) -> None:
        self.goal, self.conservative, self.reshapes = goal, conservative, reshapes
        self.deadline = time.monotonic() + limits.SECONDS.value
        self.tried: Tried = {} if tried is None else tried
        self.failure: Refusal | None = None
        self.drops_edit = False

    @property
    def has_time(self) -> bool:
        return time.monotonic() < self.deadline

    def ranked(self, changes: Sequence[Change]) -> list[tuple[Verified, Change]]:
        """Of the changes that run, those with the fewest doubts."""
        for _, group in groupby(sorted(changes, key=lambda change: change.doubts), lambda change: change.doubts):
            found: dict[Verified, Change] = {}
            for change in group:
                if (not found or self.has_time) and (repair := self.verified(change)):
                    found.setdefault(repair, change)
            if found:
                inexact = [repair for repair in found if not repair.exact]
                if len(inexact) > 1:
                    inexact.sort(
                        key=lambda repair: (not repair.holds_edit, count_atoms(repair.residual, whole_texts=True))
                    )
                return [(repair, found[repair]) for repair in [*[each for each in found if each.exact], *inexact]]
        return []

    def verified(self, change: Change) -> Verified | None:
        """Changes with the same result give the same object."""
        try:
            edits = edits_by_file(self.goal.snapshot, change.splices)
        except Refusal as refusal:
            self.failure = self.failure or refusal
            return None
        key = tuple(edits.items())
        if key not in self.tried:
            self.tried[key] = self._run(edits, change)
        return self.tried[key]

    def _run(self, edits: FileEdits, change: Change) -> Verified | None:
        if self.tried:
            texts = texts_after(self.goal.snapshot, edits)
            if same := next((other for other in self.tried.values() if other and other.texts == texts), None):
                return same
        try:
            repair = Verified(self.goal, edits, by_lens=change.by_lens)
        except LeoError as error:
            where = f" ({error.place})" if error.place else ""
            if BECAME_NODES in change.reached:
                self._drop(f"This text is also used where it cannot have formatting{where}. {_FORMAT_WHOLE}", change)
            else:
                self._drop(f"The program would no longer run{where}: {error.reason}", change)
            return None
        if not repair.texts:
            self.drops_edit = True
        elif self.conservative and not repair.exact:
            self._drop("The two-way merge offers only repairs that give exactly the edit.", change)
        elif self.reshapes and not repair.exact and (harm := harm_of_reshaping(repair, change)):
            self._drop(harm, change)
        else:
            return repair
        return None

    def _drop(self, reason: str, change: Change) -> None:
        if not self.failure:
            self.failure = Refusal(reason)
            self.failure.target, self.failure.offset = change.splices[0][:2]
