"""The delta of a function that a lens has changed more than once."""

from collections.abc import Callable, Hashable

from leo.runtime.functions import Box, Closure, Edited, Partial
from leo.text import Edit
from leo.update.delta import FUNCTION, Delta, FunctionDelta, Replace
from leo.update.text_diff import diff_text
from leo.values import Value

Differ = Callable[[Value, Value], Delta | None]


def diff_functions(old: Value, new: Value, diff: Differ) -> Delta | None:
    if type(new) is Edited and new.original == old:
        made: Delta = new.delta
        return made
    origin = new
    while type(origin) is Edited and origin != old:
        origin = origin.original
    if origin != old:
        return _between(old, new, diff) if _can_become(old, new) else Replace(new)
    return None if origin is new else _between(old, new, diff)


def _can_become(old: Value, new: Value) -> bool:
    """Whether the code of another function, and the values that it holds, can stand in the place of the old one's."""
    if type(old) is not Closure or type(new) is not Closure or any(type(value) is Box for value in new.captured):
        return False
    old_names, new_names = [{binding.name for binding in each.routine.captures} for each in (old, new)]
    is_spelled_alike = old.routine.text.startswith("\\") and new.routine.text.startswith("\\")
    return new_names <= old_names and (is_spelled_alike or old.routine.text == new.routine.text)


def _between(old: Value, new: Value, diff: Differ) -> FunctionDelta | None:
    """`new` is the code of `old`, after edits."""
    old, new = [function.current() if type(function) is Edited else function for function in (old, new)]
    held: dict[Hashable, Delta | None] = {}
    edits: tuple[Edit, ...] = ()
    if type(old) is Partial:
        held = {position: diff(argument, new.args[position]) for position, argument in enumerate(old.args)}
        held[FUNCTION] = _between(old.function, new.function, diff)
    elif type(old) is Closure:
        routine, now = old.routine, {b.name: value for b, value in zip(new.routine.captures, new.captured, strict=True)}
        for binding, value in zip(routine.captures, old.captured, strict=True):
            if now.get(binding.name, value) is not value:
                held[binding.name] = diff(value.value if type(value) is Box else value, now[binding.name])
        if text := diff_text(routine.text, new.routine.text):
            edits = text.edits
    changed = {key: delta for key, delta in held.items() if delta}
    return FunctionDelta(edits, changed) if edits or changed else None
