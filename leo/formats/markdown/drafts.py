"""Drafts: the nodes after an edit, each with the source that it came from, so that its spelling can stay."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from leo.errors import Refusal
from leo.formats.html.printer import attribute_text
from leo.formats.markdown.source import Source
from leo.nodes import is_element, is_node, is_text, text_node
from leo.update.delta import Cut, Delta, Kept, ListDelta, Piece, Shell, TextDelta
from leo.update.patch import patch
from leo.values import Value, key_of, kind_of


@dataclass(eq=False)
class Draft:
    """`value` is None for a hidden source that is carried along. A text may be a part of a node's text."""

    value: Value
    source: Source | None = None
    edited: "list[Draft] | None" = None
    """The children, unless this is just as its source was."""
    start: int | None = 0
    """Where a text starts in that of its source. None if it was typed."""
    moved: bool = False
    split: bool = False
    """It was split, joined or wrapped, so its source may have other drafts too."""

    @property
    def tag(self) -> str:
        """Empty for a hidden source."""
        return str(self.value[0]) if self.value else ""

    @property
    def is_intact(self) -> bool:
        return self.source is not None and self.edited is None

    @property
    def form(self) -> str:
        return self.source.form if self.source else ""

    @cached_property
    def children(self) -> "list[Draft]":
        if self.edited is None and self.source:
            return [intact(part) for part in self.source.contents]
        return self.edited or []

    @cached_property
    def attributes(self) -> dict[str, str]:
        return attributes_of(self.value)

    def source_in(self, *forms: str) -> Source | None:
        return self.source if self.form in forms else None

    def spelling(self, margin: str, *forms: str) -> Iterator[tuple[str, str | None]]:
        """Each character of a text, and how it was written, if that was in one of these forms."""
        source, text = self.source_in(*forms), self.value[1]
        if source is None or self.start is None or len(source.offsets) != len(source.value[1]) + 1:
            yield from ((character, None) for character in text)
            return
        offsets = source.offsets
        halves = _halved_references(source, self.start, self.start + len(text))
        for index, character in enumerate(text, self.start):
            start, end = offsets[index], offsets[index + 1]
            if index in halves:
                yield character, None
            elif end - start == 1 and character != "\n":
                yield character, source.text[start]
            else:
                yield character, source.copy(margin, start, end)


def _halved_references(source: Source, start: int, end: int) -> list[int]:
    """The characters at the ends of a range that share their reference with one outside it: `&ngE;` is two."""
    offsets = source.offsets
    cuts = [cut for cut in (start, end) if 0 < cut < len(offsets) - 1 and source.form in ("text", "html_text")]
    # In Markdown the second of the two has no width, and in HTML the first.
    step = 1 if source.form == "text" else -1
    return [index for cut in cuts if offsets[cut] == offsets[cut + step] for index in (cut - 1, cut)]


def attributes_of(node: Value) -> dict[str, str]:
    texts = {name: attribute_text(name, value) for name, value in node[1]} if is_element(node) else {}
    return {name: text for name, text in texts.items() if text or name != "style"}


def intact(source: Source) -> Draft:
    return Draft(None if source.is_hidden else source.value, source)


def merged(hidden: Sequence[Source], drafts: list[Draft]) -> list[Draft]:
    """Puts each hidden source before the first draft that stood after it and has not moved."""
    waiting, result = list(hidden)[::-1], []
    for draft in drafts:
        place = None if draft.moved or not waiting else _first_source(draft)
        while waiting and place and place.text is waiting[-1].text and place.start > waiting[-1].start:
            result.append(intact(waiting.pop()))
        result.append(draft)
    return result + [intact(source) for source in reversed(waiting)]


def _first_source(draft: Draft) -> Source | None:
    return draft.source or next(filter(None, map(_first_source, draft.children)), None)


def intact_sources(drafts: Sequence[Draft]) -> set[Source]:
    kept, waiting = set(), list(drafts)
    while waiting:
        draft = waiting.pop()
        if draft.source and draft.is_intact:
            kept.add(draft.source)
        waiting += draft.edited or ()
    return kept


def lost_definitions(root: Source, kept: set[Source]) -> list[Draft]:
    """Those that stood inside a block which is gone. Other blocks may need them."""
    lost, parts = [], root.parts[::-1]
    while parts:
        part = parts.pop()
        if part not in kept and part.form in ("definition", "note"):
            lost.append(intact(part))
        elif part not in kept:
            parts += part.parts[::-1]
    return lost


class Drafter:
    """Applies deltas to the sources under `roots`."""

    def __init__(self, roots: Sequence[Source]) -> None:
        self.roots = roots
        self.opened: set[Source] = set()

    def items(self, olds: Mapping[int, Source], indexes: range, delta: ListDelta) -> list[Draft]:
        """The drafts for the old items at `indexes`. The delta's hunks lie among them."""
        drafts: list[Draft] = []
        position = indexes.start
        for hunk in delta.hunks:
            for index in range(position, min(hunk.start, indexes.stop)):
                drafts += self.changed(olds[index], delta.changed.get(index))
            for piece in hunk.pieces:
                made = self.piece(olds, piece)
                drafts += made if hunk.reshaped else [replace(draft, moved=True) for draft in made]
            position = hunk.end
        for index in range(position, indexes.stop):
            drafts += self.changed(olds[index], delta.changed.get(index))
        return drafts

    def changed(self, source: Source, delta: Delta | None) -> list[Draft]:
        if delta is None:
            return [intact(source)]
        value = patch(source.value, delta)
        if not isinstance(delta, ListDelta) or delta.hunks or not is_node(value):
            return [self.fresh(value)]
        if source.form == "citation":
            raise Refusal("A footnote's number comes from its place among the others, so it cannot be changed.")
        if is_text(value) and isinstance(text := delta.changed.get(1), TextDelta):
            return _retyped(source, text)
        if not is_element(value):
            return [self.fresh(value)]
        inner = delta.changed.get(2, ListDelta({}))
        if isinstance(inner, ListDelta):
            children = self.items(dict(enumerate(source.children)), range(len(source.children)), inner)
        else:
            children = [self.fresh(child) for child in value[2]]
        return [Draft(value, source, self.with_hidden(source, children))]

    def piece(self, olds: Mapping[int, Source], piece: Piece) -> list[Draft]:
        source = _at(olds, piece.path) if isinstance(piece, Kept | Cut | Shell) and piece.path else None
        if isinstance(piece, Shell) and not (source and source.form == "citation"):
            children = [draft for child in piece.children for draft in self.piece(olds, child)]
            return [Draft(piece.value, source, self.with_hidden(source, children), split=True)]
        if source and isinstance(piece, Kept):
            return self.changed(source, piece.delta)
        if source and isinstance(piece, Cut):
            return [Draft(piece.value, source, [], piece.start)]
        return [self.fresh(piece.value)]

    def with_hidden(self, source: Source | None, children: list[Draft]) -> list[Draft]:
        if source is None or source in self.opened:
            return children
        self.opened.add(source)
        return merged([part for part in source.contents if part.is_hidden], children)

    def fresh(self, node: Value) -> Draft:
        """A new node that equals an old one nearby is spelled as that is."""
        if not is_node(node):
            raise Refusal(f"A Markdown page holds only HTML nodes, but this is {kind_of(node)}.")
        if not is_element(node):
            return Draft(node, None, [], None)
        if twin := self.twins.get(key_of(node)):
            return Draft(twin.value, twin, moved=True)
        return Draft(node, None, [self.fresh(child) for child in node[2]])

    @cached_property
    def twins(self) -> dict[Hashable, Source]:
        sources = [source for root in self.roots for source in root.descendants()]
        return {key_of(source.value): source for source in reversed(sources) if source.is_inline and _is_twin(source)}


def _is_twin(source: Source) -> bool:
    return is_element(source.value) and source.form not in ("hardbreak", "checkbox")


def _at(olds: Mapping[int, Source], path: tuple[int, ...]) -> Source | None:
    """None for a node that Leo made, such as a footnote's number."""
    source = olds.get(path[0])
    for index in path[1:]:
        source = source.children[index] if source and index < len(source.children) else None
    return source


def _retyped(source: Source, delta: TextDelta) -> list[Draft]:
    old, position = source.value[1], 0
    runs: list[tuple[str, int | None]] = []
    for start, end, text in delta.edits:
        runs += [(old[position:start], position), (text, None)]
        position = end
    return [Draft(text_node(text), source, [], start) for text, start in [*runs, (old[position:], position)] if text]
