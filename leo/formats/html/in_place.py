"""Follows an edit that stays inside one text or one tag's attributes, and so cannot change the shape of the tree."""

from leo.errors import Fault
from leo.formats.html.elements import FORMATTING_TAGS, SPACE, raw_text_end
from leo.formats.html.references import decode
from leo.formats.html.spots import Spot, Unplaced
from leo.formats.html.tokens import next_token
from leo.formats.html.tree import read_nodes
from leo.text import Edit
from leo.values import Value

# The attributes of these steer the parser, or are copied to other elements.
_FAR_REACHING = FORMATTING_TAGS | {"html", "body", "input", "select", "option", "selectedcontent", "frameset"}


def follow_in_place(root: Spot, edit: Edit, text: str) -> Spot | None:
    """The root of `text`, which is that of `root` after `edit`, if the edit is of this kind."""
    try:
        spot = root.spot_at(edit.start)
        node = (_with_attributes if spot.is_element else _with_text)(spot, text, edit.start, edit.end)
    except (Unplaced, Fault):  # Reading more of the file names the fault rightly.
        return None
    # A `selectedcontent` element holds a copy of an option.
    if not node or not spot.parent or any(around.tag in ("option", "selectedcontent") for around in spot.lineage()):
        return None
    return spot.parent.root_with(spot.index, spot.index + 1, [node], None, text, root.positions.after(edit))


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
