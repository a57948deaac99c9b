"""Writes JSON in the manner of the text around it."""

import json
import math
import re
from functools import cached_property

from leo.formats.escapes import one_character_each, source_edits
from leo.formats.tree import Spot
from leo.formats.tree_writer import Part, TreeWriter, cannot_hold, has_break, is_collection, is_compact, parts_of
from leo.text import Edit, can_encode, indentation_at
from leo.values import Bool, Value, kind_of, number_text

_ESCAPE = re.compile(r"(?i)\\ud[89ab]..\\ud[c-f]..|\\u....|\\.")


class JsonWriter(TreeWriter):
    def retype(self, spot: Spot, edits: tuple[Edit, ...]) -> list[Edit]:
        origin = spot.start + 1
        escapes = one_character_each((match.span() for match in _ESCAPE.finditer(self.text, origin, spot.end)), origin)
        return source_edits(spot.value, edits, origin, escapes, self._escaped)

    def rewrite(self, spot: Spot, new: Value) -> list[Edit]:
        indent = self._indent_of(spot.parent, spot.position) if spot.parent else ""
        return [Edit(spot.start, spot.end, self._spell(new, None, indent))]

    def new_entry(self, holder: Spot, part: Part) -> str:
        return self._entry_text(part, self._indent_of(holder, 0))

    def _indent_of(self, holder: Spot, position: int) -> str | None:
        """None where the entries do not stand on lines of their own."""
        if not has_break(self.text[holder.start : holder.entry_start(0)]):
            return None
        return indentation_at(self.text, holder.entry_start(position))

    def _entry_text(self, part: Part, indent: str | None) -> str:
        key, value, model = part
        if key is None:
            return self._spell(value, model, indent)
        colon = ":" + self._space
        if model and model.parent:
            lead = self.text[model.parent.entry_start(model.position) : model.start]
            own = lead[lead.rindex('"') + 1 :]
            colon = own if model.parent.node.entries[model.position].key == key else re.sub(" +", " ", own)
        return f'"{self._escaped(key)}"{colon}{self._spell(value, model, indent)}'

    def _spell(self, value: Value, model: Spot | None, indent: str | None) -> str:
        if is_collection(value):
            return self._collection(value, model, indent)
        if model and model.value == value:
            return self.text[model.start : model.end]
        if type(value) is str:
            return f'"{self._escaped(value)}"'
        if type(value) is float and math.isfinite(value):
            return number_text(value)
        if value is None or type(value) is Bool:
            return "null" if value is None else "true" if value else "false"
        raise cannot_hold("JSON", number_text(value) if type(value) is float else kind_of(value))

    def _collection(self, value: Value, model: Spot | None, indent: str | None) -> str:
        inner, margins = None, ("", "," + self._space, "")
        if indent is not None and (type(value) is dict or any(map(is_collection, value))):
            inner = indent + self._step
            margins = (self.line_end + inner, f",{self.line_end}{inner}", self.line_end + indent)
        if model and model.node.entries:
            inner = self._indent_of(model, 0)
        return self.bracketed(value, [self._entry_text(part, inner) for part in parts_of(value, model)], model, margins)

    def _escaped(self, string: str) -> str:
        text = json.dumps(string, ensure_ascii=False)[1:-1]
        if can_encode(text, self.encoding):
            return text
        return "".join([each if can_encode(each, self.encoding) else json.dumps(each)[1:-1] for each in text])

    @cached_property
    def _space(self) -> str:
        return "" if is_compact(self.text) else " "

    @cached_property
    def _step(self) -> str:
        match = re.search(r"[\r\n]([ \t]+)\S", self.text)
        return match[1] if match else "  "
