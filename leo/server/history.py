"""One undo history for both panes and all files. It holds splices, never whole texts."""

from collections import deque
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import NamedTuple, TypeAlias

from leo.errors import Fault
from leo.server.sources import Changes, Rewrite
from leo.text import Edit, apply_edits

_MOST_STEPS = 1_000
_MOST_CHARACTERS = 20_000_000
_CONTEXT = 24


class _Splice(NamedTuple):
    """`found`, at `start`, gives way to `text`. Its surroundings find it again if others have changed the file."""

    start: int
    found: str
    text: str
    before: str
    after: str

    def located(self, text: str) -> Edit | None:
        if text.startswith(self.before + self.found + self.after, self.start - len(self.before)):
            return Edit(self.start, self.start + len(self.found), self.text)
        near_before, near_after = self.before.rpartition("\n")[2], self.after.partition("\n")[0]
        for before, after in (
            (self.before, self.after),
            (near_before, near_after),
            (self.before, ""),
            ("", self.after),
        ):
            needle = before + self.found + after
            if (before or after) and text.count(needle) == 1:
                start = text.index(needle) + len(before)
                return Edit(start, start + len(self.found), self.text)
        return None


_Step: TypeAlias = dict[Path, list[_Splice]]


class History:
    def __init__(self) -> None:
        self._undo: deque[_Step] = deque(maxlen=_MOST_STEPS)
        self._redo: deque[_Step] = deque(maxlen=_MOST_STEPS)
        self._group: Hashable = None

    def record(self, changes: Changes, group: Hashable = None) -> None:
        """Changes in a row with the same `group` are one step."""
        if not changes:
            return
        step = self._joined(changes) if group is not None and group == self._group else None
        if step is None:
            step = _reversal(changes)
        else:
            self._undo.pop()
        self._redo.clear()
        self._group = group if step else None
        if step:
            self._undo.append(step)
        if _size(step) * _MOST_STEPS > _MOST_CHARACTERS:
            self._trim()

    def _joined(self, changes: Changes) -> _Step | None:
        last = self._undo[-1]
        try:
            whole = {p: Rewrite.of(_applied(p, old, last.get(p, [])), new) for p, (old, new, _) in changes.items()}
        except Fault:
            return None
        return {path: splices for path, splices in last.items() if path not in changes} | _reversal(whole)

    def _trim(self) -> None:
        size = sum(map(_size, self._undo))
        while size > _MOST_CHARACTERS and len(self._undo) > 1:
            size -= _size(self._undo.popleft())

    def travel(self, *, back: bool, read: Callable[[Path], str], save: Callable[[dict[Path, str]], Changes]) -> Changes:
        """Undoes or redoes one step, if any. A step that cannot be saved stays; one that no longer fits goes."""
        source, target = (self._undo, self._redo) if back else (self._redo, self._undo)
        self._group = None
        if not source:
            return {}
        step = source.pop()
        texts = {path: _applied(path, read(path), splices) for path, splices in step.items()}
        source.append(step)
        changes = save(texts)
        source.pop()
        target.append(_reversal(changes))
        return changes


def _size(step: _Step) -> int:
    return sum(len(splice.found) + len(splice.text) for splices in step.values() for splice in splices)


def _reversal(changes: Changes) -> _Step:
    step: _Step = {}
    for path, (old, new, edits) in changes.items():
        shift = 0
        for old_start, old_end, text in edits:
            start, end = old_start + shift, old_start + shift + len(text)
            before, after = new[max(0, start - _CONTEXT) : start], new[end : end + _CONTEXT]
            step.setdefault(path, []).append(_Splice(start, text, old[old_start:old_end], before, after))
            shift = end - old_end
    return step


def _applied(path: Path, text: str, splices: list[_Splice]) -> str:
    edits = sorted(edit for splice in splices if (edit := splice.located(text)))
    bounds = [bound for edit in edits for bound in edit[:2]]
    if len(edits) < len(splices) or bounds != sorted(bounds):
        raise Fault(f"That step was passed over, because {path.name} has since been changed there by someone else.")
    return apply_edits(text, edits)
