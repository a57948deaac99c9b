"""Takes the deltas of a pattern's names, or of a field, back to the value that they came from."""

from collections.abc import Mapping
from typing import Any

from leo.errors import Refusal
from leo.runtime.operations import field, fields_of
from leo.syntax import tree
from leo.update.delta import Delta, FieldsDelta, ListDelta
from leo.update.merge import merge_all
from leo.update.paths import shifted
from leo.values import Con, Value, uncons


def delta_of_pattern(pattern: tree.Pattern, value: Value, owed: Mapping[Any, Delta]) -> Delta | None:
    if type(pattern) is tree.NamePattern:
        return owed.get(pattern.binding)
    match pattern:
        case tree.ConsPattern():
            head, tail = pattern.parts
            rest = None if type(tail) is tree.NamePattern else uncons(value)[1]
            return delta_of_cons(delta_of_pattern(head, value[0], owed), delta_of_pattern(tail, rest, owed))
        case tree.ListPattern():
            changed = _of_parts(pattern.parts, value, owed)
            return ListDelta(changed) if changed else None
        case tree.TuplePattern() | tree.ConstructorPattern():
            fields = _of_parts(pattern.parts, value.args if type(value) is Con else value, owed)
            return FieldsDelta({**fields}) if fields else None  # type: ignore[dict-item]
        case tree.RecordPattern():
            deltas = _of_parts(pattern.parts, [field(value, name) for name in pattern.fields], owed)
            return merge_all([delta_of_field(value, pattern.fields[index], delta) for index, delta in deltas.items()])
        case tree.AsPattern():
            return merge_all([delta_of_pattern(part, value, owed) for part in pattern.parts])
    return None


def _of_parts(patterns: list[tree.Pattern], values: Value, owed: Mapping[tree.Binding, Delta]) -> dict[int, Delta]:
    deltas = {index: delta_of_pattern(part, values[index], owed) for index, part in enumerate(patterns)}
    return {index: delta for index, delta in deltas.items() if delta}


def delta_of_cons(head: Delta | None, tail: Delta | None) -> ListDelta | None:
    if not tail:
        return ListDelta({0: head}) if head else None
    if not isinstance(tail, ListDelta):
        raise Refusal("The rest of a list has to stay a list.")
    rest = shifted(tail, 1)
    return ListDelta({0: head, **rest.changed}, rest.hunks) if head else rest


def delta_of_field(record: Value, name: str, delta: Delta) -> Delta:
    if type(record) is dict:
        return FieldsDelta({name: delta})
    if type(record) is tuple:
        return FieldsDelta({list(fields_of(record)).index(name): delta})
    if not isinstance(delta, FieldsDelta):
        raise Refusal(f"The number of arguments of `{record.name}` cannot change.")
    return delta
