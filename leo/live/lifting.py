"""Starts the backward pass in the middle of a run, and takes what it owes up through the calls that led there."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from itertools import pairwise, takewhile
from operator import is_
from typing import NamedTuple

from leo.errors import Refusal
from leo.live.record import Call, Definition, first_callee
from leo.live.spots import Spot
from leo.runtime.calls import ARGS, CALLEE, FIRST_SLOT, IN_STEPS, RESULT, Frame, same
from leo.runtime.functions import Partial
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.update.backward import Backward, as_called
from leo.update.change import Change, to
from leo.update.delta import FUNCTION, Delta, FieldsDelta, FunctionDelta, ListDelta
from leo.update.patterns import delta_of_field
from leo.update.rules import pay_definitions
from leo.values import Value, is_list

_Route = tuple[Value, Callable[[Delta], list[Change]]]
"""A value that a primitive had at hand, and how a change to it goes on to the primitive's arguments."""


def changes_at(back: Backward, made: Call, spot: Spot, delta: Delta) -> list[Change]:
    """The ways to make an expression of this call change by `delta`. They owe nothing any more."""
    changes = _out_of_body(back, made, spot, back.push(spot.node, made.frame, delta))
    while parent := made.parent:
        if made.site and parent.routine:
            changes = _into_site(back, made.site, parent.frame, changes)
            changes = _out_of_body(back, parent, _spot_of(parent, made.site), changes)
        elif parent.frame[CALLEE] is IN_STEPS and made.key != "0":
            first = parent.frame[FIRST_SLOT]
            changes = back.after_second_step(first, as_called(first[RESULT], changes))
        elif parent.frame[CALLEE] is not IN_STEPS:
            changes = _out_of_primitive(back, parent, made, changes)
        made = parent
    assert isinstance(made, Definition)
    return back.definitions(made.run, back.from_unit(made.run, made.index, changes))


def _spot_of(made: Call, site: tree.Node) -> Spot:
    assert made.routine
    return next(each for each in Spot.of(made.routine).around(site.start, site.end).outward() if each.node is site)


def _out_of_body(back: Backward, made: Call, spot: Spot, changes: list[Change]) -> list[Change]:
    frame, routine = made.frame, spot.top
    # A variable that only an inner function uses is still this call's.
    own = takewhile(lambda pair: getattr(pair[0], "routine", routine) is routine, pairwise(spot.nodes))
    for outer, inner in reversed(list(own)):
        if isinstance(outer, tree.Group):
            changes = pay_definitions(back, changes, outer, frame)
        elif isinstance(outer, tree.Case) and isinstance(inner, tree.Branch):
            changes = back.bind(changes, inner.pattern, value_of(outer.subject, frame), outer)
            changes = back.then(changes, outer, partial(back.push, outer.subject, frame), wins=False)
    return back.leave(routine, frame, changes) if routine.parent else changes


def _into_site(back: Backward, site: tree.Node, frame: Frame, changes: list[Change]) -> list[Change]:
    if isinstance(site, tree.Field):
        of_field = partial(delta_of_field, value_of(site.record, frame), site.name)
        changes = back.then(changes, FUNCTION, lambda delta: back.push(site.record, frame, of_field(delta)))
        return back.then(changes, 0, partial(back.push, site.record, frame))
    assert isinstance(site, tree.Apply)
    changes = as_called(value_of(site.function, frame), changes)
    parts: list[tuple[Hashable, tree.Node]] = [(FUNCTION, site.function), *enumerate(site.args)]
    for key, node in parts:
        changes = back.then(changes, key, partial(back.push, node, frame))
    return changes


def _out_of_primitive(back: Backward, parent: Call, made: Call, changes: list[Change]) -> list[Change]:
    """The function that a primitive called, and what it gave that, are looked for among the primitive's arguments."""
    callee = first_callee(made.recorded)
    for function, route in _held(parent.frame[ARGS]):
        if same(function.function if type(function) is Partial else function, callee):
            caller = _Caller(back, parent, function, route)
            return caller.paid(int(made.key), as_called(function, changes))
    raise Refusal(f"`{parent.frame[CALLEE].name}` makes this call, and no edit can pass from it to its arguments.")


def _held(args: tuple[Value, ...]) -> Iterator[_Route]:
    """The arguments, the fields of a lens, and the function of a lazy value."""
    for position, value in enumerate(args):
        yield value, partial(_owing, position, None, None)
        if type(value) is dict:
            yield from [(part, partial(_owing, position, FieldsDelta, name)) for name, part in value.items()]
        elif type(value) is Partial:
            yield value.args[0], partial(_owing, position, partial(FunctionDelta, ()), 0)


def _owing(position: int, around: Callable[[Value], Delta] | None, key: Hashable, delta: Delta) -> list[Change]:
    return [to(position, around({key: delta}) if around else delta)]


class _Caller(NamedTuple):
    """A primitive's call, with the function that it called in turn."""

    back: Backward
    made: Call
    function: Value
    to_function: Callable[[Delta], list[Change]]

    def paid(self, index: int, changes: list[Change]) -> list[Change]:
        """For changes that owe to the function and the arguments of the call with this index."""
        held = len(self.function.args) if type(self.function) is Partial else 0
        given = self.made.children[index].recorded[ARGS][held:]
        # Until they are paid, that call's arguments must not be taken for the primitive's.
        changes = [change.owing({(index, key): delta for key, delta in change.deltas.items()}) for change in changes]
        changes = self.back.then(changes, (index, FUNCTION), self.to_function)
        for position, value in enumerate(given):
            changes = self.back.then(changes, (index, position), partial(self._to_argument, index, value))
        return changes

    def _to_argument(self, index: int, wanted: Value, delta: Delta) -> list[Change]:
        for is_it in (is_, same):
            for value, route in self._routes(index):
                if is_it(value, wanted):
                    return route(delta)
        raise Refusal(f"This value is made by `{self.made.frame[CALLEE].name}`, so it cannot be edited here.")

    def _routes(self, index: int) -> Iterator[_Route]:
        args = self.made.frame[ARGS]
        for position, items in enumerate(args):
            size = len(items) if is_list(items) else 0
            likely = [size - 1 - index if self.made.frame[CALLEE].name == "List.foldr" else index] * (index < size)
            yield from [(items[at], partial(_owing, position, ListDelta, at)) for at in likely]
        if index:  # As in a fold.
            earlier = self.made.children[index - 1].frame
            yield earlier[RESULT], lambda delta: self.paid(index - 1, self.back.call(self.function, earlier, delta))
        yield from _held(args)
