"""Makes new code from a copy of old code, which is repaired until it gives the new value."""

from functools import partial
from typing import NamedTuple

from leo.errors import Refusal
from leo.nodes import is_element, is_page, is_text, text_node
from leo.runtime.calls import ARGS, Frame
from leo.runtime.excerpts import value_if_edited
from leo.runtime.operations import as_text
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.text import apply_edits
from leo.update.atoms import atoms
from leo.update.backward import Backward, Rule, spliced, unit_of
from leo.update.change import Change
from leo.update.conforming import conformed
from leo.update.delta import Delta, FunctionDelta, ListDelta
from leo.update.diff import diff_by_place
from leo.update.literals import printer_at
from leo.update.patch import patch
from leo.update.rewriting import rewrite
from leo.update.splices import as_edits
from leo.update.written import callee_name
from leo.values import Value, is_list

_MOST_TRIED = 3
_SHARING = (tree.Name, tree.Field, tree.Hole, tree.Binary, tree.Parens)


def copied(model: tree.Node, frame: Frame, value: Value) -> str | None:
    """For code such as `card "Tea" 3` or `<p>Hello @name</p>`. None if no copy of it gives `value`."""
    unit, old, inner = unit_of(frame), value_of(model, frame), tree.bare(model)
    if not _is_worth_copying(inner, old):
        return None
    if not (delta := diff_by_place(old, value)):
        return unit.source(model)
    is_spelled_here = isinstance(inner, tree.Element) or callee_name(inner).startswith("Html.")
    if is_spelled_here and not _has_same_outline(old, value, delta):
        return None
    back = Backward()
    back.rules = {kind: partial(_Copy(frame, model).push, rule) for kind, rule in back.rules.items()}
    try:
        changes = back.push(model, frame, delta)
    except Refusal:
        return None
    for change in changes[:_MOST_TRIED]:
        edits = as_edits(
            [s for s in change.splices if s.target is unit and inner.start <= s.start <= s.end <= inner.end]
        )
        made = value_if_edited(inner, frame, edits)
        if made is not None and made == conformed(made, value):
            return apply_edits(unit.source(model), [edit.shifted(-model.start) for edit in edits])
    return None


def _is_worth_copying(node: tree.Node, value: Value) -> bool:
    """Data is written from its value. Only markup, helpers and joined texts have a form of their own to keep."""
    if type(value) is str:
        has_variable = any(isinstance(part, tree.Name) for part in tree.walk(node))
        return isinstance(node, tree.LongString) or (isinstance(node, tree.Binary) and has_variable)
    return isinstance(node, tree.Apply | tree.Element) and (is_page(value) or type(value) is dict)


def _has_same_outline(old: Value, new: Value, delta: Delta) -> bool:
    """Another set of attributes, or other kinds of children, make it no model at all."""
    if is_element(old) and not is_element(new):
        return False
    if not is_element(old) or (len(old[2]) and old[2] == new[2]):
        return True
    tags = [{child[0] for child in node[2] if is_element(child)} for node in (old, new)]
    has_other_attributes = any(atom.path == (1,) and isinstance(atom.edit, ListDelta) for atom in atoms(delta))
    return not has_other_attributes and (tags[0] == tags[1] or not tags[0].isdisjoint(tags[1]))


class _Copy(NamedTuple):
    """A copy must leave alone what it shares with its model, so a variable that differs gives way to its value."""

    frame: Frame
    model: tree.Node

    def push(self, rule: Rule, back: Backward, node: tree.Node, frame: Frame, delta: Delta) -> list[Change]:
        # The functions that it calls hold still, as a template does for a new item.
        was_seeding, back.is_seeding = back.is_seeding, frame is not self.frame
        try:
            changes = rule(back, node, frame, delta)
        finally:
            back.is_seeding = was_seeding
        if frame is not self.frame or node is self.model or isinstance(delta, FunctionDelta):
            return changes
        return self.unshared(node, delta, changes) if isinstance(node, _SHARING) else changes

    def unshared(self, node: tree.Node, delta: Delta, changes: list[Change]) -> list[Change]:
        unit, new = unit_of(self.frame), patch(value_of(node, self.frame), delta)
        is_scalar = type(new) in (str, float) or is_text(new)
        is_given_data = is_list(new) and not is_page(new) and node in getattr(tree.bare(self.model), "args", ())
        if not is_scalar and not is_given_data:
            return changes
        is_sum = type(new) is float and not self.frame[ARGS] and isinstance(tree.bare(node), tree.Binary)
        if not is_sum and (own := [change for change in changes if not change.deltas]):
            return own
        if node.is_content:
            text = printer_at(unit, node).node(new if is_text(new) else text_node(as_text(new)))
            return [spliced(self.frame, [(node.start, node.end, text)])]
        return changes if _is_enclosed(node, unit) else rewrite(node, self.frame, delta)


def _is_enclosed(node: tree.Node, unit: Unit) -> bool:
    """Whether it is written anew with what is around it: its hole, its parentheses, or the strings that it joins."""
    before = unit.text[max(0, node.start - 9) : node.start].rstrip()[-1:]
    after = unit.text[node.end : node.end + 9].lstrip()[:1]
    return before == "@" or "+" in (before, after) or before + after == "()"
