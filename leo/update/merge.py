"""Three-way merge of two deltas to the same value. Where they clash, the right one wins."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from leo.update.delta import Delta, DictDelta, FieldsDelta, FunctionDelta, Hunk, Kept, ListDelta, TextDelta
from leo.update.patch import patch
from leo.update.splices import settled

K = TypeVar("K")


def merge(left: Delta | None, right: Delta | None) -> Delta | None:
    return merge_deltas(left, right) if left and right else right or left


def merge_all(deltas: Sequence[Delta | None]) -> Delta | None:
    """By halves, so that many small deltas do not copy one growing delta each."""
    if len(deltas) < 2:
        return deltas[0] if deltas else None
    return merge(merge_all(deltas[: len(deltas) // 2]), merge_all(deltas[len(deltas) // 2 :]))


def merge_deltas(left: Delta, right: Delta) -> Delta:
    match left, right:
        case _ if left is right:
            return right
        case TextDelta(), TextDelta():
            return TextDelta(settled((*left.edits, *right.edits)))
        case ListDelta(), ListDelta():
            return _merge_lists(left, right)
        case FieldsDelta(), FieldsDelta():
            return FieldsDelta(merge_by_key(left.fields, right.fields))
        case DictDelta(), DictDelta():
            removed = left.removed | right.removed
            changed = merge_by_key(left.changed, right.changed)
            kept = {key: delta for key, delta in changed.items() if key not in removed}
            return DictDelta(kept, {**left.added, **right.added}, removed)
        case FunctionDelta(), FunctionDelta():
            return FunctionDelta(tuple(dict.fromkeys((*left.edits, *right.edits))), merge_by_key(left.held, right.held))
    return right


def merge_by_key(left: Mapping[K, Delta], right: Mapping[K, Delta]) -> Mapping[K, Delta]:
    if not left or not right:
        return left or right
    return {**left, **{key: merge_deltas(left[key], delta) if key in left else delta for key, delta in right.items()}}


def _merge_lists(left: ListDelta, right: ListDelta) -> ListDelta:
    changed = merge_by_key(left.changed, right.changed)
    if not left.hunks and not right.hunks:
        return ListDelta(changed)
    hunks = _merge_hunks(left.hunks, right.hunks)
    gone = {index for hunk in hunks for index in range(hunk.start, hunk.end)}
    if gone.isdisjoint(changed):
        return ListDelta(changed, hunks)
    staying = {index: delta for index, delta in changed.items() if index not in gone}
    return ListDelta(staying, tuple([_carrying(hunk, changed) for hunk in hunks]))


def _merge_hunks(left: Sequence[Hunk], right: Sequence[Hunk]) -> tuple[Hunk, ...]:
    """Deletions add up, and so do different insertions at one spot."""
    merged: list[Hunk] = []
    for hunk in sorted([*[hunk for hunk in left if hunk not in right], *right], key=lambda hunk: hunk[:2]):
        last = merged[-1] if merged else None
        if not last or hunk.start > last.end or (hunk.start == last.end and (last.reshaped or hunk.reshaped)):
            merged.append(hunk)
        elif last.reshaped or hunk.reshaped:
            merged[-1] = hunk if hunk in right else last
        else:
            merged[-1] = Hunk(last.start, max(last.end, hunk.end), last.pieces + hunk.pieces)
    return tuple(merged)


def _carrying(hunk: Hunk, changed: Mapping[int, Delta]) -> Hunk:
    """An item that one side moves takes along what the other side did to it."""
    pieces = [
        Kept(patch(piece.value, changed[piece.path[0]]), piece.path, changed[piece.path[0]])
        if isinstance(piece, Kept) and len(piece.path) == 1 and not piece.delta and piece.path[0] in changed
        else piece
        for piece in hunk.pieces
    ]
    return hunk._replace(pieces=tuple(pieces))
