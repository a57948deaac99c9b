"""Joining, comparing and logic, as operators and as functions."""

import operator
from collections.abc import Callable

from leo import limits
from leo.errors import Fault, Refusal, WrongKind
from leo.library.numbers import solved
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.engine import state
from leo.update.change import UNCHANGED, to, to_value
from leo.update.delta import ListDelta, Replace
from leo.update.paths import shifted
from leo.update.seams import Strand, spread_text
from leo.update.spread import spread_list
from leo.update.step import Step
from leo.values import LIST_TYPES, Cons, Value, are_equal, as_bool, as_list, boolean, kind_of, order_of

_CHARACTERS_PER_FRAME = 200
_SHORT = 16


def _joined(a: str, b: str) -> str:
    if (size := len(a) + len(b)) > _CHARACTERS_PER_FRAME:
        limits.STRING_LENGTH.check(size, "This string")
        state.weight += size // _CHARACTERS_PER_FRAME
    return a + b


def _cannot_join(sign: str, a: Value, b: Value) -> Fault:
    reason = f"`{sign}` cannot join {kind_of(a)} and {kind_of(b)}."
    if {type(a), type(b)} == {str, float}:
        return WrongKind(f"{reason} Use `toString` on the number.", a if type(a) is str else b, 0.0)
    if type(a) in LIST_TYPES and type(b) in LIST_TYPES:
        return Fault(f"{reason} Use `++` for lists.")
    return WrongKind(reason, a if type(a) is str else b, [])


@primitive("Basics.+")
def add(a: Value, b: Value) -> Value:
    """`a + b` adds numbers and joins strings. Backward: either number, or the string that owns the edited text."""
    if type(a) is type(b):
        if type(a) is float:
            return a + b
        if type(a) is str:
            return a + b if len(a) + len(b) <= _CHARACTERS_PER_FRAME else _joined(a, b)
    raise _cannot_join("+", a, b)


@primitive("Basics.++", "List.append")
def append(a: Value, b: Value) -> Value:
    """`a ++ b` joins lists or strings. Backward: an insertion at the seam may go to either side."""
    if type(a) is str and type(b) is str:
        return _joined(a, b)
    if type(a) not in LIST_TYPES or type(b) not in LIST_TYPES:
        raise _cannot_join("++", a, b)
    limits.LIST_LENGTH.check(size := len(a) + len(b), "This list")
    if len(a) * _SHORT > len(b) or len(b) < 2 * _SHORT:
        state.weight += size // _SHORT
        return as_list(a) + as_list(b)
    # Sharing the long end keeps a recursion that puts a few items in front linear.
    for item in reversed(as_list(a)):
        b = Cons(item, b)
    return b


@backward_of(add, append)
def _join_back(step: Step, a: Value, b: Value) -> Changes:
    if type(a) is float:
        yield from solved(0, a, lambda: step.number - b, step.number, b)
        yield from solved(1, b, lambda: step.number - a, step.number, a)
    elif type(a) is str:
        yield from spread_text(step.back, [Strand(a), Strand(b)], step.text, lambda side, own: [to(side, own)])
    else:
        yield from spread_list(step.back, [a, b], step.list_delta, lambda side, own: [to(side, own)])


@primitive("Basics.::", "List.cons")
def cons(head: Value, tail: Value) -> Value:
    """`head :: tail`. Backward: the first item of the new list is the head, and the others are the tail."""
    if type(tail) not in LIST_TYPES:
        as_list(tail)
    return Cons(head, tail) if len(tail) >= _SHORT else [head, *tail]


@backward_of(cons)
def _cons_back(step: Step, head: Value, tail: Value) -> Changes:
    delta = step.list_delta
    if not delta.hunks or delta.hunks[0].start:
        rest = shifted(ListDelta({index: d for index, d in delta.changed.items() if index}, delta.hunks), -1)
        yield UNCHANGED.owing({0: delta.changed.get(0), 1: rest if rest.changed or rest.hunks else None})
    elif not step.new:
        raise Refusal("A list that is made with `::` cannot become empty.")
    else:
        yield step.back.both(to_value(0, head, step.new[0]), to_value(1, tail, step.new[1:]))


@primitive("Basics.==")
def equal(a: Value, b: Value) -> Value:
    """`a == b`, by structure. Backward: the operator turns into its opposite, as do all comparisons."""
    return boolean(a == b if type(a) is float or type(a) is str else are_equal(a, b))


@primitive("Basics./=")
def unequal(a: Value, b: Value) -> Value:
    """`a /= b`."""
    return boolean(a != b if type(a) is float or type(a) is str else not are_equal(a, b))


def _comparison(sign: str, holds: Callable[[Value, Value], bool]) -> None:
    def compare(a: Value, b: Value) -> Value:
        if type(a) is type(b) and type(a) in (float, str):
            return boolean(holds(a, b))
        if kind_of(a) != kind_of(b):
            culprit, example = (a, b) if type(a) is str else (b, a)
            raise WrongKind(f"`{sign}` cannot compare {kind_of(a)} with {kind_of(b)}.", culprit, example)
        return boolean(holds(order_of(a), order_of(b)))

    compare.__doc__ = f"`a {sign} b`, for numbers, strings, lists and tuples."
    primitive(f"Basics.{sign}")(compare)


for _sign, _holds in {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}.items():
    _comparison(_sign, _holds)


@primitive("Basics.not")
def negation(a: Value) -> Value:
    """`not a`."""
    return boolean(not as_bool(a))


@backward_of(negation)
def _negation_back(step: Step, a: Value) -> Changes:
    yield to(0, Replace(boolean(not as_bool(step.new))))
