"""The smallest edits that turn some ranges of HTML source into a run of parts, which are old ranges and new text."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeAlias

from leo.formats.html.spots import Range
from leo.text import Edit, joined_edits
from leo.update.text_diff import matching_blocks

Part: TypeAlias = Range | str

_TOKEN = re.compile(r"""<[A-Za-z/!?](?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*>?|<?[^<]+|<""")


def parts_after(ranges: Sequence[Range], edits: Sequence[Edit]) -> list[Part]:
    """What is left of `ranges` after `edits`, with the new text in between."""
    parts: list[Part] = []
    waiting = list(reversed(edits))
    position = 0
    for start, end in sorted(ranges):
        position = max(position, start)
        while waiting and waiting[-1].start <= end:
            edit = waiting.pop()
            parts += [(position, max(position, edit.start)), edit.text]
            position = max(position, edit.end)
        parts.append((position, max(position, end)))
    parts += [edit.text for edit in reversed(waiting)]
    return [part for part in parts if isinstance(part, str) or part[0] < part[1]]


def text_of(source: str, parts: Iterable[Part]) -> str:
    return "".join([part if isinstance(part, str) else source[part[0] : part[1]] for part in parts])


def splice(source: str, old: Sequence[Range], at: int, parts: Sequence[Part]) -> list[Edit]:
    """Ranges among `parts` stay where they are as far as their order allows. With no `old` ranges, all goes `at`."""
    old = _merged(old)
    starts = [start for start, _ in old]
    own = sorted({part for part in parts if not isinstance(part, str) and _is_inside(part, old, starts)})
    ranks: dict[Part, int] = {part: rank for rank, part in enumerate(own)}
    blocks = matching_blocks(list(range(len(own))), [ranks.get(part, -1) for part in parts])
    edits: list[Edit] = []
    position, written = starts[0] if old else at, 0
    for rank, index in [(a + step, b + step) for a, b, size in blocks for step in range(size)]:
        start, end = own[rank]
        if start >= position:
            edits += respell(
                source, _between(old, starts, position, start), position, text_of(source, parts[written:index])
            )
            position, written = end, index + 1
    return edits + respell(
        source, _between(old, starts, position, len(source)), position, text_of(source, parts[written:])
    )


def respell(
    source: str, old: Sequence[Range], at: int, new: str, meaning: Callable[[str], Hashable] = str
) -> list[Edit]:
    """Edits that put `new` in place of the `old` ranges, but leave the tags and texts that have the same `meaning`."""
    if not old or not new:
        return [Edit(start, end, "") for start, end in old] or ([Edit(at, at, new)] if new else [])
    spans = [found.span() for start, end in old for found in _TOKEN.finditer(source, start, end)]
    tokens = _TOKEN.findall(new)
    numbers: dict[Hashable, int] = {}
    old_keys = [numbers.setdefault(meaning(source[start:end]), len(numbers)) for start, end in spans]
    new_keys = [numbers.setdefault(meaning(token), len(numbers)) for token in tokens]
    edits = []
    old_at = new_at = 0
    for old_start, new_start, size in matching_blocks(old_keys, new_keys):
        here = spans[old_at][0] if old_at < old_start or not old_at else spans[old_at - 1][1]
        edits.append(Edit(here, here, "".join(tokens[new_at:new_start])))
        edits += [Edit(start, end, "") for start, end in spans[old_at:old_start]]
        old_at, new_at = old_start + size, new_start + size
    return joined_edits(edits)


def _merged(ranges: Sequence[Range]) -> list[Range]:
    merged: list[Range] = []
    for start, end in sorted(ranges):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def _is_inside(part: Range, ranges: list[Range], starts: list[int]) -> bool:
    index = bisect_right(starts, part[0]) - 1
    return index >= 0 and part[1] <= ranges[index][1]


def _between(ranges: list[Range], starts: list[int], start: int, end: int) -> list[Range]:
    near = ranges[max(0, bisect_right(starts, start) - 1) : bisect_left(starts, end)]
    return [(max(start, a), min(end, b)) for a, b in near if max(start, a) < min(end, b)]
