"""Finds what a number of a program must be, from how the numbers of the page move when it does."""

from collections.abc import Iterator
from math import isfinite

from leo.repairs.one_change.evidence import NUMBER
from leo.repairs.one_change.places import Place, Run

_MOST_DIGITS = 5


def amounts_for(place: Place, run: Run, html: str, wanted: str) -> Iterator[float]:
    """The roundest first. It is taken for a term or a factor, and for a divisor."""
    old = place.value
    shown, aims = _numbers(html), _numbers(wanted)
    if len(shown) != len(aims) or shown == aims:
        return
    other = 2 * old or 1.0
    moved = _numbers(trial.html) if (trial := run([place.holding(other)])) else []
    follow = [(was, now, aim) for was, now, aim in zip(shown, moved, aims, strict=False) if now != was != aim]
    if len(moved) != len(shown) or not follow:
        return
    # Rounding on the page spoils the largest step the least.
    was, now, aim = max(follow, key=lambda numbers: abs(numbers[2] - numbers[0]))
    share = (aim - was) / (now - was)
    estimates = [old + share * (other - old), *([old / (1 - share / 2)] if old and share != 2 else [])]
    rounded = [float(f"{estimate:.{digits}g}") for digits in range(1, _MOST_DIGITS + 1) for estimate in estimates]
    yield from [amount for amount in dict.fromkeys(rounded) if amount != old and isfinite(amount)]


def _numbers(html: str) -> list[float]:
    return list(map(float, NUMBER.findall(html)))
