"""Runs regular expressions, and takes edits of their matches back to the text."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from operator import add, methodcaller
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from leo import limits
from leo.errors import Fault, Refusal
from leo.library.regex_syntax import translate
from leo.library.slices import edits_at
from leo.runtime.engine import state
from leo.update.delta import Delta, FieldsDelta, ListDelta, TextDelta
from leo.update.diff import diff
from leo.update.merge import merge_all
from leo.update.patch import patch
from leo.values import Value, as_string

if TYPE_CHECKING:
    import regex

Match: TypeAlias = "regex.Match[str]"


class Pattern(NamedTuple):
    compiled: "regex.Pattern[str]"
    names: dict[str, int]


def pattern_of(source: Value) -> Pattern:
    return _compiled(as_string(source))


@lru_cache(maxsize=512)
def _compiled(source: str) -> Pattern:
    import regex

    translated, names = translate(source)
    try:
        return Pattern(regex.compile(translated, regex.ASCII | regex.V0, cache_pattern=False), names)
    except regex.error as error:
        raise Fault(f"/{source[:60]}/ is not a regular expression: {error}.") from None


def matches_of(pattern: Pattern, text: Value, most: int | None = None) -> list[Match]:
    try:
        found = pattern.compiled.finditer(as_string(text), timeout=limits.REGEX_SECONDS.value)
        matches = list(islice(found, most or limits.LIST_LENGTH.value + 1))
        limits.LIST_LENGTH.check(len(matches), "The number of matches")
        # After an empty match Python tries for a longer one at the same spot, where JavaScript moves on.
        if len(set(map(methodcaller("start"), matches))) < len(matches):
            return list(islice(_stepping(pattern, text), most))
        return matches
    except TimeoutError:
        raise limits.REGEX_SECONDS.passed("This regular expression") from None


def _stepping(pattern: Pattern, text: str) -> Iterator[Match]:
    at = 0
    while at <= len(text) and (match := pattern.compiled.search(text, at, timeout=limits.REGEX_SECONDS.value)):
        state.check()
        yield match
        at = match.end() + (not match[0])


def matching_all(model: Match, text: str) -> "Match | None":
    """The match of the model's pattern with the whole of another text."""
    try:
        return model.re.fullmatch(text, timeout=limits.REGEX_SECONDS.value)
    except TimeoutError:
        return None


def groups_of(match: Match) -> list[str]:
    """The whole match, and then each group."""
    return [match[0], *match.groups("")]


def texts_of(matches: list[Match]) -> list[list[str]]:
    """`groups_of` each match, with no Python step for each."""
    # Groups in a lookahead may each hold all of the text. Between batches, the limit on memory can step in.
    most_each = (len(matches[0].string) + 1) * (matches[0].re.groups + 1) if matches else 1
    size = limits.STRING_LENGTH.value // most_each + 1
    texts: list[list[str]] = []
    for start in range(0, len(matches), size):
        state.check()
        batch = matches[start : start + size]
        texts += map(list, map(add, zip(map(methodcaller("group"), batch)), map(methodcaller("groups", ""), batch)))
    return texts


def record_of(match: Match, number: int) -> dict[str, Value]:
    groups = groups_of(match)
    return {
        "match": groups[0],
        "group": groups,
        "submatches": groups[1:],
        "index": float(match.start()),
        "number": float(number),
        "start": [float(start) for start, _ in match.regs],
    }


def through_groups(match: Match, delta: Delta, first: int = 0) -> Delta | None:
    """For the delta of the list of a match's groups, from group `first` on."""
    if not isinstance(delta, ListDelta):
        raise Refusal("The groups of a match have to stay a list.")
    if delta.hunks:
        olds = groups_of(match)[first:]
        if len(news := patch(olds, delta)) != len(olds):
            raise Refusal("The pattern decides how many groups there are, so none can come or go.")
        delta = ListDelta({i: own for i, pair in enumerate(zip(olds, news, strict=True)) if (own := diff(*pair))})
    edits = [(match.start(first + index), inner) for index, inner in sorted(delta.changed.items())]
    return merge_all([TextDelta(tuple(edits_at(start, inner))) for start, inner in edits])


def through_record(match: Match, delta: Delta) -> Delta | None:
    """For the delta of a match's record."""
    if not isinstance(delta, FieldsDelta) or not delta.fields.keys() <= {"match", "group", "submatches"}:
        raise Refusal("This comes from where a match stands in the text, which cannot be edited.")
    parts = [
        through_groups(match, ListDelta({0: inner}) if name == "match" else inner, name == "submatches")
        for name, inner in delta.fields.items()
    ]
    return merge_all(parts)
