"""Spells new YAML values in the manner of a model: the old value that stands nearest."""

from leo.formats.tree import BLOCK_LIST, BLOCK_RECORD, PLAIN, Spot
from leo.formats.tree_writer import Part, TreeWriter, flow_style, has_break, is_collection, parts_of
from leo.formats.yaml.lines import column_at
from leo.formats.yaml.scalars import spell_constant, spell_string
from leo.formats.yaml.strings import BLOCK_STYLES, StringWriter
from leo.values import Value

_STEP = 2


class Printer:
    def __init__(self, writer: TreeWriter) -> None:
        self.writer = writer
        self.text = writer.text

    def inline(self, value: Value, model: Spot | None, in_flow: bool) -> str:
        if is_collection(value):
            texts = [self.flow_entry(part) for part in parts_of(value, model)]
            return self.writer.bracketed(value, texts, model, ("", ", ", ""))
        style, source = (model.node.style, self.text[model.start : model.end]) if model else (PLAIN, "")
        if type(value) is str:
            old = model.value if model and style == PLAIN else None
            return spell_string(value, style, self.writer.encoding, in_flow, old)
        return source if model and model.value == value and style == PLAIN and source else spell_constant(value)

    def flow_entry(self, part: Part) -> str:
        key, value, model = part
        return ("" if key is None else f"{self._key(key, model, True)}: ") + self.inline(value, model, True)

    def block_entry(self, part: Part, column: int) -> str:
        key, value, model = part
        head = "-" if key is None else f"{self._key(key, model, False)}:"
        return head + self.after_head(value, model, column, key is None)

    def block(self, value: Value, model: Spot | None, column: int) -> str:
        separator = self.writer.line_end + " " * column
        return separator.join([self.block_entry(part, column) for part in parts_of(value, model)])

    def after_head(self, value: Value, model: Spot | None, column: int, is_item: bool) -> str:
        """What follows the dash or the colon of an entry at `column`."""
        if not is_collection(value) or not value or (model and model.node.style == flow_style(value)):
            return " " + (self._block_string(value, model, column) or self.inline(value, model, False))
        inner, on_same_line = column + _STEP, is_item
        if model and model.parent and model.node.style == (BLOCK_RECORD if type(value) is dict else BLOCK_LIST):
            inner = column + column_at(self.text, model.start) - column_at(self.text, model.parent.start)
            on_same_line = is_item and not has_break(self.text[model.parent.entry_start(model.position) : model.start])
        gap = " " * (inner - column - 1) if on_same_line else self.writer.line_end + " " * inner
        return gap + self.block(value, model, inner)

    def _block_string(self, value: Value, model: Spot | None, column: int) -> str | None:
        # At the very end of a file a block would lose its last line end.
        if type(value) is str and model and model.node.style in BLOCK_STYLES and has_break(self.text[-1]):
            strings = StringWriter(column, False, self.writer.encoding, self.writer.line_end)
            return strings.block(value, model.node.style)
        return None

    def _key(self, key: str, model: Spot | None, in_flow: bool) -> str:
        style = PLAIN
        if model and model.parent:
            start = model.parent.entry_start(model.position)
            if model.parent.node.entries[model.position].key == key and self.text.startswith(f"{key}:", start):
                return key
            style = self.text[start]
        return spell_string(key, style, self.writer.encoding, in_flow)
