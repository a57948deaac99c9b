"""Generates the edits that a person might make to a value. Each changes one spot, and keeps its kind."""

from collections.abc import Callable, Sequence

from hypothesis import strategies as st

from leo.nodes import is_element, is_leaf
from leo.values import Bool, Con, Dict, Value, boolean, is_list

Draw = Callable[[st.SearchStrategy[Value]], Value]

_KEYS = st.sampled_from('01aZ 9.,-_*/<&"é\n')


def edited(draw: Draw, value: Value) -> Value:
    """Hypothesis shrinks toward the first of each choice, so the plainest edits come first."""
    kind = type(value)
    if kind is float:
        steps = st.integers(-100, 100).map(lambda step: value + (step or 1))
        return draw(steps | st.sampled_from([0.0, -1.0, -value, value + 0.5, value * 10]))
    if kind is str:
        return _edited_text(draw, value)
    if kind is Bool:
        return boolean(not value)
    if is_list(value):
        return (
            _edited_node(draw, list(value)) if is_element(value) or is_leaf(value) else _edited_list(draw, list(value))
        )
    if kind is tuple:
        return tuple(_one_edited(draw, value))
    if kind is dict:
        return dict(zip(value, _one_edited(draw, list(value.values())), strict=True))
    if kind is Con:
        return Con(value.name, tuple(_one_edited(draw, value.args)))
    return Dict.of(_edited_list(draw, value.pairs())) if kind is Dict else value


def _edited_text(draw: Draw, text: str) -> str:
    action = draw(st.sampled_from(["type", "overtype", "erase", "rewrite"]))
    start = draw(st.integers(0, len(text)))
    end = draw(st.integers(start, len(text))) if action == "rewrite" else start + (action != "type")
    typed: str = "" if action == "erase" else draw(st.text(_KEYS, max_size=4) if action == "rewrite" else _KEYS)
    return text[:start] + typed + text[end:]


def _one_edited(draw: Draw, parts: Sequence[Value], edit: Callable[[Draw, Value], Value] = edited) -> list[Value]:
    if not parts:
        return []
    index = draw(st.integers(0, len(parts) - 1))
    return [*parts[:index], edit(draw, parts[index]), *parts[index + 1 :]]


def _edited_list(draw: Draw, items: list[Value]) -> list[Value]:
    action = draw(st.sampled_from(["change", "delete", "copy", "add", "move"]))
    if action == "change" or not items:
        return _one_edited(draw, items)
    index = draw(st.integers(0, len(items) - 1))
    item, rest = items[index], [*items[:index], *items[index + 1 :]]
    if action == "delete":
        return rest
    kept = rest if action == "move" else items
    at = draw(st.integers(0, len(kept)))
    return [*kept[:at], edited(draw, item) if action == "add" else item, *kept[at:]]


def _edited_node(draw: Draw, node: list[Value]) -> list[Value]:
    if is_leaf(node):
        return [node[0], edited(draw, node[1])]
    if node[1] and (not node[2] or draw(st.integers(0, 3)) == 3):
        return [node[0], _one_edited(draw, list(node[1]), _edited_attribute), node[2]]
    return [node[0], node[1], _edited_list(draw, list(node[2]))]


def _edited_attribute(draw: Draw, pair: Value) -> Value:
    """A style is a list of such pairs too."""
    if not is_list(pair) or len(pair) != 2:
        return pair
    name, value = pair
    return [name, _one_edited(draw, list(value), _edited_attribute) if is_list(value) else edited(draw, value)]
