"""Margins: the quote marks and the indentation that start each further line of a block."""

import re
from functools import lru_cache

from leo.formats.offsets import skip

_NOTE_LABEL = re.compile(r"\[\^[^\] ]+\]:[ \t]*")
_MARKER = re.compile(r"[^>\s]")
_ITEM_PADDING = re.compile(r" {1,4}|\t")
_LEAD = re.compile(r"[ \t>]*")
_BLANK_LINE = re.compile(r"\n[ \t>]*\n")

INDENT = "    "
"""That of indented code, and of a footnote's further lines."""


def margin_after(before: str) -> str:
    """The margin of a block that starts after this text."""
    return _MARKER.sub(" ", _NOTE_LABEL.sub(INDENT, before.rpartition("\n")[2]))


def item_margin(margin: str, marker: str, padding: str) -> str:
    """The margin inside a list item. `padding` stands between its marker and its first block."""
    return margin + " " * len(marker) + (padding if _ITEM_PADDING.fullmatch(padding) else " ")


def line_break(margin: str, *, blank: bool = False) -> str:
    return f"\n{margin.rstrip()}\n{margin}" if blank else f"\n{margin}"


def has_blank_line(gap: str) -> bool:
    return bool(_BLANK_LINE.search(gap))


def with_margin(text: str, old: str, new: str) -> str:
    """`text`, with the margin of each line but the first exchanged."""
    if old == new or "\n" not in text:
        return text
    first, *lines = text.split("\n")
    inner = [_without_margin(line, old) for line in lines]
    return "\n".join([first, *[new + line if line else new.rstrip() for line in inner[:-1]], new + inner[-1]])


def _without_margin(line: str, margin: str) -> str:
    if line.startswith(margin):
        return line[len(margin) :]
    width = skip(_LEAD, line, 0)
    line = line[:width].expandtabs(4) + line[width:]
    return line[skip(_pattern(margin), line, 0) :]


@lru_cache(maxsize=256)
def _pattern(margin: str) -> re.Pattern[str]:
    """Matches as much of a margin as a line has: a lazy line has less."""
    *outer, last = margin.expandtabs(4).split(">")
    return re.compile(f"(?:(?: *>){{{len(outer)}}} {{0,{len(last)}}}|(?: *>){{0,{len(outer)}}})")
