"""Spreads an edit over the parts that a value was put together from. At a seam, either side may take it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from leo.errors import Refusal
from leo.nodes import is_element
from leo.update.change import UNCHANGED, Change
from leo.update.choices import Choices
from leo.update.delta import Delta, Hunk, Kept, ListDelta, Piece
from leo.update.list_deltas import combined, local_pieces, plain
from leo.update.merge import merge_all
from leo.update.paths import shifted
from leo.update.segments import Segments
from leo.values import Value, as_list

PushPart = Callable[[int, Delta], list[Change]]


class Placement(NamedTuple):
    """One way to make one piece of an edit: deltas for some of the parts, and a change besides."""

    deltas: Mapping[int, Delta]
    change: Change = UNCHANGED


def spread(choices: Choices, spots: Sequence[Sequence[Placement]], push: PushPart) -> list[Change]:
    """Takes one placement at each spot. A part gets all its deltas at once, since a lens must see a whole edit."""
    pushed: dict[tuple[int, ...], list[Change]] = {}

    def lenient(index: int, delta: Delta) -> list[Change]:
        """A part of a new item that cannot be as it was typed stays as its model has it."""
        try:
            return push(index, delta)
        except Refusal:
            return [UNCHANGED.doubted()]

    def attempt(chosen: Sequence[Placement], most: int | None = None) -> list[Change]:
        by_part: dict[int, list[Delta]] = {}
        for placement in chosen:
            for index, delta in placement.deltas.items():
                by_part.setdefault(index, []).append(delta)
        parts = [[placement.change] for placement in chosen if placement.change is not UNCHANGED]
        for index, deltas in sorted(by_part.items()):
            key = (index, *map(id, deltas))
            if key not in pushed and (merged := merge_all(deltas)):
                pushed[key] = lenient(index, merged) if choices.is_seeding else push(index, merged)
            parts.append(pushed[key][:most])
        return choices.join(parts)

    def working(spot: Sequence[Placement]) -> list[Placement]:
        found: list[Placement] = []

        def check(placement: Placement) -> list[Change]:
            changes = attempt([placement], 1)
            found.append(placement)
            return changes

        choices.either([partial(check, placement) for placement in spot])
        return found

    options = [sorted(spot, key=lambda placement: placement.change.doubts) for spot in spots]
    open_spots = [index for index, spot in enumerate(options) if len(spot) > 1]
    if len(open_spots) > 1:
        # Varying one spot at a time cannot get past two that are refused.
        for index in open_spots:
            options[index] = working(options[index])
    best = [spot[0] for spot in options]
    if not open_spots:
        return attempt(best)
    most = 1 if len(options) > 1 else None
    varied = [(index, other) for index in open_spots for other in options[index][1:]][: choices.most]
    ways = [partial(attempt, [*best[:index], other, *best[index + 1 :]], most) for index, other in varied]
    return choices.either([partial(attempt, best), *ways])


def spread_list(choices: Choices, lists: Sequence[Value], delta: ListDelta, push: PushPart) -> list[Change]:
    """For the delta of `lists`, joined end to end."""
    segments = Segments(map(len, lists))
    whole = [hunk for hunk in delta.hunks if hunk.reshaped and len(list(segments.overlaps(*hunk[:2]))) == 1]
    rest = ListDelta(delta.changed, tuple([hunk for hunk in delta.hunks if hunk not in whole]))
    if any(hunk.reshaped for hunk in rest.hunks):
        rest = plain([item for part in lists for item in as_list(part)], rest)
    spots = [[_within(segments, ListDelta({index: inner}), index)] for index, inner in rest.changed.items()]
    spots += [[_within(segments, ListDelta({}, (hunk,)), hunk.start)] for hunk in whole]
    spots += [_hunk_placements(lists, segments, hunk) for hunk in rest.hunks]
    return spread(choices, spots, push)


def _within(segments: Segments, delta: ListDelta, index: int) -> Placement:
    part = segments.holding(index)
    return Placement({part: shifted(delta, -segments.starts[part])})


def _hunk_placements(lists: Sequence[Value], segments: Segments, hunk: Hunk) -> list[Placement]:
    covered = list(segments.overlaps(hunk.start, hunk.end))
    deletions = {index: ListDelta({}, (Hunk(start, end),)) for index, start, end in covered}
    if not hunk.pieces:
        return [Placement(deletions)]
    owners = [index for index, _, _ in covered] or list(segments.touching(hunk.start))
    homes = {segments.holding(piece.path[0]) for piece in hunk.pieces if isinstance(piece, Kept)}
    placements = []
    owners = [owner for owner in owners if owner in homes] or owners
    alike = [owner for owner in owners if _is_like(lists[owner], hunk.start - segments.starts[owner], hunk.pieces)]
    for owner in owners:
        start, end = segments.starts[owner : owner + 2]
        at = max(0, hunk.start - start)
        insertion = ListDelta({}, (Hunk(at, at, local_pieces(hunk.pieces, start, end)),))
        own = combined([insertion, deletions[owner]]) if owner in deletions else insertion
        placements.append(Placement({**deletions, owner: own}, UNCHANGED.doubted(bool(alike) and owner not in alike)))
    return placements


def _is_like(items: Value, position: int, pieces: Sequence[Piece]) -> bool:
    """Whether new elements are of the kind that this list has beside them."""
    beside: Value = items[min(max(position, 0), len(items) - 1)] if len(items) else None
    return is_element(beside) and any(is_element(piece.value) and piece.value[0] == beside[0] for piece in pieces)
