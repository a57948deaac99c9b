"""The errors that people see, and the internal ones that do not know their place yet."""

from typing import NamedTuple


class Place(NamedTuple):
    """A spot in a file. Lines and columns count from 1, in code points."""

    file: str
    line: int
    column: int
    offset: int
    line_text: str

    @staticmethod
    def at(file: str, text: str, offset: int) -> "Place":
        offset = max(0, min(offset, len(text)))
        before = text[:offset]
        line_start = max(before.rfind("\n"), before.rfind("\r")) + 1
        line = before.count("\n") + before.count("\r") - before.count("\r\n") + 1
        line_text = text[line_start:].split("\n", 1)[0].split("\r", 1)[0]
        return Place(file, line, offset - line_start + 1, offset, line_text)

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"

    def excerpt(self) -> str:
        """The line, cut to a readable width, with a caret under the column."""
        start = max(0, self.column - 70)
        shown = self.line_text[start : start + 110]
        indent = "".join(c if c == "\t" else " " for c in shown[: self.column - 1 - start])
        number = str(self.line)
        return f"  {number} | {shown}\n  {' ' * len(number)} | {indent}^"


class LeoError(Exception):
    """Something is wrong with a program, a file or an edit. The message holds `file:line:column`."""

    def __init__(self, reason: str, place: Place | None = None, stack: tuple[str, ...] = ()) -> None:
        super().__init__(reason, place, stack)
        self.reason = reason
        self.place = place
        self.stack = stack

    def __str__(self) -> str:
        head = f"{self.place}: {self.reason}\n{self.place.excerpt()}" if self.place else self.reason
        return "\n".join([head, *(f"  {line}" for line in self.stack)])


class NoRepair(LeoError):
    """No change to the source gives the edit."""

    half_typed = False
    """The edit is a value on its way, such as `-` or `1.`: more typing may mend it."""


class Fault(Exception):
    """A failure going forward. Whoever knows the file turns it into a `LeoError`.

    `offset` counts in the text that was being read, if there is one.
    """

    def __init__(self, reason: str, offset: int | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.offset = offset


class WrongKind(Fault):
    """`culprit` is not the kind of value that is needed, and `example` is."""

    def __init__(self, reason: str, culprit: object, example: object) -> None:
        super().__init__(reason)
        self.culprit = culprit
        self.example = example


class LimitFault(Fault):
    """A limit was passed. Programs cannot catch this."""


class Overrun(BaseException):
    """Stops work that is past its time or memory, and that never paused to notice."""


class Refusal(Exception):
    """One way back is closed. If all are, a refusal becomes the `NoRepair` that the person sees.

    `offset` counts in `target`, or in the text of the format that refuses. The engine fills in what is missing.
    """

    def __init__(self, reason: str, offset: int | None = None, *, half_typed: bool = False) -> None:
        super().__init__(reason)
        self.reason = reason
        self.offset = offset
        self.half_typed = half_typed
        self.target: object = None


class Cancelled(BaseException):
    """Newer work took the place of this work."""
