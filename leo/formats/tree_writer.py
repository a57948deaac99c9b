"""Turns a delta into edits of a JSON or YAML text. What both share is here: the walk, and lists in brackets."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping

from leo.errors import Refusal
from leo.formats.changes import RecordChanges, Run, joined, list_changes, record_changes
from leo.formats.tree import BARE_PAIR, FLOW_LIST, FLOW_RECORD, Spot
from leo.text import Edit, apply_edits, line_end_of
from leo.update.delta import Delta, Fresh, Kept, Replace, TextDelta
from leo.update.patch import patch
from leo.update.text_diff import diff_text
from leo.values import Value, is_list

Part = tuple[str | None, Value, Spot | None]
"""An entry to write: its key, its value, and the old value whose layout it should follow."""


class Row:
    """How the entries of one list or record stand in the text. Here they are split by commas."""

    def __init__(self, text: str, spot: Spot) -> None:
        self.text = text
        self.spot = spot
        self.count = len(spot.node.entries)
        self.moving: set[int] = set()

    def span(self, position: int) -> tuple[int, int]:
        """What goes when the entry is removed."""
        return self.spot.entry_start(position), self.spot.entry_end(position)

    def top(self, position: int) -> int:
        """Where the text starts that moves with the entry."""
        return self.spot.entry_start(position)

    def gap_start(self, position: int) -> int:
        """Where the separator before the entry starts."""
        return self.spot.entry_end(position - 1)

    def gap_end(self, position: int) -> int:
        """Where the separator after the entry ends."""
        return self.spot.entry_start(position + 1)

    def separator(self, near: int) -> str:
        if self.count > 1:
            position = max(1, min(near, self.count - 1))
            return _uncommented(self.text[self.gap_start(position) : self.spot.entry_start(position)])
        opening = self.margins()[0]
        return "," + (opening if has_break(opening) else "" if is_compact(self.text) else " ")

    def margins(self) -> tuple[str, str]:
        """What stands just inside the two brackets."""
        opening = self.text[self.spot.start + 1 : self.spot.entry_start(0)]
        return _uncommented(opening), _uncommented(self.text[self.spot.entry_end(self.count - 1) : self.spot.end - 1])

    def placed(self, text: str) -> str:
        """The text of a new entry, ready to stand between separators."""
        return text

    def sealed(self, position: int) -> list[Edit]:
        """The edits that let other entries follow this one."""
        return []

    def replaced(self, start: int, end: int, texts: list[str]) -> list[Edit]:
        separator = self.separator(start)
        new = separator.join(texts)
        if start == end == 0:
            return [Edit(self.top(0), self.top(0), new + separator)]
        if start == end:
            after = self.span(start - 1)[1]
            return [*self.sealed(start - 1), Edit(after, after, separator + new)]
        if texts:
            return [Edit(*self.span(start), new), *self._removed_backward(start + 1, end)]
        if start > 0 and (end == self.count or self._breaks_before(end) >= self._breaks_before(start)):
            return self._removed_backward(start, end)
        return [Edit(self.span(position)[0], self.gap_end(position), "") for position in range(start, end)]

    def _removed_backward(self, start: int, end: int) -> list[Edit]:
        return [Edit(self.gap_start(position), self.span(position)[1], "") for position in range(start, end)]

    def _breaks_before(self, position: int) -> int:
        """Of the two gaps around removed entries the wider one stays, as it may set a group apart."""
        return len(self.text[self.spot.entry_end(position - 1) : self.spot.entry_start(position)].splitlines())


class TreeWriter(ABC):
    def __init__(self, text: str, encoding: str) -> None:
        self.text = text
        self.encoding = encoding
        self.line_end = line_end_of(text)

    @abstractmethod
    def retype(self, spot: Spot, edits: tuple[Edit, ...]) -> list[Edit]:
        """Edits a string."""

    @abstractmethod
    def rewrite(self, spot: Spot, new: Value) -> list[Edit]:
        """Puts another value in place of this one."""

    @abstractmethod
    def new_entry(self, holder: Spot, part: Part) -> str:
        """The text of an entry that joins `holder`."""

    def row(self, spot: Spot) -> Row:
        return Row(self.text, spot)

    def edits(self, spot: Spot, delta: Delta) -> list[Edit]:
        """In order."""
        old = spot.value
        if type(old) is str and isinstance(delta, Replace) and type(delta.value) is str:
            delta = diff_text(old, delta.value) or TextDelta(())
        if isinstance(delta, TextDelta):
            return self.retype(spot, delta.edits) if delta.edits else []
        if spot.node.entries and type(old) is list and (items := list_changes(old, delta)):
            return self._rearrange(spot, *items)
        fields = record_changes(old, delta) if spot.node.entries and type(old) is dict else None
        if fields and (spot.node.style != BARE_PAIR or not (fields.added or fields.removed)):
            return self.edit_record(spot, fields)
        new = patch(old, delta)
        return [] if new == old else self.rewrite(spot, new)

    def edit_record(self, spot: Spot, changes: RecordChanges) -> list[Edit]:
        fields, count = spot.fields(), len(spot.node.entries)
        runs = [Run(at, at + 1, []) for at, entry in enumerate(spot.node.entries) if entry.key in changes.removed]
        runs.append(Run(count, count, [Fresh(pair) for pair in changes.added.items()]))
        return self._rearrange(spot, {fields[name]: delta for name, delta in changes.changed.items()}, joined(runs))

    def _rearrange(self, spot: Spot, changed: Mapping[int, Delta], runs: list[Run]) -> list[Edit]:
        if runs == [Run(0, len(spot.node.entries), [])]:
            return self.rewrite(spot, type(spot.value)())
        edits = [edit for position, delta in changed.items() for edit in self.edits(spot.child(position), delta)]
        if runs:
            row = self.row(spot)
            row.moving = {item.path[0] for run in runs for item in run.items if isinstance(item, Kept)}
            for start, end, items in runs:
                model = spot.child(start if start < end else max(start - 1, 0))
                found = row.replaced(start, end, [self._entry(row, item, model) for item in items])
                at = len(edits) if end else 0
                edits[at:at] = found
        # The sort is stable, so insertions at one offset stay in order: before an entry, inside it, after it.
        return sorted(edits, key=lambda edit: edit[:2])

    def _entry(self, row: Row, item: Fresh | Kept, model: Spot) -> str:
        if isinstance(item, Kept):
            return self.moved_entry(row, item)
        key, value = (None, item.value) if type(row.spot.value) is list else item.value
        return row.placed(self.new_entry(row.spot, (key, value, model)))

    def moved_entry(self, row: Row, item: Kept) -> str:
        position = item.path[0]
        start, end = row.top(position), row.span(position)[1]
        edits = self.edits(row.spot.child(position), item.delta) if item.delta else []
        return apply_edits(self.text[start:end], [edit.shifted(-start) for edit in edits + row.sealed(position)])

    def bracketed(self, value: Value, texts: list[str], model: Spot | None, margins: tuple[str, str, str]) -> str:
        """A list or record with these entries. `margins` (opening, separator, closing) serve if `model` cannot."""
        opening, separator, closing = margins if texts else ("", "", "")
        if texts and model and model.node.entries and model.node.style == flow_style(value):
            row = Row(self.text, model)
            (opening, closing), separator = row.margins(), row.separator(1)
        left, right = "{}" if type(value) is dict else "[]"
        return left + opening + separator.join(texts) + closing + right


def parts_of(value: Value, model: Spot | None) -> Iterator[Part]:
    """The entries of a new list or record. Fields come in the order of the model's."""
    if not (model and model.node.entries and (type(model.value) is dict) == (type(value) is dict)):
        model = None
    if type(value) is dict:
        fields = model.fields() if model else {}
        for key in sorted(value, key=lambda name: fields.get(name, len(fields) + len(value))):
            yield key, value[key], model.child(fields[key]) if model and key in fields else None
    else:
        for position, item in enumerate(value):
            yield None, item, model.child(min(position, len(model.node.entries) - 1)) if model else None


def is_collection(value: Value) -> bool:
    return type(value) is dict or is_list(value)


def flow_style(value: Value) -> str:
    return FLOW_RECORD if type(value) is dict else FLOW_LIST


def has_break(text: str) -> bool:
    return "\n" in text or "\r" in text


def is_compact(text: str) -> bool:
    """Whether a text is written with no spaces to spare, judging by its start."""
    start = text[:1000]
    return bool(re.search(r'":\S|["\d],\S', start)) and not re.search(r'": |["\d], ', start)


def cannot_hold(format_name: str, what: str) -> Refusal:
    return Refusal(f"A {format_name} file cannot hold {what}.")


def _uncommented(gap: str) -> str:
    return re.sub(r"(?<!\s)\s*#[^\r\n]*", "", gap)
