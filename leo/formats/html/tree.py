"""The nodes that a browser builds from HTML source."""

import re
from collections.abc import Iterable
from functools import cached_property
from itertools import compress, count, islice
from operator import attrgetter, ne
from typing import Any

import turbohtml
from turbohtml import Comment, Doctype, Element, Text

from leo import limits
from leo.errors import Fault
from leo.formats.html.elements import EMPTY_TAGS, SPACE
from leo.formats.html.references import decode
from leo.formats.html.tokens import next_token
from leo.syntax.style import parse_style
from leo.values import Value

ANY_CONTENT = "template"
"""The context in which every element may stand, even a bare `<td>`."""

_BROWSER_DEPTH = 500
"""Browsers stop nesting at 512 levels, and put deeper elements side by side."""
_html_of = attrgetter("html")
_INSTRUCTION = re.compile(r"<(\?(?!xml\s)([\w-]+)[^>]*)")


def parse(text: str, context: str | None, *, locations: bool = False) -> Any:
    """The parser's own tree of a whole document, or of what stands inside an element with the tag `context`."""
    if context is None:
        return turbohtml.parse(text, source_locations=locations, allow_declarative_shadow_roots=False)
    return turbohtml.parse_fragment(text, context, source_locations=locations)


def children_of(parent: Any) -> Any:
    """The node that holds an element's children, which for a template is not the element itself."""
    first = parent[0] if getattr(parent, "tag", None) == "template" and len(parent) else None
    return first if type(first) is turbohtml.DocumentFragment else parent


def read_nodes(text: str, context: str | None) -> list[Value]:
    return Converter(text).nodes(parse(text, context))


class Converter:
    """Turns the parser's tree of `text` into values."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.depth_checked = False

    def nodes(self, parent: Any, depth: int = 0) -> list[Value]:
        if depth == _BROWSER_DEPTH and not self.depth_checked:
            self.depth_checked = True
            _check_nesting(self.text)
        nodes: list[Value] = []
        for node in parent:
            kind = type(node)
            if kind is Text:
                nodes.append(["TEXT", node.data])
            elif kind is Element:
                nodes.append([node.tag, _attributes(node) if node.attrs else [], self.nodes(node, depth + 1)])
            elif kind is Comment:
                nodes.append(["COMMENT", node.data])
            elif kind is Doctype:
                nodes.append(["DOCTYPE", _doctype_text(node)])
            elif kind is turbohtml.DocumentFragment:
                nodes += self.nodes(node, depth + 1)
            else:
                nodes.append(["COMMENT", self.instructions.get((node.target, node.data), f"?{node.target}")])
        return nodes

    def changed_nodes(self, parent: Any, old_parent: Any, old: list[Value], depth: int = 0) -> list[Value]:
        """The same as `nodes`, but takes from `old`, the values of another tree, what is the same in both."""
        nodes, old_nodes = list(children_of(parent)), list(children_of(old_parent))
        # The HTML of a doctype leaves out its ids, and that of an instruction its spacing.
        is_comparable = turbohtml.Document not in (type(parent), type(old_parent)) and not self.instructions
        # The last pair is not compared, since going into it does that.
        most = max(0, min(len(nodes), len(old_nodes)) - 1) if is_comparable else 0
        head = _count_same(nodes, old_nodes, most)
        tail = _count_same(reversed(nodes), reversed(old_nodes), most - head)
        middle, old_middle = nodes[head : len(nodes) - tail], old_nodes[head : len(old) - tail]
        if len(middle) != len(old_middle) or depth == _BROWSER_DEPTH:
            return old[:head] + self.nodes(middle, depth) + old[len(old) - tail :]
        values = old[:head]
        for node, old_node, value in zip(middle, old_middle, old[head:], strict=False):
            # Inside another kind of element, such as `svg`, the same HTML may mean other nodes.
            if type(node) is Element and type(old_node) is Element and node.tag == old_node.tag != "annotation-xml":
                values.append([node.tag, _attributes(node), self.changed_nodes(node, old_node, value[2], depth + 1)])
            else:
                values += self.nodes([node], depth)
        return values + old[len(old) - tail :]

    @cached_property
    def instructions(self) -> dict[tuple[str, str], str]:
        """`<?php … ?>` is a comment in Leo. Its text, by the two parts that the parser keeps of it."""
        texts = [(found[2], decode(found[1], "raw")) for found in _INSTRUCTION.finditer(self.text)]
        return {(target, text[len(target) + 1 :].lstrip(SPACE).removesuffix("?")): text for target, text in texts}


def _count_same(nodes: Iterable[Any], others: Iterable[Any], most: int) -> int:
    # `equals` would miss a change in the order of attributes.
    differences = map(ne, map(_html_of, islice(nodes, most)), map(_html_of, others))
    return next(compress(count(), differences), most)


def _attributes(element: Element) -> list[Value]:
    try:
        pairs = [(name, element.attr(name) or "") for name in element.attrs]
    except UnicodeEncodeError:
        raise Fault(f"The name of an attribute of <{element.tag}> holds half of a character.") from None
    return [[name, parse_style(value) if name == "style" else value] for name, value in pairs]


def _doctype_text(doctype: Doctype) -> str:
    ids = [f"'{text}'" if '"' in text else f'"{text}"' for text in (doctype.public_id, doctype.system_id) if text]
    keyword = "PUBLIC" if doctype.public_id else "SYSTEM"
    return " ".join([doctype.name, keyword, *ids]) if ids else doctype.name


def _check_nesting(text: str) -> None:
    """Counts the open tags, since the tree no longer shows how deep they go."""
    depth = position = 0
    while token := next_token(text, position, len(text)):
        position = token.end
        if token.kind == "end":
            depth = max(0, depth - 1)
        elif token.kind == "start" and text[token.inner_start : token.inner_end].lower() not in EMPTY_TAGS:
            depth += 1
            limits.NESTING.check(depth, "This element", token.start)
