"""Applies a delta to a value."""

from collections.abc import Iterable
from functools import cache, partial

from leo.nodes import is_text, text_node
from leo.runtime.calls import RESULT
from leo.runtime.excerpts import run_excerpt
from leo.runtime.functions import Box, Closure, Edited, Partial
from leo.text import apply_edits
from leo.update.delta import FUNCTION, Delta, DictDelta, FieldsDelta, FunctionDelta, Hunk, ListDelta, Replace, TextDelta
from leo.update.splices import settled
from leo.values import Con, Dict, Value


def patch(old: Value, delta: Delta | None) -> Value:
    """The new value. It shares all that did not change with `old`."""
    match delta:
        case None:
            return old
        case Replace():
            return delta.value
        case TextDelta():
            return apply_edits(old, delta.edits)
        case ListDelta():
            return _patch_list(old, delta)
        case FieldsDelta():
            return _patch_fields(old, delta)
        case DictDelta():
            return _patch_dictionary(old, delta)
    return Edited(old, delta, cache(partial(_patch_function, old, delta)))


def items_of(hunk: Hunk) -> list[Value]:
    """The new items that a hunk brings."""
    values = [piece.value for piece in hunk.pieces]
    return joined_texts(values) if hunk.reshaped else values


def joined_texts(nodes: Iterable[Value]) -> list[Value]:
    joined: list[Value] = []
    for node in nodes:
        if joined and is_text(node) and is_text(joined[-1]):
            joined[-1] = text_node(joined[-1][1] + node[1])
        else:
            joined.append(node)
    return joined


def _patch_list(old: Value, delta: ListDelta) -> list[Value]:
    items = list(old)
    for index, inner in delta.changed.items():
        items[index] = patch(items[index], inner)
    for hunk in reversed(delta.hunks):
        items[hunk.start : hunk.end] = items_of(hunk)
    return items


def _patch_fields(old: Value, delta: FieldsDelta) -> Value:
    if type(old) is Con:
        return Con(old.name, _patch_fields(old.args, delta))
    if type(old) is tuple:
        return tuple([patch(part, delta.fields.get(index)) for index, part in enumerate(old)])
    return {**old, **{name: patch(old[name], inner) for name, inner in delta.fields.items()}}


def _patch_dictionary(old: Dict, delta: DictDelta) -> Dict:
    entries = old.entries.update(delta.added)
    for key, inner in delta.changed.items():
        entries = entries.set(key, (entries[key][0], patch(entries[key][1], inner)))
    for key in delta.removed:
        entries = entries.delete(key)
    return Dict(entries)


def _patch_function(old: Value, delta: FunctionDelta) -> Value:
    if type(old) is Edited:
        return _patch_function(old.current(), delta)
    if type(old) is Partial:
        function = patch(old.function, delta.held.get(FUNCTION))
        args = tuple([patch(argument, delta.held.get(position)) for position, argument in enumerate(old.args)])
        return Partial(function.current() if type(function) is Edited else function, args)
    routine = old.routine
    captured = {
        binding.name: patch(value.value if type(value) is Box else value, delta.held[binding.name])
        if binding.name in delta.held
        else value
        for binding, value in zip(routine.captures, old.captured, strict=True)
    }
    if not delta.edits:
        return Closure(routine, tuple(captured.values()))
    edits = [edit.shifted(routine.node.start) for edit in settled(delta.edits)]
    return run_excerpt(routine, routine.node, captured, edits)[RESULT]
