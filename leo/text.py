"""Edits to text, and the quick way to find where two long sequences differ."""

from collections.abc import Iterable, Sequence
from itertools import compress, count
from operator import ne
from typing import Any, NamedTuple

from leo import limits

UNSIGNED_DECIMAL = r"(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
"""A number as it stands in ordinary text. Leo, JSON and YAML each have a grammar of their own."""

_SHORT = 64


class Edit(NamedTuple):
    """The characters from `start` to `end` give way to `text`."""

    start: int
    end: int
    text: str

    def shifted(self, by: int) -> "Edit":
        return Edit(self.start + by, self.end + by, self.text)


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """`edits` are in order and do not overlap."""
    parts = []
    position = 0
    for start, end, replacement in edits:
        parts += [text[position:start], replacement]
        position = end
    parts.append(text[position:])
    return "".join(parts)


def joined(separator: str, items: Sequence[str]) -> str:
    """As `separator.join(items)`, within the limit on strings."""
    limits.STRING_LENGTH.check(sum(map(len, items)) + len(separator) * (len(items) - 1), "This string")
    return separator.join(items)


def joined_edits(edits: Iterable[Edit]) -> list[Edit]:
    """Edits that touch become one, and those that do nothing go."""
    result: list[Edit] = []
    for edit in edits:
        if result and result[-1].end == edit.start:
            result[-1] = Edit(result[-1].start, edit.end, result[-1].text + edit.text)
        elif edit.text or edit.start < edit.end:
            result.append(edit)
    return result


def common_ends(old: Sequence[Any], new: Sequence[Any]) -> tuple[int, int]:
    """The lengths of the common start and the common end, which do not overlap.

    Slices are compared in growing steps, so that the work is done at C speed.
    """
    old_size, new_size = len(old), len(new)
    most = min(old_size, new_size)
    if most <= _SHORT:
        head = next(compress(count(), map(ne, zip(old), zip(new))), most)
        return head, min(most - head, next(compress(count(), map(ne, zip(reversed(old)), zip(reversed(new)))), most))
    head, step, ceiling = 0, 1, 16384
    while step and head < most:
        step = min(step, most - head)
        if old[head : head + step] == new[head : head + step]:
            head, step = head + step, min(step * 4, ceiling)
        else:
            step = ceiling = step // 2
    tail, step, ceiling = 0, 1, 16384
    while step and head + tail < most:
        step = min(step, most - head - tail)
        if old[old_size - tail - step : old_size - tail] == new[new_size - tail - step : new_size - tail]:
            tail, step = tail + step, min(step * 4, ceiling)
        else:
            step = ceiling = step // 2
    return head, tail


def changed_range(old: str, new: str) -> Edit:
    """The one smallest edit that turns `old` into `new`."""
    head, tail = common_ends(old, new)
    return Edit(head, len(old) - tail, new[head : len(new) - tail])


def shortened(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"


def on_one_line(code: str, width: int) -> str:
    """The start of some code, for a title."""
    return shortened(" ".join(code[: width * 10].split()), width)


def line_end_of(text: str) -> str:
    """The line end that a text uses: that of its first line."""
    first = text.find("\n")
    if first < 0:
        return "\r" if "\r" in text else "\n"
    return "\r\n" if text[first - 1 : first] == "\r" else "\n"


def indentation_at(text: str, offset: int) -> str:
    """The white space that starts the line around `offset`."""
    start = text.rfind("\n", 0, offset) + 1
    line = text[max(start, text.rfind("\r", start, offset) + 1) : offset]
    return line[: len(line) - len(line.lstrip(" \t"))]


def can_encode(text: str, encoding: str) -> bool:
    """Some encodings only approximate: Shift JIS writes `¥` as a backslash."""
    try:
        data = text.encode(encoding)
        return encoding.startswith("utf") or data.decode(encoding) == text
    except UnicodeError:
        return False
