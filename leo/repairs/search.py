"""Finds the repairs of an edit, best first."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from leo import limits
from leo.errors import NoRepair, Refusal
from leo.repairs import causes
from leo.repairs.verified import Goal, Verified
from leo.repairs.verifier import Verifier, changes_for, ways_for
from leo.runtime.engine import on_engine
from leo.snapshot import Snapshot
from leo.syntax import tree
from leo.update.atoms import atoms, is_reshaping
from leo.update.backward import Backward, Visit
from leo.update.change import Change
from leo.update.delta import Delta, ListDelta, TextDelta
from leo.update.patch import patch

_MOST_RANKED_APART = 200
_MOST_SECOND_THOUGHTS = 10
_MOST_BATCHES = 50


def find_repairs(
    snapshot: Snapshot,
    delta: Delta,
    *,
    conservative: bool = False,
    local: bool = False,
    as_page: bool = True,
    is_inferred: bool = False,
    trail: list[Visit] | None = None,
) -> list[Verified]:
    """Best first. Empty if the program drops the edit on purpose. Raises `NoRepair` if there is no way.

    A delta that `is_inferred` from a whole new page may hold what only followed from the edit, such as a total.
    """

    def find() -> list[Verified]:
        search = Search(Goal(snapshot, delta, patch(snapshot.value, delta), as_page), conservative, trail)
        found = search.repairs()
        if (is_inferred or not found) and not conservative and not search.verifier.drops_edit:
            found = search.with_one_change(found)
        if not found and not search.verifier.drops_edit:
            raise search.no_repair()
        if local and found and not found[0].exact:
            from leo.repairs.only_here import only_here

            found += only_here(found[0], lambda goal: Search(goal).repairs())
        return found

    return on_engine(find)


class Search:
    def __init__(self, goal: Goal, conservative: bool = False, trail: list[Visit] | None = None) -> None:
        self.goal = goal
        self.back = Backward(conservative=conservative, trail=trail)
        self.back.as_page = goal.as_page
        self.parts = list(islice(atoms(goal.delta), _MOST_RANKED_APART + 1))
        self.reshapings = sum(is_reshaping(part.edit) for part in self.parts)
        self.verifier = Verifier(goal, conservative=conservative, reshapes=self.reshapings > 0)
        # A guess that fails is no reason to give to the person, so guesses have a verifier of their own.
        self.guessing = Verifier(goal, reshapes=self.reshapings > 0, tried=self.verifier.tried)

    def repairs(self) -> list[Verified]:
        changes = self.changes()
        first = self.verifier.verified(changes[0]) if changes else None
        # An HTML or Markdown file lays out what is new by its own rules, and has no totals or templates.
        is_laid_out = first and first.by_lens and self.goal.snapshot.world.modules.keys().isdisjoint(first.edits)
        # A lens has read the edits of one text together, as in `{:word:}`. Taken apart they would slip past it.
        is_read_whole = first and first.by_lens and len(self.parts) > 1 and len({p.path for p in self.parts}) == 1
        if not self.back.conservative and not is_laid_out and not is_read_whole:
            if cause := self.in_opened_file(first) or self.simpler_than(first):
                return [cause, first] if first and self.is_still_a_choice(first, cause) else [cause]
            if not (first and first.exact):
                changes = [*filter(self.holds_edit, self.switches), *self.part_by_part(changes)]
        return [repair for repair, _ in self.verifier.ranked(changes)]

    def is_still_a_choice(self, first: Verified, cause: Verified) -> bool:
        """A repair that also changed the consequences of its edit is none, nor is one in another file."""
        is_sound = first.exact or (len(self.parts) == 1 and first.holds_edit)
        return is_sound and first is not cause and first.edits.keys() == cause.edits.keys()

    def part_by_part(self, changes: list[Change]) -> list[Change]:
        """The first way of each part need not be its best."""
        apart = self.joined_from_parts() if self.back.was_ambiguous and len(changes) != 1 else []
        keeps_first = apart and changes and changes[0].doubts <= apart[0].doubts
        return [changes[0], *apart] if keeps_first else apart or changes

    def in_opened_file(self, first: Verified | None) -> Verified | None:
        """Tags around all that a page gives its layout, or words beside it, belong to that page and not to all."""
        opened = self.goal.snapshot.path
        if not first or opened in first.edits or self.goal.snapshot.world.modules.keys().isdisjoint(first.edits):
            return None
        guesses = (
            causes.wraps_at_source(self.goal) if self.reshapings else causes.words_at_other_spots(self.goal, self.parts)
        )
        found = filter(None, map(self.guessing.verified, guesses))
        return next((repair for repair in found if list(repair.edits) == [opened] and repair.holds_edit), None)

    def changes(self) -> list[Change]:
        try:
            changes = changes_for(self.goal.snapshot, self.goal.delta, self.back)
            if self.back.transfers.needs_second_pass():
                return changes_for(self.goal.snapshot, self.goal.delta, self.back)
        except Refusal as refusal:
            self.verifier.failure = refusal
            return self.next_batch()
        return changes

    def next_batch(self) -> list[Change]:
        """The first ways of a primitive may all be refused, as when a long sum starts with frozen terms."""
        back = self.back
        if not back.has_next_batch or back.batch + 1 == _MOST_BATCHES or not self.verifier.has_time:
            return []
        back.batch, back.has_next_batch = back.batch + 1, False
        return self.changes()

    @cached_property
    def ways(self) -> list[list[Change]]:
        """For each part alone."""
        return [ways_for(self.goal, part.delta) for part in self.parts]

    @cached_property
    def switches(self) -> list[Change]:
        passed_flag = any(isinstance(node, tree.If) and node.tests_a_flag for node in self.back.conditions)
        return list(causes.switched_conditions(self.goal)) if passed_flag else []

    def holds_edit(self, guess: Change) -> bool:
        repair = self.guessing.verified(guess)
        return bool(repair and repair.holds_edit)

    def with_one_change(self, found: list[Verified]) -> list[Verified]:
        best = found[0] if found else None
        if best and best.exact and best.size == 1 and isinstance(self.parts[0].edit, TextDelta):
            return found
        from leo.repairs.one_change import OneChange

        search = OneChange(self.goal, self.parts, self.back, best, has_consequences=self.may_have_consequences())
        cause = search.found(lambda: self.ways)
        if not cause or (best and cause.texts == best.texts):
            return found
        return [cause, best] if best and self.is_still_a_choice(best, cause) else [cause]

    def simpler_than(self, first: Verified | None) -> Verified | None:
        """An exact repair where the first is not, or else one that changes fewer places of the source."""
        exact = first if first and first.exact else None
        for guess in self.guesses(exact):
            if not self.guessing.has_time:
                break
            is_smaller = not exact or len(set(guess.splices)) < exact.size
            if is_smaller and (repair := self.guessing.verified(guess)) and repair.exact:
                return repair
        return None

    def guesses(self, exact: Verified | None) -> Iterator[Change]:
        if self.reshapings > bool(exact):
            yield from causes.wraps_around_branches(self.goal) if self.reshapings > 1 and self.back.conditions else ()
            yield from causes.wraps_at_source(self.goal)
        if not exact:
            yield from self.switches
        if len(self.parts) > 1 and self.back.was_ambiguous and not (exact and exact.size == 1):
            yield from causes.shared_ways(self.ways)
        if not (exact and exact.size == 1):
            yield from causes.words_at_other_spots(self.goal, self.parts)
            yield from causes.edits_that_moved_items(self.goal, self.parts)
            yield from causes.first_rearrangement(self.goal, self.parts)
        if not exact and any(isinstance(part.edit, ListDelta) for part in self.parts):
            yield from causes.retyped_in_place(self.goal)
        if not exact and len(self.parts) > 1:
            yield from causes.without_consequences(self.goal, self.parts, self.ways)
        elif exact and exact.size > 1 and len(self.parts) > 1 and self.may_have_consequences():
            yield from islice(causes.without_consequences(self.goal, self.parts, self.ways), _MOST_SECOND_THOUGHTS)

    def may_have_consequences(self) -> bool:
        return bool(self.back.conditions) or any(map(causes.may_be_consequence, self.parts))

    def joined_from_parts(self) -> list[Change]:
        """Ranks the repairs of each separate edit, joins the best, and varies one at a time."""
        if not 1 < len(self.parts) <= _MOST_RANKED_APART or not all(self.ways):
            return []
        ranked = []
        for part, own in zip(self.parts, self.ways, strict=True):
            found = Verifier(self.goal.part(part.delta)).ranked(own) if len(own) > 1 else []
            ranked.append([change for _, change in found] or own)
        return self.back.join(ranked)

    def no_repair(self) -> NoRepair:
        """Names the first part of the edit that fails by itself."""
        from leo.repairs.wording import refused

        snapshot, refusal, culprit = self.goal.snapshot, self.verifier.failure, self.parts[0]
        for part in self.parts[:_MOST_RANKED_APART] if len(self.parts) > 1 and not self.back.conservative else ():
            alone = Search(self.goal.part(part.delta))
            if not alone.repairs() and alone.verifier.failure:
                refusal, culprit = alone.verifier.failure, part
                break
        refusal = refusal or Refusal("No change to the source gives this edit.")
        place = snapshot.world.locate(refusal.target, refusal.offset or 0) or snapshot.value_place()
        cut = f" {limits.CANDIDATES.passed('The search for another way').reason}" if self.back.was_cut else ""
        error = NoRepair(f"{refused(snapshot.value, culprit)} {refusal.reason}{cut}", place)
        error.half_typed = refusal.half_typed
        return error
