"""Writes the code of an "Only here" repair: a literal in place of one use, or a condition on one item."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from leo.nodes import is_node
from leo.repairs.places import keys_of
from leo.runtime.calls import Frame
from leo.runtime.html import content
from leo.runtime.routine import value_of
from leo.syntax import notation, tree
from leo.text import Edit, apply_edits, changed_range
from leo.update.backward import unit_of
from leo.update.delta import Delta, Fresh, ListDelta, Replace, TextDelta
from leo.update.literals import RawText, printer_at, written_at
from leo.update.patch import items_of, patch
from leo.update.text_diff import leading_word, trailing_word

_LONGEST_LITERAL = 2000
_ONE_HOLE = re.compile(r"@[\w.]+|@\(.*\)", re.S)
_ENDS_CLAUSE = re.compile(r"[ \t]*(?:[)\],}]|[\r\n]+(?:\S|\s*(?:[,\]})]|in\b))|\s*\Z|in\b)")
_OPENS_CLAUSE = re.compile(r"(?:[(\[,]|\s=|->|\bin|\belse)\s*\Z")


@dataclass(eq=False)
class Stop:
    """An expression on the way of the best repair, and the `edits` which that repair makes inside it."""

    number: int
    node: tree.Node
    frame: Frame
    delta: Delta
    edits: tuple[Edit, ...]
    place: tree.Node
    """The node, or the hole that holds it."""

    @property
    def is_direct(self) -> bool:
        """Whether the edit is about this very value, and not about something deep inside it."""
        is_deep = isinstance(self.delta, ListDelta) and not self.delta.hunks
        return bool(self.edits) or (isinstance(self.delta, TextDelta | Replace | ListDelta) and not is_deep)


class LocalCode:
    """`condition` is empty where the code runs only once."""

    def __init__(self, stop: Stop, condition: str) -> None:
        self.stop, self.condition, self.node = stop, condition, stop.node
        self.unit = unit_of(stop.frame)
        self.printer = printer_at(self.unit, stop.node)
        self.old = value_of(stop.node, stop.frame)
        self.new = patch(self.old, stop.delta)

    def edits(self) -> Iterator[Edit]:
        """The ways to write it, the neatest first."""
        if self.stop.edits and self.condition:
            yield from self.forks()
        elif not self.stop.edits and len(code := self.new_code()) <= _LONGEST_LITERAL:
            yield self.chosen(code, self.unit.source(self.node)) if self.condition else self.in_place(code)

    def new_code(self) -> str:
        """A shared list is still used: with the new items beside it, or without the one that went."""
        delta, source = self.stop.delta, self.unit.source(self.node)
        if isinstance(delta, ListDelta) and len(delta.hunks) == 1 and not delta.changed and not is_node(self.old):
            start, end, pieces, _ = hunk = delta.hunks[0]
            if start == end and start in (0, len(self.old)) and all(isinstance(piece, Fresh) for piece in pieces):
                added = self.printer.value(items_of(hunk))
                return f"{source} ++ {added}" if start else f"{added} ++ {source}"
            if end == start + 1 and not pieces and (test := self.all_but(start)):
                return f"List.filter (\\item -> {test}) {source if self.is_variable else f'({source})'}"
        return self.printer.value(self.new)

    @property
    def is_variable(self) -> bool:
        return isinstance(self.node, tree.Name | tree.Field)

    def all_but(self, index: int) -> str | None:
        keys = [keys_of("item", item) for item in self.old]
        unique = [name for name, key in keys[index].items() if sum(other.get(name) == key for other in keys) == 1]
        return f"{unique[0]} /= {self.printer.value(keys[index][unique[0]])}" if unique else None

    def in_place(self, code: str) -> Edit:
        node, place = self.node, self.stop.place
        if place.is_content and code == self.printer.value(self.new):
            return Edit(place.start, place.end, "".join(map(self.printer.node, content([self.new]))))
        if code == self.printer.value(self.new):
            return Edit(node.start, node.end, written_at(self.unit, node, self.new))
        return Edit(node.start, node.end, self.enclosed(code))

    def chosen(self, new: str, old: str) -> Edit:
        return Edit(self.node.start, self.node.end, self.enclosed(self.branches(new, old)))

    def branches(self, new: str, old: str) -> str:
        return f"if {self.condition} then {new} else {old}"

    def enclosed(self, code: str) -> str:
        node, text = self.node, self.unit.text
        if node.is_content:
            return f"@({code})"
        is_free = _OPENS_CLAUSE.search(text, max(0, node.start - 200), node.start) and _ENDS_CLAUSE.match(
            text, node.end
        )
        return code if is_free and not node.is_argument else f"({code})"

    def forks(self) -> Iterator[Edit]:
        node = self.node
        if isinstance(node, tree.Text):
            yield from self.forked_text(node)
            return
        if isinstance(node, tree.Element):
            yield from self.forked_part(node)
        source = self.unit.source(node)
        yield self.chosen(apply_edits(source, [edit.shifted(-node.start) for edit in self.stop.edits]), source)
        # The edit may change the item's data as well as its template.
        if len(code := self.printer.value(self.new)) <= _LONGEST_LITERAL:
            yield self.chosen(code, source)

    def forked_text(self, node: tree.Text) -> Iterator[Edit]:
        value = self.printer.value
        if node.start != node.raw_start or type(self.new) is not str:
            is_attribute = node.notation in notation.ATTRIBUTE_VALUES.values()
            code = self.branches(value(self.new), value(self.old) if is_attribute else self.unit.source(node))
            yield Edit(node.start, node.end, f"({code})" if is_attribute else self.enclosed(code))
        elif node.notation is not notation.COMMENT_TEXT:
            start, end, text = changed_range(self.old, self.new)
            before, after = trailing_word(self.old, start), leading_word(self.old, end)
            start, end, raw = start - len(before), end + len(after), RawText(self.unit, node)
            code = self.branches(value(before + text + after), value(self.old[start:end]))
            yield Edit(raw.offset(start), raw.offset(end), f"@({code})")

    def forked_part(self, element: tree.Element) -> Iterator[Edit]:
        """A new attribute, or one child that comes, goes or is wrapped, needs no copy of the whole element."""
        start, end = self.stop.edits[0].start, self.stop.edits[-1].end
        old = self.unit.text[start:end]
        new = apply_edits(old, [edit.shifted(-start) for edit in self.stop.edits])
        if end < element.content_start and not old and (added := [p for p in self.new[1] if p not in self.old[1]]):
            yield Edit(start, end, f" @({self.branches(self.printer.value(added), '[]')})")
        elif element.content_start <= start and end <= element.content_end:
            codes = [self.expression(markup) for markup in (new, old)]
            yield Edit(start, end, f"@({self.branches(*codes)})")

    def expression(self, markup: str) -> str:
        if not markup or markup.startswith("<"):
            return markup or "[]"
        return markup[1:] if _ONE_HOLE.fullmatch(markup) else self.printer.value(notation.HTML_TEXT.read(markup))
