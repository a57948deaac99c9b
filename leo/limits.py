"""Every limit on what Leo accepts. An environment variable raises each."""

import os

from leo.errors import LimitFault

VARIABLE_PREFIX = "LEO_LIMIT_"


class Limit:
    __slots__ = ("unit", "value", "variable")

    def __init__(self, variable: str, default: int, unit: str) -> None:
        self.variable = VARIABLE_PREFIX + variable
        given = os.environ.get(self.variable, "")
        self.value = int(given) if given.isdecimal() else default
        self.unit = unit

    def passed(self, what: str, offset: int | None = None) -> LimitFault:
        """The fault to raise. `what` is the subject of its sentence: "This string"."""
        return LimitFault(
            f"{what} passes the limit of {self.value:,} {self.unit}. Set {self.variable} to raise it.", offset
        )

    def check(self, amount: float, what: str, offset: int | None = None) -> None:
        if amount > self.value:
            raise self.passed(what, offset)


CALL_DEPTH = Limit("DEPTH", 200_000, "nested calls")
SECONDS = Limit("SECONDS", 10, "seconds")
NESTING = Limit("NESTING", 2_000, "levels of nesting")
MEMORY = Limit("MEMORY", 1_200, "MB of memory")
MARKDOWN_NESTING = Limit("MARKDOWN_NESTING", 200, "levels of quotes, lists and items")
STRING_LENGTH = Limit("STRING", 50_000_000, "characters")
LIST_LENGTH = Limit("LIST", 5_000_000, "items")
REGEX_SECONDS = Limit("REGEX_SECONDS", 2, "seconds")
PREVIEW_SECONDS = Limit("PREVIEW_SECONDS", 2, "seconds")
CANDIDATES = Limit("CANDIDATES", 100, "candidates")
FILE_BYTES = Limit("FILE", 50_000_000, "bytes")
MESSAGE_BYTES = Limit("MESSAGE", 64_000_000, "bytes")
