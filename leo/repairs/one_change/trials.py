"""Runs guesses, within a budget that shrinks as the page grows."""

import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from leo import limits
from leo.edits import html_of
from leo.errors import LeoError
from leo.repairs.one_change.evidence import Evidence
from leo.repairs.verified import Goal, Verified
from leo.text import Edit, can_encode

_MOST_RUNS = 400
_FEWEST_RUNS = 8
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
    def __init__(self, goal: Goal, evidence: Evidence) -> None:
        self.goal, self.evidence = goal, evidence
        size = len(evidence.whole_new) + len(evidence.source)
        self.left = min(_MOST_RUNS, max(_FEWEST_RUNS, _CHARACTERS_RUN // size))
        self.deadline = time.monotonic() + limits.SECONDS.value
        self.seen: set[Guess] = set()

    @property
    def are_spent(self) -> bool:
        return self.left <= 0 or time.monotonic() > self.deadline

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
            html = html_of(repair.snapshot)
        except LeoError:
            return None
        return Trial(guess, repair, html, 0 if repair.exact else 1 + self.evidence.distance(html))

    def first_exact(self, guesses: Iterable[Guess], most: int) -> Verified | None:
        """Spends `most` runs at most, and never more than half of those that are left."""
        floor = max(self.left - most, self.left // 2)
        for guess in guesses:
            if (repair := self.repair(guess)) and repair.exact:
                return repair
            if self.left <= floor or self.are_spent:
                break
        return None
