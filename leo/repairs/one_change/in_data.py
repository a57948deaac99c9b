"""One item of data went, moved, was retyped or came, and the rest of the edit follows from that."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, zip_longest

from leo.repairs.one_change.data import DataList, codes_of, nearest_items, thresholds_in
from leo.repairs.one_change.fields import retypings
from leo.repairs.one_change.fitting import fitted_as_data
from leo.repairs.one_change.rows import Item
from leo.repairs.one_change.trials import Guess, Trials
from leo.repairs.verified import Verified
from leo.text import Edit
from leo.update.change import Change

_MOST_REMOVED = 40
_MOST_MOVED = 12
_MOST_RETYPED = 24
_MOST_COPIED = 16
_MOST_RUNS = 120


class InData:
    """`ways` are those of the edit's parts. If `is_guarded`, only the lists that they reach may change."""

    def __init__(self, trials: Trials, lists: list[DataList], ways: list[Change], *, is_guarded: bool) -> None:
        self.trials, self.evidence, self.is_guarded = trials, trials.evidence, is_guarded
        guesses = filter(None, map(trials.as_guess, ways))
        homes = {guess: [data for data in lists if data.holds(guess.path, guess.edits[0])] for guess in guesses}
        single = [guess for guess, own in homes.items() if own and len(guess.edits) == 1]
        self.new_items = [guess for guess in single if _brings_item(guess.edits[0])]
        self.ways = [guess for guess in single if not _brings_item(guess.edits[0])]
        self.lists = [data for data in lists if not is_guarded or [data] in homes.values()]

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
        outermost = [item for item in self.items if (item.code, item.literal) in self.lists]
        items = dict.fromkeys([*outermost[: _MOST_MOVED // 3], *self.items[:_MOST_MOVED]])
        moves = zip_longest(*map(Item.moves, items))
        return self.trials.first_exact(filter(None, chain.from_iterable(moves)), _MOST_RUNS)

    def retyped(self) -> Verified | None:
        """A value that only picks the right branch is then fitted through that branch."""
        guesses = chain(self.ways, () if self.is_guarded else self.retypings())
        tried = self.trials.nearest(guesses, _MOST_RUNS)
        no_worse = [trial for trial in tried if trial.distance <= self.evidence.whole_distance]
        return fitted_as_data(self.trials, no_worse)

    def retypings(self) -> Iterator[Guess]:
        thresholds, novel = thresholds_in(codes_of(self.trials.goal.snapshot)), frozenset(self.evidence.novel)
        for item in self.items[:_MOST_RETYPED]:
            yield from map(item.code.guess, retypings(item, self.evidence, thresholds, needed=novel))

    def added(self) -> Verified | None:
        """The item that going backward made, or else a copy of one near the edit, is fitted to the whole page."""
        if not self.evidence.come:
            return None
        copies = [item.copy_at(item.position + side) for item in self.items[:_MOST_COPIED] for side in (1, 0)]
        starts = (self.trials.nearest(guesses, 2 * _MOST_COPIED) for guesses in (self.new_items, copies))
        return fitted_as_data(self.trials, chain.from_iterable(starts))


def _brings_item(edit: Edit) -> bool:
    return edit.start == edit.end and "," in edit.text
