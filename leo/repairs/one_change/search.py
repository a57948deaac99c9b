"""Tries the kinds of guess that the evidence allows."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from leo.edits import html_of
from leo.errors import LeoError
from leo.repairs.one_change import tags
from leo.repairs.one_change.data import SIZE_GUARDS, DataList, codes_of, data_lists, guards_in
from leo.repairs.one_change.evidence import Evidence, words_of
from leo.repairs.one_change.in_code import InCode
from leo.repairs.one_change.in_data import InData
from leo.repairs.one_change.occasion import runs_worth
from leo.repairs.one_change.rows import Code
from leo.repairs.one_change.settings import other_numbers
from leo.repairs.one_change.trials import Guess, Trials
from leo.repairs.verified import Goal, Verified
from leo.repairs.verifier import ways_for
from leo.update.atoms import Atom
from leo.update.backward import Backward, Visit
from leo.update.change import Change
from leo.update.delta import TextDelta

_LONGEST_PAGE = 50_000
_MOST_FOLLOWED = 8
_MOST_PARTS_DOUBTED = 12


class OneChange:
    """`back` went back with the whole edit, and found `best`. With `has_consequences`, some parts may be computed."""

    def __init__(
        self, goal: Goal, parts: Sequence[Atom], back: Backward, best: Verified | None, *, has_consequences: bool
    ) -> None:
        self.goal, self.parts, self.back, self.best, self.has_consequences = goal, parts, back, best, has_consequences

    def found(self, ways: Callable[[], Sequence[list[Change]]]) -> Verified | None:
        """An exact repair, or None. `ways` gives those of each part alone."""
        runs = runs_worth(self.goal, self.parts, self.best, passed_condition=bool(self.back.conditions))
        if not runs or self.is_plain_change_of_data or not (evidence := self.evidence()):
            return None
        # A list that a freeze or a lens holds may be reached too through its sum, which says nothing of its items.
        pairs, is_held = zip(self.parts, ways(), strict=True), self.back.met_guard
        usable = [way for part, own in pairs if not (is_held and isinstance(part.edit, TextDelta)) for way in own]
        return next(filter(None, self.searches(Trials(self.goal, evidence, runs), usable)), None)

    def evidence(self) -> Evidence | None:
        snapshot = self.goal.snapshot
        try:
            old, new = html_of(snapshot.value, snapshot), html_of(self.goal.edited, snapshot)
        except LeoError:
            return None
        source = "\n".join([module.text for module in snapshot.world.modules.values()])
        return Evidence(old, new, source) if len(old) + len(new) <= 2 * _LONGEST_PAGE else None

    def searches(self, trials: Trials, ways: list[Change]) -> Iterator[Verified | None]:
        """The simplest first. No guess may pass a freeze or a lens, so with any, only data that was reached is open."""
        evidence, guards = trials.evidence, guards_in(self.codes)
        is_guarded = self.back.met_guard or bool(guards) or any(way.by_lens for way in ways)
        is_simple = bool(self.best and self.best.exact and self.best.size == 1 and not self.best.erases_holes)
        may_be_code = not is_guarded and not is_simple
        if may_be_code and evidence.changes_only_tags:
            yield (tags.wrapped if evidence.only_adds else tags.unwrapped)(trials, self.codes, self.trail)
        data = InData(trials, self.lists, ways, is_guarded=is_guarded)
        is_open = self.is_open(evidence) and not evidence.changes_only_tags
        may_be_data = is_open or evidence.has_shifted
        may_resize = may_be_data and guards.isdisjoint(SIZE_GUARDS)
        if may_resize:
            yield data.removed()
        if may_be_data:
            yield data.moved()
        is_item = self.best and not self.in_code and len(self.parts) == 1
        if may_be_code and not is_item and (evidence.only_adds or evidence.only_takes):
            code = InCode(trials, self.codes, self.trail)
            yield code.added() if not evidence.only_takes else code.moved() if evidence.only_adds else code.removed()
        if may_be_data:
            yield data.retyped()
        if may_resize:
            yield data.added()
        if may_be_code and self.best and not self.best.exact and not self.best.is_in_one_definition:
            yield trials.first_exact(self.by_definition(self.best), _MOST_PARTS_DOUBTED)
        if may_be_code and len(self.parts) > 1 and (is_open or not evidence.come):
            yield other_numbers(trials, self.codes, self.lists, ways)

    def by_definition(self, repair: Verified) -> Iterator[Guess]:
        """What it does to one definition may be all that was meant."""
        for unit, path, offset in self.codes:
            if own := [edit for edit in repair.edits.get(path, ()) if 0 <= edit.start - offset < len(unit.text)]:
                yield Guess(path, tuple(own))

    def is_open(self, evidence: Evidence) -> bool:
        """An exact repair stands, unless it puts into code what may be computed, or into data what nobody typed."""
        if not self.best or not self.best.exact:
            return True
        if self.best.size > _MOST_PARTS_DOUBTED:
            return False
        if self.in_code:
            return self.has_consequences and evidence.novel.isdisjoint(words_of(" ".join(self.in_code)))
        written = " ".join([edit.text for own in self.best.edits.values() for edit in own])
        return not all(any(word in come for come in evidence.come) for word in words_of(written))

    @property
    def is_plain_change_of_data(self) -> bool:
        best, is_one_part = self.best, len(self.parts) == 1
        if not best or best.size > 1 or self.in_code:
            return False
        return best.exact or (is_one_part and best.holds_edit)

    @cached_property
    def codes(self) -> list[Code]:
        return codes_of(self.goal.snapshot)

    @cached_property
    def lists(self) -> list[DataList]:
        return data_lists(self.codes)

    @cached_property
    def in_code(self) -> list[str]:
        """What the best repair writes outside the lists of data."""
        edits = [(path, edit) for path, own in self.best.edits.items() for edit in own] if self.best else []
        return [edit.text for path, edit in edits if not any(data.holds(path, edit) for data in self.lists)]

    @cached_property
    def trail(self) -> list[Visit]:
        trail: list[Visit] = []
        for part in self.parts[:_MOST_FOLLOWED]:
            ways_for(self.goal, part.delta, Backward(trail=trail))
        return trail
