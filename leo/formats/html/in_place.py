"""Follows an edit that stays inside one text or one tag's attributes, and so cannot change the shape of the tree."""

from typing import NamedTuple

from leo.formats.html.elements import SPACE, raw_text_end
from leo.formats.html.references import decode
from leo.formats.html.spots import Offsets, Spot, Unplaced
from leo.formats.html.tokens import next_token
from leo.formats.html.tree import read_nodes
from leo.text import changed_range
from leo.values import Value

# The attributes of these steer the parser, or are copied to other elements.
_FAR_REACHING = frozenset(
    {"html", "body", "input", "select", "option", "selectedcontent", "frameset"}
    | {"a", "b", "big", "code", "em", "font", "i", "nobr", "s", "small", "strike", "strong", "tt", "u"}
)


class Followed(NamedTuple):
    value: list[Value]
    offsets: Offsets


def follow_in_place(root: Spot, text: str) -> Followed | None:
    """The value of `text`, if it differs from that of `root` by such an edit."""
    start, end, _ = changed_range(root.text, text)
    growth = len(text) - len(root.text)
    try:
        spot = _spot_at(root, start)
        node = (_with_attributes if spot.is_element else _with_text)(spot, text, start, end)
    except Unplaced:
        return None
    # A `selectedcontent` element holds a copy of an option.
    if node is None or any(around.tag in ("option", "selectedcontent") for around in spot.lineage()):
        return None
    offsets = root.offsets.grown(spot.start, growth)
    while parent := spot.parent:
        children = parent.children.copy()
        children[spot.index] = node
        spot, node = parent, [parent.value[0], parent.value[1], children]
    return Followed(node[2], offsets)


def _spot_at(spot: Spot, offset: int) -> Spot:
    """The innermost node that starts at or before `offset`. At its end, a text still counts."""
    while spot.children and offset >= spot.inner_start:
        parent, index = spot, spot.index_at(offset)
        spot = parent.child(index)
        if index and spot.start == offset and parent.children[index - 1][0] == "TEXT":
            return parent.child(index - 1)
    return spot


def _with_text(spot: Spot, text: str, start: int, end: int) -> Value:
    if spot.value[0] != "TEXT" or spot.parent is None:
        return None
    segment = spot.segments[0]
    new_end = segment.end + len(text) - len(spot.text)
    if not segment.start <= start <= end <= segment.end or segment.kind == "cdata" or not spot.follows_directly:
        return None
    if spot.parent.content in ("raw", "plain"):
        stop = raw_text_end(spot.parent.tag, text, segment.start)
    else:
        token = next_token(text, segment.start, len(text))
        stop = token.start if token else len(text)
    new = decode(text[segment.start : new_end], segment.spelling)
    # Leading white space, and text that is nothing else, go elsewhere in a table or outside the body.
    indent = _leading_space(segment.text)
    if stop != new_end or "\0" in new or _leading_space(new) != indent or indent in (new, segment.text):
        return None
    return (
        None if "\0" in spot.text[segment.start : segment.end] else ["TEXT", new + spot.value[1][len(segment.text) :]]
    )


def _leading_space(text: str) -> str:
    return text[: len(text) - len(text.lstrip(SPACE))]


def _with_attributes(spot: Spot, text: str, start: int, end: int) -> Value:
    old = spot.start_tag
    if not old or not old.inner_end <= start <= end < old.end or spot.is_foreign:
        return None
    # A link that its own end tag closed has no copies.
    if spot.tag in _FAR_REACHING and not (spot.tag == "a" and spot.end_tag):
        return None
    new = next_token(text, old.start, len(text))
    if new is None or new != old._replace(end=old.end + len(text) - len(spot.text)):
        return None
    return [spot.value[0], read_nodes(f"<p{text[new.inner_end : new.end]}", "div")[0][1], spot.children]
