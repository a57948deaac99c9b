"""What every format offers: a lens between a text and its value."""

from collections.abc import Callable
from typing import Protocol, TypeAlias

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


Parse: TypeAlias = Callable[[str, str], Parsed]
"""Reads a text, given the encoding that new text must fit. Raises `Fault`, with an offset, on bad input."""
