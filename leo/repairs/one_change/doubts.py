"""Judges the best repair that going backward found: what about it may be other than was meant."""

from collections.abc import Sequence
from functools import cached_property

from leo.repairs.one_change.data import DataList, codes_of, data_lists
from leo.repairs.one_change.evidence import Evidence, words_of
from leo.repairs.one_change.occasion import misdraws_new_nodes, spells_out
from leo.repairs.one_change.rows import Code
from leo.repairs.one_change.trials import Guess
from leo.repairs.verified import Goal, Verified
from leo.update.atoms import Atom
from leo.update.delta import ListDelta, TextDelta

_MOST_PARTS_COMPUTED = 12


class Doubts:
    def __init__(self, goal: Goal, parts: Sequence[Atom], best: Verified | None, *, has_consequences: bool) -> None:
        self.goal, self.parts, self.best, self.has_consequences = goal, parts, best, has_consequences
        self.edits = [(path, edit) for path, own in best.edits.items() for edit in own] if best else []

    @cached_property
    def codes(self) -> list[Code]:
        return codes_of(self.goal.snapshot)

    @cached_property
    def lists(self) -> list[DataList]:
        return data_lists(self.codes)

    @cached_property
    def in_code(self) -> list[str]:
        """What it writes outside the lists of data."""
        return [edit.text for path, edit in self.edits if not any(data.holds(path, edit) for data in self.lists)]

    def is_open(self, evidence: Evidence) -> bool:
        """An exact repair stands, unless it repeats data, puts into code what may be computed, or has untyped words."""
        if not self.best or not self.best.exact:
            return True
        if self.best.size > 1 and any(f'"{edit.text}"' in evidence.source for _, edit in self.edits if edit.text):
            return True
        if self.in_code and self.best.size <= _MOST_PARTS_COMPUTED:
            return self.has_consequences and evidence.novel.isdisjoint(words_of(" ".join(self.in_code)))
        written = words_of(" ".join([edit.text for _, edit in self.edits]))
        return not all(any(word in come for come in evidence.come) for word in written)

    @property
    def is_simple(self) -> bool:
        return bool(self.best and self.best.exact and self.best.size == 1 and not self.best.erases_holes)

    @property
    def is_plain_change_of_data(self) -> bool:
        best = self.best
        return bool(best and best.size == 1 and not self.in_code and (best.exact or self.holds_one_edit))

    @property
    def is_an_item(self) -> bool:
        """An item that data can hold is meant for the data, even if code could hold it exactly."""
        return self.holds_one_edit and not self.in_code and not isinstance(self.parts[0].edit, TextDelta)

    def new_items(self, evidence: Evidence) -> Guess | None:
        """Its one edit, if nodes only came and data took their words. The template may add words of its own."""
        (part, *others), edits = self.parts, self.edits
        if others or len(edits) != 1 or self.in_code or not isinstance(part.edit, ListDelta):
            return None
        ((path, edit),) = edits
        only_came = all(hunk.start == hunk.end for hunk in part.edit.hunks)
        return Guess(path, (edit,)) if only_came and evidence.novel <= words_of(edit.text) else None

    @cached_property
    def holds_one_edit(self) -> bool:
        (part, *others), best = self.parts, self.best
        return bool(best and not others and best.holds_edit and not misdraws_new_nodes(part, best))

    @property
    def is_separate_typing(self) -> bool:
        """Each part has its own exact repair, and they have no word in common."""
        if not self.best or not self.best.exact or not 1 < self.best.size <= len(self.parts):
            return False
        return not set.intersection(*[words_of(edit.text) for _, edit in self.edits])

    @property
    def may_be_copy(self) -> bool:
        return not self.is_an_item and (not self.is_simple or bool(self.best and spells_out(self.best)))
