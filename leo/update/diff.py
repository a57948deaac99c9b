"""Infers the delta between two values."""

from collections.abc import Mapping
from functools import partial
from itertools import pairwise
from typing import TypeAlias

from leo.nodes import is_element, is_leaf, is_node, is_page
from leo.runtime.extent import check_extent
from leo.text import common_ends
from leo.update.align import Alignment, Pair, align, is_wrap
from leo.update.delta import Delta, DictDelta, FieldsDelta, Fresh, Hunk, Kept, ListDelta, Piece, Replace, Reshaped
from leo.update.function_diff import diff_functions
from leo.update.reshape_diff import with_reshaping
from leo.update.text_diff import diff_text
from leo.values import LIST_TYPES, Con, Dict, Function, Value, as_list

Known: TypeAlias = Mapping[int, tuple[Value, Delta | None]]
"""By the `id` of a new list: the old value that it was made from, and the delta if that is known too."""


def diff(old: Value, new: Value, known: Known | None = None) -> Delta | None:
    """With `known`, even if it is empty, an item that is the very object of an old item counts as that item."""
    differ = _Differ(known, reshapes=True)
    return differ.root(old, new) or differ.value(old, new)


def inferred(old: Value, new: Value, known: Known | None = None) -> Delta | None:
    """As `diff`, for values that a program made. That compares their parts in C, so they are measured first."""
    if old is not new:
        check_extent([old, new], "this value")
    return diff(old, new, known)


def plain_list_diff(old: list[Value], new: list[Value]) -> ListDelta | None:
    """A delta whose own hunks only insert, delete and move items."""
    return _Differ(None, reshapes=True).items(old, new, reshapes=False)


def diff_by_place(old: Value, new: Value) -> Delta | None:
    """For two values from one template, which are alike in shape and not in content: parts pair up by position."""
    return _Differ(None, reshapes=False).value(old, new)


class _Differ:
    def __init__(self, known: Known | None, reshapes: bool) -> None:
        self.known = known
        self.reshapes = reshapes

    def root(self, old: Value, new: Value) -> Reshaped | None:
        """A root has no list around it in which a wrap, an unwrap or a split would show."""
        if not is_element(old) or not is_page(new):
            return None
        if is_element(new) and old[0] == new[0] and not is_wrap(old, new):
            return None
        delta = self.items([old], [new] if is_node(new) else as_list(new), reshapes=True)
        if delta and len(delta.hunks) == 1 and delta.hunks[0].reshaped and not delta.changed:
            return Reshaped(new, delta.hunks[0].pieces)
        return None

    def value(self, old: Value, new: Value) -> Delta | None:
        if old is new:
            return None
        kind = type(new)
        if kind in LIST_TYPES and type(old) in LIST_TYPES:
            return self.list_or_node(old, new)
        if isinstance(old, Function) and isinstance(new, Function):
            return diff_functions(old, new, self.value)
        if kind is not type(old):
            return Replace(new)
        if kind is str:
            return diff_text(old, new)
        if kind is dict and old.keys() == new.keys():
            return self.fields({name: (old[name], new[name]) for name in old})
        if kind is tuple and len(old) == len(new):
            return self.fields(dict(enumerate(zip(old, new, strict=True))))
        if kind is Con and old.name == new.name and len(old.args) == len(new.args):
            return self.value(old.args, new.args)
        if kind is Dict:
            return self.dictionary(old, new)
        return None if old == new or (old != old and new != new) else Replace(new)

    def fields(self, pairs: dict[str | int, tuple[Value, Value]]) -> FieldsDelta | None:
        fields = {key: delta for key, (old, new) in pairs.items() if (delta := self.value(old, new))}
        return FieldsDelta(fields) if fields else None

    def dictionary(self, old: Dict, new: Dict) -> DictDelta | None:
        shared = [key for key in old.entries if key in new.entries]
        changed = {key: delta for key in shared if (delta := self.value(old.entries[key][1], new.entries[key][1]))}
        added = {key: pair for key, pair in new.entries.items() if key not in old.entries}
        removed = frozenset([key for key in old.entries if key not in new.entries])
        return DictDelta(changed, added, removed) if changed or added or removed else None

    def list_or_node(self, old: Value, new: Value) -> Delta | None:
        if self.known and (origin := self.known.get(id(new))) and origin[0] is old and origin[1]:
            return origin[1]
        if is_element(old) and is_element(new):
            return self.element(old, new)
        if is_leaf(old) and is_leaf(new) and old[0] == new[0]:
            return _parts({1: diff_text(old[1], new[1])})
        if is_node(old) and (is_node(new) or (len(new) > 0 and is_node(new[0]))):
            return Replace(new)
        if is_node(new) and len(old) > 0 and is_node(old[0]):
            return Replace(new)
        return self.items(as_list(old), as_list(new), reshapes=self.reshapes)

    def element(self, old: Value, new: Value) -> ListDelta | None:
        tag = diff_text(old[0], new[0])
        attributes = None if old[1] == new[1] else self.named(old[1], new[1])
        children = None if old[2] is new[2] else self.items(as_list(old[2]), as_list(new[2]), reshapes=self.reshapes)
        return _parts({0: tag, 1: attributes, 2: children})

    def named(self, old: Value, new: Value) -> Delta | None:
        """Attributes, or the properties of a style."""
        if type(old) not in LIST_TYPES or type(new) not in LIST_TYPES:
            return self.value(old, new)
        if not all(type(pair) in LIST_TYPES and len(pair) == 2 for pair in (*old, *new)):
            return self.value(old, new)
        alignment = align(as_list(old), as_list(new), named=True)
        deltas = {
            (i, j): _parts({0: self.value(old[i][0], new[j][0]), 1: self.named(old[i][1], new[j][1])})
            for i, j in (*alignment.stay, *alignment.moved)
        }
        return _list_delta(len(old), as_list(new), 0, alignment, deltas)

    def items(self, old: list[Value], new: list[Value], *, reshapes: bool) -> ListDelta | None:
        if not self.reshapes and len(old) == len(new):
            return _parts({index: self.item(old[index], item) for index, item in enumerate(new)})
        head, tail = common_ends(old, new) if self.known is None else _identical_ends(old, new)
        old_part, new_part = old[head : len(old) - tail], new[head : len(new) - tail]
        alignment = align(old_part, new_part, self.given_pairs(old_part, new_part))
        deltas = {(i, j): self.item(old_part[i], new_part[j]) for i, j in (*alignment.stay, *alignment.moved)}
        delta = _list_delta(len(old_part), new_part, head, alignment, deltas)
        return with_reshaping(old, new, delta, partial(self.items, reshapes=False)) if delta and reshapes else delta

    def item(self, old: Value, new: Value) -> Delta | None:
        return None if self.known is None and old == new else self.value(old, new)

    def given_pairs(self, old: list[Value], new: list[Value]) -> list[Pair]:
        if self.known is None:
            return []
        waiting: dict[int, list[int]] = {}
        for index in reversed(range(len(old))):
            waiting.setdefault(id(old[index]), []).append(index)
        origins = [id(self.known[id(item)][0]) if id(item) in self.known else id(item) for item in new]
        return [(waiting[origin].pop(), index) for index, origin in enumerate(origins) if waiting.get(origin)]


def _parts(parts: Mapping[int, Delta | None]) -> ListDelta | None:
    changed = {index: delta for index, delta in parts.items() if delta}
    return ListDelta(changed) if changed else None


def _identical_ends(old: list[Value], new: list[Value]) -> tuple[int, int]:
    head, tail = common_ends(old, new)
    if len(old) == len(new) and head < len(old):
        return head, tail
    # Among equal neighbours only identity tells which one came or went.
    return common_ends(list(map(id, old)), list(map(id, new)))


def _list_delta(
    old_size: int, new: list[Value], offset: int, alignment: Alignment, deltas: Mapping[Pair, Delta | None]
) -> ListDelta | None:
    moved_from = {j: i for i, j in alignment.moved}

    def piece(j: int) -> Piece:
        i = moved_from.get(j)
        return Fresh(new[j]) if i is None else Kept(new[j], (i + offset,), deltas[i, j])

    hunks = [
        Hunk(before[0] + 1 + offset, after[0] + offset, tuple([piece(j) for j in range(before[1] + 1, after[1])]))
        for before, after in pairwise([(-1, -1), *alignment.stay, (old_size, len(new))])
        if after[0] - before[0] > 1 or after[1] - before[1] > 1
    ]
    changed = {pair[0] + offset: delta for pair in alignment.stay if (delta := deltas[pair])}
    return ListDelta(changed, tuple(hunks)) if changed or hunks else None
