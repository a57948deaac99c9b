"""Finds the calls of lenses in the record of a run."""

import gc
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from leo.errors import Place
from leo.library.user_lenses import Lens, apply_lens
from leo.runtime.calls import ARGS, CALLEE, FIRST_SLOT, RESULT, Frame, is_frame, whole
from leo.runtime.functions import Closure
from leo.runtime.program import Run
from leo.snapshot import Snapshot
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.values import Value

Site = tuple[Unit, tree.Node]


class LensCall(NamedTuple):
    lens: Lens
    input: Value
    output: Value


@dataclass
class CalledLens:
    """`place` is where a person wrote it. For a lens of the library, it is where they call that."""

    place: Place
    name: str
    calls: list[LensCall] = field(default_factory=list)


def called_lenses(snapshot: Snapshot) -> list[CalledLens]:
    found: dict[Hashable, CalledLens] = {}
    for frame, site in _frames(snapshot):
        if frame[CALLEE] is not apply_lens or len(frame[ARGS]) != apply_lens.arity:
            continue
        lens = Lens(frame[ARGS][0])
        backward = lens.fields.get(lens.backward_name)
        code = backward.routine if type(backward) is Closure else lens.routine
        if code and code is lens.routine:
            site = (code.unit, code.node)
        if (code, site) not in found:
            place = (site and snapshot.world.locate(site[0], site[1].start)) or snapshot.value_place()
            found[code, site] = CalledLens(place, _name(site, is_written=code is not None and code is lens.routine))
        found[code, site].calls.append(LensCall(lens, frame[ARGS][1], frame[RESULT]))
    return sorted(found.values(), key=lambda called: called.place)


def _name(site: Site | None, *, is_written: bool) -> str:
    if not site:
        return "a lens"
    unit, node = site
    if not is_written and isinstance(node, tree.Name | tree.Field):
        return f"a lens of `{unit.source(node)}`"
    return f"the lens in `{unit.names[0]}`" if unit.names else "a lens"


def _frames(snapshot: Snapshot) -> Iterator[tuple[Frame, Site | None]]:
    """Every call, with the nearest spot in a person's file that led to it."""
    waiting: list[tuple[object, Site | None]] = [(run, None) for run in (snapshot.run, *snapshot.world.runs.values())]
    seen: dict[int, object] = {}
    while waiting:
        part, site = waiting.pop()
        if id(part) in seen:
            continue
        seen[id(part)] = part
        if is_frame(part):
            yield part, site
            waiting += reversed(_inner_calls(whole(part), site))
        else:
            waiting += [(inner, site) for inner in reversed(_contents(part))]


def _inner_calls(frame: Frame, site: Site | None) -> list[tuple[object, Site | None]]:
    if type(frame[CALLEE]) is not Closure or len(frame) == FIRST_SLOT:
        return [(record, site) for record in frame[FIRST_SLOT:]]
    routine = frame[CALLEE].routine
    is_written = not routine.unit.origin.is_library and not routine.unit.origin.is_evaluated
    callees = {node.slot + 1: node.function if isinstance(node, tree.Apply) else node for node in routine.calls}
    return [(frame[slot], (routine.unit, callee) if is_written else site) for slot, callee in callees.items()]


def _contents(record: object) -> list[object]:
    """Each primitive keeps its frames in a record of its own making."""
    if isinstance(record, Run):
        return list(record.frames.values())
    is_container = isinstance(record, list | tuple | dict) or type(record).__module__.startswith("leo.library.")
    return [part for part in gc.get_referents(record) if not isinstance(part, type)] if is_container else []
