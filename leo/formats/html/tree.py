"""The nodes that a browser builds from HTML source."""

import re
from functools import cached_property
from typing import Any

import turbohtml
from turbohtml import Comment, Doctype, Element, Text

from leo import limits
from leo.formats.html.elements import EMPTY_TAGS, SPACE
from leo.formats.html.references import decode
from leo.formats.html.tokens import next_token
from leo.syntax.style import parse_style
from leo.values import Value

ANY_CONTENT = "template"
"""The context in which every element may stand, even a bare `<td>`."""

_BROWSER_DEPTH = 500
"""Browsers stop nesting at 512 levels, and put deeper elements side by side."""
_INSTRUCTION = re.compile(r"<(\?([\w-]+)[^>]*)")


def parse(text: str, context: str | None, *, locations: bool = False) -> Any:
    """The parser's own tree of a whole document, or of what stands inside an element with the tag `context`."""
    if context is None:
        return turbohtml.parse(text, source_locations=locations, allow_declarative_shadow_roots=False)
    return turbohtml.parse_fragment(text, context, source_locations=locations)


def children_of(parent: Any) -> Any:
    children = parent.children
    if len(children) == 1 and type(children[0]) is turbohtml.DocumentFragment:
        return children[0].children
    return children


def read_nodes(text: str, context: str | None) -> list[Value]:
    return _Converter(text).nodes(parse(text, context), 0)


class _Converter:
    def __init__(self, text: str) -> None:
        self.text = text
        self.depth_checked = False

    def nodes(self, parent: Any, depth: int) -> list[Value]:
        if depth == _BROWSER_DEPTH and not self.depth_checked:
            self.depth_checked = True
            _check_nesting(self.text)
        nodes: list[Value] = []
        for node in parent:
            kind = type(node)
            if kind is Text:
                nodes.append(["TEXT", node.data])
            elif kind is Element:
                names = node.attrs
                attributes = [[name, _attribute(node, name)] for name in names] if names else []
                nodes.append([node.tag, attributes, self.nodes(node, depth + 1)])
            elif kind is Comment:
                nodes.append(["COMMENT", node.data])
            elif kind is Doctype:
                nodes.append(["DOCTYPE", _doctype_text(node)])
            elif kind is turbohtml.DocumentFragment:
                nodes += self.nodes(node, depth)
            else:
                nodes.append(["COMMENT", self.instructions.get((node.target, node.data), f"?{node.target}")])
        return nodes

    @cached_property
    def instructions(self) -> dict[tuple[str, str], str]:
        """`<?php … ?>` is a comment in Leo. Its text, by the two parts that the parser keeps of it."""
        texts = [(found[2], decode(found[1], "raw")) for found in _INSTRUCTION.finditer(self.text)]
        return {(target, text[len(target) + 1 :].lstrip(SPACE).removesuffix("?")): text for target, text in texts}


def _attribute(element: Element, name: str) -> Value:
    value = element.attr(name) or ""
    return parse_style(value) if name == "style" else value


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
