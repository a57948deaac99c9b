"""Values that are computed when they are first needed, and only then."""

from weakref import ref

from leo.errors import Fault, Refusal, WrongKind
from leo.library.data import world
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import ARGS, FIRST_SLOT, IS_VOLATILE, RESULT, Frame, call, same
from leo.runtime.functions import Edited, Partial, Primitive
from leo.syntax.printer import brief
from leo.update.change import to
from leo.update.delta import FUNCTION, FunctionDelta
from leo.update.step import Step
from leo.values import Function, Value


class _Cell:
    """Keeps the one call of a lazy value. If that read files or the clock, it holds for one run only."""

    __slots__ = ("frame", "function", "is_running", "world")

    def __init__(self, function: Value) -> None:
        self.function = function
        self.frame: Frame | None = None
        self.world: ref[object] | None = None
        self.is_running = False

    def __eq__(self, other: object) -> bool:
        return type(other) is _Cell

    def forced(self, old: Frame | None) -> Frame:
        if self.frame and (not self.world or self.world() is world()):
            return self.frame
        if self.is_running:
            raise Fault("This lazy value needs itself to be computed.")
        self.is_running = True
        try:
            self.frame = frame = call(self.function, ((),), self.frame or old)
        finally:
            self.is_running = False
        self.world = ref(world()) if frame[IS_VOLATILE] else None
        return frame


def _not_a_function(function: Value, cell: _Cell, argument: Value) -> Value:
    raise Fault("A lazy value takes no arguments. `Lazy.force` gives what it holds.")


_DELAYED = Primitive("Lazy.delay", 3, _not_a_function)
"""A lazy value is this, given its function and its cell. So an edit reaches the function as in any partial call."""


@primitive("Lazy.delay", recorded=True)
def delay(old: Frame | None, function: Value) -> tuple[Value, None]:
    r"""`delay (\_ -> e)`: a lazy value. `e` runs when it is first forced, and never again. Backward: `e`."""
    if not isinstance(function, Function):
        raise WrongKind(f"Expected a function, as in `\\_ -> …`, but got {brief(function)}.", function, None)
    is_as_before = old and same(old[ARGS][0], function)
    return old[RESULT] if old and is_as_before else Partial(_DELAYED, (function, _Cell(function))), None


@backward_of(delay)
def _delay_back(step: Step, function: Value) -> Changes:
    yield to(0, step.delta.held[0] if isinstance(step.delta, FunctionDelta) else step.refuse_kind())


@primitive("Lazy.force", recorded=True)
def force(old: Frame | None, lazy: Value) -> tuple[Value, Frame]:
    """`force lazy`: its value. Backward: into the delayed expression."""
    function, cell = _parts(lazy)
    frame = (cell if cell.function is function else _Cell(function)).forced(old[FIRST_SLOT] if old else None)
    return frame[RESULT], frame


def _parts(lazy: Value) -> tuple[Value, ...]:
    current = lazy.current() if type(lazy) is Edited else lazy
    if type(current) is not Partial or current.function is not _DELAYED:
        raise WrongKind(f"Expected a lazy value, from `Lazy.delay`, but got {brief(lazy)}.", lazy, None)
    return current.args


@backward_of(force)
def _force_back(step: Step, lazy: Value) -> Changes:
    for change in step.back.call(_parts(lazy)[0], step.record, step.delta):
        if 0 in change.deltas:
            raise Refusal("The `()` that a lazy value is called with cannot change.")
        own = change.deltas.get(FUNCTION)
        yield change.owing({0: own and FunctionDelta((), {0: own})})
