"""Other values for the fields of an item. No edit leads back to one that only a condition or a key reads."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from leo.repairs.one_change.evidence import Evidence, words_of
from leo.repairs.one_change.rows import Item, items_of
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.text import Edit
from leo.update.literals import written_at
from leo.values import Bool, boolean

_VALUES = (tree.Text, tree.Literal, tree.Name, tree.Apply)
_MOST_VALUES = 6
_STEPS = (1, -1, 2, -2)
_MOST_NEIGHBOURS = 12


class _Field(NamedTuple):
    """`key` is the same for this field of every item."""

    key: tuple[Hashable, ...]
    node: tree.Node


def retypings(
    item: Item, evidence: Evidence, thresholds: list[float], *, needed: frozenset[str] = frozenset()
) -> Iterator[Edit]:
    """Edits of the unit that give a field a text or number which is new on the page, a threshold, or a neighbour's.

    Only those that bring the `needed` words are given.
    """
    unit = item.code.unit
    others = items_of(item.code, item.literal)[max(0, item.position - _MOST_NEIGHBOURS) :][: 2 * _MOST_NEIGHBOURS]
    theirs = [field for other in others for field in _fields(other.node, ())]
    for key, node in _fields(item.node, ()):
        borrowed = dict.fromkeys([unit.source(field.node) for field in theirs if field.key == key])
        sources = dict.fromkeys([*_offers(unit, node, evidence, thresholds), *list(borrowed)[:_MOST_VALUES]])
        fitting = [source for source in sources if source != unit.source(node) and needed <= words_of(source)]
        yield from [Edit(node.start, node.end, source) for source in fitting]


def _fields(node: tree.Node, key: tuple[Hashable, ...]) -> Iterator[_Field]:
    """A list inside is one field, whose items are items of their own."""
    if isinstance(node, _VALUES) or (isinstance(node, tree.ListLiteral) and key):
        yield _Field(key, node)
    if not isinstance(node, tree.ListLiteral):
        parts = node.args if isinstance(node, tree.Apply) else node.children()
        for index, part in enumerate(parts):
            yield from _fields(part, (*key, index))


def _offers(unit: Unit, node: tree.Node, evidence: Evidence, thresholds: list[float]) -> list[str]:
    value = node.value if isinstance(node, tree.Text | tree.Literal) else None
    if type(value) is Bool:
        return [written_at(unit, node, boolean(not value))]
    texts, numbers = dict.fromkeys([*evidence.new_names, *evidence.new_texts]), evidence.new_numbers[:_MOST_VALUES]
    if type(value) is float:
        # A number that is not shown may count something, or pick a branch.
        hidden = [0.0, *[value + step for step in _STEPS], *thresholds[:_MOST_VALUES]]
        return [written_at(unit, node, new) for new in [*numbers, *hidden]]
    return [written_at(unit, node, new) for new in list(texts)[:_MOST_VALUES]] if type(value) is str else []
