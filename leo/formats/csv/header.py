"""Finds a CSV's separator and its header row, from the first rows alone."""

import re
from contextlib import suppress
from typing import NamedTuple

from leo.errors import Fault
from leo.formats.csv.cells import Dialect, Row

SEPARATORS = "\t;,|"  # Of two that fit equally the earlier wins: a comma may be a decimal one.
_SAMPLE_ROWS = 25
_DECLARATION = re.compile(r'(?i)"?sep=([^"\r\n])"?[,;\t]*(?:\r\n?|\n)')


class Header(NamedTuple):
    dialect: Dialect
    row: Row
    names: list[str]
    """A column with no name is not read."""


def find_header(text: str) -> Header:
    declared = _DECLARATION.match(text)
    start = declared.end() if declared else 0
    fits = [_fit(text, start, separator) for separator in (declared[1] if declared else SEPARATORS)]
    score, dialect, row = max(fits, key=lambda fit: fit[0])
    if score <= 0:
        dialect = Dialect(declared[1] if declared else ",")
        row = dialect.row_at(text, start)
        while dialect.is_blank(row.cells) and row.end < len(text):
            row = dialect.row_at(text, row.following)
    names = [dialect.read(cell).strip() for cell in row.cells]
    seen = set()
    for name in filter(None, names):
        if name in seen:
            raise Fault(f'Two columns are named "{name}". The first row of the table must name each one.', row.start)
        seen.add(name)
    return Header(dialect, row, names)


def _fit(text: str, start: int, separator: str) -> tuple[int, Dialect, Row]:
    """How many of the first rows make a table with this separator, and its header."""
    dialect = Dialect(separator)
    rows = _sample(text, start, dialect)
    position = _header_position(rows, dialect)
    if position is None:
        return 0, dialect, Row(start, start, start, [])
    if all(cell.startswith(" ") for cell in rows[position].cells[1:] if cell):
        dialect = Dialect(separator, padded=any(rows[position].cells[1:]))
    table = _sample(text, rows[position].start, dialect)[: _SAMPLE_ROWS - position]
    if not table:
        return 0, dialect, rows[position]
    width = len(table[0].cells)
    fitting = [row for row in table if len(row.cells) > 1 and not "".join(row.cells[width:]).strip()]
    score = sum(not any(map(_has_stray_quote, row.cells)) for row in fitting) + len(fitting)
    # Under lines that look like titles, a few rows with a separator are more likely the cells of one column.
    set_apart = position == 0 or len(rows[0].cells) > 1 or rows[position - 1].following < rows[position].start
    wide = sum(len(row.cells) > 1 for row in table)
    return score if set_apart or (wide >= position and wide * 2 > len(table)) else 0, dialect, table[0]


def _sample(text: str, position: int, dialect: Dialect) -> list[Row]:
    rows: list[Row] = []
    with suppress(Fault):  # If this is the separator, reading the rows reports it.
        while position < len(text) and len(rows) < _SAMPLE_ROWS:
            row = dialect.row_at(text, position)
            position = row.following
            if not dialect.is_blank(row.cells):
                rows.append(row)
    return rows


def _header_position(rows: list[Row], dialect: Dialect) -> int | None:
    """Titles are comments, rows with nothing after the first cell, and narrow rows that stand apart from the table."""
    filled = [[dialect.read(cell).strip() for cell in row.cells] for row in rows]
    widths = [max([0, *(at + 1 for at, cell in enumerate(cells) if cell)]) for cells in filled]
    if (width := max(widths, default=0)) < 2:
        return 0 if rows and len(rows[0].cells) > 1 else None
    widest = widths.index(width)
    first = next(
        at for at, row in enumerate(rows) if at == widest or (widths[at] > 1 and not row.cells[0].startswith("# "))
    )
    is_padded_title = widest == first + 1 and len(rows[first].cells) >= width
    if first == widest or not (is_padded_title or rows[widest - 1].following < rows[widest].start):
        return first
    could_be_header = len(rows[first].cells) >= width and widths[first] + 1 >= width
    has_names = all(cell and not cell[0].isdigit() for cell in filled[widest][:width])
    return widest if has_names and not could_be_header else first


def _has_stray_quote(cell: str) -> bool:
    cell = cell.strip()
    return cell.startswith('"') != cell.endswith('"')
