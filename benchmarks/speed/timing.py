"""The yardstick, and the rows of the report."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple

import jinja2

from benchmarks.workloads import TABLE_JINJA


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


def yardstick() -> float:
    """J, in seconds: the median time for Jinja2 to render the table of 1,000 rows."""
    template = jinja2.Environment(autoescape=True).from_string(TABLE_JINJA)
    items = [[f"Item {i}", f"K{i}", f"Shelf {i}."] for i in range(1000)]
    return statistics.median(
        seconds(lambda: template.render(items=items, shades=["gainsboro", "snow"])) for _ in range(41)
    )


def word(number: int) -> str:
    """A word of its own for each try, so that no cache of whole results answers."""
    return "Q" + "".join(chr(ord("a") + int(digit)) for digit in str(number))


def percentile_95(samples: list[float]) -> float:
    return statistics.quantiles(samples, n=20)[-1]
