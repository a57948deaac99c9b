"""Opening and repairing through the Python interface."""

import statistics
import time
from collections.abc import Iterator
from typing import Any

import leo
from benchmarks.speed.timing import Row, word, yardstick
from benchmarks.workloads import TENFOLD, USUAL, Workload
from tests.examples.scripts import Script, load_scripts

TRIES = 15


def replace_first(value: list[Any], old: str, new: str) -> bool:
    for index, item in enumerate(value):
        if isinstance(item, str) and old in item:
            value[index] = item.replace(old, new, 1)
            return True
        if isinstance(item, list) and replace_first(item, old, new):
            return True
    return False


def open_and_repair(workload: Workload, tries: int = TRIES) -> tuple[float, float]:
    """The median of each, in J. Every try opens a text of its own, and makes an edit of its own."""
    # The first try loads the library.
    opens, repairs = zip(*[_one_try(workload, word(number)) for number in range(tries + 1)][1:], strict=True)
    return statistics.median(opens), statistics.median(repairs)


def _one_try(workload: Workload, own: str) -> tuple[float, float]:
    source, new = f"{workload.source}-- {own}\n", own + workload.new
    start = time.perf_counter()
    document = leo.loads(source)
    opened = time.perf_counter() - start
    edited: Any = leo.to_python(document.value)
    replace_first(edited, workload.old, new)
    start = time.perf_counter()
    best = document.update(edited)[0]
    repaired, _ = best.source, best.exact
    took = time.perf_counter() - start
    assert repaired == source.replace(workload.old, new, 1), workload.name
    unit = yardstick()
    return opened / unit, took / unit


def workloads() -> Iterator[Row]:
    for name, group, open_budget, repair_budget in (("usual", USUAL, 1, 1), ("tenfold", TENFOLD, 11, 2.5)):
        opens, repairs = [], []
        for workload in group:
            opened, repaired = open_and_repair(workload)
            opens.append(opened)
            repairs.append(repaired)
            yield Row(f"  {workload.name}: open", opens[-1], "J")
            yield Row(f"  {workload.name}: repair", repairs[-1], "J")
        yield Row(f"Open, {name} sizes", statistics.geometric_mean(opens), "J", open_budget)
        yield Row(f"Repair, {name} sizes", statistics.geometric_mean(repairs), "J", repair_budget)


def examples() -> Iterator[Row]:
    times: list[float] = []
    for script in load_scripts():
        rounds = [list(_replayed(script, number)) for number in range(6)]
        own = [statistics.median(step) for step in zip(*rounds[1:], strict=True)]
        times += own
        yield Row(f"  {script.name}: mean of {len(own)} edits", statistics.mean(own), "J")
    yield Row(f"The examples' {len(times)} edits: mean", statistics.mean(times), "J", 2)
    yield Row("The examples' edits: slowest", max(times), "J", 10)


def _replayed(script: Script, number: int) -> Iterator[float]:
    for outcome in script._replace(source=f"-- {word(number)}\n{script.source}").replay():
        assert outcome.actual == outcome.expected, f"{script.name}: {outcome.step.what}"
        yield outcome.seconds / yardstick(1)
