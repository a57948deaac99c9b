"""The lens between a JSON text and its value."""

from leo.errors import Fault
from leo.formats.json import reader
from leo.formats.json.writer import JsonWriter
from leo.formats.tree import Entry, ParsedTree, Spot
from leo.update.delta import Delta, TextDelta
from leo.values import Value


class ParsedJson(ParsedTree):
    def update(self, delta: Delta) -> list[TextDelta]:
        return [TextDelta(tuple(JsonWriter(self.text, self.encoding).edits(self.root, delta)))]

    def read(self, text: str) -> Spot:
        return reader.read(text)

    def reread(self, text: str, holder: Spot, position: int, end: int, depth: int) -> tuple[Entry, Value] | None:
        start = holder.entry_start(position)
        try:
            entry, value = reader.read_entry(text, start, type(holder.value) is dict, depth)
        except Fault:
            return None
        return (entry, value) if start + entry.lead + entry.node.size == end else None


def parse(text: str, encoding: str) -> ParsedJson:
    return ParsedJson(text, encoding, reader.read(text))
