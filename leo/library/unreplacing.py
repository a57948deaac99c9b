"""Writes new text that looks like a replacement as the text that gives it: `<em>new</em>` as `*new*`."""

import re
from itertools import pairwise
from typing import NamedTuple

from leo.library.patterns import Match
from leo.library.replacements import Computed, Template
from leo.text import Edit, apply_edits
from leo.update.delta import TextDelta
from leo.update.list_deltas import Segments

_MODELS_EACH_SIDE = 3
_LONGEST_READ = 10_000


class _Shape(NamedTuple):
    """How one match was replaced: `fixed` texts stand around its `groups`, which are in the order of the output."""

    match: Match
    fixed: list[str]
    groups: list[int]

    def source(self, texts: tuple[str, ...]) -> str:
        """The match, with other texts in its groups."""
        edits = sorted([Edit(*self.match.span(group), text) for group, text in zip(self.groups, texts, strict=True)])
        return apply_edits(self.match[0], [edit.shifted(-self.match.start()) for edit in edits])


def as_new_matches(
    replacement: Computed | Template, matches: list[Match], texts: list[str], delta: TextDelta
) -> TextDelta | None:
    """The same edits with their new replacements spelled as matches, if they have any."""
    if not matches or all(edit.text.isalnum() or not edit.text for edit in delta.edits):
        return None
    segments = Segments(map(len, texts))
    near = segments.holding(delta.edits[0].start) // 2
    indices = range(max(0, near - _MODELS_EACH_SIDE), min(len(matches), near + _MODELS_EACH_SIDE))
    for index in sorted(indices, key=lambda index: abs(index - near)):
        if shape := _shape(matches[index], texts[2 * index + 1]):
            edits = [_respelled(replacement, shape, segments, texts, edit) for edit in delta.edits]
            if (new := tuple(_with_wraps(shape, edits))) != delta.edits:
                return TextDelta(new)
    return None


def _shape(match: Match, output: str) -> _Shape | None:
    found = []
    for group in [number for number in range(1, len(match.regs)) if match[number]] or [0]:
        if place := re.search(rf"(?<![\w</]){re.escape(match[group])}(?!\w)", output[:_LONGEST_READ]):
            found.append((*place.span(), group))
    found.sort()
    cuts = [0, *[at for start, end, _ in found for at in (start, end)], len(output)]
    spans = sorted([match.span(group) for _, _, group in found])
    if not found or cuts != sorted(cuts) or any(left[1] > right[0] for left, right in pairwise(spans)):
        return None
    fixed = [output[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)]
    return _Shape(match, fixed, [group for _, _, group in found]) if all(fixed) else None


def _respelled(replacement: Computed | Template, shape: _Shape, parts: Segments, texts: list[str], edit: Edit) -> Edit:
    def as_match(found: re.Match[str]) -> str:
        source = shape.source(found.groups())
        match = shape.match.re.fullmatch(source)
        return source if match and replacement.run(match, 1)[0] == found[0] else found[0]

    if len(edit.text) > _LONGEST_READ:
        return edit
    reader = re.escape(shape.fixed[0]) + "".join([f"(?>(.*?){re.escape(text)})" for text in shape.fixed[1:]])
    text = re.sub(reader, as_match, edit.text)
    if text == edit.text or shape.groups != [0]:
        return edit._replace(text=text)
    # A match with no marks of its own, such as a line, has to be kept apart from its neighbours.
    gap = texts[2] if len(texts) > 3 else "\n"
    ends = {
        (part % 2, at == edit.start) for part in parts.touching(edit.start) for at in parts.starts[part + 1 : part + 2]
    }
    if (1, True) in ends and not text.startswith(gap):
        text = gap + text
    if (1, False) in ends and not text.endswith(gap):
        text += gap
    return edit._replace(text=text)


def _with_wraps(shape: _Shape, edits: list[Edit]) -> list[Edit]:
    """Old text that was put between the two fixed parts gets the marks of a match around it."""
    if len(shape.fixed) != 2 or shape.groups == [0]:
        return edits
    opening, _, closing = shape.source(("\0",)).partition("\0")
    wrapped = edits.copy()
    for index, (first, second) in enumerate(pairwise(edits)):
        if [first.text, second.text] == shape.fixed:
            wrapped[index : index + 2] = [first._replace(text=opening), second._replace(text=closing)]
    return wrapped
