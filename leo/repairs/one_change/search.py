"""Tries the kinds of guess that the evidence allows."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from leo.repairs.one_change import tags
from leo.repairs.one_change.data import SIZE_GUARDS, guards_in
from leo.repairs.one_change.doubts import Doubts
from leo.repairs.one_change.evidence import evidence_for
from leo.repairs.one_change.in_code import InCode
from leo.repairs.one_change.in_data import InData
from leo.repairs.one_change.occasion import runs_worth
from leo.repairs.one_change.settings import Settings
from leo.repairs.one_change.trials import Guess, Trials
from leo.repairs.verified import Goal, Verified
from leo.repairs.verifier import ways_for
from leo.runtime.calls import ARGS
from leo.update.atoms import Atom
from leo.update.backward import Backward, Visit
from leo.update.change import Change
from leo.update.delta import TextDelta

_MOST_FOLLOWED = 8
_MOST_DEFINITIONS = 12


class _Kind(NamedTuple):
    search: Callable[[], Verified | None]
    is_allowed: bool
    is_likely: bool = True


class OneChange:
    """`back` went back with the whole edit, and found `best`. With `has_consequences`, some parts may be computed."""

    def __init__(
        self, goal: Goal, parts: Sequence[Atom], back: Backward, best: Verified | None, *, has_consequences: bool
    ) -> None:
        self.goal, self.parts, self.back, self.best = goal, parts, back, best
        self.doubts = Doubts(goal, parts, best, has_consequences=has_consequences)

    def found(self, ways: Callable[[], Sequence[list[Change]]]) -> Verified | None:
        """An exact repair, or None. `ways` gives those of each part alone."""
        runs = runs_worth(self.goal, self.parts, self.best, passed_condition=bool(self.back.conditions))
        if not runs or self.doubts.is_plain_change_of_data or not (evidence := evidence_for(self.goal)):
            return None
        # A list that a freeze or a lens holds may be reached too through its sum, which says nothing of its items.
        pairs, is_held = zip(self.parts, ways(), strict=True), self.back.met_guard
        usable = [way for part, own in pairs if not (is_held and isinstance(part.edit, TextDelta)) for way in own]
        trials = Trials(self.goal, evidence, runs)
        kinds = sorted([kind for kind in self.kinds(trials, usable) if kind.is_allowed], key=lambda k: not k.is_likely)
        return trials.first_found([kind.search for kind in kinds])

    def kinds(self, trials: Trials, ways: list[Change]) -> list[_Kind]:
        """The simplest first. No guess may pass a freeze or a lens, so with any, only what was reached is open."""
        evidence, doubts, best, trail = trials.evidence, self.doubts, self.best, self.trail()
        guards = guards_in(doubts.codes)
        met_guard = self.back.met_guard or any(way.by_lens for way in ways)
        is_guarded = met_guard or bool(guards)
        # An edit meets every freeze on its way, except that of a function whose code it leaves alone.
        code = InCode(trials, doubts.codes, [visit for visit in trail if not (is_guarded and visit.frame[ARGS])])
        data = InData(trials, doubts.lists, ways, is_guarded=is_guarded)
        settings = Settings(trials, doubts.codes, doubts.lists, ways, trail)

        adds, takes, only_tags = evidence.only_adds, evidence.only_takes, evidence.changes_only_tags
        is_open = doubts.is_open(evidence) and not only_tags
        may_be_data = is_open or evidence.has_shifted
        may_resize = may_be_data and guards.isdisjoint(SIZE_GUARDS)
        may_be_code = not is_guarded and not doubts.is_simple
        may_be_part = may_be_code and not doubts.is_an_item
        new_items = doubts.new_items(evidence)
        may_be_literal = may_be_part and not only_tags and not new_items
        may_copy = not met_guard and guards <= {"freeze"} and doubts.may_be_copy
        growth = evidence.new.count("<") - evidence.old.count("<")
        return [
            _Kind(partial(tags.wrapped, trials, doubts.codes, trail), may_be_code and only_tags and adds),
            _Kind(partial(tags.unwrapped, trials, doubts.codes, trail), may_be_code and only_tags and takes),
            _Kind(settings.other_amount, may_be_literal and evidence.changes_only_numbers),
            _Kind(data.removed, may_resize, growth <= 0),
            _Kind(data.moved, may_be_data),
            _Kind(code.moved, may_be_part and adds and takes),
            _Kind(code.removed, may_be_part and takes and not adds),
            _Kind(settings.other_text, may_be_literal and not doubts.is_separate_typing, growth == 0),
            _Kind(partial(code.added, best if doubts.is_simple else None, new_items), may_copy and adds and not takes),
            _Kind(code.filled, may_be_part and adds and not takes and growth == 0),
            _Kind(data.retyped, may_be_data),
            _Kind(data.added, may_resize),
            _Kind(partial(self.one_definition, trials), may_be_code and not (best and best.exact)),
            _Kind(settings.other_choice, may_be_literal and (is_open or not evidence.come)),
        ]

    def one_definition(self, trials: Trials) -> Verified | None:
        """What the best repair does to one definition may be all that was meant."""

        def guesses(repair: Verified) -> Iterator[Guess]:
            for code in self.doubts.codes:
                if own := [edit for edit in repair.edits.get(code.path, ()) if code.offset <= edit.start < code.end]:
                    yield Guess(code.path, tuple(own))

        if not self.best or self.best.is_in_one_definition:
            return None
        return trials.first_exact(guesses(self.best), _MOST_DEFINITIONS)

    def trail(self) -> list[Visit]:
        trail: list[Visit] = []
        for part in self.parts[:_MOST_FOLLOWED]:
            ways_for(self.goal, part.delta, Backward(trail=trail))
        return trail
