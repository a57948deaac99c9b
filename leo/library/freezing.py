"""Ways for a program to say what an edit must leave alone."""

from leo.errors import Refusal
from leo.library.primitive import Changes, backward_of, primitive
from leo.update.step import Step
from leo.values import Value


@primitive("Update.freeze")
def freeze(value: Value) -> Value:
    """`freeze x` is `x`. Backward: refuses every change."""
    return value


@backward_of(freeze)
def _freeze_back(step: Step, value: Value) -> Changes:
    raise Refusal("This value is frozen.")
