"""Tells the editor which texts of a page cannot be typed in."""

from collections.abc import Sequence

from leo.errors import NoRepair, Refusal
from leo.repairs.verifier import changes_for
from leo.runtime.engine import on_engine
from leo.snapshot import Snapshot
from leo.text import Edit
from leo.update.backward import Backward
from leo.update.delta import TextDelta
from leo.update.list_deltas import nested
from leo.values import Value


def is_frozen(snapshot: Snapshot, path: Sequence[int]) -> bool:
    """Whether the text node at this path refuses all typing: a digit at either end, or in place of any character."""

    def probe() -> bool:
        node: Value = snapshot.value
        for index in path:
            node = node[index]
        size = len(node[1])
        spots = sorted({*range(0, size, max(1, size // 24)), size - 1}) if size else []
        edits = [Edit(size, size, "1"), *[Edit(at, at + 1, "2" if node[1][at] == "1" else "1") for at in spots]]
        for edit in [*edits, Edit(0, 0, "1")]:
            try:
                changes_for(snapshot, nested((*path, 1), TextDelta((edit,))), Backward())
                return False
            except (Refusal, NoRepair):
                continue
        return True

    return on_engine(probe)
