"""Repairs the program after a change to a value in the middle of its run."""

from collections.abc import Sequence
from typing import NamedTuple

from leo.errors import Fault, LeoError, NoRepair, Refusal
from leo.live.explorer import Explorer
from leo.live.lifting import changes_at
from leo.live.record import Call
from leo.live.showing import GONE, ValuePath, cell, part_at
from leo.live.spots import Spot
from leo.repairs.captions import summary
from leo.repairs.verified import edits_by_file, texts_after
from leo.runtime.routine import value_of
from leo.snapshot import Snapshot, read_value
from leo.syntax import tree
from leo.update.backward import Backward
from leo.update.change import Change
from leo.update.delta import Delta, DictDelta, FieldsDelta, ListDelta
from leo.update.diff import inferred
from leo.values import Dict, Value, are_equal, is_list, key_of

_MOST_OFFERED = 8


class Handle(NamedTuple):
    """A value: the address of a call, the steps to an expression of its code, and the path to a part of its value."""

    call: Sequence[str]
    steps: Sequence[int]
    path: ValuePath


class Repair(NamedTuple):
    """It is `exact` if the value then reads as it was typed."""

    snapshot: Snapshot
    summary: str
    exact: bool


def _found(explorer: Explorer, handle: Handle) -> tuple[Call, Spot, Value]:
    made = explorer.record.nearest(handle.call)
    if not made or not made.routine or made.address != list(handle.call):
        raise Fault(GONE)
    try:
        spot = Spot.of(made.routine, handle.steps)
        inside = spot.nodes[bool(made.routine.parent) :]
        is_own = isinstance(spot.node, tree.Name) or not any(isinstance(node, tree.Lambda) for node in inside)
        if is_own and (spot.node.slot or spot.node.constant is not tree.VARIES or isinstance(spot.node, tree.Name)):
            return made, spot, value_of(spot.node, made.frame)
    except (IndexError, KeyError):
        pass
    raise Fault(GONE)


def _delta(value: Value, path: ValuePath, new: Value) -> Delta | None:
    if not path:
        return inferred(value, new)
    step, part = path[0], part_at(value, path[:1])
    if type(value) is Dict:
        if path[1:2] != (1,):
            raise Refusal("The keys of a dictionary cannot be edited here.")
        inner = _delta(part[1], path[2:], new)
        return inner and DictDelta({key_of(part[0]): inner})
    inner = _delta(part, path[1:], new)
    return inner and (ListDelta({int(step): inner}) if is_list(value) else FieldsDelta({step: inner}))


def repairs_for(explorer: Explorer, handle: Handle, was: str, typed: str) -> list[Repair]:
    """Best first. `was` is the value as it was shown. A string is typed as it is, and anything else as Leo."""
    made, spot, whole = _found(explorer, handle)
    old = part_at(whole, handle.path)
    if cell(old)["text"] != was:
        raise Fault(GONE)
    try:
        new = typed if type(old) is str else read_value(typed)
    except LeoError as error:
        raise Fault(error.reason) from None
    back = Backward()
    back.as_page = False
    try:
        delta = _delta(whole, handle.path, new)
        return _verified(explorer, changes_at(back, made, spot, delta), handle, new) if delta else []
    except Refusal as refusal:
        raise NoRepair(refusal.reason, explorer.world.locate(refusal.target, refusal.offset or 0)) from None


def _verified(explorer: Explorer, changes: list[Change], handle: Handle, wanted: Value) -> list[Repair]:
    before, fewest = explorer.given, None
    found: dict[object, Repair] = {}
    failure: Exception = Refusal("The program drops this change.")
    for change in sorted(changes, key=lambda change: change.doubts):
        if len(found) == _MOST_OFFERED or (found and change.doubts != fewest):
            break
        edits = edits_by_file(before, change.splices)
        if (texts := texts_after(before, edits)) and (key := tuple(texts.items())) not in found:
            after = before.changed(texts)
            if after.errors:
                failure = NoRepair(f"The program would no longer run: {after.errors[0].reason}", after.errors[0].place)
                continue
            found[key], fewest = Repair(after, summary(before, edits), _reads(after, handle, wanted)), change.doubts
    if not found:
        raise failure
    return sorted(found.values(), key=lambda repair: not repair.exact)


def _reads(after: Snapshot, handle: Handle, wanted: Value) -> bool:
    """A change may end the very call that it was made in. Then nothing contradicts it."""
    explorer = Explorer(after)
    try:
        return explorer.asking(lambda: are_equal(part_at(_found(explorer, handle)[2], handle.path), wanted))
    except Fault:
        return True
