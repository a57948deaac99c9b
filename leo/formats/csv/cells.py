"""The rows and cells of a CSV text, and how a cell spells its string."""

import re
from typing import NamedTuple

from leo.errors import Fault
from leo.formats.plain import with_line_ends

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n)?")
_QUOTED = re.compile(r'"([^"]*+(?:""[^"]*+)*+)"')
_FORMULA = re.compile(r"'*[=@+\-\t]")
_NUMBER = re.compile(r"[-+](?:[$€£]?[0-9.,]*+(?:[eE][-+]?[0-9]+)? ?[%$€£]?|-+)")


class Row(NamedTuple):
    """`cells` are as the file spells them. The line end lies between `end` and `following`."""

    start: int
    end: int
    following: int
    cells: list[str]


class Dialect(NamedTuple):
    separator: str
    padded: bool = False
    """Spaces around a cell are no part of it, as in `name, price`."""

    def row_at(self, text: str, start: int) -> Row:
        line = _LINE.match(text, start)
        assert line
        if '"' not in line[1]:
            return Row(start, line.end(1), line.end(), line[1].split(self.separator))
        cells, position = [], start
        while True:
            inside = self._after_quotes(text, position)
            if inside > line.end(1):
                line = _LINE.match(text, inside) or line
            stop = text.find(self.separator, inside, line.end(1))
            cells.append(text[position : line.end(1) if stop < 0 else stop])
            if stop < 0:
                return Row(start, line.end(1), line.end(), cells)
            position = stop + 1

    def _after_quotes(self, text: str, start: int) -> int:
        while self.padded and text.startswith(" ", start):
            start += 1
        if not text.startswith('"', start):
            return start
        quoted = _QUOTED.match(text, start)
        # Text may follow a closing quote, but after many lines that is rather the opening quote of another cell.
        stray = quoted and text[quoted.end() : quoted.end() + 1] not in f"{self.separator}\r\n "
        if not quoted or (stray and re.search("[\r\n]", quoted[1])):
            raise Fault("The quote that opens this cell is never closed.", start)
        return quoted.end()

    def is_blank(self, cells: list[str]) -> bool:
        """A row that starts with `""`, and has no more of them, is a row of empty strings that was meant."""
        return not "".join(cells).strip() or (len(cells) > 1 and all(cell == '""' for cell in cells))

    def read(self, cell: str) -> str:
        string = self.unquoted(cell)
        return string[1:] if string.startswith("'") and _is_formula(string[1:]) else string

    def unquoted(self, cell: str) -> str:
        if self.padded:
            cell = cell.strip(" ")
        quoted = _QUOTED.match(cell)
        return with_line_ends(quoted[1].replace('""', '"'), "\n") + cell[quoted.end() :] if quoted else cell

    def spell(self, string: str, model: str, line_end: str, also_quoted: str) -> str:
        """With the quotes and the padding of the cell `model`. Any of `also_quoted` brings quotes too."""
        if _is_formula(string) and not _continues_formula(self.unquoted(model), string):
            string = "'" + string
        core = model.strip(" ") if self.padded else model
        special = any(each in string for each in f'{self.separator}"\r\n{also_quoted}')
        if '"' in core[1:] and not core.startswith('"'):  # As in 5" nails: quotes that open nothing.
            special = string.startswith('"') or any(each in string for each in f"{self.separator}\r\n{also_quoted}")
        if special or core.startswith('"') or (self.padded and string != string.strip(" ")):
            own_end = re.search("\r\n?|\n", model)
            string = '"' + with_line_ends(string.replace('"', '""'), own_end[0] if own_end else line_end) + '"'
        before, _, after = model.partition(core) if core else (model, "", "")
        return before + string + after


def _is_formula(string: str) -> bool:
    """Whether a spreadsheet would run it, were it not for the apostrophe that marks text."""
    return bool(_FORMULA.match(string)) and not _NUMBER.fullmatch(string.lstrip("'"))


def _continues_formula(old: str, new: str) -> bool:
    """A cell such as `+44 20 7946` that had no apostrophe gets none, unless it gains the means to call something."""
    unmarked = _is_formula(old) and old[0] == new[0] != "'"
    return unmarked and all(new.count(each) <= old.count(each) for each in "(|!")
