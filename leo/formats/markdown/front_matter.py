"""The YAML between two lines of dashes at the top of a file."""

import re
from typing import NamedTuple

from leo.errors import Fault, Refusal
from leo.formats.lens import Parsed
from leo.text import Edit, line_end_of
from leo.update.delta import Delta, Replace
from leo.values import Value, kind_of

_OPENING = re.compile(r"---[ \t]*(?:\r\n?|\n)")
_CLOSING = re.compile(r"(?<=[\r\n])(?:---|\.\.\.)[ \t]*(?:\r\n?|\n|\Z)")
# Dashes around anything else are a rule and a heading, as in CommonMark.
_FIELDS = re.compile(r"(?:\s|#[^\r\n]*)*+(?:\Z|\{|[^\r\n]*?:(?:\s|\Z))")


class FrontMatter(NamedTuple):
    """`text` holds the lines of dashes too, and is empty in a file without front matter. The YAML is at `start`."""

    text: str
    start: int
    yaml: Parsed | None

    @property
    def value(self) -> Value:
        return (self.yaml and self.yaml.value) or {}

    def update(self, delta: Delta, file_text: str, encoding: str) -> list[tuple[Edit, ...]]:
        if isinstance(delta, Replace) and type(delta.value) is not dict:
            raise Refusal(f"Front matter holds fields such as `title: Notes`, not {kind_of(delta.value)}.", 0)
        yaml = self.yaml or _parse_yaml("", encoding)
        try:
            ways = yaml.update(delta)
        except Refusal as refusal:
            refusal.offset = self.start + (refusal.offset or 0)
            raise
        if self.yaml:
            return [tuple([edit.shifted(self.start) for edit in way.edits]) for way in ways]
        fields = ["".join([edit.text for edit in way.edits]).strip("\n") for way in ways]
        return [(Edit(0, 0, f"---\n{text}\n---\n".replace("\n", line_end_of(file_text))),) for text in fields]


def find_front_matter(text: str) -> tuple[re.Match[str], re.Match[str]] | None:
    """Its two lines of dashes."""
    opening = _OPENING.match(text)
    closing = opening and _CLOSING.search(text, opening.end())
    if not opening or not closing or not _FIELDS.match(text, opening.end(), closing.start()):
        return None
    only_rules = closing.end() == len(text) and not text[opening.end() : closing.start()].strip()
    return None if only_rules else (opening, closing)


def read_front_matter(text: str, encoding: str, old: FrontMatter | None) -> FrontMatter:
    if not (lines := find_front_matter(text)):
        return FrontMatter("", 0, None)
    opening, closing = lines
    if old and old.text == text[: closing.end()]:
        return old
    try:
        yaml = _parse_yaml(text[opening.end() : closing.start()], encoding)
    except Fault as fault:
        fault.offset = opening.end() + (fault.offset or 0)
        raise
    if yaml.value is not None and type(yaml.value) is not dict:
        raise Fault(f"Front matter holds fields such as `title: Notes`, but this is {kind_of(yaml.value)}.", 0)
    return FrontMatter(text[: closing.end()], opening.end(), yaml)


def _parse_yaml(text: str, encoding: str) -> Parsed:
    from leo.formats.yaml.lens import parse

    return parse(text, encoding)
