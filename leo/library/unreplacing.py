"""Reads replacements back as the text that gives them, `<em>new</em>` as `*new*`, so that matches come, go and move."""

import re
from itertools import pairwise
from typing import NamedTuple

from leo.errors import Fault, LimitFault
from leo.library.patterns import Match, matching_all
from leo.library.replacements import Computed, Template
from leo.library.slices import edits_at, text_delta
from leo.runtime.engine import state
from leo.text import Edit, apply_edits
from leo.update.delta import TextDelta
from leo.update.segments import Segments
from leo.update.text_diff import diff_text

_MODELS_EACH_SIDE = 3
_LONGEST_GROUP = 2000


class Reading(NamedTuple):
    delta: TextDelta | None
    """Of the text that was searched."""
    is_same_count: bool
    """Whether it has as many matches as before."""


class _Shape(NamedTuple):
    """How one match was replaced: `fixed` texts stand around its `groups`, which are in the order of the output."""

    match: Match
    fixed: list[str]
    groups: list[int]

    def source(self, texts: tuple[str, ...]) -> str:
        """The match, with other texts in its groups."""
        edits = sorted([Edit(*self.match.span(group), text) for group, text in zip(self.groups, texts, strict=True)])
        return apply_edits(self.match[0], [edit.shifted(-self.match.start()) for edit in edits])

    def read(self, replacement: Computed | Template, output: str, gap: str) -> tuple[str, int]:
        """The text that gives this output, and how many matches it has."""
        groups = [f"(?>(.{{0,{_LONGEST_GROUP}}}?){re.escape(text)})" for text in self.fixed[1:]]
        edits: list[Edit] = []
        for found in re.finditer(re.escape(self.fixed[0]) + "".join(groups), output, re.S):
            source = self.source(found.groups())
            if (match := matching_all(self.match, source)) and _output(replacement, match) == found[0]:
                # A match with no marks of its own, such as a line, has to be kept apart from the one before.
                runs_on = (source,) == found.groups() and edits and edits[-1].end == found.start()
                edits.append(Edit(*found.span(), gap + source if runs_on else source))
        return apply_edits(output, edits), len(edits)


def read_back(
    replacement: Computed | Template, matches: list[Match], texts: list[str], delta: TextDelta
) -> Reading | None:
    """`texts` are the parts of the old output. None if the edit is to the replacement itself, or that is unclear."""
    if not matches:
        return None
    segments = Segments(map(len, texts))
    first, end = segments.touching(delta.edits[0].start).start, segments.touching(delta.edits[-1].end).stop
    text = matches[0].string
    low, high = [_start_in_text(matches, part) for part in (first, end)]
    old = "".join(texts[first:end])
    new = apply_edits(old, [edit.shifted(-segments.starts[first]) for edit in delta.edits])
    gap = texts[2] if len(matches) > 1 else "\n"
    near = first // 2
    indices = range(max(0, near - _MODELS_EACH_SIDE), min(len(matches), near + _MODELS_EACH_SIDE))
    for index in sorted(indices, key=lambda index: abs(index - near)):
        if not (shape := _shape(matches[index], texts[2 * index + 1])):
            continue
        (was, had), (source, has) = [shape.read(replacement, output, gap) for output in (old, new)]
        if was != text[low:high] or not had + has or not (own := diff_text(was, source)):
            continue
        if has < had and any(not edit.text.isalnum() for edit in own.edits if edit.text):
            return None
        return Reading(text_delta(edits_at(low, own)), has == had)
    return None


def _output(replacement: Computed | Template, match: Match) -> str | None:
    depth = state.depth
    try:
        return replacement.run(match, 1)[0]
    except LimitFault:
        raise
    except Fault:
        state.depth = depth
        return None


def _start_in_text(matches: list[Match], part: int) -> int:
    """Where a part of the output starts in the text that was searched."""
    if part > 2 * len(matches):
        return len(matches[0].string)
    return matches[(part - 1) // 2].span()[1 - part % 2] if part else 0


def _shape(match: Match, output: str) -> _Shape | None:
    found = []
    for group in [number for number in range(1, len(match.regs)) if match[number]] or [0]:
        word = rf"(?<!\w){re.escape(match[group][:_LONGEST_GROUP])}(?!\w)"
        # The text may happen to be the name of a tag around it.
        if place := re.search(rf"(?<![</]){word}", output) or re.search(word, output):
            found.append((*place.span(), group))
    if not found and output and not output.isalnum():
        return _Shape(match, [output], [])
    found.sort()
    cuts = [0, *[at for start, end, _ in found for at in (start, end)], len(output)]
    spans = sorted([match.span(group) for _, _, group in found])
    if not found or cuts != sorted(cuts) or any(left[1] > right[0] for left, right in pairwise(spans)):
        return None
    fixed = [output[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)]
    return _Shape(match, fixed, [group for _, _, group in found]) if all(fixed) else None
