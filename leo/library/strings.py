"""Strings: tests, slices, padding and letter case. Positions count characters (code points)."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate

from leo import limits
from leo.errors import Refusal
from leo.library.arguments import as_count, as_pair, held_by
from leo.library.primitive import REGISTRY, Changes, backward_of, primitive
from leo.library.regex_syntax import WHITE_SPACE
from leo.library.slices import Span, edits_at, text_delta
from leo.runtime.functions import Primitive
from leo.text import Edit
from leo.update.change import to, to_value
from leo.update.delta import FieldsDelta, Replace, TextDelta
from leo.update.patch import patch
from leo.update.step import Step
from leo.values import NOTHING, Value, as_bool, as_number, as_string, boolean, just


@primitive("String.length")
def length(text: Value) -> float:
    """`length s`."""
    return float(len(as_string(text)))


@primitive("String.isEmpty")
def is_empty(text: Value) -> Value:
    """`isEmpty s`."""
    return boolean(not as_string(text))


@primitive("String.contains")
def contains(part: Value, text: Value) -> Value:
    """`contains part s`."""
    return boolean(as_string(part) in as_string(text))


@primitive("String.startsWith")
def starts_with(part: Value, text: Value) -> Value:
    """`startsWith part s`. Backward: puts `part` there, or takes it away."""
    return boolean(as_string(text).startswith(as_string(part)))


@primitive("String.endsWith")
def ends_with(part: Value, text: Value) -> Value:
    """`endsWith part s`. Backward: puts `part` there, or takes it away."""
    return boolean(as_string(text).endswith(as_string(part)))


@backward_of(starts_with, ends_with)
def _affix_back(step: Step, part: str, text: str) -> Changes:
    gone, come = (0, part) if as_bool(step.new) else (len(part), "")
    start = 0 if step.primitive is starts_with else len(text) - gone
    return [to(1, TextDelta((Edit(start, start + gone, come),)))] if part else []


@primitive("String.indexes", "String.indices")
def indexes(part: Value, text: Value) -> Value:
    """`indexes part s`: each position at which `part` starts."""
    count = as_string(text).count(as_string(part))
    limits.LIST_LENGTH.check(count if part else 0, "This list")
    return [float(match.start()) for match in re.finditer(re.escape(part), text)] if part else []


def _from_either_end(position: Value, text: str) -> int:
    return as_count(position + len(text) if as_number(position) < 0 else position, len(text))


def _slicing(usage: str, span_of: Callable[..., Span], *names: str, end_at: int | None = None) -> None:
    """Declares a function that gives a slice of its last argument. Argument `end_at`, if any, is where that ends."""

    def cut(*args: Value) -> str:
        text = as_string(args[-1])
        return text[slice(*span_of(*args))]

    def back(step: Step, *args: Value) -> Changes:
        start, end = span_of(*args)
        change = to(len(args) - 1, text_delta(edits_at(start, step.delta)))
        new_text = patch(args[-1], change.deltas[len(args) - 1])
        if end_at is not None and step.text.edits[-1].start >= end - start and cut(*args[:-1], new_text) != step.new:
            yield step.back.both(change, to(end_at, Replace(args[end_at] + len(new_text) - len(args[-1]))))
        yield change

    cut.__doc__ = f"{usage} Backward: edits that part of `s`."
    declared = Primitive(f"String.{names[0]}", span_of.__code__.co_argcount, cut)
    declared.backward = back
    REGISTRY.update({f"String.{name}": declared for name in names})


def _between(start: Value, end: Value, text: str) -> Span:
    first, last = sorted([as_count(start, len(text)), as_count(end, len(text))])
    return first, last


def _trimmed(text: str) -> Span:
    start = len(text) - len(text.lstrip(WHITE_SPACE))
    return start, max(start, len(text.rstrip(WHITE_SPACE)))


_slicing("`left n s`: the first `n` characters.", lambda n, s: (0, as_count(n, len(s))), "left", "take", end_at=0)
_slicing("`right n s`: the last `n`.", lambda n, s: (len(s) - as_count(n, len(s)), len(s)), "right", "takeRight")
_slicing("`dropLeft n s`: all but the first `n`.", lambda n, s: (as_count(n, len(s)), len(s)), "dropLeft", "drop")
_slicing("`dropRight n s`: all but the last `n`.", lambda n, s: (0, len(s) - as_count(n, len(s))), "dropRight")
_slicing(
    "`slice from to s`. A negative position counts from the end.",
    lambda start, end, s: (_from_either_end(start, s), _from_either_end(end, s)),
    "slice",
    end_at=1,
)
_slicing("`substring from to s`. A negative position is 0.", _between, "substring", end_at=1)
_slicing("`trim s`: without the white space at its ends.", _trimmed, "trim")
_slicing("`trimLeft s`.", lambda s: (len(s) - len(s.lstrip(WHITE_SPACE)), len(s)), "trimLeft")
_slicing("`trimRight s`.", lambda s: (0, len(s.rstrip(WHITE_SPACE))), "trimRight")


@primitive("String.uncons")
def uncons(text: Value) -> Value:
    """`uncons s`: `Just (first, rest)`, or `Nothing`. Backward: joins the two."""
    return just((text[0], text[1:])) if as_string(text) else NOTHING


@backward_of(uncons)
def _uncons_back(step: Step, text: str) -> Changes:
    if isinstance(step.delta, FieldsDelta) and isinstance(parts := step.delta.fields[0], FieldsDelta):
        yield to(
            0, text_delta([edit for at in (0, 1) if at in parts.fields for edit in edits_at(at, parts.fields[at])])
        )
    else:
        yield to_value(0, text, "".join([as_string(part) for pair in held_by(step.new) for part in as_pair(pair)]))


@primitive("String.reverse")
def reverse(text: Value) -> str:
    """`reverse s`. Backward: the same edits, mirrored."""
    return as_string(text)[::-1]


@backward_of(reverse)
def _reverse_back(step: Step, text: str) -> Changes:
    size = len(text)
    yield to(0, text_delta([Edit(size - end, size - start, new[::-1]) for start, end, new in step.text.edits[::-1]]))


def _padding(width: Value, filler: Value, text: Value, share_before: float) -> tuple[str, str]:
    limits.STRING_LENGTH.check(as_number(width) * max(1, len(as_string(filler))), "This string")
    missing = max(0, as_count(width) - len(as_string(text)))
    before = math.ceil(missing * share_before)
    return filler * before, filler * (missing - before)


@primitive("String.padLeft")
def pad_left(width: Value, filler: Value, text: Value) -> str:
    """`padLeft width filler s`. Backward: the new text, without its padding."""
    return as_string(text).join(_padding(width, filler, text, 1))


@primitive("String.padRight")
def pad_right(width: Value, filler: Value, text: Value) -> str:
    """`padRight width filler s`. Backward: as `padLeft`."""
    return as_string(text).join(_padding(width, filler, text, 0))


@primitive("String.pad")
def pad(width: Value, filler: Value, text: Value) -> str:
    """`pad width filler s` pads both sides. Backward: as `padLeft`."""
    return as_string(text).join(_padding(width, filler, text, 0.5))


@backward_of(pad_left, pad_right, pad)
def _pad_back(step: Step, width: float, filler: str, text: str) -> Changes:
    before, after = _padding(width, filler, text, {pad_left: 1, pad_right: 0, pad: 0.5}[step.primitive])
    start, end, new = len(before), len(before) + len(text), step.new
    if all(start <= edit.start and edit.end <= end for edit in step.text.edits) and new != before + after:
        yield to(2, text_delta([edit.shifted(-start) for edit in step.text.edits]))
        return
    bare = new.lstrip(filler) if step.primitive is not pad_right else new
    bare = bare.rstrip(filler) if step.primitive is not pad_left else bare
    # The last zero of `00` is the number.
    bare = bare or (filler if text.isdecimal() and filler == "0" else "")
    if bare != text:
        yield to_value(2, text, bare)
    elif len(new) >= len(text):
        yield to_value(0, width, float(len(new)))


@primitive("String.toUpperCase", "String.toUpper")
def to_upper(text: Value) -> str:
    """`toUpperCase s`. Backward: untouched letters keep their case, and new ones take that of their place."""
    return as_string(text).upper()


@primitive("String.toLowerCase", "String.toLower")
def to_lower(text: Value) -> str:
    """`toLowerCase s`. Backward: as `toUpperCase`."""
    return as_string(text).lower()


@backward_of(to_upper, to_lower)
def _case_back(step: Step, text: str) -> Changes:
    shown = step.primitive.forward
    # One letter can become several, as ß does.
    starts: Sequence[int] = range(len(text) + 1)
    if len(step.result) != len(text):
        starts = list(accumulate(map(len, map(shown, text)), initial=0))
    edits = []
    for edit in step.text.edits:
        start, end = bisect_right(starts, edit.start) - 1, bisect_left(starts, edit.end)
        typed = step.result[starts[start] : edit.start] + edit.text + step.result[edit.end : starts[end]]
        cased = _cased_like(typed, text, start, end) if shown(typed) == typed else typed
        edits.append(Edit(start, end, cased if shown(cased) == shown(typed) else typed))
    yield to(0, text_delta(edits))


def _cased_like(typed: str, text: str, start: int, end: int) -> str:
    """In the case of the text that it replaces, or else of the text around it."""
    model = text[start:end] if end - start > 1 else text[max(0, start - 2) : end + 2]
    if model.isupper():
        return typed.upper()
    if not any(map(str.islower, model)):
        return typed
    if end > start and text[start].isupper():
        is_title = text.istitle() and (" " in model or " " in typed)
        return typed.title() if is_title else typed.capitalize()
    return typed.title() if start == end and text.istitle() and typed[:1].isspace() else typed.lower()


@primitive("String._freezeLeft")
def freeze_left(text: Value) -> str:
    return as_string(text)


@primitive("String._freezeRight")
def freeze_right(text: Value) -> str:
    return as_string(text)


@backward_of(freeze_left, freeze_right)
def _frozen_end_back(step: Step, text: str) -> Changes:
    at, side = (0, "start") if step.primitive is freeze_left else (len(text), "end")
    if any(edit.start == edit.end == at for edit in step.text.edits):
        raise Refusal(f"Nothing can be inserted at the {side} of this text.")
    yield to(0, step.delta)
