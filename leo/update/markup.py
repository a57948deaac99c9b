"""The backward rules for HTML literals: tags, attributes and comments. `content.py` has what is between the tags."""

import re

from leo.nodes import RAW_TEXT_TAGS, VOID_TAGS, is_element
from leo.runtime.calls import Frame
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.syntax.templates import ATTRIBUTE_NAME, TAG_NAME
from leo.update.backward import Backward, spliced, unit_of
from leo.update.change import Change
from leo.update.content import u_content
from leo.update.delta import Delta, Fresh, Hunk, ListDelta, Replace, Reshaped, TextDelta
from leo.update.list_deltas import combined
from leo.update.literals import printer_at
from leo.update.markup_text import update_style
from leo.update.patch import items_of, patch
from leo.update.reshaping import reshaped_element
from leo.update.rewriting import rewrite
from leo.update.segments import Segments


def u_element(back: Backward, node: tree.Element, frame: Frame, delta: Delta) -> list[Change]:
    if isinstance(delta, Reshaped) and (change := reshaped_element(node, frame, delta)):
        return [change]
    old = value_of(node, frame)
    if not isinstance(delta, ListDelta) or delta.hunks or any(isinstance(d, Replace) for d in delta.changed.values()):
        return _rewritten(node, frame, delta)
    tag, attributes, children = (delta.changed.get(index) for index in range(3))
    if tag and isinstance(node.tag, tree.Text) and not _is_same_sort(old[0], patch(old[0], tag)):
        return _rewritten(node, frame, delta)
    parts = [_u_tag(back, node, frame, tag)] if tag else []
    parts += [_u_attributes(back, node, frame, attributes)] if isinstance(attributes, ListDelta) else []
    parts += [u_content(back, node, frame, children)] if isinstance(children, ListDelta) else []
    return back.join(parts)


def u_comment(back: Backward, node: tree.Comment, frame: Frame, delta: Delta) -> list[Change]:
    text = delta.changed.get(1) if isinstance(delta, ListDelta) and len(delta.changed) == 1 else None
    return back.push(node.text, frame, text) if isinstance(text, TextDelta) else _rewritten(node, frame, delta)


def _rewritten(node: tree.Node, frame: Frame, delta: Delta) -> list[Change]:
    new = patch(value_of(node, frame), delta)
    if is_element(new) and not (text := printer_at(unit_of(frame), node).node(new)).startswith("@"):
        return [spliced(frame, [(node.start, node.end, text)])]
    if node.is_content:
        return [spliced(frame, [(node.start, node.end, f"@({printer_at(unit_of(frame), node).value(new)})")])]
    return rewrite(node, frame, delta)


def _is_same_sort(old: str, new: str) -> bool:
    sorts = [(tag.lower() in VOID_TAGS, tag.lower() in RAW_TEXT_TAGS) for tag in (old, new)]
    return sorts[0] == sorts[1] and bool(re.fullmatch(TAG_NAME, new))


def _u_tag(back: Backward, node: tree.Element, frame: Frame, delta: Delta) -> list[Change]:
    if isinstance(node.tag, tree.Hole):
        return back.push(node.tag, frame, delta)
    spans = [(node.tag.start, node.tag.end), *([node.closing_name] if node.closing_name else [])]
    return [spliced(frame, [(start, end, patch(node.tag.value, delta)) for start, end in spans])]


def u_attribute(back: Backward, node: tree.Attribute, frame: Frame, delta: Delta) -> list[Change]:
    new = patch(value_of(node, frame), delta)
    is_pair = isinstance(delta, ListDelta) and not delta.hunks and type(new[0]) is str
    is_simple = is_pair and re.fullmatch(ATTRIBUTE_NAME, new[0])
    inner = delta.changed.get(1) if isinstance(delta, ListDelta) else None
    is_respelled = inner and (not node.value or (isinstance(node.value, tree.Text) and isinstance(inner, Replace)))
    if (
        not is_simple
        or is_respelled
        or (isinstance(inner, Replace) and isinstance(node.value, tree.Literal) and type(new[1]) is str)
    ):
        return [spliced(frame, [(node.start, node.end, printer_at(unit_of(frame), node).attribute(new))])]
    parts = [[spliced(frame, [(node.name.start, node.name.end, new[0])])]] if new[0] != node.name.value else []
    if inner and node.value:
        written = value_of(node.value, frame)
        if type(written) is str and isinstance(inner, ListDelta):
            inner = TextDelta(tuple(update_style(written, inner)))
        parts.append(back.push(node.value, frame, inner))
    return back.join(parts)


def _u_attributes(back: Backward, node: tree.Element, frame: Frame, delta: ListDelta) -> list[Change]:
    parts = node.attributes
    segments = Segments([len(value_of(part, frame)) if isinstance(part, tree.Hole) else 1 for part in parts])
    owed: dict[int, list[ListDelta]] = {}
    ways = []
    edits = []
    for index, inner in delta.changed.items():
        holder = segments.holding(index)
        if isinstance(parts[holder], tree.Hole):
            owed.setdefault(holder, []).append(ListDelta({index - segments.starts[holder]: inner}))
        else:
            ways.append(back.push(parts[holder], frame, inner))
    for hunk in delta.hunks:
        for holder, start, end in segments.overlaps(hunk.start, hunk.end):
            if isinstance(parts[holder], tree.Hole):
                owed.setdefault(holder, []).append(ListDelta({}, (Hunk(start, end),)))
            else:
                edits.append(((parts[holder - 1] if holder else node.tag).end, parts[holder].end, ""))
        if not hunk.pieces:
            continue
        before = segments.holding(hunk.start - 1) if hunk.start else -1
        if before >= 0 and hunk.start < segments.starts[before + 1]:
            at = hunk.start - segments.starts[before]
            owed.setdefault(before, []).append(ListDelta({}, (Hunk(at, at, tuple(map(Fresh, items_of(hunk)))),)))
        else:
            at, printer = (parts[before] if before >= 0 else node.tag).end, printer_at(unit_of(frame), node)
            edits.append((at, at, "".join([" " + printer.attribute(pair) for pair in items_of(hunk)])))
    ways += [back.push(parts[holder], frame, combined(deltas)) for holder, deltas in owed.items()]
    return back.join([*ways, [spliced(frame, edits)]] if edits else ways)
