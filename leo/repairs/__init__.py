"""From an edit of a page to its repairs: found, run, ranked and described."""

from leo.repairs.frozen import is_frozen
from leo.repairs.search import find_repairs
from leo.repairs.verified import Verified

__all__ = ["Verified", "find_repairs", "is_frozen"]
