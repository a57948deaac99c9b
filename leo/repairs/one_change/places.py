"""The texts and numbers that are written in a program, as places where a guess can put another value."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from leo.repairs.one_change.rows import Code, items_of
from leo.repairs.one_change.trials import Trial
from leo.syntax import tree
from leo.text import Edit, changed_range
from leo.update.literals import RawText, written_at
from leo.values import Value

Run = Callable[[list[Edit]], Trial | None]
"""Runs the program with these edits, which count from the start of its file."""


class Place(NamedTuple):
    code: Code
    node: tree.Text | tree.Literal

    @property
    def start(self) -> int:
        return self.code.offset + self.node.start

    @property
    def end(self) -> int:
        return self.code.offset + self.node.end

    @property
    def value(self) -> Value:
        return self.node.value

    @property
    def is_text(self) -> bool:
        return isinstance(self.node, tree.Text)

    def holding(self, value: str | float) -> Edit:
        unit, node = self.code.unit, self.node
        if isinstance(node, tree.Literal):
            return Edit(node.start, node.value_end, written_at(unit, node, value)).shifted(self.code.offset)
        return RawText(unit, node).edit(changed_range(node.value, str(value)), 0).shifted(self.code.offset)


def places_in(code: Code, start: int, end: int) -> list[Place]:
    """Those between two offsets of the file. Tags, and the white space between them, are structure."""

    def walk(node: tree.Node) -> Iterator[Place]:
        if end <= code.offset + node.start or code.offset + node.end <= start:
            return
        if isinstance(node, tree.Text | tree.Literal) and _is_value(node):
            yield from [Place(code, node)] if start <= code.offset + node.start <= code.offset + node.end <= end else []
        for child in _children(code, node):
            yield from walk(child)

    return list(walk(code.unit.body)) if code.unit.body else []


def _is_value(node: tree.Text | tree.Literal) -> bool:
    if isinstance(node, tree.Literal):
        return type(node.value) is float
    return node.value != "TEXT" and not (node.value.isspace() and "\n" in node.value)


def _children(code: Code, node: tree.Node) -> list[tree.Node]:
    if isinstance(node, tree.ListLiteral):
        return [item.node for item in items_of(code, node)]
    names = (getattr(node, "tag", None), getattr(node, "name", None))
    return [child for child in node.children() if child not in names]
