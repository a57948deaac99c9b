"""The nodes of a piece of Markdown, with where they stand. Only an update asks, and only for the chunks it touches."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from markdown_it.token import Token

from leo.formats.html.references import Decoded
from leo.formats.markdown.footnotes import Numbering
from leo.formats.markdown.margins import INDENT, item_margin, margin_after, with_margin
from leo.formats.markdown.parser import Definitions, block_tokens, normalized
from leo.formats.markdown.spans import locate_blocks, locate_inlines
from leo.formats.markdown.tree import Builder, Frame
from leo.values import Value

_PLACEHOLDERS = ("p", "br", "em", "strong", "s", "code")
_FORMS = {
    "bullet_list_open": "list",
    "ordered_list_open": "list",
    "footnote_reference_open": "note",
    "softbreak": "text",
    "text_special": "text",
}


@dataclass(eq=False)
class Source:
    """A node as it is written: its opening up to `inner_start`, its parts, and its closing from `inner_end`.

    `value` is None for what shows no node here: a definition, a footnote's text or a stray tag.
    """

    value: Value
    form: str
    """The kind of its token, such as `paragraph`, `fence`, `link` or `html_block`."""
    token: Token
    text: str
    start: int
    inner_start: int
    inner_end: int
    end: int
    parent: "Source | None" = None
    previous: "Source | None" = None
    parts: "list[Source]" = field(default_factory=list)
    offsets: list[int] = field(default_factory=list)
    """Of a text: where each character starts, and then where the last one ends."""

    @property
    def is_tight(self) -> bool:
        """Whether this is a paragraph of a tight list, whose nodes belong to the item."""
        return self.token.hidden

    @property
    def is_hidden(self) -> bool:
        return self.value is None or self.form == "note"

    @property
    def is_raw(self) -> bool:
        return self.form.startswith("html")

    @property
    def is_placeholder(self) -> bool:
        """An empty paragraph is written as HTML. It is Markdown again once it has content."""
        is_bare = self.is_raw and self.value is not None and self.value[0] in _PLACEHOLDERS and not self.value[1]
        return is_bare and all(part.is_placeholder for part in self.parts)

    @cached_property
    def is_inline(self) -> bool:
        parent = self.parent
        return parent is not None and (parent.form in ("paragraph", "heading", "th", "td") or parent.is_inline)

    @cached_property
    def in_cell(self) -> bool:
        return self.parent is not None and (self.parent.form in ("th", "td") or self.parent.in_cell)

    @cached_property
    def contents(self) -> "list[Source]":
        """The parts, with each tight paragraph giving way to its own."""
        return [inner for part in self.parts for inner in (part.parts if part.is_tight else [part])]

    @cached_property
    def children(self) -> "list[Source]":
        """One for each child of the value."""
        return [part for part in self.contents if not part.is_hidden]

    @cached_property
    def margin(self) -> str:
        if self.parent and (self.is_inline or self.is_raw or self.parent.form in ("fence", "code_block")):
            return self.parent.inner_margin
        return margin_after(self.text[self.text.rfind("\n", 0, self.start) + 1 : self.start])

    @cached_property
    def inner_margin(self) -> str:
        if self.form == "list_item":
            return item_margin(self.margin, self.opening, self.gap_before(self.parts[0]) if self.parts else "")
        return self.margin + {"blockquote": "> ", "note": INDENT}.get(self.form, "")

    @property
    def opening(self) -> str:
        return self.text[self.start : self.inner_start]

    @property
    def closing(self) -> str:
        return self.text[self.inner_end : self.end]

    def gap_before(self, part: "Source") -> str:
        return self.text[part.previous.end if part.previous else self.inner_start : part.start]

    def copy(self, margin: str, start: int | None = None, end: int | None = None) -> str:
        """Its text, or a range of it, for a place with this margin and outside of any table."""
        text = self.text[self.start if start is None else start : self.end if end is None else end]
        return text.replace("\\|", "|") if self.in_cell else with_margin(text, self.margin, margin)

    def descendants(self) -> "Iterator[Source]":
        waiting = self.parts[::-1]
        while waiting:
            yield (source := waiting.pop())
            waiting += source.parts[::-1]


def locate(text: str, definitions: Definitions, numbering: Numbering) -> Source:
    """The root of whole chunks. Its positions count in the normalised text."""
    text = normalized(text)
    tokens = block_tokens(text)
    locate_blocks(tokens, text)
    locator = _Locator(text, definitions, numbering)
    locator.add_blocks(tokens)
    locator.finish()
    return locator.path[0]


class _Locator(Builder):
    def __init__(self, text: str, definitions: Definitions, numbering: Numbering) -> None:
        super().__init__(definitions, numbering)
        self.text = text
        self.path = [Source(["", [], self.nodes], "root", Token("root", "", 0), text, 0, 0, len(text), len(text))]

    def read_inline(self, token: Token, starts_item: bool) -> list[Token]:
        tokens = super().read_inline(token, starts_item)
        if tokens and tokens[0].type == "checkbox":
            for later in tokens:
                if "end" in later.meta:
                    later.meta["end"] += len(tokens[0].markup)
        locate_inlines(tokens, token)
        return tokens

    def piece(self, token: Token, start: int, end: int) -> Token:
        piece = super().piece(token, start, end)
        offsets = token.meta["offsets"][start : end + 1]
        whole = offsets[0], offsets[-1]
        piece.meta = {"opens": whole, "closes": whole, "offsets": offsets}
        return piece

    def push(self, frame: Frame, node: Value, token: Token) -> None:
        super().push(frame, node, token)
        start, inner = token.meta["opens"]
        self.path.append(self.note(node, token, start, inner, inner, inner))

    def close(self, token: Token | None) -> None:
        super().close(token)
        source = self.path.pop()
        last = source.parts[-1].end if source.parts else source.inner_start
        source.inner_end, source.end = token.meta["closes"] if token else (last, last)

    def add(self, node: Value, token: Token) -> None:
        super().add(node, token)
        start, end = token.meta["opens"][0], token.meta["closes"][1]
        self.note(node, token, start, end, end, end)

    def add_text(self, node: Value) -> None:
        super().add_text(node)
        offsets = [offset for token in self.texts for offset in _text_offsets(token)[:-1]]
        offsets.append(self.texts[-1].meta["offsets"][-1])
        self.note(node, self.texts[0], offsets[0], offsets[0], offsets[-1], offsets[-1]).offsets = offsets

    def note(self, node: Value, token: Token, start: int, inner_start: int, inner_end: int, end: int) -> Source:
        parent = self.path[-1]
        form = "autolink" if token.markup == "autolink" else _FORMS.get(token.type) or token.type.removesuffix("_open")
        previous = parent.parts[-1] if parent.parts else None
        parent.parts.append(Source(node, form, token, self.text, start, inner_start, inner_end, end, parent, previous))
        return parent.parts[-1]


def _text_offsets(token: Token) -> list[int]:
    offsets: list[int] = token.meta["offsets"]
    if token.type != "html_text" or token.content == token.markup:
        return offsets
    decoded = Decoded(token.markup)
    return [offsets[decoded.source_offset(index)] for index in range(len(token.content) + 1)]
