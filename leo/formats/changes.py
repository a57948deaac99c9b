"""Deltas as the data formats need them, and the sharing of values between two readings of a file."""

from collections.abc import Hashable, Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

from leo.text import Edit, common_ends
from leo.update.delta import Delta, FieldsDelta, Fresh, Hunk, Kept, ListDelta, Piece, Replace, TextDelta
from leo.update.diff import plain_list_diff
from leo.update.patch import items_of
from leo.values import Value, as_list, is_list, key_of


class Run(NamedTuple):
    """The old items from `start` to `end` gave way to new ones, and to old ones of the same list that moved here."""

    start: int
    end: int
    items: list[Fresh | Kept]


class ListChanges(NamedTuple):
    changed: Mapping[int, Delta]
    runs: list[Run]
    """In order. No two touch."""


class RecordChanges(NamedTuple):
    changed: dict[str, Delta]
    added: dict[str, Value]
    removed: set[str]


def list_changes(old: list[Value], delta: Delta) -> ListChanges | None:
    """None if the new value is not a list."""
    if isinstance(delta, Replace) and is_list(delta.value):
        delta = plain_list_diff(old, as_list(delta.value)) or ListDelta({})
    if not isinstance(delta, ListDelta):
        return None
    return ListChanges(delta.changed, joined(Run(hunk.start, hunk.end, _items(hunk)) for hunk in delta.hunks))


def _items(hunk: Hunk) -> list[Fresh | Kept]:
    return [Fresh(value) for value in items_of(hunk)] if hunk.reshaped else [_item(piece) for piece in hunk.pieces]


def _item(piece: Piece) -> Fresh | Kept:
    return piece if isinstance(piece, Kept) and len(piece.path) == 1 else Fresh(piece.value)


def joined(runs: Iterable[Run]) -> list[Run]:
    result: list[Run] = []
    for run in runs:
        if result and result[-1].end == run.start:
            result[-1].items.extend(run.items)
            result[-1] = result[-1]._replace(end=run.end)
        elif run.items or run.start < run.end:
            result.append(run)
    return result


def record_changes(old: dict[str, Value], delta: Delta) -> RecordChanges | None:
    """None if the new value is not a record."""
    if isinstance(delta, FieldsDelta):
        return RecordChanges({str(name): part for name, part in delta.fields.items()}, {}, set())
    if not isinstance(delta, Replace) or type(delta.value) is not dict:
        return None
    new = delta.value
    changed = {name: Replace(new[name]) for name in old if name in new and new[name] != old[name]}
    return RecordChanges({**changed}, {name: new[name] for name in new if name not in old}, old.keys() - new.keys())


def text_delta(edits: Iterable[Edit]) -> TextDelta:
    """Insertions at one offset become one, as nothing else would keep their order."""
    groups = [(span, [edit.text for edit in same]) for span, same in groupby(edits, key=lambda edit: edit[:2])]
    return TextDelta(tuple([Edit(start, end, "".join(texts)) for (start, end), texts in groups]))


def share(old: Value, new: Value) -> Value:
    """A value equal to `new`, made of the parts of `old` wherever they are the same."""
    if type(old) is dict and type(new) is dict:
        return old if old == new else {name: share(old.get(name), part) for name, part in new.items()}
    if type(old) is list and type(new) is list:
        return old if old == new else _share_items(old, new)
    return old if type(old) is str and old == new else new


def _share_items(old: list[Value], new: list[Value]) -> list[Value]:
    head, tail = common_ends(old, new)
    before, after = old[head : len(old) - tail], new[head : len(new) - tail]
    if len(before) == len(after) == 1:
        middle = [share(before[0], after[0])]
    else:
        spare: dict[Hashable, list[Value]] = {}
        for item in reversed(before):
            spare.setdefault(key_of(item), []).append(item)
        middle = [same.pop() if (same := spare.get(key_of(item))) else item for item in after]
    return [*old[:head], *middle, *old[len(old) - tail :]]
