"""Splits a file into units, one for each definition, and parses again only those whose text changed."""

import re
from bisect import bisect_right
from pathlib import Path
from typing import Any, NamedTuple

from leo.errors import Fault
from leo.syntax import tree
from leo.syntax.data import Earlier
from leo.syntax.lexer import DEFINITION_LINE, NAME, Lexer
from leo.syntax.notation import Spelling
from leo.syntax.parser import Parser
from leo.text import common_ends

_FIRST_WORD = re.compile(rf"{NAME}|")
_MODULE_LINE = re.compile(r"(?:module|import)[ \t]+[A-Z][^=\r\n]*(?:[\r\n]|\Z)")
_OPENS_UNIT = re.compile(r"(?!(?:in|then|else|of|as)\b)[^\W\d]")
_OPENS_TEXT = re.compile(r"""\{-|["']""")


class Origin(NamedTuple):
    """Where a text comes from. `path` is None for evaluated code and for the library."""

    name: str
    path: Path | None = None
    spelling: Spelling = Spelling()
    is_library: bool = False
    is_evaluated: bool = False


class Unit:
    """One top-level definition or the closing expression, with the comments and the space that follow it.

    A unit that does not parse has a `fault`, and no `body`. Neither has a type or an annotation.
    """

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.text = ""
        self.pattern: tree.Pattern | None = None
        self.body: tree.Node | None = None
        self.fault: Fault | None = None
        self.names: list[str] = []
        self.data: list[tree.ListLiteral] = []
        self.is_last = False
        # From the runtime: the body's `Routine`, and a function that takes a value apart by the pattern.
        self.routine: Any = None
        self.matcher: Any = None

    def source(self, node: tree.Node | tree.Pattern) -> str:
        return self.text[node.start : node.end]

    def item(self, literal: tree.ListLiteral, index: int) -> tree.Node:
        """An item of a list. One of constant data is parsed now, and its names are not resolved."""
        if literal.items is not None:
            return literal.items[index]
        return Parser(self.text, literal.span(index)[0]).primary()


class Module:
    """A parsed file."""

    def __init__(self, text: str, origin: Origin, earlier: "Module | None" = None) -> None:
        self.text = text
        self.origin = origin
        self.units: list[Unit] = []
        self.offsets: dict[Unit, int] = {}
        reuse = _Reuse(earlier, text) if earlier and earlier.origin == origin else None
        offset = Lexer(text).start
        while offset < len(text):
            unit = (reuse and reuse.unit_at(offset, self.offsets)) or _parse_unit(text, offset, origin, reuse)
            self.units.append(unit)
            self.offsets[unit] = offset
            offset += len(unit.text)

    def reparse(self, index: int) -> Unit:
        """Gives a unit a fresh tree, for when its names have come to mean something else."""
        offset = self.offsets.pop(self.units[index])
        unit = self.units[index] = _parse_unit(self.text, offset, self.origin, None)
        self.offsets[unit] = offset
        return unit


class _Reuse:
    def __init__(self, earlier: Module, text: str) -> None:
        self.earlier = earlier
        self.text = text
        self.head, self.tail = common_ends(earlier.text, text)
        self.shift = len(text) - len(earlier.text)
        self.starts = [earlier.offsets[unit] for unit in earlier.units]
        self.by_word: dict[str, list[Unit]] = {}
        for unit in earlier.units:
            # A type passes over a comment or a string that is left open, which any later text may close.
            if unit.body or not (unit.fault or _OPENS_TEXT.search(unit.text)):
                self.by_word.setdefault(_first_word(unit.text, 0), []).append(unit)

    def unit_at(self, offset: int, taken: dict[Unit, int]) -> Unit | None:
        for unit in self.by_word.get(_first_word(self.text, offset), ()):
            end = offset + len(unit.text)
            if unit not in taken and self.text.startswith(unit.text, offset) and self.ends_alike(unit, end):
                return unit
        return None

    def ends_alike(self, unit: Unit, end: int) -> bool:
        """Where a unit ends depends on what follows it."""
        if unit.is_last or end == len(self.text):
            return unit.is_last and end == len(self.text)
        if self.text.startswith("{-", end):
            return False  # That comment was left open, and may now be closed far away.
        old_end = self.earlier.offsets[unit] + len(unit.text)
        if self.earlier.text[old_end : old_end + 200] == self.text[end : end + 200]:
            return True
        return bool(_OPENS_UNIT.match(self.text, end)) and Lexer(self.text, end).head() in ("=", ":")

    def data_at(self, offset: int) -> Earlier | None:
        same_from = len(self.text) - self.tail
        if self.head <= offset < same_from:
            return None
        old_offset = offset if offset < self.head else offset - self.shift
        index = bisect_right(self.starts, old_offset) - 1
        data = self.earlier.units[index].data if index >= 0 else []
        at = bisect_right(data, old_offset - self.starts[index], key=lambda literal: literal.start) - 1 if data else -1
        if at < 0 or self.starts[index] + data[at].start != old_offset:
            return None
        if offset >= same_from or offset + data[at].end - data[at].start <= self.head:
            return Earlier(data[at], 0, 0, 0)
        return Earlier(data[at], self.head - offset, same_from - offset, self.shift)


def _first_word(text: str, offset: int) -> str:
    found = _FIRST_WORD.match(text, offset)
    return found[0] if found else ""


def _parse_unit(text: str, offset: int, origin: Origin, reuse: _Reuse | None) -> Unit:
    unit = Unit(origin)
    rest = text[offset:]
    parser = Parser(rest, earlier=(lambda at: reuse.data_at(offset + at)) if reuse else None)
    try:
        _read_unit(parser, unit)
        size = parser.lexer.start
    except Fault as fault:
        unit.fault, unit.pattern, unit.body = fault.with_traceback(None), None, None
        unit.names = [_first_word(rest, 0)] if Lexer(rest).head() == "=" else []
        following = DEFINITION_LINE.search(rest, 1)
        size = following.start() if following else len(rest)
        if following and fault.offset is not None and _is_inside_text(rest, size, fault.offset):
            following = DEFINITION_LINE.search(rest, fault.offset)
            size = following.start() if following else len(rest)
        if fault.offset is not None and fault.offset >= size and size < len(rest):
            # It was left unfinished, so the parser read on. The error is here, and not in the next definition.
            unit.fault = _parse_unit(rest[:size], 0, origin, None).fault or unit.fault
    unit.text, unit.is_last, unit.data = rest[:size], size == len(rest), parser.data
    del parser.templates  # That cycle would keep a copy of the rest of the file for each unit.
    return unit


def _is_inside_text(text: str, offset: int, fault_offset: int) -> bool:
    """A line that looks like a definition is none if the parser read on well past it."""
    return fault_offset > offset and "\n" in text[offset:fault_offset]


def _read_unit(parser: Parser, unit: Unit) -> None:
    lexer = parser.lexer
    if line := _MODULE_LINE.match(lexer.text):
        lexer.jump(line.end())
        return
    if parser.skip_declaration():
        if lexer.kind != "end" and lexer.indent < 0:
            lexer.fail("the end of this declaration")
        return
    if lexer.head() == "=":
        definition = parser.definition()
        unit.pattern, unit.body = definition.pattern, definition.body
        unit.names = [name.name for name in definition.pattern.names()]
    else:
        unit.body = parser.expression()
    if lexer.kind != "end" and lexer.indent != 0 and not (lexer.indent > 0 and lexer.head() in ("=", ":")):
        lexer.fail("an operator, or a new definition in column 1")
