"""Builds the nodes of HTML literals."""

from collections.abc import Sequence
from operator import itemgetter

from leo import limits
from leo.errors import Fault
from leo.nodes import is_leaf
from leo.syntax.printer import brief
from leo.syntax.style import parse_style
from leo.text import joined
from leo.values import LIST_TYPES, Value, as_list, kind_of, number_text

_first, _third = itemgetter(0), itemgetter(2)
_HOLE_TAKES = "A hole takes a node, a list of nodes, a string or a number"


def attribute(name: str, value: Value) -> list[Value]:
    return [name, parse_style(value) if name == "style" and type(value) is str else value]


def content(parts: Sequence[Value], nodes: list[Value] | None = None) -> list[Value]:
    """The children that the parts of an element give. Lists are spliced in, and adjacent texts merge."""
    if nodes is None:
        if len(parts) == 1 and type(parts[0]) is str:
            return [["TEXT", parts[0]]]
        nodes = []
    texts: list[str] = []
    for part in parts:
        kind = type(part)
        if kind is str:
            texts.append(part)
        elif kind is float:
            texts.append(number_text(part))
        elif kind not in LIST_TYPES:
            raise Fault(f"{_HOLE_TAKES}, but this is {kind_of(part)}: {brief(part)}.")
        elif len(part) == 2 and part[0] == "TEXT" and type(part[1]) is str:
            texts.append(part[1])
        elif (len(part) == 3 and type(part[0]) is str and type(part[2]) is not str) or is_leaf(part):
            if texts:
                _add_text(nodes, texts)
            nodes.append(part)
        elif len(part):
            if texts:
                _add_text(nodes, texts)
            if holds_only_elements(part):
                nodes += as_list(part)
            else:
                content(part, nodes)
            limits.LIST_LENGTH.check(len(nodes), "This element")
    if texts:
        _add_text(nodes, texts)
    return nodes


def _add_text(nodes: list[Value], texts: list[str]) -> None:
    if nodes and nodes[-1][0] == "TEXT" and len(nodes[-1]) == 2:
        texts.insert(0, nodes.pop()[1])
    nodes.append(["TEXT", texts[0] if len(texts) == 1 else joined("", texts)])
    texts.clear()


def holds_only_elements(items: Value) -> bool:
    """A check that stays at C speed, because such lists are long."""
    items = as_list(items)
    try:
        # Only an element has a string first, and a list third.
        return set(map(type, map(_first, items))) == {str} and set(map(type, map(_third, items))) <= LIST_TYPES
    except (TypeError, LookupError):
        return False
