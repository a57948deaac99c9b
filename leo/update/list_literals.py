"""The backward rule for a list literal."""

from contextlib import suppress

from leo.nodes import is_element, is_text
from leo.runtime.calls import Frame
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.update.backward import Backward, spliced, unit_of
from leo.update.change import Change
from leo.update.delta import Delta, Hunk, Kept, ListDelta
from leo.update.imitation import new_item
from leo.update.list_deltas import plain, with_wraps_inside
from leo.update.list_layout import Entry, ListLayout, item_node
from leo.update.rebuilding import Rebuilder
from leo.update.rewriting import rewrite
from leo.update.splices import take_inside
from leo.update.written import Opaque
from leo.values import as_list


def u_list(back: Backward, node: tree.ListLiteral, frame: Frame, delta: Delta) -> list[Change]:
    if not isinstance(delta, ListDelta):
        return rewrite(node, frame, delta)
    if any(hunk.reshaped for hunk in delta.hunks):
        return _reshaped(back, node, frame, delta)
    return _plain(back, node, frame, delta, [])


def _plain(
    back: Backward, node: tree.ListLiteral, frame: Frame, delta: ListDelta, rebuilt: list[tuple[Hunk, list[Entry]]]
) -> list[Change]:
    moved = [piece for hunk in delta.hunks for piece in hunk.pieces if isinstance(piece, Kept)]
    inner = sorted([*delta.changed.items(), *[(p.path[0], p.delta) for p in moved if p.delta]], key=lambda p: p[0])
    changes = back.join([back.push(item_node(node, frame, index), frame, changed) for index, changed in inner])
    if not delta.hunks and not rebuilt:
        return changes
    unit, layout = unit_of(frame), ListLayout(unit_of(frame), node)
    fresh = [
        ["" if isinstance(p, Kept) else new_item(back, node, frame, hunk.start, p.value) for p in hunk.pieces]
        for hunk in delta.hunks
    ]

    def relaid(change: Change) -> Change:
        splices, laid = change.splices, list(rebuilt)
        for hunk, sources in zip(delta.hunks, fresh, strict=True):
            entries = [Entry(source) for source in sources]
            for position, piece in enumerate(hunk.pieces):
                if isinstance(piece, Kept):
                    source, splices = take_inside(splices, unit, unit.text, *node.span(piece.path[0]))
                    entries[position] = Entry(source, layout.comment_of(piece.path[0]))
            laid.append((hunk, entries))
        edits = layout.edits([(hunk.start, hunk.end, entries) for hunk, entries in laid])
        return back.both(change._replace(splices=splices), spliced(frame, edits))

    return [relaid(change) for change in changes]


def _reshaped(back: Backward, node: tree.ListLiteral, frame: Frame, delta: ListDelta) -> list[Change]:
    old, rebuilder = as_list(value_of(node, frame)), Rebuilder(back, node, frame, delta)
    delta = with_wraps_inside(delta, lambda index: back.wraps_inside or is_element(old[index]))
    is_alone = len(delta.hunks) == 1 and not delta.changed
    rebuilt, others = [], []
    for hunk in delta.hunks:
        entries = None
        with suppress(Opaque):
            entries = rebuilder.entries(hunk) if hunk.reshaped else None
            if entries is None and is_alone:
                return rebuilder.rewritten(hunk)
        if entries is not None:
            rebuilt.append((hunk, entries))
        elif is_alone and all(map(is_text, old[hunk.start : hunk.end])):
            return rebuilder.with_variable_cut(hunk, lambda: rebuilder.through_variable(delta.hunks[0]))
        else:
            others.append(hunk)
    return _plain(back, node, frame, plain(old, ListDelta(delta.changed, tuple(others))), rebuilt)
