"""Runs guesses, within a budget that shrinks as the page grows."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from leo import limits
from leo.edits import html_of
from leo.errors import LeoError, Refusal
from leo.repairs.one_change.evidence import Evidence
from leo.repairs.verified import Goal, Verified, edits_by_file
from leo.text import Edit, can_encode
from leo.update.change import Change

_MOST_KEPT = 4
_CHARACTERS_RUN = 1_000_000


class Guess(NamedTuple):
    path: Path
    edits: tuple[Edit, ...]


class Trial(NamedTuple):
    guess: Guess
    repair: Verified
    html: str
    distance: int


class Trials:
    def __init__(self, goal: Goal, evidence: Evidence, most: int) -> None:
        self.goal, self.evidence = goal, evidence
        size = len(evidence.whole_new) + len(evidence.source)
        self.left = min(most, _CHARACTERS_RUN // size)
        self.kept = 0
        self.deadline = time.monotonic() + limits.SECONDS.value
        self.seen: dict[Guess, Verified | None] = {}

    @property
    def are_spent(self) -> bool:
        return self.left <= self.kept or time.monotonic() > self.deadline

    def first_found(self, searches: Sequence[Callable[[], Verified | None]]) -> Verified | None:
        """Each but the last leaves a quarter of the runs to those after it."""
        for search in searches:
            self.kept = 0 if search is searches[-1] else self.left // 4
            if repair := search():
                return repair
        return None

    def as_guess(self, way: Change) -> Guess | None:
        """None unless it changes one file, and no lens chose it."""
        try:
            edits = edits_by_file(self.goal.snapshot, way.splices)
        except Refusal:
            return None
        return Guess(*next(iter(edits.items()))) if len(edits) == 1 and not way.by_lens else None

    def repair(self, guess: Guess) -> Verified | None:
        """None if it does not run."""
        encoding = self.goal.snapshot.files[guess.path].encoding
        is_new = guess not in self.seen and not self.are_spent
        if is_new and all(can_encode(edit.text, encoding) for edit in guess.edits):
            self.left -= 1
            self.seen[guess] = None
            with suppress(LeoError):
                self.seen[guess] = Verified(self.goal, {guess.path: guess.edits})
        return self.seen.get(guess)

    def measured(self, guess: Guess) -> Trial | None:
        if not (repair := self.repair(guess)):
            return None
        try:
            html = html_of(repair.snapshot.value, repair.snapshot)
        except LeoError:
            return None
        return Trial(guess, repair, html, 0 if repair.exact else 1 + self.evidence.distance(html))

    def first_exact(self, guesses: Iterable[Guess], most: int) -> Verified | None:
        return next((repair for repair in map(self.repair, self.share(guesses, most)) if repair and repair.exact), None)

    def nearest(self, guesses: Iterable[Guess], most: int) -> list[Trial]:
        """The few that come nearest to the page, in that order. An exact one ends the search."""
        best: list[Trial] = []
        untried = (guess for guess in guesses if guess not in self.seen)
        for trial in filter(None, map(self.measured, self.share(untried, most))):
            best = sorted([*best, trial], key=lambda trial: trial.distance)[:_MOST_KEPT]
            if trial.repair.exact:
                break
        return best

    def share(self, guesses: Iterable[Guess], most: int) -> Iterator[Guess]:
        """One kind of guess spends `most` runs at most, and never more than half of those that are left."""
        floor = max(self.left - most, self.left // 2)
        return takewhile(lambda _: self.left > floor and not self.are_spent, guesses)
