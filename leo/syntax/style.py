"""The `style` attribute, between its text and its list of `[property, value]` pairs."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from leo.errors import Fault
from leo.text import joined
from leo.values import Value, as_list, is_list, kind_of, number_text

# A semicolon inside a string, a comment or brackets ends nothing.
_MARK = re.compile(r"""\\.|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|/\*.*?\*/|[();]""", re.S)
_DECLARATION = re.compile(r"(?:\s|/\*.*?\*/)*+([^\s:]++(?: ++[^\s:]++)*+)\s*:\s*", re.S)


class Declaration(NamedTuple):
    """Where a property and its value stand in the text."""

    start: int
    name_end: int
    value_start: int
    end: int


def _ends(text: str) -> Iterator[int]:
    depth = 0
    for mark in _MARK.finditer(text):
        depth = max(0, depth + (mark[0] == "(") - (mark[0] == ")"))
        if mark[0] == ";" and not depth:
            yield mark.start()
    yield len(text)


def style_spans(text: str) -> list[Declaration]:
    spans = []
    start = 0
    for end in _ends(text):
        if found := _DECLARATION.match(text, start, end):
            value_end = found.end() + len(text[found.end() : end].rstrip())
            spans.append(Declaration(found.start(1), found.end(1), found.end(), value_end))
        start = end + 1
    return spans


def parse_style(text: str) -> list[list[str]]:
    return [[text[span.start : span.name_end], text[span.value_start : span.end]] for span in style_spans(text)]


def declaration_text(pair: Value, colon: str = ":") -> str:
    if not (is_list(pair) or type(pair) is tuple) or len(pair) != 2 or type(pair[0]) is not str:
        raise Fault(f"A style is a list of [property, value] pairs, but this one holds {kind_of(pair)}.")
    name, value = pair
    if type(value) is not str and type(value) is not float:
        raise Fault(f"The style property {name} needs a string or a number, but got {kind_of(value)}.")
    return f"{name}{colon}{number_text(value) if isinstance(value, float) else value}"


def style_text(pairs: Value) -> str:
    return joined(";", [declaration_text(pair) for pair in as_list(pairs)])
