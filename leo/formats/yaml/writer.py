"""Turns a delta into edits of a YAML text."""

import re

from leo.errors import Refusal
from leo.formats.changes import RecordChanges
from leo.formats.tree import Spot
from leo.formats.tree_writer import Part, Row, TreeWriter, is_collection
from leo.formats.yaml.lines import CommaLines, Lines, column_at, end_of_line, is_block
from leo.formats.yaml.printer import Printer
from leo.formats.yaml.strings import BLOCK_STYLES, StringWriter
from leo.text import Edit, apply_edits
from leo.update.delta import Delta, Kept
from leo.update.patch import patch
from leo.values import Value


class YamlWriter(TreeWriter):
    """With `follows_aliases`, a change to an alias goes to its anchor. Without, the alias gives way to a copy."""

    def __init__(self, text: str, encoding: str, follows_aliases: bool) -> None:
        super().__init__(text, encoding)
        self.follows_aliases = follows_aliases
        self.at_anchors: list[tuple[Spot, Delta]] = []
        """The changes that were passed on to anchors, still to be made."""
        self.printer = Printer(self)

    def edits(self, spot: Spot, delta: Delta) -> list[Edit]:
        if not spot.node.anchor:
            return super().edits(spot, delta)
        if not self.follows_aliases:
            return self.rewrite(spot, patch(spot.value, delta))
        self.at_anchors.append((spot.node.anchor, delta))
        return []

    def edit_record(self, spot: Spot, changes: RecordChanges) -> list[Edit]:
        """A field that `<<` brought in changes where it came from, or gets an entry here."""
        fields = spot.fields()
        if lost := changes.removed - fields.keys():
            raise Refusal(f'The field "{min(lost)}" is merged in by <<, so it cannot be removed here.', spot.start)
        for name in [name for name in changes.changed if name not in fields]:
            delta = changes.changed.pop(name)
            if self.follows_aliases and (source := _merged_field(spot, name)):
                self.at_anchors.append((source, delta))
            else:
                changes.added[name] = patch(spot.value[name], delta)
        return super().edit_record(spot, changes)

    def moved_entry(self, row: Row, item: Kept) -> str:
        """Its text is cut out whole, so no change inside it can go to an anchor."""
        follows, self.follows_aliases = self.follows_aliases, False
        text = super().moved_entry(row, item)
        self.follows_aliases = follows
        return text

    def row(self, spot: Spot) -> Row:
        if is_block(spot):
            return Lines(self.text, spot)
        return CommaLines(self.text, spot) if CommaLines.fit(self.text, spot) else Row(self.text, spot)

    def new_entry(self, holder: Spot, part: Part) -> str:
        key, value, _ = part
        if key is not None and is_collection(value):
            part = (key, value, None)
        if is_block(holder):
            return self.printer.block_entry(part, column_at(self.text, holder.start))
        return self.printer.flow_entry(part)

    def retype(self, spot: Spot, edits: tuple[Edit, ...]) -> list[Edit]:
        source, new = self.text[spot.start : spot.end], apply_edits(spot.value, edits)
        strings = StringWriter(self._column(spot), _in_flow(spot), self.encoding, self.line_end)
        if spot.node.style in BLOCK_STYLES and spot.end == len(self.text):
            return strings.retype(source, spot, edits) or self.rewrite(spot, new)
        if found := strings.retype(source, spot, edits):
            return found
        block = strings.block(new, source)
        return [Edit(spot.start, spot.end, block)] if block else self.rewrite(spot, new)

    def rewrite(self, spot: Spot, new: Value) -> list[Edit]:
        if not spot.parent:
            return [self._rewrite_root(spot, new)]
        head = spot.parent.entry_start(spot.position) + spot.parent.node.entries[spot.position].head
        gap = self.text[head : spot.start]
        as_block = is_collection(new) and bool(new) and not _in_flow(spot)
        if as_block and spot.node.style == "[" and not any(map(is_collection, new)):
            as_block = type(new) is dict
        was_block = is_block(spot) or spot.node.style in BLOCK_STYLES
        if spot.node.size and not (as_block or was_block or "!" in gap):
            return [Edit(spot.start, spot.end, self.printer.inline(new, spot, _in_flow(spot)))]
        return [self._rewrite_from_head(spot, head, new, as_block)]

    def _rewrite_from_head(self, spot: Spot, head: int, new: Value, as_block: bool) -> Edit:
        """For a value that changes its shape or loses its tag. Its anchor and the comments around it stay."""
        gap, end = self.text[head : spot.start], spot.end
        anchor = "".join(" " + name for name in re.findall(r"&\S+", re.sub(r"#[^\r\n]*", "", gap)))
        comments = "".join(re.findall(r"(?<!\s)\s+#[^\r\n]*", gap))
        if spot.node.style in BLOCK_STYLES:
            comments += "".join(re.findall(r" +#.*", self.text[spot.start : end_of_line(self.text, spot.start)]))
        elif is_block(spot):
            end = Lines(self.text, spot).span(len(spot.node.entries) - 1)[1]
        is_item = spot.parent is not None and type(spot.parent.value) is list
        if not is_item and self.text[head - 1] != ":":
            anchor = (":" if _in_flow(spot) else f"{self.line_end}{' ' * self._column(spot)}:") + anchor
        if not as_block:
            return Edit(head, end, f"{anchor} {self.printer.inline(new, None, _in_flow(spot))}{comments}")
        body = self.printer.after_head(new, None, self._column(spot), is_item and not anchor + comments)
        return Edit(head, end, anchor + comments + body)

    def _rewrite_root(self, spot: Spot, new: Value) -> Edit:
        as_block = is_collection(new) and bool(new)
        text = self.printer.block(new, None, 0) if as_block else self.printer.inline(new, None, False)
        if column_at(self.text, spot.start) and (as_block or not spot.node.size):
            text = self.line_end + text
        return Edit(spot.start, spot.end, text + (self.line_end if spot.start == len(self.text) else ""))

    def _column(self, spot: Spot) -> int:
        """The column of the nearest entry around the value that is not in brackets."""
        holder = spot.parent
        while holder and not is_block(holder):
            holder = holder.parent
        return column_at(self.text, holder.start) if holder else -1


def _in_flow(spot: Spot) -> bool:
    return spot.parent is not None and not is_block(spot.parent)


def _merged_field(record: Spot, name: str) -> Spot | None:
    if (position := record.fields().get(name)) is not None:
        return record.child(position)
    for entry in record.node.entries:
        if entry.key is None:
            nodes = [part.node for part in entry.node.entries if part.key is None] or [entry.node]
            for source in [node.anchor for node in nodes if node.anchor]:
                if type(source.value) is dict and name in source.value:
                    return _merged_field(source, name)
    return None
