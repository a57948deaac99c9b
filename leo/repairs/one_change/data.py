"""Finds the lists of data in a program, and the items that an edit was near."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from leo.nodes import is_page
from leo.repairs.one_change.evidence import Evidence, words_of
from leo.repairs.one_change.rows import Code, Item, items_of
from leo.snapshot import Snapshot
from leo.syntax import tree
from leo.text import Edit
from leo.update.written import callee_name

SIZE_GUARDS = frozenset({"sizeFreeze", "simpleMap", "mapWithDefault", "mapWithReverse"})
"""With these, a program says how items come and go."""
_GUARDS = SIZE_GUARDS | {"Update", "freeze", "softFreeze", "expressionFreeze", "freezeExpression", "applyLens"}
_COMPARISONS = ("<", "<=", ">", ">=", "==", "/=")
_MOST_OPENED = 24


class DataList(NamedTuple):
    code: Code
    literal: tree.ListLiteral

    def holds(self, path: Path, edit: Edit) -> bool:
        return self.code.encloses(self.literal, path, edit)


def codes_of(snapshot: Snapshot) -> list[Code]:
    modules = snapshot.world.modules.items()
    return [
        Code(unit, path, offset) for path, module in modules for unit, offset in module.offsets.items() if unit.body
    ]


def guards_in(codes: list[Code]) -> set[str]:
    """The freezes and lenses that the program names. A frozen number counts as `freeze`."""
    nodes = [node for code in codes for node in code.nodes()]
    names = {node.name for node in nodes if isinstance(node, tree.Name | tree.Field)} & _GUARDS
    return names | {"freeze" for node in nodes if isinstance(node, tree.Literal) and node.is_frozen}


def data_lists(codes: list[Code]) -> list[DataList]:
    """The outermost ones."""
    return [DataList(code, literal) for code in codes if code.unit.body for literal in _data_in(code.unit.body)]


def _data_in(node: tree.Node) -> Iterator[tree.ListLiteral]:
    if isinstance(node, tree.ListLiteral) and _is_data(node):
        has_constants = node.items is None or not all(isinstance(item, tree.Name | tree.Field) for item in node.items)
        yield from [node] if has_constants and not is_page(node.constant) else []
    elif not isinstance(node, tree.Attribute):
        is_markup = isinstance(node, tree.ListLiteral) or callee_name(node).startswith("Html.")
        for child in node.children():
            yield from [] if (is_markup and _is_data(child)) or is_empty_list(child) else _data_in(child)


def is_empty_list(node: tree.Node) -> bool:
    return isinstance(node, tree.ListLiteral) and not node.starts


def thresholds_in(codes: list[Code]) -> list[float]:
    """The numbers that something is compared with, each with its two neighbours."""
    tests = [node for code in codes for node in code.nodes() if getattr(node, "operator", "") in _COMPARISONS]
    limits = [side.value for test in tests for side in test.children() if isinstance(side, tree.Literal)]
    return list(dict.fromkeys([limit + step for limit in limits if type(limit) is float for step in (0, 1, -1)]))


def _is_data(node: tree.Node) -> bool:
    """Made of constants, constructors and variables."""
    if isinstance(node, tree.Apply):
        return getattr(node.function, "name", "_")[0].isupper() and all(map(_is_data, node.args))
    is_markup = isinstance(node, tree.Text) and node.value == "TEXT"
    return not is_markup and not isinstance(node, tree.Element | tree.Lambda) and all(map(_is_data, node.children()))


def nearest_items(lists: list[DataList], evidence: Evidence) -> list[Item]:
    """The items of the lists, and of lists inside them. First come those whose rarer words were near the edit."""
    scored = [pair for data in lists for pair in _scored(items_of(*data), evidence, 0.0)]
    waiting = sorted(scored, key=lambda pair: -pair[0])[:_MOST_OPENED]
    for score, item in waiting:
        for literal in _lists_in(item.node):
            inner = _scored(items_of(item.code, literal), evidence, score)
            scored += inner
            waiting += inner[: 4 * _MOST_OPENED - len(waiting)]
    return [item for _, item in sorted(scored, key=lambda pair: -pair[0])]


def _scored(items: list[Item], evidence: Evidence, around: float) -> list[tuple[float, Item]]:
    words = [words_of(item.source) & evidence.nearness.keys() for item in items]
    counts = Counter([word for own in words for word in own])
    scores = [sum(evidence.nearness[word] / counts[word] for word in own) / max(1, len(own)) for own in words]
    return [((score + around) / 2 if around else score, item) for score, item in zip(scores, items, strict=True)]


def _lists_in(node: tree.Node) -> Iterator[tree.ListLiteral]:
    if isinstance(node, tree.ListLiteral):
        yield node
    else:
        yield from [literal for child in node.children() for literal in _lists_in(child)]
