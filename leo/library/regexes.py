"""Regular expressions: finding and splitting."""

import re
from itertools import chain, pairwise, repeat
from operator import methodcaller

from leo.errors import Refusal
from leo.library.arguments import as_count, as_strings, inside_just
from leo.library.patterns import (
    Match,
    groups_of,
    matches_of,
    pattern_of,
    record_of,
    texts_of,
    through_groups,
    through_record,
)
from leo.library.primitive import Changes, backward_of, primitive
from leo.library.slices import Span, between, edits_at, gap_near, sharing, slices_of, text_delta, through_slices
from leo.runtime.calls import Frame
from leo.text import Edit
from leo.update.change import to, to_value
from leo.update.delta import FieldsDelta, Fresh, Kept, ListDelta, Piece, TextDelta
from leo.update.diff import diff
from leo.update.merge import merge_all
from leo.update.patch import items_of, patch
from leo.update.step import Step
from leo.values import NOTHING, Con, Value, as_string, boolean, just

_SPECIAL = re.compile(r"[\\^$.*+?()\[\]{}|-]")
_ESCAPED = re.compile(r"\\(\W)")


@primitive("Regex.matchIn", "Regex.contains")
def match_in(source: Value, text: Value) -> Value:
    """`matchIn re s`: whether it matches anywhere."""
    return boolean(matches_of(pattern_of(source), text, 1))


@primitive("Regex.escape")
def escape(text: Value) -> str:
    """`escape s`: a pattern that matches just `s`. Backward: the new text, without its escapes."""
    return _SPECIAL.sub(r"\\\g<0>", as_string(text))


@backward_of(escape)
def _escape_back(step: Step, text: str) -> Changes:
    yield to_value(0, text, _ESCAPED.sub(r"\1", as_string(step.new)))


@primitive("Regex.extract")
def extract(source: Value, text: Value) -> Value:
    """`extract re s`: a `Maybe` of the groups of the first match. Backward: edits each group where it stands."""
    matches = matches_of(pattern_of(source), text, 1)
    return just(groups_of(matches[0])[1:]) if matches else NOTHING


@backward_of(extract)
def _extract_back(step: Step, source: str, text: str) -> Changes:
    delta = inside_just(step)
    yield to(1, through_groups(matches_of(pattern_of(source), text, 1)[0], delta, 1))


@primitive("Regex.find", recorded=True)
def find(old: Frame | None, source: Value, text: Value) -> tuple[Value, list[Match]]:
    """`find re s`: for each match, the whole and its groups. Backward: edits them; a match can come, go or move."""
    matches = matches_of(pattern_of(source), text)
    return sharing(old, texts_of(matches)), matches


@backward_of(find)
def _find_back(step: Step, source: str, text: str) -> Changes:
    matches, delta = step.record, step.items
    parts = [through_groups(matches[index], inner) for index, inner in delta.changed.items()]
    spans = list(map(methodcaller("span"), matches)) if delta.hunks else []
    for hunk in delta.hunks:
        texts = [_match_text(matches, hunk.start, piece) for piece in hunk.pieces]
        own = ListDelta({}, (hunk._replace(pieces=tuple(map(Fresh, texts))),))
        gaps = [text[left[1] : right[0]] for left, right in pairwise(spans[max(0, hunk.start - 1) : hunk.end + 1])]
        if hunk.end > hunk.start and any(map(str.isalnum, "".join(gaps))):
            parts.append(_in_place_of(matches[hunk.start : hunk.end], texts))
        else:
            gap = gap_near(text, spans, own, " ")
            parts.append(through_slices(spans, own, " " if any(map(str.isalnum, gap)) else gap))
    yield to(1, merge_all(parts))


def _in_place_of(matches: list[Match], texts: list[str]) -> TextDelta | None:
    """What stands between these matches is more than a separator, so it stays."""
    news = chain(texts[: len(matches) - 1], [" ".join(texts[len(matches) - 1 :])], repeat(""))
    return text_delta([Edit(*match.span(), new) for match, new in zip(matches, news, strict=False)])


def _match_text(matches: list[Match], index: int, piece: Piece) -> str:
    """A new match is often a copy of its neighbour in which only some groups were typed over."""
    groups = as_strings(piece.value)
    near = [matches[piece.path[0]]] if isinstance(piece, Kept) else matches[max(0, index - 1) : index + 1]
    model = next((match for match in near if groups[:1] == [match[0]]), None)
    if not model or not (changed := diff(groups_of(model), groups)):
        return "".join(groups[:1])
    return as_string(patch(model.string[: model.end()], through_groups(model, changed))[model.start() :])


def _split_spans(source: Value, text: str) -> list[Span]:
    """An empty match at either end of a part splits nothing."""
    matches = matches_of(pattern_of(source), text)
    if not text:
        return [] if matches else [(0, 0)]
    if not pattern_of(source).compiled.groups and all(map(methodcaller("group"), matches)):
        return between(matches, len(text))
    spans, start = [], 0
    for match in matches:
        if match.end() > start and match.start() < len(text):
            spans += [(start, match.start()), *match.regs[1:]]
            start = match.end()
    return [*spans, (start, len(text))]


@primitive("Regex.split", recorded=True)
def split(old: Frame | None, source: Value, text: Value) -> tuple[Value, list[Span]]:
    """`split re s`: the parts between matches, and each match's groups. Backward: as `String.split`."""
    spans = _split_spans(source, text)
    return sharing(old, slices_of(text, spans)), spans


@backward_of(split)
def _split_back(step: Step, source: str, text: str) -> Changes:
    spans, pattern = step.record, pattern_of(source)
    separator: str | None = "" if pattern.compiled.groups else gap_near(text, spans, step.items, "")
    if len(spans) < 2 and not pattern.compiled.groups:
        # With no separator to copy, the pattern may spell one.
        guesses = (_ESCAPED.sub(r"\1", source), " ", "\n", ", ", ",", "; ", ";", "\n\n")
        separator = next((guess for guess in guesses if pattern.compiled.fullmatch(guess)), None)
    yield to(1, through_slices(spans, step.items, separator))


def _interleaved(count: Value, source: Value, text: Value) -> tuple[list[Match], list[int]]:
    """The matches, and the cuts between them and the other text."""
    matches = matches_of(pattern_of(source), text, as_count(count) or None)
    return matches, [0, *[at for match in matches for at in match.span()], len(text)]


@primitive("Regex.findInterleavings")
def find_interleavings(count: Value, source: Value, text: Value) -> Value:
    """`findInterleavings n re s`: `Left text start` and `Right match` in turn, for `n` matches or, with 0, all.
    Backward: edits the texts and the matches, which can also come and go."""
    matches, cuts = _interleaved(count, source, text)
    return [
        Con("Right", (record_of(matches[index // 2], index // 2 + 1),))
        if index % 2
        else Con("Left", (text[start:end], float(start)))
        for index, (start, end) in enumerate(pairwise(cuts))
    ]


@backward_of(find_interleavings)
def _interleavings_back(step: Step, count: float, source: str, text: str) -> Changes:
    matches, cuts = _interleaved(count, source, text)
    delta = step.items
    steps = [
        (h.start, False, [Edit(cuts[h.start], cuts[h.end], "".join(map(_text_of, items_of(h))))]) for h in delta.hunks
    ]
    for index, inner in delta.changed.items():
        if not isinstance(inner, FieldsDelta):
            steps.append(
                (index, True, [Edit(cuts[index], cuts[index + 1], _text_of(patch(step.result[index], inner)))])
            )
        elif 0 in inner.fields and index % 2 == 0:
            steps.append((index, True, edits_at(cuts[index], inner.fields[0])))
        elif 0 in inner.fields and (own := through_record(matches[index // 2], inner.fields[0])):
            steps.append((index, True, edits_at(0, own)))
    yield to(2, text_delta([edit for _, _, edits in sorted(steps) for edit in edits]))


def _text_of(part: Value) -> str:
    match part:
        case Con(name="Left", args=(str(text), *_)) | Con(name="Right", args=({"match": str(text)},)):
            return text
    raise Refusal("Only `Left text start` and `Right match` can stand in this list.")
