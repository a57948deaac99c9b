"""The little that programs get of the machine: a log, and a time."""

import sys
import time

from leo.errors import Fault
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.operations import as_text, written_out
from leo.update.change import to
from leo.update.step import Step
from leo.values import TRUE, Value

_FIRST_USE = float(time.time_ns() // 1_000_000)


@primitive("Debug.log")
def log(label: Value, value: Value) -> Value:
    """`log label x` is `x`, and prints it to standard error when it is computed. Backward: `x`."""
    print(f"{as_text(label)}: {written_out(value)}", file=sys.stderr)
    return value


@backward_of(log)
def _log_back(step: Step, label: Value, value: Value) -> Changes:
    yield to(1, step.delta)


@primitive("Basics.getCurrentTime")
def current_time(_: Value) -> float:
    """`getCurrentTime ()`: milliseconds since 1970. It keeps its first value, so that each run gives one page."""
    return _FIRST_USE


@primitive("Basics.toggleGlobalBool")
def toggle(_: Value) -> Value:
    """`toggleGlobalBool ()` is `True`. Programs use it to force a redraw, which the editor does not need."""
    return TRUE


@primitive("Basics.__jsEval__")
def evaluate_javascript(code: Value) -> Value:
    """`__jsEval__ code` is always an error."""
    raise Fault("Leo does not run JavaScript, since programs cannot reach the machine. Use a `<script>` in the page.")
