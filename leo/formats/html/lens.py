"""The lens between HTML source and the nodes that a browser builds from it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from leo.errors import Fault, LimitFault, Refusal
from leo.formats.html.grafting import graft
from leo.formats.html.in_place import follow_in_place
from leo.formats.html.likeness import reads_as
from leo.formats.html.notation import Notation
from leo.formats.html.positions import Branch, Origin, Positions
from leo.formats.html.printer import nodes_of
from leo.formats.html.rewriting import rewritings
from leo.formats.html.shapes import check_edit
from leo.formats.html.sharing import shared
from leo.formats.html.spots import Spot, Unplaced
from leo.formats.html.tree import ANY_CONTENT, Converter, parse
from leo.formats.html.writer import Writer
from leo.formats.lens import Parsed
from leo.text import Edit, apply_edits, changed_range, line_end_of
from leo.update.delta import Delta, Replace, TextDelta
from leo.update.diff import diff
from leo.update.patch import patch
from leo.values import Value

_WHOLE_DOCUMENT = re.compile(r"(?:\s|<!--.*?-->)*+<(?:!doctype|html[\s>])", re.IGNORECASE | re.DOTALL)


def parse_document(text: str, encoding: str = "utf-8") -> Parsed:
    """An HTML file. New blocks get the indentation around them."""
    return _Html.read(text, _Options(encoding, is_file=True))


def parse_fragment(text: str, encoding: str = "utf-8") -> Parsed:
    """Nodes of any kind, with no `html` or `body` implied. Nothing is added to an edit, not even white space."""
    return _Html.read(text, _Options(encoding, is_file=False))


class _Options(NamedTuple):
    encoding: str
    is_file: bool

    def context(self, text: str) -> str | None:
        return None if self.is_file or _WHOLE_DOCUMENT.match(text) else ANY_CONTENT


class _Html:
    def __init__(self, root: Spot, options: _Options, parsed_value: list[Value]) -> None:
        """`parsed_value` is the value when the whole text last went through the parser."""
        self.text = root.text
        self.value = root.children
        self._branch = root.branch
        self._positions = root.positions
        self._options = options
        self._parsed_value = parsed_value
        self._last_edited: _Html | None = None

    @staticmethod
    def read(text: str, options: _Options) -> "_Html":
        node = parse(text, options.context(text), locations=True)
        return _Html.of_tree(text, options, node, Converter(text).nodes(node))

    @staticmethod
    def of_tree(text: str, options: _Options, node: Any, value: list[Value]) -> "_Html":
        return _Html(Spot.root(text, Positions.of(text), Branch(node, Origin(text, 0)), value), options, value)

    def _root(self) -> Spot:
        return Spot.root(self.text, self._positions, self._branch, self.value)

    def edited(self, text: str) -> "_Html":
        if text == self.text:
            return self
        # `update` has just read the text that is asked for next. Handing it over keeps old texts from holding new ones.
        last, self._last_edited = self._last_edited, None
        if last and last.text == text:
            return last
        context = self._options.context(text)
        if context == self._options.context(self.text):
            root, edit = self._root(), changed_range(self.text, text)
            if new := follow_in_place(root, edit, text) or (context is None and graft(root, edit, text)):
                return _Html(new, self._options, self._parsed_value)
        node = parse(text, context, locations=True)
        value = Converter(text).changed_nodes(node, self._branch.node, self._parsed_value)
        return _Html.of_tree(text, self._options, node, shared(self.value, value))

    def update(self, delta: Delta) -> list[TextDelta]:
        check_edit(self.value, delta)
        try:
            edits = self._best_edits(delta)
        except LimitFault:
            raise
        except Fault as fault:
            raise Refusal(fault.reason) from None
        return [TextDelta(tuple(edits))]

    def _best_edits(self, delta: Delta) -> list[Edit]:
        """The first way that reads back as wanted. If HTML cannot nest the nodes so, the plainest way."""
        wanted = nodes_of(patch(self.value, delta))
        if isinstance(delta, Replace):
            delta = diff(self.value, wanted) or Replace(wanted)
        tried: list[list[Edit]] = []
        for edits, has_indented in self._ways(delta, wanted):
            if edits not in tried:
                tried.append(edits)
                edited = self.edited(apply_edits(self.text, edits))
                if reads_as(edited.value, wanted, but_for_layout=has_indented):
                    self._last_edited = edited if edits else None
                    return edits
        if not tried[0]:
            raise Refusal("HTML cannot say this: a browser would put back the elements that it implies.")
        return tried[0]

    def _ways(self, delta: Delta, wanted: Value) -> Iterator[tuple[list[Edit], bool]]:
        """From the fewest changed characters to the most. Each tells whether it laid out white space of its own."""
        root, notation = self._root(), Notation(self._options.encoding, line_end_of(self.text))
        for indents, closes in ((True, False), (False, False), (False, True))[not self._options.is_file :]:
            writer = Writer(notation, indents=indents, closes=closes)
            with suppress(Unplaced):
                yield writer.edits(root, delta), writer.has_indented
        for edits in rewritings(root, delta, wanted, notation):
            yield edits, False
