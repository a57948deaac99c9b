"""How large a value is with its shared parts written out.

Sixty doublings make a value that fits in a page of memory and that no one can print. Python code that walks it stops
at the time limit, but C code cannot be stopped, so whatever hands a whole value to `repr` or an encoder measures first.
"""

from collections.abc import Iterable
from itertools import chain, compress
from operator import length_hint

from leo import limits
from leo.values import LIST_TYPES, Con, Dict, Value

_SEQUENCES = LIST_TYPES | {tuple}
_KEYED = frozenset({dict, Con, Dict})


def check_extent(values: Iterable[Value], what: str) -> int:
    """Returns how deeply they nest. It looks at one level at a time, so that no item costs a step of Python."""
    level, size, depth = list(values), 0, 0
    while level:
        kinds = list(map(type, level))
        if not _KEYED.isdisjoint(kinds):
            level = [_parts(item) if kind in _KEYED else item for item, kind in zip(level, kinds, strict=True)]
            kinds = list(map(type, level))
        # An item takes at least two characters: itself and a comma.
        size += len(level) + sum(map(length_hint, level))
        limits.STRING_LENGTH.check(size, f"Written out, {what}")
        level = list(chain.from_iterable(compress(level, map(_SEQUENCES.__contains__, kinds))))
        depth += 1
    return depth


def _parts(value: Value) -> tuple[Value, ...]:
    if type(value) is Con:
        return value.args
    return tuple(value.entries.values() if type(value) is Dict else value.values())
