"""Ways for a program to say what an edit must leave alone."""

from leo.errors import Refusal
from leo.library.primitive import Changes, backward_of, primitive
from leo.update.change import Change, to
from leo.update.delta import Kept, ListDelta
from leo.update.frozen_code import EXPRESSION_FREEZE
from leo.update.step import Step
from leo.values import Value, is_list


@primitive("Update.freeze")
def freeze(value: Value) -> Value:
    """`freeze x` is `x`. Backward: refuses every change."""
    return value


@backward_of(freeze)
def _freeze_back(step: Step, value: Value) -> Changes:
    raise Refusal("This value is frozen.")


@primitive("Update.softFreeze")
def soft_freeze(value: Value) -> Value:
    """`softFreeze x` is `x`. Backward: drops every change silently."""
    return value


@backward_of(soft_freeze)
def _soft_freeze_back(step: Step, value: Value) -> Changes:
    yield Change(by_lens=True)


@primitive("Update.sizeFreeze")
def size_freeze(items: Value) -> Value:
    """`sizeFreeze xs` is `xs`. Backward: items may change and move, but none may come or go."""
    return items


@backward_of(size_freeze)
def _size_freeze_back(step: Step, items: Value) -> Changes:
    if is_list(items) and not _keeps_every_place(step.items):
        raise Refusal("The size of this list is frozen, so items cannot be added or removed.")
    yield to(0, step.delta)


def _keeps_every_place(delta: ListDelta) -> bool:
    """An item that gives way to another in its place has only changed."""
    moved = {piece.path[0] for hunk in delta.hunks for piece in hunk.pieces if isinstance(piece, Kept)}
    return all(
        sum(not isinstance(piece, Kept) for piece in hunk.pieces) == len(set(range(hunk.start, hunk.end)) - moved)
        for hunk in delta.hunks
    )


@primitive(EXPRESSION_FREEZE, "Update.freezeExpression")
def expression_freeze(value: Value) -> Value:
    """`expressionFreeze e`, or `freezeExpression e`, is `e`. Backward: only the variables in `e` may change."""
    return value


@backward_of(expression_freeze)
def _expression_freeze_back(step: Step, value: Value) -> Changes:
    # Only the rule for calls sees the expression, so that is where it is kept from changing.
    yield to(0, step.delta)
