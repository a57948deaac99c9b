"""Fits code that a guess has inserted: changes it, and nothing else, for as long as the page comes nearer."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from leo.edits import delta_to_html
from leo.errors import LeoError
from leo.repairs.one_change.data import codes_of, data_lists
from leo.repairs.one_change.fields import retypings
from leo.repairs.one_change.rows import Item, items_of
from leo.repairs.one_change.trials import Guess, Trial, Trials
from leo.repairs.verified import Goal, Verified
from leo.repairs.verifier import ways_for
from leo.syntax import tree
from leo.text import Edit, apply_edits
from leo.update.atoms import Atom, atoms, inside_moves
from leo.update.backward import Backward
from leo.update.delta import Delta
from leo.update.diff import diff_by_place
from leo.update.patch import patch
from leo.update.splices import settled

_MOST_ROUNDS = 12
_MOST_PARTS = 16
_MOST_WAYS = 4


def first_fitted(trials: Trials, starts: Iterable[Trial], *, is_data: bool) -> Verified | None:
    return next(filter(None, (fitted(trials, start, is_data=is_data) for start in starts)), None)


def fitted(trials: Trials, trial: Trial, *, is_data: bool) -> Verified | None:
    """For a guess of one edit. None unless it becomes exact."""
    for _ in range(_MOST_ROUNDS):
        if trial.repair.exact or trials.are_spent:
            break
        new = _Inserted(trials, trial)
        nearer = min(new.nearer(new.repairs(is_data)), key=lambda other: other.distance, default=None)
        if not (nearer := nearer or next(new.nearer(new.retypings() if is_data else ()), None)):
            break
        trial = nearer
    return trial.repair if trial.repair.exact else None


class _Inserted:
    """The new text, in the program that has it. Its edits count from the start of the file."""

    def __init__(self, trials: Trials, trial: Trial) -> None:
        self.trials, self.trial, self.snapshot = trials, trial, trial.repair.snapshot
        self.path, (self.edit,) = trial.guess
        self.start, self.end = self.edit.start, self.edit.start + len(self.edit.text)

    def nearer(self, ways: Iterable[list[Edit]]) -> Iterator[Trial]:
        """The trials of these ways to change it that come nearer to the page, up to an exact one."""
        for edits in ways:
            text = apply_edits(self.edit.text, [edit.shifted(-self.start) for edit in settled(edits)])
            trial = self.trials.measured(Guess(self.path, (self.edit._replace(text=text),)))
            if trial and trial.distance < self.trial.distance:
                yield trial
                if trial.repair.exact:
                    return

    def repairs(self, is_data: bool) -> Iterator[list[Edit]]:
        """Those of what is still wrong on the page: all the sure ones at once, and then each by itself."""
        try:
            delta = delta_to_html(self.snapshot, self.trial.html, self.trials.evidence.whole_new)
        except LeoError:
            return
        if not delta:
            return
        goal = Goal(self.snapshot, delta, patch(self.snapshot.value, delta), as_page=True)
        by_place = diff_by_place(self.snapshot.value, goal.edited)
        for parts in (chain(_deltas(delta), inside_moves(delta)), _deltas(by_place)):
            ways = [own for part in islice(parts, _MOST_PARTS) if (own := self.ways(goal, part, is_data))]
            if len(sure := [own[0] for own in ways if len(own) == 1]) > 1:
                yield [edit for way in sure for edit in way]
            yield from [way for own in sorted(ways, key=len) for way in own]

    def ways(self, goal: Goal, part: Delta, is_data: bool) -> list[list[Edit]]:
        found: list[list[Edit]] = []
        for change in ways_for(goal, part, Backward(is_seeding=is_data)):
            places = [(self.snapshot.world.position(*splice[:2]), splice) for splice in change.splices]
            edits = [Edit(at[1], at[1] + s.end - s.start, s.text) for at, s in places if at and at[0] == self.path]
            inside = [edit for edit in edits if self.start <= edit.start and edit.end <= self.end]
            if inside and not change.by_lens and inside not in found:
                found.append(inside)
        return found[:_MOST_WAYS]

    def retypings(self) -> Iterator[list[Edit]]:
        codes = [code for code in codes_of(self.snapshot) if code.path == self.path]
        items = [item for data in data_lists(codes) for item in self.items_in(items_of(*data))]
        yield from [list(item.removal().edits) for item in items if self.start < item.code.offset + item.literal.start]
        for item in items:
            yield from ([edit.shifted(item.code.offset)] for edit in retypings(item, self.trials.evidence))

    def items_in(self, items: list[Item]) -> Iterator[Item]:
        for item in items:
            start, end = (item.code.offset + at for at in item.literal.span(item.position))
            if start < self.end and self.start < end:
                yield from [item] if self.start <= start and end <= self.end else []
                lists = [node for node in tree.walk(item.node) if isinstance(node, tree.ListLiteral)]
                yield from [inner for literal in lists for inner in self.items_in(items_of(item.code, literal))]


def _deltas(delta: Delta | None) -> Iterator[Delta]:
    parts: Iterator[Atom] = atoms(delta, whole_texts=True) if delta else iter(())
    return (part.delta for part in parts)
