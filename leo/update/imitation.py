"""Writes a new item, or a new child of an HTML literal, the way that its neighbours are written."""

from collections.abc import Iterable, Sequence
from functools import partial

from leo.errors import Refusal
from leo.nodes import is_element, is_node, is_text, text_node
from leo.runtime.calls import Frame
from leo.runtime.excerpts import value_if_edited
from leo.runtime.operations import as_text
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.text import Edit, apply_edits
from leo.update.atoms import atoms, weight
from leo.update.backward import Backward, Rule, spliced, unit_of
from leo.update.change import Change
from leo.update.conforming import conformed
from leo.update.delta import Delta, FunctionDelta, ListDelta
from leo.update.diff import diff_by_place
from leo.update.list_layout import Entry, ListLayout, item_node
from leo.update.literals import printer_at, written_at
from leo.update.node_code import NodeWriter
from leo.update.patch import patch
from leo.update.rewriting import rewrite
from leo.update.splices import as_edits
from leo.update.written import callee_name
from leo.values import Con, Value, is_list

_LONGEST_ROW = 24
SEARCHED_FOR_MODELS = 12
_MOST_COPIED = 3
_SHARING = (tree.Name, tree.Field, tree.Hole, tree.Binary, tree.Parens)


def new_item(back: Backward, literal: tree.ListLiteral, frame: Frame, position: int, value: Value) -> str:
    unit, size = unit_of(frame), len(literal.starts)
    reach = 1 if literal.items is None else SEARCHED_FOR_MODELS
    nearby = sorted(range(max(0, position - reach), min(size, position + reach)), key=lambda i: abs(i + 0.6 - position))
    models = [item_node(literal, frame, index) for index in nearby]
    if (text := like_one_of(models, frame, value)) is not None:
        return text
    if is_node(value) and (literal.items is not None or not size or is_node(value_of(models[0], frame))):
        writer = NodeWriter(back, unit, models[0] if models else literal)
        return writer.items([writer.fresh(value)])[0].code
    return printer_at(unit, models[0] if models else literal).value(value)


def like_one_of(models: Iterable[tree.Node], frame: Frame, value: Value) -> str | None:
    """The source of the most alike of the models, changed to give `value`. Earlier ones win a tie."""

    def distance(model: tree.Node) -> int:
        old = value_of(model, frame)
        return weight(diff_by_place(old, conformed(old, value))) if is_node(value) else old != value

    fitting = [model for model in models if _is_same_sort(value_of(model, frame), value)]
    for model in sorted(fitting, key=distance)[:_MOST_COPIED]:
        if (text := _imitated(model, frame, value)) is not None:
            return text
    return None


def _is_same_sort(old: Value, new: Value) -> bool:
    return is_node(old) and is_node(new) and old[0] == new[0] if is_node(old) or is_node(new) else True


def _imitated(model: tree.Node, frame: Frame, value: Value) -> str | None:
    """None if the value has another shape."""
    unit, old = unit_of(frame), value_of(model, frame)
    value = conformed(old, value) if is_element(value) else value
    if old == value and (is_node(value) or not isinstance(model, tree.Name | tree.Field)):
        return unit.source(model)
    if isinstance(model, tree.ListLiteral) and is_list(value) and 0 < len(old) != len(value) <= _LONGEST_ROW:
        return None if is_node(old) or is_node(value) else _resized(model, frame, value)
    if (parts := _parts(model, frame, value)) is None:
        return _copied(model, frame, value)
    edits = [
        Edit(part.start, part.end, _imitated(part, frame, new) or written_at(unit, part, new)).shifted(-model.start)
        for part, new in parts
        if value_of(part, frame) != new
    ]
    return apply_edits(unit.source(model), sorted(edits))


def _resized(model: tree.ListLiteral, frame: Frame, values: Value) -> str:
    unit, size = unit_of(frame), len(model.starts)
    likes = [item_node(model, frame, min(index, size - 1)) for index in range(len(values))]
    sources = [
        like_one_of([like], frame, new) or written_at(unit, like, new) for like, new in zip(likes, values, strict=True)
    ]
    edit = ListLayout(unit, model).edit(0, size, [Entry(source) for source in sources])
    return apply_edits(unit.source(model), [edit.shifted(-model.start)])


def _parts(model: tree.Node, frame: Frame, value: Value) -> Sequence[tuple[tree.Node, Value]] | None:
    old = value_of(model, frame)
    match model:
        case tree.Parens():
            return [(model.inner, value)]
        case tree.Tuple() if type(value) is tuple and len(value) == len(old):
            return list(zip(model.items, value, strict=True))
        case tree.ListLiteral() if is_list(value) and len(value) == len(old) <= _LONGEST_ROW:
            return [(item_node(model, frame, index), item) for index, item in enumerate(value)]
        case tree.Record() if type(value) is dict and value.keys() == old.keys():
            names = [getattr(definition.pattern, "name", "") for definition in model.definitions]
            bodies = [definition.body for definition in model.definitions]
            return (
                [(body, value[name]) for body, name in zip(bodies, names, strict=True)] if names == list(old) else None
            )
        case tree.Apply() if type(value) is Con and type(old) is Con and model.function.constant == Con(value.name):
            return list(zip(model.args, value.args, strict=True)) if len(value.args) == len(model.args) else None
    return None


def _copied(model: tree.Node, frame: Frame, value: Value) -> str | None:
    """For code such as `card "Tea" 3` or `<p>Hello @name</p>`: a copy, repaired until it gives `value`."""
    unit, old = unit_of(frame), value_of(model, frame)
    forms = (
        (tree.Apply, tree.Element) if is_node(old) or type(old) is dict else (tree.Binary,) if type(old) is str else ()
    )
    if not isinstance(tree.bare(model), forms):
        return None
    if not (delta := diff_by_place(old, value)):
        return unit.source(model)
    is_spelled_here = isinstance(tree.bare(model), tree.Element) or callee_name(tree.bare(model)).startswith("Html.")
    if is_spelled_here and not _has_same_outline(old, value, delta):
        return None
    back = Backward()
    back.rules = {kind: partial(_within_copy, frame, model, rule) for kind, rule in back.rules.items()}
    try:
        changes = back.push(model, frame, delta)
    except Refusal:
        return None
    for change in changes[:_MOST_COPIED]:
        edits = as_edits(
            [s for s in change.splices if s.target is unit and model.start <= s.start <= s.end <= model.end]
        )
        made = value_if_edited(tree.bare(model), frame, edits) if _is_inside(edits, tree.bare(model)) else None
        if made is not None and made == conformed(made, value):
            return apply_edits(unit.source(model), [edit.shifted(-model.start) for edit in edits])
    return None


def _has_same_outline(old: Value, new: Value, delta: Delta) -> bool:
    """Another set of attributes, or other kinds of children, make it no model at all."""
    if not is_element(old):
        return True
    tags = [{child[0] for child in node[2] if is_element(child)} for node in (old, new)]
    has_other_attributes = any(atom.path[:1] == (1,) and isinstance(atom.edit, ListDelta) for atom in atoms(delta))
    return not has_other_attributes and (tags[0] == tags[1] or not tags[0].isdisjoint(tags[1]))


def _is_inside(edits: Sequence[Edit], node: tree.Node) -> bool:
    return all(node.start <= edit.start and edit.end <= node.end for edit in edits)


def _within_copy(
    own: Frame, model: tree.Node, rule: Rule, back: Backward, node: tree.Node, frame: Frame, delta: Delta
) -> list[Change]:
    """A copy must leave alone what it shares with its model, so a variable that differs gives way to its value."""
    # The functions that it calls hold still, as a template does for a new item.
    was_seeding, back.is_seeding = back.is_seeding, frame is not own
    try:
        changes = rule(back, node, frame, delta)
    finally:
        back.is_seeding = was_seeding
    if frame is not own or node is model or isinstance(delta, FunctionDelta):
        return changes
    new = patch(value_of(node, frame), delta)
    is_scalar = type(new) in (str, float) or is_text(new)
    if not isinstance(node, _SHARING) or not (is_scalar or (node.is_argument and is_list(new))):
        return changes
    is_computed = type(new) is float and isinstance(tree.bare(node), tree.Binary)
    if not is_computed and (own_changes := [change for change in changes if not change.deltas]):
        return own_changes
    if node.is_content and is_scalar:
        text = new if is_text(new) else text_node(as_text(new))
        return [spliced(frame, [(node.start, node.end, printer_at(unit_of(frame), node).node(text))])]
    return changes if node.is_content or _is_enclosed(node, frame) else rewrite(node, frame, delta)


def _is_enclosed(node: tree.Node, frame: Frame) -> bool:
    """Whether it is written anew with what is around it: its hole, its parentheses, or the strings that it joins."""
    text = unit_of(frame).text
    before, after = text[max(0, node.start - 9) : node.start].rstrip()[-1:], text[node.end : node.end + 9].lstrip()[:1]
    return before == "@" or "+" in (before, after) or before + after == "()"
