"""Makes nodes of tokens. Raw HTML nests as it is written, so that all nodes keep the file's order."""

import re
from collections import defaultdict
from typing import NamedTuple

from markdown_it.common.html_blocks import block_names
from markdown_it.common.utils import unescapeAll
from markdown_it.token import Token

from leo import limits
from leo.formats.html import tokens as html
from leo.formats.html.elements import SPACE, Content, content_of, namespace_of, raw_text_end
from leo.formats.html.literal import read_attributes
from leo.formats.html.printer import tag_form
from leo.formats.html.references import decode
from leo.formats.markdown.footnotes import Citation, Numbering
from leo.formats.markdown.parser import Definitions, Lookup, inline_tokens, note_key
from leo.syntax.style import parse_style
from leo.values import Value

BLOCK_TAGS = frozenset({*block_names, "pre", "hgroup"})
TASK_BOX = re.compile(r"\[[ xX]\](?![^ \t\n])")

_CELLS = ("td", "th", "tr", "tbody", "tfoot")
_ENDED_BY = {
    "p": BLOCK_TAGS - {"iframe", "option", "optgroup", "param", "track", "link", "title"},
    "li": ("li",),
    "option": ("option", "optgroup"),
    "tr": _CELLS[2:],
    **dict.fromkeys(("dt", "dd"), ("dt", "dd")),
    **dict.fromkeys(("td", "th"), _CELLS),
    **dict.fromkeys(("thead", "tbody"), _CELLS[3:]),
}
"""The elements whose end tag may be left out, and the start tags that then end them."""


class Frame(NamedTuple):
    """An open element. `raw` is the lower-case tag of one that raw HTML opened."""

    children: list[Value]
    raw: str
    content: Content


class Builder:
    """Takes top-level blocks, and holds their nodes and what else reading them found."""

    def __init__(self, definitions: Definitions, numbering: Numbering) -> None:
        self.lookup = Lookup(definitions)
        self.numbering = numbering
        self.nodes: list[Value] = []
        self.citations: list[Citation] = []
        self.notes: dict[str, Value] = {}
        self.markers: dict[str, str] = {}
        """The first marker that was seen for each tag."""
        self.stack = [Frame(self.nodes, "", "html")]
        self.texts: list[Token] = []
        self.late_ends: list[str] = []
        self.open_tags: defaultdict[str, int] = defaultdict(int)

    def add_blocks(self, tokens: list[Token]) -> None:
        for index, token in enumerate(tokens):
            kind = token.type
            if kind == "inline":
                in_item = tokens[index - 1].tag == "p" and index > 1 and tokens[index - 2].type == "list_item_open"
                self.add_inlines(self.read_inline(token, in_item))
            elif token.nesting < 0:
                self.close_markdown(token)
            elif token.hidden or kind == "footnote_reference_open":
                self.open_aside(token)
            elif token.nesting > 0:
                self.open_markdown(token)
            elif kind == "html_block":
                self.add_html(token)
            elif kind == "definition":
                self.add(None, token)
            elif kind == "hr":
                self.open_markdown(token)
                self.close(token)
            else:
                self.add_code_block(token)

    def read_inline(self, token: Token, starts_item: bool) -> list[Token]:
        if "  \n" in token.content or "\\\n" in token.content:
            self.markers.setdefault("br", "  " if "  \n" in token.content else "\\")
        if starts_item and (box := TASK_BOX.match(token.content)):
            return [Token("checkbox", "input", 0, markup=box[0]), *inline_tokens(token.content[3:], self.lookup)]
        return inline_tokens(token.content, self.lookup)

    def add_inlines(self, tokens: list[Token]) -> None:
        for token in tokens:
            kind = token.type
            if kind == "text" or kind == "text_special":
                self.texts.append(token)
            elif kind == "softbreak":
                token.content = "\n"
                self.texts.append(token)
            elif token.nesting > 0:
                self.open_markdown(token)
            elif token.nesting < 0:
                self.close_markdown(token)
            elif kind == "html_inline":
                self.add_html(token)
            elif kind == "code_inline":
                self.open("code", [], token)
                self.texts.append(token)
                self.close(token)
            else:
                self.add(self.inline_leaf(token), token)

    def inline_leaf(self, token: Token) -> Value:
        if token.type == "citation":
            self.citations.append(self.numbering.cite(token.meta["key"]))
            return self.citations[-1].node()
        if token.type == "checkbox":
            return ["input", [["type", "checkbox"], *([] if token.markup == "[ ]" else [["checked", ""]])], []]
        if token.type == "image":
            token.attrs["alt"] = _alternative_text(token)
        return [token.tag, _attributes(token), []]

    def add_code_block(self, token: Token) -> None:
        language = unescapeAll(token.info).split()[:1]
        self.markers.setdefault("pre", token.markup)
        self.end_implied("pre")
        self.open("pre", [], token)
        self.open("code", [["class", f"language-{name}"] for name in language], token)
        self.texts.append(token)
        self.close(token)
        self.close(token)

    def open_markdown(self, token: Token) -> None:
        if token.markup:
            self.markers.setdefault(token.tag, token.markup)
        if self.stack[-1].raw:
            self.end_implied(token.tag)
        self.open(token.tag, _attributes(token) if token.attrs else [], token)

    def close_markdown(self, token: Token) -> None:
        while self.stack[-1].raw:
            self.close(None)
        self.close(token)
        if self.late_ends:
            waiting, self.late_ends = self.late_ends, []
            for tag in dict.fromkeys(waiting):
                self.end_tag(tag, None)

    def open_aside(self, token: Token) -> None:
        """A paragraph of a tight list, which has no node, or a footnote, whose node is not here."""
        self.flush()
        children = self.stack[-1].children if token.hidden else []
        if not token.hidden:
            self.notes.setdefault(note_key(token.meta["label"]), ["li", [], children])
        self.push(Frame(children, "", "html"), ["p" if token.hidden else "li", [], children], token)

    def add_html(self, token: Token) -> None:
        text = token.content.rstrip(SPACE)
        position = len(text) - len(text.lstrip(SPACE))
        while markup := html.next_token(text, position, len(text), self.stack[-1].content in ("svg", "math")):
            if not self.is_between_blocks(text, position, markup):
                self.add_html_text(token, position, markup.start)
            position = self.add_markup(token, text, markup)
        self.add_html_text(token, position, len(text))
        self.flush()

    def is_between_blocks(self, text: str, start: int, markup: html.Token) -> bool:
        """Whether the text before `markup` is white space that no page shows, outside of any raw element."""
        frame = self.stack[-1]
        if frame.raw or self.texts or text[start : markup.start].strip(SPACE):
            return False
        tags = [node[0] for node in frame.children[-1:]] + [text[markup.inner_start : markup.inner_end].lower()]
        unseen = ("COMMENT", "script", "style")
        return markup.kind not in ("start", "empty") or any(tag in BLOCK_TAGS or tag in unseen for tag in tags)

    def add_html_text(self, token: Token, start: int, end: int, *, literal: bool = False) -> None:
        if start < end:
            piece = self.piece(token, start, end)
            piece.type = "html_literal" if literal else "html_text"
            piece.content = piece.markup if literal else decode(piece.markup)
            self.texts.append(piece)

    def add_markup(self, token: Token, text: str, markup: html.Token) -> int:
        """Tells where to read on."""
        inner, piece = text[markup.inner_start : markup.inner_end], self.piece(token, markup.start, markup.end)
        if markup.kind in ("start", "empty"):
            self.start_tag(text, markup, piece)
            return self.add_raw_text(token, text, markup.end, inner.lower())
        if markup.kind == "end":
            self.end_tag(inner.lower(), piece)
        elif markup.kind == "cdata":
            self.add_html_text(token, markup.inner_start, markup.inner_end, literal=True)
        else:
            self.add(None if markup.kind == "nothing" else [markup.kind.upper(), inner], piece)
        return markup.end

    def start_tag(self, text: str, markup: html.Token, piece: Token) -> None:
        written = text[markup.inner_start : markup.inner_end]
        tag = written.lower()
        self.end_implied(tag)
        around = self.stack[-1].content
        foreign = namespace_of(tag, around) != "html"
        attributes = _html_attributes(text, markup, foreign)
        if not tag_form(tag, around).end or (foreign and markup.kind == "empty"):
            self.add([written if foreign else tag, attributes, []], piece)
        else:
            self.open(written if foreign else tag, attributes, piece, tag, content_of(tag, attributes, around))

    def add_raw_text(self, token: Token, text: str, start: int, tag: str) -> int:
        frame = self.stack[-1]
        if frame.raw != tag:
            return start
        start += tag_form(tag, "html").drops_newline and text.startswith("\n", start)
        if frame.content not in ("raw", "plain"):
            return start
        end = raw_text_end(tag, text, start)
        self.add_html_text(token, start, end, literal=frame.content == "raw")
        return end

    def end_tag(self, tag: str, piece: Token | None) -> None:
        """An end tag inside Markdown that its start tag is outside of waits for the end of that Markdown."""
        depth = len(self.stack) - 1 if self.open_tags[tag] else 0
        while depth and self.stack[depth].raw != tag:
            depth -= 1
        if depth and all(frame.raw for frame in self.stack[depth:]):
            while len(self.stack) - 1 > depth:
                self.close(None)
            self.close(piece)
            return
        if depth:
            self.late_ends.append(tag)
        if piece:
            self.add(None, piece)

    def end_implied(self, tag: str) -> None:
        while tag in _ENDED_BY.get(self.stack[-1].raw, ()):
            self.close(None)

    def finish(self) -> None:
        while len(self.stack) > 1:
            self.close(None)

    # Every node passes through the methods below, so that a subclass can note where it stands.

    def piece(self, token: Token, start: int, end: int) -> Token:
        """A token for a part of raw HTML."""
        return Token(token.type, "", 0, markup=token.content[start:end])

    def open(self, tag: str, attributes: Value, token: Token, raw: str = "", content: Content | None = None) -> None:
        if self.texts:
            self.flush()
        node = [tag, attributes, children := list[Value]()]
        parent = self.stack[-1]
        parent.children.append(node)
        self.push(Frame(children, raw, content or parent.content), node, token)

    def push(self, frame: Frame, node: Value, token: Token) -> None:
        if len(self.stack) > limits.NESTING.value:
            raise limits.NESTING.passed("This Markdown")
        self.stack.append(frame)
        self.open_tags[frame.raw] += 1

    def close(self, token: Token | None) -> None:
        if self.texts:
            self.flush()
        self.open_tags[self.stack.pop().raw] -= 1

    def add(self, node: Value, token: Token) -> None:
        """A node with nothing inside to edit, or None for what no node shows: a definition, a stray tag."""
        self.flush()
        if node:
            self.stack[-1].children.append(node)

    def flush(self) -> None:
        if text := "".join([token.content for token in self.texts]):
            self.add_text(["TEXT", text])
        self.texts = []

    def add_text(self, node: Value) -> None:
        self.stack[-1].children.append(node)


def _attributes(token: Token) -> list[Value]:
    return [[name, parse_style(str(value)) if name == "style" else str(value)] for name, value in token.attrs.items()]


def _html_attributes(text: str, markup: html.Token, foreign: bool) -> list[Value]:
    found: dict[str, Value] = {}
    for pair in read_attributes(text, markup, foreign):
        found.setdefault(pair[0], pair)
    return list(found.values())


def _alternative_text(image: Token) -> str:
    return "".join(
        [
            _alternative_text(token) if token.type == "image" else "\n" if token.tag == "br" else token.content
            for token in image.children or ()
        ]
    )
