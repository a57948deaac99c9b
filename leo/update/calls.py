"""Finds the record of the call that an expression made."""

from leo.runtime.calls import Frame
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.update.backward import Backward
from leo.update.change import Change
from leo.update.delta import Delta


def back_through_call(back: Backward, node: tree.Apply, frame: Frame, delta: Delta) -> list[Change]:
    function = value_of(node.function, frame)
    if node in frame[0].routine.calls:
        return back.call(function, frame[node.slot + 1], delta)
    # A constructor, or a primitive that calls nothing: cheap enough to leave no frame.
    args = tuple([value_of(argument, frame) for argument in node.args])
    return back.call(function, [function, value_of(node, frame), args, False], delta)
