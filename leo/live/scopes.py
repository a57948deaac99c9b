"""The values of expressions: read from a frame where they ran, and computed on demand where they did not."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import pairwise
from pathlib import Path

from leo import limits
from leo.errors import LeoError, LimitFault, Overrun
from leo.live.explorer import Explorer
from leo.live.mending import HOLE
from leo.live.record import Call, Definition, calls_among
from leo.live.spots import Spot
from leo.runtime.calls import RESULT, Frame, apply, call
from leo.runtime.engine import state, timed
from leo.runtime.excerpts import excerpt_of, free_variables
from leo.runtime.failures import RUN_FAILURES, explain, unfinished_frames
from leo.runtime.functions import Box, Closure
from leo.runtime.routine import value_bound, value_of
from leo.runtime.scope import resolve
from leo.syntax import tree
from leo.syntax.lexer import Lexer
from leo.syntax.patterns import pattern
from leo.values import FALSE, TRUE, Value

NOT_RUN: Value = object()


class Missing(Exception):
    """An expression needs names that have no value here. With none, it needs code that is not written yet."""

    def __init__(self, names: list[str]) -> None:
        self.names = list(dict.fromkeys(names))


def is_taken(parent: tree.Node, child: tree.Node, frame: Frame) -> bool:
    """Whether `child` runs when `parent` does."""
    if isinstance(parent, tree.If) and child is not parent.condition:
        return value_of(parent.condition, frame) is (TRUE if child is parent.then else FALSE)
    if isinstance(parent, tree.Case) and isinstance(child, tree.Branch):
        return frame[parent.slot + 1] is not None and parent.branches[frame[parent.slot + 1]] is child
    if isinstance(parent, tree.Binary) and child is parent.right and parent.operator in ("&&", "||"):
        return value_of(parent.left, frame) is (TRUE if parent.operator == "&&" else FALSE)
    return not isinstance(parent, tree.Lambda) or parent.routine is frame[0].routine


def recorded_value(spot: Spot, made: Call) -> Value:
    """`NOT_RUN` if the call did not get there. `spot` must be in the call's own parse."""
    with suppress(AttributeError):  # A recursive definition that has no value yet.
        if all(is_taken(parent, child, made.frame) for parent, child in pairwise(spot.nodes)):
            value = value_of(spot.node, made.frame)
            return NOT_RUN if value is None and made.is_unfinished else value
    return NOT_RUN


class Scope:
    """The place `spot`, as the call `made` saw it. With no call, only the definitions around it are known."""

    def __init__(self, explorer: Explorer, spot: Spot, made: Call | None) -> None:
        self.explorer = explorer
        self.made = made
        self.spot = Spot.of(made.routine, spot.steps) if made and made.routine else spot
        self.tried: list[Frame] = []
        """The frames of what was computed on demand, finished or not."""
        self._known: dict[tree.Binding, Value] = {}

    @property
    def has_run(self) -> bool:
        return bool(self.made) and self._recorded(self.spot) is not NOT_RUN

    def _recorded(self, spot: Spot) -> Value:
        return recorded_value(spot, self.made) if self.made else NOT_RUN

    def value(self, spot: Spot) -> Value:
        """Raises `Missing`, or the `LeoError` that computing it gives."""
        node = spot.node
        if (value := self._recorded(spot)) is not NOT_RUN:
            return value
        if node.constant is not tree.VARIES:
            return node.constant
        if isinstance(node, tree.Name) and node.binding:
            return self.variable(node.binding, spot)
        variables, missing = {}, []
        for name, binding in free_variables(node).items():
            try:
                variables[name] = self._variable(binding, spot)
            except Missing as lack:
                missing += lack.names or [name]
            except LeoError:
                missing.append(name)
        if missing:
            raise Missing(missing)
        return self._computed(spot, variables)

    def _computed(self, spot: Spot, variables: dict[str, Value]) -> Value:
        explorer, frames = self.explorer, []
        if explorer.overrun:
            raise explorer.overrun
        run = explorer.given.world.runs.get(spot.top.unit.origin.path or Path())
        try:
            with _briefly(explorer):
                excerpt = excerpt_of(spot.top, spot.node, variables)
                frames = [call(excerpt, (), run.spares.for_definition(excerpt, None) if run else None)]
            return frames[0][RESULT]
        except RUN_FAILURES as error:
            frames, failure = unfinished_frames(error), explain(error, explorer.world.locate)
            if isinstance(error, LimitFault | Overrun | RecursionError):
                explorer.overrun = failure = explorer.overrun or failure
            raise (Missing([]) if HOLE in failure.reason else failure) from None
        finally:
            self.tried += frames
            if run:
                run.spares.keep(frames[:1])

    def variable(self, binding: tree.Binding, spot: Spot) -> Value:
        value = self._variable(binding, spot)
        if type(value) is Box and not hasattr(value, "value"):
            raise Missing([binding.name])
        return value.value if type(value) is Box else value

    def _variable(self, binding: tree.Binding, spot: Spot) -> Value:
        made, routine = self.made, self.spot.top
        if made and (binding.owner is routine or binding in routine.captures):
            with suppress(AttributeError):
                value = value_bound(binding, made.frame)
                is_sure = binding in routine.captures or any(binding in own.bindings for own in routine.params)
                if value is not None or is_sure:
                    return value
        if binding not in self._known:
            self._known[binding] = box = Box((binding.name,))
            try:
                box.value = self._defined(binding, spot) if binding.owner else self._top_level(binding.name)
            except (Missing, LeoError):
                del self._known[binding]
                raise
        return self._known[binding]

    def _top_level(self, name: str) -> Value:
        run, index = self.explorer.definer(self.spot.top, name) or (None, 0)
        if not run or (index, name) not in run.values:
            raise Missing([name])
        return run.values[index, name]

    def _defined(self, binding: tree.Binding, spot: Spot) -> Value:
        for outer in spot.outward():
            for definition in outer.node.definitions if isinstance(outer.node, tree.Group) else ():
                if binding in definition.pattern.bindings:
                    value = self.value(outer.into(definition).down(0))
                    return _part(outer, definition.pattern, binding.name, value)
        raise Missing([binding.name])


@contextmanager
def _briefly(explorer: Explorer) -> Iterator[None]:
    """Code that nobody has run may never end, and the editor waits meanwhile."""
    with timed(explorer.world):
        state.deadline = deadline = time.monotonic() + limits.PREVIEW_SECONDS.value
        try:
            yield
        finally:
            if time.monotonic() > deadline:
                explorer.overrun = LeoError(limits.PREVIEW_SECONDS.passed("This preview").reason)


def _part(spot: Spot, defined: tree.Pattern, name: str, value: Value) -> Value:
    if isinstance(defined, tree.NamePattern):
        return value
    # A parse of its own, since the pattern's names belong to their routine.
    function = tree.Lambda(0, 0, [pattern(Lexer(spot.top.unit.text, defined.start))], tree.Name(0, 0, name))
    resolve(spot.top.unit, function, spot.top.library)
    depth = state.depth
    try:
        return apply(Closure(function.routine, ()), value)
    except RUN_FAILURES:
        state.depth = depth
        raise Missing([name]) from None


def calls_through(explorer: Explorer, spot: Spot) -> list[Call]:
    """The calls of the innermost function around `spot`: those that got there, or else those that an error stopped."""
    own = next(spot.in_functions())
    calls = explorer.calls_of(own.top) or (_calls_on_demand(explorer, spot) if explorer.given.errors else [])
    return [made for made in calls if made.is_unfinished or Scope(explorer, own, made).has_run]


def _calls_on_demand(explorer: Explorer, spot: Spot) -> list[Call]:
    """An error elsewhere may have stopped the run before it came to the call that this function is given to."""
    own = next(spot.in_functions())
    function = next((outer for outer in spot.outward() if outer.node is own.top.node), spot)
    user = next((outer for outer in function.outward() if isinstance(outer.node, tree.Apply | tree.Let)), None)
    if not user or not own.top.parent or not (home := explorer.home_of(spot.top)):
        return []
    scope = scope_at(explorer, user, None)
    with suppress(Missing, LeoError):
        scope.value(scope.spot)
    roots = [Definition(frame, "", *home, is_unfinished=frame[RESULT] is None) for frame in scope.tried]
    return calls_among(roots, own.top)


def scope_at(explorer: Explorer, spot: Spot, made: Call | None) -> Scope:
    """`made` is a call of the innermost function. Without one, the first call of the nearest function that has any."""
    for own in spot.in_functions():
        if made := made or next(iter(explorer.calls_of(own.top)), None):
            is_innermost = own.top is next(spot.in_functions()).top
            if not is_innermost or not own.top.parent or made.is_unfinished or Scope(explorer, own, made).has_run:
                return Scope(explorer, own, made)
            made = None
    return Scope(explorer, spot, None)
