"""Character references and line ends: the text that HTML source stands for, and where each character came from."""

import re
from bisect import bisect_right
from collections.abc import Callable
from html import unescape
from html.entities import html5
from typing import Literal, TypeAlias

from leo.text import Edit

Spelling: TypeAlias = Literal["text", "attribute", "raw"]

_LINE_END = re.compile(r"\r\n?")
_SPECIAL = re.compile(r"\r\n?|&(?:#[0-9]+;?|#[xX][0-9a-fA-F]+;?|[A-Za-z][A-Za-z0-9]{1,31};?)")
_LONGEST_BARE_NAME = 6


class Decoded:
    """The `text` that a piece of source stands for."""

    __slots__ = ("_source_marks", "_text_marks", "text")

    def __init__(self, source: str, spelling: Spelling = "text") -> None:
        # The marks are the start and the end of each reference. Between references, offsets advance alike.
        self._text_marks = [0]
        self._source_marks = [0]
        parts = []
        position = size = 0
        for found in (_LINE_END if spelling == "raw" else _SPECIAL).finditer(source):
            meaning, length = _meaning(found, spelling)
            if length:
                parts += [source[position : found.start()], meaning]
                size += found.start() - position
                position = found.start() + length
                self._text_marks += [size, size + len(meaning)]
                self._source_marks += [found.start(), position]
                size += len(meaning)
        self.text = "".join(parts) + source[position:]

    def source_offset(self, offset: int) -> int:
        """Where an offset of `text` is in the source. One inside a reference goes to its start."""
        index = bisect_right(self._text_marks, offset) - 1
        return self._source_marks[index] + (0 if index % 2 else offset - self._text_marks[index])

    def source_edit(self, edit: Edit, write: Callable[[str], str]) -> Edit:
        """An edit of `text` as one of the source. A reference that stands for two characters is never cut."""
        start, end = edit.start, edit.end
        first, last = bisect_right(self._text_marks, start) - 1, bisect_right(self._text_marks, end) - 1
        inside = last % 2 and self._text_marks[last] < end
        start, end = self._text_marks[first] if first % 2 else start, self._text_marks[last + 1] if inside else end
        text = self.text[start : edit.start] + edit.text + self.text[edit.end : end]
        return Edit(self.source_offset(start), self.source_offset(end), write(text))


def decode(source: str, spelling: Spelling = "text") -> str:
    return Decoded(source, spelling).text if "&" in source or "\r" in source else source


def _meaning(found: re.Match[str], spelling: Spelling) -> tuple[str, int]:
    """What the start of a match stands for, and how long that start is: 0 if it is plain text."""
    written = found[0]
    if written[0] == "\r":
        return "\n", len(written)
    if written[1] == "#":
        return _numbered(written[2:].rstrip(";")), len(written)
    if written[-1] == ";" and written[1:] in html5:
        return html5[written[1:]], len(written)
    for length in range(min(len(written), _LONGEST_BARE_NAME + 1), 2, -1):
        if written[1:length] in html5:
            following = found.string[found.start() + length : found.start() + length + 1]
            in_query = spelling == "attribute" and (following == "=" or (following.isascii() and following.isalnum()))
            return ("", 0) if in_query else (html5[written[1:length]], length)
    return "", 0


def _numbered(digits: str) -> str:
    # Nine digits are past the last code point already, and `int` refuses very long numbers.
    code = int(digits.lstrip("xX").lstrip("0")[:9] or "0", 16 if digits[0] in "xX" else 10)
    # `unescape` drops control characters that browsers keep.
    return unescape(f"&#{code};") or chr(code)
