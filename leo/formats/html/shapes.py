"""Refuses an edit that would leave something other than nodes in an HTML or Markdown text."""

from leo.errors import Fault, Refusal
from leo.formats.html.printer import attribute_pair, attribute_text, nodes_of, not_a_node, tag_form
from leo.nodes import is_element, is_leaf
from leo.update.delta import Delta, ListDelta
from leo.update.patch import patch
from leo.values import Value


def check_edit(nodes: Value, delta: Delta) -> None:
    """Looks only at what is new."""
    try:
        if isinstance(delta, ListDelta):
            _check_children(nodes, delta)
        else:
            _check_nodes(nodes_of(patch(nodes, delta)))
    except Fault as fault:
        raise Refusal(fault.reason) from None


def _check_children(nodes: Value, delta: ListDelta) -> None:
    _check_nodes([piece.value for hunk in delta.hunks for piece in hunk.pieces])
    for index, inner in delta.changed.items():
        node = nodes[index]
        if isinstance(inner, ListDelta) and not inner.hunks and isinstance(below := inner.changed.get(2), ListDelta):
            _check_nodes([[patch(node[0], inner.changed.get(0)), patch(node[1], inner.changed.get(1)), []]])
            _check_children(node[2], below)
        else:
            _check_nodes([patch(node, inner)])


def _check_nodes(nodes: Value) -> None:
    for node in nodes:
        if is_element(node):
            tag_form(node[0], "html")
            for attribute in node[1]:
                attribute_text(*attribute_pair(attribute))
            _check_nodes(node[2])
        elif not is_leaf(node):
            raise not_a_node(node)
