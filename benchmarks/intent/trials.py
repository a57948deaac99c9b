"""Makes one known change, hands only the new HTML to Leo, and looks for that change among the repairs."""

import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from random import Random
from typing import NamedTuple

import leo
from benchmarks.intent.changes import BLOCK_TAGS, INLINE_TAGS, KINDS, applied, rows_of, wraps_in
from benchmarks.intent.pages import is_same_page
from benchmarks.intent.sites import Site, is_literal, sites_of
from leo.errors import Fault
from leo.formats.html.printer import to_html
from leo.snapshot import Snapshot
from leo.syntax import tree

_INSTANT = 1_798_000_000.0
"""A page with a clock shows the same in every run."""


class Trial(NamedTuple):
    """`rank` counts from 1, and is None for a miss. A tie is another change of ours that gives the same page."""

    kind: str
    known: str
    is_shown: bool = True
    rank: int | None = None
    is_tie: bool = False
    answer: str = ""
    is_refused: bool = False


class Subject:
    def __init__(self, path: Path, root: Path | None = None) -> None:
        self.snapshot = Snapshot.open(path, root).at(_INSTANT)
        self.document = leo.Document(self.snapshot)
        self.source = self.snapshot.files[self.snapshot.path].text
        self.sites = sites_of(self.source)

    def trials(self, kind: str, count: int, seed: str) -> Iterator[Trial]:
        """Up to `count` different changes. One that breaks the program is no change that a person would keep."""
        pool = {source for draw in range(3) for source in self.variants(kind, f"{seed} {kind} {draw}")}
        sources = sorted(pool - {self.source})
        Random(f"{seed} {kind}").shuffle(sources)
        for known in sources[: count * 4]:
            if count and (page := self.render(known)) is not None:
                count -= 1
                yield self.trial(kind, known, page)

    def variants(self, kind: str, draw: str) -> list[str]:
        return [applied(self.source, change) for change in KINDS[kind](self.sites, Random(draw))]

    def render(self, source: str) -> str | None:
        try:
            return to_html(self.snapshot.changed({self.snapshot.path: source}).value)
        except (leo.LeoError, Fault):
            return None

    def trial(self, kind: str, known: str, page: str) -> Trial:
        if page == self.document.html:
            return Trial(kind, known, is_shown=False)
        try:
            repairs = self.document.update_html(page)
        except leo.NoRepair as refusal:
            return Trial(kind, known, answer=refusal.reason, is_refused=True)
        for rank, repair in enumerate(repairs, 1):
            if list(repair.files) != [self.snapshot.path]:
                continue
            is_known = repair.source == known
            if is_known or (self.is_one_change(repair.source) and is_same_page(self.render(repair.source), page)):
                return Trial(kind, known, True, rank, not is_known, repairs[0].source)
        return Trial(kind, known, answer=repairs[0].source if repairs else "no repair")

    def is_one_change(self, source: str) -> bool:
        """Whether the generator could have made this source, had it drawn other words and numbers."""
        sites = sites_of(source)
        if (skeleton := _skeleton(source, sites)) != self.skeleton:
            return source in self.listed or self.is_addition(source, skeleton)
        old, new = ([site.text for site in each if is_literal(site)] for each in (self.sites, sites))
        retyped = sum(a != b for a, b in zip(old, new, strict=True))
        return retyped == 1 or source in self.listed

    def is_addition(self, source: str, skeleton: str) -> bool:
        for row in rows_of(self.sites):
            for index in range(len(row.items) + 1):
                before, after = applied(self.source, row.inserting(index, "\0")).split("\0")
                if source.startswith(before) and source.endswith(after):
                    copies = [before + item.text + after for item in row.items]
                    if skeleton in [_skeleton(copy, sites_of(copy)) for copy in copies]:
                        return True
        return False

    @cached_property
    def listed(self) -> set[str]:
        """The changes that draw no words."""
        wraps = [change for tag in INLINE_TAGS + BLOCK_TAGS for change in wraps_in(self.sites, tag, tag)]
        others = [source for kind in ("remove", "move", "unwrap", "retag") for source in self.variants(kind, "")]
        return {*[applied(self.source, change) for change in wraps], *others}

    @cached_property
    def skeleton(self) -> str:
        return _skeleton(self.source, self.sites)


def _skeleton(source: str, sites: list[Site]) -> str:
    """The source without the values of its literals."""
    marks = [(site.start, site.end, _mark(site)) for site in sites if is_literal(site)]
    return applied(source, marks)


def _mark(site: Site) -> str:
    if isinstance(site.node, tree.Text):
        return "\1" if site.node.raw_start == site.node.start else site.text[0] * 2
    return re.sub(r"-?[\d.]+|True|False", "\2", site.text)
