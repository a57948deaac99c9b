"""Arithmetic on doubles, with JavaScript's results where Python would raise."""

import math
from collections.abc import Callable, Iterator

from leo.library.primitive import REGISTRY, Changes, backward_of, primitive
from leo.update.change import Change, to
from leo.update.delta import Replace
from leo.update.step import Step
from leo.values import Value, as_number

REGISTRY["Basics.pi"] = math.pi


def without_dust(number: float, *operands: float) -> float:
    """Drops the digits that only rounding put there: those past the fifteenth of the largest number involved."""
    largest = max(abs(number), *map(abs, operands), 0.0)
    if not number or not math.isfinite(largest):
        return number
    tidy = round(number, 14 - math.floor(math.log10(largest)))
    # A third has no short form, and needs all of its digits to give the same result again.
    return tidy + 0.0 if len(f"{abs(tidy):.15g}".replace(".", "").strip("0")) <= 12 else number


def solved(position: int, old: float, solve: Callable[[], float], *operands: float) -> Iterator[Change]:
    """Sends an argument its new value, if there is one."""
    try:
        new = solve()
    except (ArithmeticError, ValueError):
        return
    if math.isfinite(new) and (new := without_dust(new, *operands)) != old:
        yield to(position, Replace(new))


def _total(function: Callable[..., float], *args: float) -> float:
    try:
        return float(function(*args))
    except OverflowError:
        return math.inf
    except ValueError:
        return math.nan


def _whole(function: Callable[[float], int], number: float) -> float:
    return float(function(number)) if math.isfinite(number) else number


@primitive("Basics.-")
def subtract(a: Value, b: Value) -> float:
    """`a - b`. Backward: either operand."""
    return a - b if type(a) is float and type(b) is float else as_number(a) - as_number(b)


@backward_of(subtract)
def _subtract_back(step: Step, a: float, b: float) -> Changes:
    yield from solved(0, a, lambda: step.number + b, step.number, b)
    yield from solved(1, b, lambda: a - step.number, step.number, a)


@primitive("Basics.-x")
def negate(a: Value) -> float:
    """`-a`."""
    return -as_number(a)


@backward_of(negate)
def _negate_back(step: Step, a: float) -> Changes:
    return solved(0, a, lambda: -step.number)


@primitive("Basics.*")
def multiply(a: Value, b: Value) -> float:
    """`a * b`. Backward: either operand."""
    return a * b if type(a) is float and type(b) is float else as_number(a) * as_number(b)


@backward_of(multiply)
def _multiply_back(step: Step, a: float, b: float) -> Changes:
    yield from solved(0, a, lambda: step.number / b)
    yield from solved(1, b, lambda: step.number / a)


@primitive("Basics./")
def divide(a: Value, b: Value) -> float:
    """`a / b`. Backward: either operand."""
    if as_number(b):
        return as_number(a) / as_number(b)
    return as_number(a) * math.copysign(math.inf, b)


@backward_of(divide)
def _divide_back(step: Step, a: float, b: float) -> Changes:
    yield from solved(0, a, lambda: step.number * b) if b else ()
    yield from solved(1, b, lambda: a / step.number) if a else ()


@primitive("Basics.//")
def divide_whole(a: Value, b: Value) -> float:
    """`a // b`: division toward zero. Backward: `a`, keeping its remainder."""
    return _whole(math.trunc, as_number(a) / as_number(b)) if as_number(b) else 0.0


@backward_of(divide_whole)
def _divide_whole_back(step: Step, a: float, b: float) -> Changes:
    if b and step.number.is_integer():
        yield from solved(0, a, lambda: step.number * b + math.copysign(math.fmod(a, b), step.number * b), a)


@primitive("Basics.%", "Basics.mod")
def modulo(a: Value, b: Value) -> float:
    """`mod a b` or `a % b`: the remainder, with the sign of `b`. Backward: `a`, keeping the quotient."""
    if type(a) is float and type(b) is float and b:
        return a % b
    return as_number(a) * as_number(b) * math.nan


@backward_of(modulo)
def _modulo_back(step: Step, a: float, b: float) -> Changes:
    if b and step.number % b == step.number:
        yield from solved(0, a, lambda: a - step.result + step.number, a)


@primitive("Basics.^")
def power(a: Value, b: Value) -> float:
    """`a ^ b`. Backward: either operand."""
    if not math.isfinite(as_number(b)) and abs(as_number(a)) == 1:
        return math.nan
    result = math.inf if as_number(a) == 0 and b < 0 else _total(math.pow, a, b)
    return math.copysign(result, a) if b % 2 == 1 else result


@backward_of(power)
def _power_back(step: Step, a: float, b: float) -> Changes:
    new = step.number
    if b % 2 == 1:
        yield from solved(0, a, lambda: math.copysign(math.pow(abs(new), 1 / b), new))
    else:
        yield from solved(0, a, lambda: math.copysign(math.pow(new, 1 / b), a if b % 2 == 0 else 1))
    yield from solved(1, b, lambda: math.log(new) / math.log(a))


@primitive("Basics.sqrt")
def square_root(a: Value) -> float:
    """`sqrt a`. Backward: squares."""
    return _total(math.sqrt, as_number(a))


@backward_of(square_root)
def _square_root_back(step: Step, a: float) -> Changes:
    return solved(0, a, lambda: step.number**2) if step.number >= 0 else ()


@primitive("Basics.floor")
def floor(a: Value) -> float:
    """`floor a`. Backward: keeps the fraction."""
    return _whole(math.floor, as_number(a))


@primitive("Basics.ceiling")
def ceiling(a: Value) -> float:
    """`ceiling a`. Backward: keeps the fraction."""
    return _whole(math.ceil, as_number(a))


@primitive("Basics.round")
def nearest(a: Value) -> float:
    """`round a`, upward at a half. Backward: keeps the fraction."""
    below = _whole(math.floor, as_number(a))
    return below + 1 if a - below >= 0.5 else below


@backward_of(floor, ceiling, nearest)
def _rounding_back(step: Step, a: float) -> Changes:
    return solved(0, a, lambda: step.number + (a - step.result), a) if step.number.is_integer() else ()


@primitive("Basics.abs")
def absolute(a: Value) -> float:
    """`abs a`. Backward: keeps the sign."""
    return abs(as_number(a))


@backward_of(absolute)
def _absolute_back(step: Step, a: float) -> Changes:
    return solved(0, a, lambda: math.copysign(step.number, a)) if step.number >= 0 else ()


@primitive("Basics.sin")
def sine(a: Value) -> float:
    """`sin a`, in radians. Backward: the nearest angle."""
    return _total(math.sin, as_number(a))


@primitive("Basics.cos")
def cosine(a: Value) -> float:
    """`cos a`, in radians. Backward: the nearest angle."""
    return _total(math.cos, as_number(a))


@backward_of(sine, cosine)
def _wave_back(step: Step, a: float) -> Changes:
    def nearest_angle() -> float:
        base = math.asin(step.number) if step.primitive is sine else math.acos(step.number)
        angles = (base, math.pi - base if step.primitive is sine else -base)
        return min([angle + round((a - angle) / math.tau) * math.tau for angle in angles], key=lambda x: abs(x - a))

    return solved(0, a, nearest_angle)


@primitive("Basics.arcsin")
def arc_sine(a: Value) -> float:
    """`arcsin a`."""
    return _total(math.asin, as_number(a))


@primitive("Basics.arccos")
def arc_cosine(a: Value) -> float:
    """`arccos a`."""
    return _total(math.acos, as_number(a))


@backward_of(arc_sine, arc_cosine)
def _arc_back(step: Step, a: float) -> Changes:
    inverse = math.sin if step.primitive is arc_sine else math.cos
    return solved(0, a, lambda: inverse(step.number), 1.0)


@primitive("Basics.arctan2")
def arc_tangent(y: Value, x: Value) -> float:
    """`arctan2 y x`. Backward: turns the point around the origin."""
    return math.atan2(as_number(y), as_number(x))


@backward_of(arc_tangent)
def _arc_tangent_back(step: Step, y: float, x: float) -> Changes:
    radius = math.hypot(y, x)
    news = [without_dust(radius * turn(step.number), radius) for turn in (math.sin, math.cos)]
    yield Change().owing({i: Replace(new) for i, (old, new) in enumerate(zip((y, x), news, strict=True)) if new != old})
