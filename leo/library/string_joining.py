"""Strings: joining lists into them, and splitting them into lists."""

import re
from collections.abc import Callable, Sequence
from itertools import islice
from operator import add

from leo import limits
from leo.library.arguments import as_count, as_strings
from leo.library.lists import deletion, insertion
from leo.library.patterns import matches_of, pattern_of
from leo.library.primitive import Changes, backward_of, primitive
from leo.library.regex_syntax import WHITE_SPACE
from leo.library.slices import Span, between, sharing, through_slices
from leo.library.unjoining import (
    item_starts,
    other_separator,
    retyped_separator,
    split_back,
    whole_elements_delta,
    whole_items_delta,
)
from leo.runtime.calls import Frame
from leo.text import joined, line_end_of
from leo.update.change import Change, to, to_value
from leo.update.choices import Choices
from leo.update.delta import ListDelta, Replace, TextDelta
from leo.update.list_deltas import combined
from leo.update.merge import merge_all
from leo.update.patch import patch
from leo.update.seams import Strand, spread_text
from leo.update.segments import Segments
from leo.update.step import Step
from leo.values import Value, as_number, as_string

_LINE_END = re.compile(r"\r\n|\r|\n")
_WORD = re.compile(f"[^{WHITE_SPACE}]+")


def spread_near(
    choices: Choices, texts: Sequence[str], delta: TextDelta, push: Callable[[int, TextDelta], list[Change]]
) -> list[Change]:
    """As `spread_text`, but it looks only at the texts that the edits lie among."""
    segments = Segments(map(len, texts))
    first = segments.touching(delta.edits[0].start).start
    end = segments.touching(delta.edits[-1].end).stop
    near = TextDelta(tuple([edit.shifted(-segments.starts[first]) for edit in delta.edits]))
    return spread_text(choices, list(map(Strand, texts[first:end])), near, lambda index, own: push(first + index, own))


@primitive("String.join")
def join(separator: Value, items: Value) -> str:
    """`join separator xs`. Backward: edits the items, or the separator; a new separator makes a new item."""
    return joined(as_string(separator), as_strings(items))


@backward_of(join)
def _join_back(step: Step, separator: str, items: Value) -> Changes:
    if not separator:
        return _to_items(step, as_strings(items), 1)
    if whole := whole_elements_delta(separator, as_strings(items), step.text):
        return [to(1, whole)]
    own = split_back(separator, as_strings(items), step.text)
    other = other_separator(separator, as_strings(items), step.new)
    if retyped := retyped_separator(separator, as_strings(items), step.text):
        return [to_value(0, separator, other) if other else to(0, merge_all(retyped)), to(1, own).doubted()]
    if other:
        ways = [to_value(0, separator, other), to(1, own)]
        return ways if len(items) > 2 else ways[::-1]
    return [to(1, own)]


@primitive("String.concat", "String.fromList")
def concat(items: Value) -> str:
    """`concat xs`. Backward: the item that owns the edited text. Items that all start or end alike can come and go."""
    return joined("", as_strings(items))


@backward_of(concat)
def _concat_back(step: Step, items: Value) -> Changes:
    return _to_items(step, as_strings(items), 0)


def _to_items(step: Step, items: list[str], position: int) -> list[Change]:
    delta = step.text
    if not items:
        return [to(position, insertion(0, step.new))]
    inside = spread_near(step.back, items, delta, lambda index, own: [to(position, ListDelta({index: own}))])
    if whole := whole_items_delta("", items, delta):
        return [to(position, whole), *[change.doubted() for change in inside]]
    if any(edit.end > edit.start and not edit.text for edit in delta.edits):
        inside += _without_emptied(items, inside[0], position)
    return inside


def _without_emptied(items: list[str], change: Change, position: int) -> list[Change]:
    """An item that was emptied may just as well go."""
    delta = change.deltas.get(position)
    changed = delta.changed if isinstance(delta, ListDelta) else {}
    gone = {index for index, inner in changed.items() if not patch(items[index], inner)}
    rest = ListDelta({index: inner for index, inner in changed.items() if index not in gone})
    return [to(position, combined([rest, *map(deletion, gone)]))] if gone else []


@primitive("String.joinAndSplitBack")
def join_and_split_back(source: Value, separator: Value, items: Value) -> str:
    """`joinAndSplitBack regex separator xs` is `join separator xs`. Backward: splits the new text at `regex`."""
    return joined(as_string(separator), as_strings(items))


@backward_of(join_and_split_back)
def _split_at_pattern(step: Step, source: Value, separator: str, items: Value) -> Changes:
    def find(text: str) -> list[Span]:
        return [
            match.span() for match in matches_of(pattern_of(source), text) if match[0] or 0 < match.end() < len(text)
        ]

    yield to(2, split_back(separator, as_strings(items), step.text, find))


@primitive("String.repeat")
def repeat(count: Value, text: Value) -> str:
    """`repeat n s`. Backward: whole copies that come or go change `n`; an edit of one copy goes to `s`."""
    limits.STRING_LENGTH.check(as_number(count) * len(as_string(text)), "This string")
    return as_string(text) * as_count(count, limits.STRING_LENGTH.value)


@backward_of(repeat)
def _repeat_back(step: Step, count: float, text: str) -> Changes:
    delta, new = step.text, step.new
    if text and text * (len(new) // len(text)) == new:
        return [to(0, Replace(float(len(new) // len(text))))]
    if as_count(count) > 1 and (other := new[: len(new) // as_count(count)]) * as_count(count) == new:
        return [to_value(1, text, other)]
    copies = [text] * (as_count(count) if text else min(as_count(count), 1))
    return spread_near(step.back, copies, delta, lambda _, own: [to(1, own)]) if copies else []


@primitive("String.split", recorded=True)
def split(old: Frame | None, separator: Value, text: Value) -> tuple[Value, None]:
    """`split separator s`. Backward: edits the parts in place; one that comes or goes does so with a separator."""
    parts = (
        as_string(text).split(separator, limits.LIST_LENGTH.value) if as_string(separator) else to_list.forward(text)
    )
    return sharing(old, _counted(parts)), None


def _counted(parts: list[str]) -> list[str]:
    limits.LIST_LENGTH.check(len(parts), "This list")
    return parts


@backward_of(split)
def _split_back(step: Step, separator: str, text: str) -> Changes:
    yield to(1, through_slices(_spans(separator, step.result), step.items, separator))


def _spans(separator: str, parts: list[str]) -> list[Span]:
    starts = item_starts(separator, parts).starts
    return list(zip(starts, map(add, starts, map(len, parts)), strict=False))


@primitive("String.toList")
def to_list(text: Value) -> Value:
    """`toList s`: each character, as a string. Backward: as `split`."""
    limits.LIST_LENGTH.check(len(as_string(text)), "This list")
    return list(text)


@backward_of(to_list)
def _to_list_back(step: Step, text: str) -> Changes:
    yield to(0, through_slices(_spans("", step.result), step.items, ""))


@primitive("String.lines", recorded=True)
def lines(old: Frame | None, text: Value) -> tuple[Value, None]:
    """`lines s`. Backward: as `split`, with the text's own line ends."""
    return sharing(old, _counted(_LINE_END.split(as_string(text), limits.LIST_LENGTH.value))), None


@backward_of(lines)
def _lines_back(step: Step, text: str) -> Changes:
    yield to(0, through_slices(between(_LINE_END.finditer(text), len(text)), step.items, line_end_of(text)))


@primitive("String.words", recorded=True)
def words(old: Frame | None, text: Value) -> tuple[Value, None]:
    """`words s`: the parts between white space. Backward: as `split`; the white space stays as it is."""
    found = islice(_WORD.finditer(as_string(text)), limits.LIST_LENGTH.value + 1)
    return sharing(old, _counted(list(map(re.Match.group, found))) or [""]), None


@backward_of(words)
def _words_back(step: Step, text: str) -> Changes:
    spans = list(map(re.Match.span, _WORD.finditer(text))) or [(0, 0)]
    yield to(0, through_slices(spans, step.items, " "))
