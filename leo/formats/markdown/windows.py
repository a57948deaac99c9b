"""Windows, the parts of a file that an update writes anew, and how their new text becomes edits of the file."""

from collections.abc import Sequence
from typing import NamedTuple

from leo.errors import Refusal
from leo.formats.html.elements import HEADINGS
from leo.formats.markdown.body import Body, edited_body
from leo.formats.markdown.parser import note_key
from leo.formats.markdown.source import Source, locate
from leo.formats.offsets import original_offsets
from leo.text import Edit, apply_edits
from leo.update.delta import ListDelta
from leo.update.text_diff import diff_text


class Way(NamedTuple):
    """Edits of the body's text, and the body after them."""

    edits: tuple[Edit, ...]
    body: Body

    def then(self, edits: Sequence[Edit], original: Body) -> "Way":
        """With further edits, which count in the text after these."""
        if not edits:
            return self
        body = edited_body(self.body, apply_edits(self.body.text, edits))
        if not self.edits or edits[-1].end < self.edits[0].start:
            return Way((*edits, *self.edits), body)
        together = diff_text(original.text, body.text)
        return Way(together.edits if together else (), body)


class Window(NamedTuple):
    """Whole chunks of a body, with where their nodes stand."""

    body: Body
    chunks: range
    root: Source

    @staticmethod
    def of(body: Body, chunks: range) -> "Window":
        text = body.text[body.starts[chunks.start] : body.starts[chunks.stop]]
        return Window(body, chunks, locate(text, body.definitions, body.numbering_before(chunks.start)))

    @property
    def indexes(self) -> range:
        """Those of its nodes in the body."""
        return range(self.body.firsts[self.chunks.start], self.body.firsts[self.chunks.stop])

    def edits(self, source: Source, text: str, line_end: str) -> list[Edit]:
        """Those of the body that put `text`, which is normalised as the root's is, in the place of `source`."""
        delta = diff_text(source.text[source.start : source.end], text)
        start = self.body.starts[self.chunks.start]
        original = original_offsets(self.body.text[start : self.body.starts[self.chunks.stop]])
        edits = [edit.shifted(source.start) for edit in delta.edits] if delta else []
        return [
            Edit(start + original(first), start + original(last), new.replace("\n", line_end))
            for first, last, new in edits
        ]


def touched_windows(body: Body, delta: ListDelta) -> list[Window]:
    """A block's syntax must suit its neighbours, so they count as touched, unless only its inline content changes."""
    count = body.firsts[-1]
    spots = [(min(hunk.start, count) - 1, hunk.end) for hunk in delta.hunks]
    for index, inner in delta.changed.items():
        is_inline = isinstance(inner, ListDelta) and inner.changed.keys() == {2}
        reach = 0 if is_inline and body.nodes[index][0] in ("p", *HEADINGS) else 1
        spots += [(index - reach, index + reach)] if index < count else []
    if spots and not count:
        return [Window.of(body, range(len(body.chunks)))]
    ranges: list[range] = []
    for start, end in sorted(spots):
        first, stop = body.chunk_of(max(0, start)), body.chunk_of(min(end, count - 1)) + 1
        if ranges and first < ranges[-1].stop:
            first, stop = ranges[-1].start, max(stop, ranges.pop().stop)
        ranges.append(range(first, stop))
    return [Window.of(body, chunks) for chunks in ranges]


def defining_chunk(body: Body, key: str) -> int:
    for index, chunk in enumerate(body.chunks):
        if key in chunk.defined:
            return index
    raise Refusal("This edit would lose the definition of a link or a footnote.")


def definition_of(body: Body, key: str) -> tuple[Window, Source]:
    index = defining_chunk(body, key)
    window = Window.of(body, range(index, index + 1))
    return window, next(source for source in window.root.descendants() if _defined_by(source) == key)


def _defined_by(source: Source) -> str | None:
    if source.form == "note":
        return note_key(source.token.meta["label"])
    return source.token.meta["id"] if source.form == "definition" else None
