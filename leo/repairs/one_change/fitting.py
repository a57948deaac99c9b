"""Fits code that a guess has inserted: changes it, and nothing else, for as long as the page comes nearer."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import chain, islice

from leo.edits import delta_to_html
from leo.errors import LeoError
from leo.repairs.one_change.amounts import amounts_for
from leo.repairs.one_change.blanks import texts_for
from leo.repairs.one_change.data import codes_of, data_lists, thresholds_in
from leo.repairs.one_change.fields import retypings
from leo.repairs.one_change.places import Place, places_in
from leo.repairs.one_change.rows import Code, Item, items_of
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


def fitted_as_data(trials: Trials, starts: Iterable[Trial]) -> Verified | None:
    """For guesses of one edit. Going backward is cheap, so all of them get that before any has its fields tried."""
    stuck = []
    for start in starts:
        stuck.append(trial := _fitted(trials, start, _Inserted.repaired))
        if trial.repair.exact:
            return trial.repair
    ends = (_fitted(trials, trial, _Inserted.as_data) for trial in sorted(stuck, key=lambda trial: trial.distance))
    return next((trial.repair for trial in ends if trial.repair.exact), None)


def fitted_as_code(trials: Trials, start: Trial, *, keeps_shape: bool) -> Verified | None:
    repair = _fitted(trials, start, _Inserted.with_other_literals if keeps_shape else _Inserted.as_code).repair
    return repair if repair.exact else None


def _fitted(trials: Trials, trial: Trial, step: "Callable[[_Inserted], Trial | None]") -> Trial:
    for _ in range(_MOST_ROUNDS):
        if trial.repair.exact or trials.are_spent or not (nearer := step(_Inserted(trials, trial))):
            break
        trial = nearer
    return trial


class _Inserted:
    """The new text, in the program that has it. Its edits count from the start of the file."""

    def __init__(self, trials: Trials, trial: Trial) -> None:
        self.trials, self.trial, self.snapshot = trials, trial, trial.repair.snapshot
        self.path, (self.edit,) = trial.guess
        self.start, self.end = self.edit.start, self.edit.start + len(self.edit.text)

    def repaired(self) -> Trial | None:
        return self.nearest(self.repairs(is_data=True))

    def as_data(self) -> Trial | None:
        return self.repaired() or next(self.nearer(chain(self.texts(), self.amounts(), self.retypings())), None)

    def as_code(self) -> Trial | None:
        """Its literals come first, since going backward would write a hole as text where the two differ."""
        return self.with_other_literals() or self.nearest(self.repairs(is_data=False))

    def with_other_literals(self) -> Trial | None:
        return self.nearest(self.texts()) or self.nearest(self.amounts())

    def run(self, edits: list[Edit]) -> Trial | None:
        text = apply_edits(self.edit.text, [edit.shifted(-self.start) for edit in settled(edits)])
        return self.trials.measured(Guess(self.path, (self.edit._replace(text=text),)))

    def nearest(self, ways: Iterable[list[Edit]]) -> Trial | None:
        return min(self.nearer(ways), key=lambda trial: trial.distance, default=None)

    def nearer(self, ways: Iterable[list[Edit]]) -> Iterator[Trial]:
        """The trials of these ways to change it that come nearer to the page, up to an exact one."""
        for trial in map(self.run, ways):
            if trial and trial.distance < self.trial.distance:
                yield trial
                if trial.repair.exact:
                    return

    @cached_property
    def codes(self) -> list[Code]:
        return [code for code in codes_of(self.snapshot) if code.path == self.path]

    @cached_property
    def places(self) -> list[Place]:
        return [place for code in self.codes for place in places_in(code, self.start, self.end)]

    def texts(self) -> Iterator[list[Edit]]:
        places = [place for place in self.places if place.is_text]
        yield from filter(None, [texts_for(places, self.run, self.trial.html, self.trials.evidence.whole_new)])

    def amounts(self) -> Iterator[list[Edit]]:
        for place in [place for place in self.places if not place.is_text][:_MOST_PARTS]:
            found = amounts_for(place, self.run, self.trial.html, self.trials.evidence.whole_new)
            yield from ([place.holding(amount)] for amount in found)

    def repairs(self, *, is_data: bool) -> Iterator[list[Edit]]:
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
            if inside and inside not in found:
                found.append(inside)
        return found[:_MOST_WAYS]

    def retypings(self) -> Iterator[list[Edit]]:
        items = [item for data in data_lists(self.codes) for item in self.items_in(items_of(*data))]
        yield from [list(item.removal().edits) for item in items if self.start < item.code.offset + item.literal.start]
        evidence, thresholds = self.trials.evidence, thresholds_in(self.codes)
        for item in items:
            yield from ([edit.shifted(item.code.offset)] for edit in retypings(item, evidence, thresholds))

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
