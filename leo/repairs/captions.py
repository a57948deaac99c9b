"""Says what a repair changes: by line for a developer, and by name for anyone."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from leo.snapshot import Snapshot
from leo.text import Edit, changed_range

_MOST_SHOWN = 6
_WIDTH = 40


def summary(snapshot: Snapshot, edits: Mapping[Path, Sequence[Edit]]) -> str:
    """`L2 Removed [?] L3 Replaced [L?] by [K]`. Files other than the opened one are named."""
    parts = []
    for path, own in edits.items():
        text = snapshot.files[path].text
        prefix = "" if path == snapshot.path else f"{snapshot.world.name_of(path)} "
        for edit in own[:_MOST_SHOWN]:
            start, end, new = changed_range(text[edit.start : edit.end], edit.text).shifted(edit.start)
            old = text[start:end]
            line = snapshot.world.place(path, start).line
            action = f"Replaced [{_short(old)}] by" if old and new else "Removed" if old else "Inserted"
            parts.append(f"{prefix}L{line} {action} [{_short(new or old)}]")
    more = sum(map(len, edits.values())) - len(parts)
    return " ".join(parts) + (f" and {more} more" if more else "")


def caption(snapshot: Snapshot, edits: Mapping[Path, Sequence[Edit]]) -> str:
    return summary(snapshot, edits)


def _short(text: str) -> str:
    line = re.sub(r"\s*[\r\n]\s*", " ", text)
    return line if len(line) <= _WIDTH else line[: _WIDTH - 1] + "…"
