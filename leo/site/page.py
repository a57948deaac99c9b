"""Makes a complete page of whatever nodes a file gives."""

from functools import cache
from itertools import takewhile
from pathlib import Path

from leo.formats.html.printer import nodes_of
from leo.nodes import is_element, is_leaf, is_text, text_node, text_of
from leo.values import Value, is_list

EDITOR_ATTRIBUTES = ("contenteditable", "transient-refresh")
_HEAD_TAGS = ("base", "link", "meta", "style", "title")


@cache
def default_style() -> str:
    """The style sheet of a Markdown page that has no layout."""
    return Path(__file__).with_name("markdown.css").read_text(encoding="utf-8")


def complete_page(value: Value, name: str, *, title: str = "", style: str = "") -> list[Value]:
    """A doctype and an `html` element, for writing as UTF-8. What the page has of these stays.

    A page without a `<title>` gets `title`, or else its first heading, or else `name`.
    """
    nodes = list(nodes_of(value))
    doctype = next((node for node in nodes if _is_doctype(node)), ["DOCTYPE", "html"])
    attributes, nodes = _unwrapped("html", [node for node in nodes if not _is_doctype(node)])
    own_head = _first("head", nodes)
    if own_head:
        head, nodes = list(own_head[2]), [node for node in nodes if node is not own_head]
    else:
        head = list(takewhile(lambda node: _tag(node) in _HEAD_TAGS or _is_blank(node), nodes))
        nodes = nodes[len(head) :]
    body_attributes, body = _unwrapped("body", nodes)
    added: list[Value] = [["meta", [["charset", "utf-8"]], []]]
    if not any(_tag(node) == "meta" and ["name", "viewport"] in node[1] for node in head):
        added.append(["meta", [["name", "viewport"], ["content", "width=device-width, initial-scale=1"]], []])
    if not _first("title", head + body):
        added.append(["title", [], [text_node(title or _heading(body) or name)]])
    if style:
        added.append(["style", [], [text_node(style)]])
    head = added + [node for node in head if not _declares_charset(node)]
    parts = [["head", own_head[1] if own_head else [], head], ["body", body_attributes, body]]
    return [doctype, ["html", attributes, parts]]


def without_editor_marks(nodes: Value) -> list[Value]:
    """Drops the attributes that only speak to the editor."""
    return [
        [node[0], [pair for pair in node[1] if pair[0] not in EDITOR_ATTRIBUTES], without_editor_marks(node[2])]
        if is_element(node)
        else node
        for node in nodes
    ]


def _unwrapped(tag: str, nodes: list[Value]) -> tuple[Value, list[Value]]:
    """The attributes of the element with this tag, and the nodes with its children in its place."""
    element = _first(tag, nodes)
    if element is None:
        return [], nodes
    kept = [node for node in nodes if not _is_blank(node)]
    return element[1], [inner for node in kept for inner in (node[2] if node is element else [node])]


def _heading(nodes: Value) -> str:
    for node in nodes:
        tag = _tag(node)
        if tag and (text := " ".join(text_of(node).split()) if tag in ("h1", "h2") else _heading(node[2])):
            return text
    return ""


def _first(tag: str, nodes: list[Value]) -> Value:
    return next((node for node in nodes if _tag(node) == tag), None)


def _tag(node: Value) -> str:
    return node[0].lower() if is_element(node) else ""


def _is_blank(node: Value) -> bool:
    return is_text(node) and not node[1].strip()


def _is_doctype(node: Value) -> bool:
    return is_leaf(node) and node[0] == "DOCTYPE"


def _declares_charset(node: Value) -> bool:
    if _tag(node) != "meta":
        return False
    attributes = {pair[0]: pair[1] for pair in node[1] if is_list(pair) and len(pair) == 2 and type(pair[0]) is str}
    return "charset" in attributes or str(attributes.get("http-equiv")).lower() == "content-type"
