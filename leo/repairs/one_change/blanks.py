"""Finds what some texts of a program must be: runs it with a mark in each, and reads the marks off the wanted page."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from html import escape, unescape

from leo.repairs.one_change.evidence import NUMBER
from leo.repairs.one_change.places import Place, Run
from leo.text import Edit, common_ends

_MARKS = "".join([chr(0xE000 + index) for index in range(24)])
"""They are no letters, so that one can follow a hole."""
_MARK = re.compile(f"([{_MARKS}])")
_MARK_OR_NUMBER = re.compile(f"([{_MARKS}]|{NUMBER.pattern})")
_TEXT = re.compile(r"[^<>]{0,400}")
_MOST_STEPS = 20_000


def texts_for(places: Sequence[Place], run: Run, html: str, wanted: str) -> list[Edit]:
    """The edits that turn `html`, the program's page, into `wanted`. If none do, those that do but for numbers."""
    marked = dict(zip(_MARKS, places, strict=False))
    olds = {mark: place.value for mark, place in marked.items()}

    @cache
    def page_with(marks: str) -> str:
        trial = run([marked[mark].holding(mark) for mark in marks]) if marks else None
        return trial.html if trial else ""

    def is_only_shown(mark: str) -> bool:
        """And not also compared or cut."""
        return unescape(page_with(mark)).replace(mark, olds[mark]) == unescape(html)

    def read(marks: str) -> dict[str, str]:
        if not _MARK.search(page := page_with(marks)):
            return {}
        return _read(page, wanted, olds, _MARK) or _read(page, wanted, olds, _MARK_OR_NUMBER)

    if _MARK.search(html + wanted):
        return []
    found = read("".join(marked)) or read("".join(filter(is_only_shown, marked)))
    return [marked[mark].holding(unescape(text)) for mark, text in found.items() if unescape(text) != olds[mark]]


def _read(page: str, wanted: str, olds: dict[str, str], gaps: re.Pattern[str]) -> dict[str, str]:
    """What stands in `wanted` where `page` has each mark, the same at every use.

    A regular expression could say this, but compiling one for a whole page takes longer than many runs.
    """
    head, tail = common_ends(page, wanted)
    start, spared = page.rfind("<", 0, head) + 1, max(0, tail - 1 - page[len(page) - tail :].find("<"))
    pieces, wanted = gaps.split(page[start : len(page) - spared]), wanted[start : len(wanted) - spared]

    def ends(gap: str, at: int, known: dict[str, str]) -> Iterator[int]:
        if gap in known:
            yield from [at + len(known[gap])] if wanted.startswith(known[gap], at) else []
        elif gap not in olds:
            yield from [number.end() for number in [NUMBER.match(wanted, at)] if number]
        elif room := _TEXT.match(wanted, at):
            old = escape(olds[gap], quote=False)
            yield from [at + len(old)] if wanted.startswith(old, at) else []
            yield from range(at, room.end() + 1)

    waiting: list[tuple[int, int, dict[str, str]]] = [(1, len(pieces[0]), {})] if wanted.startswith(pieces[0]) else []
    for _ in range(_MOST_STEPS):
        if not waiting:
            break
        index, at, known = waiting.pop()
        if index < len(pieces):
            gap, fixed = pieces[index : index + 2]
            for end in reversed(dict.fromkeys([end for end in ends(gap, at, known) if wanted.startswith(fixed, end)])):
                waiting.append((index + 2, end + len(fixed), known | {gap: wanted[at:end]} if gap in olds else known))
        elif at == len(wanted):
            return known
    return {}
