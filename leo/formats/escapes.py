"""Escapes: the untouched ones stay when a string is edited, and new ones stand for what an encoding lacks."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from leo.errors import Refusal
from leo.text import Edit, can_encode


class Escape(NamedTuple):
    """A stretch of source that does not stand for itself: where it lies in the string, and where in the source."""

    start: int
    end: int
    source_start: int
    source_end: int


def one_character_each(spans: Iterable[tuple[int, int]], origin: int) -> list[Escape]:
    """The escapes of a string whose source starts at `origin`, if each of the `spans` stands for one character."""
    escapes = []
    for start, end in spans:
        escapes.append(Escape(start - origin, start - origin + 1, start, end))
        origin += end - start - 1
    return escapes


def source_edits(
    string: str, edits: Iterable[Edit], origin: int, escapes: Sequence[Escape], spell: Callable[[str], str]
) -> list[Edit]:
    """An edit that cuts into an escape takes all of it, and spells the rest anew."""

    def locate(offset: int, forward: bool) -> tuple[int, int]:
        index = bisect_right(escapes, offset, key=lambda escape: escape.start)
        if index == 0:
            return offset, origin + offset
        escape = escapes[index - 1]
        if offset >= escape.end:
            return offset, escape.source_end + offset - escape.end
        if forward and offset > escape.start:
            return escape.end, escape.source_end
        return escape.start, escape.source_start

    result = []
    for start, end, text in edits:
        (first, source_start), (last, source_end) = locate(start, False), locate(end, True)
        result.append(Edit(source_start, source_end, spell(string[first:start] + text + string[end:last])))
    return result


def require_encodable(text: str, encoding: str, offset: int) -> None:
    """For formats that have no escape for a character."""
    if not can_encode(text, encoding):
        lacking = next((each for each in text if not can_encode(each, encoding)), text)
        raise Refusal(f"This file's encoding, {encoding}, has no {lacking!r}. Save the file as UTF-8 first.", offset)


def with_references(text: str, encoding: str, also: str = "") -> str:
    """Character references stand for what the encoding lacks, and for the characters of `also`."""
    for character in also:
        text = text.replace(character, f"&#{ord(character)};")
    if can_encode(text, encoding):
        return text
    return "".join([each if can_encode(each, encoding) else f"&#{ord(each)};" for each in text])
