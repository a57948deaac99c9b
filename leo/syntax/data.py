"""Reads a list of constant data straight into its value, with no tree, and only where it changed since last time."""

import re
from bisect import bisect_left
from typing import NamedTuple

from leo.syntax.lexer import KEYWORDS, NAME, NUMBER, SPACE
from leo.syntax.notation import SHORT_STRINGS
from leo.syntax.patterns import WORDS
from leo.syntax.tree import ListLiteral
from leo.values import Value

_STRING, _ESCAPED, _NUMBER, _WORD, _OPENER = range(1, 6)
_VALUE = (
    rf"""(?:("[^"\\\r\n]*+")|("(?:[^"\\\r\n]|\\.)*+"|'(?:[^'\\\r\n]|\\.)*+')"""
    rf"""|(-?{NUMBER})|(True|False|null)|([\[(]|\{{(?!-)))"""
)
_ITEM = re.compile(SPACE + _VALUE)
_NEXT_ITEM = re.compile(f"{SPACE},{SPACE}{_VALUE}")
_FIELD = re.compile(f"{SPACE}({NAME}){SPACE}=")
_NEXT_FIELD = re.compile(f"{SPACE},{SPACE}({NAME}){SPACE}=")
_CLOSE = {opener: re.compile(SPACE + re.escape(closer)) for opener, closer in ("[]", "()", "{}")}
_DEEPEST = 20


class Earlier(NamedTuple):
    """The same list in the last version of the text, and what has changed since.

    Counted from the opening bracket, the text is as it was before `same_until`, and from `same_from` on,
    where it has moved by `shift`.
    """

    literal: ListLiteral
    same_until: int
    same_from: int
    shift: int


class _NotData(Exception):
    pass


def read_data(text: str, start: int, earlier: Earlier | None) -> ListLiteral | None:
    """The list that opens at `start`, if it holds nothing but constants."""
    try:
        return _read_list(text, start, earlier)
    except _NotData:
        return None


def _read_list(text: str, start: int, earlier: Earlier | None) -> ListLiteral:
    values: list[Value] = []
    starts: list[int] = []
    sizes: list[int] = []
    if earlier:
        old = earlier.literal
        kept = max(0, bisect_left(old.starts, earlier.same_until) - 1)
        values, starts, sizes = old.constant[:kept], old.starts[:kept], old.sizes[:kept]
    position = start + starts[-1] + sizes[-1] if values else start + 1
    while found := (_NEXT_ITEM if values else _ITEM).match(text, position):
        item_start = found.start(found.lastindex or 0) - start
        if earlier and item_start >= earlier.same_from:
            rest = bisect_left(old.starts, item_start - earlier.shift)
            if old.starts[rest : rest + 1] == [item_start - earlier.shift]:
                shift = earlier.shift
                starts += [offset + shift for offset in old.starts[rest:]] if shift else old.starts[rest:]
                sizes += old.sizes[rest:]
                values += old.constant[rest:]
                position = start + starts[-1] + sizes[-1]
                break
        value, position = _read_value(text, found, 0)
        values.append(value)
        starts.append(item_start)
        sizes.append(position - start - item_start)
    literal = ListLiteral(start, _close(text, position, "["), None, starts, sizes)
    literal.constant = values
    return literal


def _read_value(text: str, found: re.Match[str], depth: int) -> tuple[Value, int]:
    kind = found.lastindex or 0
    token, position = found[kind], found.end()
    if kind == _STRING:
        return token[1:-1], position
    if kind == _NUMBER:
        return float(token), position
    if kind == _ESCAPED:
        return SHORT_STRINGS[token[0]].read(token[1:-1]), position
    if kind == _WORD:
        return WORDS[token], position
    if depth > _DEEPEST:
        raise _NotData
    return _read_record(text, position, depth) if token == "{" else _read_sequence(text, position, token, depth)


def _read_sequence(text: str, position: int, opener: str, depth: int) -> tuple[Value, int]:
    values = []
    found = _ITEM.match(text, position)
    while found:
        value, position = _read_value(text, found, depth + 1)
        values.append(value)
        found = _NEXT_ITEM.match(text, position)
    end = _close(text, position, opener)
    return values if opener == "[" else values[0] if len(values) == 1 else tuple(values), end


def _read_record(text: str, position: int, depth: int) -> tuple[Value, int]:
    record = {}
    field = _FIELD.match(text, position)
    while field:
        found = _ITEM.match(text, field.end())
        if not found or field[1] in KEYWORDS or field[1] in WORDS:
            raise _NotData
        record[field[1]], position = _read_value(text, found, depth + 1)
        field = _NEXT_FIELD.match(text, position)
    return record, _close(text, position, "{")


def _close(text: str, position: int, opener: str) -> int:
    found = _CLOSE[opener].match(text, position)
    if not found:
        raise _NotData
    return found.end()
