"""Writes an expression anew, when its value becomes one of another kind or shape."""

from leo.runtime.calls import Frame
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.update.backward import spliced, unit_of
from leo.update.change import Change
from leo.update.delta import Delta
from leo.update.literals import written_at
from leo.update.patch import patch


def rewrite(node: tree.Node, frame: Frame, delta: Delta) -> list[Change]:
    new = patch(value_of(node, frame), delta)
    return [spliced(frame, [(node.start, node.end, written_at(unit_of(frame), node, new))])]
