"""The time, as a value. A run sees one instant, and says how soon another would give something else."""

import math

from leo.errors import Fault, Refusal
from leo.library.data import world
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import Frame
from leo.update.step import Step
from leo.values import Value, as_number


def _last_multiple(period: float) -> float:
    world().periods.add(period)
    return world().now * 1000 // period * period


@primitive("Time.seconds", recorded=True)
def seconds(old: Frame | None) -> tuple[float, None]:
    """`seconds`: the whole seconds since 1970, in UTC. In the editor it moves on by itself. Backward: refuses."""
    return _last_multiple(1000.0) / 1000, None


@primitive("Time.every", recorded=True)
def every(old: Frame | None, period: Value) -> tuple[float, None]:
    """`every ms`: the milliseconds since 1970, rounded down to a multiple of `ms`. In the editor it moves on by itself.
    Backward: refuses."""
    if not 1 <= as_number(period) < math.inf:
        raise Fault("The period must be at least 1 millisecond.")
    return _last_multiple(period), None


@backward_of(every)
def _every_back(step: Step, period: float) -> Changes:
    raise Refusal("This comes from the time, which cannot be edited.")
