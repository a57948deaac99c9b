"""Turns a delta of nodes into edits of their source."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from leo.formats.html import layout
from leo.formats.html.attribute_edits import attribute_edits, string_edits
from leo.formats.html.elements import SPACE, Content, content_of, guard_raw_text
from leo.formats.html.notation import Notation, kept_apart
from leo.formats.html.printer import guard_comment, nodes_html, starts_with_newline, tag_form
from leo.formats.html.references import Decoded
from leo.formats.html.splicing import Part, parts_after, splice, text_of
from leo.formats.html.spots import FRAME_TAGS, Segment, Spot, Unplaced
from leo.nodes import is_text
from leo.text import Edit, apply_edits, can_encode, joined_edits
from leo.update.delta import Cut, Delta, Fresh, Hunk, Kept, ListDelta, Piece, Shell
from leo.update.patch import patch
from leo.update.text_diff import diff_text


class Writer:
    """With `indents`, blocks come and go with their lines. With `closes`, unclosed elements nearby get end tags."""

    def __init__(self, notation: Notation, *, indents: bool, closes: bool) -> None:
        self.notation = notation
        self.indents = indents
        self.closes = closes
        self.has_indented = False

    def edits(self, root: Spot, delta: Delta) -> list[Edit]:
        edits = self.children(root, delta)
        if self.indents and (moved := layout.inside_body(root.text, edits)) != edits:
            edits, self.has_indented = moved, True
        if any(first.end > second.start for first, second in pairwise(edits)):
            raise Unplaced
        return joined_edits(edits)

    def children(self, parent: Spot, delta: Delta) -> list[Edit]:
        if parent.content == "raw" and all(map(is_text, parent.children)):
            return self.raw_children(parent, delta)
        if not isinstance(delta, ListDelta):
            delta = ListDelta({}, (Hunk(0, len(parent.children), tuple(map(Fresh, patch(parent.children, delta)))),))
        steps: list[tuple[int, int, Hunk | Delta]] = [(hunk.start, hunk.end, hunk) for hunk in delta.hunks]
        steps += [(index, index + 1, inner) for index, inner in delta.changed.items()]
        edits = []
        if parent.start_tag and parent.inner_start == parent.start_tag.end and self.needs_newline(parent, delta):
            edits.append(Edit(parent.inner_start, parent.inner_start, self.notation.line_end))
        for index, _, step in sorted(steps, key=lambda step: step[:2]):
            edits += self.hunk(parent, step) if isinstance(step, Hunk) else self.node(parent.child(index), step)
        edits = sorted(edits, key=lambda edit: edit[:2])
        return kept_apart(parent.text, joined_edits(edits)) if delta.hunks else edits

    def needs_newline(self, parent: Spot, delta: Delta) -> bool:
        drops = not parent.is_foreign and tag_form(parent.tag, "html").drops_newline
        return drops and starts_with_newline(patch(parent.children, delta))

    def raw_children(self, parent: Spot, delta: Delta) -> list[Edit]:
        """A script or a style holds one text, however its nodes change."""
        old = nodes_html(parent.children, "raw")
        new = guard_raw_text(parent.tag, nodes_html(patch(parent.children, delta), "raw"))
        write = partial(self.notation.raw, tag=parent.tag)
        if not parent.children:
            return [Edit(parent.inner_start, parent.inner_start, write(new))]
        inner = delta.changed.get(0) if isinstance(delta, ListDelta) else None
        changes = string_edits(old, inner.changed.get(1)) if isinstance(inner, ListDelta) else ()
        if apply_edits(old, changes) != new:
            changes = string_edits(old, diff_text(old, new))
        return self.text(parent.child(0), changes)

    def node(self, spot: Spot, delta: Delta) -> list[Edit]:
        parent = spot.parent or spot
        if not isinstance(delta, ListDelta) or delta.hunks or not self.keeps_form(spot, delta):
            return self.hunk(parent, Hunk(spot.index, spot.index + 1, (Fresh(patch(spot.value, delta)),)))
        if spot.is_element:
            return self.element(spot, delta)
        changes = string_edits(spot.value[1], delta.changed.get(1))
        return self.text(spot, changes) if is_text(spot.value) else self.comment(spot, changes)

    def keeps_form(self, spot: Spot, delta: ListDelta) -> bool:
        """Whether the inside of a node is read as before, so that its source can stay."""
        if 0 not in delta.changed:
            return True
        if not spot.is_element:
            return False
        around = (spot.parent or spot).content
        old, new = (tag_form(tag, around) for tag in (spot.tag, patch(spot.value[0], delta.changed[0])))
        has_newline = spot.text.startswith(("\n", "\r"), spot.start_tag.end if spot.start_tag else 0)
        if has_newline and old.drops_newline != new.drops_newline:
            return False
        return (bool(old.end), old.content) == (bool(new.end), new.content)

    def element(self, spot: Spot, delta: ListDelta) -> list[Edit]:
        tag = patch(spot.value[0], delta.changed.get(0))
        inside = self.children(spot, delta.changed[2]) if 2 in delta.changed else []
        is_retagged = tag != spot.value[0]
        opening = self.closing_before(spot.parent or spot, spot.index) if is_retagged and self.closes else []
        if spot.start_tag:
            if is_retagged:
                opening.append(Edit(spot.start_tag.inner_start, spot.start_tag.inner_end, self.notation.raw(tag)))
            if 1 in delta.changed:
                opening += attribute_edits(spot.text, spot.start_tag, spot.value[1], delta.changed[1], self.notation)
        elif is_retagged or 1 in delta.changed or (self.closes and not spot.children):
            start_tag = self.notation.start_tag([tag, patch(spot.value[1], delta.changed.get(1)), []])
            opening.append(Edit(spot.start, spot.start, start_tag))
        closing = self.retagged_end(spot, tag) if is_retagged else []
        return sorted(opening + inside + closing, key=lambda edit: edit[:2])

    def retagged_end(self, spot: Spot, tag: str) -> list[Edit]:
        closing = self.closing_before(spot, len(spot.children)) if self.closes else []
        if spot.end_tag:
            return [*closing, Edit(spot.end_tag.inner_start, spot.end_tag.inner_end, self.notation.raw(tag))]
        if not self.end_tags(spot):
            return []
        end = layout.content_end(spot) if self.indents and layout.is_block(spot.value) else spot.end
        self.has_indented |= end != spot.end
        return [*closing, Edit(end, end, f"</{tag}>")]

    def text(self, spot: Spot, changes: Sequence[Edit]) -> list[Edit]:
        edits: list[Edit] = []
        start = 0
        waiting = list(reversed(changes))
        for segment in spot.segments:
            end, own = start + len(segment.text), []
            while waiting and (waiting[-1].start < end or waiting[-1].end <= end):
                change = waiting.pop()
                own.append(Edit(change.start, min(change.end, end), change.text).shifted(-start))
                if change.end > end:
                    waiting.append(Edit(end, change.end, ""))
                    break
            edits += self.segment(spot, segment, own) if own else []
            start = end
        return edits

    def segment(self, spot: Spot, segment: Segment, changes: list[Edit]) -> list[Edit]:
        written = spot.text[segment.start : segment.end]
        source = Decoded(written, segment.spelling)
        tag = (spot.parent or spot).tag
        write: dict[str, Callable[[str], str]] = {
            "text": self.notation.text,
            "raw": partial(self.notation.raw, tag=tag),
            "cdata": self.in_cdata,
        }
        edits = [source.source_edit(change, write[segment.kind]) for change in changes]
        return [
            edit.shifted(segment.start) for edit in (kept_apart(written, edits) if segment.kind == "text" else edits)
        ]

    def in_cdata(self, text: str) -> str:
        if "]" in text or ">" in text or not can_encode(text, self.notation.encoding):
            return f"]]>{self.notation.text(text)}<![CDATA["
        return self.notation.raw(text)

    def comment(self, spot: Spot, changes: Sequence[Edit]) -> list[Edit]:
        """Or a doctype."""
        token, new = spot.token, apply_edits(spot.value[1], changes)
        source = Decoded(spot.text[token.inner_start : token.inner_end], "raw")
        is_proper = spot.text.startswith("<!--", token.start)
        fits = guard_comment(new) == new if is_proper else ">" not in new and new[:1] == spot.value[1][:1]
        if not fits or source.text != spot.value[1] or not source.text:
            return [Edit(token.start, token.end, self.notation.nodes([[spot.value[0], new]]))]
        return [source.source_edit(change, self.notation.raw).shifted(token.inner_start) for change in changes]

    def hunk(self, parent: Spot, hunk: Hunk) -> list[Edit]:
        old = [parent.child(index) for index in range(hunk.start, hunk.end)]
        edits = self.closing_before(parent, hunk.start) if self.closes else []
        line_break = ""
        if self.indents and not self.closes and layout.takes_layout(parent):
            if lines := self.whole_lines(parent, hunk, old):
                self.has_indented = True
                return lines
            indent = layout.own_indent(old[0]) if old and layout.is_block(old[0].value) else None
            line_break = self.notation.line_end + indent if indent is not None and old[0].start else ""
        parts: list[Part] = []
        for index, piece in enumerate(hunk.pieces):
            if line_break and index and layout.is_block(hunk.pieces[index - 1].value) and layout.is_block(piece.value):
                self.has_indented = True
                parts.append(line_break)
            parts += self.parts(parent, piece, parent.content)
        ranges = [span for spot in old for span in spot.ranges()]
        return edits + splice(parent.text, ranges, parent.boundary(hunk.start), parts)

    def whole_lines(self, parent: Spot, hunk: Hunk, old: list[Spot]) -> list[Edit]:
        """For a hunk that only inserts or only deletes blocks which have lines of their own."""
        if not hunk.pieces:
            lines = [layout.line_of(spot) if layout.is_block(spot.value) else None for spot in old]
            return [Edit(*line, "") for line in lines if line] if all(lines) else []
        if old or not all(layout.is_block(piece.value) for piece in hunk.pieces):
            return []
        place = layout.lines_for(parent, hunk.start, self.notation.line_end)
        if place is None:
            return []
        models = {spot.tag: spot.value for spot in layout.neighbours(parent, hunk.start, hunk.end) if spot}
        blocks = []
        for piece in hunk.pieces:
            if isinstance(piece, Fresh):
                piece = Fresh(layout.laid_out_like(models.get(piece.value[0]), piece.value))
            blocks.append(text_of(parent.text, self.parts(parent, piece, parent.content)).rstrip(SPACE))
        return [Edit(place.offset, place.offset, "".join([place.before + block + place.after for block in blocks]))]

    def parts(self, parent: Spot, piece: Piece, around: Content) -> list[Part]:
        """The source of a piece of one of `parent`'s hunks, for a place that reads as `around`."""
        if isinstance(piece, Shell):
            return self.shell(parent, piece, around)
        spot = None if isinstance(piece, Fresh) else parent.descendant(piece.path)
        if spot is None or not _can_stand_in(spot, around):
            return [self.notation.nodes([piece.value], around)]
        if isinstance(piece, Cut):
            size = len(spot.value[1])
            return parts_after(
                spot.ranges(), self.text(spot, joined_edits([Edit(0, piece.start, ""), Edit(piece.end, size, "")]))
            )
        delta = piece.delta if isinstance(piece, Kept) else None
        parts = parts_after(spot.ranges(), self.node(spot, delta) if delta else [])
        if spot.is_element and not spot.start_tag and piece.value[:2] == spot.value[:2] and self.closes:
            parts.insert(0, self.notation.start_tag(spot.value, around))
        return [*parts, self.end_tags(spot)] if self.closes and piece.value[0] == spot.value[0] else parts

    def shell(self, parent: Spot, piece: Shell, around: Content) -> list[Part]:
        tag, attributes, children = piece.value
        form, content = tag_form(tag, around), content_of(tag.lower(), attributes, around)
        if content == "raw" or not form.end:
            return [self.notation.nodes([piece.value], around)]
        start, end = self.notation.start_tag(piece.value, around), form.end
        old = parent.descendant(piece.path) if piece.path else None
        if old and old.start_tag and old.start_tag.kind == "start":
            start = old.text[old.start : old.start_tag.end]
            end = old.text[old.end_tag.start : old.end] if old.end_tag else end if self.closes else ""
        elif old and not old.start_tag and not self.closes:
            start = end = ""
        if form.drops_newline and starts_with_newline(children):
            start += self.notation.line_end
        inside = [part for child in piece.children for part in self.parts(parent, child, content)]
        if old and old.end_tag and old.tag in FRAME_TAGS:
            late = (index for index, part in enumerate(inside) if not isinstance(part, str) and part[0] >= old.end)
            inside.insert(next(late, len(inside)), (old.end_tag.start, old.end))
            return [start, *inside]
        return [start, *inside, end]

    def closing_before(self, parent: Spot, index: int) -> list[Edit]:
        """Closes the child before `index`, so that what comes there does not fall into it."""
        before = parent.child(index - 1) if index else None
        return [Edit(before.end, before.end, tags)] if before and (tags := self.end_tags(before)) else []

    def end_tags(self, spot: Spot) -> str:
        """Those that an element lacks at its end, or what a comment lacks at the end of the text."""
        if spot.value[0] in ("COMMENT", "DOCTYPE") and spot.token.inner_end == len(spot.text):
            return "" if spot.text.endswith("<!-->") else "-->" if spot.text.startswith("<!--", spot.start) else ">"
        if (
            not spot.is_element
            or spot.end_tag
            or (spot.is_foreign and spot.start_tag and spot.start_tag.kind == "empty")
        ):
            return ""
        inner = self.end_tags(spot.child(len(spot.children) - 1)) if spot.children else ""
        return inner + tag_form(spot.value[0], (spot.parent or spot).content).end


def _can_stand_in(spot: Spot, around: Content) -> bool:
    """Whether the source of a node reads the same in another place."""
    if not is_text(spot.value):
        return around == (spot.parent or spot).content
    return (spot.parent or spot).content != "plain" and all(segment.kind == "text" for segment in spot.segments)
