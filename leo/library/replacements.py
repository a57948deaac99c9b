"""What takes the place of a match: a function of its record, or a template with `$1` in it."""

import re
from functools import lru_cache
from typing import NamedTuple

from leo.library.patterns import Match, Pattern, record_of, through_record
from leo.library.slices import edits_at, text_delta
from leo.runtime.calls import RESULT, Frame, call
from leo.runtime.functions import Closure, Partial
from leo.runtime.routine import Routine
from leo.syntax import tree
from leo.text import joined
from leo.update.backward import Backward
from leo.update.change import Change, to
from leo.update.delta import FUNCTION, Delta, TextDelta
from leo.update.patch import patch
from leo.update.seams import Strand, spread_text
from leo.update.text_diff import diff_text
from leo.values import Value, as_string

REPLACEMENT, TEXT = 1, 2
"""The positions of these among the arguments of `Regex.replace`."""

_TEXT_FIELDS = frozenset({"match", "group", "submatches"})
_DOLLAR = re.compile(r"\$(?:[$&`']|[0-9]{1,2}|<[^>]*>)")
_BEFORE, _AFTER = -1, -2


class Computed:
    """A function."""

    def __init__(self, function: Value) -> None:
        self.function = function
        closure, given = (function.function, len(function.args)) if type(function) is Partial else (function, 0)
        self.reads_place = type(closure) is not Closure or not _reads_only_text(closure.routine, given)

    def run(self, match: Match, number: int, old: Frame | None = None) -> tuple[str, Frame | None]:
        frame = call(self.function, (record_of(match, number),), old)
        return as_string(frame[RESULT]), frame

    def backward(self, back: Backward, match: Match, frame: Frame | None, delta: TextDelta) -> list[Change]:
        def to_text(inner: Delta) -> list[Change]:
            return [to(TEXT, through_record(match, inner))]

        assert frame
        changes = back.call(self.function, frame, delta)
        return back.then(
            [c.owing({REPLACEMENT: c.deltas.get(FUNCTION), 0: c.deltas.get(0)}) for c in changes], 0, to_text
        )


@lru_cache(maxsize=256)
def _reads_only_text(routine: Routine, position: int) -> bool:
    """Whether the code plainly takes nothing from a match but its texts, so that it does not care where that is."""
    param = routine.params[position]
    if isinstance(param, tree.RecordPattern):
        return _TEXT_FIELDS.issuperset(param.fields)
    if not isinstance(param, tree.NamePattern):
        return False
    fields = [node for node in tree.walk(routine.body) if isinstance(node, tree.Field) and node.name in _TEXT_FIELDS]
    return {node.record for node in fields}.issuperset(param.binding.uses)


class _Part(NamedTuple):
    """A piece of a template, from `start` to `end`: plain text, or the number of a group."""

    start: int
    end: int
    meaning: str | int


class Template:
    """A string. Its parts are text and a reference in turn, with text at both ends."""

    def __init__(self, source: str, pattern: Pattern) -> None:
        self.source = source
        self.groups = pattern.compiled.groups
        self.parts: list[_Part] = []
        start = 0
        for found in _DOLLAR.finditer(source):
            if reference := _reference(found, pattern):
                self.parts += [self.plain(start, found.start()), reference]
                start = reference.end
        self.parts.append(self.plain(start, len(source)))
        self.reads_place = any(part.meaning in (_BEFORE, _AFTER) for part in self.parts)

    def plain(self, start: int, end: int) -> _Part:
        return _Part(start, end, self.source[start:end].replace("$$", "$"))

    def texts(self, match: Match) -> list[str]:
        return [meaning if isinstance(meaning, str) else _referred(match, meaning)[1] for _, _, meaning in self.parts]

    def run(self, match: Match, number: int, old: Frame | None = None) -> tuple[str, Frame | None]:
        return joined("", self.texts(match)), None

    def backward(self, back: Backward, match: Match, frame: Frame | None, delta: TextDelta) -> list[Change]:
        def push(index: int, own: TextDelta) -> list[Change]:
            meaning = self.parts[index].meaning
            if isinstance(meaning, int):
                return [to(TEXT, text_delta(edits_at(_referred(match, meaning)[0], own)))]
            return [to(REPLACEMENT, self.rewritten(index, patch(meaning, own)))]

        strands = [
            Strand(text, is_fixed=index % 2 == 0, is_spare=index % 2 == 0 and not text and len(self.parts) > 1)
            for index, text in enumerate(self.texts(match))
        ]
        return spread_text(back, strands, delta, push)

    def rewritten(self, index: int, text: str) -> TextDelta | None:
        """Gives a plain part a new text, which must not read as a reference, or as more of the one before it."""
        start, end, _ = self.parts[index]
        spelled = text.replace("$", "$$")
        number = self.source[self.parts[index - 1].start + 1 : start] + text[:1] if index else ""
        if len(number) == 2 and text and number.isdecimal() and int(number) <= self.groups:
            start, spelled = start - 1, f"0{number[0]}{spelled}"
        own = diff_text(self.source[start:end], spelled)
        return own and text_delta(edits_at(start, own))


def _reference(found: re.Match[str], pattern: Pattern) -> _Part | None:
    name = found[0][1:]
    if name.isdecimal():
        digits = name if 0 < int(name) <= pattern.compiled.groups else name[0]
        is_group = 0 < int(digits) <= pattern.compiled.groups
        return _Part(found.start(), found.start() + 1 + len(digits), int(digits)) if is_group else None
    number = pattern.names.get(name[1:-1]) if name[0] == "<" else {"&": 0, "`": _BEFORE, "'": _AFTER}.get(name)
    return None if number is None else _Part(*found.span(), number)


def _referred(match: Match, number: int) -> tuple[int, str]:
    """Where it starts, and its text."""
    if number == _BEFORE:
        return 0, match.string[: match.start()]
    if number == _AFTER:
        return match.end(), match.string[match.end() :]
    return match.start(number), match[number] or ""


def replacement_of(given: Value, pattern: Pattern) -> Computed | Template:
    return Template(given, pattern) if type(given) is str else Computed(given)
