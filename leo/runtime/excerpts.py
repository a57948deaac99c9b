"""Runs one expression of a program by itself, as it stands or as edits would leave it."""

from collections.abc import Mapping, Sequence

from leo.errors import LimitFault
from leo.runtime.calls import CALLEE, RESULT, Frame, call
from leo.runtime.engine import state
from leo.runtime.failures import RUN_FAILURES
from leo.runtime.functions import Closure
from leo.runtime.routine import Routine, value_bound
from leo.runtime.scope import resolve
from leo.syntax import tree
from leo.syntax.parser import Parser
from leo.syntax.patterns import parameters
from leo.syntax.units import Unit
from leo.text import Edit, apply_edits
from leo.values import Value


def run_excerpt(routine: Routine, node: tree.Node, variables: Mapping[str, Value], edits: Sequence[Edit] = ()) -> Frame:
    return call(excerpt_of(routine, node, variables, edits), ())


def excerpt_of(
    routine: Routine, node: tree.Node, variables: Mapping[str, Value], edits: Sequence[Edit] = ()
) -> Closure:
    """Its routine has a fresh tree, at the same offsets, and captures `variables` by name."""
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
    return Closure(excerpt, tuple([variables[binding.name] for binding in excerpt.captures]))


def free_variables(node: tree.Node) -> dict[str, tree.Binding]:
    """The variables that an expression uses and does not define."""
    inside = {name.binding for part in tree.walk(node) for pattern in patterns_of(part) for name in pattern.names()}
    uses = [name for name in tree.walk(node) if isinstance(name, tree.Name) and name.binding not in inside]
    return {name.name: name.binding for name in uses if name.binding}


def value_if_edited(node: tree.Node, frame: Frame, edits: Sequence[Edit]) -> Value:
    """What the expression would give in this frame, or None if it would not run."""
    depth = state.depth
    try:
        variables = {name: value_bound(binding, frame) for name, binding in free_variables(node).items()}
        return run_excerpt(frame[CALLEE].routine, node, variables, edits)[RESULT]
    except LimitFault:
        raise
    except RUN_FAILURES:
        state.depth = depth
        return None


def patterns_of(node: tree.Node) -> list[tree.Pattern]:
    if isinstance(node, tree.Lambda):
        return node.params
    return [node.pattern] if isinstance(node, tree.Branch | tree.Definition) else []
