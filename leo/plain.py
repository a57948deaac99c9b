"""Between Leo's values and plain Python ones."""

import gc
from collections.abc import Mapping
from itertools import compress, count
from operator import length_hint, ne

from leo import limits
from leo.errors import Fault
from leo.nodes import is_element
from leo.runtime.engine import state
from leo.runtime.extent import PYTHONS_OWN, check_extent
from leo.text import common_ends
from leo.values import LIST_TYPES, Bool, Chain, Con, Dict, Function, Value, as_list, boolean

_STEPS_BEFORE_MEASURING = 100_000
"""Few edits copy this much, so few pay for finding out early that a value is vast."""


def to_plain(value: Value) -> object:
    kind = type(value)
    if kind in LIST_TYPES:
        return [item if type(item) is str else to_plain(item) for item in value]
    if kind is float:
        return int(value) if value.is_integer() and abs(value) <= 2**53 else value
    if kind is tuple:
        return tuple([to_plain(item) for item in value])
    if kind is dict:
        return {name: to_plain(part) for name, part in value.items()}
    if kind is Dict:
        return {_hashable(to_plain(key)): to_plain(part) for key, part in value.pairs()}
    if kind is Con:
        return Con(value.name, tuple([to_plain(item) for item in value.args]))
    return bool(value) if kind is Bool else value


def _hashable(key: object) -> object:
    if isinstance(key, list | tuple):
        return tuple(map(_hashable, key))
    if isinstance(key, dict):
        return tuple([(name, _hashable(part)) for name, part in sorted(key.items())])
    return Con(key.name, tuple(map(_hashable, key.args))) if isinstance(key, Con) else key


def from_plain(new: object, old: Value) -> Value:
    """`new` as a Leo value. Where it equals `old` it is not copied, but made of `old`'s parts."""
    # Python's `==` takes `True` for 1. A page has no booleans, so there that matters only if nothing else changed.
    if is_element(old) and (adopted := _Adopter(new, can_compare=True).value(new, old)) is not old:
        return adopted
    return _Adopter(new, can_compare=old is not None and _has_no_boolean(new)).value(new, old)


def _has_no_boolean(value: object) -> bool:
    """Looks at one level at a time, which stays at C speed."""
    level, size = [value], 0
    for _ in range(limits.NESTING.value):
        size += len(level) + sum(map(length_hint, level))
        if size > limits.STRING_LENGTH.value or not PYTHONS_OWN.issuperset(map(type, level)):
            return False
        if not (level := gc.get_referents(*level)):
            return True
    return False


class _Adopter:
    def __init__(self, whole: object, can_compare: bool) -> None:
        self.whole = whole
        self.steps = 0
        self.can_compare = can_compare

    def value(self, new: object, old: Value) -> Value:
        if new is old:
            return old
        state.check()
        self.steps += 1
        if self.steps == _STEPS_BEFORE_MEASURING:
            check_extent([self.whole], "this value")
        if isinstance(new, list | Chain):
            return self.items(list(new), as_list(old) if type(old) in LIST_TYPES else [])
        if self.can_compare and type(new) is type(old) and new == old:
            return old
        if isinstance(new, str):
            return str(new)
        if isinstance(new, bool):
            return boolean(new)
        if isinstance(new, int | float):
            return _number(new)
        if isinstance(new, tuple):
            return tuple(self.items(list(new), list(old) if type(old) is tuple else []))
        if isinstance(new, Mapping):
            return self.mapping(new, old)
        if isinstance(new, Con):
            return Con(new.name, self.value(new.args, old.args if type(old) is Con else None))
        if new is None or isinstance(new, Bool | Dict | Function):
            return new
        raise Fault(f"A Python {type(new).__name__} is not a Leo value.")

    def items(self, new: list[object], old: list[Value]) -> list[Value]:
        if self.can_compare and len(new) == len(old):
            # The children of an element are compared one level down, and would else be gone through twice.
            suspects = range(3) if len(new) == 3 else compress(count(), map(ne, new, old))
            changed = {i: item for i in suspects if (item := self.value(new[i], old[i])) is not old[i]}
            items = old.copy() if changed else old
            for index, item in changed.items():
                items[index] = item
            return items
        head, tail = common_ends(old, new) if self.can_compare else (0, 0)
        olds = old[head : len(old) - tail]
        middle = [
            self.value(item, olds[i] if i < len(olds) else None) for i, item in enumerate(new[head : len(new) - tail])
        ]
        return old[:head] + middle + old[len(old) - tail :]

    def mapping(self, new: Mapping[object, object], old: Value) -> Value:
        if type(old) is not Dict and all(isinstance(name, str) for name in new):
            return {name: self.value(part, old.get(name) if type(old) is dict else None) for name, part in new.items()}
        known = {_hashable(to_plain(pair[0])): pair for pair in old.pairs()} if type(old) is Dict else {}
        olds = [known.get(key) or (self.value(key, None), None) for key in new]
        return Dict.of([(key, self.value(part, was)) for (key, was), part in zip(olds, new.values(), strict=True)])


def _number(number: float) -> float:
    try:
        return float(number)
    except OverflowError:
        raise Fault("This number is too large for Leo.") from None
