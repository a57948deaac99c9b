"""Finds the repair that changes just the edited spot, where the best one changes other places too.

It follows the best repair, and stops on the way. So it can only change code which that repair went through, and
whatever freeze would have refused a change there still does.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, takewhile

from leo.errors import Refusal
from leo.nodes import is_page
from leo.repairs.local_code import LocalCode, Stop
from leo.repairs.places import Calls
from leo.repairs.verified import Goal, Verified
from leo.repairs.verifier import Verifier, ways_for
from leo.runtime.calls import CALLEE, Frame
from leo.runtime.routine import value_of
from leo.snapshot import Snapshot
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.text import Edit, apply_edits, changed_range
from leo.update.atoms import atoms
from leo.update.backward import Backward, Rule, spliced, unit_of
from leo.update.change import Change
from leo.update.delta import Delta, FunctionDelta
from leo.update.diff import diff
from leo.update.literals import printer_at
from leo.update.splices import as_edits
from leo.update.text_diff import diff_text
from leo.update.written import callee_name

_MOST_PARTS = 12
_MOST_STOPS = 24
_MOST_RUNS = 6
_MOST_INDEXED = 2
_VALUES = (tree.Name, tree.Field, tree.Apply, tree.Binary)
_CODE = (*_VALUES, tree.Text, tree.Literal, tree.Element, tree.ListLiteral, tree.LongString, tree.Lambda)


def only_here(best: Verified, ordinary: Callable[[Goal], list[Verified]]) -> list[Verified]:
    """None or one. Each part of the edit is made in turn, by an `ordinary` repair where that is exact."""
    goal = best.goal
    parts = list(islice(atoms(goal.delta, whole_texts=True), _MOST_PARTS + 1))
    if len(parts) > _MOST_PARTS or not best.holds_edit:
        return []
    if not (done := _part_by_part(goal, len(parts), ordinary) if len(parts) > 1 else _local(_Way(goal, best))):
        return []
    edits = {path: _edits(file.text, done.files.get(path, file).text) for path, file in goal.snapshot.files.items()}
    repair = Verified(goal, edits, local=True, after=done)
    return [repair] if repair.exact else []


def _edits(old: str, new: str) -> tuple[Edit, ...]:
    """One for what happens within a line."""
    if (delta := diff_text(old, new)) and "\n" not in old[delta.edits[0].start : delta.edits[-1].end]:
        return (changed_range(old, new),)
    return delta.edits if delta else ()


def _part_by_part(goal: Goal, count: int, ordinary: Callable[[Goal], list[Verified]]) -> Snapshot | None:
    done = goal.snapshot
    for _ in range(count):
        if not (rest := diff(done.value, goal.edited)):
            break
        found = ordinary(goal._replace(snapshot=done).part(next(atoms(rest, whole_texts=True)).delta))
        if not found or not (after := found[0].snapshot if found[0].exact else _local(_Way(found[0].goal, found[0]))):
            return None
        done = after
    return done


def _local(way: "_Way", indexings: int = _MOST_INDEXED) -> Snapshot | None:
    innermost = way.maps[-1].number if way.maps else -1
    # A number that is computed from a whole list, such as a total, gives way sooner than that list does.
    totals = [stop for stop in way.stops if stop.number < innermost and type(value_of(stop.node, stop.frame)) is float]
    if found := way.tried([*totals, *[stop for stop in way.stops if stop.number > innermost]]):
        return found
    if way.maps and indexings and (indexed := way.with_index()) and (found := _local(indexed, indexings - 1)):
        return found
    return way.tried([stop for stop in way.stops if stop.number <= innermost]) if indexings == _MOST_INDEXED else None


class _Way:
    """The way that a repair took, as the places where it could have stopped, the neatest first."""

    def __init__(self, goal: Goal, best: Verified) -> None:
        self.goal, self.best = goal, best
        self.count = 0
        self.holes: dict[tree.Node, tree.Node] = {}
        changes = self.backward(self.surveying)
        taken = next((change for change in changes if self.is_best(change)), changes[0] if changes else Change())
        marks = sorted([mark for mark in taken.reached if isinstance(mark, Stop)], key=lambda stop: stop.number)
        # What lies behind a function is shared by all its calls.
        marks = list(takewhile(lambda stop: not isinstance(stop.delta, FunctionDelta), marks))
        self.maps = [stop for stop in marks if callee_name(stop.node) == "List.map"]
        self.stops = sorted(filter(self.is_plain, marks), key=lambda stop: (not stop.is_direct, -stop.number))
        self.calls: dict[object, Calls] = {}

    def backward(self, around: Callable[..., list[Change]]) -> list[Change]:
        self.count = 0
        back = Backward()
        back.rules = {kind: partial(around, rule) for kind, rule in back.rules.items()}
        return ways_for(self.goal, self.goal.delta, back)

    def is_best(self, change: Change) -> bool:
        """By what it writes, which stays the same where an index has moved it along."""
        return {splice.text for splice in change.splices} == {e.text for own in self.best.edits.values() for e in own}

    def surveying(self, rule: Rule, back: Backward, node: tree.Node, frame: Frame, delta: Delta) -> list[Change]:
        number = self.count = self.count + 1
        unit = unit_of(frame)
        if isinstance(node, tree.Hole):
            self.holes[tree.bare(node)] = node
        changes = rule(back, node, frame, delta)
        # Other pages may use the other files too.
        if unit.origin.path != self.goal.snapshot.path or not isinstance(node, _CODE):
            return changes

        def marked(change: Change) -> Change:
            inside = [s for s in change.splices if s.target is unit and node.start <= s.start and s.end <= node.end]
            stop = Stop(number, node, frame, delta, as_edits(inside), self.holes.get(node, node))
            return (
                change._replace(reached=change.reached | {stop})
                if len(change.reached) < _MOST_STOPS or callee_name(node) == "List.map"
                else change
            )

        return list(map(marked, changes))

    def is_plain(self, stop: Stop) -> bool:
        """A page that another file or a lens gives is never copied into the program."""
        if stop.edits or stop.is_direct:
            return bool(stop.edits) or (isinstance(stop.node, _VALUES) and not self.is_foreign_page(stop))
        return isinstance(stop.node, tree.Name | tree.Field) and not self.is_foreign_page(stop)

    def is_foreign_page(self, stop: Stop) -> bool:
        is_foreign = self.best.by_lens or self.goal.snapshot.path not in self.best.edits
        return is_foreign and is_page(value_of(stop.node, stop.frame))

    def tried(self, stops: list[Stop]) -> Snapshot | None:
        verifier = Verifier(self.goal)
        for stop, edit in islice(self.rewritings(stops), _MOST_RUNS):
            changes = [c for c in self.backward(partial(self.stopping, stop, edit)) if stop in c.reached]
            if changes and (repair := verifier.verified(changes[0])) and repair.exact:
                return repair.snapshot
        return None

    def rewritings(self, stops: list[Stop]) -> Iterator[tuple[Stop, Edit]]:
        run = self.goal.snapshot.run
        assert run
        for stop in stops:
            routine = stop.frame[CALLEE].routine
            if routine not in self.calls:
                self.calls[routine] = Calls(run, routine)
            avoid = frozenset(re.findall(r"\\\w+ (item_*) ->", routine.text))
            try:
                condition = self.calls[routine].condition(
                    stop.frame, stop.node, printer_at(routine.unit, stop.node), avoid
                )
                is_use = condition or stop.is_direct or isinstance(stop.node, tree.Name | tree.Field)
                edits = list(LocalCode(stop, condition).edits()) if condition is not None and is_use else []
            except Refusal:
                continue
            yield from [(stop, edit) for edit in edits]

    def stopping(
        self, stop: Stop, edit: Edit, rule: Rule, back: Backward, node: tree.Node, frame: Frame, delta: Delta
    ) -> list[Change]:
        self.count += 1
        if self.count != stop.number or node is not stop.node:
            return rule(back, node, frame, delta)
        return [spliced(frame, [edit])._replace(reached=frozenset([stop]))]

    def with_index(self) -> "_Way | None":
        """The same way, in a program whose innermost `map` gives its function each item's index."""
        stop, snapshot = self.maps[-1], self.goal.snapshot
        assert isinstance(stop.node, tree.Apply)
        unit = unit_of(stop.frame)
        position = snapshot.world.position(unit, 0)
        if not position or not (edits := _indexing(unit, stop.node)):
            return None
        path, offset = position
        text = apply_edits(snapshot.files[path].text, [edit.shifted(offset) for edit in edits])
        indexed = snapshot.changed({path: text})
        return None if indexed.errors else _Way(self.goal._replace(snapshot=indexed), self.best)


def _indexing(unit: Unit, call: tree.Apply) -> list[Edit]:
    name, function = call.function, tree.bare(call.args[0])
    taken = set(re.findall(r"\w+", unit.text))
    index = next((word for word in ("i", "j", "k", "index", "position") if word not in taken), None)
    item = next(word for word in ["item" + "_" * count for count in range(len(taken) + 1)] if word not in taken)
    if not index or len(call.args) != 2 or not unit.source(name).endswith("map"):
        return []
    renamed = Edit(name.end - len("map"), name.end, "indexedMap")
    if isinstance(function, tree.Lambda) and unit.text[function.start] == "\\":
        return [renamed, Edit(function.start + 1, function.start + 1, f"{index} ")]
    is_call = isinstance(function, tree.Apply) and not function.is_piped
    applied = unit.source(function if is_call else call.args[0])
    return [renamed, Edit(call.args[0].start, call.args[0].end, f"(\\{index} {item} -> {applied} {item})")]
