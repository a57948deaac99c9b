"""Decides whether an edit calls for guesses at all, and for how many. An everyday edit calls for none."""

from collections.abc import Sequence

from leo.nodes import is_element, is_page
from leo.repairs.verified import Goal, Verified
from leo.update.atoms import Atom, is_reshaping, only_moves
from leo.update.delta import ListDelta, Replace, TextDelta
from leo.update.patch import items_of

_LONGEST_SOURCE = 20_000
_MANY_RUNS = 400
_SOME_RUNS = 160
_FEW_RUNS = 48


def runs_worth(goal: Goal, parts: Sequence[Atom], best: Verified | None, *, passed_condition: bool) -> int:
    """`best` is the best that going backward found."""
    snapshot = goal.snapshot
    size = sum(len(module.text) for module in snapshot.world.modules.values())
    if not 0 < size <= _LONGEST_SOURCE or not is_page(goal.edited):
        return 0
    if len(parts) > 1:
        return _for_many_parts(parts, best, passed_condition)
    return _for_one_part(goal, parts[0], best, passed_condition)


def _for_many_parts(parts: Sequence[Atom], best: Verified | None, passed_condition: bool) -> int:
    if not best or not best.exact:
        return 0 if best and best.by_lens else _MANY_RUNS
    is_doubtful = best.size > 2 if best.by_lens else _is_scattered(parts, best) or passed_condition
    return _SOME_RUNS if is_doubtful else 0


def _for_one_part(goal: Goal, part: Atom, best: Verified | None, passed_condition: bool) -> int:
    edit = part.edit
    if not best:
        # Typing is refused at once, and so is the reordering of a sorted list.
        return 0 if isinstance(edit, TextDelta) or only_moves(edit) else _SOME_RUNS
    if best.by_lens:
        return 0
    if _is_scattered([part], best):
        return _SOME_RUNS
    if only_moves(edit) or not (is_reshaping(edit) or _swaps_elements(goal, part)):
        return 0
    if best.size == 1 and not best.holds_edit:
        return _SOME_RUNS
    is_doubtful = best.erases_holes if is_reshaping(edit) else passed_condition
    return _FEW_RUNS if is_doubtful else 0


def _is_scattered(parts: Sequence[Atom], best: Verified) -> bool:
    """A move, or a pair of tags, is written at two places of one definition."""
    may_be_pair = all(is_reshaping(part.edit) or only_moves(part.edit) for part in parts)
    return best.size > 1 and not (best.size == 2 and may_be_pair and best.is_in_one_definition)


def _swaps_elements(goal: Goal, part: Atom) -> bool:
    """Where elements come or go, another branch may have run."""
    old, edit = part.part_of(goal.snapshot.value), part.edit
    if isinstance(edit, ListDelta):
        return any(is_element(node) for hunk in edit.hunks for node in [*old[hunk.start : hunk.end], *items_of(hunk)])
    return isinstance(edit, Replace) and is_element(old)
