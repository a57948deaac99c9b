"""Finds the operations that turn the page in the browser into another. Nodes stay where they can, for the caret."""

from itertools import compress, count, pairwise
from operator import ne

from leo.nodes import is_element, is_text, text_of
from leo.server.operations import ChangeText, NodePath, Operation, SetAttributes, SpliceChildren, is_attribute, roots_of
from leo.server.sources import edits_between
from leo.text import common_ends
from leo.update.align import align
from leo.values import Value, as_list

_SAMPLE = 6


def patch_between(old: Value, new: Value) -> list[Operation]:
    ops: list[Operation] = []
    if old is not new and old != new:
        _children(ops, (), roots_of(old), roots_of(new))
    return ops


def _children(ops: list[Operation], path: NodePath, old: list[Value], new: list[Value]) -> None:
    if len(old) == len(new):
        # Tuples compare by identity first, which pays only in a long list.
        differs = map(ne, old, new) if len(old) < _SAMPLE else map(ne, zip(old), zip(new))
        changed = list(compress(count(), differs))
        if len(changed) == 1:
            _node(ops, path, changed[0], old[changed[0]], new[changed[0]])
            return
        is_recut = len(changed) == 2 and _is_recut([old[i] for i in changed], [new[i] for i in changed])
        if not (is_recut or _has_shifted(old, new, changed[:_SAMPLE])):
            for index in changed:
                _node(ops, path, index, old[index], new[index])
            return
    head, tail = common_ends(old, new)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    if _is_recut(old, new):
        ops.append(SpliceChildren(path, head, head + len(old), list(new)))
        return
    alignment = align(old, new)
    stay = [(i, j) for i, j in alignment.stay if _can_become(old[i], new[j]) or old[i] == new[j]]
    stay = _without_cut_texts(stay, old, new)
    moved = {j: i for i, j in alignment.moved if is_element(old[i]) and _can_become(old[i], new[j])}
    for i, j in [*stay, *[(i, j) for j, i in moved.items()]]:
        _node(ops, path, head + i, old[i], new[j])
    for before, after in pairwise([(-1, -1), *stay, (len(old), len(new))]):
        nodes = [{"path": (*path, head + moved[j])} if j in moved else new[j] for j in range(before[1] + 1, after[1])]
        if nodes or before[0] + 1 < after[0]:
            ops.append(SpliceChildren(path, head + before[0] + 1, head + after[0], nodes))


def _is_recut(old: list[Value], new: list[Value]) -> bool:
    """Whether the same text lies in other nodes: words have left an element, or an empty one no longer parts them."""
    if len(old) == 3 and len(new) == 1:
        is_cut_anew = is_text(old[0]) and not text_of(old[1]) and is_text(old[2]) and is_text(new[0])
    elif 0 < len(old) <= len(new) == 2 and is_element(old[0]) and is_element(new[0]) and is_text(new[1]):
        is_cut_anew = text_of(old[0]).strip() != text_of(new[0]).strip()
    else:
        return False
    return is_cut_anew and "".join(map(text_of, old)) == "".join(map(text_of, new))


def _without_cut_texts(stay: list[tuple[int, int]], old: list[Value], new: list[Value]) -> list[tuple[int, int]]:
    """Where part of a text has become an element, one splice replaces both, so that the caret can follow its words."""
    cut: set[tuple[int, int]] = set()
    for before, after in pairwise([(-1, -1), *stay, (len(old), len(new))]):
        if any(map(is_element, new[before[1] + 1 : after[1]])) and all(map(is_text, old[before[0] + 1 : after[0]])):
            cut |= {before, after}
    return [(i, j) for i, j in stay if (i, j) not in cut or not is_text(old[i]) or old[i] == new[j]]


def _has_shifted(old: list[Value], new: list[Value], indexes: list[int]) -> bool:
    """Whether these items have traded places, rather than changed where they stand."""
    if not all(_can_become(old[i], new[i]) for i in indexes):
        return True
    texts = [(a, b) for i in indexes if old[i][2:] != new[i][2:] and (a := text_of(old[i])) != (b := text_of(new[i]))]
    return not {a for a, _ in texts}.isdisjoint([b for _, b in texts])


def _can_become(old: Value, new: Value) -> bool:
    return (is_element(old) and is_element(new) and old[0] == new[0]) or (is_text(old) and is_text(new))


def _node(ops: list[Operation], parent: NodePath, index: int, old: Value, new: Value) -> None:
    if is_text(old) and is_text(new):
        for start, end, text in edits_between(old[1], new[1]):
            ops.append(ChangeText(parent, index, start, end, text))
    elif is_element(old) and is_element(new) and old[0] == new[0]:
        if old[1] != new[1]:
            before, after = _attributes(old), _attributes(new)
            if changes := [(name, after.get(name)) for name in before | after if before.get(name) != after.get(name)]:
                ops.append(SetAttributes((*parent, index), changes))
        if old[2] is not new[2]:
            _children(ops, (*parent, index), as_list(old[2]), as_list(new[2]))
    elif old != new:
        ops.append(SpliceChildren(parent, index, index + 1, [new]))


def _attributes(element: Value) -> dict[str, Value]:
    return dict(filter(is_attribute, element[1]))
