"""Parses long strings and HTML literals: text with holes in it."""

import re
from typing import TYPE_CHECKING

from leo.errors import Fault
from leo.nodes import RAW_TEXT_TAGS, VOID_TAGS
from leo.syntax import notation, tree
from leo.syntax.lexer import NAME, NUMBER
from leo.syntax.patterns import WORDS
from leo.syntax.tree import Node

if TYPE_CHECKING:
    from leo.syntax.parser import Parser

TAG_NAME = r"[A-Za-z][-\w:.]*"
ATTRIBUTE_NAME = r"""[^\s"'<>/=@]+"""
_NO_HOLE = r"@@|@(?![^\W\d]|\()"
_LONG_TEXT = re.compile(rf'(?:[^@"]++|{_NO_HOLE}|"(?!"")|"(?="""))*+')
_HTML_TEXT = re.compile(rf"(?:[^@<]++|{_NO_HOLE}|<(?![A-Za-z]|@[\w(]|!--|/(?:{TAG_NAME}|@)\s*>))*+")
_RAW_TEXT = {tag: re.compile(rf"(?:[^@<]++|{_NO_HOLE}|<(?!/{tag}\s*>))*+", re.I) for tag in RAW_TEXT_TAGS}
_CLOSING_TAG = re.compile(rf"</({TAG_NAME}|@)\s*>")
_TAG = re.compile(TAG_NAME)
_NEXT_IN_TAG = re.compile(rf"\s*(?:(?P<end>/?>)|(?P<hole>@)|(?P<name>{ATTRIBUTE_NAME})(?P<equals>\s*=\s*)?)?")
_PATH = re.compile(rf"{NAME}(?:\.{NAME})*")
_NUMBER = re.compile(f"-?{NUMBER}")
_BARE_TEXT = re.compile(r"\w(?:[-\w%:#?&+,;.]|/(?!>))")
_UNQUOTED = "Expected an attribute's value: a quoted string, a number, a name, or `(…)`. Other text needs quotes."
_LET = re.compile(r"let(?:rec)?\s")
_LINE_END = re.compile(r"[ \t]*(?:\r\n?|\n)| ?")


class TemplateParser:
    """Each method takes the offset where its construct starts, and leaves the lexer wherever it happens to be."""

    def __init__(self, parser: "Parser") -> None:
        self.parser = parser
        self.lexer = parser.lexer
        self.text = parser.lexer.text
        self.open_tags: list[str] = []

    def text_node(self, start: int, end: int, spelled: notation.Notation, quote: int = 0) -> tree.Text:
        value = spelled.read(self.text[start + quote : end - quote])
        node = tree.Text(start, end, value, spelled, start + quote, end - quote)
        node.constant = value
        return node

    def end_of(self, pattern: re.Pattern[str], start: int) -> int:
        found = pattern.match(self.text, start)
        return found.end() if found else start

    def long_string(self, start: int) -> Node:
        self.lexer.enter(start)
        node = self.long_string_content(start + 3, start)
        self.lexer.depth -= 1
        node.start, node.end = start, node.end + 3
        return node

    def long_string_content(self, start: int, opened_at: int) -> tree.LongString:
        parts: list[tree.Text | tree.Hole] = []
        position = start
        while True:
            end = self.end_of(_LONG_TEXT, position)
            if end > position or not parts or self.text.startswith('"""', end):
                parts.append(self.text_node(position, end, notation.LONG_STRING))
            if end == len(self.text):
                raise Fault("This long string is never closed.", opened_at)
            if self.text[end] == '"':
                return tree.LongString(start, end, parts)
            if _LET.match(self.text, end + 1):
                self.lexer.jump(end + 1)
                let = self.parser.let(
                    lambda: self.long_string_content(self.end_of(_LINE_END, self.lexer.last_end), opened_at)
                )
                return tree.LongString(start, let.end, [*parts, tree.Hole(end, let.end, let)])
            inner = self.reference(end + 1)
            parts.append(tree.Hole(end, inner.end, inner))
            position = inner.end

    def reference(self, start: int) -> Node:
        """`name`, `name.field` or `(e)`."""
        path = _PATH.match(self.text, start)
        if not path:
            return self.primary(start)
        first, *fields = path[0].split(".")
        node: Node = tree.Name(start, start + len(first), first)
        if first in WORDS or first == "__CurrentEnv__":
            node = self.primary(start)
        for name in fields:
            node = tree.Field(start, node.end + 1 + len(name), node, name)
        node.is_argument = True
        return node

    def primary(self, start: int) -> Node:
        # An element inside brackets cannot be closed by a tag outside them.
        outer_tags, self.open_tags = self.open_tags, []
        self.lexer.jump(start)
        node = self.parser.primary()
        self.open_tags = outer_tags
        node.is_argument = True
        return node

    def hole(self, start: int) -> tree.Hole:
        if _LET.match(self.text, start + 1):
            self.lexer.jump(start + 1)
            inner = self.parser.let(self.tight_at_cursor)
        else:
            inner = self.call(start + 1)
        return tree.Hole(start, inner.end, inner)

    def call(self, start: int) -> Node:
        function = self.reference(start)
        args: list[Node] = []
        position = function.end
        while self.text.startswith(("(", "[", "{"), position):
            args.append(self.primary(position))
            position = args[-1].end
        if self.text.startswith("<|", position):
            self.lexer.jump(position + 2)
            args.append(self.tight_at_cursor())
        return tree.Apply(start, args[-1].end, function, args) if args else function

    def tight_at_cursor(self) -> Node:
        kind, start = self.lexer.kind, self.lexer.start
        if kind == "\\":
            return self.parser.function(self.tight_at_cursor)
        if kind in ("let", "letrec"):
            return self.parser.let(self.tight_at_cursor)
        if kind == "html":
            return self.html(start)
        if self.lexer.token == "@":
            return self.hole(start)
        return self.call(start) if kind in ("name", "upper", "(") else self.primary(start)

    def html(self, start: int) -> Node:
        if self.text.startswith("<!--", start):
            return self.comment(start)
        self.lexer.enter(start)
        tag = self.tag(start + 1)
        name = tag.value.lower() if isinstance(tag, tree.Text) else "@"
        attributes, position = self.attributes(start, tag.end)
        element = tree.Element(start, position, tag, attributes, [], position, position)
        if name in VOID_TAGS or self.text[position - 2] == "/":
            closing = _CLOSING_TAG.match(self.text, position)
            if closing and name in VOID_TAGS and closing[1].lower() == name:
                element.end, element.closing_name = closing.end(), closing.span(1)
        else:
            self.content(element, name)
        self.lexer.depth -= 1
        return element

    def comment(self, start: int) -> Node:
        end = self.text.find("-->", start + 4)
        if end < 0:
            raise Fault("This comment is never closed.", start)
        return tree.Comment(start, end + 3, self.text_node(start + 4, end, notation.COMMENT_TEXT))

    def tag(self, start: int) -> tree.Text | tree.Hole:
        if self.text[start] == "@":
            return self.hole(start)
        return self.text_node(start, self.end_of(_TAG, start), notation.HTML_NAME)

    def attributes(self, opened_at: int, position: int) -> tuple[list[tree.Attribute | tree.Hole], int]:
        attributes: list[tree.Attribute | tree.Hole] = []
        while (found := _NEXT_IN_TAG.match(self.text, position)) and found.lastgroup:
            if found["end"]:
                return attributes, found.end()
            if found["hole"]:
                attributes.append(self.hole(found.start("hole")))
            else:
                name = self.text_node(*found.span("name"), notation.HTML_NAME)
                value = self.attribute_value(found.end()) if found["equals"] else None
                attributes.append(tree.Attribute(name.start, (value or name).end, name, value))
            position = attributes[-1].end
            if found["equals"] and _BARE_TEXT.match(self.text, position - 1):
                raise Fault(_UNQUOTED, found.end())
        if found and found.end() < len(self.text):
            raise Fault(f"Expected an attribute or `>`, but found `{self.text[found.end()]}`.", found.end())
        raise Fault("This tag is never closed: expected `>`.", opened_at)

    def attribute_value(self, start: int) -> Node:
        first = self.text[start : start + 1]
        if first in notation.ATTRIBUTE_VALUES and not self.text.startswith('"""', start):
            end = self.text.find(first, start + 1)
            if end < 0:
                raise Fault("This attribute's value is never closed.", start)
            return self.text_node(start, end + 1, notation.ATTRIBUTE_VALUES[first], quote=1)
        if first == "@":
            return self.hole(start)
        if first == "(" or _PATH.match(self.text, start):
            return self.call(start)
        if first in ('"', "[", "{") or _NUMBER.match(self.text, start):
            return self.primary(start)
        raise Fault(_UNQUOTED, start)

    def content(self, element: tree.Element, name: str) -> None:
        text_pattern = _RAW_TEXT.get(name, _HTML_TEXT)
        spelled = notation.SCRIPT_TEXT if name in _RAW_TEXT else notation.HTML_TEXT
        self.open_tags.append(name)
        position = element.content_start
        while True:
            end = self.end_of(text_pattern, position)
            if end > position:
                element.content.append(self.text_node(position, end, spelled))
            closing = _CLOSING_TAG.match(self.text, end)
            if end == len(self.text) or (closing and closing[1].lower() in self.open_tags):
                break
            if closing:
                position = closing.end()
            else:
                element.content.append(self.hole(end) if self.text[end] == "@" else self.html(end))
                element.content[-1].is_content = True
                position = element.content[-1].end
        self.open_tags.pop()
        element.content_end = element.end = end
        if closing and closing[1].lower() == name:
            element.end, element.closing_name = closing.end(), closing.span(1)
