"""Makes a half-typed definition parse, by putting holes where its text is missing or wrong.

A hole is a name that means nothing, so it fails only what needs its value. No line moves.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from leo.errors import Fault
from leo.runtime.engine import state
from leo.syntax.lexer import Lexer
from leo.syntax.units import Module, Unit
from leo.text import Edit, apply_edits

HOLE = "\N{MODIFIER LETTER LOW MACRON}"

_MOST_TRIES = 400
_MOST_FOLLOWED = 2
_MOST_PARSED = 5_000_000
"""Characters, over all tries for one definition."""
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", '"': '"', "'": "'"}
_OPERANDS = (" _", " _)", " _]", " _}")
_ENDINGS = (" _", ")", "]", "}", " else _", " then _ else _", " in _", " -> _", " of x -> _", " = _")
_LINE = re.compile(r"[^\r\n]*")
_LINE_START = re.compile(r"[ \t]*(?:.*?(?:(?<![=<>/])=(?!=)|->)|\|>|,|in\b)?[ \t]*")


class Mended(NamedTuple):
    """`edits` were made one after the other. `faults` have the offsets of the text as it was."""

    text: str
    edits: tuple[Edit, ...] = ()
    faults: tuple[Fault, ...] = ()

    def after(self, offset: int) -> int:
        for start, end, text in self.edits:
            offset += (len(text) - (end - start)) * (offset > end)
        return offset

    def before(self, offset: int) -> int:
        for start, end, text in reversed(self.edits):
            offset = offset if offset <= end else max(end, offset - (len(text) - (end - start)))
        return offset

    def edited(self, edit: Edit) -> "Mended":
        return Mended(apply_edits(self.text, [edit]), (*self.edits, edit), self.faults)


def mend(module: Module) -> Mended:
    """A definition that is past mending stays as it is."""
    edits: list[Edit] = []
    faults: list[Fault] = []
    text = module.text
    for unit in reversed(module.units):
        if unit.fault and (own := _Mender(unit).mended()):
            start = module.offsets[unit]
            text = text[:start] + own.text + text[start + len(unit.text) :]
            edits += [edit.shifted(start) for edit in own.edits]
            faults += [Fault(fault.reason, start + (fault.offset or 0)) for fault in own.faults[1:]]
    return Mended(text, tuple(edits), tuple(faults))


class _Stop(NamedTuple):
    """Where the parser gave up, and how far it had read by then."""

    reason: str
    offset: int
    reach: int


class _Mender:
    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self.tries_left = min(_MOST_TRIES, _MOST_PARSED // len(unit.text))

    def mended(self) -> Mended | None:
        whole = Mended(self.unit.text)
        return self._past(whole, stop) if (stop := self._stop_of(whole)) else None

    def _stop_of(self, mended: Mended) -> _Stop | None:
        state.check()
        self.tries_left -= 1
        module = Module(mended.text, self.unit.origin)
        for unit in module.units:
            if unit.fault:
                offset = mended.before(module.offsets[unit] + (unit.fault.offset or 0))
                is_open = "never closed" in unit.fault.reason or "has no `in`" in unit.fault.reason
                return _Stop(unit.fault.reason, offset, len(self.unit.text) if is_open else offset)
        return None

    def _past(self, mended: Mended, stop: _Stop) -> Mended | None:
        """Text is given up only if adding some does not help. Of the tries that help, one that ends the matter wins."""
        mended = mended._replace(faults=(*mended.faults, Fault(stop.reason, stop.offset)))
        seen, line_end = {fault.offset for fault in mended.faults}, _line_around(self.unit.text, stop.offset)[1]
        text, at = mended.text, mended.after(stop.offset)
        for edits in (_additions(text, at, is_open=stop.reach > stop.offset), _removals(text, at)):
            further = []
            for tried in map(mended.edited, dict.fromkeys(edits)):
                if self.tries_left < 0:
                    return None
                if not (later := self._stop_of(tried)):
                    return tried
                if later.reach >= stop.reach and later.offset not in seen:
                    further.append((tried, later))
            for tried, later in sorted(further, key=lambda each: each[1].reach < line_end)[:_MOST_FOLLOWED]:
                if done := self._past(tried, later):
                    return done
        return None


def _line_around(text: str, offset: int) -> tuple[int, int]:
    start = max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1
    line = _LINE.match(text, start)
    return line.span() if line else (start, start)


def _code_end(text: str, offset: int) -> int:
    """The end of the last token before `offset`."""
    end = len(text[:offset].rstrip())
    start = _line_around(text, end)[0]
    comment = re.search(r"(?:^|\s)--", text[start:end])
    return _code_end(text, start + comment.start()) if comment else end


def _awaits_operand(before: str) -> bool:
    """`(2 +)` would parse, but as something else than what is being typed."""
    return before.endswith((*"+-*/%^=<:|&,", "|>", "->", " >"))


def _additions(text: str, at: int, *, is_open: bool) -> Iterator[Edit]:
    """If something `is_open`, it opens at `at`."""
    line_start, line_end = _line_around(text, at)
    if text.startswith(".", at):
        yield Edit(at + 1, at + 1, HOLE)
    for line in _LINE.finditer(text, 0, line_end):
        if re.sub(r'\\.|"""', "", line[0]).count('"') % 2:
            yield Edit(line.end(), line.end(), '"')
    if is_open:
        closer = '"""' if text.startswith('"""', at) else _CLOSERS.get(text[at : at + 1], f" in {HOLE}")
        for end in (_code_end(text, line_end), _code_end(text, len(text))):
            yield Edit(end, end, f" {HOLE}{closer}" if _awaits_operand(text[:end]) else closer)
    for end in (_code_end(text, line_start), _code_end(text, at)):
        endings = _OPERANDS if _awaits_operand(text[:end]) else _ENDINGS
        yield from [Edit(end, end, ending.replace("_", HOLE)) for ending in endings if end]


def _removals(text: str, at: int) -> Iterator[Edit]:
    """A token, the end of a line, or a whole one."""
    token, line = Lexer(text, at), _line_around(text, at)
    if token.kind != "end":
        yield Edit(token.start, token.end, HOLE.ljust(token.end - token.start))
    for start, end in (line, _line_around(text, _code_end(text, line[0]))):
        kept = _LINE_START.match(text, start, end)
        if kept and kept.end() < end:
            yield Edit(kept.end(), end, HOLE.ljust(end - kept.end()))
        yield Edit(start, end, " " * (end - start))
