"""Splits a delta into its separate edits."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from leo.update.delta import Delta, DictDelta, FieldsDelta, Kept, ListDelta, TextDelta

_STRUCTURE_WEIGHT = 40


class Atom(NamedTuple):
    """One edit. `path` leads to the part of the old value that `edit` applies to, and `delta` to the whole."""

    path: tuple[Hashable, ...]
    edit: Delta
    delta: Delta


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


def count_atoms(delta: Delta | None) -> int:
    return sum(1 for _ in atoms(delta)) if delta else 0


def weight(delta: Delta | None) -> int:
    """Roughly how much typing it takes. A changed structure counts as many letters."""
    edits = [atom.edit for atom in atoms(delta)] if delta else []
    sizes = [edit.edits[0] if isinstance(edit, TextDelta) else None for edit in edits]
    return sum(size.end - size.start + len(size.text) if size else _STRUCTURE_WEIGHT for size in sizes)
