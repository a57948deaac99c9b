"""One number in the code is another: a threshold, a width, or the period of stripes."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, zip_longest

from leo.repairs.one_change.data import DataList
from leo.repairs.one_change.rows import Code
from leo.repairs.one_change.trials import Guess, Trials
from leo.repairs.verified import Verified
from leo.syntax import tree
from leo.text import Edit
from leo.update.change import Change
from leo.update.literals import written_at

_SMALL_NUMBERS = range(11)
_MOST_FROM_PAGE = 4
_MOST_OFFERS = 24
_MOST_RUNS = 160


def other_numbers(trials: Trials, codes: list[Code], lists: list[DataList], ways: list[Change]) -> Verified | None:
    """First what most of the `ways` agree on. No way leads to a number that only picks or cuts, so then any other."""
    offers = Counter([guess for guess in map(trials.as_guess, ways) if guess and len(guess.edits) == 1])
    if agreed := trials.first_exact([guess for guess, _ in offers.most_common()], _MOST_OFFERS):
        return agreed
    near = sorted(trials.evidence.nearness.items(), key=lambda pair: -pair[1])
    shown = [float(word) for word, _ in near if word[0].isdecimal()][:_MOST_FROM_PAGE]
    from_page = [*trials.evidence.new_numbers[:_MOST_FROM_PAGE], *[near + step for near in shown for step in (0, 1)]]

    def guesses(code: Code, node: tree.Literal) -> Iterator[Guess]:
        small = sorted(_SMALL_NUMBERS, key=lambda number: abs(number - node.value))
        for value in dict.fromkeys([*small, *from_page] if node.value in _SMALL_NUMBERS else from_page):
            if value != node.value:
                yield code.guess(Edit(node.start, node.value_end, written_at(code.unit, node, float(value))))

    data = {node for _, literal in lists for node in tree.walk(literal)}
    nodes = [(code, node) for code in codes for node in code.nodes() if node not in data]
    each = [guesses(code, node) for code, node in nodes if isinstance(node, tree.Literal) and type(node.value) is float]
    return trials.first_exact(filter(None, chain.from_iterable(zip_longest(*each))), _MOST_RUNS)
