"""Which part of an HTML literal each of its children came from.

A *position* counts along the children: one for each character of text, and one for each other node.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from leo.nodes import VOID_TAGS, is_node, is_text
from leo.runtime.calls import Frame
from leo.runtime.html import holds_only_elements
from leo.runtime.operations import as_text
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.update.backward import unit_of
from leo.update.literals import RawText
from leo.update.segments import Segments
from leo.values import Value


@dataclass(slots=True)
class Span:
    """Text, or nodes in a row, from one part.

    For text, `path` leads from the part's value to the string or number. For nodes it leads to the list that has
    them from index `first` on, and is None if the part's value is the node itself.
    """

    part: int
    path: tuple[int, ...] | None
    size: int
    text: str | None = None
    is_number: bool = False
    first: int = 0
    child: int = 0

    @property
    def is_list(self) -> bool:
        return self.text is None and self.path is not None


class Children:
    def __init__(self, parts: Sequence[tree.Node], frame: Frame, start: int, end: int) -> None:
        self.parts, self.frame, self.start, self.end = parts, frame, start, end
        self.unit = unit_of(frame)
        found = [span for index, part in enumerate(parts) for span in _spans(value_of(part, frame), index, ())]
        self.spans = _with_lists_whole(found)
        self.segments = Segments([span.size for span in self.spans])
        # For each text among the children, the spans that it was merged from.
        self.texts: dict[int, list[int]] = {}
        self.count = 0
        for index, span in enumerate(self.spans):
            continues = self.count - 1 in self.texts
            span.child = self.count - (continues and span.text is not None)
            if span.text is not None:
                self.texts.setdefault(span.child, []).append(index)
            self.count = span.child + (1 if span.text is not None else span.size)
        self._filled = [index for index, span in enumerate(self.spans) if span.size or span.text is not None]

    @staticmethod
    def of(element: tree.Element, frame: Frame) -> "Children":
        return Children(element.content, frame, element.content_start, element.content_end)

    def span_of(self, child: int) -> int:
        """The span that has this child, or the first one of a text."""
        if child in self.texts:
            return self.texts[child][0]
        return self._filled[bisect_right(self._filled, child, key=lambda index: self.spans[index].child) - 1]

    def position(self, child: int) -> int:
        if child >= self.count:
            return self.segments.starts[-1]
        index = self.span_of(child)
        return self.segments.starts[index] + child - self.spans[index].child

    def part_range(self, part: int) -> tuple[int, int]:
        """The positions that a part covers."""
        low = bisect_left(self.spans, part, key=lambda span: span.part)
        high = bisect_right(self.spans, part, key=lambda span: span.part)
        return self.segments.starts[low], self.segments.starts[high]

    def offset(self, position: int) -> int | None:
        """The offset in the source, or None inside a hole. Holes that show nothing go with what is before them."""
        if position >= self.segments.starts[-1]:
            return self.end
        index = self.segments.holding(position)
        part = self.parts[self.spans[index].part]
        if position == self.part_range(self.spans[index].part)[0]:
            return part.start
        if isinstance(part, tree.Text):
            return RawText(self.unit, part).offset(position - self.segments.starts[index])
        return None

    def text_at(self, child: int) -> str:
        """The text of a text node that is an item of a list."""
        span = self.spans[self.span_of(child)]
        items = value_of(self.parts[span.part], self.frame)
        for index in span.path or ():
            items = items[index]
        return str(items[span.first + child - span.child][1])

    def element_at(self, child: int) -> tree.Element | None:
        """The child's own HTML literal, if it is written right here."""
        part = self.parts[self.spans[self.span_of(child)].part]
        return part if isinstance(part, tree.Element) else None

    def closers_before(self, offset: int) -> str:
        """What must be written at this offset so that what follows is not inside an unclosed element."""
        return "".join([closers(self.unit, part) for part in self.parts[-1:] if part.end == offset])


def closers(unit: Unit, node: tree.Node) -> str:
    if not isinstance(node, tree.Element) or node.closing_name or is_childless(unit, node):
        return ""
    inner = closers(unit, node.content[-1]) if node.content and node.content[-1].end == node.end else ""
    return f"{inner}</{node.tag.value if isinstance(node.tag, tree.Text) else '@'}>"


def is_childless(unit: Unit, element: tree.Element) -> bool:
    """Whether it is void, or written as `<x/>`."""
    is_void = isinstance(element.tag, tree.Text) and element.tag.value.lower() in VOID_TAGS
    return is_void or unit.text[element.content_start - 2] == "/"


def _spans(value: Value, part: int, path: tuple[int, ...]) -> Iterator[Span]:
    if type(value) is str or type(value) is float:
        yield Span(part, path, len(text := as_text(value)), text, type(value) is float)
    elif is_text(value):
        yield Span(part, (*path, 1), len(value[1]), value[1], first=-1 if path else 0)
    elif is_node(value):
        yield Span(part, path[:-1], 1, first=path[-1]) if path else Span(part, None, 1)
    elif not len(value) or holds_only_elements(value):
        yield Span(part, path, len(value))
    else:
        for index, item in enumerate(value):
            yield from _spans(item, part, (*path, index))


def _with_lists_whole(spans: list[Span]) -> list[Span]:
    """A text node of a list that merged with nothing is one of that list's nodes, like those around it."""
    shown = [span for span in spans if span.size or span.text is not None]
    alone = [
        span
        for index, span in enumerate(shown)
        if span.first < 0 and all(other is span or other.text is None for other in shown[max(0, index - 1) : index + 2])
    ]
    for span in alone:
        assert span.path
        span.path, span.first, span.size, span.text = span.path[:-2], span.path[-2], 1, None
    joined: list[Span] = []
    for span in spans:
        last = joined[-1] if joined else None
        if last and last.is_list and span.is_list and (last.part, last.path) == (span.part, span.path):
            last.size += span.size
        else:
            joined.append(span)
    return joined
