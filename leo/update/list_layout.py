"""Inserts, deletes and moves the items of a list literal in the layout that it has.

A comment after an item, on its line, goes where the item goes. Comments on lines of their own stay.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from leo.runtime.calls import CALLEE, Frame
from leo.runtime.scope import resolve
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.text import Edit, changed_range, indentation_at

_COMMENT = r"(?:--[^\r\n]*|\{-[^\r\n]*?-\})"
_GAP = re.compile(rf"((?:[ \t]*,)?)([ \t]*{_COMMENT})?((?:\s*(?:--[^\r\n]*|\{{-.*?-\}}))*)(.*)", re.S)
_COMMENTS = re.compile(r"\s*(?:--[^\r\n]*|\{-.*?-\})", re.S)


def item_node(literal: tree.ListLiteral, frame: Frame, index: int) -> tree.Node:
    """An item of a list literal, ready to be gone back through."""
    routine = frame[CALLEE].routine
    node: tree.Node = routine.unit.item(literal, index)
    if literal.items is None:
        resolve(routine.unit, node, routine.library)
    return node


class Entry(NamedTuple):
    source: str
    comment: str = ""


class _Gap(NamedTuple):
    """The text between two items, in order."""

    comma: str
    comment: str
    notes: str
    rest: str


class ListLayout:
    def __init__(self, unit: Unit, literal: tree.ListLiteral) -> None:
        self.text = unit.text
        self.literal = literal
        self.size = len(literal.starts)
        self.line_end = unit.origin.spelling.line_end

    def gap_span(self, index: int) -> tuple[int, int]:
        """Before item `index`. The first follows the opening bracket, and the last leads to the closing one."""
        start = self.literal.span(index - 1)[1] if index else self.literal.start + 1
        return start, self.literal.span(index)[0] if index < self.size else self.literal.end - 1

    def gap(self, index: int) -> _Gap:
        start, end = self.gap_span(index)
        if not index:
            return _Gap(self.text[start:end], "", "", "")
        found = _GAP.match(self.text, start, end)
        assert found
        return _Gap(*found.groups(""))

    def comment_of(self, index: int) -> str:
        return self.gap(index + 1).comment

    def separator(self, near: int) -> _Gap:
        if self.size > 1:
            gap = self.gap(min(max(near, 1), self.size - 1))
            return _Gap(gap.comma, "", "", _COMMENTS.sub("", gap.rest))
        opening, closing = self.gap(0).comma, self.gap(self.size).rest
        if self.size and "\n" in opening:
            return _Gap(",", "", "", self.line_end + indentation_at(self.text, self.literal.span(0)[0]))
        return _Gap("", "", "", f"{closing},{opening}") if self.size and "\n" in closing else _Gap(",", "", "", " ")

    def edits(self, runs: Sequence[tuple[int, int, list[Entry]]]) -> list[Edit]:
        """Runs that touch share a gap, so they are laid out as one."""
        joined: list[tuple[int, int, list[Entry]]] = []
        for start, end, entries in sorted(runs, key=lambda run: run[:2]):
            if joined and joined[-1][1] == start:
                joined[-1] = (joined[-1][0], end, joined[-1][2] + entries)
            else:
                joined.append((start, end, entries))
        return [self.edit(*run) for run in joined]

    def edit(self, start: int, end: int, entries: Sequence[Entry]) -> Edit:
        """Puts `entries` in place of the items from `start` to `end`."""
        first, last = self.gap(start), self.gap(end)
        notes = "".join([self.gap(index).notes for index in range(start, end + 1)])
        if not self.size:
            text = ", ".join([entry.source for entry in entries]) + (first.comma if first.comma.strip() else "")
        elif not entries:
            alone = _Gap("", "", "", "") if end - start == self.size else last if end == self.size else first
            text = self.written(alone, first.comment, notes)
        else:
            separator = self.separator(start)
            before = separator if start == self.size else first
            after = separator if end == start < self.size else last
            text = self.written(before, first.comment, "")
            for entry in entries[:-1]:
                text += entry.source + self.written(separator, entry.comment, "")
            text += entries[-1].source + self.written(after, entries[-1].comment, notes)
        low, high = self.gap_span(start)[0], self.gap_span(end)[1]
        return Edit(low, high, text) if start < end else changed_range(self.text[low:high], text).shifted(low)

    def written(self, gap: _Gap, comment: str, notes: str) -> str:
        rest = gap.rest
        if "--" in comment + notes and not rest.lstrip(" \t").startswith(("\r", "\n")):
            rest = self.line_end + indentation_at(self.text, self.literal.start) + "  " + rest.lstrip(" ")
        return gap.comma + comment + notes + rest
