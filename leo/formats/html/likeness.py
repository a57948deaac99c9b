"""Compares nodes that were read with those that were wanted, or with those that were read before."""

from collections import defaultdict, deque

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


def shared(old: list[Value], new: list[Value]) -> list[Value]:
    """`new`, made of the objects of `old` where they are equal."""
    head, tail = common_ends(old, new)
    if head + tail == len(old) == len(new):
        return old
    old_middle, middle = old[head : len(old) - tail], new[head : len(new) - tail]
    if len(old_middle) == len(middle):
        middle = [_shared_node(a, b) for a, b in zip(old_middle, middle, strict=True)]
    elif old_middle and middle:
        waiting: dict[str, deque[Value]] = defaultdict(deque)
        for node in old_middle:
            waiting[repr(node)].append(node)
        middle = [equal.popleft() if (equal := waiting.get(repr(node))) else node for node in middle]
    return old[:head] + middle + old[len(old) - tail :]


def _shared_node(old: Value, new: Value) -> Value:
    if len(old) == 2 or len(new) == 2:
        return old if old == new else new
    attributes, children = old[1] if old[1] == new[1] else new[1], shared(old[2], new[2])
    return old if old[0] == new[0] and attributes is old[1] and children is old[2] else [new[0], attributes, children]
