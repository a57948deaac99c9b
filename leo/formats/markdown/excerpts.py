"""A long list or table is one chunk. An edit of it reads and writes only an excerpt: the items or rows around it."""

import re
from bisect import bisect_right
from dataclasses import replace

from leo.errors import Fault
from leo.formats.html.sharing import shared
from leo.formats.markdown.chunks import Chunk, Entries, read_chunks, tokens_of
from leo.formats.markdown.footnotes import Numbering
from leo.formats.markdown.parser import Definitions
from leo.text import Edit, apply_edits
from leo.values import Value

_LONG = 24
_ITEM_START = re.compile(r" *\d*.[ \t]")


def long_entries(chunk: Chunk) -> Entries | None:
    """Those of a chunk whose parts can be read alone, and are enough to be worth it."""
    entries = chunk.entries
    if entries is None or len(entries.starts) < _LONG or chunk.defined or chunk.citations:
        return None
    return entries if len(entry_nodes(chunk.nodes[-1])) == len(entries.starts) else None


def entry_nodes(block: Value) -> Value:
    return block[2][-1][2] if block[0] == "table" else block[2]


def with_entry_nodes(block: Value, nodes: list[Value]) -> Value:
    return [block[0], block[1], [block[2][0], ["tbody", [], nodes]] if block[0] == "table" else nodes]


def excerpt_range(chunk: Chunk, entries: Entries, first: int, stop: int) -> tuple[int, int]:
    return entries.starts[first], entries.starts[stop] if stop < len(entries.starts) else len(chunk.text)


def edited_long_chunk(chunk: Chunk, edit: Edit, following: str, definitions: Definitions) -> Chunk | None:
    """None if the edit may reach further than the entries that it touches. `following` starts the next chunk."""
    entries = long_entries(chunk)
    if entries is None or not _first_offset(chunk, entries) <= edit.start <= edit.end <= len(chunk.text):
        return None
    starts, growth = entries.starts, len(edit.text) - (edit.end - edit.start)
    first, stop = max(0, bisect_right(starts, edit.start) - 2), bisect_right(starts, edit.end) + 1
    start, end = excerpt_range(chunk, entries, first, stop)
    text = apply_edits(chunk.text, [edit])
    is_last = stop > len(starts)
    part = _read_excerpt(entries.head + text[start : end + growth], following if is_last else "", definitions)
    if part is None or part.entries is None or part.nodes[0][0] != chunk.nodes[-1][0]:
        return None
    found = [offset - len(entries.head) + start for offset in part.entries.starts]
    if (
        part.entries.tight != entries.tight
        or found[0] != start
        or not (is_last or found[-1] == starts[stop - 1] + growth)
    ):
        return None
    old = entry_nodes(chunk.nodes[-1])
    block = with_entry_nodes(
        chunk.nodes[-1], old[:first] + shared(old[first:stop], entry_nodes(part.nodes[0])) + old[stop:]
    )
    starts = starts[:first] + found + [offset + growth for offset in starts[stop:]]
    asked, markers = chunk.asked | part.asked, part.markers | chunk.markers
    nodes = [*chunk.nodes[:-1], block]
    return replace(chunk, text=text, nodes=nodes, asked=asked, markers=markers, entries=entries._replace(starts=starts))


def _first_offset(chunk: Chunk, entries: Entries) -> int:
    """The first item's marker tells what the list is. Right under another block, so does all of that item."""
    if entries.head:
        return entries.starts[0]
    marker = _ITEM_START.match(chunk.text) if entries.starts[0] == 0 else None
    return marker.end() if marker else entries.starts[1]


def _read_excerpt(text: str, following: str, definitions: Definitions) -> Chunk | None:
    """None unless it is one block, which changes nothing outside it."""
    try:
        chunk, *rest = read_chunks(text + following, 0, tokens_of(text + following, 0), definitions, Numbering())
    except Fault:
        return None
    is_alone = [other.text for other in rest] == ([following] if following else []) and len(chunk.nodes) == 1
    return chunk if is_alone and not chunk.defined and not chunk.citations else None
