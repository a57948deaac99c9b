"""Leo: edit the page, and the program follows. These names are all that is public."""

from leo.document import Document, Repair, load, loads, show, to_python
from leo.errors import LeoError, NoRepair

__all__ = ["Document", "LeoError", "NoRepair", "Repair", "load", "loads", "show", "to_python"]
