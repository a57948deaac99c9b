"""Makes a write of several files land whole or not at all, also across a crash.

The journal names the files, with digests of their old and new bytes. It is written first, then every file is staged,
and only then do they take their places, in the same order. So after a crash either all new bytes are there, or no file
has changed.
"""

import json
import os
import shutil
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from leo.errors import Fault
from leo.storage import disk
from leo.storage.disk import Write
from leo.storage.guard import resolve_inside

_VERSION = 1


class _Entry(NamedTuple):
    target: Path
    old: str | None
    new: str


def write_together(root: Path, writes: Sequence[Write]) -> None:
    """The caller holds the lock of `root`. Raises `OSError`."""
    files = [
        {
            "path": Path(os.path.relpath(target, root)).as_posix(),
            "old": None if old is None else disk.digest(old),
            "new": disk.digest(new),
        }
        for target, old, new in writes
    ]
    disk.state_folder(root)
    disk.write_atomically(disk.journal_path(root), json.dumps({"version": _VERSION, "files": files}).encode())
    landed: list[Write] = []
    try:
        for write in writes:
            disk.stage(write.target, write.new)
        _sync_folders(writes)
        for write in writes:
            disk.publish(write.target)
            landed.append(write)
    except OSError:
        for write in landed:
            disk.unpublish(*write)
        _close(root, writes)
        raise
    except BaseException:  # After Ctrl+C, only the disk knows how far the write got.
        finish(root)
        raise
    _close(root, writes)


def _close(root: Path, files: Sequence[Write | _Entry]) -> None:
    _sync_folders(files)
    for file in files:
        disk.discard(file.target)
        disk.discard_spare(file.target)
    disk.journal_path(root).unlink()


def _sync_folders(files: Sequence[Write | _Entry]) -> None:
    for folder in {file.target.parent for file in files}:
        disk.sync_folder(folder)


def staged_paths(root: Path) -> list[Path]:
    """Those of the write that the journal tells of."""
    return [disk.staged_path(entry.target) for entry in _read(root) or ()]


def finish(root: Path) -> None:
    """Completes the write that the journal tells of, or drops it. The caller holds the lock of `root`."""
    entries = _read(root)
    if entries is None:
        return
    staged = [entry for entry in entries if _digest_of(disk.staged_path(entry.target)) == entry.new]
    untouched = [entry for entry in staged if _digest_of(entry.target) == entry.old]
    if len(untouched) == len(entries) or _has_begun(entries, staged):
        for entry in staged:
            if entry in untouched:
                disk.publish(entry.target)
            elif _digest_of(entry.target) != entry.new:
                # Someone has changed it since the crash. Theirs stays, and ours is kept aside.
                shutil.move(disk.staged_path(entry.target), _unsaved_path(root, entry.target.name))
    _close(root, entries)


def _has_begun(entries: list[_Entry], staged: list[_Entry]) -> bool:
    """Whether a file has taken its place. If it was edited since, it shows in that only later files are staged."""
    if any(_digest_of(entry.target) == entry.new for entry in entries):
        return True
    first, last = entries[0], entries[-1]
    return last in staged and first not in staged and _digest_of(first.target) != first.old


def _unsaved_path(root: Path, name: str) -> Path:
    name = name if len(os.fsencode(name)) <= disk.LONGEST_STEM else name[-disk.LONGEST_STEM // 4 :]
    paths = (root / disk.STATE_FOLDER / f"unsaved-{f'{number}-' if number > 1 else ''}{name}" for number in count(1))
    return next(path for path in paths if not os.path.lexists(path))


def _read(root: Path) -> list[_Entry] | None:
    """A journal may have come with somebody else's project, so its paths are guarded like a program's."""
    journal = disk.journal_path(root)
    if journal.parent.is_symlink() or journal.is_symlink() or not journal.is_file():
        return None
    try:
        record = json.loads(journal.read_bytes())
        if record["version"] != _VERSION:
            return None
        return [
            _Entry(resolve_inside(root, root, file["path"]), file["old"], str(file["new"])) for file in record["files"]
        ]
    except (Fault, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None


def _digest_of(path: Path) -> str | None:
    if not os.path.lexists(path):
        return None
    return disk.digest(path.read_bytes()) if path.is_file() and not path.is_symlink() else "not a file"
