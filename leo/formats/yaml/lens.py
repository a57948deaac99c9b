"""The lens between a YAML text and its value."""

import re
from bisect import bisect_right
from functools import cached_property
from itertools import pairwise

from leo.errors import Fault, Refusal
from leo.formats.changes import text_delta
from leo.formats.offsets import skip
from leo.formats.tree import ParsedTree, Spot
from leo.formats.yaml import reader
from leo.formats.yaml.lines import column_at, is_block
from leo.formats.yaml.writer import YamlWriter
from leo.text import Edit, apply_edits
from leo.update.delta import Delta, TextDelta

_ANCHOR = re.compile(r"&(?<![^\s\[{,:]&)\S")
_DOCUMENT_MARK = re.compile(r"[\r\n](?:---|\.\.\.|%)")
_TRAILER = re.compile(r"[^\r\n]*(?:[ \t\r\n]*[\r\n](?:[ \t]*#[^\r\n]*)?)*+")


class ParsedYaml(ParsedTree):
    def update(self, delta: Delta) -> list[TextDelta]:
        if not self._has_anchors:
            return [text_delta(YamlWriter(self.text, self.encoding, False).edits(self.root, delta))]
        ways = []
        for follows_aliases in (True, False):
            try:
                ways.append(self._checked(self._edits(delta, follows_aliases)))
            except Refusal as error:
                refusal = error
        if not ways:
            raise refusal
        return ways[:1] if ways[0] == ways[-1] else ways

    def _checked(self, edits: tuple[Edit, ...]) -> TextDelta:
        if any(first.end > second.start for first, second in pairwise(edits)):
            raise Refusal("These changes reach one anchor in different ways.", edits[0].start)
        try:
            reader.read(apply_edits(self.text, edits))
        except Fault as fault:
            raise Refusal(f"This would break the file. {fault.reason}", edits[0].start) from None
        return text_delta(edits)

    def _edits(self, delta: Delta, follows_aliases: bool) -> tuple[Edit, ...]:
        writer = YamlWriter(self.text, self.encoding, follows_aliases)
        edits = writer.edits(self.root, delta)
        while writer.at_anchors:
            spot, change = writer.at_anchors.pop()
            edits += writer.edits(self._placed(spot), change)
        return tuple(sorted(dict.fromkeys(edits), key=lambda edit: edit[:2]))

    def _placed(self, target: Spot) -> Spot:
        """The same spot with its parents, which were not yet known when its anchor was read."""
        spot = self.root
        while spot.node is not target.node:
            position = bisect_right(spot.node.starts, target.start - spot.start) - 1
            if position < 0 or spot.value is None:
                raise Refusal("This alias stands for a key, which cannot be changed from here.", target.start)
            spot = spot.child(position)
        return spot

    def read(self, text: str) -> Spot:
        return reader.read(text)

    def reread(self, text: str, holder: Spot, start: int, end: int, depth: int) -> Spot | None:
        """The comments and blank lines that follow are read too, as they may have become part of a block string."""
        margin = " " * column_at(text, start)
        source = margin + text[start : skip(_TRAILER, text, end)]
        if not is_block(holder) or self._is_entangled or _DOCUMENT_MARK.search("\n" + source):
            return None
        try:
            run = reader.read(source, depth)
        except Fault:
            return None
        return run if run.node.style == holder.node.style and run.start == len(margin) else None

    @cached_property
    def _is_entangled(self) -> bool:
        """Whether one part of the text may say what another means."""
        return self._has_anchors or "%TAG" in self.text or "%YAML" in self.text

    @cached_property
    def _has_anchors(self) -> bool:
        return _ANCHOR.search(self.text) is not None


def parse(text: str, encoding: str) -> ParsedYaml:
    return ParsedYaml(text, encoding, reader.read(text))
