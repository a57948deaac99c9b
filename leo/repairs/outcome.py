"""Compares what a repair gives with what the person made."""

from collections.abc import Hashable

from leo.errors import Fault
from leo.nodes import is_element, is_node, is_text, text_of
from leo.update.atoms import atoms
from leo.update.conforming import conformed
from leo.update.delta import Delta, DictDelta, FieldsDelta, Fresh, Hunk, Kept, ListDelta, TextDelta
from leo.update.diff import diff
from leo.update.patch import items_of, patch
from leo.values import Con, Value, is_list

_BLANKS = ("", "0")


def is_exact(actual: Value, edited: Value, *, as_page: bool) -> bool:
    if actual == edited:
        return True
    if not as_page or not is_list(actual) or not is_list(edited):
        return False
    from leo.formats.html.likeness import reads_as

    got, wanted = ([value] if is_node(value) else list(value) for value in (actual, edited))
    try:
        return all(map(is_node, got)) and reads_as(got, wanted, but_for_layout=False)
    except (Fault, TypeError, LookupError, ValueError, AttributeError):  # Deeper down it is not HTML after all.
        return False


def spoils(edit: Delta, residual: Delta | None, edited: Value) -> bool:
    """Whether `residual`, a delta of the edited value, touches what `edit` made."""
    match edit, residual:
        case _, None:
            return False
        case TextDelta(), TextDelta():
            return _spoils_text(edit, residual)
        case ListDelta(), ListDelta():
            is_spoiled = _spoils_list(edit, residual, edited)
            return is_spoiled and not (is_node(edited) and is_exact(patch(edited, residual), edited, as_page=True))
        case FieldsDelta(), FieldsDelta():
            parts: Value = edited.args if type(edited) is Con else edited
            return any(spoils(inner, residual.fields.get(key), parts[key]) for key, inner in edit.fields.items())
        case DictDelta(), DictDelta():
            touched = {*residual.changed, *residual.added, *residual.removed}
            return not touched.isdisjoint([*edit.changed, *edit.added, *edit.removed])
    return True


def _spoils_text(edit: TextDelta, residual: TextDelta) -> bool:
    growth = 0
    for start, end, text in edit.edits:
        low, high = start + growth, start + growth + len(text)
        if any(other.start <= high and low <= other.end for other in residual.edits):
            return True
        growth += len(text) - (end - start)
    return False


def _spoils_list(edit: ListDelta, residual: ListDelta, edited: Value) -> bool:
    growth = 0
    steps = sorted(
        [*[(h.start, 0, h) for h in edit.hunks], *[(i, 1, d) for i, d in edit.changed.items()]], key=lambda s: s[:2]
    )
    moved = {p.path[0]: p.delta for h in residual.hunks if not h.reshaped for p in h.pieces if isinstance(p, Kept)}
    for index, _, step in steps:
        low = index + growth
        if not isinstance(step, tuple):
            is_gone = low not in moved and any(hunk.start <= low < hunk.end for hunk in residual.hunks)
            if is_gone or spoils(step, residual.changed.get(low) or moved.get(low), edited[low]):
                return True
            continue
        high = low + len(items_of(step))
        if any(_undoes(hunk, low, high) and not _drops_layout(hunk, edited) for hunk in residual.hunks):
            return True
        for inside in residual.changed.keys() & range(low, high):
            if not _keeps_texts(edited[inside], patch(edited[inside], residual.changed[inside])):
                return True
        growth += high - low - (step.end - step.start)
    return False


def _keeps_texts(typed: Value, made: Value) -> bool:
    """A new item may get another stripe than it was typed with, and the program may fill in what was left blank."""
    if not is_node(typed) or not is_node(made):
        return False
    if text_of(typed).strip() in _BLANKS or text_of(typed) == text_of(made):
        return True
    is_alike = is_element(typed) and is_element(made) and len(typed[2]) == len(made[2])
    return is_alike and all(map(_keeps_texts, typed[2], made[2]))


def _drops_layout(hunk: Hunk, edited: Value) -> bool:
    gone = edited[hunk.start : hunk.end]
    return not hunk.pieces and all(is_text(node) and not node[1].strip() for node in gone)


def _undoes(hunk: Hunk, low: int, high: int) -> bool:
    """Whether a hunk takes away items that came between `low` and `high`, or brings some back where they went."""
    if low < high:
        return hunk.start < high and low < hunk.end
    return hunk.start <= low <= hunk.end and not hunk.reshaped and any(isinstance(p, Fresh) for p in hunk.pieces)


def places_that_differ(actual: Value, edited: Value) -> list[tuple[Hashable, ...]]:
    """Paths into `actual`. In a page each leads to a node."""
    delta = diff(actual, conformed(actual, edited))
    paths: list[tuple[Hashable, ...]] = []
    for atom in atoms(delta, whole_texts=True) if delta else ():
        hunks = atom.edit.hunks if isinstance(atom.edit, ListDelta) else ()
        paths += [(*atom.path, index) for hunk in hunks for index in range(hunk.start, hunk.end)] or [atom.path]
    return list(dict.fromkeys([_to_node(actual, path) for path in paths]))


def _to_node(value: Value, path: tuple[Hashable, ...]) -> tuple[Hashable, ...]:
    depth = 0 if is_node(value) else len(path)
    for level, index in enumerate(path, 1):
        if not is_list(value):
            break
        value = value[index]
        depth = level if is_node(value) else depth
    return path[:depth]
