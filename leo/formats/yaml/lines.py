"""YAML entries that stand on lines of their own, each with its comments."""

import re

from leo.formats.offsets import skip
from leo.formats.tree import BLOCK_LIST, BLOCK_RECORD, Spot
from leo.formats.tree_writer import Row, has_break
from leo.text import Edit, line_end_of

_REST_OF_LINE = re.compile(r"[^\r\n]*")
_COMMENT_LINE = re.compile(r"[ \t\r\n]*[\r\n]([ \t]*)#[^\r\n]*")
_WHITE = " \t\r\n"


def column_at(text: str, offset: int) -> int:
    start = text.rfind("\n", 0, offset) + 1
    return offset - max(start, text.rfind("\r", start, offset) + 1)


def end_of_line(text: str, offset: int) -> int:
    return skip(_REST_OF_LINE, text, offset)


def is_block(spot: Spot) -> bool:
    return spot.node.style in (BLOCK_LIST, BLOCK_RECORD)


class Lines(Row):
    """A comment beside an entry or indented under it is part of it. One right above moves with it, but outlives it."""

    def __init__(self, text: str, spot: Spot) -> None:
        super().__init__(text, spot)
        self.column = column_at(text, spot.entry_start(0))
        self.line_end = line_end_of(text)

    def span(self, position: int) -> tuple[int, int]:
        end = end_of_line(self.text, self.spot.entry_end(position))
        while (comment := _COMMENT_LINE.match(self.text, end)) and len(comment[1]) > self.column:
            end = comment.end()
        return self.top(position) if position in self.moving else self.spot.entry_start(position), end

    def top(self, position: int) -> int:
        # A comment above the first entry heads them all, unless the second has one too.
        if position == 0 and (self.count == 1 or self.top(1) == self.spot.entry_start(1)):
            return self.spot.entry_start(0)
        top = self.spot.entry_start(position)
        while (above := self._comment_above(top)) is not None:
            top = above
        return top

    def _comment_above(self, offset: int) -> int | None:
        line = offset - column_at(self.text, offset)
        if line == 0 or self.text[line:offset].strip():
            return None
        end = line - (2 if self.text.endswith("\r\n", 0, line) else 1)
        start = end - column_at(self.text, end)
        return start + self.column if self.text.startswith(" " * self.column + "#", start) else None

    def gap_start(self, position: int) -> int:
        start, floor = self.span(position)[0], self.span(position - 1)[1]
        return end_of_line(self.text, floor + len(self.text[floor:start].rstrip(_WHITE)))

    def gap_end(self, position: int) -> int:
        ceiling = self.spot.entry_start(position + 1)
        return ceiling - len(self.text[self.span(position)[1] : ceiling].lstrip(_WHITE))

    def separator(self, near: int) -> str:
        """With blank lines, if all the gaps nearby have them."""
        gaps = range(max(1, near - 2), min(self.count, near + 3))
        breaks = min([self._breaks_after(position - 1) for position in gaps], default=1)
        return self.line_end * breaks + " " * self.column

    def _breaks_after(self, position: int) -> int:
        gap = self.text[self.span(position)[1] : self.gap_end(position)]
        return max(1, gap.count("\n") or gap.count("\r"))


class CommaLines(Lines):
    """A list or record in brackets that has comments, and one entry to a line."""

    @staticmethod
    def fit(text: str, spot: Spot) -> bool:
        count = len(spot.node.entries)
        ends = [spot.start, *map(spot.entry_end, range(count))]
        starts = [*map(spot.entry_start, range(count)), spot.end]
        gaps = [text[end:start] for end, start in zip(ends, starts, strict=True)]
        commas_trail = all(gap.lstrip(" ").startswith(",") for gap in gaps[1:-1])
        return commas_trail and all(map(has_break, gaps)) and any("#" in gap for gap in gaps)

    def placed(self, text: str) -> str:
        return text + ","

    def sealed(self, position: int) -> list[Edit]:
        end = self.spot.entry_end(position)
        return [] if self.text[end : end_of_line(self.text, end)].lstrip().startswith(",") else [Edit(end, end, ",")]
