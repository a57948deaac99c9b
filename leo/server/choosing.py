"""Decides whether Auto Sync may apply a repair by itself, and which."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from leo.nodes import is_element, is_text, text_of
from leo.repairs import Verified
from leo.server.operations import (
    Change,
    ChangeText,
    NodePath,
    Operation,
    SetAttributes,
    SpliceChildren,
    children_at,
    texts_from,
)
from leo.server.patches import patch_between
from leo.snapshot import Snapshot
from leo.text import Edit, apply_edits
from leo.values import Value

_LONGEST_QUOTE = 60


class Choice(NamedTuple):
    """Where the repair that a person chose changes the source, so that further typing can go there too."""

    ranges: dict[Path, list[tuple[int, int]]]
    local: bool

    @staticmethod
    def of(repair: Verified, *, after: bool) -> "Choice":
        """The ranges count in the texts before the repair, or `after` it."""
        ranges: dict[Path, list[tuple[int, int]]] = {}
        for path, edits in repair.edits.items():
            shift = 0
            for start, end, text in edits:
                ranges.setdefault(path, []).append(
                    (start + shift, start + shift + len(text)) if after else (start, end)
                )
                shift += len(text) - (end - start)
        return Choice(ranges, repair.local and not after)

    def fit(self, repair: Verified) -> tuple[bool, int]:
        touching = [
            any(edit.start <= end and start <= edit.end for start, end in self.ranges.get(path, ()))
            for path, edits in repair.edits.items()
            for edit in edits
        ]
        return repair.local == self.local and any(touching), -touching.count(False)


@dataclass
class Attempt:
    """An edit on its way to the files. All syncs of one run of typing share their `base`."""

    run: int | None
    base: Snapshot
    change: Change
    operations: list[Operation]
    """The edit, as made on `base`. Empty if it was made in a view of text."""
    seen: Value
    """The page with the edit, as it stands in the browser."""
    conservative: bool
    text: str | None = None
    choice: Choice | None = None
    repairs: list[Verified] = field(default_factory=list)
    chosen: Verified | None = None
    _own_group: object = field(default_factory=object)

    @property
    def group(self) -> Hashable:
        """Names its step in the undo history."""
        return ("output", self._own_group if self.run is None else self.run)

    @property
    def spot(self) -> list[NodePath]:
        return [operation.path for operation in self.operations]

    def differences(self, repair: Verified) -> list[Operation]:
        """How the edited elements would differ from what the person made of them."""
        if not self.operations:
            return []
        patch = patch_between(self.seen, repair.snapshot.value)
        return [op for op in patch if any(_concerns(op, path) for path in self.spot)]

    def holds(self, repair: Verified) -> bool:
        """Markdown has no empty paragraph and no space at the end of one. To lose those loses nothing."""
        if repair.holds_edit:
            return True
        differences = self.differences(repair)
        return bool(differences) and all(_is_blank(self.seen, op) for op in differences)

    def automatic(self) -> Verified | None:
        repair = self._followed() or self._clear_one()
        return repair if repair and (repair.by_lens or self.holds(repair)) else None

    def _followed(self) -> Verified | None:
        best = max(self.repairs, key=self.choice.fit) if self.choice else None
        return best if self.choice and best and self.choice.fit(best)[0] else None

    def _clear_one(self) -> Verified | None:
        ordinary = [repair for repair in self.repairs if not repair.local]
        exact = [repair for repair in ordinary if repair.exact]
        return ordinary[0] if len(ordinary) == 1 or (len(exact) == 1 and exact[0] is ordinary[0]) else None

    def warning(self, repair: Verified) -> str | None:
        """What would differ at the edited spot, in a person's words."""
        if self.holds(repair):
            return None
        differences = self.differences(repair)
        op = differences[0] if differences else None
        if isinstance(op, ChangeText):
            typed = children_at(self.seen, op.path)[op.index][1]
            own = [d for d in differences if isinstance(d, ChangeText) and (d.path, d.index) == (op.path, op.index)]
            result = apply_edits(typed, [Edit(d.start, d.end, d.text) for d in own])
            return f"Would read {_quoted(result, op.start)}, not {_quoted(typed, op.start)}"
        if isinstance(op, SetAttributes):
            return f"Would give another {op.attributes[0][0]} than the one you set"
        return "Would give another result than your edit"


def _concerns(op: Operation, path: NodePath) -> bool:
    """Whether `op` changes the element at `path` or its inside, or replaces it."""
    if op.path[: len(path)] == path:
        return True
    return (
        isinstance(op, SpliceChildren) and path[: len(op.path)] == op.path and op.start <= path[len(op.path)] < op.end
    )


def _is_blank(page: Value, op: Operation) -> bool:
    if isinstance(op, SetAttributes):
        return False
    children = children_at(page, op.path)
    if isinstance(op, ChangeText):
        return not (texts_from(children, op.index)[0][op.start : op.end] + op.text).strip()
    return all(map(is_blank_node, [*children[op.start : op.end], *op.nodes]))


def is_blank_node(node: Value) -> bool:
    if is_element(node):
        return node[0] in _NEEDING_TEXT and all(map(is_blank_node, node[2]))
    return is_text(node) and not text_of(node).strip()


_NEEDING_TEXT = frozenset({"p", "br", "li", "ul", "ol", "blockquote", "strong", "em", "b", "i", "s", "del", "code"})


def _quoted(text: str, around: int) -> str:
    start = max(0, around - _LONGEST_QUOTE // 2)
    end = start + _LONGEST_QUOTE
    return f"“{'…' if start else ''}{' '.join(text[start:end].split())}{'…' if end < len(text) else ''}”"
