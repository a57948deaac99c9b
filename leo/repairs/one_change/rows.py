"""The guesses that take an item out of a list literal, move one, or copy one."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from leo.repairs.one_change.trials import Guess
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.text import Edit
from leo.update.list_layout import Entry, ListLayout


class Code(NamedTuple):
    """A unit, and where it stands."""

    unit: Unit
    path: Path
    offset: int

    @property
    def end(self) -> int:
        return self.offset + len(self.unit.text)

    def nodes(self) -> Iterator[tree.Node]:
        return tree.walk(self.unit.body) if self.unit.body else iter(())

    def encloses(self, node: tree.Node, path: Path, edit: Edit) -> bool:
        start, end, _ = edit.shifted(-self.offset)
        return path == self.path and node.start < start <= end < node.end

    def guess(self, *edits: Edit) -> Guess:
        return Guess(self.path, tuple([edit.shifted(self.offset) for edit in edits]))


class Item(NamedTuple):
    code: Code
    literal: tree.ListLiteral
    position: int

    @property
    def source(self) -> str:
        return self.code.unit.text[slice(*self.literal.span(self.position))]

    @property
    def node(self) -> tree.Node:
        return self.code.unit.item(self.literal, self.position)

    @property
    def layout(self) -> ListLayout:
        return ListLayout(self.code.unit, self.literal)

    def removal(self) -> Guess:
        return self.code.guess(self.layout.edit(self.position, self.position + 1, []))

    def copy_at(self, place: int) -> Guess:
        return self.code.guess(self.layout.edit(place, place, [Entry(self.source)]))

    def moves(self) -> Iterator[Guess]:
        """To each other place, the nearest first."""
        layout, own = self.layout, self.position
        entry = Entry(self.source, layout.comment_of(own))
        for place in sorted(range(layout.size + 1), key=lambda place: abs(place - own - 0.5))[2:]:
            yield self.code.guess(*layout.edits([(own, own + 1, []), (place, place, [entry])]))


def items_of(code: Code, literal: tree.ListLiteral) -> list[Item]:
    return [Item(code, literal, position) for position in range(len(literal.starts))]
