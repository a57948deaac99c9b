"""The yardstick, and the rows of the report."""

import statistics
import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import jinja2

from benchmarks.workloads import TABLE_JINJA

_render = partial(
    jinja2.Environment(autoescape=True).from_string(TABLE_JINJA).render,
    items=[[f"Item {i}", f"K{i}", f"Shelf {i}."] for i in range(1000)],
    shades=["gainsboro", "snow"],
)


class Row(NamedTuple):
    what: str
    measured: float
    unit: str
    budget: float | None = None

    def __str__(self) -> str:
        line = f"{self.what:<58}{self.measured:>9.2f} {self.unit:<3}"
        if self.budget is None:
            return line
        verdict = "met" if self.measured <= self.budget else f"MISSED by {self.measured / self.budget - 1:.0%}"
        return f"{line}  budget {self.budget:>7.2f}  {verdict}"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def yardstick(renders: int = 3) -> float:
    """J, in seconds: the median time for Jinja2 to render the table of 1,000 rows.

    A shared machine changes its speed from one second to the next, so this is taken anew beside each sample.
    """
    return statistics.median(seconds(_render) for _ in range(renders))


def median_in_units(samples: Iterable[float]) -> float:
    return statistics.median(sample / yardstick() for sample in samples)


def word(number: int) -> str:
    """A word of its own for each try, so that no cache of whole results answers."""
    return "Q" + "".join(chr(ord("a") + int(digit)) for digit in str(number))


def percentile_95(samples: list[float]) -> float:
    return statistics.quantiles(samples, n=20)[-1]
