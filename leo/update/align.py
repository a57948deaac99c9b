"""Decides which old item each new item of a list is: first the equal ones, then the most alike."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from leo.nodes import is_element, is_leaf, is_text, text_of
from leo.runtime.extent import check_extent
from leo.update.text_diff import matching_blocks, similarity
from leo.values import Con, Value, is_list, number_text

Pair: TypeAlias = tuple[int, int]

_DIGITS = re.compile(r"\d+")
_MOST_COMPARISONS = 10_000
_LONGEST_COMPARED = 400
_MOST_BESIDE_WRAPPED = 100
_CLEARLY_ALIKE = 0.6
_NEARLY_EQUAL = 0.75


class Alignment(NamedTuple):
    """Pairs of an old and a new index. Those that `stay` are in order on both sides."""

    stay: list[Pair]
    moved: list[Pair]


def align(old: list[Value], new: list[Value], given: Sequence[Pair] = (), *, named: bool = False) -> Alignment:
    """`given` pairs are taken as they are. `named` items are attributes or styles, which go by their names."""
    if not old or not new:
        return Alignment([], [])
    matching = _Matching(old, new, named)
    matching.take(given)
    if len(old) + len(new) > 2:
        check_extent([*old, *new], "this value")
        matching.match_all()
    stay = _longest_in_order(sorted(matching.pairs))
    moved = [pair for pair in sorted(set(matching.pairs) - set(stay)) if not _is_blank(old[pair[0]])]
    stay = matching.with_gaps_filled(stay, moved)
    if len(old) == len(new) and not given and not named and _in_place_is_simpler(old, new, stay, moved):
        return Alignment([(index, index) for index in range(len(old))], [])
    return Alignment(stay, moved)


class _Matching:
    def __init__(self, old: list[Value], new: list[Value], named: bool) -> None:
        self.old, self.new, self.named = old, new, named
        self.pairs: list[Pair] = []
        self.olds, self.news = list(range(len(old))), list(range(len(new)))
        self.contents: dict[int, str] = {}

    def take(self, pairs: Sequence[Pair]) -> None:
        self.pairs += pairs
        olds, news = {pair[0] for pair in pairs}, {pair[1] for pair in pairs}
        self.olds = [index for index in self.olds if index not in olds]
        self.news = [index for index in self.news if index not in news]

    def match_all(self) -> None:
        if self.named:
            self.match_equal([repr(item[:1]) for item in self.old], [repr(item[:1]) for item in self.new])
            return
        # Blank texts are all alike, and would anchor the wrong things. They find their place in the gaps.
        self.olds = [index for index in self.olds if not _is_blank(self.old[index])]
        self.news = [index for index in self.news if not _is_blank(self.new[index])]
        self.match_equal([repr(self.old[i]) for i in self.olds], [repr(self.new[j]) for j in self.news], sparse=True)
        self.olds = [index for index in self.olds if _has_parts(self.old[index])]
        self.news = [index for index in self.news if _has_parts(self.new[index])]
        self.match_unique_content(self.content)
        self.match_unique_content(self.words)
        if len(self.olds) * len(self.news) > _MOST_COMPARISONS:
            self.match_by_unique_texts()
        self.match_clearly_alike()

    def match_equal(self, old_keys: list[str], new_keys: list[str], *, sparse: bool = False) -> None:
        if not sparse:
            old_keys, new_keys = [old_keys[i] for i in self.olds], [new_keys[j] for j in self.news]
        numbers: dict[Hashable, int] = {}
        olds, news = ([numbers.setdefault(key, len(numbers)) for key in keys] for keys in (old_keys, new_keys))
        old_key, new_key = dict(zip(self.olds, olds, strict=True)), dict(zip(self.news, news, strict=True))
        blocks = matching_blocks(olds, news)
        self.take([(self.olds[i + k], self.news[j + k]) for i, j, size in blocks for k in range(size)])
        waiting: dict[int, list[int]] = {}
        for index in reversed(self.olds):
            waiting.setdefault(old_key[index], []).append(index)
        self.take([(waiting[new_key[j]].pop(), j) for j in self.news if waiting.get(new_key[j])])

    def match_unique_content(self, content: Callable[[Value], str]) -> None:
        """A row that moved to another stripe still reads the same, but perhaps for its number."""
        olds = {index: content(self.old[index]) for index in self.olds}
        news = {index: content(self.new[index]) for index in self.news}
        old_counts, new_counts = Counter(olds.values()), Counter(news.values())
        by_content = {text: index for index, text in olds.items() if text and old_counts[text] == 1}
        found = [(by_content[text], j) for j, text in news.items() if text in by_content and new_counts[text] == 1]
        self.take([(i, j) for i, j in found if self.likeness(i, j) is not None])

    def match_by_unique_texts(self) -> None:
        """Among too many rows to compare each with each, a name that occurs once on both sides tells which is which."""
        old_holders, new_holders = _sole_holders(self.old, self.olds), _sole_holders(self.new, self.news)
        pairs = {(i, new_holders[text]) for text, i in old_holders.items() if text in new_holders}
        olds, news = Counter([i for i, _ in pairs]), Counter([j for _, j in pairs])
        self.take([(i, j) for i, j in sorted(pairs) if olds[i] == news[j] == 1])

    def match_clearly_alike(self) -> None:
        """A row that moved and got another number is still more like itself than like any other."""
        if not 0 < len(self.olds) * len(self.news) <= _MOST_COMPARISONS:
            return
        scores = {(i, j): self.likeness(i, j) or 0.0 for i in self.olds for j in self.news}
        best_new = {i: _clear_best({j: scores[i, j] for j in self.news}) for i in self.olds}
        best_old = {j: _clear_best({i: scores[i, j] for i in self.olds}) for j in self.news}
        self.take([(i, j) for i, j in best_new.items() if j is not None and best_old[j] == i])

    def with_gaps_filled(self, stay: list[Pair], moved: list[Pair]) -> list[Pair]:
        gone, come = {pair[0] for pair in moved}, {pair[1] for pair in moved}
        filled = list(stay)
        for before, after in pairwise([(-1, -1), *stay, (len(self.old), len(self.new))]):
            if after[0] - before[0] > 1 and after[1] - before[1] > 1:
                olds = [index for index in range(before[0] + 1, after[0]) if index not in gone]
                news = [index for index in range(before[1] + 1, after[1]) if index not in come]
                filled += self.pair_in_order(olds, news)
        return sorted(filled)

    def pair_in_order(self, olds: list[int], news: list[int]) -> list[Pair]:
        """The pairs, in order, with the most likeness in all. Earlier items win a tie."""
        if len(olds) * len(news) > _MOST_COMPARISONS:
            return [(i, j) for i, j in zip(olds, news, strict=False) if self.likeness(i, j) is not None]
        if len(olds) == len(news) == 1 and _same_tag(old := self.old[olds[0]], new := self.new[news[0]]):
            return [] if is_wrap(old, new) else [(olds[0], news[0])]
        best = [[0.0] * (len(news) + 1) for _ in range(len(olds) + 1)]
        paired = set()
        for a in reversed(range(len(olds))):
            for b in reversed(range(len(news))):
                best[a][b] = max(best[a + 1][b], best[a][b + 1])
                likeness = self.likeness(olds[a], news[b])
                if likeness is not None and (score := best[a + 1][b + 1] + 0.3 + likeness) >= best[a][b] - 1e-9:
                    best[a][b] = score
                    paired.add((a, b))
        pairs = []
        a = b = 0
        while a < len(olds) and b < len(news):
            if (a, b) in paired:
                pairs.append((olds[a], news[b]))
                a, b = a + 1, b + 1
            elif best[a + 1][b] >= best[a][b + 1]:
                a += 1
            else:
                b += 1
        return pairs

    def likeness(self, old_index: int, new_index: int) -> float | None:
        """From 0 to 1, or None where one cannot be an edit of the other."""
        old, new = self.old[old_index], self.new[new_index]
        if self.named:
            return 1.0 if old[:1] == new[:1] or old[1:] == new[1:] else None
        if type(old) is float and type(new) is float:
            return 0.1
        if is_leaf(old) or is_leaf(new):
            if not _same_tag(old, new):
                return None
            if _is_blank(old) and _is_blank(new):
                return 0.01 if old == new else 0.0
        alike = similarity(self.content(old)[:_LONGEST_COMPARED], self.content(new)[:_LONGEST_COMPARED])
        if is_element(old) and is_element(new):
            if is_wrap(old, new):
                return None
            if old[0] != new[0]:
                return alike * 0.8 if alike >= _CLEARLY_ALIKE and _children_tags(old) == _children_tags(new) else None
            return alike * 0.95 + (0.05 if old[1] == new[1] else 0.0)
        return alike if type(old) is type(new) else 0.0

    def words(self, value: Value) -> str:
        """Empty if there are too few to tell an item by."""
        words = _DIGITS.sub("", self.content(value)).strip()
        return words if sum(map(str.isalpha, words[:_LONGEST_COMPARED])) > 2 else ""

    def content(self, value: Value) -> str:
        if id(value) not in self.contents:
            self.contents[id(value)] = _content(value)
        return self.contents[id(value)]


def _content(value: Value) -> str:
    """What a person reads of a value."""
    kind = type(value)
    if kind is str or kind is float:
        return value if kind is str else number_text(value)
    if is_element(value):
        return text_of(value).strip() or _content(value[1]) + _content(value[2])
    if is_leaf(value):
        return str(value[1])
    if kind is dict or kind is Con:
        return _content(value.args if kind is Con else [value[name] for name in sorted(value)])
    return " ".join([_content(part) for part in value]) if kind is tuple or is_list(value) else ""


def _sole_holders(items: list[Value], indices: list[int]) -> dict[str, int]:
    """For each text that is no number and occurs only once, the item that has it."""
    found = [(text, index) for index in indices for text in _texts(items[index]) if any(map(str.isalpha, text))]
    counts = Counter([text for text, _ in found])
    return {text: index for text, index in found if counts[text] == 1}


def _texts(node: Value) -> list[str]:
    if is_element(node):
        return [text for child in node[2] for text in _texts(child)]
    return [node[1]] if is_text(node) else []


def is_wrap(old: Value, new: Value) -> bool:
    """Whether one element is a child of the other."""
    if not is_element(old) or not is_element(new):
        return False
    # Searching two long lists would make each edit of a large page pay for it.
    if min(len(old[2]), len(new[2])) <= _MOST_BESIDE_WRAPPED and (old in new[2] or new in old[2]):
        return True
    only_children = [(outer[2][0], inner) for outer, inner in ((old, new), (new, old)) if len(outer[2]) == 1]
    return any(_has_same_outline(*pair) and shown_key(pair[0]) == shown_key(pair[1]) for pair in only_children)


def shown_key(node: Value) -> str:
    """Equal for nodes that differ at most in the empty style that a builder adds."""
    return repr(node).replace("['style', []], ", "").replace("['style', []]", "")


def _has_same_outline(old: Value, new: Value) -> bool:
    return is_element(old) and old[0] == new[0] and len(old[2]) == len(new[2])


def _same_tag(old: Value, new: Value) -> bool:
    return ((is_element(old) and is_element(new)) or (is_leaf(old) and is_leaf(new))) and bool(old[0] == new[0])


def _children_tags(element: Value) -> list[str]:
    return [child[0] for child in element[2] if is_element(child)]


def _is_blank(value: Value) -> bool:
    return is_text(value) and not value[1].strip()


def _has_parts(value: Value) -> bool:
    return (is_list(value) and not is_leaf(value)) or type(value) in (tuple, dict, Con)


def _clear_best(scores: dict[int, float]) -> int | None:
    first, *others = sorted(scores, key=scores.__getitem__, reverse=True)
    least = max(_CLEARLY_ALIKE, scores[others[0]] + 0.02) if others else _NEARLY_EQUAL
    return first if scores[first] >= least else None


def _longest_in_order(pairs: list[Pair]) -> list[Pair]:
    """The longest run of `pairs`, which are sorted by old index, that is in order by new index too."""
    ends: list[int] = []
    chains: list[tuple[Pair, Value]] = []
    for pair in pairs:
        length = bisect_left(ends, pair[1])
        ends[length : length + 1] = [pair[1]]
        chains[length : length + 1] = [(pair, chains[length - 1] if length else None)]
    run = []
    chain = chains[-1] if chains else None
    while chain:
        run.append(chain[0])
        chain = chain[1]
    return run[::-1]


def _in_place_is_simpler(old: list[Value], new: list[Value], stay: list[Pair], moved: list[Pair]) -> bool:
    """`[1, 2]` to `[2, 3]` is two changed numbers, rather than a deletion and an insertion."""
    if all((is_element(item) and item[0] in ("td", "th")) or _is_blank(item) for item in (*old, *new)):
        # One cell does not leave its row as another joins it. Cells only change places, or stay.
        return sorted(map(repr, old)) != sorted(map(repr, new)) and [a[0] for a in old] == [b[0] for b in new]
    if any(is_list(item) or _has_parts(item) for item in (*old, *new)):
        return False
    steps = sum(old[i] != new[j] for i, j in stay) + len(moved) + 2 * (len(old) - len(stay) - len(moved))
    return sum(a != b for a, b in zip(old, new, strict=True)) <= steps
