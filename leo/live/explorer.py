"""One run, opened up for questions."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

from leo.errors import LeoError
from leo.live.mending import Mended, mend
from leo.live.record import Call, Record, is_same_code
from leo.live.spots import Spot
from leo.runtime.engine import in_world
from leo.runtime.program import Run
from leo.runtime.routine import Routine
from leo.snapshot import Snapshot
from leo.syntax import tree

T = TypeVar("T")


class Span(NamedTuple):
    """Characters of a file, which is named by its path in the project."""

    file: str
    start: int
    end: int


class Explorer:
    """Where `given` has syntax errors, `snapshot` is the run of its mended text. Offsets in and out are `given`'s."""

    def __init__(self, given: Snapshot) -> None:
        self.given = given
        self.overrun: LeoError | None = None
        """Once an expression that the run did not compute has passed a limit, no other is tried."""
        self.mends: dict[Path, Mended] = {}
        self.world = given.world
        self.snapshot = self.asking(self._mended) if given.errors else given
        self.world = self.snapshot.world

    def _mended(self) -> Snapshot:
        modules = self.given.world.modules
        self.mends = {path: mended for path, module in modules.items() if (mended := mend(module)).edits}
        return self.given.changed({path: own.text for path, own in self.mends.items()}) if self.mends else self.given

    def asking(self, question: Callable[[], T]) -> T:
        """Answers on the engine's thread, within the limits of a run, and at this run's instant."""
        return in_world(self.world, question)

    @cached_property
    def record(self) -> Record:
        return Record(dict.fromkeys([*filter(None, [self.snapshot.run]), *self.world.runs.values()]))

    def spot_at(self, path: Path, start: int, end: int) -> Spot | None:
        """The smallest part of a program around a range."""
        if path not in self.world.runs:
            return None
        if mended := self.mends.get(path):
            start, end = mended.after(start), mended.after(end)
        offsets = self.world.runs[path].program.module.offsets
        unit = max([unit for unit in offsets if offsets[unit] <= start], key=offsets.__getitem__, default=None)
        if not unit or not unit.body:
            return None
        start, end = start - offsets[unit], end - offsets[unit]
        gap = unit.text[unit.body.end : start]
        if gap.strip() or gap.endswith(("\r", "\n")):
            return None
        return Spot.of(unit.routine).around(min(start, unit.body.end), min(end, unit.body.end))

    def home_of(self, routine: Routine) -> tuple[Run, int] | None:
        """The run and the index of the definition that now holds this code."""
        current = self.current(routine)
        run = self.world.runs.get(routine.unit.origin.path or Path())
        return (run, run.units.index(current.unit)) if run and current else None

    def definer(self, routine: Routine, name: str) -> tuple[Run, int] | None:
        """The run and the index of the definition that a top-level name means in this code."""
        home = self.home_of(routine)
        index = home[0].program.definer(home[1], name) if home else None
        return (home[0], index) if home and index is not None else None

    def current(self, routine: Routine) -> Routine | None:
        """The same code in this parse of its file."""
        module = self.world.modules.get(routine.unit.origin.path or Path())
        if not module or routine.unit in module.offsets:
            return routine if module else None
        bodies = [unit.body for unit in module.units if unit.body and routine.text in unit.text]
        twins = [node.routine for body in bodies for node in tree.walk(body) if isinstance(node, tree.Lambda)]
        twins = [twin for twin in twins if twin and twin.key == routine.key]
        return min(twins, key=lambda twin: not is_same_code(routine, twin), default=None)

    def span(self, routine: Routine, start: int, end: int) -> Span | None:
        """For offsets in the routine's unit."""
        current = self.current(routine)
        position = current and self.world.position(current.unit, start - routine.node.start + current.node.start)
        if not position:
            return None
        path, first = position
        mended = self.mends.get(path, Mended(""))
        return Span(self.world.name_of(path), mended.before(first), mended.before(first + end - start))

    def span_of(self, spot: Spot) -> Span | None:
        return self.span(spot.top, spot.node.start, spot.node.end)

    def calls_of(self, routine: Routine) -> list[Call]:
        if routine.parent:
            return self.record.calls_of(routine)
        home = self.home_of(routine)
        own = home and self.record.definition(*home)
        return [own] if own and own.routine is routine else []
