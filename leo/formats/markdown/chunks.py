"""A file's body in chunks: runs of blocks that read the same wherever they stand, so an edit rereads only its own.

A chunk starts with a top-level block after a blank line, outside of any raw HTML element.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain
from operator import attrgetter

from markdown_it.token import Token

from leo import limits
from leo.errors import Fault
from leo.formats.markdown import footnotes
from leo.formats.markdown.footnotes import Citation, Numbering
from leo.formats.markdown.parser import Definitions, Target, block_tokens, definitions_in, normalized
from leo.formats.markdown.tree import Builder
from leo.text import common_ends
from leo.values import Value

_LINE_END = re.compile(r"\r\n?|\n")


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


@dataclass(slots=True, eq=False)
class Body:
    """`starts` and `firsts` hold each chunk's offset in `text` and index in `nodes`, and then those of the end."""

    text: str
    chunks: list[Chunk]
    starts: list[int]
    firsts: list[int]
    definitions: Definitions
    nodes: list[Value]
    """Those of the chunks, and then the footnotes."""

    def chunk_of(self, index: int) -> int:
        """The chunk that holds a top-level node."""
        return bisect_right(self.firsts, index) - 1

    def numbering_before(self, chunk: int) -> Numbering:
        has_footnotes = len(self.nodes) > self.firsts[-1]
        return Numbering(citations_in(self.chunks[:chunk]) if has_footnotes else ())


def citations_in(chunks: Sequence[Chunk]) -> Iterator[Citation]:
    return chain.from_iterable(map(attrgetter("citations"), chunks))


def read_body(text: str) -> Body:
    tokens = _tokens(text, 0)
    definitions = definitions_in(tokens)
    chunks = _read_chunks(text, 0, tokens, definitions, Numbering())
    nodes = [node for chunk in chunks for node in chunk.nodes]
    return Body(text, chunks, *_sums(chunks, 0, 0), definitions, nodes + _footnotes(chunks))


def edited_body(old: Body, text: str) -> Body:
    head, tail = common_ends(old.text, text)
    if head == len(old.text) == len(text):
        return old
    # Whether a chunk's first block stands alone depends on its own first lines, so reading starts a chunk earlier.
    first = max(0, min(bisect_right(old.starts, head), len(old.chunks)) - 2)
    stop, fresh = _reread(old, text, first, bisect_right(old.starts, len(old.text) - tail))
    stale = old.chunks[first:stop]
    fresh = _shared_chunks(stale, fresh)
    chunks = old.chunks[:first] + fresh + old.chunks[stop:]
    if _outside_effects(stale) != _outside_effects(fresh):
        return _settled(old, text, chunks)
    starts, firsts = _sums(fresh, old.starts[first], old.firsts[first])
    middle = [node for chunk in fresh for node in chunk.nodes]
    nodes = old.nodes[: old.firsts[first]] + middle + old.nodes[old.firsts[stop] :]
    if any(chunk.notes for chunk in fresh):
        nodes[len(nodes) - len(old.nodes) + old.firsts[-1] :] = shared(old.nodes[old.firsts[-1] :], _footnotes(chunks))
    starts, firsts = _spliced(old.starts, first, stop, starts), _spliced(old.firsts, first, stop, firsts)
    return Body(text, chunks, starts, firsts, old.definitions, nodes)


def _reread(old: Body, text: str, first: int, stop: int) -> tuple[int, list[Chunk]]:
    """Reads from the chunk `first` until an untouched old chunk, `stop` or a later one, starts a chunk again."""
    start, growth, reach = old.starts[first], len(text) - len(old.text), 1
    while True:
        stop = min(stop, len(old.chunks))
        part = text[start : old.starts[min(stop + 1, len(old.chunks))] + growth]
        chunks = _read_chunks(part, start, _tokens(part, start), old.definitions, old.numbering_before(first))
        if stop == len(old.chunks):
            return stop, chunks
        if chunks[-1].text == old.chunks[stop].text:
            return stop, chunks[:-1]
        stop, reach = stop + reach, reach * 4


def _outside_effects(chunks: Sequence[Chunk]) -> object:
    return [item for chunk in chunks for item in chunk.defined.items()], list(citations_in(chunks))


def _settled(old: Body, text: str, chunks: list[Chunk]) -> Body:
    """Rereads the chunks that saw a definition or a footnote's number which no longer holds."""
    definitions: dict[str, Target] = {}
    for defined in filter(None, map(attrgetter("defined"), reversed(chunks))):
        definitions.update(defined)
    numbering = Numbering()
    for index, chunk in enumerate(chunks):
        if chunk.asked and not _still_holds(chunk, definitions, numbering):
            builder = Builder(definitions, numbering)
            builder.add_blocks(_tokens(chunk.text, 0))
            chunks[index] = _shared_chunks([chunk], [_chunk(chunk.text, builder, chunk.defined)])[0]
    nodes = list(chain.from_iterable(map(attrgetter("nodes"), chunks)))
    nodes += shared(old.nodes[old.firsts[-1] :], _footnotes(chunks))
    return Body(text, chunks, *_sums(chunks, 0, 0), definitions, nodes)


def _still_holds(chunk: Chunk, definitions: Definitions, numbering: Numbering) -> bool:
    """If so, the chunk's citations are counted."""
    for key, target in chunk.asked.items():
        if definitions.get(key) != target:
            return False
    return not chunk.citations or numbering.accepts(chunk.citations)


def _tokens(text: str, offset: int) -> list[Token]:
    try:
        return block_tokens(normalized(text))
    except RecursionError:
        raise limits.NESTING.passed("This Markdown", offset) from None


def _read_chunks(
    text: str, offset: int, tokens: list[Token], definitions: Definitions, numbering: Numbering
) -> list[Chunk]:
    chunks = []
    builder, start, first = Builder(definitions, numbering), 0, 0
    for begin, stop, end in _runs(text, tokens):
        try:
            builder.add_blocks(tokens[begin:stop])
        except Fault as fault:
            fault.offset = offset + start
            raise
        if len(builder.stack) == 1 or stop == len(tokens):
            chunks.append(_chunk(text[start:end], builder, definitions_in(tokens[first:stop])))
            builder, start, first = Builder(definitions, numbering), end, stop
    return chunks


def _runs(text: str, tokens: list[Token]) -> Iterator[tuple[int, int, int]]:
    """The range of tokens of each run of top-level blocks with no blank line between, and where its text ends."""
    lines = [0, *[found.end() for found in _LINE_END.finditer(text)]]
    begin = 0
    for index, token in enumerate(tokens):
        if token.level == 0 and token.map and index:
            line = token.map[0]
            if not text[lines[line - 1] : lines[line]].strip(" \t\r\n"):
                yield begin, index, lines[line]
                begin = index
    yield begin, len(tokens), len(text)


def _chunk(text: str, builder: Builder, defined: Definitions) -> Chunk:
    builder.finish()
    return Chunk(text, builder.nodes, defined, builder.lookup.asked, builder.citations, builder.notes, builder.markers)


def _sums(chunks: Sequence[Chunk], start: int, first: int) -> tuple[list[int], list[int]]:
    sizes, counts = map(len, map(attrgetter("text"), chunks)), map(len, map(attrgetter("nodes"), chunks))
    return list(accumulate(sizes, initial=start)), list(accumulate(counts, initial=first))


def _spliced(sums: list[int], first: int, stop: int, middle: list[int]) -> list[int]:
    shift, rest = middle[-1] - sums[stop], sums[stop + 1 :]
    return sums[:first] + middle + ([total + shift for total in rest] if shift else rest)


def _footnotes(chunks: Sequence[Chunk]) -> list[Value]:
    notes: dict[str, Value] = {}
    for found in filter(None, map(attrgetter("notes"), reversed(chunks))):
        notes.update(found)
    return footnotes.section(citations_in(chunks), notes) if notes else []


def _shared_chunks(old: Sequence[Chunk], new: list[Chunk]) -> list[Chunk]:
    nodes = iter(shared(*([node for chunk in chunks for node in chunk.nodes] for chunks in (old, new))))
    return [replace(chunk, nodes=[next(nodes) for _ in chunk.nodes]) for chunk in new]


def shared(old: list[Value], new: list[Value]) -> list[Value]:
    """`new`, made of the objects of `old` where they are equal."""
    head, tail = common_ends(old, new)
    gone, come = old[head : len(old) - tail], new[head : len(new) - tail]
    if len(gone) == len(come):
        come = [_shared_node(before, after) for before, after in zip(gone, come, strict=True)]
    return old[:head] + come + old[len(old) - tail :]


def _shared_node(old: Value, new: Value) -> Value:
    if old == new:
        return old
    return [new[0], new[1], shared(old[2], new[2])] if len(old) == len(new) == 3 else new
