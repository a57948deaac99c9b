"""Where tokens stand. The parser tells only the lines of blocks, so these walk the text beside its tokens.

A token's `meta` gets `opens`, the range of its opening markup, and `closes`, that of its closing markup. One with
content gets `offsets`: where each character of the content starts, and then where the last one ends.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from markdown_it.token import Token

from leo.formats.offsets import skip

Range: TypeAlias = tuple[int, int]

_SPACES = re.compile(r"[ \t]*")
_QUOTE_MARK = re.compile(r"(?:[ \t]*>)?")
_ITEM_MARKER = re.compile(r"\d*.")
_HASHES = re.compile(r"#+[ \t]*")
_PIPE = re.compile(r"(?<!\\)\|")
_BREAK = re.compile(r"(?:\\| *)\n[ \t]*")
_TICKS = re.compile(r"`+")


class InlineSpan(NamedTuple):
    """A token, and where it stands in the content of its block. Only a code span has an inside and a closing."""

    token: Token
    opens: Range
    closes: Range


def inline_spans(tokens: list[Token], content: str) -> Iterator[InlineSpan]:
    position, in_autolink = 0, False
    for token in tokens:
        start = position
        if token.type == "code_inline":
            inner = start + len(token.markup)
            closing = next(run for run in _TICKS.finditer(content, inner) if run[0] == token.markup)
            padding, position = (closing.start() - inner - len(token.content)) // 2, closing.end()
            yield InlineSpan(token, (start, inner + padding), (closing.start() - padding, position))
            continue
        # An autolink's text is shown decoded, so its length is not that of the source.
        position = content.index(">", start) if in_autolink else _inline_end(token, content, start)
        in_autolink = token.markup == "autolink" and token.nesting > 0
        yield InlineSpan(token, (start, position), (position, position))


def _inline_end(token: Token, content: str, start: int) -> int:
    if "end" in token.meta:
        return int(token.meta["end"])
    if token.tag == "br":
        return skip(_BREAK, content, start)
    if token.tag == "a":
        return start + 1
    return start + len(token.markup or token.content)


def locate_inlines(tokens: list[Token], parent: Token) -> None:
    offsets: list[int] = parent.meta["offsets"]
    for token, (start, inner_start), (inner_end, end) in inline_spans(tokens, parent.content):
        token.meta["opens"] = offsets[start], offsets[inner_start]
        token.meta["closes"] = (offsets[start if token.nesting < 0 else inner_end], offsets[end])
        if token.type == "code_inline":
            token.meta["offsets"] = offsets[inner_start : inner_end + 1]
        elif token.type == "image":
            token.meta["label_end"] = offsets[start + len(f"![{token.content}")]
        elif token.type == "softbreak" or token.markup not in ("", token.content):
            token.meta["offsets"] = [offsets[start]] + [offsets[end]] * (len(token.content) or 1)
        else:
            token.meta["offsets"] = offsets[start : end + 1]


def locate_blocks(tokens: list[Token], text: str) -> None:
    walk = _Walk(text)
    for token in tokens:
        if token.type == "inline":
            walk.content(token)
        elif token.nesting > 0:
            walk.open(token)
        elif token.nesting < 0:
            walk.close(token)
        else:
            walk.leaf(token)


class _Walk:
    def __init__(self, text: str) -> None:
        self.text = text
        self.starts = [0, *[found.end() for found in re.finditer("\n", text)], len(text) + 1]
        self.position = 0
        """The end of all that was met."""
        self.quotes = 0
        self.opened: list[Token] = []
        self.cells: list[Range] = []
        """Those that the row at hand still has, last first, from pipe to pipe."""

    def line_end(self, line: int) -> int:
        return self.starts[line + 1] - 1

    def block_start(self, line: int) -> int:
        start = self.starts[line]
        if start < self.position:
            return skip(_SPACES, self.text, self.position)
        return skip(_SPACES, self.text, self.after_quotes(start))

    def after_quotes(self, start: int) -> int:
        for _ in range(self.quotes):
            start = skip(_QUOTE_MARK, self.text, start)
        return start

    def open(self, token: Token) -> None:
        self.opened.append(token)
        if token.tag in ("th", "td"):
            self.open_cell(token)
            return
        first = _lines(token)[0]
        start = inner = self.block_start(first)
        if token.tag == "blockquote":
            inner, self.quotes = start + 1, self.quotes + 1
        elif token.tag == "li":
            inner = skip(_ITEM_MARKER, self.text, start)
        elif token.type == "footnote_reference_open":
            inner = self.text.index("]:", start) + 2
        elif token.markup.startswith("#"):
            inner = skip(_HASHES, self.text, start)
        elif token.tag == "tr":
            self.cells = cell_ranges(self.text, start, self.line_end(first))[::-1]
            inner = self.cells[-1][0] if self.cells else start
        token.meta["opens"] = start, inner
        self.position = inner

    def open_cell(self, token: Token) -> None:
        token.meta["missing"] = not self.cells
        start, token.meta["end"] = self.cells.pop() if self.cells else (self.position, self.position)
        written = self.text[start : token.meta["end"]]
        padding = len(written) - len(written.lstrip()) if written.strip() else len(written[:1])
        token.meta["opens"] = start, start + padding
        self.position = start + padding

    def close(self, token: Token) -> None:
        opening = self.opened.pop()
        end = self.position
        if token.tag in ("th", "td"):
            end = opening.meta["end"]
        elif token.type in ("paragraph_close", "heading_close", "blockquote_close", "tr_close", "table_close"):
            end = max(end, self.line_end(_lines(opening)[1] - 1))
        elif end == opening.meta["opens"][1]:
            end = skip(_SPACES, self.text, end)
        self.quotes -= token.tag == "blockquote"
        token.meta["closes"] = self.position, end
        self.position = end

    def content(self, token: Token) -> None:
        parent, start = self.opened[-1], self.position
        if parent.tag in ("th", "td"):
            offsets = [start]
            for character in token.content:
                offsets.append(offsets[-1] + (2 if character == "|" else 1))
        elif parent.markup.startswith("#"):
            offsets = list(range(start, start + len(token.content) + 1))
        else:
            offsets = self.offsets(token.content, _lines(token)[0])
        token.meta["offsets"] = offsets
        self.position = offsets[-1]

    def leaf(self, token: Token) -> None:
        first, stop = _lines(token)
        start, end = self.block_start(first), self.line_end(stop - 1)
        inner_start = inner_end = end
        if token.type in ("fence", "code_block", "html_block") and token.content:
            lines = token.content.removesuffix("\n")
            offsets = self.offsets(lines, first + (token.type == "fence"))
            token.meta["offsets"] = offsets + offsets[-1:] * (len(token.content) - len(lines))
            inner_end = offsets[-1]
            if token.type == "code_block":
                start = inner_start = offsets[0]
        if token.type == "fence":
            inner_start = self.line_end(first)
            inner_end = inner_end if token.content else inner_start
        token.meta["opens"], token.meta["closes"] = (start, inner_start), (inner_end, end)
        self.position = end

    def offsets(self, content: str, first: int) -> list[int]:
        """Each line of a content is the end of a line of the text, after the spaces that stand for part of a tab."""
        offsets: list[int] = []
        for number, line in enumerate(content.split("\n"), first):
            made_up = 0
            while (start := self.text.rfind(line[made_up:], self.starts[number], self.line_end(number))) < 0:
                made_up += 1
            offsets += [start] * made_up
            offsets += range(start, start + len(line) - made_up + 1)
        return offsets


def cell_ranges(text: str, start: int, end: int) -> list[Range]:
    """The cells of the table row from `start` to `end`, each from pipe to pipe."""
    end = start + len(text[start:end].rstrip())
    pipes = [found.start() for found in _PIPE.finditer(text, start, end)]
    cells = list(zip([start, *[pipe + 1 for pipe in pipes]], [*pipes, end], strict=True))
    if cells[0][0] == cells[0][1]:
        del cells[0]
    return cells[:-1] if cells and cells[-1][0] == cells[-1][1] else cells


def _lines(token: Token) -> list[int]:
    return token.map or [0, 0]
