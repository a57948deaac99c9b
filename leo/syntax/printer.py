"""Prints values as Leo source."""

import math
import re
from collections.abc import Iterator

from leo.errors import Refusal
from leo.nodes import RAW_TEXT_TAGS, VOID_TAGS, is_element, is_leaf, is_text
from leo.syntax import notation
from leo.syntax.lexer import KEYWORDS, NAME
from leo.syntax.notation import Spelling
from leo.syntax.style import declaration_text, parse_style
from leo.syntax.templates import ATTRIBUTE_NAME, TAG_NAME
from leo.text import shortened
from leo.values import LIST_TYPES, Bool, Con, Dict, Value, is_list, number_text

_LINE_WIDTH = 100


def show(value: Value) -> str:
    """One line of Leo, with the fields of records sorted."""
    return _DISPLAY.value(value)


def field_text(name: str) -> str:
    """A field's name, in quotes if it needs them."""
    return _DISPLAY.field(name)


def brief(value: Value, width: int = 60) -> str:
    """The start of `show(value)`, for a message."""
    return shortened(show(_pruned(value, iter(range(width)), width)), width)


def _pruned(value: Value, room: Iterator[int], width: int) -> Value:
    """Each part takes a character or more, so only the first that `room` has a number for are kept."""
    kind = type(value)
    if kind is str:
        return value[:width]
    if kind is Con:
        return Con(value.name, _pruned(value.args, room, width))
    if kind is Dict:
        return Con("Dict.fromList", (_pruned(value.pairs(), room, width),))
    if kind in LIST_TYPES or kind is tuple:
        parts = [_pruned(part, room, width) for part, _ in zip(value, room, strict=False)]
        return tuple(parts) if kind is tuple else parts
    if kind is dict:
        return {name: _pruned(value[name], room, width) for name, _ in zip(sorted(value), room, strict=False)}
    return value


def pretty(value: Value, indent: str = "") -> str:
    """As `show`, on as many lines as it takes to read well."""
    if len(indent) + len(line := brief(value, _LINE_WIDTH)) < _LINE_WIDTH:
        return line
    inner = indent + "  "
    if type(value) is dict and value:
        parts = [f"{field_text(name)} =\n{inner}  {pretty(value[name], inner + '  ')}" for name in sorted(value)]
        brackets = "{}"
    elif (is_list(value) or type(value) is tuple) and len(value):
        parts, brackets = [pretty(part, inner) for part in value], "[]" if is_list(value) else "()"
    else:
        return show(value)
    return f"{brackets[0]} " + f"\n{indent}, ".join(parts) + f"\n{indent}{brackets[1]}"


class Printer:
    """Writes values into a program, in that program's spelling. With `as_html`, elements become HTML literals."""

    def __init__(self, spelling: Spelling, *, quote: str = '"', as_html: bool = False) -> None:
        self.spelling = spelling
        self.quote = quote
        self.as_html = as_html

    def value(self, value: Value) -> str:
        kind = type(value)
        if kind is str:
            return self.quote + notation.SHORT_STRINGS[self.quote].write(value, self.spelling) + self.quote
        if kind is float:
            return self.number(value)
        if kind in LIST_TYPES:
            if self.as_html and _fits_a_literal(value):
                return self.node(value)
            return "[" + ", ".join([self.value(item) for item in value]) + "]"
        if kind is tuple:
            return "(" + ", ".join([self.value(item) for item in value]) + ")"
        if kind is dict:
            fields = [f"{self.field(name)} = {self.value(value[name])}" for name in self.fields(value)]
            return "{" + ", ".join(fields) + "}"
        if kind is Con:
            return " ".join([value.name, *[self.argument(argument) for argument in value.args]])
        if kind is Dict:
            return f"Dict.fromList {self.value(value.pairs())}"
        if kind is Bool:
            return repr(value)
        return "null" if value is None else self.function()

    def argument(self, value: Value) -> str:
        is_loose = type(value) is Dict or (type(value) is Con and bool(value.args))
        return f"({self.value(value)})" if is_loose else self.value(value)

    def number(self, number: float) -> str:
        if math.isfinite(number):
            return number_text(number)
        return "(0 / 0)" if math.isnan(number) else f"({'-' * (number < 0)}1 / 0)"

    def fields(self, record: dict[str, Value]) -> list[str]:
        return list(record)

    def field(self, name: str) -> str:
        return name if re.fullmatch(NAME, name) and name not in KEYWORDS else self.value(name)

    def function(self) -> str:
        raise Refusal("A function cannot be written into the program.")

    def node(self, node: Value, parent: str = "") -> str:
        """A node as it stands inside an HTML literal."""
        if is_text(node):
            spelled = notation.SCRIPT_TEXT if parent.lower() in RAW_TEXT_TAGS else notation.HTML_TEXT
            return spelled.write(node[1], self.spelling)
        if is_leaf(node) and node[0] == "COMMENT" and "-->" not in node[1] + "-":
            return f"<!--{notation.COMMENT_TEXT.write(node[1], self.spelling)}-->"
        if not _fits_a_literal(node):
            return f"@({self.value(node)})"
        return self.element(node, "".join([self.node(child, node[0]) for child in node[2]]))

    def element(self, element: Value, content: str) -> str:
        """The tags of an element, around content that is written already."""
        opening = " ".join([element[0], *[self.attribute(pair) for pair in element[1]]])
        return f"<{opening}>" if element[0].lower() in VOID_TAGS else f"<{opening}>{content}</{element[0]}>"

    def attribute(self, pair: Value) -> str:
        if not _is_attribute(pair):
            return f"@([{self.value(pair)}])"
        name, value = pair
        if name == "style" and is_list(value) and all(_is_attribute(style) for style in value):
            text = "; ".join([declaration_text(style, ": ") for style in value])
            value = text if parse_style(text) == value else value
        if type(value) is str:
            return f'{name}="{notation.ATTRIBUTE_VALUES[chr(34)].write(value, self.spelling)}"'
        return f"{name}={self.value(value)}" if type(value) is float else f"{name}=({self.value(value)})"


class _Display(Printer):
    def number(self, number: float) -> str:
        return number_text(number)

    def fields(self, record: dict[str, Value]) -> list[str]:
        return sorted(record)

    def function(self) -> str:
        return "<function>"


_DISPLAY = _Display(Spelling())


def _is_attribute(pair: Value) -> bool:
    if not is_list(pair) or len(pair) != 2 or type(pair[0]) is not str:
        return False
    return bool(re.fullmatch(ATTRIBUTE_NAME, pair[0])) and (type(pair[1]) in (str, float) or is_list(pair[1]))


def _fits_a_literal(value: Value) -> bool:
    if not is_element(value) or not re.fullmatch(TAG_NAME, value[0]):
        return False
    tag = value[0].lower()
    fits = is_text if tag in RAW_TEXT_TAGS else lambda child: is_element(child) or is_leaf(child)
    return all(map(fits, value[2])) and not (tag in VOID_TAGS and len(value[2]))
