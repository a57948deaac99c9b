"""What the engine knows while a lens's `update` runs, and the values that the lens works with cannot say."""

from bisect import bisect_right
from collections.abc import Hashable, Iterator
from contextlib import contextmanager, suppress
from itertools import accumulate

from leo.errors import Refusal
from leo.library.diff_values import Untrue, true_delta
from leo.runtime.calls import Frame
from leo.update.backward import Backward
from leo.update.delta import Delta, FieldsDelta, Kept, ListDelta
from leo.update.diff import inferred
from leo.update.patch import items_of
from leo.values import Con, Value, are_equal, is_list

UNTOLD: Value = object()
"""In place of differences that a lens did not give."""


class LensContext:
    """`back` is the pass that called the lens, and `forward` the frame of its `apply`. Outside a lens both are None."""

    def __init__(self, back: Backward | None = None, forward: Frame | None = None) -> None:
        self.back = back
        self.forward = forward
        # Why `updateApp` found no way. It is the reason to give if the lens then finds none either.
        self.refusal: Refusal | None = None
        self.reached: frozenset[Hashable] = frozenset()
        # For `leo check`: each function that `updateApp` went back through, an input that it gave, and the goal.
        self.attempts: list[tuple[Value, Value, Value]] = []
        self._known: dict[int, tuple[Value, Delta]] = {}
        # Keeps the ids in `_known` from going to other objects.
        self._alive: list[Value] = []

    def remember(self, old: Value, new: Value, delta: Delta | None) -> None:
        """Notes how `new` and its parts came about, so that a move or a wrap is still one when they come back."""
        if not delta:
            return
        if type(new) is str or is_list(new):
            self._known[id(new)] = (old, delta)
            self._alive.append(new)
        if isinstance(delta, FieldsDelta):
            olds: Value = old.args if type(old) is Con else old
            news: Value = new.args if type(new) is Con else new
            for key, inner in delta.fields.items():
                self.remember(olds[key], news[key], inner)
        elif isinstance(delta, ListDelta):
            self._remember_items(old, new, delta)

    def _remember_items(self, old: Value, new: Value, delta: ListDelta) -> None:
        growth = [0, *accumulate([len(items_of(hunk)) - (hunk.end - hunk.start) for hunk in delta.hunks])]
        for index, inner in delta.changed.items():
            new_index = index + growth[bisect_right(delta.hunks, index, key=lambda hunk: hunk.start)]
            self.remember(old[index], new[new_index], inner)
        for piece in [piece for hunk in delta.hunks for piece in hunk.pieces]:
            if isinstance(piece, Kept) and len(piece.path) == 1:
                self.remember(old[piece.path[0]], piece.value, piece.delta)

    def delta(self, old: Value, new: Value, diffs: Value = UNTOLD) -> Delta | None:
        """From `old` to `new`: as it is known to have happened, or as true `diffs` tell it, or else inferred."""
        if diffs is not UNTOLD:
            with suppress(Untrue):
                return true_delta(old, new, diffs)
        if (known := self._known.get(id(new))) and (known[0] is old or are_equal(known[0], old)):
            return known[1]
        if type(old) is type(new) is tuple and len(old) == len(new):
            fields = {index: delta for index, part in enumerate(new) if (delta := self.delta(old[index], part))}
            return FieldsDelta({**fields}) if fields else None  # type: ignore[dict-item]
        return inferred(old, new, self._known or None)


_running: list[LensContext] = []


def current_context() -> LensContext:
    return _running[-1] if _running else LensContext()


@contextmanager
def running(context: LensContext) -> Iterator[None]:
    _running.append(context)
    try:
        yield
    finally:
        _running.pop()
