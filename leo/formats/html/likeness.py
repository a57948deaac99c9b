"""Compares nodes that were read with those that were wanted."""

from leo.formats.html.elements import SPACE
from leo.formats.html.unprinted import shown_attributes
from leo.nodes import is_text, text_node
from leo.text import common_ends
from leo.update.patch import joined_texts
from leo.values import Value, as_list


def reads_as(read: list[Value], wanted: Value, *, but_for_layout: bool) -> bool:
    """Whether two lists of nodes differ only in what HTML cannot hold, or also in white space at the edges of texts."""
    wanted = as_list(wanted)
    head, tail = common_ends(read, wanted)
    # An equal text at the edge may be only a part of the wanted one.
    head, tail = max(0, head - 1), max(0, tail - 1)
    got, want = (_shown(nodes[head : len(nodes) - tail], but_for_layout) for nodes in (read, wanted))
    return len(got) == len(want) and all(_node_reads_as(a, b, but_for_layout) for a, b in zip(got, want, strict=True))


def _shown(nodes: list[Value], but_for_layout: bool) -> list[Value]:
    nodes = joined_texts(nodes)
    if but_for_layout:
        nodes = [text_node(node[1].strip(SPACE)) if is_text(node) else node for node in nodes]
    return [node for node in nodes if node != ["TEXT", ""]]


def _node_reads_as(read: Value, wanted: Value, but_for_layout: bool) -> bool:
    if read is wanted or len(read) == 2 or len(wanted) == 2:
        return bool(read == wanted)
    same_tag = read[0].lower() == wanted[0].lower() and shown_attributes(read[1]) == shown_attributes(wanted[1])
    return same_tag and reads_as(read[2], wanted[2], but_for_layout=but_for_layout)
