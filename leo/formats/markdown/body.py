"""The body of a file, and how it follows an edit of its text by rereading only the chunks that the edit touches."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, chain
from operator import attrgetter

from leo.formats.html.sharing import shared
from leo.formats.markdown import footnotes
from leo.formats.markdown.chunks import Chunk, citations_in, read_chunks, reread_chunk, shared_chunks, tokens_of
from leo.formats.markdown.excerpts import edited_long_chunk
from leo.formats.markdown.footnotes import Numbering
from leo.formats.markdown.parser import Definitions, Target, definitions_in
from leo.text import Edit, common_ends
from leo.values import Value

_TWO_LINES = re.compile(r"(?:[^\r\n]*(?:\r\n?|\n|\Z)){2}")
_MAY_CONTINUE = re.compile(r"(?:[-+*]|\d+[.)])?(?:\s|\Z)")
"""Only such a line can belong to the block before a blank line: a further item, an indented line, or a blank one."""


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

    def head_of(self, chunk: int) -> str:
        """The first two lines of a chunk, if there is one. They show whether it still starts a chunk."""
        found = _TWO_LINES.match(self.text, self.starts[chunk], self.starts[min(chunk + 1, len(self.chunks))])
        return found[0] if found else ""


def read_body(text: str, outer: Definitions | None = None) -> Body:
    """`outer` are the definitions of the file, if `text` is only a part of one."""
    tokens = tokens_of(text, 0)
    definitions = definitions_in(tokens) if outer is None else outer
    chunks = read_chunks(text, 0, tokens, definitions, Numbering())
    nodes = [node for chunk in chunks for node in chunk.nodes]
    return Body(text, chunks, *_sums(chunks, 0, 0), definitions, nodes + _footnotes(chunks))


def edited_body(old: Body, text: str) -> Body:
    head, tail = common_ends(old.text, text)
    if head == len(old.text) == len(text):
        return old
    first = min(bisect_right(old.starts, head), len(old.chunks)) - 1
    edit = Edit(head, len(old.text) - tail, text[head : len(text) - tail]).shifted(-old.starts[first])
    if chunk := edited_long_chunk(old.chunks[first], edit, old.head_of(first + 1), old.definitions):
        return _with_chunks(old, text, first, first + 1, [chunk])
    if first and _MAY_CONTINUE.match(text, old.starts[first]):
        first -= 1
    stop, fresh = _reread(old, text, first, bisect_right(old.starts, len(old.text) - tail))
    return _with_chunks(old, text, first, stop, shared_chunks(old.chunks[first:stop], fresh))


def _with_chunks(old: Body, text: str, first: int, stop: int, fresh: list[Chunk]) -> Body:
    chunks = old.chunks[:first] + fresh + old.chunks[stop:]
    if _outside_effects(old.chunks[first:stop]) != _outside_effects(fresh):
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
        following = old.head_of(stop)
        part = text[start : old.starts[stop] + growth] + following
        chunks = read_chunks(part, start, tokens_of(part, start), old.definitions, old.numbering_before(first))
        if not following:
            return stop, chunks
        if len(chunks) > 1 and chunks[-1].text == following:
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
            chunks[index] = reread_chunk(chunk, definitions, numbering)
    nodes = list(chain.from_iterable(map(attrgetter("nodes"), chunks)))
    nodes += shared(old.nodes[old.firsts[-1] :], _footnotes(chunks))
    return Body(text, chunks, *_sums(chunks, 0, 0), definitions, nodes)


def _still_holds(chunk: Chunk, definitions: Definitions, numbering: Numbering) -> bool:
    """If so, the chunk's citations are counted."""
    for key, target in chunk.asked.items():
        if definitions.get(key) != target:
            return False
    return not chunk.citations or numbering.accepts(chunk.citations)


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
