"""Makes a line of atoms read as it is meant, by asking the parser what it would misread.

Text that became syntax gets a backslash. Syntax that became text takes its next spelling.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from string import punctuation
from typing import NamedTuple

from leo.formats.markdown.margins import with_margin
from leo.formats.markdown.parser import Lookup, block_tokens, inline_tokens
from leo.formats.markdown.scope import Care, Scope
from leo.formats.markdown.spans import InlineSpan, inline_spans
from leo.formats.markdown.tree import TASK_BOX

_ROUNDS = 24
_MAY_START_BLOCK = re.compile(r"[ \t]*(?:[-+*_=#>`~<\[|:]|\d+[.)])")
_CLOSING_HASHES = re.compile(r"(?:^|(?<=[ \t]))#+[ \t]*\Z")


@dataclass(slots=True, eq=False)
class Atom:
    """A word, a space, a punctuation mark, a line end, or a piece of syntax."""

    written: str
    kind: str = "syntax"
    """Or `text`, `space`, `newline` or `break`."""
    typed: bool = False

    @property
    def can_escape(self) -> bool:
        return self.kind == "text" and len(self.written) == 1 and self.written in punctuation


@dataclass(slots=True, eq=False)
class Mark:
    """An element that Markdown's own syntax writes. The last of its `spellings` is HTML, which nothing misreads."""

    tag: str
    opening: Atom
    closing: Atom
    spellings: list[tuple[str, str]]
    is_new: bool

    def respell(self) -> None:
        del self.spellings[0]
        self.opening.written, self.closing.written = self.spellings[0]


class Place(NamedTuple):
    """Where inline content stands."""

    form: str
    """`paragraph`, `heading` (one with hashes) or `cell`."""
    margin: str
    item: str = ""
    """The marker of the list item that it starts."""
    old: str = ""
    """The text that it replaces."""


def settle(atoms: list[Atom], marks: list[Mark], place: Place, scope: Scope) -> None:
    for _ in range(_ROUNDS):
        if not _Reading(atoms, place, scope).mend(marks):
            return
    _escape([atom for atom in atoms if atom.can_escape])
    for mark in marks:
        while len(mark.spellings) > 1:
            mark.respell()


def _escape(atoms: list[Atom]) -> bool:
    for atom in dict.fromkeys(atoms):
        atom.written = "\\" + atom.written
    return bool(atoms)


class _Reading:
    def __init__(self, atoms: list[Atom], place: Place, scope: Scope) -> None:
        self.atoms = atoms
        self.place = place
        self.scope = scope
        parts = [with_margin(atom.written, place.margin, "") for atom in atoms]
        self.content = "".join(parts)
        self.starts = list(accumulate(map(len, parts), initial=0))
        self.indexes = {atom: index for index, atom in enumerate(atoms)}

    def mend(self, marks: list[Mark]) -> bool:
        """Whether anything had to change."""
        spans = list(inline_spans(inline_tokens(self.content, Lookup(self.scope.definitions)), self.content))
        offenders = [atom for span in spans for atom in self.taken_by(span)] + list(self.block_starters())
        if _escape([atom for atom in offenders if atom.typed] or offenders):
            return True
        found = {(span.token.tag, span.opens[0]) for span in spans}
        found |= {(span.token.tag, -span.closes[1]) for span in spans}
        misread = [mark for mark in marks if len(mark.spellings) > 1 and not self.is_found(mark, found)]
        if not _escape([atom for mark in misread for atom in self.intruders(mark)]):
            self.respell([mark for mark in misread if mark.is_new] or misread)
        return bool(misread)

    def literals(self, start: int, end: int) -> list[Atom]:
        """The punctuation in a range that is meant as text."""
        atoms = self.atoms[bisect_left(self.starts, start) : bisect_left(self.starts, end)]
        return [atom for atom in atoms if atom.can_escape]

    def taken_by(self, span: InlineSpan) -> list[Atom]:
        token = span.token
        if token.type == "text" or (token.type == "text_special" and token.markup == token.content):
            return []
        taken = self.literals(*span.opens) + self.literals(*span.closes)
        return taken if token.tag in ("em", "strong", "s", "code") else taken[:1]

    def block_starters(self) -> Iterator[Atom]:
        content, place = self.content, self.place
        if place.form == "heading" and (hashes := _CLOSING_HASHES.search(content)):
            yield from self.literals(*hashes.span())[:1]
        if place.form != "paragraph":
            return
        lines = content.split("\n")
        if self.first_line_is_block(lines[0]):
            yield from self.literals(0, len(lines[0]))[:1]
        start = 0
        for before, line in pairwise(lines):
            start += len(before) + 1
            if _MAY_START_BLOCK.match(line) and not _is_paragraph(f"x\n{before}\n{line}"):
                yield from [
                    atom for atom in self.literals(start, start + len(line))[:1] if not self.was_so(start, atom)
                ]

    def first_line_is_block(self, line: str) -> bool:
        item = self.place.item
        if item and (TASK_BOX.match(line) or (line.replace(" ", "").replace(item, "") == "" and line.count(item) > 1)):
            return bool(self.atoms[0].can_escape)
        return bool(_MAY_START_BLOCK.match(line)) and not _is_paragraph(self.content if line[0] == "[" else line)

    def was_so(self, line_start: int, atom: Atom) -> bool:
        """Whether the file had this start of a line. Without its margin, a lazy line looks like more than it is."""
        first, stop = bisect_left(self.starts, line_start) - 1, self.indexes[atom] + 1
        written = "".join([atom.written for atom in self.atoms[first : stop + 1]])
        kept = sum(len(atom.written) for atom in self.atoms[first:stop]) + 1
        return self.scope.care is Care.LEAST and not atom.typed and written[:kept] in self.place.old

    def range_of(self, mark: Mark) -> tuple[int, int]:
        return self.starts[self.indexes[mark.opening]], self.starts[self.indexes[mark.closing] + 1]

    def is_found(self, mark: Mark, found: set[tuple[str, int]]) -> bool:
        start, end = self.range_of(mark)
        return (mark.tag, start) in found and (mark.tag, -end) in found

    def intruders(self, mark: Mark) -> list[Atom]:
        """Text that spoils a mark without being syntax itself: a lone bracket in a link, a star beside a star."""
        start, end = self.range_of(mark)
        if mark.tag == "a":
            return [atom for atom in self.literals(start, end + 1) if atom.written in "[]"]
        edges = [self.indexes[mark.opening], self.indexes[mark.closing]]
        beside = [atom for index in edges for atom in self.atoms[max(0, index - 1) : index + 2]]
        return [atom for atom in beside if atom.can_escape and atom.written == mark.opening.written[0]]

    def respell(self, marks: list[Mark]) -> None:
        """Of marks that touch, only one: that may be enough for the others."""
        reached = -1
        for mark in marks:
            start, end = self.range_of(mark)
            if start > reached:
                mark.respell()
                reached = end


def _is_paragraph(text: str) -> bool:
    return [token.type for token in block_tokens(text)] == ["paragraph_open", "inline", "paragraph_close"]
