"""Goes back through an expression whose own text must stay as it is."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from leo.errors import Refusal
from leo.runtime.calls import Frame
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.update.backward import Backward, Rule
from leo.update.change import Change
from leo.update.delta import Delta

EXPRESSION_FREEZE = "Update.expressionFreeze"


@contextmanager
def frozen_code(back: Backward, unit: Unit, frozen: tree.Node) -> Iterator[None]:
    """Meanwhile every rule drops the changes that edit `frozen`: early, before they crowd out the others."""

    def guarded(rule: Rule, back: Backward, node: tree.Node, frame: Frame, delta: Delta) -> list[Change]:
        allowed = [
            change
            for change in rule(back, node, frame, delta)
            if not any(s.target is unit and s.start <= frozen.end and frozen.start <= s.end for s in change.splices)
        ]
        if not allowed:
            raise Refusal("This expression is frozen: only the variables in it can change.")
        return allowed

    rules = back.rules
    back.rules = {kind: partial(guarded, rule) for kind, rule in rules.items()}
    try:
        yield
    finally:
        back.rules = rules
