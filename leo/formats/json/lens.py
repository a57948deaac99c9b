"""The lens between a JSON text and its value."""

from leo.errors import Fault
from leo.formats.changes import text_delta
from leo.formats.json import reader
from leo.formats.json.writer import JsonWriter
from leo.formats.tree import ParsedTree, Spot
from leo.update.delta import Delta, TextDelta


class ParsedJson(ParsedTree):
    def update(self, delta: Delta) -> list[TextDelta]:
        return [text_delta(JsonWriter(self.text, self.encoding).edits(self.root, delta))]

    def read(self, text: str) -> Spot:
        return reader.read(text)

    def reread(self, text: str, holder: Spot, start: int, end: int, depth: int) -> Spot | None:
        try:
            return reader.read(self.text[holder.start] + text[start:end] + self.text[holder.end - 1], depth)
        except Fault:
            return None


def parse(text: str, encoding: str) -> ParsedJson:
    return ParsedJson(text, encoding, reader.read(text))
