"""Runs guesses, within a budget that shrinks as the page grows."""

import time
from collections.abc import Iterable, Iterator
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
        self.deadline = time.monotonic() + limits.SECONDS.value
        self.seen: set[Guess] = set()

    @property
    def are_spent(self) -> bool:
        return self.left <= 0 or time.monotonic() > self.deadline

    def as_guess(self, way: Change) -> Guess | None:
        """None unless it changes one file, and no lens chose it."""
        try:
            edits = edits_by_file(self.goal.snapshot, way.splices)
        except Refusal:
            return None
        return Guess(*next(iter(edits.items()))) if len(edits) == 1 and not way.by_lens else None

    def repair(self, guess: Guess) -> Verified | None:
        """None if it does not run, or has been tried."""
        encoding = self.goal.snapshot.files[guess.path].encoding
        if self.are_spent or guess in self.seen or not all(can_encode(edit.text, encoding) for edit in guess.edits):
            return None
        self.seen.add(guess)
        self.left -= 1
        try:
            return Verified(self.goal, {guess.path: guess.edits})
        except LeoError:
            return None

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
        for trial in filter(None, map(self.measured, self.share(guesses, most))):
            best = sorted([*best, trial], key=lambda trial: trial.distance)[:_MOST_KEPT]
            if trial.repair.exact:
                break
        return best

    def share(self, guesses: Iterable[Guess], most: int) -> Iterator[Guess]:
        """One kind of guess spends `most` runs at most, and never more than half of those that are left."""
        floor = max(self.left - most, self.left // 2)
        return takewhile(lambda _: self.left > floor and not self.are_spent, guesses)
