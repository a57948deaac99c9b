"""Finds the operations that turn the page in the browser into another. Nodes stay where they can, for the caret."""

from collections.abc import Iterator
from itertools import compress, count, pairwise
from operator import ne

from leo.nodes import is_element, is_text, text_of
from leo.server.operations import ChangeText, NodePath, Operation, SetAttributes, SpliceChildren, roots_of
from leo.text import common_ends
from leo.update.align import align
from leo.update.text_diff import diff_text
from leo.values import Value, as_list, is_list


def patch_between(old: Value, new: Value) -> list[Operation]:
    return [] if old is new else list(_children((), roots_of(old), roots_of(new)))


def _children(path: NodePath, old: list[Value], new: list[Value]) -> Iterator[Operation]:
    if len(old) == len(new):
        changed = list(compress(count(), map(ne, zip(old), zip(new))))  # Tuples compare by identity first.
        if not _has_shifted([old[i] for i in changed], [new[i] for i in changed]):
            for index in changed:
                yield from _node(path, index, old[index], new[index])
            return
    head, tail = common_ends(old, new)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    alignment = align(old, new)
    stay = [(i, j) for i, j in alignment.stay if _can_become(old[i], new[j])]
    stay = _without_cut_texts(stay, old, new)
    moved = {j: i for i, j in alignment.moved if is_element(old[i]) and _can_become(old[i], new[j])}
    for i, j in [*stay, *[(i, j) for j, i in moved.items()]]:
        yield from _node(path, head + i, old[i], new[j])
    for before, after in pairwise([(-1, -1), *stay, (len(old), len(new))]):
        nodes = [{"path": (*path, head + moved[j])} if j in moved else new[j] for j in range(before[1] + 1, after[1])]
        if nodes or before[0] + 1 < after[0]:
            yield SpliceChildren(path, head + before[0] + 1, head + after[0], nodes)


def _without_cut_texts(stay: list[tuple[int, int]], old: list[Value], new: list[Value]) -> list[tuple[int, int]]:
    """Where part of a text has become an element, one splice replaces both, so that the caret can follow its words."""
    cut: set[tuple[int, int]] = set()
    for before, after in pairwise([(-1, -1), *stay, (len(old), len(new))]):
        if any(map(is_element, new[before[1] + 1 : after[1]])) and all(map(is_text, old[before[0] + 1 : after[0]])):
            cut |= {before, after}
    return [(i, j) for i, j in stay if (i, j) not in cut or not is_text(old[i]) or old[i] == new[j]]


def _has_shifted(old: list[Value], new: list[Value]) -> bool:
    """Whether the items that differ have traded places, rather than changed where they stand."""
    if len(old) < 2:
        return False
    texts = [(a, b) for a, b in zip(map(text_of, old), map(text_of, new), strict=True) if a != b]
    return not all(map(_can_become, old, new)) or not {a for a, _ in texts}.isdisjoint([b for _, b in texts])


def _can_become(old: Value, new: Value) -> bool:
    return (is_text(old) and is_text(new)) or (is_element(old) and is_element(new) and old[0] == new[0]) or old == new


def _node(parent: NodePath, index: int, old: Value, new: Value) -> Iterator[Operation]:
    if not _can_become(old, new):
        yield SpliceChildren(parent, index, index + 1, [new])
    elif is_text(old):
        delta = diff_text(old[1], new[1])
        yield from (ChangeText(parent, index, *edit) for edit in (delta.edits if delta else ()))
    elif is_element(old):
        if old[1] != new[1]:
            before, after = _attributes(old), _attributes(new)
            if changes := [(name, after.get(name)) for name in before | after if before.get(name) != after.get(name)]:
                yield SetAttributes((*parent, index), changes)
        if old[2] is not new[2]:
            yield from _children((*parent, index), as_list(old[2]), as_list(new[2]))


def _attributes(element: Value) -> dict[str, Value]:
    pairs = [pair for pair in element[1] if (is_list(pair) or type(pair) is tuple) and len(pair) == 2]
    return {name: value for name, value in pairs if type(name) is str}
