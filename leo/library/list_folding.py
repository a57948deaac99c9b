"""Lists: folds. They go back through their calls in a loop, and as a map or a join where they are one."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, repeat
from typing import NamedTuple

from leo.errors import Fault, LimitFault, Refusal
from leo.library.list_joining import through_groups
from leo.library.primitive import Changes, backward_of, primitive
from leo.library.unjoining import whole_items_delta
from leo.runtime.calls import FIRST_SLOT, RECORD_CAP, RESULT, Frame, call, same
from leo.runtime.each import Calls, call_each, has_same_function, identical_ends
from leo.runtime.engine import state
from leo.runtime.functions import Partial, Primitive
from leo.update.backward import Backward, function_delta
from leo.update.change import Change, to
from leo.update.delta import FUNCTION, Delta, ListDelta, TextDelta
from leo.update.list_deltas import plain, reversed_delta
from leo.update.mapping import Mapped
from leo.update.paths import shifted
from leo.update.step import Step
from leo.values import Value, as_list, is_list

_STRETCH = 64
_FUNCTION, _START, _ITEMS = range(3)


class _Stretch(NamedTuple):
    """A run of calls. Past the cap on records it keeps no frames, since each may hold a long value of its own."""

    before: Value
    frames: list[Frame]
    after: Value


class _Fold(NamedTuple):
    items: list[Value]
    """In the order in which they were folded."""
    stretches: list[_Stretch]


def _calls(function: Value, value: Value, items: Sequence[Value], hints: Sequence[Frame] = ()) -> list[Frame]:
    frames = []
    for item, hint in zip(items, chain(hints, repeat(None)), strict=False):
        frames.append(frame := call(function, (item, value), hint))
        value = frame[RESULT]
    return frames


def _fold(old: Frame | None, function: Value, value: Value, items: list[Value]) -> tuple[Value, _Fold]:
    earlier: _Fold = old[FIRST_SLOT] if old else _Fold([], [])
    is_reusable = bool(old and has_same_function(old, function))
    stretches = []
    for index, start in enumerate(range(0, len(items), _STRETCH)):
        own = items[start : start + _STRETCH]
        stretch = earlier.stretches[index] if index < len(earlier.stretches) else None
        olds = earlier.items[start : start + _STRETCH]
        is_untouched = is_reusable and len(olds) == len(own) == identical_ends(olds, own)[0]
        if not (stretch and is_untouched and same(stretch.before, value)):
            frames = _calls(function, value, own, stretch.frames if stretch else ())
            stretch = _Stretch(value, frames if state.weight <= RECORD_CAP else [], frames[-1][RESULT])
        stretches.append(stretch)
        value = stretch.after
    return value, _Fold(items, stretches)


@primitive("List.foldl", recorded=True)
def fold_left(old: Frame | None, function: Value, start: Value, items: Value) -> tuple[Value, _Fold]:
    """`foldl f start xs` calls `f item value`, from the first item on. Backward: through each call. Where the fold
    only builds a list or a text item by item, items come, go and move in `xs`."""
    return _fold(old, function, start, as_list(items))


@primitive("List.foldr", recorded=True)
def fold_right(old: Frame | None, function: Value, start: Value, items: Value) -> tuple[Value, _Fold]:
    """`foldr f start xs`: as `foldl`, from the last item on. Backward: as `foldl`."""
    return _fold(old, function, start, as_list(items)[::-1])


@backward_of(fold_left, fold_right)
def _fold_back(step: Step, function: Value, start: Value, items: Value) -> Changes:
    with suppress(Refusal):
        if changes := _as_map(step, function, start, as_list(items)):
            return changes
    changes = [to(_START, step.delta)]
    for position, frame in _last_first(function, step.record):
        index = position if step.primitive is fold_left else len(items) - 1 - position
        changes = step.back.then(changes, _START, partial(_through_call, step.back, function, frame, index), wins=False)
        if not any(_START in change.deltas for change in changes):
            break
    return changes


def _last_first(function: Value, fold: _Fold) -> Iterator[tuple[int, Frame]]:
    for index, stretch in reversed(list(enumerate(fold.stretches))):
        start = index * _STRETCH
        frames = stretch.frames
        if not frames:
            weight, state.weight = state.weight, 0
            frames = _calls(function, stretch.before, fold.items[start : start + _STRETCH])
            state.weight = weight
        yield from reversed(list(enumerate(frames, start)))


def _through_call(back: Backward, function: Value, frame: Frame, index: int, delta: Delta) -> list[Change]:
    def owed(change: Change) -> Change:
        item = ListDelta({index: change.deltas[0]}) if 0 in change.deltas else None
        return change.owing({_FUNCTION: change.deltas.get(FUNCTION), _START: change.deltas.get(1), _ITEMS: item})

    return list(map(owed, back.call(function, frame, delta)))


def _fold_one(old: Frame | None, function: Value, empty: Value, item: Value) -> tuple[Value, Frame]:
    frame = call(function, (item, empty))
    return frame[RESULT], frame


_SHARE = Primitive("List.foldl", 3, _fold_one, recorded=True)
"""What one item adds: the fold of just that item, onto nothing."""


@backward_of(_SHARE)
def _share_back(step: Step, function: Value, empty: Value, item: Value) -> Changes:
    changes = step.back.call(function, step.record, step.delta)
    return [c.owing({0: c.deltas.get(FUNCTION), 2: c.deltas.get(0)}) for c in changes if 1 not in c.deltas]


def _as_map(step: Step, function: Value, start: Value, items: list[Value]) -> list[Change]:
    """The ways in which whole items come, go or move, if the result is just the items' shares, joined."""
    delta = step.delta
    is_text = isinstance(delta, TextDelta) and type(start) is str
    if is_text and all(edit.text.isalnum() and edit.start == edit.end for edit in step.text.edits):
        return []
    if not is_text and not (isinstance(delta, ListDelta) and delta.hunks and is_list(start)):
        return []
    share = Partial(_SHARE, (function, "" if is_text else []))
    depth = state.depth
    try:
        calls = call_each(share, items, None)
    except LimitFault:
        raise
    except Fault:
        state.depth = depth
        return []
    if not all(type(result) is str if is_text else is_list(result) for result in calls.results):
        return []
    for is_reversed in (False, True):
        ordered = Calls(*[column[::-1] for column in calls]) if is_reversed else calls  # type: ignore[arg-type]
        # A fold adds at the end if it shows the items in the order in which it takes them.
        offset = len(start) if (step.primitive is fold_left) != is_reversed else 0
        changes = (_as_joined_text if is_text else _as_joined_lists)(step, share, ordered, start, offset)
        if changes is not None:
            return [_for_fold(change, items, is_reversed) for change in changes]
    return []


def _as_joined_lists(step: Step, share: Value, calls: Calls, start: Value, offset: int) -> list[Change] | None:
    shares = list(chain.from_iterable(calls.results))
    if step.result != ([*start, *shares] if offset else [*shares, *start]):
        return None
    delta = shifted(step.list_delta, -offset)
    is_inside = all(0 <= index < len(shares) for index in delta.changed)
    if not is_inside or delta.hunks[0].start < 0 or delta.hunks[-1].end > len(shares):
        return []
    return through_groups(step.back, share, calls, delta)


def _as_joined_text(step: Step, share: Value, calls: Calls, start: str, offset: int) -> list[Change] | None:
    shares, text = calls.results, step.result[offset : len(step.result) - len(start) + offset]
    if not shares:
        return []
    gap = max(0, len(text) - sum(map(len, shares))) // max(1, len(shares) - 1)
    separator = text[len(shares[0]) : len(shares[0]) + gap]
    if separator.join(shares) != text:
        return None
    edits = tuple([edit.shifted(-offset) for edit in step.text.edits])
    if edits[0].start < 0 or edits[-1].end > len(text):
        return []
    whole = whole_items_delta(separator, shares, TextDelta(edits))
    return Mapped(share, [calls.items], calls.frames).backward(step.back, shares, whole) if whole else []


def _for_fold(change: Change, items: list[Value], is_reversed: bool) -> Change:
    to_share, to_items = change.deltas.get(0), change.deltas.get(1)
    if is_reversed and isinstance(to_items, ListDelta):
        to_items = reversed_delta(plain(items[::-1], to_items), len(items))
    return change.owing({_FUNCTION: to_share and function_delta(to_share).held.get(0), _ITEMS: to_items})
