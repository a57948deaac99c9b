"""Lists: the functions that call no function."""

from leo.errors import Fault
from leo.library.primitive import Changes, backward_of, primitive
from leo.update.change import to
from leo.update.delta import ListDelta
from leo.update.step import Step
from leo.values import LIST_TYPES, Value, as_list, as_number, number_text


@primitive("List.length")
def length(items: Value) -> float:
    """`length xs`."""
    return float(len(items if type(items) in LIST_TYPES else as_list(items)))


@primitive("List.nth")
def nth(items: Value, index: Value) -> Value:
    """`nth xs i`: the item at index `i`, from 0. Backward: that item."""
    size = len(items if type(items) in LIST_TYPES else as_list(items))
    if not 0 <= as_number(index) < size:
        raise Fault(f"There is no item {number_text(index)} in a list of {size}.")
    return items[int(index)]


@backward_of(nth)
def _nth_back(step: Step, items: Value, index: float) -> Changes:
    yield to(0, ListDelta({int(index): step.delta}))
