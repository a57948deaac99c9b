"""Moves and deletes the elements of HTML that is held in a string, together with the variables inside them."""

import re
from collections.abc import Sequence

from leo.runtime.calls import Frame
from leo.syntax import notation, tree
from leo.text import Edit
from leo.update.backward import spliced, unit_of
from leo.update.change import Change
from leo.update.delta import TextDelta
from leo.update.literals import RawText
from leo.update.seams import Strand
from leo.update.segments import Segments

_TAG = re.compile(r"</?[A-Za-z][^<>]*>")


def with_variables_carried(
    parts: Sequence[tree.Node], strands: Sequence[Strand], frame: Frame, delta: TextDelta
) -> Change | None:
    """None unless an edit takes away a whole variable between tags, and all edits start and end in literal text."""
    if len(parts) < 3:
        return None
    segments = Segments([len(strand.text) for strand in strands])
    taken = [index for edit in delta.edits for index in _variables_between_tags(strands, segments, edit)]
    if not taken:
        return None
    unit, edits = unit_of(frame), []
    for start, end, text in delta.edits:
        ends = [_in_source(parts, segments, frame, position) for position in (start, end)]
        if not ends[0] or not ends[1] or ends[0][0] is not ends[1][0]:
            return None
        spelled, written = ends[0][0], ""
        while found := _first_variable(text, taken, strands):
            at, index = found
            written += spelled.write(text[:at], unit.origin.spelling)
            text = text[at + len(strands[index].text) :]
            written += _reference(unit.source(parts[index]), spelled)
            taken.remove(index)
        edits.append(Edit(ends[0][1], ends[1][1], written + spelled.write(text, unit.origin.spelling)))
    return spliced(frame, edits)


def _variables_between_tags(strands: Sequence[Strand], segments: Segments, edit: Edit) -> list[int]:
    covered = list(segments.overlaps(edit.start, edit.end))
    fixed = [strands[index].text[start:end] for index, start, end in covered if strands[index].is_fixed]
    if len(covered) < 3 or not _TAG.search("".join(fixed)):
        return []
    return [index for index, _, _ in covered[1:-1] if not strands[index].is_fixed]


def _in_source(
    parts: Sequence[tree.Node], segments: Segments, frame: Frame, position: int
) -> tuple[notation.Notation, int] | None:
    for index in segments.touching(position):
        if isinstance(part := parts[index], tree.Text):
            return part.notation, RawText(unit_of(frame), part).offset(position - segments.starts[index])
    return None


def _first_variable(text: str, taken: list[int], strands: Sequence[Strand]) -> tuple[int, int] | None:
    """Where a variable's text turns up again, between the same characters as before."""
    found = []
    for index in taken:
        before, after = strands[index - 1].text[-1:], strands[index + 1].text[:1]
        if (at := text.find(before + strands[index].text + after)) >= 0:
            found.append((at + len(before), index))
    return min(found, default=None)


def _reference(source: str, spelled: notation.Notation) -> str:
    quote = next((quote for quote, own in notation.SHORT_STRINGS.items() if own is spelled), None)
    return f"{quote} + {source} + {quote}" if quote else source
