"""One item of data went, moved, was retyped or came, and the rest of the edit follows from that."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, zip_longest

from leo.errors import Refusal
from leo.repairs.one_change.data import DataList, nearest_items
from leo.repairs.one_change.fields import retypings
from leo.repairs.one_change.fitting import fitted
from leo.repairs.one_change.rows import Item
from leo.repairs.one_change.trials import Guess, Trials
from leo.repairs.verified import Verified, edits_by_file
from leo.update.change import Change

_MOST_REMOVED = 40
_MOST_MOVED = 12
_MOST_RETYPED = 24
_MOST_COPIED = 16
_MOST_FITTED = 4
_MOST_RUNS = 120


class InData:
    """`ways` are those of the edit's parts. If `is_guarded`, only the lists that they reach may change."""

    def __init__(self, trials: Trials, lists: list[DataList], ways: list[Change], *, is_guarded: bool) -> None:
        self.trials, self.evidence, self.is_guarded = trials, trials.evidence, is_guarded
        guesses = filter(None, [self.as_guess(way) for way in ways if not way.by_lens])
        homes = {guess: [data for data in lists if data.holds(guess.path, guess.edits[0])] for guess in guesses}
        self.ways = [guess for guess, own in homes.items() if own and len(guess.edits) == 1]
        self.lists = [data for data in lists if not is_guarded or [data] in homes.values()]

    def as_guess(self, way: Change) -> Guess | None:
        try:
            edits = edits_by_file(self.trials.goal.snapshot, way.splices)
        except Refusal:
            return None
        return Guess(*next(iter(edits.items()))) if len(edits) == 1 else None

    @cached_property
    def items(self) -> list[Item]:
        return nearest_items(self.lists, self.evidence)

    def removed(self) -> Verified | None:
        if self.evidence.novel:
            return None
        return self.trials.first_exact(map(Item.removal, self.items), _MOST_REMOVED)

    def moved(self) -> Verified | None:
        if self.evidence.novel or not self.evidence.come:
            return None
        moves = zip_longest(*map(Item.moves, self.items[:_MOST_MOVED]))
        return self.trials.first_exact(filter(None, chain.from_iterable(moves)), _MOST_RUNS)

    def retyped(self) -> Verified | None:
        return self.trials.first_exact(chain(self.ways, () if self.is_guarded else self.retypings()), _MOST_RUNS)

    def retypings(self) -> Iterator[Guess]:
        for item in self.items[:_MOST_RETYPED]:
            for edits in retypings(item, self.evidence, needed=frozenset(self.evidence.novel)):
                yield from map(item.code.guess, edits)

    def added(self) -> Verified | None:
        """The item that going backward made, or else a copy of one near the edit, is fitted to the whole page."""
        if not self.evidence.come:
            return None
        made = [way for way in self.ways if way.edits[0].start == way.edits[0].end]
        copies = [item.copy_at(item.position + side) for item in self.items[:_MOST_COPIED] for side in (1, 0)]
        self.trials.seen -= set(made)
        for guesses in (made[:_MOST_COPIED], copies):
            tried = sorted(filter(None, map(self.trials.measured, guesses)), key=lambda trial: trial.distance)
            for trial in tried[:_MOST_FITTED]:
                if repair := fitted(self.trials, trial, is_data=True):
                    return repair
        return None
