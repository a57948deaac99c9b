"""What all the writers of one update share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum

from leo.formats.markdown.chunks import Chunk
from leo.formats.markdown.parser import Definitions, Target


class Care(IntEnum):
    """How far writing departs from what the file had. Each is tried when the one before does not read back."""

    LEAST = 0
    APART = 1
    """Blank lines part the blocks around a change, and what was left open is closed."""
    HTML = 2
    """Changed paragraphs, headings and code are written as HTML."""


@dataclass
class Scope:
    definitions: Definitions
    encoding: str
    chunks: Sequence[Chunk]
    """Those of the file, after those at hand: the first that has a marker sets the style."""
    care: Care
    edits_definitions: bool
    """A new target of a reference link goes into its definition. Otherwise the link gets a target of its own."""
    retargets: dict[str, Target] = field(default_factory=dict)
    """The definitions to edit, by label."""
    loose_targets: set[str] = field(default_factory=set)
    """Targets that change along with the edit, in more places than it names."""
    _markers: dict[str, str | None] = field(default_factory=dict)

    def marker(self, tag: str, default: str) -> str:
        """The marker that the file uses for a tag."""
        if tag not in self._markers:
            self._markers[tag] = next((chunk.markers[tag] for chunk in self.chunks if chunk.markers.get(tag)), None)
        return self._markers[tag] or default
