"""Takes edits of the slices of a text back to that text."""

from collections.abc import Iterable, Sequence
from itertools import chain, starmap
from operator import methodcaller
from typing import TypeAlias

from leo.errors import Refusal
from leo.runtime.calls import RESULT, Frame
from leo.text import Edit, common_ends
from leo.update.delta import Delta, ListDelta, TextDelta
from leo.update.patch import items_of
from leo.values import Value, as_string

Span: TypeAlias = tuple[int, int]


def sharing(old: Frame | None, parts: list[Value]) -> list[Value]:
    """The result of a primitive that cuts up a text. Untouched parts are the last run's, so that a map skips them."""
    if not old:
        return parts
    olds: list[Value] = old[RESULT]
    head, tail = common_ends(olds, parts)
    return olds[:head] + parts[head : len(parts) - tail] + olds[len(olds) - tail :]


def between(matches: Iterable[object], size: int) -> list[Span]:
    """The spans around the matches, in a text of this size."""
    cuts = [0, *chain.from_iterable(map(methodcaller("span"), matches)), size]
    return list(zip(cuts[::2], cuts[1::2], strict=True))


def slices_of(text: str, spans: Iterable[Span]) -> list[str]:
    return list(map(text.__getitem__, starmap(slice, spans)))


def text_delta(edits: Iterable[Edit]) -> TextDelta | None:
    """Puts edits in order, and makes one of those that touch. Insertions at one spot keep their order."""
    joined: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: edit[:2]):
        if joined and edit.start <= joined[-1].end:
            joined[-1] = Edit(joined[-1].start, max(joined[-1].end, edit.end), joined[-1].text + edit.text)
        elif edit.text or edit.start < edit.end:
            joined.append(edit)
    return TextDelta(tuple(joined)) if joined else None


def edits_at(offset: int, delta: Delta) -> list[Edit]:
    """The edits of a slice that starts at `offset`, in the whole text."""
    if not isinstance(delta, TextDelta):
        raise Refusal("This is a part of a string, and has to stay text.")
    if offset < 0:
        raise Refusal("This group matched nothing, so its text has no place in the string.")
    return [edit.shifted(offset) for edit in delta.edits]


def through_slices(spans: Sequence[Span], delta: ListDelta, separator: str | None = None) -> TextDelta | None:
    """For a plain delta of the list of slices. One that goes takes a gap along, and a new one brings `separator`."""
    steps = [(index, True, edits_at(spans[index][0], inner)) for index, inner in delta.changed.items()]
    for hunk in delta.hunks:
        if separator is None:
            raise Refusal("The pattern decides how many parts there are, so none can come or go.")
        texts = list(map(as_string, items_of(hunk)))
        steps.append((hunk.start, False, [_hunk_edit(spans, hunk.start, hunk.end, texts, separator)]))
    return text_delta([edit for _, _, edits in sorted(steps) for edit in edits])


def _hunk_edit(spans: Sequence[Span], start: int, end: int, texts: list[str], separator: str) -> Edit:
    text = separator.join(texts)
    if not spans:
        return Edit(0, 0, text)
    if start == end == len(spans):
        return Edit(spans[-1][1], spans[-1][1], separator + text)
    if start == end:
        return Edit(spans[start][0], spans[start][0], text + separator)
    if texts or end - start == len(spans):
        return Edit(spans[start][0], spans[end - 1][1], text)
    if end < len(spans):
        return Edit(spans[start][0], spans[end][0], "")
    return Edit(spans[start - 1][1], spans[end - 1][1], "")


def gap_near(text: str, spans: Sequence[Span], delta: ListDelta, otherwise: str) -> str:
    """What stands between two slices, near the first that came or went."""
    if len(spans) < 2 or not delta.hunks:
        return otherwise
    index = min(max(delta.hunks[0].start, 1), len(spans) - 1)
    return text[spans[index - 1][1] : spans[index][0]]
