"""The lens between a CSV text and its rows: records of strings, named by the header."""

from bisect import bisect_left
from collections.abc import Iterator

from leo.errors import Fault, Refusal
from leo.formats.changes import list_changes, share, text_delta
from leo.formats.csv.cells import Row
from leo.formats.csv.header import Header, find_header
from leo.formats.csv.writer import CsvWriter, Record
from leo.limits import LIST_LENGTH
from leo.text import apply_edits, changed_range
from leo.update.delta import Delta, TextDelta


class ParsedCsv:
    def __init__(self, text: str, encoding: str, header: Header, starts: list[int], value: list[Record]) -> None:
        self.text = text
        self.value = value
        self._encoding = encoding
        self._header = header
        self._starts = starts

    def update(self, delta: Delta) -> list[TextDelta]:
        changes = list_changes(self.value, delta)
        if changes is None:
            raise Refusal("A CSV file holds a list of rows, and nothing else.", 0)
        writer = CsvWriter(self.text, self._encoding, self._header, self._starts, self.value)
        edits = tuple(writer.edits(changes))
        if not (writer.added or writer.dropped) and not self._keeps_header(apply_edits(self.text, edits)):
            raise Refusal("After this change, another row or separator would seem to make the header.", edits[0].start)
        return [text_delta(edits)]

    def _keeps_header(self, text: str) -> bool:
        try:
            return find_header(text).names == self._header.names
        except Fault:
            return False

    def edited(self, text: str) -> "ParsedCsv":
        header = find_header(text)
        if header != self._header:
            return parse(text, self._encoding)
        change, growth = changed_range(self.text, text), len(text) - len(self.text)
        first = max(0, bisect_left(self._starts, change.start) - 1)
        resume = self._starts[first] if first else header.row.following
        last, starts, records = len(self._starts), [], []
        for start, record in _records(text, header, resume):
            # Once a row past the change starts where an old one did, the rest is as it was.
            old = bisect_left(self._starts, start - growth)
            if start - growth >= change.end and self._starts[old : old + 1] == [start - growth]:
                last = old
                break
            starts.append(start)
            records.append(record)
        starts = self._starts[:first] + starts + [start + growth for start in self._starts[last:]]
        value = self.value[:first] + share(self.value[first:last], records) + self.value[last:]
        return ParsedCsv(text, self._encoding, header, starts, value)


def parse(text: str, encoding: str) -> ParsedCsv:
    header = find_header(text)
    rows = list(_records(text, header, header.row.following))
    return ParsedCsv(text, encoding, header, [start for start, _ in rows], [record for _, record in rows])


def _records(text: str, header: Header, position: int) -> Iterator[tuple[int, Record]]:
    dialect, names, count = header.dialect, header.names, 0
    while position < len(text):
        row = dialect.row_at(text, position)
        position, cells = row.following, row.cells
        if dialect.is_blank(cells):
            continue
        count += len(names)
        LIST_LENGTH.check(count, "This table", row.start)
        line = text[row.start : row.end]
        if dialect.padded or '"' in line or "'" in line:
            cells = [dialect.read(cell) for cell in cells]
        if len(cells) != len(names):
            if "".join(cells[len(names) :]).strip():
                raise _too_wide(row, header)
            cells = cells + [""] * (len(names) - len(cells))
        record = dict(zip(names, cells, strict=False))
        record.pop("", None)
        yield row.start, record


def _too_wide(row: Row, header: Header) -> Fault:
    width, separator = len(header.names), header.dialect.separator
    return Fault(
        f"This row has {len(row.cells)} cells, but the header has {width}: {', '.join(header.names)[:60]}. "
        f"A cell that holds {'a tab' if separator.isspace() else repr(separator)} needs quotes, "
        "and a title needs an empty row under it.",
        row.start + sum(len(cell) + 1 for cell in row.cells[:width]),
    )
