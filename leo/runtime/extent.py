"""How large a value is with its shared parts written out.

Sixty doublings make a value that fits in a page of memory and that no one can print. Python code that walks it stops
at the time limit, but C code cannot be stopped, so whatever hands a whole value to `==`, `repr` or an encoder measures
first.
"""

from collections.abc import Iterable
from gc import get_referents
from operator import length_hint

from immutables import Map

from leo import limits
from leo.values import Chain, Con, Dict, Value

PYTHONS_OWN = frozenset({list, tuple, dict, str, float, int, type(None)})
"""The kinds whose parts `get_referents` gives, and nothing else."""


def check_extent(values: Iterable[Value], what: str) -> int:
    """Returns how deeply they nest. It looks at one level at a time, so that no item costs a step of Python."""
    level, size, depth = list(values), 0, 0
    while level:
        # An item takes at least two characters: itself and a comma.
        size += len(level) + sum(map(length_hint, level))
        if size > limits.STRING_LENGTH.value:
            raise limits.STRING_LENGTH.passed(f"Written out, {what}")
        limits.CALL_DEPTH.check(depth, "The depth of this value")
        if not PYTHONS_OWN.issuperset(map(type, level)):
            level = [item if type(item) in PYTHONS_OWN else _parts(item) for item in level]
        level = get_referents(*level)
        depth += 1
    return depth


def _parts(value: Value) -> tuple[Value, ...]:
    """Only what has been counted is spelled out."""
    if isinstance(value, Chain | Map):
        return tuple(value.values() if isinstance(value, Map) else value)
    return (value.args,) if type(value) is Con else (value.entries,) if type(value) is Dict else ()
