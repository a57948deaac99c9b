"""Reads the children of an element off the code that gives them, in any notation.

A *position* counts along the children: one for each character of text, and one for each other node.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from leo.nodes import is_element, is_node, is_text
from leo.runtime.calls import Frame
from leo.runtime.operations import as_text
from leo.runtime.routine import value_of
from leo.syntax import notation, tree
from leo.update.backward import unit_of
from leo.update.list_layout import ListLayout, item_node
from leo.update.literals import RawText
from leo.update.node_code import Kind, NodeWriter, Term
from leo.update.segments import Segments
from leo.update.strings import joined_operands
from leo.values import Value

_LOOSE = (tree.Apply, tree.Binary, tree.If, tree.Case, tree.Let, tree.Lambda)


class Opaque(Exception):
    """A tag would have to stand inside a value whose parts are not written here."""


class Stretch(NamedTuple):
    """One expression. If it is a string inside a text node, `item` is that node."""

    node: tree.Node
    item: tree.Node | None = None
    comment: str = ""
    long_string: tree.Node | None = None


def callee_name(node: tree.Node) -> str:
    """The name of the primitive that this expression calls, if it plainly does."""
    return getattr(node.function.constant, "name", "") if isinstance(node, tree.Apply) else ""


def content_of(node: tree.Node, frame: Frame) -> tree.Node:
    """The expression that gives the children of an element which is written as a list or a call."""
    element = value_of(node, frame)
    if not is_element(element):
        raise Opaque
    if isinstance(node, tree.ListLiteral):
        return item_node(node, frame, 2)
    children = element[2]
    text = children[0][1] if len(children) == 1 and is_text(children[0]) else None
    for argument in reversed(node.args) if isinstance(node, tree.Apply) and not node.is_piped else ():
        value = value_of(argument, frame)
        if value is children or (type(value) in (str, float) and as_text(value) == text) or [value] == children:
            return argument
    raise Opaque


class Written:
    def __init__(self, stretches: Sequence[Stretch], nodes: Sequence[Value], frame: Frame) -> None:
        self.stretches, self.nodes, self.frame = stretches, nodes, frame
        self.unit = unit_of(frame)
        self.segments = Segments([_size(value_of(stretch.node, frame)) for stretch in stretches])
        # The expressions of which a part was written as a constant.
        self.spelled: dict[tree.Node, None] = {}
        self.positions = Segments(map(_size, nodes)).starts

    @staticmethod
    def of(node: tree.Node, nodes: Sequence[Value], frame: Frame) -> "Written":
        """For an expression that gives `nodes`: as a list, as one node, or as the string of one text."""
        return Written(list(_stretches(node, frame)), nodes, frame)

    def element(self, child: int) -> tree.Node:
        node = tree.bare(self.stretches[self.segments.holding(self.positions[child])].node)
        if not is_element(value_of(node, self.frame)):
            raise Opaque
        return node

    def inside(self, child: int) -> "Written":
        node, nodes = self.element(child), self.nodes[child][2]
        if isinstance(node, tree.Element):
            return Written([Stretch(part) for part in node.content], nodes, self.frame)
        return Written.of(content_of(node, self.frame), nodes, self.frame)

    def terms(self, writer: NodeWriter, start: int, end: int, *, spells_out: bool = False) -> list[Term]:
        """What shows nothing goes with what is before it. `spells_out` writes a part of a variable as a constant."""
        starts, terms = self.segments.starts, []
        for index in range(max(0, bisect_left(starts, start) - 1), len(self.stretches)):
            low, high = max(start, starts[index]), min(end, starts[index + 1])
            if starts[index] > end:
                break
            if (string := self.stretches[index].long_string) and self.is_inside(index, string, start, end):
                is_first = not index or self.stretches[index - 1].long_string is not string
                terms += [(index, self.whole(writer, string, value_of(string, self.frame)))] if is_first else []
            elif low < high or (starts[index] == starts[index + 1] and (start < low or not start) and start < end):
                terms.append((index, self.term(writer, index, low - starts[index], high - starts[index], spells_out)))
        return [self.in_item(index, term, start, end)._replace(joiner=self.joiner(index)) for index, term in terms]

    def joiner(self, index: int) -> str:
        before, own = ((each.long_string or each.node) for each in (self.stretches[index - 1], self.stretches[index]))
        between = self.unit.text[before.end : own.start] if index else ""
        return between if between.strip() in ("+", "++") else ""

    def term(self, writer: NodeWriter, index: int, start: int, end: int, spells_out: bool) -> Term:
        node, _, comment, _ = self.stretches[index]
        value, inner = value_of(node, self.frame), tree.bare(node)
        if end - start == _size(value) and not (isinstance(inner, tree.Text) and inner.raw_start == inner.start):
            return self.whole(writer, node, value)._replace(comment=comment)
        if type(value) is not str or not (isinstance(inner, tree.Text) or spells_out):
            raise Opaque
        if not isinstance(inner, tree.Text):
            self.spelled[node] = None
        term = writer.string(value[start:end])
        if isinstance(node, tree.Text) and node.notation is notation.HTML_TEXT:
            raw = RawText(self.unit, node)
            return term._replace(markup=self.unit.text[raw.offset(start) : raw.offset(end)])
        return term

    def whole(self, writer: NodeWriter, node: tree.Node, value: Value) -> Term:
        inner = tree.bare(node)
        code, is_tight = self.unit.source(inner), not isinstance(inner, _LOOSE)
        is_markup = node.is_content or isinstance(inner, tree.Element | tree.Comment)
        markup = self.unit.source(node) if node.is_content else code if is_markup else None
        if isinstance(inner, tree.Text):
            return writer.string(value)._replace(code=code)
        if type(value) is float:
            return Term(Kind.TEXT, f"toString {code if is_tight else f'({code})'}", False, markup)
        kind = Kind.TEXT if type(value) is str else Kind.NODE if is_node(value) else Kind.NODES
        is_operand = is_tight or (isinstance(inner, tree.Apply) and not inner.is_piped)
        if kind is Kind.NODE or is_operand:
            return Term(kind, code, is_tight, markup)
        return Term(kind, f"({code})", True, markup or f"@({code})")

    def in_item(self, index: int, term: Term, start: int, end: int) -> Term:
        """Marks the strings of a text node that lies wholly in the range."""
        item = self.stretches[index].item
        if not item or not self.is_inside(index, item, start, end):
            return term
        is_first = not index or self.stretches[index - 1].item is not item
        return term._replace(item=self.unit.source(item) if is_first else "")

    def is_inside(self, index: int, whole: tree.Node, start: int, end: int) -> bool:
        """Whether the range has all of `whole`, of which this stretch is a part."""
        while index and whole in self.stretches[index - 1]:
            index -= 1
        low = self.segments.starts[index]
        return start <= low and low + _size(value_of(whole, self.frame)) <= end


def _size(value: Value) -> int:
    if type(value) is str or type(value) is float:
        return len(as_text(value))
    return len(value[1]) if is_text(value) else 1 if is_node(value) else sum(map(_size, value))


def _stretches(node: tree.Node, frame: Frame, comment: str = "") -> Iterator[Stretch]:
    inner, value = tree.bare(node), value_of(node, frame)
    if type(value) is str:
        yield from [Stretch(part, None, "", long) for part, long in _strings(inner)]
    elif is_text(value) and (string := _string_in(inner, frame)):
        yield from [Stretch(part, node, comment, long) for part, long in _strings(string)]
    elif type(value) is float or is_node(value):
        yield Stretch(node, None, comment)
    elif isinstance(inner, tree.ListLiteral):
        layout = ListLayout(unit_of(frame), inner)
        for index in range(len(inner.starts)):
            yield from _stretches(item_node(inner, frame, index), frame, layout.comment_of(index))
    elif isinstance(inner, tree.Binary) and inner.operator in ("++", "::"):
        yield from _stretches(inner.left, frame)
        yield from _stretches(inner.right, frame)
    elif isinstance(inner, tree.Apply) and callee_name(inner) == "Html.text":
        yield from _stretches(inner.args[0], frame)
    else:
        yield Stretch(node, None, comment)


def _string_in(node: tree.Node, frame: Frame) -> tree.Node | None:
    """`s` in `["TEXT", s]`, `Html.textNode s` or any such helper."""
    if isinstance(node, tree.ListLiteral):
        return item_node(node, frame, 1)
    is_call = isinstance(node, tree.Apply) and len(node.args) == 1
    return node.args[0] if is_call and value_of(node.args[0], frame) == value_of(node, frame)[1] else None  # type: ignore[attr-defined]


def _strings(node: tree.Node) -> Iterator[tuple[tree.Node, tree.Node | None]]:
    """Each string that is joined, with the long string that it is a part of."""
    for operand in joined_operands(node):
        inner = tree.bare(operand)
        if isinstance(inner, tree.LongString):
            yield from [(part, inner) for part in inner.parts if part.constant != ""]
        else:
            yield operand, None
