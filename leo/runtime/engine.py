"""The one thread that runs Leo, and the watch kept on it.

Leo recurses far deeper than a thread's usual stack allows, so all work goes to a thread with a large one.
That also lets the caches go without locks. The caller, who waits anyway, watches the clock and the memory.
"""

import gc
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from queue import SimpleQueue
from typing import Any, TypeVar

from leo import limits
from leo.errors import Cancelled, Fault, LeoError, Overrun
from leo.runtime.stack import start_deep_thread

T = TypeVar("T")

_PYTHON_FRAMES_PER_CALL = 12
_WATCH_SECONDS = 0.02
_GRACE_SECONDS = 1.0
_UNWINDING_SECONDS = 2.0
"""After an interruption, so that the next does not strike while the error's place is looked for."""
_CHARACTERS_BETWEEN_COLLECTIONS = 150_000_000


class State:
    """What every call updates or checks."""

    __slots__ = ("alarm", "ceiling", "deadline", "depth", "pause", "reads", "replaced", "weight", "world")

    def __init__(self) -> None:
        self.depth = 0
        # The watcher sets `alarm` and lowers this below zero, so that one comparison per call checks every limit.
        self.ceiling = limits.CALL_DEPTH.value
        self.alarm: BaseException | None = None
        self.deadline: float | None = None
        # The size of the record so far, in frames.
        self.weight = 0
        # How often files or the clock have been read. A call that reads them cannot be reused as it is.
        self.reads = 0
        # The size of the texts that edits have replaced since the last full collection.
        self.replaced = 0
        self.world: Any = None
        self.pause = threading.Lock()

    def stop(self) -> None:
        """For a call that meets the ceiling. It may go on if the watcher only wanted a pause."""
        with self.pause:
            self.check()
        limits.CALL_DEPTH.check(self.depth + 1, "This recursion")

    def check(self) -> None:
        """For long loops that call no Leo function."""
        if self.alarm:
            raise self.alarm

    def clear_alarm(self) -> None:
        if not isinstance(self.alarm, Cancelled):
            self.alarm, self.ceiling = None, limits.CALL_DEPTH.value


state = State()


EXHAUSTION = (Overrun, MemoryError, RecursionError)


def limit_behind(exhaustion: BaseException) -> Fault:
    if isinstance(state.alarm, Cancelled):
        raise state.alarm
    if isinstance(exhaustion, RecursionError):
        return limits.CALL_DEPTH.passed("This recursion")
    return state.alarm if isinstance(state.alarm, Fault) else limits.MEMORY.passed("This run")


@contextmanager
def timed(world: Any) -> Iterator[None]:
    """One run, or one update, in `world`: it gets the whole of the time limit, and an empty record."""
    outer = state.deadline, state.depth, state.weight, state.world
    state.deadline, state.weight, state.world = time.monotonic() + limits.SECONDS.value, 0, world
    try:
        yield
    except EXHAUSTION as error:
        raise limit_behind(error) from None
    finally:
        state.deadline, state.depth, state.weight, state.world = outer
        state.clear_alarm()


class _Job:
    def __init__(self, work: Callable[[], Any], cancel: threading.Event | None) -> None:
        self.work = work
        self.cancel = cancel
        self.result: Any = None
        self.error: BaseException | None = None
        self.alarmed_at = 0.0
        self.done = threading.Lock()
        self.done.acquire()

    def run(self) -> None:
        recursion_limit, collects = sys.getrecursionlimit(), gc.isenabled()
        sys.setrecursionlimit(max(recursion_limit, limits.CALL_DEPTH.value * _PYTHON_FRAMES_PER_CALL))
        # A run makes many objects and hardly any cycles, so collecting meanwhile would only cost time.
        gc.disable()
        state.alarm, state.ceiling, state.depth, state.deadline = None, limits.CALL_DEPTH.value, 0, None
        try:
            if self.cancel and self.cancel.is_set():
                raise Cancelled
            self.result = self.work()
        except EXHAUSTION as error:
            self.fail(error)
        except BaseException as error:
            self.error = error
        finally:
            sys.setrecursionlimit(recursion_limit)
            if collects:
                gc.enable()

    def fail(self, exhaustion: BaseException) -> None:
        is_cancelled = isinstance(state.alarm, Cancelled)
        self.error = self.error or (state.alarm if is_cancelled else LeoError(limit_behind(exhaustion).reason))


class _Engine:
    def __init__(self) -> None:
        self.pid = os.getpid()
        self.jobs: SimpleQueue[_Job] = SimpleQueue()
        self.current: _Job | None = None
        self.interrupting = threading.Lock()
        self.thread = start_deep_thread(self.serve, "leo-engine")

    def serve(self) -> None:
        while True:
            job = self.current = self.jobs.get()
            try:
                job.run()
                # An interruption that is on its way lands here at the latest, and no other can follow.
                with self.interrupting:
                    self.current = None
            except Overrun as error:
                self.current = None
                job.fail(error)
            job.done.release()
            del job
            if state.replaced > _CHARACTERS_BETWEEN_COLLECTIONS:
                # Old runs hold whole texts in cycles. They are so few objects that Python would never come for them.
                state.replaced = 0
                gc.collect()

    def wait(self, job: _Job) -> None:
        began, memory_at_start = time.monotonic(), None
        while not job.done.acquire(timeout=_WATCH_SECONDS):
            if self.current is not job:
                continue
            now = time.monotonic()
            if state.alarm and job.alarmed_at:
                if now > job.alarmed_at + _GRACE_SECONDS:
                    job.alarmed_at = now + _UNWINDING_SECONDS
                    self.interrupt(job)
            elif not state.alarm and job.cancel and job.cancel.is_set():
                job.alarmed_at = 0.0  # Cancelled work is broken off by force only once it passes a limit too.
                _sound(Cancelled())
            elif (deadline := state.deadline) and now > deadline:
                job.alarmed_at = now
                _sound(limits.SECONDS.passed("This run"))
            elif deadline and now > began + 0.1:
                memory = _megabytes_in_use()
                memory_at_start = memory_at_start or memory
                if memory - memory_at_start > limits.MEMORY.value:
                    job.alarmed_at = now - _GRACE_SECONDS * 0.9
                    _sound(limits.MEMORY.passed("This run"))

    def interrupt(self, job: _Job) -> None:
        from ctypes import c_ulong, py_object, pythonapi

        with self.interrupting:
            if self.current is job and state.deadline:
                pythonapi.PyThreadState_SetAsyncExc(c_ulong(self.thread.ident or 0), py_object(Overrun))


def _sound(alarm: BaseException) -> None:
    state.alarm, state.ceiling = state.alarm if isinstance(state.alarm, Cancelled) else alarm, -1


def _megabytes_in_use() -> float:
    """The run waits meanwhile. It would else get a turn at each file that is read here, and could take gigabytes."""
    with state.pause:
        state.ceiling = -1
        try:
            import psutil

            return psutil.Process().memory_info().rss / 2**20
        finally:
            state.ceiling = -1 if state.alarm else limits.CALL_DEPTH.value


_engine: _Engine | None = None
_starting = threading.Lock()


def on_engine(work: Callable[[], T], cancel: threading.Event | None = None) -> T:
    """Runs `work` on the engine's thread and waits for it. Setting `cancel` makes it raise `Cancelled` soon."""
    global _engine
    with _starting:
        if _engine is None or _engine.pid != os.getpid():
            _engine = _Engine()
        engine = _engine
    if threading.current_thread() is engine.thread:
        return work()
    job = _Job(work, cancel)
    engine.jobs.put(job)
    try:
        engine.wait(job)
    except KeyboardInterrupt:
        _sound(Cancelled())
        engine.interrupt(job)  # No one will be left to watch it.
        raise
    if job.error:
        raise job.error
    result: T = job.result
    return result


def in_world(world: Any, work: Callable[[], T]) -> T:
    """As `on_engine`, within the limits of one run."""

    def run() -> T:
        with timed(world):
            return work()

    return on_engine(run)
