"""Looks for one cause behind several edits: a template behind all its rows, or a price behind a row and a total.

Each function gives guesses. Only one that gives exactly the edited page is ever offered.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from leo.repairs.verified import Goal
from leo.repairs.verifier import ways_for
from leo.runtime.calls import ARGS, Frame
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.text import common_ends
from leo.update.atoms import Atom, atoms, inside_moves, is_reshaping
from leo.update.backward import Backward, Rule
from leo.update.change import Change
from leo.update.delta import Delta, Fresh, ListDelta, Replace, TextDelta
from leo.update.diff import diff, diff_by_place
from leo.update.list_deltas import nested
from leo.update.patch import patch
from leo.update.text_diff import other_spots
from leo.values import Value, as_list, boolean, is_list

_MOST_PARTS_ALONE = 16
_MOST_WAYS_ALONE = 3
_LARGEST_GROUP = 12
_SWITCHED = "a flag was switched"


def shared_ways(ways: Sequence[list[Change]]) -> Iterator[Change]:
    """Each part takes the way that most other parts offer too."""
    offers = Counter(splices for own in ways for splices in {way.splices for way in own})
    if max(offers.values(), default=0) > 1:
        yield Backward().merged([max(own, key=lambda way: offers[way.splices]) for own in ways if own])


def wraps_at_source(goal: Goal) -> Iterator[Change]:
    """The tags may belong where a node is made: if all its uses are wrapped alike, or if it is one call's argument."""
    back = Backward()
    back.wraps_inside = True
    yield from ways_for(goal, goal.delta, back)[:1]


def wraps_around_branches(goal: Goal) -> Iterator[Change]:
    """Where what each branch of a condition gives is wrapped alike, the tags belong around the condition."""
    back = Backward()
    back.wraps_branches = True
    yield from ways_for(goal, goal.delta, back)[:1]


def without_consequences(goal: Goal, parts: Sequence[Atom], ways: Sequence[list[Change]]) -> Iterator[Change]:
    """Totals, counts and row numbers follow by themselves, once the parts that they come from are repaired."""
    merged = Backward().merged
    structural = [own for part, own in zip(parts, ways, strict=True) if own and isinstance(part.edit, ListDelta)]
    sure = [own for own in ways if len(own) == 1]
    wordy = [own for part, own in zip(parts, ways, strict=True) if own and not _is_number(part.edit)]
    yield from [merged([own[0] for own in chosen]) for chosen in (structural, sure, wordy) if chosen]
    for own in sorted(filter(None, ways), key=len)[:_MOST_PARTS_ALONE]:
        yield from own[:_MOST_WAYS_ALONE]


def _is_number(edit: Delta) -> bool:
    return isinstance(edit, TextDelta) and bool(re.fullmatch(r"[-\d.]*\d[\d.]*", edit.edits[0].text))


def edits_that_moved_items(goal: Goal, parts: Sequence[Atom]) -> Iterator[Change]:
    """An item of a sorted list moves because its key was retyped."""
    for part in islice(inside_moves(goal.delta), _MOST_PARTS_ALONE):
        yield from ways_for(goal, part)[:_MOST_WAYS_ALONE]
    # With quite another key, it looks as if it went and a new one came.
    hunks = [(part.path, hunk) for part in parts if isinstance(part.edit, ListDelta) for hunk in part.edit.hunks]
    gone = [(*path, hunk.start) for path, hunk in hunks if hunk.end == hunk.start + 1 and not hunk.pieces]
    come = [hunk.pieces[0] for _, hunk in hunks if hunk.end == hunk.start and len(hunk.pieces) == 1]
    if len(hunks) == 2 and gone and come and isinstance(come[0], Fresh) and hunks[0][0] == hunks[1][0]:
        yield from _ways_to(goal, gone[0], come[0].value)


def _ways_to(goal: Goal, path: Sequence[Value], new: Value) -> list[Change]:
    """The best way to give the part of a page at `path` this value."""
    delta = diff(old, new) if (old := _part_at(goal, path)) else None
    return ways_for(goal, nested(path, delta))[:1] if delta else []


def _part_at(goal: Goal, path: Sequence[Value]) -> Value:
    """Empty unless only lists lead there."""
    part = goal.snapshot.value
    for index in path:
        part = part[index] if is_list(part) and len(part) else []
    return part


def words_at_other_spots(goal: Goal, parts: Sequence[Atom]) -> Iterator[Change]:
    """A new word before a space reads the same as one after it, but may have another owner."""
    for part in parts[:_MOST_WAYS_ALONE]:
        if isinstance(part.edit, TextDelta) and type(old := _part_at(goal, part.path)) is str:
            for edit in other_spots(old, part.edit.edits[0]):
                found = ways_for(goal, nested(part.path, TextDelta((edit,))))  # type: ignore[arg-type]
                yield from [way for way in found[:_MOST_WAYS_ALONE] if not way.doubts]


def may_be_consequence(part: Atom) -> bool:
    """A number may be computed, and nodes may go or get other tags because of what happened elsewhere."""
    takes_away = isinstance(part.edit, ListDelta) and not part.edit.hunks[0].pieces
    return takes_away or is_reshaping(part.edit) or _is_number(part.edit)


def retyped_in_place(goal: Goal) -> Iterator[Change]:
    """What looks like a move may be two texts that changed places in the data."""
    delta = diff_by_place(goal.snapshot.value, goal.edited)
    parts = list(islice(atoms(delta, whole_texts=True), _MOST_PARTS_ALONE + 1)) if delta else []
    if delta and len(parts) <= _MOST_PARTS_ALONE and all(isinstance(part.edit, TextDelta) for part in parts):
        yield from ways_for(goal, delta)[:1]


def first_rearrangement(goal: Goal, parts: Sequence[Atom]) -> Iterator[Change]:
    """Where every group of a flat list is reordered alike, the first group tells how its template was."""
    for part in [part for part in parts if isinstance(part.edit, ListDelta) and len(part.edit.hunks) > 2][:1]:
        old = as_list(_part_at(goal, part.path))
        new = patch(old, part.edit) if old else []
        start = common_ends(old, new)[0]
        for end in range(start + 2, min(len(old), len(new), start + _LARGEST_GROUP)):
            if sorted(map(repr, old[start:end])) == sorted(map(repr, new[start:end])):
                yield from _ways_to(goal, part.path, [*new[:end], *old[end:]])
                break


def switched_conditions(goal: Goal) -> Iterator[Change]:
    """An item may look as its template's other branch draws it. Then its flag was meant, such as `task.done`."""
    for part in list(atoms(goal.delta, whole_texts=True))[:_MOST_PARTS_ALONE]:
        back = Backward()
        back.rules = {**back.rules, tree.If: partial(_switching, back.rules[tree.If])}
        found = ways_for(goal, part.delta, back)
        yield from [way for way in found if _SWITCHED in way.reached][:_MOST_WAYS_ALONE]


def _switching(rule: Rule, back: Backward, node: tree.If, frame: Frame, delta: Delta) -> list[Change]:
    def switched() -> list[Change]:
        changes = back.push(node.condition, frame, Replace(boolean(not value_of(node.condition, frame))))
        return [change._replace(reached=frozenset([_SWITCHED])) for change in changes]

    branch = partial(rule, back, node, frame, delta)
    return back.either([switched, branch]) if frame[ARGS] and node.tests_a_flag else branch()
