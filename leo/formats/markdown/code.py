"""Writes blocks of code."""

import re
from itertools import pairwise

from leo.formats.markdown.drafts import Draft, attributes_of
from leo.formats.markdown.likeness import code_of
from leo.formats.markdown.margins import line_break
from leo.formats.markdown.scope import Care, Scope
from leo.formats.markdown.source import Source
from leo.text import can_encode

_LANGUAGE = re.compile(r"language-([^\s`\\&]+)")
_INFO = re.compile(r"([`~]+[ \t]*)\S*")


def is_plain_code(pre: Draft, scope: Scope) -> bool:
    """Whether a fence can say this `pre`."""
    text, attributes = code_of(pre.value), _code(pre).attributes
    if text is None or pre.attributes or "\r" in text or not can_encode(text, scope.encoding):
        return False
    return not attributes or (attributes.keys() == {"class"} and (_keeps_language(pre) or bool(_language(pre))))


def can_stay_indented(pre: Draft) -> bool:
    lines = (code_of(pre.value) or "").removesuffix("\n").split("\n")
    return pre.form == "code_block" and bool(lines[0].strip() and lines[-1].strip()) and not _code(pre).attributes


def is_unclosed(source: Source) -> bool:
    return source.form == "fence" and not source.closing


def write_indented(pre: Draft, margin: str, scope: Scope) -> str:
    return _lines(pre, margin, "code_block", scope)


def write_fenced(pre: Draft, margin: str, scope: Scope, *, must_close: bool) -> str:
    source, text = pre.source_in("fence"), code_of(pre.value) or ""
    old = source.token.markup if source else scope.marker("pre", "`")[0] * 3
    longest = max(map(len, re.findall(rf"^ {{0,3}}({old[0]}+)[ \t]*$", text, re.M)), default=0)
    fence = old[0] * max(len(old), longest + 1)
    opening, closing = fence + _language(pre), line_break(margin) + fence
    if source:
        opening = fence + source.opening[len(old) :]
        if not _keeps_language(pre):
            opening = _INFO.sub(lambda found: found[1] + _language(pre), opening, count=1)
            opening = opening if _language(pre) else fence
        if fence == old and not (must_close and is_unclosed(source)):
            closing = source.copy(margin, source.inner_end)
    if not text:
        return opening + closing
    first = line_break(margin.rstrip() if text[0] == "\n" else margin)
    old_text = source.token.content if source and scope.care is Care.LEAST else ""
    if source and old_text and (text[0] == "\n") == (old_text[0] == "\n"):
        first = source.copy(margin, source.inner_start, source.token.meta["offsets"][0])
    return opening + first + _lines(pre, margin, "fence", scope) + closing


def _code(pre: Draft) -> Draft:
    return pre.children[0] if [child.tag for child in pre.children] == ["code"] else pre


def _language(pre: Draft) -> str:
    found = _LANGUAGE.fullmatch(_code(pre).attributes.get("class", ""))
    return found[1] if found else ""


def _keeps_language(pre: Draft) -> bool:
    source = pre.source_in("fence")
    return source is not None and attributes_of(source.value[2][0]) == _code(pre).attributes


def _lines(pre: Draft, margin: str, form: str, scope: Scope) -> str:
    """The code without its last line end. A line keeps the margin that it had, unless it was blank."""
    spelling: list[tuple[str, str | None]] = []
    for child in _code(pre).children:
        if child.tag == "TEXT":
            spelling += _spelling(child, margin, form) if scope.care is Care.LEAST else child.spelling(margin)
        elif child.tag:
            spelling.append(("\n", None))
    if spelling and spelling[-1][0] == "\n":
        spelling.pop()
    parts = []
    for (character, written), (following, _) in pairwise([*spelling, ("\n", None)]):
        if written is None and character == "\n":
            written = line_break(margin.rstrip() if following == "\n" else margin)
        parts.append(character if written is None else written)
    return "".join(parts)


def _spelling(text: Draft, margin: str, form: str) -> list[tuple[str, str | None]]:
    """A line end is spelled with the margin after it, which holds only for the line that followed it."""
    spelling = list(text.spelling(margin, form))
    if spelling and spelling[-1][0] == "\n" and text.source and text.start is not None:
        after = text.start + len(spelling)
        if text.source.value[1][after : after + 1] in ("\n", ""):
            spelling[-1] = ("\n", None)
    return spelling
