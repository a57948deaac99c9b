"""The output as HTML text, or as a Leo value. Both can be edited."""

from typing import Literal, TypeAlias

from leo.edits import guarded
from leo.errors import LeoError
from leo.formats.html.edited import read_edited
from leo.formats.html.printer import to_html
from leo.server.operations import Change
from leo.server.sources import edits_between
from leo.snapshot import read_value
from leo.syntax.printer import pretty
from leo.text import Edit
from leo.update.diff import diff
from leo.values import Value

ViewKind: TypeAlias = Literal["page", "html", "value"]


class TextView:
    def __init__(self, kind: ViewKind = "page") -> None:
        self.kind = kind
        self.text = ""
        """What the tab shows, apart from edits that are not synced yet."""

    def printed(self, value: Value) -> str:
        try:
            return guarded(lambda: to_html(value) if self.kind == "html" else pretty(value))
        except LeoError as error:
            return error.reason

    def change_to(self, value: Value) -> list[Edit]:
        old, self.text = self.text, self.printed(value)
        return edits_between(old, self.text)

    def read(self, value: Value, text: str) -> Change:
        edited = read_edited(value, to_html(value), text) if self.kind == "html" else read_value(text)
        return Change(edited, diff(value, edited))
