"""What every format offers: a lens between a text and its value.

Each `parse` takes a text and the encoding that new text must fit, and raises `Fault`, with an offset, on bad input.
"""

from typing import Protocol

from leo.update.delta import Delta, TextDelta
from leo.values import Value


class Parsed(Protocol):
    """A text that has been read. It never changes."""

    @property
    def text(self) -> str: ...

    @property
    def value(self) -> Value: ...

    def update(self, delta: Delta) -> list[TextDelta]:
        """The ways to edit the text so that its value changes by `delta`, best first. Raises `Refusal` if none."""

    def edited(self, text: str) -> "Parsed":
        """The same as reading `text` afresh, but it reads only what changed, and shares the untouched values."""
