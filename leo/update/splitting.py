"""Splits one item of a generated list in two. Each half is then a whole item, with all the parts of the template."""

from collections.abc import Iterator, Sequence

from leo.nodes import is_element, is_text, text_node
from leo.update.delta import Cut, Fresh, Hunk, Kept, Piece, Shell
from leo.values import Value

Path = tuple[int, ...]


def halves_of(hunk: Hunk) -> list[Shell]:
    """Empty unless the hunk splits one element."""
    shells = [piece for piece in hunk.pieces if isinstance(piece, Shell) and piece.path == (hunk.start,)]
    return shells if hunk.end - hunk.start == 1 and len(shells) == len(hunk.pieces) > 1 else []


def filled_in(old: Value, half: Shell) -> Value:
    """The old element, in which each text has only what this half took of it."""
    texts: dict[Path, str] = {}
    last: Path | None = None
    for path, text in _texts(half.children):
        if last := path or last:
            texts[last] = texts.get(last, "") + text
    assert half.path
    return _with_texts(old, half.path, texts)


def _texts(pieces: Sequence[Piece]) -> Iterator[tuple[Path | None, str]]:
    for piece in pieces:
        if isinstance(piece, Shell):
            yield from _texts(piece.children)
        elif is_text(piece.value):
            yield None if isinstance(piece, Fresh) else piece.path, piece.value[1]
        elif isinstance(piece, Kept | Cut) and is_element(piece.value):
            yield from _texts([Kept(child, (*piece.path, index)) for index, child in enumerate(piece.value[2])])


def _with_texts(node: Value, path: Path, texts: dict[Path, str]) -> Value:
    if is_element(node):
        return [*node[:2], [_with_texts(child, (*path, index), texts) for index, child in enumerate(node[2])]]
    return text_node(texts.get(path, "")) if is_text(node) and node[1].strip() else node
