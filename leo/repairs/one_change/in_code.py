"""One part of a template went, moved or came again, and every use of that template shows it."""

import sys
from collections.abc import Iterator
from itertools import chain

from leo.nodes import is_node
from leo.repairs.one_change.data import is_empty_list
from leo.repairs.one_change.fitting import fitted_as_code
from leo.repairs.one_change.rows import Code, Item, items_of
from leo.repairs.one_change.trials import Guess, Trials
from leo.repairs.verified import Verified
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.text import Edit
from leo.update.backward import Visit, unit_of
from leo.update.literals import written_at
from leo.update.text_diff import similarity

_LONGEST_ROW = 12
_MOST_ROWS = 12
_MOST_RUNS = 40
_LEAST_ALIKE = 0.5


class InCode:
    """It changes only lists and elements that are on the `trail` of the edit, the innermost first."""

    def __init__(self, trials: Trials, codes: list[Code], trail: list[Visit]) -> None:
        self.trials, self.evidence, self.codes = trials, trials.evidence, codes
        by_unit = {code.unit: code for code in codes}
        rows = {visit.node: visit for visit in trail if unit_of(visit.frame) in by_unit and _is_row(visit)}
        innermost = sorted(rows.values(), key=lambda visit: -visit.depth)[:_MOST_ROWS]
        self.rows = [(by_unit[unit_of(visit.frame)], visit.node) for visit in innermost]

    @property
    def items(self) -> list[Item]:
        return [item for code, node in self.rows if isinstance(node, tree.ListLiteral) for item in items_of(code, node)]

    def removed(self) -> Verified | None:
        children = [(code, child) for code, node in self.rows for child in _children(code.unit.text, node)]
        guesses = [code.guess(Edit(part.start - len(gap), part.end, "")) for code, (gap, part) in children]
        return self.trials.first_exact(chain(map(Item.removal, self.items), guesses), _MOST_RUNS)

    def moved(self) -> Verified | None:
        return self.trials.first_exact(chain.from_iterable(map(Item.moves, self.items)), _MOST_RUNS)

    def added(self, rival: Verified | None, new_items: Guess | None) -> Verified | None:
        """A copy that has to be written anew all through is no copy.

        To displace a `rival`, it has to be shorter, and may differ from its model in literals only.
        To displace `new_items` of data, it may differ in literals only, and may not repeat their list.
        """
        longest = rival.length - 1 if rival else sys.maxsize
        keeps_shape = bool(rival or new_items)
        copies = (
            copy
            for code, node, copy in self.copies()
            if not new_items or not code.encloses(node, new_items.path, new_items.edits[0])
            if not rival or (_uses_names(node) and len(copy.edits[0].text) <= longest * 3 // 2)
        )
        for trial in self.trials.nearest(copies, _MOST_RUNS):
            is_near = trial.distance < 2 * self.evidence.whole_distance
            if is_near and (repair := fitted_as_code(self.trials, trial, keeps_shape=keeps_shape)):
                (edit,) = repair.edits[trial.guess.path]
                if repair.length <= longest and similarity(trial.guess.edits[0].text, edit.text) >= _LEAST_ALIKE:
                    return repair
        return None

    def filled(self) -> Verified | None:
        """A text that only some uses show may stand in the empty list that their branch gives."""
        branches = [(code, part) for code in self.codes for node in code.nodes() for part in _alternatives(node)]
        for code, empty in [(code, part) for code, part in branches if is_empty_list(part)][:_MOST_ROWS]:
            start = self.trials.measured(code.guess(Edit(empty.start, empty.end, written_at(code.unit, empty, [""]))))
            if start and (repair := fitted_as_code(self.trials, start, keeps_shape=True)):
                return repair
        return None

    def copies(self) -> Iterator[tuple[Code, tree.Node, Guess]]:
        for code, node in self.rows:
            for item in items_of(code, node) if isinstance(node, tree.ListLiteral) else ():
                yield from [(code, item.node, item.copy_at(item.position + side)) for side in (1, 0)]
            for gap, part in _children(code.unit.text, node):
                yield code, part, code.guess(Edit(part.end, part.end, gap + code.unit.source(part)))
                yield code, part, code.guess(Edit(part.start, part.start, code.unit.source(part) + gap))


def _uses_names(node: tree.Node) -> bool:
    return any(isinstance(part, tree.Name) and not part.in_library for part in tree.walk(node))


def _is_row(visit: Visit) -> bool:
    """An HTML literal, or a short list that is neither data nor the parts of one node."""
    node = visit.node
    if isinstance(node, tree.ListLiteral):
        return 0 < len(node.items or ()) <= _LONGEST_ROW and not is_node(value_of(node, visit.frame))
    return isinstance(node, tree.Element)


def _alternatives(node: tree.Node) -> list[tree.Node]:
    """What it may give, if it is a choice."""
    if isinstance(node, tree.Apply):
        return node.args[:1] if getattr(node.function, "name", "") == "withDefault" else []
    if isinstance(node, tree.If):
        return [node.then, node.otherwise]
    return [node.body] if isinstance(node, tree.Branch) else []


def _children(text: str, node: tree.Node) -> Iterator[tuple[str, tree.Node]]:
    """The elements and holes of an HTML literal, each with the white space before it."""
    if isinstance(node, tree.Element):
        for part in [part for part in node.content if not isinstance(part, tree.Text)][:_LONGEST_ROW]:
            before = text[node.content_start : part.start]
            yield before[len(before.rstrip()) :], part
