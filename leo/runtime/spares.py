"""Carries the calls of edited definitions over to the next run, wherever in the file they have gone."""

from collections.abc import Iterable

from leo.runtime.calls import CALLEE, FIRST_SLOT, Frame
from leo.runtime.functions import Closure
from leo.runtime.routine import Routine
from leo.syntax import tree

_KEPT_UNUSED = 8


class Spares:
    """Frames of calls, by how each call was written. A few outlive a run, as between cutting code and pasting it."""

    def __init__(self, earlier: "Spares | None", edited: Iterable[Frame]) -> None:
        self.frames: dict[str, list[Frame]] = {key: [*own] for key, own in earlier.frames.items()} if earlier else {}
        found: dict[str, list[Frame]] = {}
        for frame in edited:
            routine = frame[CALLEE].routine
            for node in routine.calls if len(frame) > FIRST_SLOT else ():
                if made := frame[node.slot + 1]:
                    found.setdefault(_wording(routine, node), []).append(made)
        self.frames = {key: own for key, own in self.frames.items() if key not in found} | found

    def for_definition(self, closure: Closure, old: Frame | None) -> Frame | None:
        """What to give a definition's call as `old`, if the definition is new or was edited."""
        routine = closure.routine
        if not self.frames or (old and old[CALLEE].routine is routine):
            return old
        routine.compile()
        hints = list(routine.hints(old) if old else routine.nothing)
        for node in routine.calls:
            if written_alike := self.frames.get(_wording(routine, node)):
                hints[node.slot + 1] = written_alike.pop(0)
        taken = {id(hints[node.slot + 1]) for node in routine.calls}
        self.frames = {key: [frame for frame in own if id(frame) not in taken] for key, own in self.frames.items()}
        # It is marked volatile, so that it only hands out its parts.
        return [closure, None, (), True, *hints[FIRST_SLOT:]]

    def trim(self) -> None:
        self.frames = dict([(key, own[:1]) for key, own in self.frames.items() if own][-_KEPT_UNUSED:])


def _wording(routine: Routine, node: tree.Node) -> str:
    """A call without its last argument, which in a pipe is all that comes before."""
    parts = [node.function, *node.args[:-1]] if isinstance(node, tree.Apply) else [node]
    return " ".join([routine.unit.text[part.start : min(part.end, part.start + 200)] for part in parts])
