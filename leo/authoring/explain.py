"""`leo update --explain`: the way that an edit took through the program, and what became of each candidate."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from leo.errors import LeoError, NoRepair, Refusal
from leo.nodes import is_node, text_of
from leo.repairs import Verified, find_repairs
from leo.repairs.captions import summary
from leo.repairs.verified import Goal, edits_by_file
from leo.repairs.verifier import changes_for
from leo.runtime.engine import on_engine
from leo.runtime.routine import value_of
from leo.snapshot import Snapshot
from leo.syntax import tree
from leo.syntax.printer import brief
from leo.text import on_one_line
from leo.update.atoms import atoms
from leo.update.backward import Backward, Visit, unit_of
from leo.update.change import Change
from leo.update.delta import FUNCTION, Delta, DictDelta, FunctionDelta, Kept, ListDelta, TextDelta
from leo.update.patch import items_of, patch
from leo.values import Value

_FIRST_STEPS, _LAST_STEPS = 120, 60
_MOST_INDENTED = 10
_MOST_EDITS = 3
_CODE_WIDTH = 44
_CONTEXT = 15


def explain(snapshot: Snapshot, delta: Delta, conservative: bool = False) -> str:
    """It also explains why there is no repair."""
    return on_engine(lambda: "\n".join(_explanation(snapshot, delta, conservative)))


def _explanation(snapshot: Snapshot, delta: Delta, conservative: bool) -> Iterator[str]:
    trail: list[Visit] = []
    changes: list[Change] = []
    with suppress(Refusal, NoRepair):  # The search below meets the same end, and tells it.
        changes = changes_for(snapshot, delta, Backward(conservative=conservative, trail=trail))
    try:
        repairs = find_repairs(snapshot, delta, conservative=conservative, is_inferred=True)
        ending = [f"{number}. {repair.summary} ({_fit(repair)})" for number, repair in enumerate(repairs, 1)]
    except NoRepair as error:
        repairs, ending = [], [f"None. {error.place}: {error.reason}"]
    steps, refusals = _steps(snapshot, trail)
    goal = Goal(snapshot, delta, patch(snapshot.value, delta), as_page=True)
    sections = {
        "The edit": [_described(snapshot.value, delta)],
        "The way back": steps,
        "Dropped on the way": [*refusals, *_dropped(goal, changes, repairs, conservative)],
        "Repairs": ending or ["None. The program drops this edit on purpose."],
    }
    for title, lines in sections.items():
        if lines:
            yield from [f"{title}:", *[f"  {line}" for line in lines], ""]


def _fit(repair: Verified) -> str:
    if repair.exact:
        return "exact"
    return "also changes other places" if repair.holds_edit else "gives another result than the edit"


def _steps(snapshot: Snapshot, trail: list[Visit]) -> tuple[list[str], list[str]]:
    """A line for each expression outside the library, and one for each way that was refused there."""
    shown = [
        visit
        for visit in trail
        if not unit_of(visit.frame).origin.is_library and not isinstance(visit.node, tree.Parens | tree.Hole)
    ]
    # A refusal marks every step that it closes. The last of them is where it arose.
    ends = {id(visit.refusal): visit for visit in shown if visit.refusal}
    lines, refusals, open_depths = [], [], [-1]
    for number, visit in enumerate(shown, 1):
        while open_depths[-1] >= visit.depth:
            open_depths.pop()
        indent = "  " * min(len(open_depths) - 1, _MOST_INDENTED)
        open_depths.append(visit.depth)
        if _FIRST_STEPS < number <= len(shown) - _LAST_STEPS:
            if number == _FIRST_STEPS + 1:
                lines.append(f"     … {len(shown) - _FIRST_STEPS - _LAST_STEPS:,} more steps")
            continue
        unit = unit_of(visit.frame)
        place = snapshot.world.locate(unit, visit.node.start) or unit.origin.name
        edit = _described(value_of(visit.node, visit.frame), visit.delta)
        code = on_one_line(unit.source(visit.node), _CODE_WIDTH)
        lines.append(f"{number:>3}. {indent}{place}  `{code}`  {edit}")
        if visit.refusal and ends[id(visit.refusal)] is visit:
            lines.append(f"     {indent}refused: {visit.refusal.reason}")
            refusals.append(f"refused at step {number}, {place}: {visit.refusal.reason}")
    return lines, refusals


def _dropped(goal: Goal, changes: Sequence[Change], repairs: Sequence[Verified], conservative: bool) -> Iterator[str]:
    offered = [repair.texts for repair in repairs]
    fewest = min([change.doubts for change in changes], default=0)
    seen = []
    for change in changes:
        try:
            edits = edits_by_file(goal.snapshot, change.splices)
        except Refusal as refusal:
            yield f"cannot be written: {refusal.reason}"
            continue
        what = summary(goal.snapshot, edits)
        try:
            candidate = Verified(goal, edits)
        except LeoError as error:
            yield f"did not run: {what}. {error.place}: {error.reason}"
            continue
        if not candidate.texts:
            yield "no change: one way leaves every file as it is."
        elif candidate.texts in seen:
            yield f"duplicate: {what}. An earlier way gives the same text."
        elif candidate.texts not in offered:
            if conservative and not candidate.exact:
                yield f"inexact: {what}. The two-way merge offers only repairs that give exactly the edit."
            elif change.doubts > fewest:
                yield f"unlikely owner: {what}. The edit more likely belongs to another piece."
            else:
                yield f"outranked: {what}. Better ones are offered."
        seen.append(candidate.texts)


def _described(old: Value, delta: Delta) -> str:
    parts = [_edit(atom.part_of(old), atom.edit) for atom in islice(atoms(delta), _MOST_EDITS + 1)]
    return "; ".join(parts[:_MOST_EDITS]) + "; …" * (len(parts) > _MOST_EDITS)


def _edit(old: Value, edit: Delta) -> str:
    match edit:
        case TextDelta(edits=((start, end, text),)):
            before = "…" * (start > _CONTEXT) + old[max(0, start - _CONTEXT) : start]
            after = old[end : end + _CONTEXT] + "…" * (end + _CONTEXT < len(old))
            return f"{brief(before + old[start:end] + after)} → {brief(before + text + after)}"
        case ListDelta():
            return _list_edit(old, edit)
        case FunctionDelta():
            names = [f"`{key}`" for key in edit.held if type(key) is str and key != FUNCTION]
            return "the function changes" + (f", in {', '.join(names)}" if names else "")
        case DictDelta():
            added = [f"adds the key {brief(key)}" for key, _ in edit.added.values()]
            return ", ".join([*added, *[f"removes the key {brief(old.entries[key][0])}" for key in edit.removed]])
    return f"{brief(old)} → {brief(patch(old, edit))}"


def _list_edit(old: Value, edit: ListDelta) -> str:
    hunk = edit.hunks[0]
    if hunk.reshaped:
        return f"wraps, unwraps, splits or joins {_items(old[hunk.start : hunk.end])}"
    if moved := [piece.value for each in edit.hunks for piece in each.pieces if isinstance(piece, Kept)]:
        return f"moves {_items(moved)}"
    gone = [f"deletes {_items(old[hunk.start : hunk.end])}"] * (hunk.end > hunk.start)
    return ", ".join(gone + [f"inserts {_items(items_of(hunk))} at {hunk.start}"] * bool(hunk.pieces))


def _items(items: Sequence[Value]) -> str:
    if not items:
        return "nothing"
    first = items[0]
    shown = brief(first, _CODE_WIDTH)
    if is_node(first):
        shown = ("" if first[0] == "TEXT" else f"<{first[0]}> ") + brief(text_of(first), _CODE_WIDTH)
    return shown + (f" and {len(items) - 1} more" if len(items) > 1 else "")
