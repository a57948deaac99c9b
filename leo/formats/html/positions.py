"""Carries the parser's positions across edits, so that its tree need not be built again for each."""

from bisect import bisect_right
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from leo.formats.offsets import original_offsets
from leo.text import Edit


class Origin:
    """A text that went through the parser. Each has its own range of addresses, from `base` on."""

    def __init__(self, text: str, base: int) -> None:
        self.text = text
        self.base = base

    @cached_property
    def _original(self) -> Callable[[int], int]:
        return original_offsets(self.text)

    def address(self, offset: int) -> int:
        """Of one of the parser's offsets, which count a CRLF once."""
        return self.base + self._original(offset)


class Branch(NamedTuple):
    """A node of the parser. Once its children have been edited they are listed, as branches or as nodes of `origin`."""

    node: Any
    origin: Origin
    children: list[Any] | None = None


class Positions(NamedTuple):
    """The stretches of parsed text that still stand, each as its address, and its start and end in the current text."""

    stretches: list[tuple[int, int, int]]
    free_address: int

    @staticmethod
    def of(text: str) -> "Positions":
        return Positions([(0, 0, len(text))], len(text))

    def offset(self, address: int) -> int:
        first, start, _ = self.stretches[bisect_right(self.stretches, (address + 1,)) - 1]
        return start + address - first

    def after(self, edit: Edit) -> "Positions":
        growth = len(edit.text) - (edit.end - edit.start)
        stretches = []
        for address, start, end in self.stretches:
            if start < edit.start:
                stretches.append((address, start, min(end, edit.start)))
            if end > edit.end:
                cut = max(start, edit.end)
                stretches.append((address + cut - start, cut + growth, end + growth))
        return Positions(stretches, self.free_address)

    def after_parsing(self, edit: Edit, origin: Origin, offset: int) -> "Positions":
        """After an edit whose text stands at `offset` of a new origin."""
        stretch = (origin.base + offset, edit.start, edit.start + len(edit.text))
        return Positions([*self.after(edit).stretches, stretch], origin.base + len(origin.text))
