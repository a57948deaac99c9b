"""The delta of an edit that is given only by its result."""

from collections.abc import Callable
from typing import TypeVar

from leo.errors import Fault, LeoError
from leo.plain import from_plain
from leo.runtime.engine import on_engine, timed
from leo.snapshot import Snapshot
from leo.update.delta import Delta
from leo.update.diff import diff
from leo.values import Value

T = TypeVar("T")


def guarded(work: Callable[[], T], snapshot: Snapshot | None = None) -> T:
    """Works on a value within the limits. A fault is placed where the snapshot's value is defined."""

    def run() -> T:
        try:
            with timed(snapshot.world if snapshot else None):
                return work()
        except Fault as fault:
            raise LeoError(fault.reason, snapshot.value_place() if snapshot else None) from None

    return on_engine(run)


def html_of(value: Value, snapshot: Snapshot) -> str:
    from leo.formats.html.printer import to_html

    return guarded(lambda: to_html(value), snapshot)


def delta_to_value(snapshot: Snapshot, edited: object) -> Delta | None:
    return guarded(lambda: diff(snapshot.value, from_plain(edited, snapshot.value)), snapshot)


def delta_to_html(snapshot: Snapshot, html: str, edited: str) -> Delta | None:
    """`html` is the snapshot's value as it prints."""
    from leo.formats.html.edited import read_edited

    return guarded(lambda: diff(snapshot.value, read_edited(snapshot.value, html, edited)), snapshot)
