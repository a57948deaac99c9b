"""Turns a delta of the body into edits of its text: writes the touched chunks anew, and checks that they read back."""

from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from leo.errors import Fault, Refusal
from leo.formats.markdown import footnotes, links
from leo.formats.markdown.blocks import Writer, write_root
from leo.formats.markdown.body import Body, edited_body, read_body
from leo.formats.markdown.chunks import Chunk, citations_in
from leo.formats.markdown.drafts import Draft, Drafter, attributes_of, lost_definitions, merged
from leo.formats.markdown.excerpts import entry_nodes, excerpt_range, long_entries, with_entry_nodes
from leo.formats.markdown.forms import HEADINGS
from leo.formats.markdown.likeness import alike
from leo.formats.markdown.parser import note_key, original_offsets
from leo.formats.markdown.scope import Care, Scope
from leo.formats.markdown.source import Source, locate
from leo.nodes import is_element, is_node
from leo.text import Edit, apply_edits, can_encode, common_ends
from leo.update.delta import Delta, Hunk, ListDelta
from leo.update.diff import diff
from leo.update.patch import patch
from leo.update.text_diff import diff_text
from leo.values import Value, as_list, is_list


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


class _File(NamedTuple):
    """What new text must suit."""

    encoding: str
    line_end: str
    chunks: list[Chunk]


class _Window(NamedTuple):
    """Whole chunks around a change, with where their nodes stand."""

    chunks: range
    root: Source

    def edits(self, body: Body, text: str, line_end: str) -> list[Edit]:
        """From the window's text in the file to `text`, which is normalised as the root's is."""
        delta = diff_text(self.root.text, text)
        start = body.starts[self.chunks.start]
        original = original_offsets(body.text[start : body.starts[self.chunks.stop]])
        return [
            Edit(start + original(first), start + original(last), new.replace("\n", line_end))
            for first, last, new in (delta.edits if delta else ())
        ]


def update_body(body: Body, delta: Delta, encoding: str, line_end: str) -> list[Way]:
    wanted = patch(body.nodes, delta)
    if not is_list(wanted) or not all(map(is_node, wanted if not isinstance(delta, ListDelta) else ())):
        raise Refusal("The body of a Markdown file is a list of HTML nodes.")
    changes = delta if isinstance(delta, ListDelta) else diff(body.nodes, wanted)
    if not isinstance(changes, ListDelta):
        return [Way((), body)]
    file = _File(encoding, line_end, body.chunks)
    try:
        way = _in_excerpt(body, changes, as_list(wanted), file)
        return [way] if way else _Update(body, changes, as_list(wanted), file).ways()
    except (Refusal, Fault) as failure:
        index = min([*changes.changed, *[hunk.start for hunk in changes.hunks]], default=0)
        raise Refusal(failure.reason, body.starts[max(0, body.chunk_of(min(index, body.firsts[-1] - 1)))]) from None


def _in_excerpt(body: Body, delta: ListDelta, wanted: list[Value], file: _File) -> Way | None:
    """The way for an edit that stays among a few entries of a long list or table."""
    index = min(delta.changed, default=len(body.nodes))
    if (
        delta.hunks
        or len(delta.changed) != 1
        or index + 1 != body.firsts[min(body.chunk_of(index) + 1, len(body.chunks))]
    ):
        return None
    chunk, offset = body.chunks[body.chunk_of(index)], body.starts[body.chunk_of(index)]
    entries, block = long_entries(chunk), wanted[index]
    if entries is None or not is_element(block) or not all(map(is_element, block[2][-1:] or [None])):
        return None
    old, new = entry_nodes(body.nodes[index]), as_list(entry_nodes(block))
    head, tail = common_ends(old, new)
    first, stop = max(0, head - 2), min(len(old), len(old) - tail + 2)
    start, end = excerpt_range(chunk, entries, first, stop)
    part = read_body(entries.head + chunk.text[start:end], body.definitions)
    goal = [with_entry_nodes(part.nodes[0], new[first : len(new) - (len(old) - stop)])]
    changes = diff(part.nodes, goal)
    if with_entry_nodes(body.nodes[index], new) != block or not isinstance(changes, ListDelta):
        return None
    with suppress(Refusal):
        edits = _Update(part, changes, goal, file).ways()[0].edits
        way = Way((), body).then([edit.shifted(offset + start - len(entries.head)) for edit in edits], body)
        if all(edit.start >= len(entries.head) for edit in edits) and alike(wanted, way.body.nodes, ()):
            return way
    return None


class _Update:
    def __init__(self, body: Body, delta: ListDelta, wanted: list[Value], file: _File) -> None:
        self.body = body
        self.delta = delta
        self.file = file
        self.count = body.firsts[-1]
        """The number of nodes before the footnotes."""
        self.section = body.nodes[self.count :]
        self.wanted, self.wanted_section = wanted, []
        if self.section:
            self.wanted_section = [node for node in wanted if self.is_section(node)]
            self.wanted = [node for node in wanted if not self.is_section(node)]
        self.windows = [self.window(body, chunks) for chunks in self.touched_chunks()]

    def is_section(self, node: Value) -> bool:
        return bool(self.section) and is_list(node) and list(node[:2]) == self.section[0][:2]

    def window(self, body: Body, chunks: range) -> _Window:
        text = body.text[body.starts[chunks.start] : body.starts[chunks.stop]]
        return _Window(chunks, locate(text, body.definitions, body.numbering_before(chunks.start)))

    def touched_chunks(self) -> list[range]:
        """A block's syntax must suit its neighbours, so they count as touched, unless only its line changes."""
        spots = [(min(hunk.start, self.count) - 1, hunk.end) for hunk in self.delta.hunks]
        for index, delta in self.delta.changed.items():
            is_inline = isinstance(delta, ListDelta) and delta.changed.keys() == {2}
            reach = 0 if is_inline and self.body.nodes[index][0] in ("p", *HEADINGS) else 1
            spots += [(index - reach, index + reach)] if index < self.count else []
        if spots and not self.count:
            return [range(len(self.body.chunks))]
        ranges: list[range] = []
        for start, end in sorted(spots):
            first, stop = self.body.chunk_of(max(0, start)), self.body.chunk_of(min(end, self.count - 1)) + 1
            if ranges and first < ranges[-1].stop:
                first, stop = ranges[-1].start, max(stop, ranges.pop().stop)
            ranges.append(range(first, stop))
        return ranges

    def ways(self) -> list[Way]:
        drafts = self.drafts()
        way, scope = self.first_that_reads_back(drafts, edits_definitions=True)
        ways = [way]
        if scope.retargets and not alike(self.wanted, _content(way.body), ()):
            ways.append(self.first_that_reads_back(drafts, edits_definitions=False)[0])
        return ways

    def first_that_reads_back(self, drafts: list[list[Draft]], *, edits_definitions: bool) -> tuple[Way, Scope]:
        near = [self.body.chunks[index] for window in self.windows for index in window.chunks]
        for care in Care:
            scope = Scope(self.body.definitions, self.file.encoding, near + self.file.chunks, care, edits_definitions)
            if (way := self.written(drafts, scope)) and all(
                can_encode(edit.text, self.file.encoding) for edit in way.edits
            ):
                return way, scope
        raise Refusal(
            "Neither Markdown nor HTML among it can say this edit here: it would read back as something else."
        )

    def drafts(self) -> list[list[Draft]]:
        """Those of each window."""
        firsts = self.body.firsts
        olds = {
            index: source
            for window in self.windows
            for index, source in enumerate(window.root.children, firsts[window.chunks.start])
        }
        drafter = Drafter([window.root for window in self.windows])
        starts = [min(hunk.start, self.count) for hunk in self.delta.hunks]
        drafts, taken = [], 0
        for window in self.windows:
            indexes = range(firsts[window.chunks.start], firsts[window.chunks.stop])
            stop = bisect_left(starts, indexes.stop + (indexes.stop == self.count))
            hunks, taken = [self.without_section(hunk) for hunk in self.delta.hunks[taken:stop]], stop
            items = drafter.items(olds, indexes, ListDelta(self.delta.changed, tuple(hunks)))
            drafts.append(merged([part for part in window.root.parts if part.is_hidden], items))
        everything = [draft for items in drafts for draft in items]
        return [
            items + lost_definitions(window.root, everything)
            for window, items in zip(self.windows, drafts, strict=True)
        ]

    def without_section(self, hunk: Hunk) -> Hunk:
        return hunk._replace(pieces=tuple([piece for piece in hunk.pieces if not self.is_section(piece.value)]))

    def written(self, drafts: list[list[Draft]], scope: Scope) -> Way | None:
        """The windows change from the last to the first, so that each is reread alone and the offsets hold."""
        way = Way((), self.body)
        for window, items in reversed(list(zip(self.windows, drafts, strict=True))):
            way = way.then(
                window.edits(self.body, write_root(window.root, items, scope), self.file.line_end), self.body
            )
        notes = self.changed_notes(way.body)
        for key, note in notes.items():
            way = way.then(self.note_edits(way.body, key, note, scope), self.body)
        for label in list(scope.retargets):
            way = way.then(self.definition_edits(way.body, label, scope), self.body)
        pairs = [(self.wanted, _content(way.body))]
        pairs += [(note[2], _chunk_with(way.body, key)[1].notes[key][2]) for key, note in notes.items()]
        return way if all(alike(wanted, found, scope.loose_targets) for wanted, found in pairs) else None

    def changed_notes(self, after: Body) -> dict[str, Value]:
        """The footnotes whose text the edit changes. One may go only along with its citations."""
        if self.wanted_section == self.section:
            return {}
        keys = dict.fromkeys([citation.key for citation in citations_in(self.body.chunks)])
        new = {attributes_of(item).get("id"): item for item in footnotes.items_in(self.wanted_section)}
        cited = {citation.key for citation in citations_in(after.chunks)}
        changed = {}
        for key, item in zip(keys, footnotes.items_in(self.section), strict=True):
            now = new.pop(attributes_of(item)["id"], None)
            if now is None and key in cited:
                raise Refusal("A footnote stays as long as the text cites it. Remove its number from the text.")
            if now is not None and now[2] != item[2]:
                changed[key] = ["li", [], footnotes.without_back_links(now[2])]
        if new or not (changed or self.windows):
            raise Refusal(
                "The list of footnotes follows the citations in the text. Only their own text can change here."
            )
        return changed

    def note_edits(self, body: Body, key: str, note: Value, scope: Scope) -> list[Edit]:
        window, source = self.defining(body, key)
        draft = Drafter([window.root]).changed(source, diff(source.value, note))[0]
        return self.replaced(body, window, source, Writer(scope).note(draft, source))

    def definition_edits(self, body: Body, label: str, scope: Scope) -> list[Edit]:
        window, source = self.defining(body, label)
        return self.replaced(body, window, source, links.definition(source, scope.retargets[label], scope))

    def defining(self, body: Body, key: str) -> tuple[_Window, Source]:
        index = _chunk_with(body, key)[0]
        window = self.window(body, range(index, index + 1))
        return window, next(source for source in window.root.descendants() if _defined_by(source) == key)

    def replaced(self, body: Body, window: _Window, source: Source, text: str) -> list[Edit]:
        return window.edits(body, source.text[: source.start] + text + source.text[source.end :], self.file.line_end)


def _content(body: Body) -> list[Value]:
    return body.nodes[: body.firsts[-1]]


def _chunk_with(body: Body, key: str) -> tuple[int, Chunk]:
    for index, chunk in enumerate(body.chunks):
        if key in chunk.defined:
            return index, chunk
    raise Refusal("This edit would lose the definition of a link or a footnote.")


def _defined_by(source: Source) -> str | None:
    if source.form == "note":
        return note_key(source.token.meta["label"])
    return source.token.meta["id"] if source.form == "definition" else None
