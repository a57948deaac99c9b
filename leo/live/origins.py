"""Where a piece of the page comes from. A probe goes backward as an edit would, and nothing is written."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from leo.errors import Fault, LeoError, LimitFault, Refusal
from leo.live.explorer import Explorer, Span
from leo.live.scopes import calls_through
from leo.live.showing import part_at
from leo.live.spots import meant
from leo.nodes import is_text
from leo.runtime.calls import CALLEE, Frame
from leo.runtime.functions import Primitive
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.text import Edit, common_ends
from leo.update.backward import Backward, Visit, unit_of
from leo.update.change import Change, to
from leo.update.delta import Delta, Replace, Splice, TextDelta
from leo.update.list_deltas import nested
from leo.values import Value

_NAME = re.compile(r"[\w.]+")
_FREEZES = ("Update.freeze", "Update.softFreeze", "Update.sizeFreeze")
_ARITHMETIC = ("List.sum", "List.product")


class Source(NamedTuple):
    """`call` is the index, among the calls that reach that code, of the one that made the piece."""

    span: Span
    call: int


class _Computed(Exception):
    """The value is made here, from several others."""


class _Probe(Backward):
    """It passes freezes and lenses as the value did going forward, and stops where two numbers meet."""

    def __init__(self) -> None:
        self.visits: list[Visit] = []
        self.arithmetic: list[Visit] = []
        super().__init__(trail=self.visits)

    def push(self, node: tree.Node, frame: Frame, delta: Delta) -> list[Change]:
        if not isinstance(node, tree.Binary) or type(value_of(node, frame)) is not float:
            return super().push(node, frame, delta)
        self.visits.append(Visit(0, node, frame, delta))
        self.arithmetic += self.visits[-1:] if unit_of(frame).origin.path else []
        varying = [operand for operand in (node.left, node.right) if operand.constant is tree.VARIES]
        if len(varying) != 1:
            raise _Computed
        return self.push(varying[0], frame, Replace(value_of(varying[0], frame) + 1))

    def computation(self) -> Visit | None:
        """The first arithmetic on the way, unless the number came through all of it unchanged, as in rounding."""
        if not self.arithmetic:
            return None
        values = (value_of(visit.node, visit.frame) for visit in reversed(self.visits))
        first = self.arithmetic[0]
        return None if next(v for v in values if type(v) is float) == value_of(first.node, first.frame) else first

    def primitive(
        self, primitive: Primitive, args: Sequence[Value], result: Value, delta: Delta, record: Any = None
    ) -> list[Change]:
        if primitive.name in _FREEZES:
            return [to(0, delta)]
        if primitive.name in _ARITHMETIC:
            raise _Computed
        usual = partial(super().primitive, primitive, args, result, delta, record)
        if primitive.name == "Contract.guard" and not record:
            return self._first_of(usual, lambda: [to(2, delta)])
        if primitive.name == "Update.applyLens":
            return self._first_of(partial(self._through_apply, args[0]["apply"], record, delta), usual)
        return usual()

    def _first_of(self, way: Callable[[], list[Change]], other: Callable[[], list[Change]]) -> list[Change]:
        try:
            return way()
        except Refusal:
            return other()

    def _through_apply(self, function: Value, frame: Frame, delta: Delta) -> list[Change]:
        changes = self.call(function, frame, delta)
        if not any(0 in change.deltas for change in changes):
            raise _Computed
        return [to(1, change.deltas[0]) for change in changes if 0 in change.deltas]


def _other(character: str) -> str:
    """Another character of the same kind, so that a number stays a number."""
    if character.isdigit():
        return "2" if character == "1" else "1"
    return "z" if character == "x" else "x"


def origin_of(explorer: Explorer, path: Sequence[int], offset: int) -> Source | None:
    """`path` leads to a node of the page's value. In a text, `offset` picks a character."""
    run, node = explorer.snapshot.run, part_at(explorer.snapshot.value, tuple(path))
    assert run
    text = node[1] if is_text(node) else node[0]
    offset = _telling(text, max(0, min(offset, len(text) - 1))) if is_text(node) else 0
    edit = Edit(offset, min(offset + 1, len(text)), _other(text[offset : offset + 1]))
    probe = _Probe()
    try:
        changes = probe.run(run, nested((*path, int(is_text(node))), TextDelta((edit,))))
        splices = min(changes, key=lambda change: change.doubts).splices
    except LimitFault:
        raise
    except (_Computed, Refusal, Fault, LeoError):
        splices = ()
    if computation := probe.computation():
        span = _last_visited(explorer, [computation])
    elif splices:
        span = _piece(explorer, splices[0], text if is_text(node) and not probe.arithmetic else None, edit)
    else:
        span = _last_visited(explorer, probe.visits)
    return span and Source(span, _call_at(explorer, span, probe.visits))


def _telling(text: str, offset: int) -> int:
    """A sign or a decimal point stands for the digit after it."""
    return offset + (text[offset : offset + 1] in "-." and text[offset + 1 : offset + 2].isdigit())


def _piece(explorer: Explorer, splice: Splice, shown: str | None, probe: Edit) -> Span | None:
    """As much around the splice as reads the same in the source and in `shown`. Without that, one word."""
    if not (position := explorer.world.position(splice.target, splice.start)):
        return None
    path, start = position
    source = explorer.world.files[path].text
    old = source[start : start + splice.end - splice.start]
    head, tail = common_ends(old, splice.text)
    start, end = start + head, start + len(old) - tail
    if shown is None:
        before, after = _NAME.match(source[max(0, start - 80) : start][::-1]), _NAME.match(source, start)
        start, end = start - (before.end() if before else 0), after.end() if after else start
    elif source[start:end] == shown[probe.start : probe.end]:
        start -= common_ends(source[max(0, start - probe.start) : start][::-1], shown[: probe.start][::-1])[0]
        end += common_ends(source[end : end + len(shown)], shown[probe.end :])[0]
        if piece := source[start:end].strip():
            start = source.index(piece, start)
            end = start + len(piece)
    return Span(explorer.world.name_of(path), start, end)


def _last_visited(explorer: Explorer, visits: list[Visit]) -> Span | None:
    spans = (explorer.span(visit.frame[CALLEE].routine, visit.node.start, visit.node.end) for visit in visits[::-1])
    return next(filter(None, spans), None)


def _call_at(explorer: Explorer, span: Span, visits: list[Visit]) -> int:
    spot = explorer.spot_at(explorer.snapshot.root / span.file, span.start, span.end)
    passed = {id(visit.frame) for visit in visits}
    calls = calls_through(explorer, meant(spot)) if spot else []
    return next((index for index, made in reversed(list(enumerate(calls))) if id(made.recorded) in passed), 0)
