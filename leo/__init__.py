"""Leo: edit the page, and the program follows. These names are all that is public."""

from typing import TYPE_CHECKING

from leo.errors import LeoError, NoRepair

if TYPE_CHECKING:
    from leo.document import Document, Repair, load, loads, show, to_python

__all__ = ["Document", "LeoError", "NoRepair", "Repair", "load", "loads", "show", "to_python"]


def __getattr__(name: str) -> object:
    """The engine loads on first use, so that a command which does not need it starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'leo' has no attribute {name!r}")
    from leo import document

    return globals().setdefault(name, getattr(document, name))


def __dir__() -> list[str]:
    return __all__
