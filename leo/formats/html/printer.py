"""Nodes as HTML text."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from leo.errors import Fault
from leo.formats.html.elements import EMPTY_TAGS, NEWLINE_TAGS, Content, content_of, guard_raw_text, namespace_of
from leo.nodes import is_element, is_leaf
from leo.syntax.printer import brief
from leo.syntax.style import parse_style, style_text
from leo.values import LIST_TYPES, Value, kind_of, number_text

_QUOTE = '"'
_TAG_NAME = re.compile(r"[A-Za-z][^ \t\n\f\r/>\0]*")
_ATTRIBUTE_NAME = re.compile(r"[^ \t\n\f\r/>\0][^ \t\n\f\r/>=\0]*")
_COMMENT_END = re.compile(r"(\A-?|--!?)>")


class TagForm(NamedTuple):
    """How an element of one tag is printed. `end` is empty for a void element."""

    start: str
    end: str
    content: Content
    drops_newline: bool


def to_html(value: Value) -> str:
    """A node, or a list of nodes, with no white space added."""
    return nodes_html(nodes_of(value), "html")


def nodes_of(value: Value) -> Value:
    """The nodes at the top of a page."""
    if type(value) not in LIST_TYPES:
        raise not_a_node(value)
    return [value] if len(value) > 0 and type(value[0]) is str else value


def nodes_html(nodes: Value, around: Content) -> str:
    parts: list[str] = []
    _print_nodes(nodes, around, parts.append)
    return "".join(parts)


def _print_nodes(nodes: Value, around: Content, write: Callable[[str], None]) -> None:
    for node in nodes:
        size = len(node) if type(node) in LIST_TYPES else 0
        if size == 2 and node[0] == "TEXT" and type(text := node[1]) is str:
            write(text if around == "raw" else escape_text(text))
            continue
        if size != 3:
            write(_leaf_html(node))
            continue
        tag, attributes, children = node
        if type(tag) is not str or type(attributes) not in LIST_TYPES or type(children) not in LIST_TYPES:
            raise not_a_node(node)
        start, end, content, drops_newline = tag_form(tag, around)
        write(f"<{tag}{attributes_html(attributes)}>" if attributes else start)
        if content == "math":
            content = content_of(tag.lower(), attributes, around)
        if content == "raw":
            write(guard_raw_text(tag.lower(), nodes_html(children, content)))
        elif end:
            if drops_newline and starts_with_newline(children):
                write("\n")
            _print_nodes(children, content, write)
        write(end)


@lru_cache(maxsize=4096)
def tag_form(tag: str, around: Content) -> TagForm:
    if not _TAG_NAME.fullmatch(tag):
        raise Fault(f'"{tag}" is not a tag name: one starts with a letter, and holds no space, "/" or ">".')
    name = tag.lower()
    is_html = namespace_of(name, around) == "html"
    end = "" if is_html and name in EMPTY_TAGS else f"</{tag}>"
    return TagForm(f"<{tag}>", end, content_of(name, (), around), is_html and name in NEWLINE_TAGS)


def starts_with_newline(nodes: Value) -> bool:
    for node in nodes:
        if node != ["TEXT", ""]:
            return is_leaf(node) and node[0] == "TEXT" and node[1][0] == "\n"
    return False


def attributes_html(attributes: Value) -> str:
    """Each attribute, after a space."""
    html = ""
    for attribute in attributes:
        name, value = attribute_pair(attribute)
        text = attribute_text(name, value)
        if text or name != "style":
            html += f' {checked_attribute_name(name)}="{escape_text(text).replace(_QUOTE, "&quot;")}"'
    return html


def attribute_pair(attribute: Value) -> Value:
    if type(attribute) not in LIST_TYPES or len(attribute) != 2 or type(attribute[0]) is not str:
        raise Fault(f"An attribute is a list [name, value], but this is {kind_of(attribute)}: {brief(attribute)}.")
    return attribute


@lru_cache(maxsize=4096)
def checked_attribute_name(name: str) -> str:
    if not _ATTRIBUTE_NAME.fullmatch(name):
        raise Fault(f'"{name}" is not an attribute name: one is not empty, and holds no space, "=", "/" or ">".')
    return name


def attribute_text(name: str, value: Value) -> str:
    """The value of an attribute as a browser holds it."""
    if type(value) is str:
        return style_text(parse_style(value)) if name == "style" else value
    if type(value) is float:
        return number_text(value)
    if name == "style" and type(value) in LIST_TYPES:
        return style_text(value) if value else ""
    raise Fault(f'The attribute "{name}" takes a string or a number, but got {kind_of(value)}.')


def escape_text(text: str) -> str:
    if "&" in text or "<" in text or ">" in text or "\r" in text:
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")
    return text


def guard_comment(text: str) -> str:
    """A comment has no escapes, so a space breaks up whatever would end it."""
    return _COMMENT_END.sub(r"\1 >", text)


def _leaf_html(node: Value) -> str:
    if not is_leaf(node):
        raise not_a_node(node)
    return f"<!--{guard_comment(node[1])}-->" if node[0] == "COMMENT" else f"<!DOCTYPE {node[1].replace('>', '')}>"


def not_a_node(value: Value) -> Fault:
    found = kind_of(value)
    if type(value) in LIST_TYPES:
        found = "a list of nodes" if len(value) > 0 and all(map(is_element, value)) else "a list of another shape"
    return Fault(
        f'Expected an HTML node, [tag, attributes, children] or ["TEXT", string], but got {found}: {brief(value)}.'
    )
