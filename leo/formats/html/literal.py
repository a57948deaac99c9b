"""Reads HTML as its tags are nested: the inverse of the printer, also where a browser would reshape."""

from collections import Counter
from typing import NamedTuple

from leo import limits
from leo.formats.html.elements import Content, content_of, namespace_of, raw_text_end
from leo.formats.html.printer import tag_form
from leo.formats.html.references import decode
from leo.formats.html.tokens import Token, attributes_in, next_token
from leo.syntax.style import parse_style
from leo.values import Value


class Reading(NamedTuple):
    nodes: list[Value]
    stray_end: bool
    """Some end tag has no start tag."""
    unclosed: bool
    """Some element, tag or comment has no end."""


class _Open(NamedTuple):
    tag: str
    children: list[Value]
    content: Content


def read_literally(text: str, around: Content = "html") -> Reading:
    """A stray end tag is dropped, and an unclosed element ends with its parent."""
    return _Reader(text, around).read()


def read_attributes(text: str, tag: Token, foreign: bool) -> list[Value]:
    """Those of a start tag, also the repeated ones. Only in SVG and MathML do names keep their letter case."""
    attributes: list[Value] = []
    for place in attributes_in(text, tag):
        name = text[place.start : place.name_end].replace("\0", "\ufffd")
        name = name if foreign else name.lower()
        value = decode(text[place.value_start : place.value_end], "attribute")
        attributes.append([name, parse_style(value) if name == "style" else value])
    return attributes


class _Reader:
    def __init__(self, text: str, around: Content) -> None:
        self.text = text
        self.stack = [_Open("", [], around)]
        self.open_tags: Counter[str] = Counter()
        self.stray_end = self.unclosed = False

    def read(self) -> Reading:
        text, position = self.text, 0
        while token := next_token(text, position, len(text), self.stack[-1].content in ("svg", "math")):
            self.add_text(decode(text[position : token.start]))
            position = self.take(token)
        self.add_text(decode(text[position:]))
        return Reading(self.stack[0].children, self.stray_end, self.unclosed or len(self.stack) > 1)

    def take(self, token: Token) -> int:
        """Adds a token to the tree, and tells where to read on."""
        inner = self.text[token.inner_start : token.inner_end]
        if token.kind in ("start", "empty"):
            return self.open(inner.replace("\0", "\ufffd"), token)
        if token.kind == "end":
            self.close(inner.lower())
        elif token.kind == "cdata":
            self.add_text(inner)
        elif token.kind != "nothing":
            self.stack[-1].children.append([token.kind.upper(), inner])
        self.unclosed |= token.end == len(self.text) and (token.kind == "nothing" or token.inner_end == token.end)
        return token.end

    def add_text(self, text: str) -> None:
        siblings = self.stack[-1].children
        if text and siblings and siblings[-1][0] == "TEXT":
            siblings[-1][1] += text
        elif text:
            siblings.append(["TEXT", text])

    def open(self, written: str, token: Token) -> int:
        text, tag, parent = self.text, written.lower(), self.stack[-1]
        foreign = namespace_of(tag, parent.content) != "html"
        attributes = read_attributes(text, token, foreign)
        children: list[Value] = []
        parent.children.append([written if foreign else tag, attributes, children])
        form = tag_form(tag, parent.content)
        if not form.end or (foreign and token.kind == "empty"):
            return token.end
        content = content_of(tag, attributes, parent.content)
        self.stack.append(_Open(tag, children, content))
        self.open_tags[tag] += 1
        limits.NESTING.check(len(self.stack) - 1, "The edited HTML")
        start = token.end + (form.drops_newline and text.startswith("\n", token.end))
        if content not in ("raw", "plain"):
            return start
        end = raw_text_end(tag, text, start)
        self.add_text(text[start:end] if content == "raw" else decode(text[start:end]))
        return end

    def close(self, tag: str) -> None:
        if not self.open_tags[tag]:
            self.stray_end = True
            return
        while (closed := self.stack.pop().tag) != tag:
            self.open_tags[closed] -= 1
            self.unclosed = True
        self.open_tags[tag] -= 1
