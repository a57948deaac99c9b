"""The tables of a page, as lists of records."""

from collections.abc import Iterator
from itertools import count, takewhile
from typing import NamedTuple

from leo.errors import Refusal
from leo.library.primitive import Changes, backward_of, primitive
from leo.library.table_cells import Path, cell_delta, cell_text
from leo.nodes import is_element, is_node
from leo.runtime.calls import RESULT, Frame
from leo.runtime.engine import state
from leo.runtime.operations import as_text
from leo.update.change import to
from leo.update.delta import Delta, FieldsDelta, Fresh, Hunk, Kept, ListDelta, Piece, TextDelta
from leo.update.diff import diff
from leo.update.list_deltas import nested, plain, through_selection
from leo.update.merge import merge_all
from leo.update.patch import patch
from leo.update.step import Step
from leo.values import Value, as_list

_WIDEST_SPAN = 1000
"""As in browsers."""


class _Cell(NamedTuple):
    path: Path
    node: Value


class _Row(NamedTuple):
    """`cells` are by column. One that spans several columns or rows stands in each."""

    path: Path
    node: Value
    cells: dict[int, _Cell]


class _Table(NamedTuple):
    columns: dict[str, int]
    rows: list[_Row]


def _children(element: Value, path: Path, *tags: str) -> Iterator[tuple[Path, Value]]:
    for index, child in enumerate(element[2]):
        if is_element(child) and (not tags or child[0] in tags):
            yield (*path, 2, index), child


def _tables_in(element: Value, path: Path) -> Iterator[_Table]:
    state.check()
    if element[0] == "table":
        yield _table(element, path)
    for inner, child in _children(element, path):
        yield from _tables_in(child, inner)


def _table(element: Value, path: Path) -> _Table:
    """The heading is the `thead`, or else the rows of `th` at the top, or else the first row. A `tfoot` is no data."""
    head = [row for at, part in _children(element, path, "thead") for row in _rows(part, at)]
    rows = [row for at, part in [(path, element), *_children(element, path, "tbody")] for row in _rows(part, at)]
    if not head:
        size = len(list(takewhile(lambda row: all(cell.node[0] == "th" for cell in row.cells.values()), rows)))
        size = size if 0 < size < len(rows) else 1
        head, rows = rows[:size], rows[size:]
    columns: dict[str, int] = {}
    for column in sorted({column for row in (*head, *rows) for column in row.cells}):
        titles = [cell_text(row.cells[column].node) for row in head if column in row.cells]
        title = next(filter(None, reversed(titles)), f"column{column + 1}")
        names = (f"{title}{number}" if number > 1 else title for number in count(1))
        columns[next(name for name in names if name not in columns)] = column
    return _Table(columns, rows)


def _rows(section: Value, path: Path) -> list[_Row]:
    rows = [_Row(at, node, {}) for at, node in _children(section, path, "tr")]
    for index, row in enumerate(rows):
        state.check()
        column = 0
        for at, node in _children(row.node, row.path, "td", "th"):
            column = next(free for free in count(column) if free not in row.cells)
            covered = dict.fromkeys(range(column, column + (_span(node, "colspan") or 1)), _Cell(at, node))
            for below in rows[index : index + (_span(node, "rowspan") or len(rows))]:
                below.cells.update(covered)
    return [row for row in rows if row.cells]


def _span(cell: Value, name: str) -> int:
    given = next((as_text(pair[1]).strip() for pair in cell[1] if pair[0] == name), "")
    return min(int(given[:9]), _WIDEST_SPAN) if given.isdecimal() else 1


def _records(table: _Table, earlier: list[Value]) -> list[Value]:
    """Those that are as before stay the same objects, so that what was made of them is reused."""
    known = {tuple(record.items()): record for record in earlier}
    rows = [
        tuple([(name, cell_text(row.cells[at].node) if at in row.cells else "") for name, at in table.columns.items()])
        for row in table.rows
    ]
    records = [known.get(row) or dict(row) for row in rows]
    return earlier if records == earlier else records


@primitive("Data.tables", recorded=True)
def tables(old: Frame | None, nodes: Value) -> tuple[Value, list[_Table]]:
    """`tables nodes`: each `table` in a page, as records of strings that are named by its heading. Backward: edits
    the cells and keeps their markup. A new row starts as a copy of its neighbour."""
    roots = [((), nodes)] if is_node(nodes) else [((index,), node) for index, node in enumerate(as_list(nodes))]
    found = [table for path, node in roots if is_element(node) for table in _tables_in(node, path)]
    earlier = old[RESULT] if old else []
    return [_records(table, earlier[i] if i < len(earlier) else []) for i, table in enumerate(found)], found


@backward_of(tables)
def _tables_back(step: Step, nodes: Value) -> Changes:
    if step.items.hunks:
        raise Refusal("Whole tables cannot be added to or taken from the page that they are read from.")
    deltas: list[Delta | None] = []
    for index, delta in step.items.changed.items():
        if not isinstance(delta, ListDelta):
            raise Refusal("A table has to stay a list of rows.")
        table, delta = step.record[index], plain(step.result[index], delta)
        moved = [piece for hunk in delta.hunks for piece in hunk.pieces if isinstance(piece, Kept) and piece.delta]
        for row, inner in [*delta.changed.items(), *[(piece.path[0], piece.delta) for piece in moved]]:
            deltas += [nested(path, own) for path, own in _cell_deltas(table, table.rows[row], inner)]
        deltas.append(_rows_delta(table, step.result[index], delta.hunks) if delta.hunks else None)
    yield to(0, merge_all(deltas[::-1]))


def _cell_deltas(table: _Table, row: _Row, delta: Delta | None) -> Iterator[tuple[Path, Delta]]:
    if not isinstance(delta, FieldsDelta):
        raise Refusal("A row has to keep the columns of its table.")
    for name, inner in delta.fields.items():
        if not isinstance(inner, TextDelta):
            raise Refusal("The cells of a table hold text.")
        if not (cell := row.cells.get(table.columns[str(name)])):
            raise Refusal(f"This row has no cell under “{name}”.")
        if own := cell_delta(cell.node, inner):
            yield cell.path, own


def _rows_delta(table: _Table, records: list[Value], hunks: tuple[Hunk, ...]) -> Delta:
    rows = table.rows
    sections = {row.path[:-1] for row in rows}
    if len(sections) != 1 or any(cell.path[:-2] != row.path for row in rows for cell in row.cells.values()):
        raise Refusal("Rows can come, go or move only in a table with one body, and no cell that spans rows.")

    def as_row(piece: Piece, model: int) -> Piece:
        if isinstance(piece, Kept):
            return Kept(rows[piece.path[0]].node, piece.path)
        row, wanted = rows[model], piece.value
        delta = diff(records[model], records[model] | wanted if type(wanted) is dict else wanted)
        cells = [nested(path[len(row.path) :], own) for path, own in _cell_deltas(table, row, delta)] if delta else []
        return Fresh(patch(row.node, merge_all(cells)))

    own = [hunk._replace(pieces=tuple([as_row(p, max(0, hunk.start - 1)) for p in hunk.pieces])) for hunk in hunks]
    return nested(sections.pop(), through_selection(ListDelta({}, tuple(own)), [row.path[-1] for row in rows], 0))
