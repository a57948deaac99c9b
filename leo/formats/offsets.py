"""Offsets in a text, as the readers of several formats need them."""

import re
import sys
from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate


def skip(pattern: re.Pattern[str], text: str, start: int, limit: int = sys.maxsize) -> int:
    """Where a match at `start` ends, or `start` if there is none."""
    found = pattern.match(text, start, limit)
    return found.end() if found else start


def original_offsets(text: str) -> Callable[[int], int]:
    """From the offsets of a parser, which count a CRLF once, to those in `text`."""
    line_ends = list(accumulate([len(line) + 1 for line in text.split("\r\n")[:-1]]))
    return lambda offset: offset + bisect_right(line_ends, offset)
