"""Explains an edit of many places by one change of the source, which it finds by running guesses forward.

Going backward repairs each part of an edit by itself. That is wrong where the parts are one change and what follows
from it: a new row with its total, its rank and its stripes, or a node that every use of a template has lost.
"""

from leo.repairs.one_change.search import OneChange

__all__ = ["OneChange"]
