"""All that is wrong with a program. A run names the first error of each definition, and this finds the others."""

from collections.abc import Iterator
from contextlib import suppress

from leo.errors import LeoError
from leo.live.explorer import Explorer
from leo.live.mending import HOLE
from leo.live.scopes import Missing, Scope, scope_at
from leo.live.spots import Spot
from leo.syntax import tree

_MOST_TRIED = 200


def problems(explorer: Explorer) -> list[LeoError]:
    if not explorer.given.errors:
        return []
    place = explorer.given.world.place
    found = [*explorer.given.errors]
    found += [
        LeoError(f.reason, place(path, f.offset or 0)) for path, own in explorer.mends.items() for f in own.faults
    ]
    for run in explorer.world.runs.values():
        found += run.errors
        for index, unit in enumerate(run.units):
            if unit.body and index not in run.frames:
                scope = scope_at(explorer, Spot.of(unit.routine), None)
                found += _errors(scope, scope.spot, iter(range(_MOST_TRIED)))
    by_line: dict[tuple[str, int], LeoError] = {}
    for error in found:
        if HOLE not in error.reason and error is not explorer.overrun:
            by_line.setdefault(error.place[:2] if error.place else ("", 0), error)
    return [by_line[line] for line in sorted(by_line)]


def _errors(scope: Scope, spot: Spot, budget: Iterator[int]) -> Iterator[LeoError]:
    """Tries each part that would run whatever the others give."""
    node = spot.node
    if node.constant is not tree.VARIES or isinstance(node, tree.Lambda | tree.Branch):
        return
    if not isinstance(node, tree.Definition | tree.Hole | tree.Attribute | tree.Element | tree.LongString):
        if next(budget, None) is None:
            return
        try:
            with suppress(Missing):
                scope.value(spot)
                return
        except LeoError as error:
            yield error
    is_conditional = isinstance(node, tree.If) or getattr(node, "operator", "") in ("&&", "||")
    for inner in list(spot.inner())[: 1 if is_conditional else None]:
        yield from _errors(scope, inner, budget)
