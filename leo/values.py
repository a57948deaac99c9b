"""Leo's values, as Python objects. Nothing changes a value once it is made, so values share their parts freely.

    number  float           list    list, or a Chain      constructor  Con
    string  str             tuple   tuple                 dictionary   Dict
    boolean TRUE, FALSE     record  dict                  function     a Function
    null    None

Python's `==` on these is Leo's equality. That is why booleans are not `bool`, which equals 1.
"""

from collections import UserString
from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from typing import Any, TypeAlias

from immutables import Map

from leo import limits
from leo.errors import WrongKind

Value: TypeAlias = Any

_LONG_STRING = 10_000
"""A list can hold one of these a million times over, so each is compared in a step of Python, which can be stopped."""


class Bool:
    __slots__ = ()

    def __bool__(self) -> bool:
        return self is TRUE

    def __repr__(self) -> str:
        return "True" if self else "False"

    def __reduce__(self) -> str:
        return "TRUE" if self else "FALSE"


TRUE = Bool()
FALSE = Bool()


def boolean(holds: object) -> Bool:
    return TRUE if holds else FALSE


class Chain:
    """A list that shares its end with another, so that `::` and its pattern take constant time.

    It reads like a Python list: `len`, iteration, indexing and `==` all work.
    """

    __slots__ = ("_flat", "size")
    _flat: list[Value] | None
    size: int

    def flat(self) -> list[Value]:
        if self._flat is None:
            self._flat = list(self)
        return self._flat

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Value]:
        rest: Value = self
        while type(rest) is Cons:
            yield rest.head
            rest = rest.tail
        if type(rest) is Tail:
            yield from islice(rest.items, rest.start, None)
        else:
            yield from rest

    def __getitem__(self, index: int | slice) -> Value:
        return self.flat()[index]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, list | Chain) or len(other) != self.size:
            return False
        return self.flat() == (other if isinstance(other, list) else other.flat())

    def __repr__(self) -> str:
        return repr(self.flat())


class Cons(Chain):
    """`head :: tail`."""

    __slots__ = ("head", "tail")

    def __init__(self, head: Value, tail: Value) -> None:
        self.head = head
        self.tail = tail
        self.size = (len(tail) if type(tail) is list else tail.size) + 1
        self._flat = None

    def __getitem__(self, index: int | slice) -> Value:
        return self.head if index == 0 else self.flat()[index]


class Tail(Chain):
    """`items[start:]`, which is never empty, without the copy."""

    __slots__ = ("items", "start")

    def __init__(self, items: list[Value], start: int) -> None:
        self.items = items
        self.start = start
        self.size = len(items) - start
        self._flat = None

    def __getitem__(self, index: int | slice) -> Value:
        return self.items[self.start + index] if isinstance(index, int) and index >= 0 else self.flat()[index]


LIST_TYPES = frozenset({list, Cons, Tail})


def uncons(items: Value) -> tuple[Value, Value]:
    """The head and the tail of a list that is not empty."""
    if type(items) is Cons:
        return items.head, items.tail
    array, start = (items, 0) if type(items) is list else (items.items, items.start)
    return array[start], Tail(array, start + 1) if start + 1 < len(array) else []


class Con:
    """A constructor with its arguments: `Just 1`."""

    __slots__ = ("args", "name")

    def __init__(self, name: str, args: tuple[Value, ...] = ()) -> None:
        self.name = name
        self.args = args

    def __eq__(self, other: object) -> bool:
        return type(other) is Con and self.name == other.name and self.args == other.args

    def __hash__(self) -> int:
        return hash((self.name, self.args))

    def __repr__(self) -> str:
        return f"Con({self.name!r}, {self.args!r})"


NOTHING = Con("Nothing")


def just(value: Value) -> Con:
    return Con("Just", (value,))


def ok(value: Value) -> Con:
    return Con("Ok", (value,))


def err(message: str) -> Con:
    return Con("Err", (message,))


class Dict:
    """A dictionary. `entries` maps `key_of(key)` to the pair `(key, value)`."""

    __slots__ = ("entries",)

    def __init__(self, entries: Map[Hashable, tuple[Value, Value]]) -> None:
        self.entries = entries

    @staticmethod
    def of(pairs: Iterable[tuple[Value, Value]]) -> "Dict":
        return Dict(Map({key_of(key): (key, value) for key, value in pairs}))

    def pairs(self) -> list[tuple[Value, Value]]:
        """In the order of the keys."""
        return sorted(self.entries.values(), key=lambda pair: order_of(pair[0]))

    def __eq__(self, other: object) -> bool:
        return type(other) is Dict and self.entries == other.entries

    def __repr__(self) -> str:
        return f"Dict.of({self.pairs()!r})"


class Function:
    """Anything that can be called. The runtime has the kinds."""

    __slots__ = ()


def is_list(value: Value) -> bool:
    return type(value) in LIST_TYPES


def kind_of(value: Value) -> str:
    """The kind of a value, with its article, for messages."""
    return _KINDS.get(type(value), "a function")


_KINDS: dict[type, str] = {
    float: "a number",
    str: "a string",
    Bool: "a boolean",
    type(None): "null",
    tuple: "a tuple",
    dict: "a record",
    Con: "a constructor",
    Dict: "a dictionary",
    **dict.fromkeys(LIST_TYPES, "a list"),
}


def as_list(value: Value) -> list[Value]:
    """The items of a list, which the caller must not change."""
    if type(value) is list:
        return value
    if isinstance(value, Chain):
        return value.flat()
    raise WrongKind(f"Expected a list, but got {kind_of(value)}.", value, [])


def as_string(value: Value) -> str:
    if type(value) is str:
        return value
    raise WrongKind(f"Expected a string, but got {kind_of(value)}.", value, "")


def as_number(value: Value) -> float:
    if type(value) is float:
        return value
    raise WrongKind(f"Expected a number, but got {kind_of(value)}.", value, 0.0)


def as_bool(value: Value) -> bool:
    if type(value) is Bool:
        return value is TRUE
    raise WrongKind(f"Expected True or False, but got {kind_of(value)}.", value, FALSE)


def are_equal(a: Value, b: Value) -> bool:
    """As `==`, for the values of a program. Shared parts can make those vast, and C cannot be stopped at a limit."""
    kind = type(a)
    if kind is Con and type(b) is Con:
        return a.name == b.name and are_equal(a.args, b.args)
    if kind is dict and type(b) is dict:
        return a.keys() == b.keys() and are_equal(list(a.values()), [b[name] for name in a])
    if kind is Dict and type(b) is Dict:
        return are_equal(a.pairs(), b.pairs())
    if not (type(b) in LIST_TYPES if kind in LIST_TYPES else kind is type(b) is tuple):
        return bool(a == b)
    if len(a) != len(b):
        return False
    for x, y in zip(a, b):  # noqa: B905, SIM110 (a generator would recurse through C)
        if x is not y and not are_equal(x, y):
            return False
    return True


def position_of(wanted: Value, items: list[Value]) -> int | None:
    """Where the first equal item stands."""
    if not (type(wanted) is float or (type(wanted) is str and len(wanted) < _LONG_STRING)):
        return next((index for index, item in enumerate(items) if item is wanted or are_equal(item, wanted)), None)
    try:
        return items.index(wanted)
    except ValueError:
        return None


def key_of(value: Value, depth: int = 0) -> Hashable:
    """A hashable stand-in: two values are equal exactly when their keys are."""
    kind = type(value)
    inner = depth if kind is str or kind is float else _deeper(depth)
    if kind in LIST_TYPES:
        return (list, *[item if type(item) is str else key_of(item, inner) for item in value])
    if kind is tuple:
        return (tuple, *[key_of(item, inner) for item in value])
    if kind is dict:
        return (dict, *[(name, key_of(value[name], inner)) for name in sorted(value)])
    if kind is Con:
        return (Con, value.name, *[key_of(item, inner) for item in value.args])
    if kind is Dict:
        return (Dict, frozenset([(key, key_of(pair[1], inner)) for key, pair in value.entries.items()]))
    key: Hashable = value
    return key


def order_of(value: Value, depth: int = 0) -> tuple[Any, ...]:
    """A sort key that orders any two values: by kind first, then by content."""
    kind = type(value)
    if kind is float:
        return (0, value)
    if kind is str:
        return (1, value if len(value) < _LONG_STRING else UserString(value))
    if kind is Bool:
        return (2, value is TRUE)
    inner = _deeper(depth)
    if kind is tuple or kind in LIST_TYPES:
        return (3, [order_of(item, inner) for item in value])
    if kind is Con:
        return (4, value.name, order_of(value.args, inner))
    if kind is dict:
        return (5, [(name, order_of(value[name], inner)) for name in sorted(value)])
    return (6, order_of(value.pairs(), inner)) if kind is Dict else (7,)


def _deeper(depth: int) -> int:
    """Keys are compared and hashed in C, which would run out of stack."""
    limits.CALL_DEPTH.check(depth, "Comparing this value")
    return depth + 1


def number_text(number: float) -> str:
    """A number as JavaScript prints it."""
    if -1e15 < number < 1e15 and number == int(number):
        return str(int(number))
    text = repr(number)
    if text in _NOT_FINITE:
        return _NOT_FINITE[text]
    mantissa, _, exponent = text.partition("e")
    if not exponent:
        return text.removesuffix(".0")
    power = int(exponent)
    sign, digits = "-" if number < 0 else "", mantissa.lstrip("-").replace(".", "")
    if 0 < power < 21:
        return sign + digits.ljust(power + 1, "0")
    if -7 < power < 0:
        return f"{sign}0.{'0' * (-power - 1)}{digits}"
    return f"{mantissa}e{power:+d}"


_NOT_FINITE = {"inf": "Infinity", "-inf": "-Infinity", "nan": "NaN"}
