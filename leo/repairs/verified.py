"""A repair that has been run."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from leo.edits import guarded
from leo.errors import Refusal
from leo.repairs.outcome import is_exact, places_that_differ, spoils
from leo.runtime.engine import on_engine
from leo.snapshot import Snapshot
from leo.text import Edit, apply_edits, can_encode
from leo.update.delta import Delta, Splice
from leo.update.diff import diff
from leo.update.patch import patch
from leo.update.splices import settled
from leo.values import Value

FileEdits = Mapping[Path, tuple[Edit, ...]]


class Goal(NamedTuple):
    """An edit of the snapshot's value. `as_page` lets what HTML cannot show, such as an empty text, go unnoticed."""

    snapshot: Snapshot
    delta: Delta
    edited: Value
    as_page: bool

    def part(self, delta: Delta) -> "Goal":
        return self._replace(delta=delta, edited=patch(self.snapshot.value, delta))


def edits_by_file(snapshot: Snapshot, splices: Iterable[Splice]) -> FileEdits:
    found: dict[Path, list[Edit]] = {}
    for splice in splices:
        if not (position := snapshot.world.position(splice.target, splice.start)):
            raise Refusal("This would change code that is in no file.")
        path, start = position
        file = snapshot.files[path]
        if not can_encode(splice.text, file.encoding):
            raise Refusal(f"{path.name} is in {file.encoding}, which cannot hold “{splice.text[:40]}” at this place.")
        if file.text[start : start + splice.end - splice.start] != splice.text:
            found.setdefault(path, []).append(Edit(start, start + splice.end - splice.start, splice.text))
    return {path: settled(edits) for path, edits in found.items()}


def texts_after(snapshot: Snapshot, edits: FileEdits) -> dict[Path, str]:
    texts = {path: apply_edits(snapshot.files[path].text, own) for path, own in edits.items()}
    return {path: text for path, text in texts.items() if text != snapshot.files[path].text}


class Verified:
    """Raises `LeoError` if the repaired page does not run. `after` is that page, if it has been run already."""

    def __init__(
        self, goal: Goal, edits: FileEdits, *, by_lens: bool = False, local: bool = False, after: Snapshot | None = None
    ) -> None:
        self.goal = goal
        self.texts = texts_after(goal.snapshot, edits)
        self.edits = {path: edits[path] for path in self.texts}
        self.snapshot = snapshot = after or goal.snapshot.changed(self.texts)
        self.by_lens = by_lens
        self.local = local
        self.exact = guarded(lambda: is_exact(snapshot.value, goal.edited, as_page=goal.as_page), snapshot)

    @property
    def size(self) -> int:
        """How many places of the source it changes."""
        return sum(map(len, self.edits.values()))

    @property
    def length(self) -> int:
        """How many characters it writes."""
        return sum(len(edit.text) for own in self.edits.values() for edit in own)

    @property
    def is_in_one_definition(self) -> bool:
        """Also true of edits to one file that is no program."""
        (path, own), *others = self.edits.items()
        module = self.goal.snapshot.world.modules.get(path)
        starts = module.offsets.values() if module else ()
        return not others and not any(own[0].start < start <= own[-1].start for start in starts)

    @property
    def erases_holes(self) -> bool:
        """Whether it writes over an `@`, as when generated nodes give way to constants."""
        files = self.goal.snapshot.files
        olds = [(files[path].text[start:end], text) for path, own in self.edits.items() for start, end, text in own]
        return sum(old.count("@") - text.count("@") for old, text in olds) > 0

    @cached_property
    def residual(self) -> Delta | None:
        """From the edited value to the one that the repair gives."""
        return None if self.exact else guarded(lambda: diff(self.goal.edited, self.snapshot.value), self.snapshot)

    @cached_property
    def holds_edit(self) -> bool:
        """Whether the edited spot reads as it was typed."""
        return self.exact or not on_engine(lambda: spoils(self.goal.delta, self.residual, self.goal.edited))

    @cached_property
    def reach(self) -> list[tuple[Hashable, ...]]:
        """The other places that change, as paths into the new value."""
        if self.exact:
            return []
        return guarded(lambda: places_that_differ(self.snapshot.value, self.goal.edited), self.snapshot)

    @cached_property
    def summary(self) -> str:
        from leo.repairs.captions import summary

        return summary(self.goal.snapshot, self.edits)

    @cached_property
    def caption(self) -> str:
        from leo.repairs.captions import caption

        return on_engine(lambda: caption(self.goal, self.snapshot, self.edits, local=self.local))
