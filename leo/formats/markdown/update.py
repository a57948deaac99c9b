"""Turns a delta of the body into edits of its text: writes the touched chunks anew, and checks that they read back."""

from bisect import bisect_left
from contextlib import suppress
from typing import NamedTuple

from leo.errors import Fault, Refusal
from leo.formats.markdown import footnotes, links
from leo.formats.markdown.blocks import Writer, write_root
from leo.formats.markdown.body import Body, read_body
from leo.formats.markdown.chunks import Chunk, Entries, citations_in
from leo.formats.markdown.drafts import Draft, Drafter, attributes_of, intact_sources, lost_definitions, merged
from leo.formats.markdown.excerpts import entry_nodes, excerpt_range, long_entries, with_entry_nodes
from leo.formats.markdown.likeness import alike
from leo.formats.markdown.scope import Care, Scope
from leo.formats.markdown.windows import Way, defining_chunk, definition_of, touched_windows
from leo.nodes import is_element, is_node
from leo.text import Edit, can_encode, common_ends
from leo.update.delta import Delta, Hunk, ListDelta
from leo.update.diff import diff
from leo.update.patch import patch
from leo.values import Value, as_list, is_list

_REREAD_ALONE = 16
"""Up to this many windows are reread one by one, which spares the text between them."""


class _File(NamedTuple):
    """What new text must suit."""

    encoding: str
    line_end: str
    chunks: list[Chunk]


def update_body(body: Body, delta: Delta, encoding: str, line_end: str) -> list[Way]:
    wanted = patch(body.nodes, delta)
    if not isinstance(delta, ListDelta) and not (is_list(wanted) and all(map(is_node, wanted))):
        raise Refusal("The body of a Markdown file is a list of HTML nodes.")
    changes = delta if isinstance(delta, ListDelta) else diff(body.nodes, wanted)
    if not isinstance(changes, ListDelta):
        return [Way((), body)]
    file = _File(encoding, line_end, body.chunks)
    index = min([*changes.changed, *[hunk.start for hunk in changes.hunks]], default=0)
    try:
        entries = None if changes.hunks or len(changes.changed) != 1 else _entries_of(body, index)
        way = entries and _in_excerpt(body, index, entries, as_list(wanted), file)
        return [way] if way else _Update(body, changes, as_list(wanted), file).ways()
    except (Refusal, Fault) as failure:
        chunk = max(0, body.chunk_of(min(index, body.firsts[-1] - 1)))
        raise Refusal(failure.reason, body.starts[chunk]) from None


def _entries_of(body: Body, index: int) -> Entries | None:
    """If the node is a long list or table."""
    chunk = body.chunk_of(index)
    ends_chunk = chunk < len(body.chunks) and body.firsts[chunk + 1] == index + 1
    return long_entries(body.chunks[chunk]) if ends_chunk else None


def _in_excerpt(body: Body, index: int, entries: Entries, wanted: list[Value], file: _File) -> Way | None:
    """The way that writes only the entries around the edit, if that is enough."""
    block, chunk = wanted[index], body.chunk_of(index)
    if not is_element(block) or not len(block[2]) or not is_element(block[2][-1]):
        return None
    old, new = entry_nodes(body.nodes[index]), as_list(entry_nodes(block))
    if with_entry_nodes(body.nodes[index], new) != block:
        return None
    # Two entries to each side show how the list is numbered and spaced.
    head, tail = (max(0, size - 2) for size in common_ends(old, new))
    start, end = excerpt_range(body.chunks[chunk], entries, head, len(old) - tail)
    part = read_body(entries.head + body.chunks[chunk].text[start:end], body.definitions)
    goal = [with_entry_nodes(part.nodes[0], new[head : len(new) - tail])]
    with suppress(Refusal):
        changes = diff(part.nodes, goal)
        edits = _Update(part, changes, goal, file).ways()[0].edits if isinstance(changes, ListDelta) else ()
        if all(edit.start >= len(entries.head) for edit in edits):
            shift = body.starts[chunk] + start - len(entries.head)
            way = Way((), body).then([edit.shifted(shift) for edit in edits], body)
            return way if alike(wanted, way.body.nodes, ()) else None
    return None


class _Update:
    def __init__(self, body: Body, delta: ListDelta, wanted: list[Value], file: _File) -> None:
        self.body = body
        self.delta = delta
        self.file = file
        self.section = body.nodes[body.firsts[-1] :]
        """The footnotes, which stand elsewhere in the file than in the page."""
        self.wanted, self.wanted_section = wanted, []
        if self.section:
            self.wanted_section = [node for node in wanted if self.is_section(node)]
            self.wanted = [node for node in wanted if not self.is_section(node)]
        self.windows = touched_windows(body, delta)

    def is_section(self, node: Value) -> bool:
        return bool(self.section) and is_list(node) and list(node[:2]) == self.section[0][:2]

    def ways(self) -> list[Way]:
        drafts = self.drafts()
        way, scope = self.first_that_reads_back(drafts, edits_definitions=True)
        if not scope.retargets or alike(self.wanted, _content(way.body), ()):
            return [way]
        return [way, self.first_that_reads_back(drafts, edits_definitions=False)[0]]

    def first_that_reads_back(self, drafts: list[list[Draft]], *, edits_definitions: bool) -> tuple[Way, Scope]:
        encoding = self.file.encoding
        chunks = [self.body.chunks[index] for window in self.windows for index in window.chunks] + self.file.chunks
        for care in Care:
            scope = Scope(self.body.definitions, encoding, chunks, care, edits_definitions)
            way = self.written(drafts, scope)
            if way and all(can_encode(edit.text, encoding) for edit in way.edits):
                return way, scope
        raise Refusal("Neither Markdown nor HTML can say this edit here: the file would read back as something else.")

    def drafts(self) -> list[list[Draft]]:
        """Those of each window."""
        windows, count = self.windows, self.body.firsts[-1]
        olds = {i: source for window in windows for i, source in enumerate(window.root.children, window.indexes.start)}
        drafter = Drafter([window.root for window in windows])
        starts = [min(hunk.start, count) for hunk in self.delta.hunks]
        drafts, taken = [], 0
        for window in windows:
            stop = len(starts) if window is windows[-1] else bisect_left(starts, window.indexes.stop)
            hunks, taken = tuple(map(self.without_section, self.delta.hunks[taken:stop])), stop
            items = drafter.items(olds, window.indexes, ListDelta(self.delta.changed, hunks))
            drafts.append(merged([part for part in window.root.parts if part.is_hidden], items))
        kept = intact_sources([draft for items in drafts for draft in items])
        return [items + lost_definitions(window.root, kept) for window, items in zip(windows, drafts, strict=True)]

    def without_section(self, hunk: Hunk) -> Hunk:
        return hunk._replace(pieces=tuple([piece for piece in hunk.pieces if not self.is_section(piece.value)]))

    def written(self, drafts: list[list[Draft]], scope: Scope) -> Way | None:
        """None unless it reads back."""
        batches = [
            window.edits(window.root, write_root(window.root, items, scope), self.file.line_end)
            for window, items in zip(self.windows, drafts, strict=True)
        ]
        if len(batches) > _REREAD_ALONE:
            batches = [[edit for edits in batches for edit in edits]]
        way = Way((), self.body)
        for edits in reversed(batches):
            way = way.then(edits, self.body)
        notes = self.changed_notes(way.body)
        for key, note in notes.items():
            way = way.then(self.note_edits(way.body, key, note, scope), self.body)
        for label in scope.retargets:
            way = way.then(self.definition_edits(way.body, label, scope), self.body)
        pairs = [(self.wanted, _content(way.body))]
        pairs += [
            (note[2], way.body.chunks[defining_chunk(way.body, key)].notes[key][2]) for key, note in notes.items()
        ]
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
        window, source = definition_of(body, key)
        draft = Drafter([window.root]).changed(source, diff(source.value, note))[0]
        return window.edits(source, Writer(scope).note(draft, source), self.file.line_end)

    def definition_edits(self, body: Body, label: str, scope: Scope) -> list[Edit]:
        window, source = definition_of(body, label)
        return window.edits(source, links.definition(source, scope.retargets[label], scope), self.file.line_end)


def _content(body: Body) -> list[Value]:
    return body.nodes[: body.firsts[-1]]
