"""Finds the wraps, unwraps, splits, joins and moves between parents that a plain delta shows as loss and gain."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from typing import TypeAlias

from leo.nodes import is_element, is_node, is_text, text_node
from leo.update.align import shown_key
from leo.update.delta import Cut, Delta, Fresh, Hunk, Kept, ListDelta, Piece, Shell, TextDelta
from leo.update.patch import items_of
from leo.update.paths import shifted
from leo.update.text_diff import diff_text, similarity
from leo.values import Value

Path: TypeAlias = tuple[int, ...]
PlainDiff: TypeAlias = Callable[[list[Value], list[Value]], ListDelta | None]

_LONGEST_COMPARED = 20_000


def with_reshaping(old: list[Value], new: list[Value], delta: ListDelta, plain_diff: PlainDiff) -> ListDelta:
    """`delta`, or one with reshaped hunks if that keeps clearly more of what the old nodes held."""
    if not delta.hunks and len(delta.changed) < 2 and not _has_hunks_in_children(delta):
        return delta
    traffic = _Traffic()
    traffic.add_list(old, delta)
    if not traffic.is_structural or not traffic.looks_moved():
        return delta
    start, end = traffic.first, traffic.last
    while _crosses(delta, start, end):
        start, end = min(start, delta.hunks[0].start), max(end, delta.hunks[-1].end)
    before = [hunk for hunk in delta.hunks if hunk.end < start]
    after = [hunk for hunk in delta.hunks if hunk.start > end]
    region = new[start + _growth(before) : len(new) - (len(old) - end) - _growth(after)]
    if not all(map(is_node, (*old[start:end], *region))):
        return delta
    matcher = _Matcher(old, start, end, region)
    if not traffic.is_mostly_saved(matcher.traffic) or not _is_reshaping(matcher.pieces):
        return delta
    changed = {index: inner for index, inner in delta.changed.items() if not start <= index < end}
    hunks = before
    for hunk in _parted(Hunk(start, end, matcher.pieces, reshaped=True)):
        if _is_reshaping(hunk.pieces):
            hunks.append(hunk)
        elif part := plain_diff(old[hunk.start : hunk.end], items_of(hunk)):
            part = shifted(part, hunk.start)
            changed |= part.changed
            hunks += part.hunks
    return ListDelta(changed, (*hunks, *after))


def _parted(hunk: Hunk) -> Iterator[Hunk]:
    """The smallest hunks that do not reach into each other, so that each of ten wrapped rows is one edit."""
    pieces = hunk.pieces
    sources = [[path[0] for path in _paths([piece])] for piece in pieces]
    lowest_from = [*accumulate([min(own, default=hunk.end) for own in reversed(sources)], min)][::-1]
    first, start, reached = 0, hunk.start, hunk.start
    for index in range(1, len(pieces)):
        reached = max([reached, *[source + 1 for source in sources[index - 1]]])
        is_one_text = _is_text_piece(pieces[index - 1]) and _is_text_piece(pieces[index])
        if start < reached <= lowest_from[index] < hunk.end and not is_one_text:
            yield Hunk(start, reached, pieces[first:index], reshaped=True)
            first, start = index, reached
    yield Hunk(start, hunk.end, pieces[first:], reshaped=True)


def _paths(pieces: Sequence[Piece]) -> Iterator[Path]:
    for piece in pieces:
        if not isinstance(piece, Fresh) and piece.path:
            yield piece.path
        if isinstance(piece, Shell):
            yield from _paths(piece.children)


def _has_hunks_in_children(delta: ListDelta) -> bool:
    for node in delta.changed.values():
        children = node.changed.get(2) if isinstance(node, ListDelta) else None
        if isinstance(children, ListDelta) and children.hunks:
            return True
    return False


def _growth(hunks: Sequence[Hunk]) -> int:
    return sum(len(hunk.pieces) - (hunk.end - hunk.start) for hunk in hunks)


def _crosses(delta: ListDelta, start: int, end: int) -> bool:
    """Whether a hunk or a move lies partly inside the range."""
    for hunk in delta.hunks:
        inside = start <= hunk.start and hunk.end <= end
        if not inside and hunk.start <= end and hunk.end >= start:
            return True
        if any(isinstance(piece, Kept) and (start <= piece.path[0] < end) != inside for piece in hunk.pieces):
            return True
    return False


def _substance(node: Value) -> str:
    """A node's text without white space. An element that has none stands as one private character."""
    if is_text(node):
        return "".join(node[1].split())
    if not is_element(node):
        return ""
    if not len(node[2]) and not len(node[1]) and node[0] != "hr":
        return ""
    inner = "".join([_substance(child) for child in node[2]])
    return inner or chr(0xE000 + sum(map(ord, repr(node))) % 0x1900)


class _Traffic:
    """The substance that a delta takes away and brings, and the range of items where it does so."""

    def __init__(self) -> None:
        self.lost: list[str] = []
        self.gained: list[str] = []
        self.is_structural = False
        self.first = self.last = -1

    def is_mostly_saved(self, remaining: int) -> bool:
        """Content that merely moves counts twice here, so at best twice the smaller side can be saved."""
        lost, gained = sum(map(len, self.lost)), sum(map(len, self.gained))
        return lost + gained - remaining >= 1.2 * min(lost, gained)

    def looks_moved(self) -> bool:
        lost, gained = ("".join(parts)[:_LONGEST_COMPARED] for parts in (self.lost, self.gained))
        shared = similarity(lost, gained) * (len(lost) + len(gained)) / 2
        return bool(lost and gained) and shared >= 0.6 * min(len(lost), len(gained))

    def add_list(self, old: Value, delta: ListDelta, *, outermost: bool = True) -> None:
        moved = {piece.path[0] for hunk in delta.hunks for piece in hunk.pieces if isinstance(piece, Kept)}
        steps: list[tuple[int, int, Hunk | Delta]] = [(hunk.start, hunk.end, hunk) for hunk in delta.hunks]
        steps += [(index, index + 1, inner) for index, inner in delta.changed.items()]
        for start, end, step in sorted(steps, key=lambda step: step[:2]):
            count = len(self.lost) + len(self.gained)
            if not isinstance(step, Hunk):
                self.add_node(old[start], step)
            elif not step.reshaped:
                self.is_structural = True
                self.lost += [_substance(old[index]) for index in range(start, end) if index not in moved]
                self.gained += [_substance(piece.value) for piece in step.pieces if isinstance(piece, Fresh)]
            elif (lost := "".join(map(_substance, old[start:end]))) != (
                gained := "".join(map(_substance, items_of(step)))
            ):
                self.lost.append(lost)
                self.gained.append(gained)
            if outermost and len(self.lost) + len(self.gained) > count:
                self.first, self.last = start if self.first < 0 else self.first, end

    def add_node(self, old: Value, delta: Delta) -> None:
        if not isinstance(delta, ListDelta):
            return
        if is_element(old) and isinstance(children := delta.changed.get(2), ListDelta):
            self.add_list(old[2], children, outermost=False)
        elif is_text(old) and isinstance(text := delta.changed.get(1), TextDelta):
            # Rows that get other numbers, because one came or went, have passed no text along.
            for edit in [e for e in text.edits if not (old[1][e.start : e.end].isdigit() and e.text.isdigit())]:
                self.lost.append("".join(old[1][edit.start : edit.end].split()))
                self.gained.append("".join(edit.text.split()))


def _is_reshaping(pieces: Sequence[Piece], path: Path = ()) -> bool:
    """Whether some old content now has another parent, or an element or a text was split or joined."""
    shells = [piece.path for piece in pieces if isinstance(piece, Shell)]
    if None in shells or len(set(shells)) < len(shells):
        return True
    for piece in pieces:
        if not isinstance(piece, Fresh) and piece.path and piece.path[:-1] != path:
            return True
        if isinstance(piece, Shell) and piece.path and _is_reshaping(piece.children, piece.path):
            return True
    if any(isinstance(a, Cut) and isinstance(b, Cut) and a.path != b.path for a, b in pairwise(pieces)):
        return True
    runs = [{piece.path for piece in run if isinstance(piece, Cut)} for _, run in groupby(pieces, _is_text_piece)]
    return sum(map(len, runs)) > len(set().union(*runs))


def _is_text_piece(piece: Piece) -> bool:
    return is_text(piece.value)


class _Matcher:
    """Explains new nodes by old ones: whole elements first, then the remaining text, letter by letter."""

    def __init__(self, old: list[Value], start: int, end: int, new: list[Value]) -> None:
        self.old_nodes = {path: node for index in range(start, end) for path, node in _walk(old[index], (index,))}
        self.unused: dict[str, list[Path]] = {}
        for path, node in self.old_nodes.items():
            if not is_text(node):
                self.unused.setdefault(shown_key(node), []).append(path)
        self.taken: set[Path] = set()
        self.opened: set[Path] = set()
        self.kept: dict[Path, Path] = {}
        self.new_texts: list[tuple[Path, str]] = []
        self.new_elements: dict[str, list[Path]] = {}
        self.traffic = 0
        for index, node in enumerate(new):
            self.claim(node, (index,))
        self.cuts = self.match_text()
        self.counterparts = self.match_elements()
        self.pieces = self.explain(new, ())
        self.traffic += sum(
            len(_substance(node))
            for path, node in self.old_nodes.items()
            if is_element(node) and not len(node[2]) and not self.is_taken(path)
        )

    def is_taken(self, path: Path) -> bool:
        return any(path[:depth] in self.taken for depth in range(1, len(path) + 1))

    def claim(self, node: Value, new_path: Path) -> None:
        if is_text(node):
            self.new_texts.append((new_path, node[1]))
            return
        waiting = self.unused.get(shown_key(node), [])
        while waiting and (waiting[0] in self.opened or self.is_taken(waiting[0])):
            del waiting[0]
        if waiting:
            path = self.kept[new_path] = waiting.pop(0)
            self.taken.add(path)
            self.opened.update(path[:depth] for depth in range(1, len(path)))
        elif is_element(node):
            self.new_elements.setdefault(_signature(new_path, node), []).append(new_path)
            self.traffic += 0 if len(node[2]) else len(_substance(node))
            for index, child in enumerate(node[2]):
                self.claim(child, (*new_path, index))

    def match_elements(self) -> dict[Path, Path]:
        """Where there are as many of a kind as before, each is still itself, whatever went in or out."""
        olds: dict[str, list[Path]] = {}
        for path, node in self.old_nodes.items():
            if is_element(node) and not self.is_taken(path):
                olds.setdefault(_signature(path, node), []).append(path)
        kinds = [(news, olds[key]) for key, news in self.new_elements.items() if len(olds.get(key, ())) == len(news)]
        return {new: old for news, paths in kinds for new, old in zip(news, paths, strict=True)}

    def match_text(self) -> dict[Path, list[Piece]]:
        olds = [(path, node[1]) for path, node in self.old_nodes.items() if is_text(node) and not self.is_taken(path)]
        old_text, new_text = ("".join([text for _, text in texts]) for texts in (olds, self.new_texts))
        old_starts = [0, *accumulate(len(text) for _, text in olds)]
        new_starts = [0, *accumulate(len(text) for _, text in self.new_texts)]
        cuts: dict[Path, list[Piece]] = {path: [] for path, _ in self.new_texts}
        for new_at, old_at, size in self.runs(old_text, new_text):
            while size:
                target = bisect_right(new_starts, new_at) - 1
                step = min(size, new_starts[target + 1] - new_at)
                if old_at is None:
                    piece: Piece = Fresh(text_node(new_text[new_at : new_at + step]))
                else:
                    source = bisect_right(old_starts, old_at) - 1
                    step = min(step, old_starts[source + 1] - old_at)
                    start = old_at - old_starts[source]
                    piece = Cut(text_node(new_text[new_at : new_at + step]), olds[source][0], start, start + step)
                    old_at += step
                cuts[self.new_texts[target][0]].append(piece)
                new_at, size = new_at + step, size - step
        return cuts

    def runs(self, old: str, new: str) -> Iterator[tuple[int, int | None, int]]:
        """`(new offset, old offset or None, size)` for each run of the new text."""
        delta = diff_text(old, new)
        old_at = new_at = 0
        for start, end, text in delta.edits if delta else ():
            self.traffic += len("".join((old[start:end] + text).split()))
            yield new_at, old_at, start - old_at
            yield new_at + start - old_at, None, len(text)
            old_at, new_at = end, new_at + start - old_at + len(text)
        yield new_at, old_at, len(old) - old_at

    def explain(self, nodes: Value, parent: Path) -> tuple[Piece, ...]:
        pieces: list[Piece] = []
        for index, node in enumerate(nodes):
            path = (*parent, index)
            if path in self.cuts:
                pieces += self.cuts[path]
            elif path in self.kept:
                pieces.append(Kept(node, self.kept[path]))
            else:
                children = self.explain(node[2], path) if is_element(node) else ()
                old = self.counterparts.get(path) or self.old_shell(node, children)
                is_fresh = not old and all(isinstance(child, Fresh) for child in children)
                pieces.append(Fresh(node) if is_fresh else Shell(node, old, children))
        return tuple(pieces)

    def old_shell(self, element: Value, children: Sequence[Piece]) -> Path | None:
        """The nearest old element around the content that has the same tag and attributes."""
        for inner in _origins(children):
            for depth in reversed(range(1, len(inner))):
                if shown_key(self.old_nodes[inner[:depth]][:2]) == shown_key(element[:2]):
                    return inner[:depth]
        return None


def _signature(path: Path, element: Value) -> str:
    return shown_key((len(path), *element[:2]))


def _origins(pieces: Sequence[Piece]) -> Iterator[Path]:
    for piece in pieces:
        if isinstance(piece, Shell) and piece.path is None:
            yield from _origins(piece.children)
        elif not isinstance(piece, Fresh) and piece.path:
            yield piece.path


def _walk(node: Value, path: Path) -> Iterator[tuple[Path, Value]]:
    waiting = [(path, node)]
    while waiting:
        path, node = waiting.pop()
        yield path, node
        if is_element(node):
            waiting += [((*path, index), node[2][index]) for index in reversed(range(len(node[2])))]
