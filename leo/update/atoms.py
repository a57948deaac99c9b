"""Splits a delta into its separate edits."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from leo.nodes import is_text
from leo.update.delta import Delta, DictDelta, FieldsDelta, Kept, ListDelta, Reshaped, TextDelta
from leo.values import Con, Dict, Value

_STRUCTURE_WEIGHT = 40


class Atom(NamedTuple):
    """One edit. `path` leads to the part of the old value that `edit` applies to, and `delta` to the whole."""

    path: tuple[Hashable, ...]
    edit: Delta
    delta: Delta

    def part_of(self, whole: Value) -> Value:
        for key in self.path:
            parts: Value = whole.args if type(whole) is Con else whole
            whole = whole.entries[key][1] if type(whole) is Dict else parts[key]
        return whole


def atoms(delta: Delta, *, whole_texts: bool = False) -> Iterator[Atom]:
    match delta:
        case TextDelta() if not whole_texts:
            yield from [Atom((), part, part) for part in [TextDelta((edit,)) for edit in delta.edits]]
        case ListDelta():
            # The two ends of a move are one edit.
            has_moves = any(isinstance(piece, Kept) for hunk in delta.hunks for piece in hunk.pieces)
            for hunks in [delta.hunks] if has_moves else [(hunk,) for hunk in delta.hunks]:
                yield Atom((), part := ListDelta({}, hunks), part)
            for index, inner in delta.changed.items():
                for atom in atoms(inner, whole_texts=whole_texts):
                    yield Atom((index, *atom.path), atom.edit, ListDelta({index: atom.delta}))
        case FieldsDelta():
            for name, inner in delta.fields.items():
                for atom in atoms(inner, whole_texts=whole_texts):
                    yield Atom((name, *atom.path), atom.edit, FieldsDelta({name: atom.delta}))
        case DictDelta():
            if delta.added or delta.removed:
                yield Atom((), keys := DictDelta({}, delta.added, delta.removed), keys)
            for key, inner in delta.changed.items():
                for atom in atoms(inner, whole_texts=whole_texts):
                    yield Atom((key, *atom.path), atom.edit, DictDelta({key: atom.delta}))
        case _:
            yield Atom((), delta, delta)


def is_reshaping(edit: Delta) -> bool:
    return type(edit) is Reshaped or (type(edit) is ListDelta and any(hunk.reshaped for hunk in edit.hunks))


def only_moves(edit: Delta) -> bool:
    """Texts may come along, as the lines of moved elements do."""
    hunks = edit.hunks if type(edit) is ListDelta and not is_reshaping(edit) else ()
    pieces = [piece for hunk in hunks for piece in hunk.pieces if isinstance(piece, Kept) or not is_text(piece.value)]
    return bool(pieces) and all(isinstance(piece, Kept) for piece in pieces)


def inside_moves(delta: Delta) -> Iterator[Delta]:
    """The edits to items that moved, each as if its item had stayed."""
    if not isinstance(delta, ListDelta):
        return
    for piece in [piece for hunk in delta.hunks if not hunk.reshaped for piece in hunk.pieces]:
        if isinstance(piece, Kept) and piece.delta:
            yield from [ListDelta({piece.path[0]: atom.delta}) for atom in atoms(piece.delta, whole_texts=True)]
    for index, inner in delta.changed.items():
        yield from [ListDelta({index: edit}) for edit in inside_moves(inner)]


def count_atoms(delta: Delta | None, *, whole_texts: bool = False) -> int:
    return sum(1 for _ in atoms(delta, whole_texts=whole_texts)) if delta else 0


def weight(delta: Delta | None) -> int:
    """Roughly how much typing it takes. A changed structure counts as many letters."""
    edits = [atom.edit for atom in atoms(delta)] if delta else []
    sizes = [edit.edits[0] if isinstance(edit, TextDelta) else None for edit in edits]
    return sum(size.end - size.start + len(size.text) if size else _STRUCTURE_WEIGHT for size in sizes)
