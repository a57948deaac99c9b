"""Finds the repairs of an edit, runs them, and ranks them."""

import time
from collections.abc import Sequence
from itertools import groupby, islice

from leo import limits
from leo.errors import Fault, LeoError, NoRepair, Refusal
from leo.repairs.verified import FileEdits, Goal, Verified, edits_by_file
from leo.runtime.engine import on_engine, timed
from leo.runtime.failures import RUN_FAILURES, explain
from leo.snapshot import Snapshot
from leo.text import Edit
from leo.update.atoms import atoms, count_atoms
from leo.update.backward import Backward, Visit
from leo.update.change import Change
from leo.update.delta import Delta, TextDelta
from leo.update.list_deltas import nested
from leo.update.patch import patch
from leo.values import Value

_MOST_RANKED_APART = 200


def find_repairs(
    snapshot: Snapshot,
    delta: Delta,
    *,
    conservative: bool = False,
    local: bool = False,
    as_page: bool = True,
    trail: list[Visit] | None = None,
) -> list[Verified]:
    """Best first. Empty if the program drops the edit on purpose. Raises `NoRepair` if there is no way."""

    def search() -> list[Verified]:
        goal = Goal(snapshot, delta, patch(snapshot.value, delta), as_page)
        try:
            return Search(goal, conservative=conservative, trail=trail).repairs()
        except Refusal as refusal:
            raise _no_repair(snapshot, refusal) from None

    return on_engine(search)


def _no_repair(snapshot: Snapshot, refusal: Refusal) -> NoRepair:
    place = snapshot.world.locate(refusal.target, refusal.offset or 0) or snapshot.world.place(snapshot.path, 0)
    error = NoRepair(refusal.reason, place)
    error.half_typed = refusal.half_typed
    return error


def changes_for(snapshot: Snapshot, delta: Delta, back: Backward) -> list[Change]:
    assert snapshot.run
    with timed(snapshot.world):
        try:
            return back.run(snapshot.run, delta)
        except Refusal:
            raise
        except (Fault, LeoError, *RUN_FAILURES[1:], RecursionError, MemoryError) as error:
            failure = explain(error, snapshot.world.locate)
            place = failure.place or snapshot.world.place(snapshot.path, 0)
            raise NoRepair(failure.reason, place, failure.stack) from None


class Search:
    def __init__(self, goal: Goal, *, conservative: bool = False, trail: list[Visit] | None = None) -> None:
        self.goal = goal
        self.back = Backward(conservative=conservative, trail=trail)
        self.deadline = time.monotonic() + limits.SECONDS.value
        self.tried: dict[object, Verified | None] = {}
        self.failure: Refusal | None = None
        self.drops_edit = False

    def repairs(self) -> list[Verified]:
        changes: list[Change] = []
        try:
            changes = sorted(changes_for(self.goal.snapshot, self.goal.delta, self.back), key=lambda c: c.doubts)
        except Refusal as refusal:
            self.failure = refusal
        is_open = self.back.was_ambiguous and len(changes) != 1
        if is_open and not (changes and (first := self.verified(changes[0])) and first.exact):
            apart = self.joined_from_parts()
            changes = (
                [*changes[:1], *apart]
                if apart and changes and changes[0].doubts <= apart[0].doubts
                else apart or changes
            )
        found = [repair for repair, _ in self.ranked(changes)]
        if not found and not self.drops_edit:
            raise self.failure or Refusal("No change to the source gives this edit.")
        return found

    def ranked(self, changes: Sequence[Change]) -> list[tuple[Verified, Change]]:
        """Of the changes that run, those with the fewest doubts."""
        for _, group in groupby(sorted(changes, key=lambda change: change.doubts), lambda change: change.doubts):
            found: dict[Verified, Change] = {}
            for change in group:
                if (not found or time.monotonic() < self.deadline) and (repair := self.verified(change)):
                    found.setdefault(repair, change)
            if found:
                inexact = [repair for repair in found if not repair.exact]
                if len(inexact) > 1:
                    inexact.sort(key=lambda repair: (not repair.holds_edit, count_atoms(repair.residual)))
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
            self.tried[key] = self.run(edits, change)
        return self.tried[key]

    def run(self, edits: FileEdits, change: Change) -> Verified | None:
        try:
            repair = Verified(self.goal, edits, by_lens=change.by_lens)
        except LeoError as error:
            where = f" ({error.place})" if error.place else ""
            self.dropped(f"The program would no longer run{where}: {error.reason}", change)
            return None
        if not repair.texts:
            self.drops_edit = True
            return None
        if self.back.conservative and not repair.exact:
            self.dropped("The two-way merge offers only repairs that give exactly the edit.", change)
            return None
        return next((other for other in self.tried.values() if other and other.texts == repair.texts), repair)

    def dropped(self, reason: str, change: Change) -> None:
        if not self.failure:
            self.failure = Refusal(reason)
            self.failure.target, self.failure.offset = change.splices[0][:2]

    def joined_from_parts(self) -> list[Change]:
        """Ranks the repairs of each separate edit, joins the best, and varies one at a time."""
        snapshot = self.goal.snapshot
        parts = list(islice(atoms(self.goal.delta), _MOST_RANKED_APART + 1))
        if not 1 < len(parts) <= _MOST_RANKED_APART or self.back.conservative:
            return []
        ways = []
        for part in parts:
            search = Search(Goal(snapshot, part.delta, patch(snapshot.value, part.delta), self.goal.as_page))
            try:
                changes = changes_for(snapshot, part.delta, search.back)
            except Refusal:
                return []
            ways.append(changes if len(changes) == 1 else [change for _, change in search.ranked(changes)] or changes)
        return self.back.join(ways)


def is_frozen(snapshot: Snapshot, path: Sequence[int]) -> bool:
    """Whether the text node at this path refuses all typing: a digit at either end, or in place of any character."""

    def probe() -> bool:
        node: Value = snapshot.value
        for index in path:
            node = node[index]
        size = len(node[1])
        spots = sorted({*range(0, size, max(1, size // 24)), size - 1}) if size else []
        edits = [Edit(size, size, "1"), *[Edit(at, at + 1, "2" if node[1][at] == "1" else "1") for at in spots]]
        for edit in [*edits, Edit(0, 0, "1")]:
            try:
                changes_for(snapshot, nested((*path, 1), TextDelta((edit,))), Backward())
                return False
            except (Refusal, NoRepair):
                continue
        return True

    return on_engine(probe)
