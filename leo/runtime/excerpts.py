"""Runs one expression of a program by itself, as it stands or as edits would leave it."""

from collections.abc import Mapping, Sequence

from leo.runtime.calls import Frame, call
from leo.runtime.functions import Closure
from leo.runtime.routine import Routine
from leo.runtime.scope import resolve
from leo.syntax import tree
from leo.syntax.parser import Parser
from leo.syntax.patterns import parameters
from leo.syntax.units import Unit
from leo.text import Edit, apply_edits
from leo.values import Value


def run_excerpt(routine: Routine, node: tree.Node, variables: Mapping[str, Value], edits: Sequence[Edit] = ()) -> Frame:
    """The frame's routine has a fresh tree, at the same offsets, and captures `variables` by name."""
    unit = routine.unit
    text = apply_edits(unit.text[: node.end], [edit for edit in edits if edit.end <= node.end])
    if edits:
        unit = Unit(unit.origin)
        unit.text = text
    parser = Parser(text, node.start)
    # Only a bracket keeps column 1 from ending the expression, and it may have stood in one.
    parser.lexer.depth = 1
    if isinstance(node, tree.Lambda) and node.params[0].start == node.start < node.params[0].end:
        params = parameters(parser.lexer)
        parser.lexer.expect("=")
        body: tree.Node = tree.Lambda(node.start, len(text), params, parser.expression(), node.name)
    else:
        body = parser.expression()
    excerpt = resolve(unit, body, routine.library, variables.__contains__)
    return call(Closure(excerpt, tuple([variables[binding.name] for binding in excerpt.captures])), ())
