"""Lists: the functions that call a function for each item."""

from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import Frame
from leo.runtime.each import Calls, call_each
from leo.update.mapping import Mapped
from leo.update.step import Step
from leo.values import Value, as_list


@primitive("List.map", recorded=True)
def map_(old: Frame | None, function: Value, items: Value) -> tuple[Value, Calls]:
    """`map f xs`. Backward: items that come, go or move do so in `xs`. A new one starts as a copy of its neighbour."""
    calls = call_each(function, as_list(items), old)
    return calls.results, calls


@primitive("List.indexedMap", recorded=True)
def indexed_map(old: Frame | None, function: Value, items: Value) -> tuple[Value, Calls]:
    """`indexedMap f xs` calls `f index item`. Backward: as `map`."""
    calls = call_each(function, as_list(items), old, is_indexed=True)
    return calls.results, calls


@backward_of(map_, indexed_map)
def _map_back(step: Step, function: Value, items: Value) -> Changes:
    mapped = Mapped(function, [items], step.record.frames, is_indexed=step.primitive is indexed_map)
    return mapped.backward(step.back, step.result, step.list_delta)
