"""Says what a repair changes: by line for a developer, and by name for anyone."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

from leo.repairs.code_notes import code_notes
from leo.repairs.verified import FileEdits, Goal
from leo.repairs.wording import Note, shortened, value_notes
from leo.snapshot import Snapshot
from leo.text import Edit, changed_range, common_ends
from leo.update.atoms import atoms, is_reshaping
from leo.update.diff import diff

_MOST_SHOWN = 6
_MOST_NOTES = 3
_MOST_COUNTED = 100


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
            action = f"Replaced [{shortened(old)}] by" if old and new else "Removed" if old else "Inserted"
            parts.append(f"{prefix}L{line} {action} [{shortened(new or old)}]")
    more = sum(map(len, edits.values())) - len(parts)
    return " ".join(parts) + (f" and {more} more" if more else "")


def caption(goal: Goal, after: Snapshot, edits: FileEdits, *, local: bool) -> str:
    """`states, row 3: "AR?" → "AZ"`. Files other than the opened one are named."""
    before = goal.snapshot
    notes = [note for path in edits for note in islice(_notes(before, after, path), _MOST_COUNTED)]
    made = list(islice(value_notes(before.value, goal.delta), _MOST_COUNTED)) if local or len(notes) > 1 else []
    is_scattered = len(made) < len(notes) and made and made[0].verb != "change"
    if notes and (local or is_scattered or any(is_reshaping(atom.edit) for atom in atoms(goal.delta))):
        # New conditions and moved tags say little to a person, so the code gives only the place.
        where = (*notes[0].where[:1], "only here") if local else _common([note.where for note in notes])
        made = made or list(islice(value_notes(before.value, goal.delta), _MOST_COUNTED))
        notes = list(dict.fromkeys([note._replace(where=where or notes[0].where) for note in made]))
    more = len(notes) - _MOST_NOTES
    ending = "" if more <= 0 else "; and more" if len(notes) >= _MOST_COUNTED else f"; and {more} more"
    return "; ".join(map(str, notes[:_MOST_NOTES])) + ending or summary(before, edits)


def _notes(before: Snapshot, after: Snapshot, path: Path) -> Iterator[Note]:
    old, new = before.world, after.world
    file = () if path == before.path else (old.name_of(path),)
    key = next((key for key in old.parsed if key[0] == path and key in new.parsed), None)
    notes: Iterable[Note] = ()
    if path in old.modules and path in new.modules:
        notes = code_notes(old.modules[path], new.modules[path])
    elif key and (delta := diff(old.parsed[key].value, new.parsed[key].value)):
        notes = value_notes(old.parsed[key].value, delta)
    # The two parts of a Markdown file have names only in Leo.
    is_markdown = key and key[1] == "markdown"
    return (note._replace(where=(*file, *note.where[bool(is_markdown) :])) for note in notes)


def _common(places: list[tuple[str, ...]]) -> tuple[str, ...]:
    return min(places)[: common_ends(min(places), max(places))[0]]
