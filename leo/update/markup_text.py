"""Edits the text of a `style` attribute so that its pairs change by a delta, and nothing else does."""

from leo.syntax.style import declaration_text, style_spans
from leo.text import Edit
from leo.update.delta import ListDelta, TextDelta
from leo.update.patch import items_of, patch
from leo.update.text_diff import diff_text


def update_style(text: str, delta: ListDelta) -> list[Edit]:
    """`delta` is one of `parse_style(text)`. New declarations are spaced like the old ones."""
    spans = style_spans(text)
    colon = text[spans[0].name_end : spans[0].value_start] if spans else ": "
    between = text[spans[0].end : spans[1].start] if len(spans) > 1 else "; " if " " in colon else ";"
    separator = between if between.strip() == ";" else "; "
    edits = []
    for index, inner in delta.changed.items():
        span = spans[index]
        old = [text[span.start : span.name_end], text[span.value_start : span.end]]
        new = patch(old, inner)
        new_value = declaration_text(new, "")[len(new[0]) :]
        given = inner.changed.get(1) if isinstance(inner, ListDelta) else None
        value_delta = given if isinstance(given, TextDelta) else diff_text(old[1], new_value)
        edits += [Edit(span.start, span.name_end, new[0])] if new[0] != old[0] else []
        edits += [edit.shifted(span.value_start) for edit in value_delta.edits] if value_delta else []
    for hunk in delta.hunks:
        added = [declaration_text(pair, colon) for pair in items_of(hunk)]
        if hunk.end < len(spans):
            edits.append(Edit(spans[hunk.start].start, spans[hunk.end].start, "".join([a + separator for a in added])))
        elif hunk.start:
            edits.append(Edit(spans[hunk.start - 1].end, spans[-1].end, "".join([separator + a for a in added])))
        elif spans and added:
            edits.append(Edit(spans[0].start, spans[-1].end, separator.join(added)))
        else:
            edits.append(Edit(0, len(text), separator.join(added)))
    return sorted(edits)
