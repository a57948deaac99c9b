"""Follows items that leave one generated list and turn up in another, so that their hidden fields can travel."""

from collections.abc import Sequence

from leo.nodes import text_of
from leo.values import Value


class Transfers:
    """An item may arrive before it has left. A second pass with the same `Transfers` finds it."""

    def __init__(self) -> None:
        self.left: dict[str, tuple[Sequence[list[Value]], int]] = {}
        self.strangers: set[str] = set()

    def leave(self, output: Value, lists: Sequence[list[Value]], index: int) -> None:
        if text := text_of(output).strip():
            self.left[text] = (lists, index)

    def arrive(self, output: Value, lists: Sequence[list[Value]]) -> tuple[Value, ...] | None:
        """The items behind an output that reads the same and has left."""
        if (text := text_of(output).strip()) not in self.left:
            self.strangers.add(text)
            return None
        homes, index = self.left[text]
        if len(homes) != len(lists):
            return None
        return tuple([_regrouped(home[index], home, new_home) for home, new_home in zip(homes, lists, strict=True)])

    def needs_second_pass(self) -> bool:
        return not self.strangers.isdisjoint(self.left)


def _regrouped(item: Value, home: list[Value], new_home: list[Value]) -> Value:
    """A field on which each list agrees within itself, such as a status, is what sorts items into these lists."""
    if not new_home or len(home) + len(new_home) < 3 or any(type(other) is not dict for other in (*home, *new_home)):
        return item
    shared = [name for name in item if name in new_home[0] and _agree(home, name) and _agree(new_home, name)]
    return {**item, **{name: new_home[0][name] for name in shared}}


def _agree(records: list[Value], name: str) -> bool:
    return all(record.get(name) == records[0].get(name) for record in records)
