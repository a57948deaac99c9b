"""What the HTML before and after an edit says about the change behind it."""

import re
from collections import Counter
from functools import cached_property
from html import unescape
from typing import NamedTuple

from leo.edits import html_of
from leo.errors import LeoError
from leo.repairs.verified import Goal
from leo.text import changed_range
from leo.update.text_diff import matching_blocks

_TOKEN = re.compile(r"\d+(?:\.\d+)?|[^\W\d_]+|\S")
_WORD = re.compile(r"\d+(?:\.\d+)?|[^\W\d_]+")
_TEXT = re.compile(r'>([^<]+)|="([^"]*)"')
_TAG = re.compile(r'</?([^\s<>/]+)(?:"[^"]*"|[^<>"])*>')
_ATTRIBUTE = re.compile(r'([^\s"=]+)="([^"]*)"')
NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_LONGEST_PAGE = 50_000
_MARGIN = 400
_NEAR = 40
BESIDE = (_NEAR - 4) / (2 * _NEAR)
"""The nearness of a word that is a few marks away from the edit."""


def words_of(text: str) -> set[str]:
    """Numbers count as words."""
    return set(_WORD.findall(text.casefold()))


class Tag(NamedTuple):
    opening: str
    name: str

    @property
    def attributes(self) -> list[list[str]]:
        return [[name, unescape(value)] for name, value in _ATTRIBUTE.findall(self.opening)]


class Evidence:
    def __init__(self, old: str, new: str, source: str) -> None:
        self.whole_old, self.whole_new, self.source = old, new, source
        self.old, self.new = _differing(old, new)
        self.olds, self.news = (_TOKEN.findall(text.casefold()) for text in (self.old, self.new))
        self.blocks = matching_blocks(self.olds, self.news)
        old_letters, new_letters = Counter(self.old), Counter(self.new)
        self.only_adds, self.only_takes = old_letters <= new_letters, new_letters <= old_letters

    def distance(self, html: str) -> int:
        """How many words and marks are still wrong."""
        made, wanted = map(_TOKEN.findall, _differing(html, self.whole_new))
        return len(made) + len(wanted) - 2 * sum(size for _, _, size in matching_blocks(made, wanted))

    @cached_property
    def whole_distance(self) -> int:
        """That of the old page."""
        return self.distance(self.whole_old)

    @cached_property
    def gone(self) -> set[str]:
        """The words that have left some place."""
        return _unmatched(self.olds, [(start, size) for start, _, size in self.blocks])

    @cached_property
    def come(self) -> set[str]:
        return _unmatched(self.news, [(start, size) for _, start, size in self.blocks])

    @cached_property
    def novel(self) -> set[str]:
        """The words that only new text in the source can explain."""
        words = set(filter(str.isalpha, self.come))
        return words and words - words_of(self.source) - words_of(self.whole_old)

    @property
    def has_shifted(self) -> bool:
        """Whether some text has come from another place of the page, or from data that was not shown."""
        come = self.come & words_of(_TAG.sub(" ", self.new))
        return not come.isdisjoint(self.gone) or (any(map(str.isalpha, come)) and not self.novel)

    @cached_property
    def changes_only_tags(self) -> bool:
        """Whether elements came, or else went, and every text stayed."""
        is_one_way = self.only_adds != self.only_takes and self.old.count("<") != self.new.count("<")
        return is_one_way and _TAG.sub("", self.old) == _TAG.sub("", self.new)

    @property
    def changes_only_numbers(self) -> bool:
        return NUMBER.sub("0", self.old) == NUMBER.sub("0", self.new)

    @property
    def changed_tags(self) -> list[Tag]:
        """The opening tags that came or went."""
        olds, news = (Counter(Tag(tag[0], tag[1]) for tag in _TAG.finditer(html)) for html in (self.old, self.new))
        return [tag for tag in (olds - news) + (news - olds) if not tag.opening.startswith("</")]

    @cached_property
    def new_texts(self) -> list[str]:
        """Whole texts and values of attributes that the old page lacks."""
        olds = set(_texts(self.old))
        return [text for text in dict.fromkeys(_texts(self.new)) if text not in olds]

    @cached_property
    def new_names(self) -> list[str]:
        """Of each new text, the stretch that has its novel words. The rest may be the template's."""
        spans = [[word for word in _WORD.finditer(text) if word[0].casefold() in self.novel] for text in self.new_texts]
        return [own[0].string[own[0].start() : own[-1].end()] for own in spans if own]

    @cached_property
    def new_numbers(self) -> list[float]:
        found = [number for text in self.new_texts for number in NUMBER.findall(text)]
        return list(dict.fromkeys([float(number) for number in found if number.lstrip("-") in self.come]))

    @cached_property
    def nearness(self) -> dict[str, float]:
        """1 for a word that the edit took or brought, and less the farther off it was."""
        near: dict[str, float] = {}
        for start, _, size in self.blocks:
            for index in {*range(min(size, _NEAR)), *range(max(0, size - _NEAR), size)}:
                before = index if start else _NEAR
                after = size - 1 - index if start + size < len(self.olds) else _NEAR
                word = self.olds[start + index]
                near[word] = max(near.get(word, 0.0), max(0, _NEAR - min(before, after)) / (2 * _NEAR))
        return near | dict.fromkeys(self.gone | self.come, 1.0)


def evidence_for(goal: Goal) -> Evidence | None:
    """None for what is no page, or too long a one."""
    snapshot = goal.snapshot
    try:
        old, new = html_of(snapshot.value, snapshot), html_of(goal.edited, snapshot)
    except LeoError:
        return None
    source = "\n".join([module.text for module in snapshot.world.modules.values()])
    return Evidence(old, new, source) if len(old) + len(new) <= 2 * _LONGEST_PAGE else None


def _differing(old: str, new: str) -> tuple[str, str]:
    """The two without most of what they share at either end."""
    start, end, _ = changed_range(old, new)
    low = max(0, old.rfind("<", 0, max(0, start - _MARGIN)))
    high = found if (found := old.find("<", end + _MARGIN)) >= 0 else len(old)
    return old[low:high], new[low : high + len(new) - len(old)]


def _unmatched(tokens: list[str], blocks: list[tuple[int, int]]) -> set[str]:
    left, position = set(), 0
    for start, size in blocks:
        left.update(tokens[position:start])
        position = start + size
    return set(filter(_WORD.fullmatch, left))


def _texts(html: str) -> list[str]:
    return [text for found in _TEXT.finditer(html) if (text := unescape(found[1] or found[2]).strip())]
