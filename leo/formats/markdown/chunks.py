"""Chunks: runs of blocks that read the same wherever they stand, so that an edit rereads only its own.

A chunk starts with a top-level block after a blank line, outside of any raw HTML element.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from markdown_it.token import Token

from leo.errors import Fault
from leo.formats.html.sharing import shared
from leo.formats.markdown.footnotes import Citation, Numbering
from leo.formats.markdown.parser import Definitions, Target, block_tokens, definitions_in, normalized
from leo.formats.markdown.tree import Builder
from leo.formats.offsets import original_offsets
from leo.values import Value

_LINE_END = re.compile(r"\r\n?|\n")


class Entries(NamedTuple):
    """The items or the rows of the list or table that ends a chunk."""

    head: str
    """What must stand before some of them, for these to be read alone: the first two lines of a table."""
    starts: list[int]
    """Where the first line of each starts in the chunk."""
    tight: bool | None
    """None where it does not show."""


@dataclass(slots=True)
class Chunk:
    text: str
    nodes: list[Value]
    defined: Definitions
    asked: dict[str, Target | None]
    """The definitions that reading it looked for, and what it found."""
    citations: list[Citation]
    notes: dict[str, Value]
    markers: dict[str, str]
    entries: Entries | None


def citations_in(chunks: Sequence[Chunk]) -> Iterator[Citation]:
    return chain.from_iterable(map(attrgetter("citations"), chunks))


def tokens_of(text: str, offset: int) -> list[Token]:
    try:
        return block_tokens(normalized(text))
    except Fault as fault:
        fault.offset = offset + original_offsets(text)(fault.offset or 0)
        raise


def read_chunks(
    text: str, offset: int, tokens: list[Token], definitions: Definitions, numbering: Numbering
) -> list[Chunk]:
    """`text` stands at `offset` of the body."""
    chunks = []
    lines = [0, *[found.end() for found in _LINE_END.finditer(text)]]
    builder, start, first = Builder(definitions, numbering), 0, 0
    for begin, stop, end in _runs(text, lines, tokens):
        try:
            builder.add_blocks(tokens[begin:stop])
        except Fault as fault:
            fault.offset = offset + start
            raise
        if len(builder.stack) == 1 or stop == len(tokens):
            entries = _entries(text, lines, tokens[begin:stop], start) if len(builder.stack) == 1 else None
            chunks.append(_chunk(text[start:end], builder, definitions_in(tokens[first:stop]), entries))
            builder, start, first = Builder(definitions, numbering), end, stop
    return chunks


def reread_chunk(chunk: Chunk, definitions: Definitions, numbering: Numbering) -> Chunk:
    builder = Builder(definitions, numbering)
    builder.add_blocks(tokens_of(chunk.text, 0))
    return shared_chunks([chunk], [_chunk(chunk.text, builder, chunk.defined, chunk.entries)])[0]


def _runs(text: str, lines: list[int], tokens: list[Token]) -> Iterator[tuple[int, int, int]]:
    """The range of tokens of each run of top-level blocks with no blank line between, and where its text ends."""
    begin = 0
    for index, token in enumerate(tokens):
        if token.level == 0 and token.map and index:
            line = token.map[0]
            if not text[lines[line - 1] : lines[line]].strip(" \t\r\n"):
                yield begin, index, lines[line]
                begin = index
    yield begin, len(tokens), len(text)


def _entries(text: str, lines: list[int], tokens: list[Token], start: int) -> Entries | None:
    if not tokens or tokens[-1].tag not in ("ul", "ol", "table"):
        return None
    opening = max(index for index, token in enumerate(tokens) if token.level == 0 and token.map)
    inside = tokens[opening:]
    if tokens[-1].tag == "table":
        head, *rows = [lines[token.map[0]] for token in inside if token.tag == "tr" and token.map]
        return Entries(text[head : rows[0]], [row - start for row in rows], None) if rows else None
    starts = [lines[token.map[0]] - start for token in inside if token.level == 1 and token.map]
    return Entries("", starts, next((token.hidden for token in inside if token.level == 2 and token.tag == "p"), None))


def _chunk(text: str, builder: Builder, defined: Definitions, entries: Entries | None) -> Chunk:
    builder.finish()
    found = builder.lookup.asked, builder.citations, builder.notes, builder.markers
    return Chunk(text, builder.nodes, defined, *found, entries)


def shared_chunks(old: Sequence[Chunk], new: list[Chunk]) -> list[Chunk]:
    nodes = iter(shared(*([node for chunk in chunks for node in chunk.nodes] for chunks in (old, new))))
    return [replace(chunk, nodes=[next(nodes) for _ in chunk.nodes]) for chunk in new]
