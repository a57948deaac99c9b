"""Decides whether new children of an HTML literal are items of a list in one of its holes, and sends them there."""

from collections.abc import Sequence

from leo.nodes import is_element, is_text
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.update.backward import spliced, unit_of
from leo.update.children import Children
from leo.update.copying import copied
from leo.update.delta import Fresh, Hunk, Kept, ListDelta, Piece
from leo.update.list_deltas import nested
from leo.update.spread import Placement
from leo.update.written import callee_name
from leo.values import Value


class ListHoles:
    def __init__(self, element: tree.Element, children: Children, nodes: list[Value]) -> None:
        self.element, self.nodes, self.frame = element, nodes, children.frame
        self.spans, self.segments = children.spans, children.segments

    def repeated(self, position: int, pieces: Sequence[Piece]) -> Placement | None:
        """All that a hole gives once more, on a line of its own, is a second hole: the same list, or another call."""
        texts = [piece.value[1] for piece in pieces if is_text(piece.value)]
        nodes = [piece.value for piece in pieces if isinstance(piece, Fresh) and not is_text(piece.value)]
        if len(texts) != 1 or texts[0].strip() or len(nodes) < 2:
            return None
        for span in [self.spans[index] for index in self.near(position) if self.spans[index].size == len(nodes)]:
            hole = self.element.content[span.part]
            if source := self.hole_for(nodes, hole):
                is_before = position <= self.segments.starts[self.spans.index(span)] and not is_text(pieces[0].value)
                edit = (
                    (hole.start, hole.start, source + texts[0])
                    if is_before
                    else (hole.end, hole.end, texts[0] + source)
                )
                return Placement({}, spliced(self.frame, [edit]))
        return None

    def hole_for(self, nodes: list[Value], model: tree.Node) -> str | None:
        own = list(value_of(model, self.frame))
        # Among equal neighbours, the copy may seem to start at any of its items.
        starts = [index for index, node in enumerate(nodes) if node == own[0]][:2]
        if any(nodes[at:] + nodes[:at] == own for at in starts):
            return unit_of(self.frame).source(model)
        is_helper = not callee_name(tree.bare(model)) and list(map(_outline, own)) == list(map(_outline, nodes))
        return copied(model, self.frame, nodes) if is_helper else None

    def near(self, position: int) -> list[int]:
        """The lists that reach this position, or would but for white space."""
        touching = self.segments.touching(position)
        near = list(touching)
        for step, index in ((-1, touching.start), (1, touching.stop - 1)) if touching else ():
            while 0 <= index + step < len(self.spans) and self.is_blank(index, position, step):
                index += step
                near.append(index)
        return [index for index in sorted(near) if self.spans[index].is_list]

    def is_blank(self, index: int, position: int, direction: int) -> bool:
        """Whether what a span has on one side of the position is only white space."""
        span, inner = self.spans[index], max(0, position - self.segments.starts[index])
        if span.text is None:
            return not span.size
        return not (span.text[:inner] if direction < 0 else span.text[inner:]).strip()

    def belongs(self, index: int, position: int, pieces: Sequence[Piece]) -> bool:
        """Whether new nodes are clearly more of this list, and not of what is written beside it."""
        span = self.spans[index]
        if not span.size:
            return True
        is_at_start = position <= self.segments.starts[index]
        edge = self.nodes[span.child if is_at_start else span.child + span.size - 1]
        new = {_outline(piece.value) for piece in pieces if is_element(piece.value)}
        elements = [part for part in self.element.content if isinstance(part, tree.Element)]
        written = {_outline(value_of(part, self.frame)) for part in elements}
        if _outline(edge) in new or not new.isdisjoint(written):
            return _outline(edge) in new
        tags = {outline[0] for outline in new}
        follows_element = is_at_start and any(part.end <= self.element.content[span.part].start for part in elements)
        return edge[0] in tags or (tags.isdisjoint([outline[0] for outline in written]) and not follows_element)

    def into_list(self, index: int, position: int, pieces: Sequence[Piece]) -> Placement:
        span = self.spans[index]
        at = span.first + min(max(0, position - self.segments.starts[index]), span.size)
        own = range(span.child, span.child + span.size)
        is_spaced = any(is_text(node) for node in self.nodes[own.start : min(own.stop, own.start + 3)])
        # White space between generated items is layout, which the list has no way to hold.
        is_layout = not is_spaced and (span.size or not all(is_text(piece.value) for piece in pieces))
        local = [
            Kept(piece.value, (piece.path[0] - span.child + span.first,), piece.delta)
            if isinstance(piece, Kept) and piece.path[0] in own
            else Fresh(piece.value)
            for piece in pieces
            if not is_layout or not is_text(piece.value) or piece.value[1].strip()
        ]
        inserted = ListDelta({}, (Hunk(at, at, tuple(local)),))
        return Placement({span.part: nested(span.path or (), inserted)} if local else {})


def _outline(node: Value) -> tuple[str, ...]:
    """The tags of a node and its children."""
    return (node[0], *[child[0] for child in node[2] if is_element(child)]) if is_element(node) else ()
