"""Dictionaries, sets, and lists of pairs that serve as dictionaries."""

from collections.abc import Hashable
from operator import itemgetter

from immutables import Map

from leo.errors import Fault, Refusal, WrongKind
from leo.library.arguments import as_pair, held_by
from leo.library.lists import deletion, insertion, sort_keys
from leo.library.primitive import REGISTRY, Changes, backward_of, primitive
from leo.syntax.printer import brief
from leo.update.change import UNCHANGED, to, to_value
from leo.update.delta import Delta, DictDelta, FieldsDelta, Kept, ListDelta
from leo.update.diff import diff
from leo.update.list_deltas import combined
from leo.update.patch import items_of, patch
from leo.update.step import Step
from leo.values import (
    NOTHING,
    TRUE,
    Dict,
    Value,
    are_equal,
    as_bool,
    as_list,
    boolean,
    just,
    key_of,
    kind_of,
    position_of,
)

REGISTRY["Dict.empty"] = REGISTRY["Set.empty"] = Dict(Map())


def _entries(value: Value) -> Map[Hashable, tuple[Value, Value]]:
    if type(value) is Dict:
        return value.entries
    raise WrongKind(f"Expected a dictionary, but got {kind_of(value)}.", value, Dict(Map()))


def _entries_delta(step: Step) -> DictDelta:
    return step.delta if isinstance(step.delta, DictDelta) else step.refuse_kind()


def _if_any(delta: DictDelta) -> DictDelta | None:
    return delta if delta.changed or delta.added or delta.removed else None


def _pairs(items: Value) -> list[tuple[Value, Value]]:
    pairs = as_list(items)
    return pairs if set(map(type, pairs)) <= {tuple} and set(map(len, pairs)) <= {2} else list(map(as_pair, pairs))


def _keys(pairs: list[tuple[Value, Value]]) -> list[Hashable]:
    keys = list(map(itemgetter(0), pairs))
    return keys if set(map(type, keys)) <= {str, float} else list(map(key_of, keys))


def _pair_like(items: Value, key: Value, value: Value) -> Value:
    return (key, value) if not items or type(items[0]) is tuple else [key, value]


def _in_pair(items: Value, index: int, side: int, delta: Delta) -> ListDelta:
    return ListDelta({index: FieldsDelta({side: delta}) if type(items[index]) is tuple else ListDelta({side: delta})})


@primitive("Dict.fromList")
def from_list(items: Value) -> Dict:
    """`fromList pairs`. Of equal keys the last wins. Backward: edits the pairs; a new key goes last."""
    pairs = _pairs(items)
    # With `dict`, comparing many long keys could not be stopped.
    return Dict(Map({key: pair for key, pair in zip(_keys(pairs), pairs, strict=True)}))  # noqa: C416


@backward_of(from_list)
def _from_list_back(step: Step, items: Value) -> Changes:
    delta, pairs = _entries_delta(step), _pairs(items)
    keys = _keys(pairs)
    last = dict(zip(keys, range(len(keys)), strict=True))
    parts = [_in_pair(items, last[key], 1, inner) for key, inner in delta.changed.items()]
    gone = [index for index, key in enumerate(keys) if key in delta.removed] if delta.removed else []
    added = list(delta.added.values())
    # A key that takes the place of another was retyped.
    if len(gone) == len(added) == 1:
        index, (key, value) = gone.pop(), added.pop()
        renamed = diff(items[index], _pair_like([items[index]], key, value))
        parts += [ListDelta({index: renamed})] if renamed else []
    parts += map(deletion, gone)
    parts += [insertion(len(items), *[_pair_like(items, *pair) for pair in added])] if added else []
    yield to(0, combined(parts))


@primitive("Dict.toList")
def to_list(dictionary: Value) -> Value:
    """`toList d`: pairs, in key order. Backward: edits keys and values; pairs come and go, but never move."""
    pairs = list(_entries(dictionary).values())
    keys = sort_keys(list(map(itemgetter(0), pairs)))
    return list(map(pairs.__getitem__, sorted(range(len(pairs)), key=keys.__getitem__)))


@backward_of(to_list)
def _to_list_back(step: Step, dictionary: Dict) -> Changes:
    delta, pairs = step.items, step.result
    if any(isinstance(piece, Kept) and not piece.delta for hunk in delta.hunks for piece in hunk.pieces):
        raise Refusal("A dictionary is sorted by its keys, so its entries cannot be reordered.")
    gone = [pair for hunk in delta.hunks for pair in pairs[hunk.start : hunk.end]]
    come = [as_pair(pair) for hunk in delta.hunks for pair in items_of(hunk)]
    changed = {}
    for index, inner in delta.changed.items():
        if isinstance(inner, FieldsDelta) and 0 not in inner.fields:
            changed[key_of(pairs[index][0])] = inner.fields[1]
        else:
            gone.append(pairs[index])
            come.append(as_pair(patch(pairs[index], inner)))
    olds, news = Dict.of(gone), Dict.of(come)
    if len(news.entries) < len(come) or any(
        key in dictionary.entries and key not in olds.entries for key in news.entries
    ):
        raise Refusal("The same key would stand twice in a dictionary.")
    rest = diff(olds, news)
    rest = rest if isinstance(rest, DictDelta) else DictDelta({})
    yield to(0, _if_any(DictDelta({**changed, **rest.changed}, rest.added, rest.removed)))


@primitive("Dict.size", "Set.size")
def size(dictionary: Value) -> float:
    """`size d`."""
    return float(len(_entries(dictionary)))


@primitive("Dict.get")
def get(key: Value, dictionary: Value) -> Value:
    """`get key d`: a `Maybe`. Backward: that value; a new `Just` adds the key, and `Nothing` removes it."""
    pair = _entries(dictionary).get(key_of(key))
    return just(pair[1]) if pair else NOTHING


@backward_of(get)
def _get_back(step: Step, key: Value, dictionary: Dict) -> Changes:
    if isinstance(step.delta, FieldsDelta):
        yield to(1, DictDelta({key_of(key): step.delta.fields[0]}))
    else:
        yield to(1, _setting(key, held_by(step.new)))


def _setting(key: Value, held: tuple[Value, ...]) -> DictDelta:
    return DictDelta({}, {key_of(key): (key, held[0])}) if held else DictDelta({}, {}, frozenset([key_of(key)]))


@primitive("Dict.apply")
def look_up(dictionary: Value, key: Value) -> Value:
    """`apply d key`: the value, which has to be there. Backward: that value."""
    if pair := _entries(dictionary).get(key_of(key)):
        return pair[1]
    raise Fault(f"The dictionary has no key {brief(key)}.")


@backward_of(look_up)
def _look_up_back(step: Step, dictionary: Dict, key: Value) -> Changes:
    yield to(0, DictDelta({key_of(key): step.delta}))


@primitive("Dict.member", "Dict.contains")
def has_key(key: Value, dictionary: Value) -> Value:
    """`member key d`. Backward: `False` removes the key."""
    return boolean(key_of(key) in _entries(dictionary))


@primitive("Set.member")
def is_in_set(item: Value, items: Value) -> Value:
    """`member x set`. Backward: `True` adds `x`, and `False` removes it."""
    return boolean(key_of(item) in _entries(items))


@backward_of(has_key, is_in_set)
def _member_back(step: Step, key: Value, dictionary: Dict) -> Changes:
    if not as_bool(step.new) or step.primitive is is_in_set:
        yield to(1, _setting(key, (TRUE,) if step.new else ()))


@primitive("Dict.insert")
def insert(key: Value, value: Value, dictionary: Value) -> Dict:
    """`insert key value d`. Backward: that entry goes to `key` and `value`, and all others to `d`."""
    return Dict(_entries(dictionary).set(key_of(key), (key, value)))


@backward_of(insert)
def _insert_back(step: Step, key: Value, value: Value, dictionary: Dict) -> Changes:
    delta, own = _entries_delta(step), key_of(key)
    changed, added = dict(delta.changed), dict(delta.added)
    entry = to(1, changed.pop(own, None))
    if own in delta.removed:
        if len(added) != 1:
            raise Refusal(f"The code itself inserts the key {brief(key)}, so it cannot be removed.")
        new_key, new_value = added.popitem()[1]
        entry = step.back.both(to_value(0, key, new_key), to_value(1, value, new_value))
    yield step.back.both(entry, to(2, _if_any(DictDelta(changed, added, delta.removed - {own}))))


@primitive("Dict.remove", "Dict.delete", "Set.remove")
def remove(key: Value, dictionary: Value) -> Value:
    """`remove key d`. Backward: edits the other entries."""
    entries, own = _entries(dictionary), key_of(key)
    return Dict(entries.delete(own)) if own in entries else dictionary


@backward_of(remove)
def _remove_back(step: Step, key: Value, dictionary: Dict) -> Changes:
    if key_of(key) in _entries_delta(step).added:
        raise Refusal(f"The code itself removes the key {brief(key)}, so it cannot be added.")
    yield to(1, step.delta)


def _index_of(key: Value, items: Value) -> int | None:
    return position_of(key, list(map(itemgetter(0), _pairs(items))))


@primitive("listDict.get")
def get_in_list(key: Value, items: Value) -> Value:
    """`get key pairs`: a `Maybe` of the first value with that key. Backward: as `Dict.get`; a new pair goes last."""
    index = _index_of(key, items)
    return NOTHING if index is None else just(items[index][1])


@backward_of(get_in_list)
def _get_in_list_back(step: Step, key: Value, items: Value) -> Changes:
    index = _index_of(key, items)
    if index is None:
        yield to(1, insertion(len(items), _pair_like(items, key, *held_by(step.new))))
    elif isinstance(step.delta, FieldsDelta):
        yield to(1, _in_pair(items, index, 1, step.delta.fields[0]))
    elif not held_by(step.new):
        yield to(1, combined([deletion(at) for at, pair in enumerate(items) if are_equal(pair[0], key)]))


@primitive("listDict._pairLike")
def pair_like(items: Value, key: Value, value: Value) -> Value:
    return _pair_like(as_list(items), key, value)


@backward_of(pair_like)
def _pair_like_back(step: Step, items: Value, key: Value, value: Value) -> Changes:
    if isinstance(step.delta, FieldsDelta):
        yield UNCHANGED.owing({1: step.delta.fields.get(0), 2: step.delta.fields.get(1)})
    else:
        new_key, new_value = as_pair(step.new)
        yield step.back.both(to_value(1, key, new_key), to_value(2, value, new_value))
