"""Functions on any value."""

from leo.errors import Fault
from leo.library.primitive import Changes, backward_of, primitive
from leo.syntax.printer import show
from leo.update.change import to
from leo.update.retyping import retyped
from leo.update.step import Step
from leo.values import Bool, Dict, Function, Value, is_list

_TYPE_NAMES: dict[type, str] = {float: "number", str: "string", Bool: "boolean", Dict: "dict"}


@primitive("Basics.toString")
def to_string(value: Value) -> str:
    """`toString x`: any value as Leo code. Backward: reads the text as a value."""
    return show(value)


@backward_of(to_string)
def _to_string_back(step: Step, value: Value) -> Changes:
    yield to(0, retyped(value, step.text))


@primitive("Basics.typeof")
def type_of(value: Value) -> str:
    """`typeof x`: "number", "string", "boolean", "list", "object", "dict" or "function"."""
    if isinstance(value, Function):
        return "function"
    return "list" if is_list(value) else _TYPE_NAMES.get(type(value), "object")


@primitive("Basics.error")
def error(message: Value) -> Value:
    """`error message` stops the run."""
    raise Fault(message if type(message) is str else show(message))
