"""What a primitive's backward function is given."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

from leo.errors import Refusal
from leo.runtime.functions import Primitive
from leo.syntax.printer import brief
from leo.update.delta import Delta, ListDelta, TextDelta
from leo.update.list_deltas import plain
from leo.update.patch import patch
from leo.values import Value, as_list

if TYPE_CHECKING:
    from leo.update.backward import Backward


class Step:
    """One call of a primitive, whose `result` is to change by `delta`. A recorded primitive gets its `record` back."""

    def __init__(self, back: "Backward", primitive: Primitive, result: Value, delta: Delta, record: Any) -> None:
        self.back = back
        self.primitive = primitive
        self.result = result
        self.delta = delta
        self.record = record

    @cached_property
    def new(self) -> Value:
        return patch(self.result, self.delta)

    @property
    def number(self) -> float:
        """The new result, which must still be a number."""
        return self.new if type(self.new) is float else self.refuse_kind()

    @property
    def text(self) -> TextDelta:
        return self.delta if isinstance(self.delta, TextDelta) else self.refuse_kind()

    @property
    def list_delta(self) -> ListDelta:
        return self.delta if isinstance(self.delta, ListDelta) else self.refuse_kind()

    @property
    def items(self) -> ListDelta:
        """As `list_delta`, but its hunks only insert, delete and move items."""
        return plain(as_list(self.result), self.list_delta)

    def refuse_kind(self) -> NoReturn:
        raise Refusal(f"`{self.primitive.name.removeprefix('Basics.')}` cannot give {brief(self.new)}.")
