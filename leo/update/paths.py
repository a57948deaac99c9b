"""Renumbers the old items that a list's delta refers to."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from leo.update.delta import Fresh, Hunk, ListDelta, Piece, Shell


def with_paths(pieces: Iterable[Piece], new_index: Callable[[int], int]) -> tuple[Piece, ...]:
    """The same pieces, for a list in which each old item has another index."""
    moved: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, Shell):
            piece = replace(piece, children=with_paths(piece.children, new_index))
        if not isinstance(piece, Fresh) and piece.path:
            piece = replace(piece, path=(new_index(piece.path[0]), *piece.path[1:]))
        moved.append(piece)
    return tuple(moved)


def shifted(delta: ListDelta, by: int) -> ListDelta:
    if not delta.hunks:
        return ListDelta({index + by: inner for index, inner in delta.changed.items()})
    hunks = [
        Hunk(hunk.start + by, hunk.end + by, with_paths(hunk.pieces, lambda index: index + by), hunk.reshaped)
        for hunk in delta.hunks
    ]
    return ListDelta({index + by: inner for index, inner in delta.changed.items()}, tuple(hunks))
