"""A piece of a page as a small document of its own, for a frame that runs no scripts and loads nothing foreign."""

import re
from collections.abc import Iterator
from itertools import islice

from leo.errors import Fault
from leo.formats.html.printer import to_html
from leo.nodes import is_element, is_node, is_text
from leo.values import Value, is_list

_MOST_CHILDREN = 100
_LEFT_OUT = frozenset({"script", "link", "meta", "base", "iframe", "object", "embed", "source", "audio", "video"})
_UNWANTED = re.compile(r"on.*|href|xlink:href|srcset|action|autofocus", re.I)
_FOREIGN = re.compile(r"\s*(?:\w[\w+.-]*:|//)")
_SVG_PARTS = "g rect circle ellipse line path polygon polyline text"
_HOLDERS = {
    **dict.fromkeys(("td", "th"), "tr"),
    **dict.fromkeys(("tr", "tbody", "thead", "tfoot"), "table"),
    "li": "ul",
    **dict.fromkeys(_SVG_PARTS.split(), "svg"),
}
_START = '<!doctype html><html lang="en"><title>Preview</title><style>html{font:14px/1.45 system-ui}</style>'
_LAST_STYLE = "<style>html>body{margin:0;padding:10px;min-height:0}body>svg{overflow:visible}</style>"


def rendered(value: Value, page: Value, root: str, folder: str) -> str:
    """It gets the styles of `page`. Images load from the addresses `root` and `folder`."""
    nodes = [value] if is_node(value) else list(islice(value, _MOST_CHILDREN))
    while holder := _HOLDERS.get(next((node[0] for node in nodes if is_element(node)), "")):
        nodes = [[holder, [], nodes]]
    styles = list(_styles([page] if is_node(page) else page if is_list(page) else [], 3))
    try:
        head, body = (to_html(_harmless(each, root, folder)) for each in (styles, nodes))
    except Fault:
        head = body = ""
    return f"{_START}{head}{_LAST_STYLE}{body}"


def _styles(nodes: Value, depth: int) -> Iterator[Value]:
    for node in [*nodes[:_MOST_CHILDREN], *nodes[_MOST_CHILDREN:][-3:]] if depth else ():
        if is_element(node):
            yield from [node] if node[0] == "style" else _styles(node[2], depth - 1)


def _harmless(nodes: Value, root: str, folder: str) -> list[Value]:
    """The frame would refuse the rest anyway, and say so in the console."""
    kept = []
    for node in islice(nodes, _MOST_CHILDREN):
        if is_element(node) and node[0].lower() not in _LEFT_OUT:
            pairs = filter(_is_wanted, node[1])
            attributes = [[name, _source(own, root, folder) if name == "src" else own] for name, own in pairs]
            kept.append([node[0], attributes, _harmless(node[2], root, folder)])
        elif is_text(node):
            kept.append(node)
    return kept


def _is_wanted(pair: Value) -> bool:
    return is_list(pair) and len(pair) == 2 and type(pair[0]) is str and not _UNWANTED.fullmatch(pair[0])


def _source(address: Value, root: str, folder: str) -> str:
    if type(address) is not str:
        return "data:,"
    if _FOREIGN.match(address):
        return address if address.startswith("data:") else "data:,"
    return root + address if address.startswith("/") else f"{folder}/{address}"
