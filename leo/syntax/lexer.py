"""Reads tokens on demand, because HTML and long strings have none and the parser decides where they are."""

import re
from typing import NoReturn

from leo import limits
from leo.errors import Fault

NAME = r"[^\W\d]\w*"
NUMBER = r"[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"
HEX = r"0x[0-9A-Fa-f]{1,200}"
STRING = r""""(?:[^"\\]++|\\.)*+"|'(?:[^'\\]++|\\.)*+'"""
SPACE = r"(?:\s++|--[^\r\n]*+)*+"
DEFINITION_LINE = re.compile(rf"(?<=[\r\n])(?:{NAME}|\()[^=\"'<\r\n]{{0,200}}=(?![=\"'])")

KEYWORDS = frozenset({"if", "then", "else", "case", "of", "let", "letrec", "in", "as"})
_TOKEN = re.compile(
    rf"""{SPACE}(?:(?P<qualified>Maybe\.(?:Just|Nothing)\b|Result\.(?:Ok|Err)\b)|(?P<name>{NAME})
    |(?P<comment>\{{-)|(?P<mark>[][(){{}},;\\]|->|=(?!=)|\|(?![|>])|:(?!:))
    |(?P<long>\"\"\")|(?P<string>{STRING})
    |(?P<number>-?(?:{HEX}|{NUMBER})[!?~]?(?:\{{-?{NUMBER}--?{NUMBER}\}})?)|(?P<field>\.(?:{NAME}|{STRING}))
    |(?P<html><(?=[A-Za-z@]|!--))
    |(?P<operator>\|>|<\||>>|<<|\+\+|::|&&|\|\||==|/=|<=|>=|//|[-+*/%^<>])|(?P<end>\Z)|(?P<bad>.))""",
    re.X | re.S,
)
_COMMENT_MARK = re.compile(r"\{-|-\}")
_OPERAND_ENDS = frozenset({"name", "upper", "number", "string", "field", ")", "]", "}"})
_OPENERS, _CLOSERS = frozenset("([{"), frozenset(")]}")
_PATTERN_TOKENS = frozenset({"name", "upper", "number", "string", "as"})
_LONGEST_HEAD = 200


class Lexer:
    """A cursor on one token. It never fails by itself: what it cannot read is a token of the kind `bad`."""

    def __init__(self, text: str, offset: int = 0) -> None:
        self.text = text
        self.kind = self.token = ""
        self.start = self.end = self.last_end = offset
        # The token's column, from 0, if it is the first on its line. Otherwise -1.
        self.indent = -1
        self.depth = 0
        self._heads: dict[int, str] = {}
        self.advance()

    def advance(self) -> None:
        text = self.text
        self.last_end = last_end = self.end
        found = _TOKEN.match(text, last_end)
        while found and found.lastgroup == "comment" and (after := _comment_end(text, found.end())):
            found = _TOKEN.match(text, after)
        assert found and found.lastgroup
        kind = found.lastgroup
        start, end = found.span(kind)
        token = text[start:end]
        if kind == "name":
            kind = token if token in KEYWORDS else "upper" if token[0].isupper() else kind
        elif kind == "qualified":
            kind, token = "upper", token.partition(".")[2]
        elif kind == "mark":
            kind = token
        elif start == last_end and token[:1] in ("-", "<") and kind != "operator" and self.kind in _OPERAND_ENDS:
            kind, token, end = "operator", token[0], start + 1
        elif kind == "comment" or (kind == "string" and "\n" in token and DEFINITION_LINE.search(token)):
            kind = "bad"
        self.kind, self.token, self.start, self.end = kind, token, start, end
        line_end = max(text.rfind("\n", last_end, start), text.rfind("\r", last_end, start)) if start > last_end else -1
        self.indent = start - line_end - 1 if line_end >= 0 else -1

    def jump(self, offset: int, *, after_operand: bool = False) -> None:
        """Goes on at `offset`, after something that was not read as tokens."""
        self.end, self.kind = offset, ")" if after_operand else ""
        self.advance()

    def accept(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str, wanted: str = "") -> None:
        if not self.accept(kind):
            self.fail(wanted or f"`{kind}`")

    def open(self) -> int:
        """Passes an opening bracket, and gives its offset."""
        start = self.start
        self.enter(start)
        self.advance()
        return start

    def enter(self, offset: int) -> None:
        self.depth += 1
        limits.NESTING.check(self.depth, "This", offset)

    def close(self, kind: str, opened_at: int, wanted: str = "") -> None:
        if self.kind != kind and (self.kind == "end" or (self.indent == 0 and self.head())):
            raise Fault(f"This `{self.text[opened_at]}` is never closed: expected `{kind}`.", opened_at)
        self.expect(kind, wanted)
        self.depth -= 1

    def fail(self, wanted: str) -> NoReturn:
        if self.kind == "end":
            raise Fault(f"Expected {wanted}, but the text ends here.", self.last_end)
        if self.kind == "bad" and self.token[0] in "\"'{":
            raise Fault(f"This {'comment' if self.token == '{-' else 'string'} is never closed.", self.start)
        hint = " Leo writes “not equal” as `/=`." if self.text.startswith("!=", self.start) else ""
        raise Fault(f"Expected {wanted}, but found `{self.token[:30]}`.{hint}", self.start)

    def touches(self) -> bool:
        return self.start == self.last_end

    def column(self) -> int:
        if self.indent >= 0:
            return self.indent
        reach = max(0, self.start - 1000)
        return self.start - max(self.text.rfind(end, reach, self.start) for end in "\r\n") - 1

    def peek(self) -> "Lexer":
        """A cursor on the next token."""
        return Lexer(self.text, self.end)

    def head(self) -> str:
        """`=`, `->` or `:` if a definition, a branch or an annotation starts here. Otherwise the empty string.

        None of these can follow an argument, so this tells where a body ends, however it is indented.
        """
        if self.start not in self._heads:
            self._heads[self.start] = self._find_head()
        return self._heads[self.start]

    def head_passes(self, column: int) -> bool:
        """Whether what reads as a head goes on over a line that starts in this column."""
        return self.indent < column and not self._find_head(column)

    def _find_head(self, barrier: int | None = None) -> str:
        ahead, column, depth = Lexer(self.text, self.start), self.column(), 0
        for count in range(_LONGEST_HEAD):
            kind = ahead.kind
            if not depth and count and kind in ("=", "->", ":"):
                return kind
            if not depth and count and (0 <= ahead.indent <= column or ahead.indent == barrier):
                break
            depth += (kind in _OPENERS) - (kind in _CLOSERS)
            fits = kind in _PATTERN_TOKENS or kind in _OPENERS or kind in _CLOSERS or ahead.token == "::"
            if depth < 0 or not (fits or (depth and kind in (",", "="))):
                break
            ahead.advance()
        return ""


def _comment_end(text: str, offset: int) -> int | None:
    depth = 1
    for mark in _COMMENT_MARK.finditer(text, offset):
        depth += 1 if mark[0] == "{-" else -1
        if not depth:
            return mark.end()
    return None
