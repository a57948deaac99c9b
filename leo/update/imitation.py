"""Writes a new item of a list literal the way that its neighbour is written."""

from collections.abc import Sequence

from leo.errors import Refusal
from leo.nodes import is_node
from leo.runtime.calls import Frame, apply
from leo.runtime.failures import RUN_FAILURES
from leo.runtime.routine import value_of
from leo.runtime.scope import resolve
from leo.syntax import tree
from leo.text import Edit, apply_edits
from leo.update.backward import Backward, unit_of
from leo.update.calls import back_through_call
from leo.update.delta import FUNCTION
from leo.update.diff import diff_by_place
from leo.update.literals import printer_at, written_at
from leo.update.patch import patch
from leo.values import Con, Value, is_list

_LONGEST_ROW = 24


def item_node(literal: tree.ListLiteral, frame: Frame, index: int) -> tree.Node:
    """An item of a list literal, ready to be gone back through."""
    unit = unit_of(frame)
    node = unit.item(literal, index)
    if literal.items is None:
        resolve(unit, node, frame[0].routine.library)
    return node


def new_item(literal: tree.ListLiteral, frame: Frame, position: int, value: Value) -> str:
    unit = unit_of(frame)
    nearby = [index for index in (position - 1, position) if 0 <= index < len(literal.starts)]
    models = [item_node(literal, frame, index) for index in nearby]
    for model in sorted(models, key=lambda model: value_of(model, frame) != value):
        if (text := _imitated(model, frame, value)) is not None:
            return text
    return printer_at(unit, models[0] if models else literal).value(value)


def _imitated(model: tree.Node, frame: Frame, value: Value) -> str | None:
    """The model's source with its parts rewritten, or None if the value has another shape."""
    unit = unit_of(frame)
    parts = _parts(model, frame, value)
    if parts is None:
        return None
    edits = [
        Edit(part.start, part.end, _imitated(part, frame, new) or written_at(unit, part, new)).shifted(-model.start)
        for part, new in parts
        if value_of(part, frame) != new
    ]
    return apply_edits(unit.source(model), sorted(edits))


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
        case tree.Apply() if is_node(value) or type(value) is dict:
            return _arguments(model, frame, value)
    return None


def _arguments(model: tree.Apply, frame: Frame, value: Value) -> Sequence[tuple[tree.Node, Value]] | None:
    """For a call such as `card "Tea" 3`, the arguments that make it give `value`."""
    delta = diff_by_place(value_of(model, frame), value)
    if not delta:
        return []
    function, olds = value_of(model.function, frame), [value_of(argument, frame) for argument in model.args]
    try:
        for change in back_through_call(Backward(is_seeding=True), model, frame, delta):
            news = [patch(old, change.deltas.get(position)) for position, old in enumerate(olds)]
            if (
                FUNCTION not in change.deltas
                and not change.splices
                and not diff_by_place(apply(function, *news), value)
            ):
                return list(zip(model.args, news, strict=True))
    except (Refusal, *RUN_FAILURES):
        pass
    return None
