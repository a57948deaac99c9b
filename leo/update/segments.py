"""Finds positions in lists, or strings, that are laid end to end."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate


class Segments:
    def __init__(self, sizes: Iterable[int]) -> None:
        self.starts = list(accumulate(sizes, initial=0))

    def holding(self, index: int) -> int:
        return bisect_right(self.starts, index) - 1

    def touching(self, position: int) -> range:
        """The segments in which something could be inserted at this position."""
        last = min(bisect_right(self.starts, position), len(self.starts) - 1)
        return range(max(0, bisect_left(self.starts, position) - 1), last)

    def overlaps(self, start: int, end: int) -> Iterator[tuple[int, int, int]]:
        """Each segment that has a part of this range, with that part counted from its own start."""
        for index in range(self.holding(start), len(self.starts) - 1):
            offset, limit = self.starts[index], self.starts[index + 1]
            if offset >= end:
                break
            if max(start, offset) < min(end, limit):
                yield index, max(start, offset) - offset, min(end, limit) - offset
