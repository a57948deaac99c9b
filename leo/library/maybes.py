"""`Maybe` as a list of at most one item, so that it gets the ways back that lists have."""

from leo.library.arguments import held_by
from leo.library.primitive import Changes, backward_of, primitive
from leo.update.change import to, to_value
from leo.update.delta import FieldsDelta
from leo.update.step import Step
from leo.values import NOTHING, Value, just


@primitive("Maybe._items")
def items_of(maybe: Value) -> Value:
    return list(held_by(maybe))


# Errors name the function that programs see.
items_of.name = "Maybe.map"


@backward_of(items_of)
def _items_back(step: Step, maybe: Value) -> Changes:
    if not step.items.hunks:
        yield to(0, FieldsDelta({0: step.items.changed[0]}))
    else:
        yield to_value(0, maybe, just(step.new[0]) if step.new else NOTHING)
