"""Parses patterns, and the literals that they share with expressions."""

import re

from leo.syntax import tree
from leo.syntax.lexer import HEX, NUMBER, Lexer
from leo.syntax.notation import SHORT_STRINGS
from leo.values import FALSE, TRUE

WORDS = {"True": TRUE, "False": FALSE, "null": None}
_DIGITS = re.compile(f"-?(?:({HEX})|{NUMBER})")
_PATTERN_STARTS = frozenset({"name", "upper", "number", "string", "(", "[", "{"})


def name_pattern(start: int, end: int, name: str) -> tree.NamePattern:
    return tree.NamePattern(start, end, name, tree.Binding(name))


def field_name(token: str) -> str:
    """In quotes a field may have any name, as a spreadsheet's column does."""
    return SHORT_STRINGS[token[0]].read(token[1:-1]) if token[0] in SHORT_STRINGS else token


def literal(lexer: Lexer) -> tree.Literal | tree.Text | None:
    """The number, string, boolean or `null` at the cursor, if there is one."""
    token, start, end = lexer.token, lexer.start, lexer.end
    node: tree.Literal | tree.Text
    if lexer.kind == "string":
        notation = SHORT_STRINGS[token[0]]
        node = tree.Text(start, end, notation.read(token[1:-1]), notation, start + 1, end - 1)
    elif lexer.kind == "number" and (digits := _DIGITS.match(token)):
        number = float.fromhex(digits[0]) if digits[1] else float(digits[0])
        node = tree.Literal(start, end, number, start + digits.end(), "!" in token)
    elif token in WORDS:
        node = tree.Literal(start, end, WORDS[token], end)
    else:
        return None
    node.constant = node.value
    lexer.advance()
    return node


def parameters(lexer: Lexer) -> list[tree.Pattern]:
    found = []
    while lexer.kind in _PATTERN_STARTS:
        found.append(pattern(lexer))
    return found


def pattern(lexer: Lexer) -> tree.Pattern:
    found = _cons(lexer)
    while lexer.accept("as"):
        other = _atom(lexer)
        found = tree.AsPattern(found.start, other.end, [found, other])
        found = _with_tail(lexer, found)
    return found


def _cons(lexer: Lexer) -> tree.Pattern:
    return _with_tail(lexer, _atom(lexer, takes_arguments=True))


def _with_tail(lexer: Lexer, head: tree.Pattern) -> tree.Pattern:
    if lexer.token != "::":
        return head
    lexer.enter(lexer.start)
    lexer.advance()
    tail = _cons(lexer)
    lexer.depth -= 1
    return tree.ConsPattern(head.start, tail.end, [head, tail])


def _atom(lexer: Lexer, *, takes_arguments: bool = False) -> tree.Pattern:
    start, token = lexer.start, lexer.token
    if constant := literal(lexer):
        return tree.LiteralPattern(start, constant.end, constant.value)
    if lexer.accept("name"):
        return name_pattern(start, lexer.last_end, token)
    if lexer.accept("upper"):
        parts = []
        while takes_arguments and lexer.kind in _PATTERN_STARTS:
            parts.append(_atom(lexer))
        return tree.ConstructorPattern(start, lexer.last_end, token, parts)
    if token == "{":
        return _record(lexer)
    if token not in ("(", "["):
        lexer.fail("a pattern")
    parts = _sequence(lexer, ")" if token == "(" else "]")
    if token == "[":
        return tree.ListPattern(start, lexer.last_end, parts)
    return parts[0] if len(parts) == 1 else tree.TuplePattern(start, lexer.last_end, parts)


def _sequence(lexer: Lexer, closer: str) -> list[tree.Pattern]:
    start = lexer.open()
    parts = [] if lexer.kind == closer else [pattern(lexer)]
    while lexer.accept(","):
        parts.append(pattern(lexer))
    lexer.close(closer, start, f"`,` or `{closer}`")
    return parts


def _record(lexer: Lexer) -> tree.Pattern:
    start = lexer.open()
    fields, parts = [], []
    while lexer.kind in ("name", "upper", "string"):
        name = name_pattern(lexer.start, lexer.end, field_name(lexer.token))
        lexer.advance()
        fields.append(name.name)
        parts.append(pattern(lexer) if lexer.accept("=") else name)
        lexer.accept(",")
    lexer.close("}", start, "a field's name or `}`")
    return tree.RecordPattern(start, lexer.last_end, fields, parts)
