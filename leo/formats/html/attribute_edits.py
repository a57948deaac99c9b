"""Edits to a start tag that change its attributes."""

import re
from collections.abc import Sequence
from functools import partial

from leo.formats.html.elements import SPACE
from leo.formats.html.notation import Notation, kept_apart
from leo.formats.html.printer import attribute_text, checked_attribute_name
from leo.formats.html.references import Decoded
from leo.formats.html.spots import Unplaced
from leo.formats.html.tokens import Attribute, Token, attributes_in
from leo.syntax.style import parse_style
from leo.text import Edit, apply_edits
from leo.update.delta import Delta, Fresh, Hunk, Kept, ListDelta, Piece, TextDelta
from leo.update.diff import diff
from leo.update.markup_text import update_style
from leo.update.patch import patch
from leo.update.text_diff import diff_text
from leo.values import Value

_NEEDS_QUOTES = re.compile(r"""[ \t\n\f\r"'=<>`]""")


def attribute_edits(text: str, tag: Token, old: list[Value], delta: Delta, notation: Notation) -> list[Edit]:
    """`old` are the attributes that the start tag gives."""
    if not isinstance(delta, ListDelta):
        delta = ListDelta({}, (Hunk(0, len(old), tuple([Fresh(pair) for pair in patch(old, delta)])),))
    editor = _TagEditor(text, tag, old, notation)
    edits = [edit for index, inner in delta.changed.items() for edit in editor.changed(index, inner)]
    for hunk in delta.hunks:
        end = editor.places(hunk.start - 1)[0].end if hunk.start else tag.inner_end
        if added := "".join([editor.written(piece) for piece in hunk.pieces]):
            edits.append(Edit(end, end, added))
        edits += [edit for index in range(hunk.start, hunk.end) for edit in editor.removed(index)]
    return sorted(edits, key=lambda edit: edit[:2])


def string_edits(old: str, delta: Delta | None) -> Sequence[Edit]:
    text_delta = delta if isinstance(delta, TextDelta) else diff_text(old, patch(old, delta))
    return text_delta.edits if text_delta else ()


class _TagEditor:
    def __init__(self, text: str, tag: Token, old: list[Value], notation: Notation) -> None:
        self.text = text
        self.tag = tag
        self.old = old
        self.notation = notation
        written = attributes_in(text, tag)
        self.quote = "'" if written and all(place.quote == "'" for place in written) else '"'
        self.by_name: dict[str, list[Attribute]] = {}
        for place in written:
            self.by_name.setdefault(text[place.start : place.name_end].lower(), []).append(place)

    def places(self, index: int) -> list[Attribute]:
        """Where an attribute is written. Only the first time counts."""
        name = self.old[index][0].lower()
        if name not in self.by_name:
            raise Unplaced
        return self.by_name[name]

    def written(self, piece: Piece) -> str:
        if isinstance(piece, Kept) and not piece.delta:
            place = self.places(piece.path[0])[0]
            return " " + self.text[place.start : place.end]
        return self.notation.attribute(piece.value[0], piece.value[1], self.quote)

    def removed(self, index: int) -> list[Edit]:
        edits = []
        for place in self.places(index):
            start = self.tag.start + len(self.text[self.tag.start : place.start].rstrip(SPACE))
            following = self.text[place.end]
            # Without the space, what follows could become part of a name or of a value that has no quotes.
            stays_apart = following == "/" and (start == self.tag.inner_end or self.text[start - 1] in "\"'")
            edits.append(Edit(start if following in SPACE + ">" or stays_apart else place.start, place.end, ""))
        return edits

    def changed(self, index: int, delta: Delta) -> list[Edit]:
        place, (name, value) = self.places(index)[0], patch(self.old[index], delta)
        if name == "style" and not attribute_text(name, value):
            return self.removed(index)
        edits = []
        if name != self.old[index][0]:
            edits.append(Edit(place.start, place.name_end, self.notation.raw(checked_attribute_name(name))))
        source = Decoded(self.text[place.value_start : place.value_end], "attribute")
        inner = delta.changed.get(1) if isinstance(delta, ListDelta) and not delta.hunks else None
        if name == "style" == self.old[index][0]:
            changes = _style_edits(source.text, value, inner)
        elif isinstance(inner, TextDelta) and name != "style":
            changes = inner.edits
        else:
            changes = string_edits(source.text, diff_text(source.text, attribute_text(name, value)))
        return edits + self.value_edits(place, source, changes) if changes else edits

    def value_edits(self, place: Attribute, source: Decoded, changes: Sequence[Edit]) -> list[Edit]:
        written = self.text[place.value_start : place.value_end]
        quote = place.quote or ("'" if '"' in written else self.quote)
        write = partial(self.notation.attribute_value, quote=quote)
        edits = kept_apart(written, [source.source_edit(change, write) for change in changes], "attribute")
        new = apply_edits(written, edits)
        if place.quote is None:
            edits = [Edit(0, 0, f"={quote}{new}{quote}")]
        elif not place.quote and (new[:1] in "\"'" or any(_NEEDS_QUOTES.search(edit.text) for edit in edits)):
            if quote in written:
                edits = [Edit(0, len(written), write(apply_edits(source.text, changes)))]
            edits = [Edit(0, 0, quote), *edits, Edit(len(written), len(written), quote)]
        return [edit.shifted(place.value_start) for edit in edits]


def _style_edits(text: str, new: Value, delta: Delta | None) -> Sequence[Edit]:
    if not isinstance(delta, ListDelta):
        delta = diff(parse_style(text), parse_style(attribute_text("style", new)))
    return update_style(text, delta) if isinstance(delta, ListDelta) else ()
