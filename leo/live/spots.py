"""Finds the expression at a cursor, and names it so that it can be found again in another parse."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from leo.runtime.excerpts import patterns_of
from leo.runtime.routine import Routine
from leo.runtime.scope import resolve
from leo.syntax import tree
from leo.syntax.tree import Node


class Spot(NamedTuple):
    """`nodes` lead from a routine's own node down to an expression. `steps` has the index of each in the one before."""

    top: Routine
    nodes: tuple[Node, ...]
    steps: tuple[int, ...]

    @staticmethod
    def of(routine: Routine, steps: Sequence[int] = ()) -> "Spot":
        """Raises `IndexError` if the steps lead nowhere."""
        spot = Spot(routine, (routine.node,), ())
        for step in steps:
            spot = spot.down(step)
        return spot

    @staticmethod
    def of_body(routine: Routine) -> "Spot":
        return Spot.of(routine, [0] if routine.parent else [])

    @property
    def node(self) -> Node:
        return self.nodes[-1]

    @property
    def parent(self) -> Node | None:
        return self.nodes[-2] if self.steps else None

    @property
    def source(self) -> str:
        return self.top.unit.source(self.node)

    def up(self) -> "Spot":
        return Spot(self.top, self.nodes[:-1], self.steps[:-1])

    def down(self, step: int) -> "Spot":
        node = self.node
        if isinstance(node, tree.ListLiteral) and node.items is None:
            part = self.top.unit.item(node, step)
            resolve(self.top.unit, part, self.top.library)
        else:
            part = _parts(node)[step]
        return Spot(self.top, (*self.nodes, part), (*self.steps, step))

    def into(self, child: Node) -> "Spot":
        return self.down(_parts(self.node).index(child))

    def inner(self) -> Iterator["Spot"]:
        """The expressions directly inside, and then the names that it binds. Constant data is not opened."""
        for step, part in enumerate(_parts(self.node)):
            yield Spot(self.top, (*self.nodes, part), (*self.steps, step))

    def outward(self) -> Iterator["Spot"]:
        spot = self
        yield spot
        while spot.steps:
            yield (spot := spot.up())

    def in_functions(self) -> Iterator["Spot"]:
        """The same expression, from each function around it: the innermost first, and last its definition."""
        for depth in reversed(range(len(self.steps))):
            if isinstance(node := self.nodes[depth], tree.Lambda) and node.routine is not self.top:
                yield Spot(node.routine, self.nodes[depth:], self.steps[depth:])
        yield self

    def around(self, start: int, end: int) -> "Spot":
        """The smallest part that holds this range of the unit."""
        spot = self
        while (step := _step_to(spot.node, start, end)) is not None:
            spot = spot.down(step)
        return spot


def _parts(node: Node) -> list[Node]:
    names = [name for pattern in patterns_of(node) for name in pattern.names()]
    return [*node.children(), *[tree.Name(name.start, name.end, name.name, name.binding) for name in names]]


def _step_to(node: Node, start: int, end: int) -> int | None:
    if isinstance(node, tree.ListLiteral):
        index = bisect_right(node.starts, start - node.start) - 1
        return index if index >= 0 and end <= node.span(index)[1] else None
    holders = [
        (not isinstance(part, tree.Text), start < part.end, step)
        for step, part in enumerate(_parts(node))
        if part.start <= start and end <= part.end and part.start < part.end
    ]
    return max(holders)[2] if holders else None


def meant(spot: Spot) -> Spot:
    """What a person means by a cursor there: the call rather than its function's name, a function's result."""
    if (
        isinstance(spot.parent, tree.Definition)
        and isinstance(spot.parent.pattern, tree.NamePattern)
        and spot.steps[-1]
    ):
        spot = spot.up()
    while _is_part_of_parent(spot):
        spot = spot.up()
    while isinstance(spot.node, tree.Parens | tree.Hole | tree.Definition | tree.Branch | tree.Lambda):
        spot = spot.down(0)
    return spot


def _is_part_of_parent(spot: Spot) -> bool:
    node, parent = spot.node, spot.parent
    match parent:
        case tree.Apply():
            return node is parent.function and isinstance(node, tree.Name | tree.Field)
        case tree.Field():
            return bool(parent.library_name)
        case tree.Element():
            is_blank = isinstance(node, tree.Text) and not node.value.strip()
            return is_blank or isinstance(node, tree.Attribute) or (node is parent.tag and isinstance(node, tree.Text))
        case tree.Attribute():
            return node is parent.name
    return isinstance(parent, tree.Comment)


def _is_stage(node: Node | None) -> bool:
    return isinstance(node, tree.Apply) and node.is_piped and node.args[-1].start < node.function.start


def stages(spot: Spot) -> list[Spot]:
    """The steps of the nearest `|>` chain, from its source on. Each is the chain up to there."""
    last = next((outer for outer in spot.outward() if _is_stage(outer.node)), None)
    while last and isinstance(last.parent, tree.Apply) and _is_stage(last.parent) and last.parent.args[-1] is last.node:
        last = last.up()
    found = [last] if last else []
    while found and isinstance(node := found[-1].node, tree.Apply) and _is_stage(node):
        found.append(found[-1].into(node.args[-1]))
    return found[::-1]
