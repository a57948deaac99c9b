"""White space for new and deleted blocks, so that a file's lines stay as its author keeps them."""

import re
from typing import NamedTuple

from leo.formats.html.elements import NEWLINE_TAGS, SPACE
from leo.formats.html.spots import Range, Spot
from leo.nodes import is_element, is_text
from leo.text import Edit, indentation_at
from leo.values import Value

# White space beside these does not show.
_BLOCK = re.compile(
    "address|article|aside|base|blockquote|caption|col|colgroup|dd|details|dialog|div|dl|dt|fieldset|figcaption|figure"
    "|footer|form|h[1-6]|header|hgroup|hr|legend|li|link|main|menu|meta|nav|ol|optgroup|option|p|pre|script|search"
    "|section|source|style|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul"
)
_LINE_END = re.compile(r"\r\n?|\n")
_ENDS_LINE = re.compile(r"[ \t\f]*(?:[\r\n]|\Z)")
_DOCUMENT_END = re.compile(r"</body\s*>\s*(?:</html\s*>\s*)?\Z", re.IGNORECASE)
_LONGEST_ENDING = 200
_NEXT_INDENT = re.compile(r"[ \t\n\f\r]*[\r\n]([ \t]*)")


class Lines(NamedTuple):
    """New blocks go to `offset`, each with the white space `before` and `after` it."""

    offset: int
    before: str
    after: str


def is_block(node: Value) -> bool:
    return is_element(node) and _BLOCK.fullmatch(node[0].lower()) is not None


def takes_layout(parent: Spot) -> bool:
    return parent.content == "html" and not any(spot.tag in NEWLINE_TAGS for spot in parent.lineage())


def space_start(text: str, end: int, floor: int = 0) -> int:
    """Where the white space that leads up to `end` starts."""
    while end > floor and text[end - 1] in SPACE:
        end -= 1
    return end


def own_indent(spot: Spot) -> str | None:
    """The indentation of a node that starts its line."""
    space = spot.text[space_start(spot.text, spot.start) : spot.start]
    return indentation_at(spot.text, spot.start) if len(space) == spot.start or _LINE_END.search(space) else None


def content_end(spot: Spot) -> int:
    """Where a node ends, without the white space that an unclosed element takes in."""
    if spot.end_tag or not (spot.children or is_text(spot.value)):
        return spot.end
    if spot.children:
        last = len(spot.children) - 1
        if not is_blank(spot.children[last]):
            return content_end(spot.child(last))
        return content_end(spot.child(last - 1)) if last else spot.inner_start
    segment = next((segment for segment in reversed(spot.segments) if segment.text.strip(SPACE)), spot.segments[0])
    return space_start(spot.text, segment.end, segment.start)


def is_blank(node: Value) -> bool:
    return is_text(node) and not node[1].strip(SPACE)


def neighbours(parent: Spot, start: int, end: int) -> tuple[Spot | None, Spot | None]:
    """The children on both sides of a range of them, past white space."""
    children = parent.children
    before = start - 2 if start and is_blank(children[start - 1]) else start - 1
    after = end + 1 if end < len(children) and is_blank(children[end]) else end
    return parent.child(before) if before >= 0 else None, parent.child(after) if after < len(children) else None


def lines_for(parent: Spot, index: int, line_end: str) -> Lines | None:
    """How blocks get lines of their own at an index, if their neighbours have them."""
    text = parent.text
    if not _LINE_END.search(text):
        return None
    before, after = neighbours(parent, index, index)
    above = own_indent(before) if before and not is_text(before.value) else None
    below = own_indent(after) if after and not is_text(after.value) else None
    if after and below is not None and (after.index == index or above is None):
        return Lines(after.start, "", line_end + below)
    if before and above is not None:
        return Lines(content_end(before), line_end + above, "")
    if not before and parent.start_tag and (found := _NEXT_INDENT.match(text, parent.inner_start)):
        return Lines(parent.inner_start, line_end + found[1] + ("" if after else _step(parent)), "")
    return None


def _step(spot: Spot) -> str:
    """One level of indentation, as the elements around `spot` have it."""
    for inner in spot.lineage():
        if inner.parent and (own := own_indent(inner)) and len(own) > len(outer := own_indent(inner.parent) or ""):
            return own[len(outer) :]
    return "  "


def line_of(spot: Spot) -> Range | None:
    """The source of a block with its line, if nothing else stands there."""
    text, start, end = spot.text, spot.start, content_end(spot)
    if own_indent(spot) is None or not _ENDS_LINE.match(text, end):
        return None
    line_start = start - len(indentation_at(text, start))
    if line_start:
        return line_start - (2 if text.endswith("\r\n", 0, line_start) else 1), end
    following = _LINE_END.search(text, end)
    return 0, following.end() if following else end


def inside_body(text: str, edits: list[Edit]) -> list[Edit]:
    """The white space after `</body>` belongs to the body. What is added after that goes before the tag instead."""
    ending = _DOCUMENT_END.search(text, max(0, len(text) - _LONGEST_ENDING))
    if ending is None:
        return edits
    late = [edit for edit in edits if edit.start > ending.start()]
    added = "".join([edit.text for edit in late])
    if not added.strip(SPACE):
        return edits
    return [*edits[: len(edits) - len(late)], Edit(ending.start(), ending.start(), added)]


def laid_out_like(model: Value, node: Value) -> Value:
    """`node` with its blocks on lines of their own, where those of its neighbour `model` are."""
    if not is_element(model) or not is_element(node) or node[0] in NEWLINE_TAGS or not all(map(is_block, node[2])):
        return node
    old = model[2]
    if not node[2] or len(old) < 3 or not (is_blank(old[0]) and is_blank(old[-1])):
        return node
    models = {child[0]: child for child in old}
    children = [part for child in node[2] for part in (old[0], laid_out_like(models.get(child[0]), child))]
    return [node[0], node[1], [*children, old[-1]]]
