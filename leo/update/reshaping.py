"""Wraps, unwraps, splits and joins the nodes of an HTML literal by moving tags, so that its holes stay."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from leo.errors import Refusal
from leo.nodes import is_element, is_text, text_node
from leo.runtime.calls import ARGS, Frame
from leo.syntax import tree
from leo.text import Edit
from leo.update.backward import spliced
from leo.update.change import Change
from leo.update.children import Children, closers
from leo.update.delta import Cut, Delta, Fresh, Hunk, Kept, ListDelta, Piece, Reshaped, Shell, TextDelta
from leo.update.list_deltas import nested
from leo.update.literals import printer_at, with_holes_guarded
from leo.update.patch import items_of, joined_texts
from leo.update.paths import with_paths
from leo.update.spread import Placement


class _InsideHole(Exception):
    """A tag would have to stand inside the value of a hole."""


class _Range(NamedTuple):
    """Old content, by position."""

    children: Children
    start: int
    end: int


Chunk = str | _Range | tuple[int, int]
"""New source, old content, or old source by its offsets."""


def reshaped_placements(children: Children, tag: str, hunk: Hunk, *, wraps_inside: bool) -> list[Placement]:
    """Empty if the hunk can only be told as deletions and insertions."""
    if wraps_inside and (inside := _inside_one_hole(children, hunk)):
        return [inside]
    try:
        return [Placement({}, _Reshaper(children, tag).change(hunk))]
    except (_InsideHole, Refusal):
        pass
    placements = [inside] if (inside := _inside_one_hole(children, hunk)) else []
    if not children.frame[ARGS]:
        # Outside a function, a hole can give way to its text and nothing else on the page changes.
        with suppress(_InsideHole, Refusal):
            reshaper = _Reshaper(children, tag, spells_out=True)
            change = reshaper.change(hunk).doubted()
            placements.append(Placement(reshaper.probes, change))
    return placements


def probe(text: str) -> TextDelta:
    """An edit that changes nothing, but that a freeze refuses: frozen text never gives way to a constant."""
    return TextDelta((Edit(0, 1, text[:1]),))


def reshaped_element(element: tree.Element, frame: Frame, delta: Reshaped) -> Change | None:
    if not element.is_content and not is_element(delta.value):
        return None
    try:
        return _Reshaper(Children([element], frame, element.start, element.end), "").change(Hunk(0, 1, delta.pieces))
    except _InsideHole:
        return None


class _Reshaper:
    def __init__(self, children: Children, tag: str, *, spells_out: bool = False) -> None:
        self.top, self.tag, self.spells_out = children, tag, spells_out
        self.unit = children.unit
        self.printer = printer_at(self.unit, tree.Node(children.start, children.end))
        self.opened: dict[tuple[int, ...], Children] = {(): children}
        self.probes: dict[int, Delta] = {}

    def change(self, hunk: Hunk) -> Change:
        start, end = self.top.position(hunk.start), self.top.position(hunk.end)
        # With what stays on either side, a hole that the hunk only reaches into can still be whole.
        chunks: list[Chunk] = [_Range(self.top, 0, start)]
        self.add(chunks, hunk.pieces, self.tag)
        self.append(chunks, _Range(self.top, end, self.top.segments.starts[-1]))
        change = spliced(self.top.frame, self.edits([part for chunk in chunks for part in self.source(chunk)]))
        holes = [part for path, children in self.opened.items() if path for part in children.parts]
        return with_holes_guarded(self.unit, holes, change, in_html=True)

    def children_at(self, path: tuple[int, ...]) -> Children:
        if path not in self.opened:
            self.opened[path] = Children.of(self.element_at(path), self.top.frame)
        return self.opened[path]

    def element_at(self, path: tuple[int, ...]) -> tree.Element:
        if element := self.children_at(path[:-1]).element_at(path[-1]):
            return element
        raise _InsideHole

    def add(self, chunks: list[Chunk], pieces: Sequence[Piece], parent: str) -> None:
        for piece in pieces:
            if isinstance(piece, Fresh):
                chunks.append(self.printer.node(piece.value, parent))
            elif isinstance(piece, Shell):
                opening, closing = self.tags(piece)
                chunks.append(opening)
                self.add(chunks, piece.children, piece.value[0])
                chunks.append(closing)
            else:
                self.append(chunks, self.range_of(piece))

    def range_of(self, piece: Kept | Cut) -> _Range:
        children, child = self.children_at(piece.path[:-1]), piece.path[-1]
        start, end = children.position(child), children.position(child + 1)
        if isinstance(piece, Cut) and child in children.texts:
            return _Range(children, start + piece.start, start + piece.end)
        is_whole = not piece.delta if isinstance(piece, Kept) else children.text_at(child) == piece.value[1]
        if is_whole:
            return _Range(children, start, end)
        raise _InsideHole

    def append(self, chunks: list[Chunk], more: _Range) -> None:
        last = chunks[-1]
        if isinstance(last, _Range) and last.children is more.children and last.end == more.start:
            chunks[-1] = last._replace(end=more.end)
        else:
            chunks.append(more)

    def tags(self, shell: Shell) -> tuple[Chunk, Chunk]:
        if shell.path is None:
            opening, _, closing = self.printer.element(shell.value, "\0").rpartition("\0")
            return opening, closing
        element = self.element_at(shell.path)
        name = element.tag.value if isinstance(element.tag, tree.Text) else "@"
        return (element.start, element.content_start), (
            element.content_end,
            element.end,
        ) if element.closing_name else f"</{name}>"

    def source(self, chunk: Chunk) -> list[str | tuple[int, int]]:
        if not isinstance(chunk, _Range):
            return [chunk]
        children, start, end = chunk
        if start == end:
            return []
        low, high = children.offset(start) if start else children.start, children.offset(end)
        if low is not None and high is not None:
            is_last = children is not self.top or high != children.end
            return [
                (low, high),
                closers(self.unit, children.parts[-1]) if is_last and high == children.parts[-1].end else "",
            ]
        return [part for piece in children.segments.overlaps(start, end) for part in self.spelled_out(children, *piece)]

    def spelled_out(self, children: Children, index: int, start: int, end: int) -> list[str | tuple[int, int]]:
        span, base = children.spans[index], children.segments.starts[index]
        if None not in (children.offset(base + start), children.offset(base + end)):
            return self.source(_Range(children, base + start, base + end))
        if not self.spells_out or span.text is None:
            raise _InsideHole
        if children is self.top and not span.is_number:
            self.probes[span.part] = nested(span.path or (), probe(span.text))
        return [self.printer.node(text_node(span.text[start:end]), self.tag)]

    def edits(self, chunks: list[str | tuple[int, int]]) -> list[Edit]:
        """Old source that is still in order stays where it is."""
        edits, pending, position = [], "", self.top.start
        for chunk in [*chunks, (self.top.end, self.top.end)]:
            if isinstance(chunk, str):
                pending += chunk
            elif chunk[0] < position:
                pending += self.unit.text[chunk[0] : chunk[1]]
            else:
                if pending or chunk[0] > position:
                    edits.append(Edit(position, chunk[0], pending))
                pending, position = "", chunk[1]
        return edits


def _inside_one_hole(children: Children, hunk: Hunk) -> Placement | None:
    """The hunk as the value of one hole sees it, if all that happens, happens there."""
    span = children.spans[children.span_of(hunk.start)] if hunk.start < children.count else None
    if span and span.text is None and hunk.end <= span.child + span.size:
        shift = span.first - span.child
        pieces = with_paths(hunk.pieces, lambda child: child + shift)
        if span.path is None:
            nodes = items_of(hunk)
            return Placement({span.part: Reshaped(nodes[0] if len(nodes) == 1 else nodes, pieces)})
        start = hunk.start + shift
        inner = ListDelta({}, (Hunk(start, start + hunk.end - hunk.start, pieces, reshaped=True),))
        return Placement({span.part: nested(span.path, inner)})
    if hunk.end - hunk.start != 1 or hunk.start not in children.texts:
        return None
    for index in children.texts[hunk.start]:
        span, start = children.spans[index], children.segments.starts[index] - children.position(hunk.start)
        size = children.position(hunk.end) - children.position(hunk.start)
        is_string = span.path == () and not span.is_number and isinstance(children.parts[span.part], tree.Hole)
        if is_string and (part := part_reshaped(hunk.pieces, start, start + span.size, size)):
            # A hole takes strings as they are, and they read better than text nodes.
            nodes = [node[1] if is_text(node) else node for node in part.value]
            return Placement({span.part: Reshaped(nodes[0] if len(nodes) == 1 else nodes, part.pieces)})
    return None


def part_reshaped(pieces: Sequence[Piece], start: int, end: int, size: int) -> Reshaped | None:
    """What the pieces of a text of `size` characters do to a part of it, if they leave the rest as it was."""
    clipped = _clipped(pieces, start, end, size)
    return Reshaped(joined_texts([piece.value for piece in clipped]), clipped) if clipped else None


def _clipped(pieces: Sequence[Piece], start: int, end: int, size: int) -> tuple[Piece, ...] | None:
    """The pieces for the characters from `start` to `end` of a text, if those outside are left as they were."""
    inner = list(pieces)
    if start:
        first = inner[0]
        if not isinstance(first, Cut) or first.start or first.end < start:
            return None
        inner[0] = Cut(text_node(first.value[1][start:]), first.path, start, first.end)
    if end < size:
        last = inner[-1]
        if not isinstance(last, Cut) or last.end != size or last.start > end:
            return None
        inner[-1] = Cut(text_node(last.value[1][: end - last.start]), last.path, last.start, end)
    try:
        return _rebased([piece for piece in inner if not isinstance(piece, Cut) or piece.value[1]], start, end)
    except _InsideHole:
        return None


def _rebased(pieces: Sequence[Piece], start: int, end: int) -> tuple[Piece, ...]:
    rebased: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, Cut) and start <= piece.start and piece.end <= end:
            rebased.append(Cut(piece.value, (0,), piece.start - start, piece.end - start))
        elif isinstance(piece, Shell):
            rebased.append(Shell(piece.value, None, _rebased(piece.children, start, end)))
        elif isinstance(piece, Fresh):
            rebased.append(piece)
        else:
            raise _InsideHole
    return tuple(rebased)
