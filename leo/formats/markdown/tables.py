"""Writes tables. Kept cells keep their padding, and new ones are padded as the header is."""

import re

from leo.formats.markdown.drafts import Draft, attributes_of
from leo.formats.markdown.escapes import Place
from leo.formats.markdown.inline import write_inline
from leo.formats.markdown.likeness import ALIGNMENT
from leo.formats.markdown.margins import line_break
from leo.formats.markdown.scope import Scope
from leo.formats.markdown.source import Source
from leo.formats.markdown.spans import cell_ranges

_HARMLESS = re.compile(r"(?!\d+[.)](?:\s|$))[^\W_]")


def table_obstacle(table: Draft) -> str | None:
    """Why Markdown cannot say this table."""
    rows = _rows(table)
    if any(draft.attributes for draft in [table, *table.children, *rows]):
        return "A Markdown table and its rows have no attributes or styles."
    if not rows or any(row.tag != "tr" for row in rows) or any(part.tag == "tfoot" for part in table.children):
        return "A Markdown table holds only a header row and further rows."
    cells = [_solid(row) for row in rows]
    if not cells[0] or any(cell.tag != "th" for cell in cells[0]):
        return "A Markdown table needs a header row."
    if any([cell.tag for cell in row] != ["td"] * len(cells[0]) for row in cells[1:]):
        return "Each row of a Markdown table has one plain cell for each cell of its header."
    if any(cell.attributes and (len(cell.attributes) > 1 or not _alignment(cell)) for row in cells for cell in row):
        return "A cell of a Markdown table has no attribute or style but the alignment of its column."
    return None


def write_table(table: Draft, margin: str, scope: Scope) -> str:
    source, (head, *rows) = table.source_in("table"), _rows(table)
    model = source.parts[0].parts[0] if source else None
    writer = _RowWriter(model, _solid(head), scope)
    parts = [writer.row(head), _delimiter_row(source, [head, *rows], margin)]
    for row in rows:
        old = row.source_in("tr")
        parts += [old.copy(margin, old.text.rfind("\n", 0, old.start), old.start) if old else line_break(margin)]
        parts += [writer.row(row)]
    return "".join(parts)


def _solid(draft: Draft) -> list[Draft]:
    return [child for child in draft.children if child.tag and not (child.tag == "TEXT" and not child.value[1].strip())]


def _rows(table: Draft) -> list[Draft]:
    return [row for part in _solid(table) for row in (_solid(part) if part.tag in ("thead", "tbody") else [part])]


def _alignment(cell: Draft) -> str:
    found = ALIGNMENT.fullmatch(cell.attributes.get("style", ""))
    return found[1] if found else ""


def _delimiter_row(source: Source | None, rows: list[Draft], margin: str) -> str:
    """It starts with the line end before it."""
    columns = list(zip(*map(_solid, rows), strict=True))
    if source is None:
        return line_break(margin) + "|" + "|".join([_delimiter(" --- ", column) for column in columns]) + "|"
    head, text = source.parts[0].parts[0], source.text
    end = text.find("\n", head.end + 1, source.end)
    end = source.end if end < 0 else end
    start = end - len(text[head.end : end].lstrip("\n \t>"))
    ranges = cell_ranges(text, start, end)
    old = {cell: text[first:last] for cell, (first, last) in zip(head.parts, ranges, strict=True)}
    model = " --- " if old[head.parts[-1]].startswith(" ") else "---"
    cells = "|".join([_delimiter(old.get(column[0].source or head, model), column) for column in columns])
    opening, closing = text[start : ranges[0][0]], text[ranges[-1][1] : end]
    if not opening and (len(columns) == 1 or cells.startswith((" ", "- "))):
        opening = "|"
    return source.copy(margin, head.end, start) + opening + cells + closing


def _delimiter(old: str, column: tuple[Draft, ...]) -> str:
    """A cell that is given an alignment gives it to its column."""
    changed = [cell for cell in column if cell.source and attributes_of(cell.source.value) != cell.attributes]
    alignment, dashes = _alignment([*changed, column[0]][0]), old.strip()
    left, right = ":" * (alignment in ("left", "center")), ":" * (alignment in ("right", "center"))
    return old.replace(dashes, left + "-" * max(1, len(dashes) - len(left + right)) + right)


class _RowWriter:
    def __init__(self, model: Source | None, head: list[Draft], scope: Scope) -> None:
        self.model = model
        self.head = head
        self.scope = scope

    def row(self, row: Draft) -> str:
        source = row.source_in("tr")
        if source and row.is_intact:
            return source.copy("")
        drafts = _solid(row)
        cells = [self.cell(cell, heading) for cell, heading in zip(drafts, self.head, strict=True)]
        while source and len(cells) > 1 and drafts[len(cells) - 1].is_intact and not cells[-1]:
            cells.pop()
        frame = source or self.model
        opening, closing = (frame.opening, frame.closing) if frame else ("|", "|")
        # Without a pipe before it, the first cell could start a block of another kind.
        if not opening and not drafts[0].is_intact and not _HARMLESS.match(cells[0]):
            opening = "|"
        if (len(cells) == 1 and drafts[0].tag == "th") or not cells[0].strip():
            opening = "|"
        if not cells[-1].strip() and not closing.lstrip().startswith("|"):
            closing = "|"
        return opening + "|".join([cell or " " for cell in cells]) + closing

    def cell(self, cell: Draft, heading: Draft) -> str:
        source = cell.source_in("th", "td")
        if source and cell.is_intact:
            return source.text[source.start : source.end]
        text = write_inline(cell.children, Place("cell", ""), self.scope)
        if source and source.parts:
            opening, closing = source.opening, source.closing
        elif model := heading.source_in("th") or (self.model and self.model.parts[-1]):
            opening, closing = model.opening[:1], model.closing[:1]
            # Padding beyond one space lines the columns up.
            if self.model and any(len(other.closing) > 1 for other in self.model.parts) and closing:
                closing = closing.ljust(model.end - model.start - len(opening + text))
        else:
            opening = closing = " "
        # A backslash before the pipe would escape it.
        return opening + text + (closing or " " * text.endswith("\\"))
