"""Reads JSON, and notes where each value lies."""

import json
import re

from leo.errors import Fault
from leo.formats.tree import FLOW_LIST, FLOW_RECORD, PLAIN, Entry, Node, Spot
from leo.limits import NESTING
from leo.values import FALSE, TRUE, Value

_SPACE = re.compile(r"[ \t\r\n]*")
_SCALAR = re.compile(r"true|false|null|-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_SIMPLE_STRING = re.compile(r'"([^"\\\x00-\x1f]*+)"')
_SURROGATE = re.compile("[\ud800-\udfff]")
_WORDS = {"true": TRUE, "false": FALSE, "null": None}
_HINTS = {"'": " JSON strings take double quotes.", "/": " JSON has no comments."}
_DECODER = json.JSONDecoder()


def read(text: str, depth: int = 0) -> Spot:
    start = _skip(text, 0)
    node, value = _value(text, start, depth)
    rest = _skip(text, start + node.size)
    if rest < len(text):
        raise _expected("the end of the file", text, rest)
    return Spot(node, start, value)


def _entry(text: str, start: int, keyed: bool, depth: int) -> tuple[Entry, Value]:
    key, head, lead = None, start, start
    if keyed:
        if not text.startswith('"', start):
            raise _expected("a name in double quotes", text, start)
        key, key_end = _string(text, start)
        head = _skip(text, key_end) + 1
        if text[head - 1 : head] != ":":
            raise _expected("a colon", text, head - 1)
        lead = _skip(text, head)
    node, value = _value(text, lead, depth)
    return Entry(key, head - start, lead - start, node), value


def _value(text: str, start: int, depth: int) -> tuple[Node, Value]:
    first = text[start : start + 1]
    if first == '"':
        string, end = _string(text, start)
        return Node('"', end - start), string
    if first in (FLOW_LIST, FLOW_RECORD):
        return _collection(text, start, depth + 1)
    match = _SCALAR.match(text, start)
    if not match:
        raise _expected("a value", text, start)
    word = match[0]
    return Node(PLAIN, len(word)), _WORDS[word] if word in _WORDS else float(word)


def _collection(text: str, start: int, depth: int) -> tuple[Node, Value]:
    NESTING.check(depth, "This JSON", start)
    keyed = text[start] == FLOW_RECORD
    closing = "}" if keyed else "]"
    entries, starts, values = [], [], []
    position = _skip(text, start + 1)
    more = not text.startswith(closing, position)
    while more:
        entry, value = _entry(text, position, keyed, depth)
        entries.append(entry)
        starts.append(position - start)
        values.append((entry.key, value) if keyed else value)
        position = _skip(text, position + entry.lead + entry.node.size)
        if more := text.startswith(",", position):
            comma, position = position, _skip(text, position + 1)
            if text.startswith(closing, position):
                raise Fault(f"JSON allows no comma before {closing}.", comma)
    if not text.startswith(closing, position):
        raise _expected(f"a comma or {closing}", text, position)
    return Node(text[start], position + 1 - start, entries, starts), dict(values) if keyed else values


def _string(text: str, start: int) -> tuple[str, int]:
    if match := _SIMPLE_STRING.match(text, start):
        return match[1], match.end()
    try:
        string, end = _DECODER.raw_decode(text, start)
    except json.JSONDecodeError as error:
        if "escape" in error.msg:
            raise Fault("This is not a JSON escape. A backslash is written \\\\.", error.pos) from None
        if "control" in error.msg and text[error.pos] not in "\r\n":
            raise Fault(
                f"In a JSON string this character is written {json.dumps(text[error.pos])}.", error.pos
            ) from None
        raise Fault("This JSON string is not closed on its line.", start) from None
    return _SURROGATE.sub("\ufffd", string), end  # Half a pair could never be printed.


def _skip(text: str, position: int) -> int:
    match = _SPACE.match(text, position)
    return match.end() if match else position


def _expected(what: str, text: str, position: int) -> Fault:
    found = text[position : position + 1]
    shown = repr(found) if found else "the end of the file"
    return Fault(f"Expected {what} in this JSON, but found {shown}.{_HINTS.get(found, '')}", position)
