"""Functions on any value."""

import re

from leo.errors import Fault
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.operations import as_text, written_out
from leo.update.change import to
from leo.update.diff import diff
from leo.update.retyping import read_shown, retyped
from leo.update.step import Step
from leo.values import Bool, Dict, Function, Value, is_list

_TYPE_NAMES: dict[type, str] = {float: "number", str: "string", Bool: "boolean", Dict: "dict"}
# Code that was plainly meant as another kind of value. A mere word in place of a number is no constructor.
_NO_NUMBER = re.compile(r"""["\[{]|\(.*,|(?:True|False|null)\Z""")


@primitive("Basics.toString")
def to_string(value: Value) -> str:
    """`toString x`: any value as Leo code. Backward: reads the text as a value."""
    return written_out(value)


@backward_of(to_string)
def _to_string_back(step: Step, value: Value) -> Changes:
    if type(value) is float and type(step.new) is str and _NO_NUMBER.match(step.new):
        yield to(0, diff(value, read_shown(step.new))).doubted()
    else:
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
    raise Fault(as_text(message))
