"""Where nodes stand in the source. A place is worked out only when it is asked for.

The parser tells where an element's tags are. Texts and comments are found by reading on from the node before them.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from leo.formats.html.elements import NEWLINE_TAGS, PLAIN_TAGS, RAW_TAGS, SPACE, Content, content_of, raw_text_end
from leo.formats.html.positions import Branch, Positions
from leo.formats.html.references import Decoded, Spelling, decode
from leo.formats.html.tokens import Token, next_token
from leo.formats.html.tree import children_of
from leo.values import Value

Range: TypeAlias = tuple[int, int]

FRAME_TAGS = ("html", "body")
"""What follows their end tags still goes inside them."""

_NEWLINE = re.compile(r"\r\n?|\n|&NewLine;|&#(?:0*10(?![0-9])|[xX]0*[aA](?![0-9a-fA-F]));?")
_FEW = 32
_AROUND_NULS = re.compile(r"[^\0]+|\0")


class Unplaced(Exception):
    """The parser made a node from scattered source, such as an attribute from a second `<body>` tag."""


class Segment(NamedTuple):
    """A stretch of source that gives some of a text node's `text`. Stray tags part one from the next."""

    start: int
    end: int
    text: str
    kind: Literal["text", "raw", "cdata"]

    @property
    def spelling(self) -> Spelling:
        return "text" if self.kind == "text" else "raw"


class Spot:
    """A node with its place. The root is the spot of the whole text, and has no tag."""

    def __init__(
        self, text: str, positions: Positions, branch: Branch, value: Value, parent: "Spot | None", index: int
    ) -> None:
        self.text = text
        self.positions = positions
        self.branch = branch
        self.node = branch.node
        self.value = value
        self.parent = parent
        self.index = index
        self.is_element = len(value) == 3
        self.tag: str = value[0].lower() if self.is_element else ""
        self.children: list[Value] = value[2] if self.is_element else []
        self._spots: dict[int, Spot] = {}

    @staticmethod
    def root(text: str, positions: Positions, branch: Branch, nodes: list[Value]) -> "Spot":
        return Spot(text, positions, branch, ["", [], nodes], None, 0)

    def child(self, index: int) -> "Spot":
        if index not in self._spots:
            found = self._child_node(index)
            branch = found if isinstance(found, Branch) else Branch(found, self.branch.origin)
            self._spots[index] = Spot(self.text, self.positions, branch, self.children[index], self, index)
        return self._spots[index]

    def _child_node(self, index: int) -> Any:
        # The parser's children are a linked list: a few are quicker to walk to, and many are quicker to list.
        if self.branch.children is None and len(self._spots) < _FEW:
            return children_of(self.node)[index]
        return self._child_nodes[index]

    @cached_property
    def _child_nodes(self) -> list[Any]:
        return list(children_of(self.node)) if self.branch.children is None else self.branch.children

    def root_with(
        self, first: int, last: int, values: list[Value], branches: list[Branch] | None, text: str, positions: Positions
    ) -> "Spot":
        """The root of an edited text, in which some children gave way to `values`. With no `branches`, the old stay."""
        # The children stay listed, so that the next edit need not walk to them again.
        branches = self._child_nodes[first:last] if branches is None else branches
        for spot in self.lineage():
            branch = spot.branch._replace(children=spot._child_nodes[:first] + branches + spot._child_nodes[last:])
            branches = [branch]
            values = [[spot.value[0], spot.value[1], spot.children[:first] + values + spot.children[last:]]]
            first, last = spot.index, spot.index + 1
        return Spot(text, positions, branch, values[0], None, 0)

    def descendant(self, path: tuple[int, ...]) -> "Spot":
        spot = self
        for index in path:
            spot = spot.child(index)
        return spot

    def lineage(self) -> Iterator["Spot"]:
        """This spot, then those around it."""
        spot: Spot | None = self
        while spot:
            yield spot
            spot = spot.parent

    @cached_property
    def is_foreign(self) -> bool:
        return self.is_element and self.parent is not None and self.node.namespace.name != "HTML"

    @cached_property
    def content(self) -> Content:
        if self.parent is None:
            return "html"
        if self.is_foreign:
            return content_of(self.tag, self.value[1], "svg" if self.node.namespace.name == "SVG" else "math")
        return "raw" if self.tag == "plaintext" or self.parent.content == "raw" else content_of(self.tag, (), "html")

    @cached_property
    def _tags(self) -> list[Token | None]:
        location = self.node.source_location if self.is_element and self.parent else None
        spans, address = (location or (None, None))[:2], self.branch.origin.address
        starts = [span and self.positions.offset(address(span.start_offset)) for span in spans]
        return [None if start is None else next_token(self.text, start, len(self.text)) for start in starts]

    @property
    def start_tag(self) -> Token | None:
        """An element that the parser implied has none."""
        return self._tags[0]

    @property
    def end_tag(self) -> Token | None:
        return self._tags[1]

    @cached_property
    def _floor(self) -> int:
        """Where the node before this one ends."""
        if self.parent is None:
            return 0
        return self.parent.child(self.index - 1).end if self.index else self.parent.inner_start

    @cached_property
    def inner_start(self) -> int:
        if not self.start_tag:
            return self._floor
        dropped = self.tag in NEWLINE_TAGS and not self.is_foreign and _NEWLINE.match(self.text, self.start_tag.end)
        return dropped.end() if dropped else self.start_tag.end

    @cached_property
    def start(self) -> int:
        if not self.is_element:
            return self.segments[0].start if self.value[0] == "TEXT" else self.token.start
        if self.start_tag:
            return self.start_tag.start
        return self.child(0).start if self.children else self._floor

    @cached_property
    def end(self) -> int:
        if not self.is_element:
            return self.segments[-1].end if self.value[0] == "TEXT" else self.token.end
        if self.end_tag:
            return self.end_tag.end
        return self.child(len(self.children) - 1).end if self.children else self.inner_start

    def boundary(self, index: int) -> int:
        """Where a new child goes that is to have this index."""
        if index < len(self.children):
            return self.child(index).start
        end = self.child(index - 1).end if index else self.inner_start
        return max(end, self.end_tag.start) if self.end_tag else end

    def index_at(self, offset: int) -> int:
        """Of the last child that starts at or before `offset`, or else of the first."""
        return max(0, bisect_right(range(len(self.children)), offset, key=lambda index: self.child(index).start) - 1)

    def spot_at(self, offset: int) -> "Spot":
        """The innermost node that starts at or before `offset`. At its end, a text still counts."""
        spot = self
        while spot.children and offset >= spot.inner_start:
            parent, index = spot, spot.index_at(offset)
            spot = parent.child(index)
            if index and spot.start == offset and parent.children[index - 1][0] == "TEXT":
                return parent.child(index - 1)
        return spot

    @property
    def follows_directly(self) -> bool:
        """Whether no stray tag stands between this node and the one before it, so that its place is certain."""
        return self.start == self._floor

    def ranges(self) -> list[Range]:
        """The source of this node. That of an unclosed element may lie on both sides of, say, `</body>`."""
        if self.value[0] == "TEXT" and not self.is_element:
            return [(segment.start, segment.end) for segment in self.segments]
        if self.end_tag and self.tag in FRAME_TAGS and self.children:
            late = self.child(len(self.children) - 1).ranges()
            return [(self.start, self.end), *[span for span in late if span[0] >= self.end]]
        if self.end_tag or not self.is_element:
            return [(self.start, self.end)]
        own = [(self.start, self.inner_start)] if self.start_tag else []
        return own + [span for index in range(len(self.children)) for span in self.child(index).ranges()]

    @cached_property
    def token(self) -> Token:
        """Of a comment or a doctype."""
        for start in (self._floor, 0):
            for token in self._scan(start):
                if isinstance(token, Token) and token.kind == self.value[0].lower():
                    inner = decode(self.text[token.inner_start : token.inner_end], "raw").replace("\0", "\ufffd")
                    if token.kind == "doctype" or inner == self.value[1]:
                        return token
        raise Unplaced

    @cached_property
    def segments(self) -> list[Segment]:
        """Of a text node."""
        segments = []
        text, matched = self.value[1], 0
        for segment in self._scan(self._floor):
            if isinstance(segment, Segment) and (part := self._part_in(segment, text, matched)):
                segments.append(part)
                matched += len(part.text)
                if matched == len(text):
                    return segments
        raise Unplaced

    def _part_in(self, segment: Segment, text: str, offset: int) -> Segment | None:
        """What `segment` gives to `text` at `offset`. The parser may send its leading white space elsewhere."""
        if segment.text and text.startswith(segment.text, offset):
            return segment
        words = segment.text.lstrip(SPACE)
        space = segment.text[: len(segment.text) - len(words)]
        if not space or not words:
            return None
        source = Decoded(self.text[segment.start : segment.end], segment.spelling)
        cut = segment.start + source.source_offset(len(space))
        if text.startswith(words, offset):
            return Segment(cut, segment.end, words, segment.kind)
        return Segment(segment.start, cut, space, segment.kind) if text.startswith(space, offset) else None

    def _scan(self, position: int) -> Iterator[Segment | Token]:
        """The texts and the markup from `position` on, as this node's parent reads them."""
        text, parent = self.text, self.parent or self
        if parent.content in ("raw", "plain"):
            end = raw_text_end(parent.tag, text, position) if parent.start_tag else len(text)
            yield from self._segments(position, end, "raw" if parent.content == "raw" else "text")
            return
        while token := next_token(text, position, len(text), parent.is_foreign):
            yield from self._segments(position, token.start, "text")
            position = token.end
            if token.kind == "cdata":
                yield from self._segments(token.inner_start, token.inner_end, "cdata")
                continue
            yield token
            tag = text[token.inner_start : token.inner_end].lower() if token.kind == "start" else ""
            if tag in RAW_TAGS or tag in PLAIN_TAGS:
                position = raw_text_end(tag, text, position)
        yield from self._segments(position, len(text), "text")

    def _segments(self, start: int, end: int, kind: Literal["text", "raw", "cdata"]) -> Iterator[Segment]:
        """A NUL stands alone, since the parser either drops it or replaces it."""
        for found in _AROUND_NULS.finditer(self.text, start, end):
            text = "\ufffd" if found[0] == "\0" else decode(found[0], "text" if kind == "text" else "raw")
            yield Segment(found.start(), found.end(), text, kind)
