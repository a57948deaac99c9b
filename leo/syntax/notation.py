"""The ways that source spells text: short strings, long strings, and the text and attributes of HTML."""

import re
from collections.abc import Callable
from typing import NamedTuple

from leo.text import can_encode


class Spelling(NamedTuple):
    """What a file asks of new text."""

    encoding: str = "utf-8"
    line_end: str = "\n"


class Notation(NamedTuple):
    """`escape` finds what does not stand for itself, and `special` what cannot.

    `fragile` matches the end of old text that could join with new text after it into an escape or into syntax.
    """

    escape: re.Pattern[str]
    read_escape: Callable[[str], str]
    special: re.Pattern[str]
    write_special: Callable[[str], str]
    fragile: re.Pattern[str]

    def read(self, raw: str) -> str:
        return self.escape.sub(lambda found: self.meaning(found[0]), raw) if self.escape.search(raw) else raw

    def meaning(self, escape: str) -> str:
        return "\n" if escape[0] == "\r" else self.read_escape(escape)

    def write(self, text: str, spelling: Spelling) -> str:
        raw = self.special.sub(lambda found: self.write_special(found[0]), text)
        if not can_encode(raw, spelling.encoding):
            raw = "".join([c if can_encode(c, spelling.encoding) else self.write_special(c) for c in raw])
        return raw.replace("\n", spelling.line_end)


_BACKSLASH = re.compile(
    r"\r\n?|\\(?:u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}|u[0-9a-fA-F]{4}"
    r"""|u\{(?:10|0?[0-9a-fA-F])?[0-9a-fA-F]{1,4}\}|x[0-9a-fA-F]{2}|[nrt\\"'])"""
)
_NAMED_ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\", '"': '"', "'": "'"}
_ESCAPE_NAMES = {character: "\\" + name for name, character in _NAMED_ESCAPES.items()}
_CONTROLS = r"\x00-\x08\x0b-\x1f\x7f\ud800-\udfff"


def _read_backslash(escape: str) -> str:
    if escape[1] in _NAMED_ESCAPES:
        return _NAMED_ESCAPES[escape[1]]
    if escape.count("\\") == 2:
        return bytes.fromhex(escape.replace("\\u", "")).decode("utf-16-be")
    return chr(int(escape[2:].strip("{}"), 16))


def _write_backslash(character: str) -> str:
    code = ord(character)
    return _ESCAPE_NAMES.get(character) or (f"\\u{code:04x}" if code <= 0xFFFF else f"\\u{{{code:x}}}")


def _short_string(quote: str) -> Notation:
    special = re.compile(rf"[{quote}\\\n\t{_CONTROLS}]")
    return Notation(_BACKSLASH, _read_backslash, special, _write_backslash, re.compile(r"\\(?:[ux][{0-9a-fA-F]*)?\Z"))


def _write_in_long_string(special: str) -> str:
    return "@@" if special == "@" else '@("' + "".join(map(_write_backslash, special)) + '")'


def _read_entity(escape: str) -> str:
    from html import unescape

    return "@" if escape == "@@" else unescape(escape)


def _write_entity(special: str) -> str:
    return _ENTITIES.get(special) or f"&#{ord(special[0])};{special[1:]}"


_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "@": "@@", "\xa0": "&nbsp;", "</": "&lt;/"}
_ENTITY = r"\r\n?|&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});"
_OPEN_ENTITY = r"&#?[A-Za-z0-9]*"


def _markup(special: str, *, holes: bool) -> Notation:
    escape = re.compile(f"{_ENTITY}|@@" if holes else _ENTITY)
    fragile = re.compile(rf"(?:{_OPEN_ENTITY}|<[/!]?[-\w]*|@)\Z" if holes else rf"{_OPEN_ENTITY}\Z")
    return Notation(escape, _read_entity, re.compile(special), _write_entity, fragile)


def _verbatim(special: str) -> Notation:
    return Notation(re.compile(r"\r\n?"), str, re.compile(special), _write_entity, re.compile("(?!)"))


SHORT_STRINGS = {quote: _short_string(quote) for quote in "\"'"}
LONG_STRING = Notation(
    re.compile(r"\r\n?|@@"),
    lambda _: "@",
    re.compile(rf'@|"{{3,}}|[{_CONTROLS}]'),
    _write_in_long_string,
    re.compile(r'(?:@|"+)\Z'),
)
HTML_TEXT = _markup("[&<>@\xa0\r]", holes=True)
SCRIPT_TEXT = _markup(r"&(?=#?\w+;|#?\w*\Z)|</|<\Z|[@\r]", holes=True)
ATTRIBUTE_VALUES = {quote: _markup(f"[&{quote}\xa0\r]", holes=False) for quote in "\"'"}
COMMENT_TEXT = _verbatim("(?<=--)>")
HTML_NAME = _verbatim("(?!)")
