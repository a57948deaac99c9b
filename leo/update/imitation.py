"""Writes a new item, or a new child of an HTML literal, the way that its neighbours are written."""

from collections.abc import Iterable, Sequence

from rapidfuzz.distance import Indel

from leo.nodes import is_element, is_node
from leo.runtime.calls import ARGS, Frame
from leo.runtime.routine import value_of
from leo.syntax import notation, tree
from leo.text import Edit, apply_edits
from leo.update.atoms import weight
from leo.update.backward import Backward, unit_of
from leo.update.conforming import conformed
from leo.update.copying import copied
from leo.update.diff import diff_by_place
from leo.update.list_layout import Entry, ListLayout, item_node
from leo.update.literals import printer_at, written_at
from leo.update.node_code import NodeWriter
from leo.values import Con, Value, is_list

_LONGEST_ROW = 24
SEARCHED_FOR_MODELS = 12
_MOST_COPIED = 3
_CLOSE = 0.3


def new_item(back: Backward, literal: tree.ListLiteral, frame: Frame, position: int, value: Value) -> str:
    unit, size = unit_of(frame), len(literal.starts)
    reach = SEARCHED_FOR_MODELS if literal.items is not None and type(value) not in (str, float) else 1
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
    copies = []
    for model in sorted(fitting, key=distance)[:_MOST_COPIED]:
        if (text := _imitated(model, frame, value)) is not None:
            changed = Indel.normalized_distance(unit_of(frame).source(model), text) if is_node(value) else 0
            if changed < _CLOSE:
                return text
            copies.append((changed, text))
    return min(copies, key=lambda copy: copy[0])[1] if copies else None


def _is_same_sort(old: Value, new: Value) -> bool:
    return is_node(old) and is_node(new) and old[0] == new[0] if is_node(old) or is_node(new) else True


def _imitated(model: tree.Node, frame: Frame, value: Value) -> str | None:
    """None if the value has another shape."""
    unit, old = unit_of(frame), value_of(model, frame)
    value = conformed(old, value) if is_element(value) else value
    if old == value and (is_node(value) or frame[ARGS] or not isinstance(model, tree.Name | tree.Field)):
        return unit.source(model)
    if isinstance(model, tree.ListLiteral) and is_list(value) and 0 < len(old) != len(value) <= _LONGEST_ROW:
        return None if is_node(old) or is_node(value) else _resized(model, frame, value)
    if isinstance(model, tree.Text) and type(value) is str:
        return printer_at(unit, model).value(value)
    if isinstance(model, tree.LongString) and type(value) is str:
        return copied(model, frame, value) or f'"""{notation.LONG_STRING.write(value, unit.origin.spelling)}"""'
    if (parts := _parts(model, frame, value)) is None:
        return copied(model, frame, value)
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
