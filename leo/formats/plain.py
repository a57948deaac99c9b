"""Plain text. Every line end reads as `\\n`, and a new one is written as the file writes its own."""

import re

from leo.errors import Refusal
from leo.formats.escapes import one_character_each, require_encodable, source_edits
from leo.text import line_end_of
from leo.update.delta import Delta, TextDelta
from leo.update.patch import patch
from leo.update.text_diff import diff_text
from leo.values import kind_of


class ParsedText:
    def __init__(self, text: str, encoding: str) -> None:
        self.text = text
        self.value = with_line_ends(text, "\n")
        self._encoding = encoding

    def update(self, delta: Delta) -> list[TextDelta]:
        if not isinstance(delta, TextDelta):
            new = patch(self.value, delta)
            if type(new) is not str:
                raise Refusal(f"A text file cannot hold {kind_of(new)}.", 0)
            delta = diff_text(self.value, new) or TextDelta(())
        line_end = line_end_of(self.text)
        pairs = one_character_each((match.span() for match in re.finditer("\r\n", self.text)), 0)
        edits = source_edits(self.value, delta.edits, 0, pairs, lambda text: with_line_ends(text, line_end))
        for edit in edits:
            require_encodable(edit.text, self._encoding, edit.start)
        return [TextDelta(tuple(edits))]

    def edited(self, text: str) -> "ParsedText":
        return ParsedText(text, self._encoding)


def parse(text: str, encoding: str) -> ParsedText:
    return ParsedText(text, encoding)


def with_line_ends(text: str, line_end: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\n", line_end)
