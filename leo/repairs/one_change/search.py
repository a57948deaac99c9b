"""Decides which guesses an edit calls for, so that everyday typing pays for none."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

from leo.edits import guarded, html_of
from leo.errors import LeoError
from leo.formats.html.printer import to_html
from leo.repairs.one_change import tags
from leo.repairs.one_change.data import SIZE_GUARDS, codes_of, data_lists, guards_in
from leo.repairs.one_change.evidence import Evidence, words_of
from leo.repairs.one_change.in_code import InCode
from leo.repairs.one_change.in_data import InData
from leo.repairs.one_change.settings import other_numbers
from leo.repairs.one_change.trials import Trials
from leo.repairs.verified import Goal, Verified
from leo.repairs.verifier import ways_for
from leo.update.atoms import Atom, only_moves
from leo.update.backward import Backward, Visit
from leo.update.change import Change

Search = Callable[[], Verified | None]

_MOST_FOLLOWED = 8


class OneChange:
    """`best` is the best that going backward found. With `has_consequences`, some of the parts may be computed."""

    def __init__(self, goal: Goal, parts: Sequence[Atom], best: Verified | None, *, has_consequences: bool) -> None:
        self.goal, self.parts, self.best, self.has_consequences = goal, parts, best, has_consequences
        self.codes = codes_of(goal.snapshot)
        self.lists = data_lists(self.codes)
        edits = [(path, edit) for path, own in best.edits.items() for edit in own] if best else []
        self.is_in_data = bool(edits) and all(any(data.holds(*pair) for data in self.lists) for pair in edits)

    def found(self, ways: Callable[[], Sequence[list[Change]]], *, met_guard: bool) -> Verified | None:
        """An exact repair, or None. `ways` gives those of each part alone."""
        if self.is_plain_change_of_data:
            return None
        snapshot = self.goal.snapshot
        try:
            old, new = html_of(snapshot), guarded(lambda: to_html(self.goal.edited), snapshot)
        except LeoError:
            return None
        source = "\n".join([snapshot.files[path].text for path in snapshot.world.modules])
        trials = Trials(self.goal, Evidence(old, new, source))
        searches = self.searches(trials, [way for own in ways() for way in own], met_guard)
        return next(filter(None, (search() for search in searches)), None)

    @property
    def is_plain_change_of_data(self) -> bool:
        best, is_one_part = self.best, len(self.parts) == 1
        if not best or not self.is_in_data or not best.holds_edit:
            return False
        is_move = is_one_part and best.size == 2 and only_moves(self.parts[0].edit)
        return is_move or (best.size == 1 and (best.exact or is_one_part))

    def searches(self, trials: Trials, ways: list[Change], met_guard: bool) -> Iterator[Search]:
        """A guess goes through no freeze or lens. Where there are any, it keeps to the data that the edit reached."""
        evidence, guards = trials.evidence, guards_in(self.codes)
        is_guarded = met_guard or bool(guards) or any(way.by_lens for way in ways)
        is_simple = bool(self.best and self.best.exact and self.best.size == 1 and not self.best.erases_holes)
        if not is_guarded and not is_simple and evidence.changes_only_tags:
            yield partial(tags.wrapped if evidence.only_adds else tags.unwrapped, trials, self.codes, self.trail)
        data = InData(trials, self.lists, ways, is_guarded=is_guarded)
        is_open = self.is_open(evidence)
        may_be_items = (is_open or evidence.has_shifted) and not evidence.changes_only_tags
        may_resize = may_be_items and guards.isdisjoint(SIZE_GUARDS)
        yield from [data.removed] * may_resize + [data.moved] * may_be_items
        is_item = self.is_in_data and len(self.parts) == 1
        if not is_guarded and not is_simple and not is_item and (evidence.only_adds or evidence.only_takes):
            code = InCode(trials, self.codes, self.trail)
            yield code.added if not evidence.only_takes else code.moved if evidence.only_adds else code.removed
        yield from [data.retyped] * (is_open or evidence.has_shifted) + [data.added] * may_resize
        if not is_guarded and not is_simple and len(self.parts) > 1 and (is_open or not evidence.come):
            yield partial(other_numbers, trials, self.codes, self.lists, ways)

    def is_open(self, evidence: Evidence) -> bool:
        """An exact repair stands, unless it puts into code what may be computed, or into data what nobody typed."""
        if not self.best or not self.best.exact:
            return True
        written = " ".join([edit.text for own in self.best.edits.values() for edit in own])
        is_typed = all(any(word in come for come in evidence.come) for word in words_of(written))
        return not is_typed if self.is_in_data else self.has_consequences

    @cached_property
    def trail(self) -> list[Visit]:
        trail: list[Visit] = []
        for part in self.parts[:_MOST_FOLLOWED]:
            ways_for(self.goal, part.delta, Backward(trail=trail))
        return trail
