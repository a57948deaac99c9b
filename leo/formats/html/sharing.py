"""Lets the nodes of a text that was read again share what is the same with those from before."""

from collections import defaultdict, deque

from leo.text import common_ends
from leo.values import Value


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
