"""Puts a change of a value into a person's words."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from leo.nodes import is_element, is_node, is_text, text_node, text_of
from leo.syntax.printer import brief
from leo.text import changed_range
from leo.text import shortened as cut_to
from leo.update.atoms import Atom, atoms
from leo.update.delta import Delta, DictDelta, Fresh, Hunk, Kept, ListDelta, Piece, Reshaped, Shell
from leo.update.patch import patch
from leo.values import Con, Dict, Value, is_list

_WIDTH = 40
_CONTEXT = 12
_NAMING_FIELDS = ("name", "title", "label", "heading", "text")
_TAG_NAMES = {
    **dict.fromkeys(("h1", "h2", "h3", "h4", "h5", "h6"), "heading"),
    **dict.fromkeys(("td", "th"), "cell"),
    **dict.fromkeys(("ul", "ol"), "list"),
    "p": "paragraph",
    "li": "list item",
    "a": "link",
    "tr": "row",
    "img": "image",
    "blockquote": "quote",
}
_PAST = {"add": "added", "remove": "removed", "move": "moved", "wrap": "wrapped", "unwrap": "unwrapped"}
_PAST |= {"split": "split", "join": "joined", "rearrange": "rearranged"}


class Note(NamedTuple):
    """One thing that changes. With the verb `change`, `what` becomes `to`. With others, `to` ends the sentence."""

    where: tuple[str, ...]
    verb: str
    what: str
    to: str = ""

    def __str__(self) -> str:
        action = f"{self.what} → {self.to}" if self.verb == "change" else f"{_PAST[self.verb]} {self.what} {self.to}"
        return ": ".join(filter(None, [", ".join(self.where), action.rstrip()]))


def refused(value: Value, atom: Atom) -> str:
    note = next(_notes_of(value, atom), None)
    if not note:
        return "Cannot make this edit."
    ending = f"to {note.to}" if note.verb == "change" else note.to
    place = f"({', '.join(note.where)})" if note.where else ""
    return " ".join(filter(None, ["Cannot", note.verb, note.what, ending, place])) + "."


def value_notes(value: Value, delta: Delta) -> Iterator[Note]:
    return (note for atom in atoms(delta, whole_texts=True) for note in _notes_of(value, atom))


def shortened(text: str) -> str:
    return cut_to(re.sub(r"\s*[\r\n]\s*", " ", text), _WIDTH)


def changed_text(where: tuple[str, ...], old: str, new: str) -> Note:
    """Of long texts, the words around the change."""
    if max(len(old), len(new)) > _WIDTH or "\n" in old + new:
        start, end, text = changed_range(old, new)
        before, after = _context(old[:start][::-1])[::-1], _context(old[end:])
        old, new = (before + shortened(middle) + after for middle in (old[start:end], text))
    return Note(where, "change", f'"{old}"', f'"{new}"')


def _context(text: str) -> str:
    """The first few words, within the line."""
    line = re.split(r"[\r\n]", text[: 4 * _WIDTH], maxsplit=1)[0]
    if len(line) <= _CONTEXT:
        return line
    end = line.find(" ", _CONTEXT // 2, 2 * _CONTEXT)
    return line[: end if end > 0 else _CONTEXT] + "…"


def item_word(item: Value) -> str:
    return "row" if (is_list(item) and not is_node(item)) or type(item) in (dict, tuple) else "item"


def tag_word(tag: str) -> str:
    return _TAG_NAMES.get(tag, f"<{tag}>")


def described(value: Value) -> str:
    """A node by its kind and its text, a row by its first text, and anything else as Leo prints it."""
    if is_text(value):
        return f'"{shortened(value[1])}"'
    if is_element(value):
        text = shortened(" ".join(_words(value)))
        return f'{tag_word(value[0])} "{text}"' if text else tag_word(value[0])
    if not (whole := brief(value, _WIDTH)).endswith("…"):
        return whole
    parts = (
        [value[name] for name in by_naming(value)]
        if type(value) is dict
        else value
        if item_word(value) == "row"
        else ()
    )
    return brief(next((part for part in parts if type(part) is str and part), value), _WIDTH)


def by_naming(fields: Iterable[str]) -> list[str]:
    """The fields that a record goes by come first."""
    return sorted(fields, key=lambda field: field.lower() not in _NAMING_FIELDS)


def _words(node: Value) -> list[str]:
    """Elements with no text between them, such as cells or items, do not run together."""
    if is_element(node) and not any(is_text(child) and child[1].strip() for child in node[2]):
        return [word for child in node[2] for word in _words(child)]
    return text_of(node).split()


def _notes_of(value: Value, atom: Atom) -> Iterator[Note]:
    where, old = _followed(value, atom.path)
    edit = atom.edit
    if isinstance(edit, Reshaped):
        yield _reshaping(where, [old], Hunk(0, 1, edit.pieces))
    elif isinstance(edit, ListDelta):
        moved = {piece.path[0] for hunk in edit.hunks for piece in hunk.pieces if isinstance(piece, Kept)}
        growth = 0
        for hunk in edit.hunks:
            yield from [_reshaping(where, old, hunk)] if hunk.reshaped else _hunk_notes(where, old, hunk, moved, growth)
            growth += len(hunk.pieces) - (hunk.end - hunk.start)
    elif isinstance(edit, DictDelta):
        yield from [Note(where, "add", described(key)) for key, _ in edit.added.values()]
        yield from [Note(where, "remove", described(old.entries[key][0])) for key in edit.removed]
    elif atom.path[-1:] == (0,) and is_element(_followed(value, atom.path[:-1])[1]):
        yield Note(where[:-1], "change", f"<{old}>", f"<{patch(old, edit)}>")
    elif type(new := patch(old, edit)) is str and type(old) is str:
        yield changed_text(where, old, new)
    else:
        yield Note(where, "change", described(old), described(new))


def _followed(value: Value, path: Sequence[Value]) -> tuple[tuple[str, ...], Value]:
    """The names on the way to a part, and that part. In a page only the innermost element is named."""
    data: list[str] = []
    markup: list[str] = []
    for key in path:
        if is_element(value):
            markup = (
                [tag_word(value[0])] if value[0] in _TAG_NAMES or not markup or markup[0].startswith("<") else markup
            )
        elif markup and type(value[0]) is str and not is_node(value):
            markup.append(value[0])
        elif type(value) is dict:
            data.append(str(key))
        elif type(value) is Dict:
            data.append(described(value.entries[key][0]))
        elif is_list(value) and not markup and not is_node(value) and not is_node(value[key]):
            is_cell = data and data[-1].startswith("row ") and item_word(value[key]) == "item"
            data += [] if is_cell else [f"{item_word(value[key])} {int(str(key)) + 1}"]
        value = value.entries[key][1] if type(value) is Dict else (value.args if type(value) is Con else value)[key]
    return (*data, *markup), value


def _hunk_notes(where: tuple[str, ...], old: Value, hunk: Hunk, moved: set[int], growth: int) -> Iterator[Note]:
    """`growth` is how many items came in before the hunk."""
    steps: list[tuple[str, Value, int, int | None]] = [
        ("remove", old[index], index, None) for index in range(hunk.start, hunk.end) if index not in moved
    ]
    for index, piece in enumerate(hunk.pieces, hunk.start + growth):
        steps.append(
            ("move", piece.value, index, piece.path[0])
            if isinstance(piece, Kept)
            else ("add", piece.value, index, None)
        )
    for verb, item, index, origin in steps:
        if not is_text(item) or item[1].strip():
            is_markup = (
                is_node(item) or (where and where[-1].startswith("<")) or not set(where).isdisjoint(_TAG_NAMES.values())
            )
            yield Note(where, verb, described(item), "" if is_markup else position(item_word(item), index, origin))


def position(word: str, index: int, origin: int | None = None) -> str:
    return f"({word} {index + 1})" if origin is None else f"from {word} {origin + 1} to {index + 1}"


def _reshaping(where: tuple[str, ...], old: Value, hunk: Hunk) -> Note:
    shells = list(_shells(hunk.pieces))
    if new := next((shell for shell in shells if shell.path is None), None):
        return Note(where, "wrap", described(text_node(" ".join(_words(new.value)))), f"in <{new.value[0]}>")
    elements = [node for node in old[hunk.start : hunk.end] if is_element(node)]
    if not elements and (added := [piece.value for piece in hunk.pieces if is_element(piece.value)]):
        return Note(where, "add", described(added[0]))
    paths = Counter(shell.path for shell in shells)
    if twice := next((path for path, count in paths.items() if count > 1), None):
        return Note(where, "split", described(_node_at(old, twice)))
    moved = next(_reparented(hunk.pieces, ()), None)
    if not moved:
        return Note(where, "rearrange", described(old[hunk.start]))
    path, parent = moved
    lost = next((path[:depth] for depth in range(1, len(path)) if path[:depth] not in paths), None)
    if lost:
        return Note(where, "unwrap" if parent == lost[:-1] else "join", described(_node_at(old, lost)))
    return Note(where, "move", described(_node_at(old, path)))


def _node_at(nodes: Value, path: tuple[int, ...]) -> Value:
    return _node_at(nodes[path[0]][2], path[1:]) if len(path) > 1 else nodes[path[0]]


def _reparented(pieces: Sequence[Piece], parent: tuple[int, ...]) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
    """The old path of each piece that has another parent now, with the path of that parent."""
    for piece in pieces:
        if not isinstance(piece, Fresh) and piece.path:
            yield from [(piece.path, parent)] if piece.path[:-1] != parent else ()
            yield from _reparented(piece.children, piece.path) if isinstance(piece, Shell) else ()


def _shells(pieces: Sequence[Piece]) -> Iterator[Shell]:
    for piece in pieces:
        if isinstance(piece, Shell):
            yield piece
            yield from _shells(piece.children)
