"""Turns a delta into edits of a CSV text."""

from collections.abc import Sequence

from leo.errors import Refusal
from leo.formats.changes import ListChanges, Run
from leo.formats.csv.cells import Row
from leo.formats.csv.header import SEPARATORS, Header
from leo.formats.escapes import require_encodable
from leo.text import Edit, changed_range, line_end_of
from leo.update.delta import Fresh, Kept
from leo.update.patch import patch
from leo.values import Value, kind_of, number_text

Record = dict[str, Value]


class CsvWriter:
    def __init__(self, text: str, encoding: str, header: Header, starts: Sequence[int], records: list[Record]) -> None:
        self.text = text
        self.encoding = encoding
        self.header = header
        self.dialect = header.dialect
        self.starts = starts
        self.records = records
        self.line_end = text[header.row.end : header.row.following] or line_end_of(text)
        self.added: list[str] = []
        self.dropped: set[int] = set()

    def edits(self, changes: ListChanges) -> list[Edit]:
        changed = {position: patch(self.records[position], delta) for position, delta in changes.changed.items()}
        gone = {position for run in changes.runs for position in range(run.start, run.end)}
        written = [*changed.values(), *(item.value for run in changes.runs for item in run.items)]
        self._settle_columns(written, len(changed) + len(gone) == len(self.records))
        edits = []
        if self.added or self.dropped:
            edits.append(self._respelled(self.header.row, self._header_text()))
            changed = {at: changed.get(at, record) for at, record in enumerate(self.records) if at not in gone}
        edits += [self._respelled(self._row(at), self._changed_text(at, record)) for at, record in changed.items()]
        edits += [edit for run in changes.runs for edit in self._replaced(run)]
        for edit in edits:
            require_encodable(edit.text, self.encoding, edit.start)
        return sorted(edits, key=lambda edit: edit[:2])

    def _settle_columns(self, records: list[Value], are_all: bool) -> None:
        """A new field makes a column. A column goes when no row is left that has its field."""
        for record in records:
            if type(record) is not dict or not record:
                raise Refusal(f"A row of a CSV file is a record with fields, not {kind_of(record)}.")
        names = dict.fromkeys(name for record in records for name in record)
        known = set(self.header.names)
        self.added = [name for name in names if name not in known]
        if are_all and records:
            self.dropped = {at for at, name in enumerate(self.header.names) if name and name not in names}
        if not any(known):
            self.dropped = set(range(len(self.header.names)))

    def _row(self, position: int) -> Row:
        return self.dialect.row_at(self.text, self.starts[position]) if position >= 0 else self.header.row

    def _respelled(self, row: Row, text: str) -> Edit:
        return changed_range(self.text[row.start : row.end], text).shifted(row.start)

    def _replaced(self, run: Run) -> list[Edit]:
        model = run.start if run.start < run.end else max(run.start - 1, min(0, len(self.records) - 1))
        text = self.line_end.join([self._item_text(item, model) for item in run.items])
        if run.start == run.end:
            end = self._row(run.start - 1).end
            return [Edit(end, end, self.line_end + text + ("" if self.text else self.line_end))]
        rows = [self._row(position) for position in range(run.start, run.end)]
        edits = [Edit(row.start - 1 - self.text.endswith("\r\n", 0, row.start), row.end, "") for row in rows]
        return [Edit(rows[0].start, rows[0].end, text), *edits[1:]] if run.items else edits

    def _item_text(self, item: Fresh | Kept, model: int) -> str:
        if isinstance(item, Kept):
            return self._changed_text(item.path[0], item.value)
        habits = map(self._habit, self._widened(self._row(model).cells), self.header.row.cells)
        return self._row_text(list(habits), {}, item.value)

    def _habit(self, cell: str, heading: str) -> str:
        """An empty cell with the neighbour's padding, and with its quotes unless only its text called for them."""
        margin = " " if self.dialect.padded and cell.startswith(" ") else ""
        bare = self.dialect.spell(self.dialect.read(cell), "", self.line_end, "")
        is_quoted = cell.lstrip(" ").startswith('"') and ('"' in heading or not bare.startswith('"'))
        return margin + ('""' if is_quoted else "")

    def _changed_text(self, position: int, record: Record) -> str:
        return self._row_text(self._row(position).cells, self.records[position], record)

    def _row_text(self, cells: list[str], old: Record, new: Record) -> str:
        for at, name in enumerate(self.header.names):
            if name and new.get(name, "") != old.get(name, ""):
                cells = self._widened(cells) if at >= len(cells) else cells
                cells[at] = self._cell(new.get(name, ""), cells[at])
        cells = self._in_columns(cells, [new.get(name, "") for name in self.added]) or [""]
        if self.dialect.is_blank(cells):  # It would be passed over.
            cells = [f'"{self.dialect.read(cells[0])}"', *[cell.replace('""', "") for cell in cells[1:]]]
        return self.dialect.separator.join(cells)

    def _header_text(self) -> str:
        return self.dialect.separator.join(self._in_columns(self.header.row.cells, self.added))

    def _in_columns(self, cells: list[str], added: list[Value]) -> list[str]:
        kept = self._widened(cells)[: len(self.header.names)] if added else cells
        margin = " " if self.dialect.padded else ""
        return [cell for at, cell in enumerate(kept) if at not in self.dropped] + [self._cell(v, margin) for v in added]

    def _widened(self, cells: list[str]) -> list[str]:
        return cells + [""] * (len(self.header.names) - len(cells))

    def _cell(self, value: Value, model: str) -> str:
        if type(value) not in (str, float):
            raise Refusal(f"A cell of a CSV file cannot hold {kind_of(value)}.")
        # With one column, nothing else shows which the separator is.
        is_single = len(self.header.names) - len(self.dropped) + len(self.added) == 1
        string = value if type(value) is str else number_text(value)
        return self.dialect.spell(string, model, self.line_end, SEPARATORS if is_single else "")
