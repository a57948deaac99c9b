"""What the expression at the cursor gives, in one of the calls that reached it."""

from collections.abc import Callable, Iterator
from pathlib import Path

from leo.errors import LeoError
from leo.live.completion import library_doc
from leo.live.explorer import Explorer
from leo.live.mending import HOLE
from leo.live.record import MOST_CALLS, Call
from leo.live.scopes import Missing, Scope, calls_through, scope_at
from leo.live.showing import Shown, summary, view
from leo.live.spots import Spot, meant, stages
from leo.nodes import is_page
from leo.runtime.calls import ARGS
from leo.runtime.excerpts import free_variables
from leo.syntax import tree
from leo.text import on_one_line
from leo.values import Function, Value

_LONGEST_DELAYED = 1_500
_LONGEST_TITLE = 120
_NO_EXPRESSIONS = (tree.Text, tree.Hole, tree.Attribute, tree.Branch, tree.Definition, tree.Lambda)


def one_line(source: str, width: int = _LONGEST_TITLE) -> str:
    return on_one_line(source, width).replace(HOLE, "…")


def preview(explorer: Explorer, path: Path, start: int, end: int, index: int, render: Callable[[Value], str]) -> Shown:
    """`index` picks among the calls. Empty if no expression is there."""
    if not (spot := explorer.spot_at(path, start, end)):
        return {}
    spot = meant(spot)
    calls = calls_through(explorer, spot)
    index = min(index, len(calls) - 1, MOST_CALLS - 1)
    scope = scope_at(explorer, spot, calls[index] if calls else None)
    function = next(spot.in_functions()).top
    shown: Shown = {
        "title": one_line(spot.source),
        "span": explorer.span_of(spot),
        "doc": library_doc(spot.node),
        "stages": list(_stages(explorer, spot, scope)),
        "ran": scope.has_run,
    }
    if function.parent:
        titles = [_arguments(made) for made in calls[:MOST_CALLS]]
        name = function.name or "this function"
        shown["calls"] = {"of": name, "titles": titles, "index": index, "more": len(calls) > MOST_CALLS}
    if scope.made and scope.has_run and not explorer.given.errors:
        shown["handle"] = {"call": scope.made.address, "steps": scope.spot.steps}
    try:
        value = scope.value(scope.spot)
    except Missing as missing:
        return shown | {"needs": missing.names, "delayed": _delayed(scope)}
    except LeoError as error:
        return shown | {"error": error.reason, "needs": [], "delayed": _delayed(scope)}
    return shown | {"view": view(value) | ({"html": render(value)} if is_page(value) else {})}


def _arguments(made: Call) -> str:
    return "  ".join([summary(argument, 48) for argument in made.recorded[ARGS]])


def _stages(explorer: Explorer, spot: Spot, scope: Scope) -> Iterator[Shown]:
    chain, text = stages(spot), spot.top.unit.text
    # The chain lies outside the function that the cursor is in, if that is given to one of its stages.
    is_outside = bool(chain) and next(chain[0].in_functions()).top is not next(spot.in_functions()).top
    made = None if is_outside or scope.spot.top.key != next(spot.in_functions()).top.key else scope.made
    current = next((stage for stage in chain if spot.node.end <= stage.node.end), None)
    for before, stage in zip([None, *chain], chain, strict=False):
        start = text.index("|>", before.node.end) + 2 if before else stage.node.start
        own = scope_at(explorer, stage, made)
        try:
            result = summary(own.value(own.spot))
        except (Missing, LeoError):
            result = ""
        title = one_line(text[start : stage.node.end])
        yield {"title": title, "result": result, "span": explorer.span_of(stage), "current": stage is current}


def _delayed(scope: Scope) -> list[tuple[str, str]]:
    """The expression in pieces: its `code`, the values that are `known`, and the names that are `needed`."""
    spot, text = scope.spot, scope.spot.top.unit.text
    if len(spot.source) > _LONGEST_DELAYED:
        return []
    pieces, position = [], spot.node.start
    for start, end, kind, shown in sorted(_filled(scope, spot, set(free_variables(spot.node).values()))):
        pieces += [("code", text[position:start]), (kind, shown)]
        position = end
    pieces.append(("code", text[position : spot.node.end]))
    return [(kind, shown.replace(HOLE, "…")) for kind, shown in pieces if shown]


def _filled(scope: Scope, spot: Spot, outer: set[tree.Binding]) -> Iterator[tuple[int, int, str, str]]:
    node = spot.node
    if node.constant is not tree.VARIES or node.start == node.end:
        return
    is_closed = set(free_variables(node).values()) <= outer
    if is_closed and not isinstance(node, _NO_EXPRESSIONS):
        try:
            if not isinstance(value := scope.value(spot), Function):
                yield node.start, node.end, "known", summary(value, 40)
            return
        except (Missing, LeoError):
            if isinstance(node, tree.Name):
                yield node.start, node.end, "needed", node.name
    for inner in spot.inner():
        yield from _filled(scope, inner, outer)
