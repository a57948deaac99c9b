"""Lists: the functions that join lists end to end."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

from leo import limits
from leo.errors import Refusal
from leo.library.list_mapping import PartlyShown
from leo.library.primitive import Changes, backward_of, primitive
from leo.library.regrouping import regrouped
from leo.nodes import is_node
from leo.runtime.calls import RESULT, Frame
from leo.runtime.each import Calls, call_each
from leo.update.backward import Backward
from leo.update.change import Change, to
from leo.update.delta import ListDelta
from leo.update.list_deltas import has_moves
from leo.update.spread import spread_list
from leo.update.step import Step
from leo.values import LIST_TYPES, Value, as_list


def _flat(groups: Sequence[Value]) -> list[Value]:
    if not set(map(type, groups)) <= LIST_TYPES:
        groups = list(map(as_list, groups))
    limits.LIST_LENGTH.check(sum(map(len, groups)), "This list")
    return list(chain.from_iterable(groups))


@primitive("List.concat")
def concat(groups: Value) -> Value:
    """`concat lists`. Backward: an edit goes to its list, at a seam to either; whole lists can come, go and move."""
    return _flat(as_list(groups))


@backward_of(concat)
def _concat_back(step: Step, groups: Value) -> Changes:
    groups, delta = as_list(groups), step.list_delta
    whole = regrouped(groups, delta)
    ways = [to(0, whole)] if whole else []
    if not groups:
        return ways
    inside = spread_list(step.back, groups, delta, lambda index, own: [to(0, ListDelta({index: own}))])
    # Lists of one length are most likely made from one template, an item for each.
    is_generated = len(set(map(len, groups))) == 1 and is_node(step.result[0] if step.result else None)
    return [*ways, *inside] if is_generated or (whole and has_moves(whole)) else [*inside, *ways]


@primitive("List.concatMap", recorded=True)
def concat_map(old: Frame | None, function: Value, items: Value) -> tuple[Value, Calls]:
    """`concatMap f xs`. Backward: an item comes, goes and moves with all that it gives. Other edits go into `f`."""
    calls = call_each(function, as_list(items), old)
    return _flat(calls.results), calls


@backward_of(concat_map)
def _concat_map_back(step: Step, function: Value, items: Value) -> Changes:
    return through_groups(step.back, function, step.record, step.list_delta)


def through_groups(back: Backward, function: Value, calls: Calls, delta: ListDelta) -> list[Change]:
    """For the delta of the calls' results, joined. A change to the data is better than one to the function."""
    mapped = PartlyShown(function, calls, [])
    model: list[Value] = []
    with suppress(Refusal):
        model = as_list(mapped.stand_in[RESULT]) if mapped.is_blank else []

    def inside() -> list[Change]:
        return spread_list(back, calls.results, delta, lambda index, own: mapped.item_changes(back, index, index, own))

    if not (whole := regrouped(calls.results, delta, model)):
        return sorted(inside(), key=lambda change: bool(delta.hunks) and 0 in change.deltas)
    within: list[Change] = []
    with suppress(Refusal):
        within = inside() if calls.results else []
    in_data = [change for change in within if 0 not in change.deltas]
    in_code = [change.doubted() for change in within if 0 in change.deltas]
    try:
        by_item = mapped.backward(back, calls.results, whole)
    except Refusal:
        if not within:
            raise
        by_item = []
    return [*by_item, *in_data, *in_code] if has_moves(whole) else [*in_data, *by_item, *in_code]
