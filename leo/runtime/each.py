"""Calls a function for each item of a list, reusing the last run's calls for the items that are still there."""

from collections.abc import Sequence
from itertools import compress, count
from operator import is_not
from typing import NamedTuple

from leo.runtime.calls import ARGS, FIRST_SLOT, IS_VOLATILE, Frame, call, same
from leo.runtime.functions import Partial, Primitive
from leo.values import Value

_FEW = 16


class Calls(NamedTuple):
    """The record of a primitive whose first argument is a function, which it calls once for each item."""

    items: Sequence[Value]
    frames: list[Frame]
    results: list[Value]


def call_each(function: Value, items: Sequence[Value], old: Frame | None, *, is_indexed: bool = False) -> Calls:
    """`old` is the primitive's frame of the last run. With `is_indexed` the function gets each index first."""
    earlier: Calls | None = old[FIRST_SLOT] if old else None
    callee, given = (function.function, function.args) if type(function) is Partial else (function, ())
    is_few = len(items) <= _FEW and not is_indexed
    if is_few and type(callee) is Primitive and not callee.recorded and callee.arity == len(given) + 1:
        # Running a few of these takes less than finding out that they need not run.
        frames, results = [], []
        for item in items:
            args = (*given, item)
            results.append(callee.forward(*args))
            frames.append([callee, results[-1], args, False])
        return Calls(items, frames, results)
    if not old or not earlier or not earlier.items:
        if is_indexed:
            frames = [call(function, (float(index), item)) for index, item in enumerate(items)]
        else:
            frames = [call(function, (item,)) for item in items]
        return Calls(items, frames, [frame[1] for frame in frames])
    old_items, old_size, size = earlier.items, len(earlier.items), len(items)
    head = tail = 0
    if size > _FEW and has_same_function(old, function):
        head, tail = identical_ends(old_items, items)
        if is_indexed and size != old_size:
            tail = 0
    new_items, olds = items[head : size - tail], earlier.frames[head : old_size - tail]
    hints = _paired(old_items[head : old_size - tail], olds, new_items)
    if is_indexed:
        frames = [call(function, (float(i), item), hint) for i, item, hint in zip(count(head), new_items, hints)]
    else:
        frames = [call(function, (item,), hint) for item, hint in zip(new_items, hints, strict=True)]
    all_frames, results = earlier.frames.copy(), earlier.results.copy()
    all_frames[head : old_size - tail] = frames
    results[head : old_size - tail] = [frame[1] for frame in frames]
    return Calls(items, all_frames, results)


def has_same_function(old: Frame, function: Value) -> bool:
    """Whether the calls that a primitive made of its first argument in the last run still hold."""
    return not old[IS_VOLATILE] and same(old[ARGS][0], function)


def identical_ends(olds: Sequence[Value], news: Sequence[Value]) -> tuple[int, int]:
    """How many items at the start, and how many more at the end, are the very same objects."""
    most = min(len(olds), len(news))
    head = _identical_run(olds, news, most)
    return head, _identical_run(reversed(olds), reversed(news), most - head)


def _identical_run(olds: Value, news: Value, most: int) -> int:
    return min(most, next(compress(count(), map(is_not, olds, news)), most))


def _paired(olds: Sequence[Value], frames: list[Frame], news: Sequence[Value]) -> Sequence[Frame | None]:
    """For each new item the frame of the same item, or else the one that was in its place."""
    if len(olds) == len(news) and (len(olds) <= 2 or olds[len(olds) // 2] is news[len(olds) // 2]):
        return frames
    by_item = dict(zip(map(id, olds), frames, strict=True))
    return [by_item.get(id(item)) or (frames[i] if i < len(frames) else None) for i, item in enumerate(news)]
