"""Translates a JavaScript regular expression, without flags, for the `regex` module."""

import re
from dataclasses import dataclass
from typing import NoReturn

from leo import limits
from leo.errors import Fault

WHITE_SPACE = (
    "\t\n\v\f\r \xa0\u1680" + "".join(map(chr, range(0x2000, 0x200B))) + "\u2028\u2029\u202f\u205f\u3000\ufeff"
)
"""What JavaScript's `\\s` and `trim` take for white space."""

_SETS = {"d": "0-9", "w": "A-Za-z0-9_", "s": WHITE_SPACE}
_CONTROLS = {"t": "\t", "n": "\n", "v": "\v", "f": "\f", "r": "\r"}
_ASSERTIONS = {"^": r"\A", "$": r"\Z", r"\b": r"\b", r"\B": r"(?!\b)"}
_BYTES_PER_TOKEN = 600

_ESCAPE = r"""\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2} | \\u[0-9a-fA-F]{4} | \\x[0-9a-fA-F]{2}
    | \\c[A-Za-z] | \\[0-3][0-7]{0,2} | \\[4-7][0-7]? | \\[^c]"""
_CHARACTER = re.compile(rf"{_ESCAPE} | .", re.S | re.X)
_SET_MEMBER = re.compile(rf"\\c[0-9_] | {_ESCAPE} | .", re.S | re.X)
_TOKEN = re.compile(
    rf"""(?P<set> \[ (?: \\. | [^\]\\] )* \] )
    | (?P<open> \( (?: \? (?: [:=!] | <[=!] | <(?P<name> [^\W\d][\w$]* | \$[\w$]* )> ) | (?!\?) ) )
    | (?P<repeat> (?: [*+?] | \{{ (?P<least>[0-9]+) (?: ,(?P<most>[0-9]*) )? \}} ) \?? )
    | \\(?P<number> [1-9][0-9]* ) | \\k<(?P<called> [\w$]+ )> | {_ESCAPE} | .""",
    re.S | re.X,
)
_FLAWS = {"[": "a `[` is never closed", "(": "`(?` starts no known kind of group", "\\": "it ends with a `\\`"}


@dataclass(slots=True)
class _Group:
    start: int
    """Where its opening stands among the translated parts."""
    captures_before: int
    number: int | None
    size_before: float


def translate(source: str) -> tuple[str, dict[str, int]]:
    """The pattern, and the number of each named group."""
    return _Translator(source).run()


class _Translator:
    def __init__(self, source: str) -> None:
        self.source = source
        self.tokens = list(_TOKEN.finditer(source))
        captures = [token for token in self.tokens if token["open"] == "(" or token["name"]]
        self.total = len(captures)
        self.names = {token["name"]: number for number, token in enumerate(captures, 1) if token["name"]}
        self.parts: list[str] = []
        self.open: list[_Group] = []
        # In tokens, with repeats spelled out.
        self.size = 0.0
        self.captures = 0
        self.just_closed: _Group | None = None
        self.can_repeat = False

    def fail(self, flaw: str) -> NoReturn:
        shown = self.source if len(self.source) <= 60 else self.source[:60] + "…"
        raise Fault(f"/{shown}/ is not a regular expression: {flaw}.")

    def run(self) -> tuple[str, dict[str, int]]:
        for token in self.tokens:
            closed, self.just_closed = self.just_closed, None
            self.parts.append(self.repeat(token, closed) if token["repeat"] else self.part(token))
            self.size += 1
            is_lookbehind = self.just_closed and self.parts[self.just_closed.start].startswith("(?<")
            is_mark = token["repeat"] or token["open"] or token[0] == "|" or token[0] in _ASSERTIONS
            self.can_repeat = not is_mark and not is_lookbehind
        if self.open:
            self.fail("a `(` is never closed")
        return "".join(self.parts), self.names

    def part(self, token: re.Match[str]) -> str:
        text = token[0]
        if token["set"]:
            return self.set(text[1:-1])
        if token["open"]:
            return self.opening(text, is_capturing=text == "(" or bool(token["name"]))
        if token["number"] and len(text) < 6 and int(token["number"]) <= self.total:
            return self.reference(int(token["number"]))
        if token["called"] and self.names:
            return self.reference(self.names.get(token["called"]) or self.fail(f"no group is named {token['called']}"))
        if text == ")":
            self.just_closed = self.open.pop() if self.open else self.fail("a `)` closes nothing")
            return "))"
        # A `\c` that names no control character is just those two characters.
        if text in _FLAWS and (text != "\\" or token.end() == len(self.source)):
            self.fail(_FLAWS[text])
        if text in ("|", ".") or text in _ASSERTIONS:
            return "[^\n\r\u2028\u2029]" if text == "." else _ASSERTIONS.get(text, text)
        return (
            self.set(text) if _is_set(text) else "".join([re.escape(_character(c)) for c in _CHARACTER.findall(text)])
        )

    def opening(self, text: str, *, is_capturing: bool) -> str:
        self.open.append(_Group(len(self.parts), self.captures + is_capturing, None, self.size))
        limits.NESTING.check(len(self.open), "This regular expression")
        if is_capturing:
            self.captures += 1
            self.open[-1].number = self.captures
        return f"(?P<g{self.captures}>(?:" if is_capturing else f"{text}(?:"

    def reference(self, number: int) -> str:
        """A group that has not matched counts as empty."""
        return "(?:)" if any(group.number == number for group in self.open) else f"(?({number})\\g<{number}>)"

    def repeat(self, token: re.Match[str], group: _Group | None) -> str:
        if not self.can_repeat:
            self.fail(f"`{token[0]}` has nothing to repeat")
        if token["least"] and float(token["least"]) > float(token["most"] or "inf"):
            self.fail(f"the numbers in `{token[0]}` are out of order")
        # The compiler spells out the least number of rounds before its loop, so nested repeats multiply.
        rounds = float(token["least"] or token[0][0] == "+")
        self.size += rounds * (self.size - group.size_before if group else 1)
        limits.MEMORY.check(self.size * _BYTES_PER_TOKEN / 2**20, "Compiling this regular expression")
        if group and token[0][0] != "?" and any(part[0] in "|?*{" for part in self.parts[group.start :]):
            # Each round forgets what the groups inside matched in the round before.
            resets = "".join([f"(?P<g{number}>)" for number in range(group.captures_before + 1, self.captures + 1)])
            self.parts[group.start] = self.parts[group.start].removesuffix("(?:") + resets + "(?:"
        return token[0]

    def set(self, inside: str) -> str:
        is_negated = inside.startswith("^")
        members = _SET_MEMBER.findall(inside.removeprefix("^"))
        listed, opposites, at = [], [], 0
        while at < len(members):
            member, span = members[at], members[at : at + 3]
            if len(span) == 3 and span[1] == "-" and not any(map(_is_set, span)):
                low, high = _character(member), _character(span[2])
                if low > high:
                    self.fail(f"the range `{''.join(span)}` is out of order")
                listed.append(f"{_in_set(low)}-{_in_set(high)}")
                at += 2
            elif not _is_set(member):
                listed.append(_in_set(_character(member)))
            elif member[1] in _SETS:
                listed.append(_SETS[member[1]])
            else:
                opposites.append(f"[^{_SETS[member[1].lower()]}]")
            at += 1
        if listed and not opposites:
            return f"[{'^' * is_negated}{''.join(listed)}]"
        if r"\s" in members and r"\S" in members:
            return "(?!)" if is_negated else "(?s:.)"
        either = "|".join([*opposites, *([f"[{''.join(listed)}]"] if listed else [])]) or "(?!)"
        return f"(?:(?!{either})(?s:.))" if is_negated else f"(?>{either})"


def _is_set(text: str) -> bool:
    return len(text) == 2 and text[0] == "\\" and text[1] in "dDwWsS"


def _in_set(character: str) -> str:
    return f"\\U{ord(character):08x}"


def _character(text: str) -> str:
    """What one character, or one escape, stands for."""
    if len(text) == 1:
        return text
    kind = text[1]
    if kind in "01234567":
        return chr(int(text[1:], 8))
    if len(text) == 2:
        return "\b" if kind == "b" else _CONTROLS.get(kind, kind)
    if kind == "c":
        return chr(ord(text[2]) % 32)
    units = "".join([chr(int(digits, 16)) for digits in text[2:].split("\\u")])
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
