"""Follows an edit of a file by parsing only the siblings around it, inside the start tags of their ancestors.

That is right if the parser enters and leaves those siblings as it does in the whole file. So both their old and their
new source must have no stray tag and leave no formatting element open, and the old one must give the old nodes.
"""

import re
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from leo.errors import LimitFault
from leo.formats.html.elements import FORMATTING_TAGS, PLAIN_TAGS, RAW_TAGS
from leo.formats.html.positions import Branch, Origin
from leo.formats.html.sharing import shared
from leo.formats.html.spots import Spot, Unplaced
from leo.formats.html.tokens import next_token
from leo.formats.html.tree import Converter, parse
from leo.text import Edit
from leo.values import Value

_ROW_HOLDERS = frozenset({"table", "thead", "tbody", "tfoot", "tr"})
_OWN_STATE = frozenset({"head", "template", "select", "colgroup", "frameset", "svg", "math", "plaintext"})
_SHIELDS = _OWN_STATE | RAW_TAGS | PLAIN_TAGS | {"table", "object", "applet", "marquee"}
"""A formatting element that was left open before one of these does not show inside it."""
_REMEMBERED = re.compile(r"</?form[\s/>]|<(?:object|applet|marquee|plaintext)", re.IGNORECASE)
_FRAMESET = re.compile(r"<frameset", re.IGNORECASE)
_MOST_TRIES = 4


class _Window(NamedTuple):
    """The children from `first` to `last` of `parent`, their source range, and the source that is parsed around it."""

    parent: Spot
    first: int
    last: int
    start: int
    end: int
    opening: str
    next_tag: str


def graft(root: Spot, edit: Edit, text: str) -> Spot | None:
    """The root of `text`, which is that of `root` after `edit`."""
    with suppress(Unplaced, LimitFault):
        holders = (spot for spot in root.spot_at(edit.start).lineage() if spot.is_element and spot.parent)
        for parent in islice(holders, _MOST_TRIES):
            if (window := _window(parent, edit)) and (grafted := _grafted(window, text)):
                return grafted
    return None


def _window(parent: Spot, edit: Edit) -> _Window | None:
    if not parent.children or edit.start < parent.inner_start or parent.content != "html" or parent.tag == "html":
        return None
    first, last = _first(parent, parent.index_at(edit.start)), parent.index_at(edit.end)
    while last < len(parent.children) and not ((tag := parent.child(last).start_tag) and tag.start >= edit.end):
        last += 1
    next_tag = parent.child(last).start_tag if last < len(parent.children) else parent.end_tag
    if first is None or next_tag is None or next_tag.start < edit.end or (next_tag.kind, parent.tag) == ("end", "body"):
        return None
    first_tag = parent.child(first).start_tag if first or not parent.start_tag else None
    start = first_tag.start if first_tag else parent.start_tag.end if parent.start_tag else None
    opening = _opening(parent.child(first))
    if start is None or opening is None or 4 * (next_tag.start - start) > max(len(parent.text), 4096):
        return None
    return _Window(parent, first, last, start, next_tag.start, opening, parent.text[next_tag.start : next_tag.end])


def _first(parent: Spot, touched: int) -> int | None:
    """Where to start: at an untouched element, and before a text that would show an open formatting element."""
    has_witness = parent.tag in _ROW_HOLDERS
    for index in reversed(range(touched)):
        has_witness = has_witness or _has_open_text(parent.children[index])
        if has_witness and parent.child(index).start_tag:
            return index
    return 0 if has_witness and parent.start_tag else None


def _has_open_text(node: Value) -> bool:
    return bool(node[0] == "TEXT") or (len(node) == 3 and node[0] not in _SHIELDS and any(map(_has_open_text, node[2])))


def _opening(child: Spot) -> str | None:
    """The doctype and the start tags that put the parser where it is before `child`."""
    *line, root = child.lineage()
    if any(map(_is_fostered, line)) or (not line[-2].start_tag and _FRAMESET.search(root.text)):
        return None
    tags = []
    for spot in reversed(line[1:]):
        if spot.tag in _OWN_STATE or (spot.tag in FORMATTING_TAGS and not spot.end_tag):
            return None
        tags.append(spot.text[spot.start : spot.start_tag.end] if spot.start_tag else f"<{spot.tag}>")
    doctypes = [root.child(index).token for index, node in enumerate(root.children) if node[0] == "DOCTYPE"]
    return "".join([root.text[token.start : token.end] for token in doctypes] + tags)


def _is_fostered(spot: Spot) -> bool:
    """Whether the parser moved a node out of the table after it."""
    parent = spot.parent or spot
    later = enumerate(islice(parent.children, spot.index + 1, None), spot.index + 1)
    table = next((index for index, node in later if node[0] == "table"), None)
    return table is not None and parent.child(table).start < spot.start


def _grafted(window: _Window, text: str) -> Spot | None:
    parent, first, last, start, end, opening, next_tag = window
    old, new = parent.text[start:end], text[start : end + len(text) - len(parent.text)]
    old_nodes, nodes = _parsed(window, old), _parsed(window, new)
    if old_nodes is None or nodes is None or Converter(old).nodes(old_nodes) != parent.children[first:last]:
        return None
    origin = Origin(opening + new + next_tag, parent.positions.free_address)
    values = shared(parent.children[first:last], Converter(new).nodes(nodes, len(list(parent.lineage()))))
    positions = parent.positions.after_parsing(Edit(start, end, new), origin, len(opening))
    return parent.root_with(first, last, values, [Branch(node, origin) for node in nodes], text, positions)


def _parsed(window: _Window, source: str) -> list[Any] | None:
    """The parser's nodes for `source`, if it keeps to itself."""
    if _REMEMBERED.search(source + window.next_tag):
        return None
    probe = window.opening + source + window.next_tag
    node = parse(probe, None, locations=True).root
    for depth in range(len(list(window.parent.lineage())) - 2):
        if len(node) != (1 if depth else 2):
            return None
        node = node[-1]
    nodes = list(node)
    at_end = window.last == len(window.parent.children)
    location = node.source_location if at_end else nodes.pop().source_location if nodes else None
    next_tag = location and (location.end_tag if at_end else location.start_tag)
    if not next_tag or Origin(probe, 0).address(next_tag.start_offset) != len(probe) - len(window.next_tag):
        return None
    return nodes if _placed_tags(nodes) == _written_tags(source) else None


def _placed_tags(nodes: list[Any]) -> int | None:
    """How many tags gave these nodes. There is no answer if a formatting element was left open."""
    count = 0
    for element in [inner for node in nodes for inner in (node, *node.descendants) if hasattr(inner, "tag")]:
        location = element.source_location
        is_closed = bool(location and location.end_tag)
        if element.tag in FORMATTING_TAGS and not is_closed:
            return None
        count += bool(location) + is_closed
    return count


def _written_tags(source: str) -> int:
    count = position = 0
    while token := next_token(source, position, len(source)):
        count += token.kind in ("start", "empty", "end")
        position = token.end
    return count
