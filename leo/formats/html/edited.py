"""Reads an edited page: the value that the person meant, given the HTML that they started from."""

from bisect import bisect_left, bisect_right
from itertools import accumulate
from typing import NamedTuple

from leo.formats.html.elements import SPACE, Content, content_of
from leo.formats.html.literal import read_literally
from leo.formats.html.printer import attributes_html, escape_text, nodes_html, nodes_of, tag_form
from leo.formats.html.reshaping import frame_tags, grouped_like, went_through_parser, without_parser_changes
from leo.formats.html.restore import restore_nodes
from leo.formats.html.unprinted import is_transient
from leo.nodes import is_node, is_text, text_node
from leo.text import changed_range
from leo.values import Value, as_list

_OWN_RULES = frozenset({"html", "table", "thead", "tbody", "tfoot", "tr", "colgroup", "select", "template", "frameset"})
"""Inside these, a parser reads tags in another way than inside a `div`."""


class _Scope(NamedTuple):
    """The children from `first` to `last` of `parent`, which stand from `start` to `end` in the HTML."""

    parent: Value
    siblings: list[Value]
    content: Content
    first: int
    last: int
    start: int
    end: int


def read_edited(value: Value, html: str, edited_html: str) -> Value:
    """`html` is `to_html(value)`. The result shares all that was not edited with `value`."""
    edited = _with_ends_of(html, edited_html)
    if edited == html:
        return value
    start, end = _changed(html, edited)
    top = as_list(nodes_of(value))
    scopes = _scopes(top, start, end)
    is_framed = len(scopes) == 1 and frame_tags(edited) > frame_tags(html)
    new = None if is_framed else _read_smallest(scopes, html, edited)
    if new is None:
        scopes = [_Scope(None, top, "html", 0, len(top), 0, len(html))]
        new = _read_as_browser(scopes[0], html, edited)
    if len(scopes) == 1:
        new = _fit_to_top(value, new)
    nodes = _put_back(scopes, new)
    if list(map(id, nodes)) == list(map(id, top)):
        return value
    return nodes[0] if is_node(value) and len(nodes) == 1 else nodes


def _with_ends_of(html: str, edited: str) -> str:
    """Undoes what saving to a file does: a byte-order mark, other line ends, a final line end."""
    if not html.startswith("\ufeff"):
        edited = edited.removeprefix("\ufeff")
    if "\r" not in html:
        edited = edited.replace("\r\n", "\n").replace("\r", "\n")
    added = (len(edited) - len(edited.rstrip("\n"))) - (len(html) - len(html.rstrip("\n")))
    if added == -1 and edited and not edited.endswith("</html>"):
        return edited + "\n"
    return edited[:-1] if added > 0 else edited


def _changed(html: str, edited: str) -> tuple[int, int]:
    """The range that differs. An insertion or a deletion that seems to start inside a tag slides out, if it can."""
    start, end, text = changed_range(html, edited)
    back = start - html.rfind("<", 0, start)
    longer, size = edited if text else html, abs(len(edited) - len(html))
    inside = html[start - back : start] if back <= start else ">"
    if (start == end or not text) and ">" not in inside and longer.startswith(inside, start + size - back):
        return start - back, end - back
    return start, end


def _scopes(top: list[Value], start: int, end: int) -> list[_Scope]:
    """The siblings that a range of the HTML touches, at each level from the top down."""
    sizes: dict[int, int] = {}
    scopes = []
    parent, siblings, offset = None, top, 0
    content: Content = "html"
    while True:
        edges = list(accumulate([_size(node, content, sizes) for node in siblings], initial=offset))
        first, last = max(0, bisect_right(edges, start) - 1), bisect_left(edges, end)
        first = min(first, last)
        if last == first + 1 and _has_markup_inside(node := siblings[first], content):
            inner_start = edges[first] + len(node[0]) + len(attributes_html(node[1])) + 2
            if inner_start <= start and end <= edges[last] - len(node[0]) - 3:
                scopes.append(_Scope(parent, siblings, content, first, last, edges[first], edges[last]))
                parent, siblings, offset = node, as_list(node[2]), inner_start
                content = content_of(node[0].lower(), node[1], content)
                continue
        return [*scopes, _Scope(parent, siblings, content, first, last, edges[first], edges[last])]


def _has_markup_inside(node: Value, around: Content) -> bool:
    """Whether the inside of a node can be read on its own."""
    if len(node) == 2:
        return False
    form = tag_form(node[0], around)
    return bool(form.end) and not form.drops_newline and form.content not in ("raw", "plain") and not is_transient(node)


def _size(node: Value, around: Content, sizes: dict[int, int]) -> int:
    """The length of a node's HTML. `sizes` keeps those of elements that hold others, so none is measured twice."""
    if len(node) == 2:
        return len(escape_text(node[1]) if node[0] == "TEXT" else nodes_html([node], around))
    tag, attributes, children = node
    _, end, content, drops_newline = tag_form(tag, around)
    if content != "html" or around != "html" or drops_newline or not end:
        return len(nodes_html([node], around))
    if id(node) in sizes:
        return sizes[id(node)]
    size = 2 * len(tag) + 5 + (len(attributes_html(attributes)) if attributes else 0)
    for child in children:
        size += _size(child, content, sizes)
    sizes[id(node)] = size
    return size


def _widened(scope: _Scope) -> _Scope:
    """With the texts on both sides, and in a table with the neighbours that a stray row may join."""
    siblings, first, last = scope.siblings, scope.first, scope.last
    while first and (is_text(siblings[first - 1]) or is_transient(siblings[first - 1])):
        first -= 1
    while last < len(siblings) and (is_text(siblings[last]) or is_transient(siblings[last])):
        last += 1
    if scope.parent and scope.parent[0] == "table":
        first, last = max(0, first - 1), min(len(siblings), last + 1)
    start = scope.start - len(nodes_html(siblings[first : scope.first], scope.content))
    end = scope.end + len(nodes_html(siblings[scope.last : last], scope.content))
    return scope._replace(first=first, last=last, start=start, end=end)


def _read_smallest(scopes: list[_Scope], html: str, edited: str) -> list[Value] | None:
    """The new nodes of the innermost scope that holds the whole edit, after dropping the scopes inside that one.

    There are none if the edited HTML is sloppy.
    """
    step = 1
    while True:
        scope = scopes[-1] = _widened(scopes[-1])
        old, new = html[scope.start : scope.end], edited[scope.start : scope.end + len(edited) - len(html)]
        reading = read_literally(new, scope.content)
        if not reading.stray_end and not reading.unclosed:
            reshaped = scope.content == "html" and went_through_parser(old, new, _context(scope, old, new))
            return _read_as_browser(scope, old, new) if reshaped else reading.nodes
        if not reading.stray_end or len(scopes) == 1:
            return None
        del scopes[max(1, len(scopes) - step) :]
        step *= 2


def _context(scope: _Scope, old: str, new: str) -> str | None:
    if scope.parent:
        tag: str = scope.parent[0].lower()
        return tag if tag in _OWN_RULES else "div"
    return None if frame_tags(old) or frame_tags(new) else "template"


def _read_as_browser(scope: _Scope, old: str, new: str) -> list[Value]:
    return read_literally(without_parser_changes(old, new, _context(scope, old, new))).nodes


def _fit_to_top(value: Value, nodes: list[Value]) -> list[Value]:
    """Only a whole document takes a doctype, and white space beside a lone root is none of the page."""
    tags = {node[0] for node in nodes_of(value)}
    if not tags & {"html", "DOCTYPE"}:
        nodes = [node for node in nodes if node[0] != "DOCTYPE"]
    if "TEXT" not in tags and (is_node(value) or "html" in tags):
        nodes = [node for node in nodes if node[0] != "TEXT" or node[1].strip(SPACE)]
    return nodes


def _put_back(scopes: list[_Scope], new: list[Value]) -> list[Value]:
    """The nodes at the top, with `new` in place of the innermost scope."""
    scope = scopes[-1]
    if scope.parent and scope.parent[0] == "table":
        new = grouped_like(scope.siblings, new)
    old = scope.siblings[scope.first : scope.last]
    is_emptied = not new and len(scope.siblings) == 1 and is_text(scope.siblings[0])
    nodes = [text_node("")] if is_emptied else restore_nodes(old, new)
    if list(map(id, nodes)) == list(map(id, old)):
        return scopes[0].siblings
    for scope in reversed(scopes):
        nodes = [*scope.siblings[: scope.first], *nodes, *scope.siblings[scope.last :]]
        if scope.parent:
            nodes = [[scope.parent[0], scope.parent[1], nodes]]
    return nodes
