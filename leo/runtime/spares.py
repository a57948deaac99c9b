"""Carries the calls of edited definitions over to the next run, wherever in the file they have gone."""

from collections.abc import Iterable
from functools import cached_property
from typing import TypeAlias

from leo.runtime.calls import CALLEE, FIRST_SLOT, Frame
from leo.runtime.functions import Closure
from leo.runtime.routine import Routine
from leo.syntax import tree

_KEPT_UNUSED = 16
_COMPARED = 200

_ByWording: TypeAlias = dict[str, list[tuple[str, Frame]]]
"""Calls by their text without the last argument, which in a pipe is all that comes before. Each has that one's text."""


class Spares:
    """Frames of calls, by how each call was written. A few outlive a run, as between cutting code and pasting it.

    `standing` are the frames of all the last run's definitions, for a call that has been copied from one.
    """

    def __init__(self, earlier: "Spares | None", edited: Iterable[Frame], standing: Iterable[Frame] = ()) -> None:
        self.frames: _ByWording = dict(earlier.frames) if earlier else {}
        self.standing = list(standing)
        self.taken: set[int] = set()
        self.keep(edited)

    def keep(self, definitions: Iterable[Frame]) -> None:
        for wording, calls in _calls_in(definitions).items():
            lasts = {last for last, _ in calls}
            self.frames[wording] = calls + [call for call in self.frames.pop(wording, []) if call[0] not in lasts]

    @cached_property
    def _copied(self) -> _ByWording:
        return _calls_in(self.standing)

    def for_definition(self, closure: Closure, old: Frame | None) -> Frame | None:
        """What to give a definition's call as `old`, if the definition is new or was edited."""
        routine = closure.routine
        if not (self.frames or self.standing) or (old and old[CALLEE].routine is routine):
            return old
        routine.compile()
        hints = list(routine.hints(old) if old else routine.nothing)
        alike: dict[str, list[tuple[tree.Node, str]]] = {}
        for node in routine.calls:
            wording, last = _wording(routine, node)
            alike.setdefault(wording, []).append((node, last))
        for wording, nodes in alike.items():
            if calls := self.frames.get(wording) or self._copied.get(wording):
                for (node, _), frame in zip(nodes, self._dealt(calls, [last for _, last in nodes]), strict=True):
                    hints[node.slot + 1] = frame
        # It is marked volatile, so that it only hands out its parts.
        return [closure, None, (), True, *hints[FIRST_SLOT:]]

    def _dealt(self, calls: list[tuple[str, Frame]], lasts: list[str]) -> list[Frame]:
        """For each last argument the call that had the same one, or else the next that is left over."""
        by_last: dict[str, list[Frame]] = {}
        for last, frame in reversed(calls):
            by_last.setdefault(last, []).append(frame)
        matched = [(own.pop() if own[1:] else own[0]) if (own := by_last.get(last)) else None for last in lasts]
        self.taken.update(map(id, matched))
        left = iter([frame for _, frame in calls if id(frame) not in self.taken])
        dealt = [frame or next(left, calls[-1][1]) for frame in matched]
        self.taken.update(map(id, dealt))
        return dealt

    def trim(self, *, all_were_used: bool) -> None:
        """After a run. One that failed may not have got to the calls that it was given."""
        used = self.taken if all_were_used else set()
        unused = [(key, [call for call in calls if id(call[1]) not in used]) for key, calls in self.frames.items()]
        self.frames = dict([(key, calls[:2]) for key, calls in unused if calls][-_KEPT_UNUSED:])
        self.standing, self.taken, self._copied = [], set(), {}


def _calls_in(definitions: Iterable[Frame]) -> _ByWording:
    found: _ByWording = {}
    for frame in definitions:
        routine = frame[CALLEE].routine
        for node in routine.calls if len(frame) > FIRST_SLOT else ():
            if made := frame[node.slot + 1]:
                wording, last = _wording(routine, node)
                found.setdefault(wording, []).append((last, made))
    return found


def _wording(routine: Routine, node: tree.Node) -> tuple[str, str]:
    parts = [node.function, *node.args] if isinstance(node, tree.Apply) else [node, node]
    *first, last = [routine.unit.text[part.start : min(part.end, part.start + _COMPARED)] for part in parts]
    return " ".join(first), last
