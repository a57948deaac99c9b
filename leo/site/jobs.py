"""Spreads the files of a build over all cores."""

import os
import signal
import sys
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from leo.site.record import Built
from leo.site.sources import is_page

if TYPE_CHECKING:
    from leo.site.builder import Builder

_PAGES_PER_PROCESS = 4  # Fewer are built sooner than a process starts.
_LARGEST_BATCH = 32


class Job(NamedTuple):
    source: str
    old: Built | None
    fragments: frozenset[str]
    """Those that the links of other pages ask for."""


class Outcome(NamedTuple):
    source: str
    built: Built | None = None
    problem: str = ""
    is_module: bool = False
    """It gave a value that is not a page, which is no problem if another page uses it."""
    notes: tuple[str, ...] = ()


def run_jobs(root: Path, out: Path, started: int, jobs: list[Job]) -> Iterator[Outcome]:
    """The outcomes, as they come."""
    processes = min(_cores(), sum(is_page(job.source) for job in jobs) // _PAGES_PER_PROCESS)
    size = min(_LARGEST_BATCH, len(jobs) // (8 * max(1, processes)) + 1)
    batches = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    if processes > 1:
        yield from _in_processes(root, out, started, batches, processes)
        return
    for batch in batches:
        yield from _run_batch(root, out, started, batch)


def _in_processes(root: Path, out: Path, started: int, batches: list[list[Job]], processes: int) -> Iterator[Outcome]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
    from multiprocessing import get_context

    # A forked process would lack the engine's thread. Ctrl+C is for this process alone, which then ends the others.
    pool = ProcessPoolExecutor(processes, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        running = {pool.submit(_run_batch, root, out, started, batch): batch for batch in batches}
        for future in as_completed(running):
            try:
                yield from future.result()
            except BrokenExecutor:
                reason = "It was not built, as a build process ended early, perhaps for lack of memory."
                yield from [Outcome(job.source, problem=f"{job.source}: {reason}") for job in running[future]]
    finally:
        pool.shutdown(cancel_futures=True)


def _run_batch(root: Path, out: Path, started: int, batch: list[Job]) -> list[Outcome]:
    return _builder(root, out, started).build(batch)


@lru_cache(maxsize=1)
def _builder(root: Path, out: Path, started: int) -> "Builder":
    from leo.site.builder import Builder

    return Builder(root, out, started)


def _cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, 61)  # Windows cannot wait on more.
