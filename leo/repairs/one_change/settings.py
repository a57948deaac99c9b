"""One literal of the program is another: a separator, a price behind its format, a threshold, a width."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import chain, zip_longest

from leo.repairs.one_change.amounts import amounts_for
from leo.repairs.one_change.blanks import texts_for
from leo.repairs.one_change.data import DataList
from leo.repairs.one_change.evidence import BESIDE, words_of
from leo.repairs.one_change.places import Place, places_in
from leo.repairs.one_change.rows import Code
from leo.repairs.one_change.trials import Guess, Trial, Trials
from leo.repairs.verified import Verified
from leo.syntax import tree
from leo.text import Edit
from leo.update.backward import Visit
from leo.update.change import Change

_SMALL_NUMBERS = range(11)
_MOST_FROM_PAGE = 4
_MOST_OFFERS = 24
_MOST_SOLVED = 16
_MOST_RUNS = 160


class Settings:
    """`ways` are those of the edit's parts, and `trail` is the code that they went through."""

    def __init__(
        self, trials: Trials, codes: list[Code], lists: list[DataList], ways: list[Change], trail: list[Visit]
    ) -> None:
        self.trials, self.evidence, self.codes, self.lists, self.trail = trials, trials.evidence, codes, lists, trail
        self.offers = Counter([guess for guess in map(trials.as_guess, ways) if guess and len(guess.edits) == 1])

    @cached_property
    def places(self) -> list[Place]:
        """First those that going backward changed, then those that it came by, then those near the edit."""
        changed = [(guess.path, guess.edits[0].start) for guess in self.offers]
        passed = {part for visit in self.trail for node in _read_by(visit.node) for part in tree.walk(node)}

        def closeness(place: Place) -> tuple[bool, bool, float]:
            is_changed = any(path == place.code.path and place.start <= at <= place.end for path, at in changed)
            near = [self.evidence.nearness.get(word, 0.0) for word in words_of(place.code.unit.source(place.node))]
            return is_changed, place.node in passed, sum(near) / max(1, len(near))

        places = [place for code in self.codes for place in places_in(code, code.offset, code.end)]
        return sorted(places, key=closeness, reverse=True)

    def other_text(self) -> Verified | None:
        def guesses() -> Iterator[Guess]:
            for place in [place for place in self.places if place.is_text and self.is_by_edit(place)][:_MOST_SOLVED]:
                edits = texts_for([place], partial(self.run, place), self.evidence.whole_old, self.evidence.whole_new)
                yield from [Guess(place.code.path, tuple(edits))] if edits else []

        return self.trials.first_exact(guesses(), _MOST_RUNS) if self.evidence.come else None

    def other_amount(self) -> Verified | None:
        def guesses() -> Iterator[Guess]:
            for place in [place for place in self.places if not place.is_text][:_MOST_SOLVED]:
                found = amounts_for(place, partial(self.run, place), self.evidence.whole_old, self.evidence.whole_new)
                yield from (Guess(place.code.path, (place.holding(amount),)) for amount in found)

        return self.trials.first_exact(guesses(), _MOST_RUNS)

    def other_choice(self) -> Verified | None:
        """First what most of the ways agree on. No way leads to a number that only picks or cuts, so then any other."""
        if agreed := self.trials.first_exact([guess for guess, _ in self.offers.most_common()], _MOST_OFFERS):
            return agreed
        near = sorted(self.evidence.nearness.items(), key=lambda pair: -pair[1])
        shown = [float(word) for word, _ in near if word[0].isdecimal()][:_MOST_FROM_PAGE]
        from_page = [*self.evidence.new_numbers[:_MOST_FROM_PAGE], *[near + step for near in shown for step in (0, 1)]]

        def guesses(place: Place) -> Iterator[Guess]:
            old = place.value
            small = sorted(_SMALL_NUMBERS, key=lambda number: abs(number - old))
            values = dict.fromkeys([*small, *from_page] if old in _SMALL_NUMBERS else from_page)
            return (Guess(place.code.path, (place.holding(float(value)),)) for value in values if value != old)

        in_code = [place for place in self.places if not place.is_text and not self.is_data(place)]
        counts = chain.from_iterable(map(self.counted, in_code))
        others = filter(None, chain.from_iterable(zip_longest(*map(guesses, in_code))))
        return self.trials.first_exact(chain(counts, others), _MOST_RUNS)

    def is_by_edit(self, place: Place) -> bool:
        """A text with words has one of them in the edit, or just beside it."""
        words = words_of(place.value)
        return not words or any(self.evidence.nearness.get(word, 0.0) >= BESIDE for word in words)

    def counted(self, place: Place) -> Iterator[Guess]:
        """Up or down by one, for as long as the page comes nearer."""
        for step in (1, -1):
            value, distance = place.value + step, self.evidence.whole_distance
            while (trial := self.run(place, [place.holding(value)])) and trial.distance < distance:
                yield trial.guess
                value, distance = value + step, trial.distance

    def is_data(self, place: Place) -> bool:
        return any(data.holds(place.code.path, Edit(place.start, place.end, "")) for data in self.lists)

    def run(self, place: Place, edits: list[Edit]) -> Trial | None:
        return self.trials.measured(Guess(place.code.path, tuple(edits)))


def _read_by(node: tree.Node) -> list[tree.Node]:
    """The small expressions that decide what this one gives."""
    if isinstance(node, tree.If):
        return [node.condition]
    parts = [node, *node.children()] if isinstance(node, tree.Apply | tree.Binary) else [node]
    return [part for part in parts if isinstance(part, tree.Text | tree.Literal)]
