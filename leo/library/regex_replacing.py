"""Regular expressions: replacing."""

from functools import partial
from itertools import chain, count, repeat
from typing import NamedTuple

from leo.errors import Fault, Refusal
from leo.library.patterns import Match, groups_of, matches_of, pattern_of, texts_of
from leo.library.primitive import Changes, backward_of, primitive
from leo.library.replacements import REPLACEMENT, TEXT, Computed, Template, replacement_of
from leo.library.slices import between, edits_at, slices_of, text_delta
from leo.library.string_joining import spread_near
from leo.library.unreplacing import read_back
from leo.runtime.calls import ARGS, FIRST_SLOT, IS_VOLATILE, Frame, same
from leo.text import Edit, common_ends, joined
from leo.update.backward import Backward
from leo.update.change import Change, to
from leo.update.delta import TextDelta
from leo.update.patch import patch
from leo.update.step import Step
from leo.values import Con, Value, as_list, as_number


class _Replaced(NamedTuple):
    replacement: Computed | Template
    matches: list[Match]
    groups: list[list[str]]
    """The texts of each match, by which the next run knows it again."""
    frames: list[Frame | None]
    texts: list[str]
    """The parts of the result: unmatched text and a replacement in turn, with unmatched text at both ends."""


def _replace(old: Frame | None, source: Value, given: Value, text: Value, most: int | None) -> tuple[str, _Replaced]:
    pattern = pattern_of(source)
    matches = matches_of(pattern, text, most)
    groups = texts_of(matches)
    earlier: _Replaced | None = old[FIRST_SLOT] if old else None
    head = tail = 0
    if old and earlier and not old[IS_VOLATILE] and old[ARGS][0] == source and same(old[ARGS][1], given):
        replacement = earlier.replacement
        head, tail = (0, 0) if replacement.reads_place else common_ends(earlier.groups, groups)
    else:
        replacement = replacement_of(given, pattern)
    frames, outputs = (earlier.frames.copy(), earlier.texts[1::2]) if earlier else ([], [])
    stale = slice(head, len(frames) - tail)
    hints = chain(frames[stale], repeat(None))
    runs = list(map(replacement.run, matches[head : len(matches) - tail], count(head + 1), hints))
    outputs[stale], frames[stale] = [output for output, _ in runs], [frame for _, frame in runs]
    texts = [""] * (2 * len(matches) + 1)
    texts[::2], texts[1::2] = slices_of(text, between(matches, len(text))), outputs
    return joined("", texts), _Replaced(replacement, matches, groups, frames, texts)


@primitive("Regex.replace", recorded=True)
def replace(old: Frame | None, source: Value, given: Value, text: Value) -> tuple[str, _Replaced]:
    """`replace re with s`. `with` is a string that may hold `$1`, `$<name>`, `$&` and `$$`, or a function of
    `{match, group, submatches, index, number, start}`; `start` lists where each of `group` starts. Backward: edits the
    unmatched text, the groups or `with`. A replacement that is deleted takes its match along, and new text that looks
    like a replacement is written as a match."""
    return _replace(old, source, given, text, None)


@primitive("Regex.replaceFirst", recorded=True)
def replace_first(old: Frame | None, source: Value, given: Value, text: Value) -> tuple[str, _Replaced]:
    """`replaceFirst re with s`: as `replace`, for the first match. Backward: as `replace`."""
    return _replace(old, source, given, text, 1)


@backward_of(replace, replace_first)
def _replace_back(step: Step, source: str, given: Value, text: str) -> Changes:
    record: _Replaced = step.record
    changes, refusal = [], None
    try:
        changes = _spread(step.back, record, step.text)
    except Refusal as refused:
        refusal = refused
    is_in_text = bool(changes) and REPLACEMENT not in changes[0].deltas
    is_typing = is_in_text and all(edit.text.isalnum() or not edit.text for edit in step.text.edits)
    reading = None if is_typing else read_back(record.replacement, record.matches, record.texts, step.text)
    if reading and step.primitive is replace and not (is_in_text and reading.is_same_count):
        return [to(TEXT, reading.delta), *[change.doubted(REPLACEMENT in change.deltas) for change in changes]]
    if refusal:
        raise refusal
    return changes


def _spread(back: Backward, record: _Replaced, delta: TextDelta) -> list[Change]:
    """A change to the text is better than one to the replacement, which all matches share."""
    changes = spread_near(back, record.texts, delta, partial(_through_part, back, record))
    least = min(change.doubts for change in changes)
    in_code = [change for change in changes if REPLACEMENT in change.deltas]
    in_text = [change for change in changes if REPLACEMENT not in change.deltas]
    in_text = sorted(in_text, key=lambda change: change.doubts)
    in_text[:1] = [change._replace(doubts=least) for change in in_text[:1]]
    return in_text + in_code


def _through_part(back: Backward, record: _Replaced, part: int, delta: TextDelta) -> list[Change]:
    index = part // 2
    if part % 2 == 0:
        return [to(TEXT, text_delta(edits_at(record.matches[index - 1].end() if index else 0, delta)))]
    match, new = record.matches[index], patch(record.texts[part], delta)
    as_typed = to(TEXT, text_delta([Edit(*match.span(), new)]))
    # All that the replacement had added is gone.
    is_undone = not new or (new in groups_of(match)[1:] and len(new) < len(record.texts[part]))
    try:
        changes = record.replacement.backward(back, match, record.frames[index], delta)
    except Refusal:
        if not is_undone:
            raise
        changes = []
    if not is_undone or (changes and REPLACEMENT not in changes[0].deltas):
        return changes
    return [as_typed, *changes]


@primitive("Regex.updateReplace")
def update_replace(source: Value, given: Value, edited: Value, diffs: Value) -> Value:
    """`updateReplace re with edited diffs`, for lenses: replaces in an edited string, and gives `(string, diffs)`
    against the string before the edit."""
    result, record = _replace(None, source, given, edited, None)
    # Each range of `edited` that either step touches, with how much longer it was before, and is after.
    ranges = [
        (*match.span(), 0, len(new) - len(match[0]))
        for match, new in zip(record.matches, record.texts[1::2], strict=True)
        if new != match[0]
    ]
    growth = 0
    for start, end, size in _string_updates(diffs):
        ranges.append((start + growth, start + growth + size, end - start - size, 0))
        growth += size - (end - start)
    merged: list[tuple[int, int, int, int]] = []
    for start, end, before, after in sorted(ranges):
        if merged and start <= merged[-1][1]:
            first = merged.pop()
            start, end, before, after = first[0], max(first[1], end), first[2] + before, first[3] + after
        merged.append((start, end, before, after))
    updates, shift = [], 0
    for start, end, before, after in merged:
        updates.append(
            Con("StringUpdate", tuple(map(float, (start + shift, end + shift + before, end - start + after))))
        )
        shift += before
    return result, Con("VStringDiffs", (updates,))


def _string_updates(diffs: Value) -> list[list[int]]:
    match diffs:
        case Con(name="VStringDiffs", args=(updates,)):
            return [[int(as_number(number)) for number in update.args] for update in as_list(updates)]
    raise Fault("Expected the differences of a string: `VStringDiffs`.")
