"""Deltas as the differences that Leo programs see, and back.

Differences cannot say that something moved or was wrapped. So each keeps, out of sight, the delta that it was made
from, and a lens that hands it on loses nothing.
"""

from collections.abc import Hashable, Iterator, Mapping

from leo.errors import Fault
from leo.nodes import is_node
from leo.runtime.operations import fields_of
from leo.syntax.printer import brief
from leo.text import Edit, apply_edits
from leo.update.delta import Delta, DictDelta, FieldsDelta, Fresh, Hunk, Kept, ListDelta, Piece, TextDelta
from leo.update.diff import inferred
from leo.update.list_deltas import plain
from leo.update.patch import patch
from leo.values import NOTHING, Con, Dict, Value, are_equal, as_list, is_list, just, key_of


class Untrue(Fault):
    """Differences do not lead from the old value to the new one."""


class _Name(str):
    """The name of a constructor of differences, which knows what they stand for."""

    old: Value
    delta: Delta


def diffs_value(old: Value, delta: Delta) -> Con:
    """`VListDiffs …` and its kin."""
    told = _told(old, delta)
    name = _Name(told.name)
    name.old, name.delta = old, delta
    return Con(name, told.args)


def maybe_diffs(old: Value, delta: Delta | None) -> Con:
    return just(diffs_value(old, delta)) if delta else NOTHING


def true_delta(old: Value, new: Value, diffs: Value) -> Delta | None:
    """The delta from `old` to `new`, as `diffs` or a `Maybe` of them tell it. Raises `Untrue`."""
    if type(diffs) is Con and type(diffs.name) is _Name:
        name = diffs.name
        if (name.old is old or are_equal(name.old, old)) and are_equal(patch(old, name.delta), new):
            return name.delta
    match _parts(diffs):
        case ("Nothing",):
            _require_same(old, new)
            return None
        case ("Just", inner):
            return true_delta(old, new, inner)
        case ("VConstDiffs",):
            return inferred(old, new)
        case ("VStringDiffs", steps) if type(old) is type(new) is str and is_list(steps):
            return _text_delta(old, new, steps)
        case ("VListDiffs", steps) if is_list(old) and is_list(new) and is_list(steps):
            return _list_delta(as_list(old), as_list(new), steps)
        case ("VRecordDiffs", dict() as fields) if _is_same_shape(old, new):
            return _fields_delta(old, new, fields)
        case ("VDictDiffs", Dict() as steps) if type(old) is type(new) is Dict:
            return _dict_delta(old, new, steps)
    raise Untrue(f"{brief(diffs)} are no differences between {brief(old)} and {brief(new)}.")


def _told(old: Value, delta: Delta) -> Con:
    match delta:
        case TextDelta():
            steps = [Con("StringUpdate", (float(a), float(b), float(len(text)))) for a, b, text in delta.edits]
            return Con("VStringDiffs", (steps,))
        case ListDelta():
            return Con("VListDiffs", (_list_steps(as_list(old), delta),))
        case FieldsDelta() if type(old) is Con:
            return Con("VRecordDiffs", ({"args": diffs_value(old.args, delta)},))
        case FieldsDelta():
            fields = {_field_name(key): diffs_value(old[key], inner) for key, inner in delta.fields.items()}
            return Con("VRecordDiffs", (fields,))
        case DictDelta():
            return Con("VDictDiffs", (Dict.of(_dict_steps(old, delta)),))
    return Con("VConstDiffs")


def _field_name(key: str | int) -> str:
    return f"_{key + 1}" if isinstance(key, int) else key


def _list_steps(old: list[Value], delta: ListDelta) -> list[tuple[float, Con]]:
    delta = plain(old, delta)
    steps = [(hunk.start, Con("ListElemInsert", (float(len(hunk.pieces)),))) for hunk in delta.hunks if hunk.pieces]
    steps += [(start, Con("ListElemDelete", (float(end - start),))) for start, end, *_ in delta.hunks if end > start]
    steps += [(i, Con("ListElemUpdate", (diffs_value(old[i], inner),))) for i, inner in delta.changed.items()]
    return [(float(index), step) for index, step in sorted(steps, key=lambda step: step[0])]


def _dict_steps(old: Dict, delta: DictDelta) -> Iterator[tuple[Value, Con]]:
    for key, inner in delta.changed.items():
        yield old.entries[key][0], Con("VDictElemUpdate", (diffs_value(old.entries[key][1], inner),))
    yield from [(key, Con("VDictElemInsert")) for key, _ in delta.added.values()]
    yield from [(old.entries[key][0], Con("VDictElemDelete")) for key in delta.removed]


def _parts(value: Value) -> tuple[Value, ...]:
    return (value.name, *value.args) if type(value) is Con else ()


def _count(value: Value) -> int:
    if type(value) is not float or value < 0 or not value.is_integer():
        raise Untrue(f"A position or a count is needed in place of {brief(value)}.")
    return int(value)


def _require_same(old: Value, new: Value) -> None:
    if old is not new and not are_equal(old, new):
        raise Untrue(f"They leave out that {brief(old)} became {brief(new)}.")


def _text_delta(old: str, new: str, steps: Value) -> TextDelta | None:
    edits: list[Edit] = []
    position = growth = 0
    for step in steps:
        if _parts(step)[:1] != ("StringUpdate",) or len(step.args) != 3:
            raise Untrue(f"`StringUpdate start end newLength` is needed in place of {brief(step)}.")
        start, end, size = map(_count, step.args)
        if not position <= start <= end <= len(old) or start + growth + size > len(new):
            raise Untrue(f"{brief(step)} is out of order, or out of range.")
        text = new[start + growth : start + growth + size]
        if edits and start == position:
            start, _, before = edits.pop()
            edits.append(Edit(start, end, before + text))
        else:
            edits.append(Edit(start, end, text))
        position, growth = end, growth + size - (end - int(step.args[0]))
    if (made := apply_edits(old, edits)) != new:
        raise Untrue(f"They lead from {brief(old)} to {brief(made)}, and not to {brief(new)}.")
    real = tuple([edit for edit in edits if old[edit.start : edit.end] != edit.text])
    return TextDelta(real) if real and old != new else None


def _list_delta(old: list[Value], new: list[Value], steps: Value) -> Delta | None:
    changed: dict[int, Delta] = {}
    hunks: list[Hunk] = []
    at = new_at = 0
    for step in steps:
        index, action = (_count(step[0]), _parts(step[1])) if type(step) is tuple and len(step) == 2 else (0, ())
        # What is inserted in place of deleted items may have the index of the first of them.
        if action[:1] == ("ListElemInsert",) and hunks and hunks[-1].start <= index < at == hunks[-1].end:
            index = at
        taken, given = _sizes(action, step)
        new_index = new_at + index - at
        if index < at or index + taken > len(old) or new_index + given > len(new):
            raise Untrue(f"{brief(step)} is out of order, or out of range.")
        _require_same(old[at:index], new[new_at:new_index])
        if action[0] != "ListElemUpdate":
            _add_hunk(hunks, Hunk(index, index + taken, tuple(map(Fresh, new[new_index : new_index + given]))))
        elif inner := true_delta(old[index], new[new_index], action[1]):
            changed[index] = inner
        at, new_at = index + taken, new_index + given
    _require_same(old[at:], new[new_at:])
    if not hunks:
        return ListDelta(changed) if changed else None
    if is_node(old) or is_node(new) or are_equal(old, new):
        return inferred(old, new)
    found = inferred(old, new) if old and is_node(old[0]) else None
    if isinstance(found, ListDelta) and any(hunk.reshaped for hunk in found.hunks):
        return found
    return ListDelta(changed, _with_moves(old, hunks))


def _sizes(action: tuple[Value, ...], step: Value) -> tuple[int, int]:
    """How many old items a step takes, and how many new ones it gives."""
    match action:
        case ("ListElemUpdate", _):
            return 1, 1
        case ("ListElemInsert", count):
            return 0, _count(count)
        case ("ListElemDelete", count):
            return _count(count), 0
    raise Untrue(f"An index with a `ListElemUpdate`, `ListElemInsert` or `ListElemDelete` is needed: {brief(step)}.")


def _add_hunk(hunks: list[Hunk], hunk: Hunk) -> None:
    if hunks and hunks[-1].end == hunk.start:
        hunks[-1] = Hunk(hunks[-1].start, hunk.end, hunks[-1].pieces + hunk.pieces)
    elif hunk.pieces or hunk.end > hunk.start:
        hunks.append(hunk)


def _with_moves(old: list[Value], hunks: list[Hunk]) -> tuple[Hunk, ...]:
    """An item that is deleted here and inserted there has moved."""
    deleted: dict[Hashable, list[int]] = {}
    for index in reversed([index for hunk in hunks for index in range(hunk.start, hunk.end)]):
        deleted.setdefault(key_of(old[index]), []).append(index)

    def traced(piece: Piece) -> Piece:
        sources = deleted.get(key_of(piece.value)) if deleted else None
        return Kept(piece.value, (sources.pop(),)) if sources else piece

    return tuple([hunk._replace(pieces=tuple(map(traced, hunk.pieces))) for hunk in hunks])


def _is_same_shape(old: Value, new: Value) -> bool:
    if type(old) is not type(new) or type(old) not in (dict, tuple, Con):
        return False
    if type(old) is Con:
        return old.name == new.name and len(old.args) == len(new.args)
    return fields_of(old).keys() == fields_of(new).keys()


def _fields_delta(old: Value, new: Value, diffs: Mapping[str, Value]) -> Delta | None:
    if unknown := diffs.keys() - fields_of(old).keys():
        raise Untrue(f"{brief(old)} has no field `{min(unknown)}`.")
    if type(old) is Con:
        return true_delta(old.args, new.args, diffs.get("args", NOTHING))
    keys = range(len(old)) if type(old) is tuple else old
    fields = {key: d for key in keys if (d := true_delta(old[key], new[key], diffs.get(_field_name(key), NOTHING)))}
    return FieldsDelta(fields) if fields else None


def _dict_delta(old: Dict, new: Dict, steps: Dict) -> DictDelta | None:
    changed, added, removed = {}, {}, set()
    for key in {*old.entries, *new.entries, *steps.entries}:
        before, after, step = old.entries.get(key), new.entries.get(key), steps.entries.get(key)
        match _parts(step[1]) if step else ("VDictElemUpdate", NOTHING):
            case ("VDictElemUpdate", inner) if before and after:
                if delta := true_delta(before[1], after[1], inner):
                    changed[key] = delta
            case ("VDictElemInsert",) if after and not before:
                added[key] = after
            case ("VDictElemDelete",) if before and not after:
                removed.add(key)
            case _:
                raise Untrue(
                    f"They do not say what became of the key {brief((before or after or step or (None,))[0])}."
                )
    return DictDelta(changed, added, frozenset(removed)) if changed or added or removed else None
