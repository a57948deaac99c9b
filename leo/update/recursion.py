"""Treats a hand-written recursive map as `List.map`, so that its items are data too."""

from collections.abc import Iterator
from typing import Any

from leo.runtime.calls import ARGS, CALLEE, RESULT, Frame, call
from leo.runtime.functions import Primitive
from leo.syntax import tree
from leo.update.backward import Backward
from leo.update.change import Change, to
from leo.update.delta import FUNCTION, Kept, ListDelta
from leo.update.list_deltas import plain, with_wraps_inside
from leo.update.mapping import Mapped
from leo.update.merge import merge
from leo.update.step import Step
from leo.values import Value, as_list, is_list


def through_recursive_map(back: Backward, frame: Frame, delta: ListDelta) -> list[Change] | None:
    """None unless the call is one of such a function, and items come, go or move."""
    position = _mapped_parameter(frame[CALLEE].routine)
    if position is None:
        return None
    items, outputs = frame[ARGS][position], frame[RESULT]
    if not is_list(items) or not is_list(outputs) or len(items) != len(outputs):
        return None
    mapped = Mapped(_for_one_item(frame, position), [items], [[None, output] for output in outputs])
    delta, splits = mapped.without_splits(delta)
    delta = plain(as_list(outputs), with_wraps_inside(delta))
    moved = [piece for hunk in delta.hunks for piece in hunk.pieces if isinstance(piece, Kept)]
    changed = {**delta.changed, **{piece.path[0]: piece.delta for piece in moved if piece.delta}}
    parts = [back.call(frame[CALLEE], frame, ListDelta(changed))] if changed else []
    return back.join([*parts, [to(position, merge(mapped.structure(back, delta)[0], splits.deltas.get(1)))]])


def _mapped_parameter(routine: Any) -> int | None:
    """The position of `xs` in `f xs = case xs of x :: rest -> … :: f rest`."""
    body = _past_definitions(routine.body)
    if routine.unit.origin.is_library or not isinstance(body, tree.Case):
        return None
    bindings = [getattr(param, "binding", False) for param in routine.params]
    subject = getattr(tree.bare(body.subject), "binding", None)
    for branch in body.branches if subject in bindings else ():
        result = _past_definitions(branch.body)
        is_joined = isinstance(result, tree.Binary) and result.operator in ("::", "++")
        calls_itself = any(isinstance(node, tree.Name) and node.name == routine.name for node in tree.walk(branch))
        if isinstance(branch.pattern, tree.ConsPattern) and is_joined and calls_itself:
            return bindings.index(subject)
    return None


def _past_definitions(node: tree.Node) -> tree.Node:
    while isinstance(node := tree.bare(node), tree.Let):
        node = node.body
    return node


def _for_one_item(frame: Frame, position: int) -> Primitive:
    """What the function makes of one item: the only output for a list of just that."""
    function, args = frame[CALLEE], frame[ARGS]

    def called(item: Value) -> Frame:
        return call(function, (*args[:position], [item], *args[position + 1 :]))

    def backward(step: Step, item: Value) -> Iterator[Change]:
        for change in step.back.call(function, called(item), ListDelta({0: step.delta})):
            own = change.deltas.get(position)
            others = next((delta for key, delta in change.deltas.items() if key != position), None)
            yield change.owing({0: own.changed.get(0) if isinstance(own, ListDelta) else None, FUNCTION: others})

    one = Primitive(function.routine.name, 1, lambda item: called(item)[RESULT][0])
    one.backward = backward
    return one
