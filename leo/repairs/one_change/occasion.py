"""Decides whether an edit calls for guesses at all, and for how many. An everyday edit calls for none."""

from collections.abc import Sequence

from leo.nodes import is_element, is_page
from leo.repairs.verified import Goal, Verified
from leo.update.atoms import Atom, atoms, is_reshaping, only_moves
from leo.update.delta import ListDelta, Replace, TextDelta
from leo.update.patch import items_of

_LONGEST_SOURCE = 20_000
_LONG_INSERTION = 60
_MANY_RUNS = 400
_SOME_RUNS = 240
_FEW_RUNS = 80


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
    if _is_scattered([part], best) or not best.holds_edit or misdraws_new_nodes(part, best):
        return _SOME_RUNS
    if only_moves(edit) or isinstance(edit, TextDelta):
        return 0
    if is_reshaping(edit):
        return _FEW_RUNS if best.erases_holes else 0
    may_be_other_branch = passed_condition and (_swaps_elements(goal, part) or not best.exact)
    return _FEW_RUNS if may_be_other_branch or spells_out(best) else 0


def misdraws_new_nodes(part: Atom, best: Verified) -> bool:
    """Whether all that is not exact lies among the nodes that came. A new item's hidden fields may be to blame."""
    if not best.residual or not isinstance(part.edit, ListDelta) or len(part.edit.hunks) != 1:
        return False
    (hunk,), depth = part.edit.hunks, len(part.path)
    new = range(hunk.start, hunk.start + len(items_of(hunk)))

    def is_among_new(wrong: Atom) -> bool:
        if wrong.path == part.path and isinstance(wrong.edit, ListDelta):
            return all(new.start <= other.start <= other.end <= new.stop for other in wrong.edit.hunks)
        return wrong.path[:depth] == part.path and len(wrong.path) > depth and wrong.path[depth] in new

    return bool(new) and all(map(is_among_new, atoms(best.residual, whole_texts=True)))


def spells_out(best: Verified) -> bool:
    """Whether it writes so much that one more call of what made the neighbours could say it."""
    return best.length > _LONG_INSERTION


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
