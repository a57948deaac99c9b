"""The state behind the "+" buttons of `TableWithButtons`."""

from collections.abc import Callable

from leo.errors import Refusal
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import RESULT, Frame
from leo.update.change import Change
from leo.update.delta import Delta, FieldsDelta, Fresh, Hunk, Kept, ListDelta, Piece
from leo.update.list_deltas import combined
from leo.update.step import Step
from leo.values import FALSE, Value, as_list, is_list

_BLANK = "?"


@primitive("TableWithButtons.wrapData", recorded=True)
def wrap_data(old: Frame | None, rows: Value) -> tuple[Value, None]:
    """`wrapData rows`: `(False, row)` for each row. Backward: a flag set to `True` adds a row of "?" after it."""
    # A row keeps its pair from run to run, so that what was made of it is reused.
    pairs = {id(pair[1]): pair for pair in old[RESULT]} if old else {}
    return [pairs.get(id(row)) or (FALSE, row) for row in as_list(rows)], None


@backward_of(wrap_data)
def _wrap_data_back(step: Step, rows: Value) -> Changes:
    delta = step.items
    changed = {index: inner for index, pair in delta.changed.items() if (inner := _row_delta(pair))}
    edited = ListDelta(changed, tuple([h._replace(pieces=tuple(map(_row_piece, h.pieces))) for h in delta.hunks]))
    flagged = [index for index, pair in delta.changed.items() if isinstance(pair, FieldsDelta) and 0 in pair.fields]
    if not flagged:
        yield Change().owing({0: edited if edited.changed or edited.hunks else None})
        return
    # A program that computes with a column cannot take "?" there. Then only the texts of the new row are blank.
    for doubts, cell in enumerate((lambda _: _BLANK, lambda old: _BLANK if type(old) is str else old)):
        added = [Hunk(index + 1, index + 1, (Fresh(_blank(rows[index], cell)),)) for index in sorted(flagged)]
        yield Change((), {0: combined([edited, ListDelta({}, tuple(added))])}, doubts, by_lens=True)


def _row_delta(pair: Delta | None) -> Delta | None:
    if pair and not isinstance(pair, FieldsDelta):
        raise Refusal("Each item of `wrapData` is a pair of a flag and a row.")
    return pair.fields.get(1) if isinstance(pair, FieldsDelta) else None


def _row_piece(piece: Piece) -> Piece:
    if type(piece.value) is not tuple or len(piece.value) != 2:
        raise Refusal("Each item of `wrapData` is a pair of a flag and a row.")
    row = piece.value[1]
    return Kept(row, piece.path, _row_delta(piece.delta)) if isinstance(piece, Kept) else Fresh(row)


def _blank(row: Value, cell: Callable[[Value], Value]) -> Value:
    if type(row) is dict:
        return {name: cell(value) for name, value in row.items()}
    if type(row) is tuple:
        return tuple(map(cell, row))
    return list(map(cell, row)) if is_list(row) else cell(row)
