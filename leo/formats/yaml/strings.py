"""Edits a YAML string where it stands, so that its quotes, escapes and line breaks stay."""

import re
from collections.abc import Iterator

from leo.errors import Fault
from leo.formats.escapes import Escape, source_edits
from leo.formats.offsets import skip
from leo.formats.tree import PLAIN, Spot
from leo.formats.yaml.reader import read
from leo.formats.yaml.scalars import escaped, is_printable, stays_text
from leo.text import Edit, apply_edits

BLOCK_STYLES = ("|", ">")

_FOLD = r"(?P<fold>(?<![ \t])[ \t]*+[\r\n][ \t\r\n]*)"
_ESCAPES = {
    "'": re.compile(f"''|{_FOLD}"),
    '"': re.compile(rf"\\(?:(?P<join>\r\n?|\n)[ \t]*|u[dD][89abAB]..\\u[dD][c-fC-F]..|x..|u....|U........|.)|{_FOLD}"),
}
_HEADER = re.compile(r"[|>]([-+0-9]*)([^\r\n]*)(?:[ \r\n]*[\r\n]( *))?")
_WHITE = re.compile(r"[ \t\n]*")


class StringWriter:
    """For a string that belongs to an entry at `column`, which is -1 at the top of the file."""

    def __init__(self, column: int, in_flow: bool, encoding: str, line_end: str) -> None:
        self.column = column
        self.in_flow = in_flow
        self.encoding = encoding
        self.line_end = line_end

    def retype(self, source: str, spot: Spot, edits: tuple[Edit, ...]) -> list[Edit] | None:
        """None if the string's style cannot hold the new text."""
        style, new = spot.node.style, apply_edits(spot.value, edits)
        if not source or (style != '"' and not is_printable(new, self.encoding)):
            return None
        if style == PLAIN and not stays_text(new, spot.value):
            return None
        header = _HEADER.match(source) if style in BLOCK_STYLES else None
        origin = header.end() if header else len(style)
        indent = (header and header[3]) or " " * (self.column + 2)
        escapes = list(_escapes(source, origin, spot.value, style))
        found = source_edits(spot.value, edits, origin, escapes, lambda text: self._spell(text, style, indent))
        bounds = [offset for edit in found for offset in edit[:2]] + [len(source)]
        if bounds == sorted(bounds) and self._reads_as(apply_edits(source, found), new):
            return [edit.shifted(spot.start) for edit in found]
        return None

    def block(self, string: str, model: str) -> str | None:
        """The string as a block like the block `model`, if it can be one."""
        header = _HEADER.match(model)
        if not header or not is_printable(string, self.encoding) or string.endswith("\n\n"):
            return None
        indent = header[3] or " " * (self.column + 2)
        body = self._spell(string.removesuffix("\n"), model[0], indent)
        source = model[0] + ("" if string.endswith("\n") else "-") + header[2] + self.line_end + indent + body
        return source if string.strip() and self._reads_as(source, string) else None

    def _spell(self, text: str, style: str, indent: str) -> str:
        if style == '"':
            return escaped(text, self.encoding)
        if style not in BLOCK_STYLES:
            return text.replace("'", "''") if style == "'" else text
        folded = style == ">"  # There a single break reads as a space.
        return re.sub(r"\n+", lambda breaks: self.line_end * (len(breaks[0]) + folded) + indent, text)

    def _reads_as(self, source: str, string: str) -> bool:
        margin = " " * max(self.column, 0)
        try:
            spot = read(f"{margin}- [{source}]\n" if self.in_flow else f"{margin}- {source}\n").child(0)
        except Fault:
            return False
        if self.in_flow and spot.value:
            spot = spot.child(0)
        return bool(spot.value == string and spot.node.size == len(source))


def _escapes(source: str, origin: int, string: str, style: str) -> Iterator[Escape]:
    """A line break and the white space around it stand for whatever white space the string has at that point."""
    offset, position = _white_at(string, 0) if style in BLOCK_STYLES else 0, origin
    if offset:
        yield Escape(0, offset, origin, origin)
    for match in _ESCAPES.get(style, re.compile(_FOLD)).finditer(source, origin):
        offset += match.start() - position
        size = _white_at(string, offset) if match["fold"] else 0 if match.lastgroup == "join" else 1
        yield Escape(offset, offset + size, *match.span())
        offset, position = offset + size, match.end()


def _white_at(string: str, offset: int) -> int:
    return skip(_WHITE, string, offset) - offset
