"""Makes a write of several files land whole or not at all, also across a crash.

The journal names the files, with digests of their old and new bytes. It is written first, then every file is staged,
and only then does the first take its place. So after a crash either all new bytes are there, or no file has changed.
"""

import json
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from leo.errors import Fault
from leo.storage import disk
from leo.storage.guard import resolve_inside

_VERSION = 1


class Write(NamedTuple):
    target: Path
    old: bytes | None
    new: bytes


class _Entry(NamedTuple):
    target: Path
    old: str | None
    new: str


def write_together(root: Path, journal: Path, writes: Sequence[Write]) -> None:
    files = [
        {
            "path": Path(os.path.relpath(target, root)).as_posix(),
            "old": None if old is None else disk.digest(old),
            "new": disk.digest(new),
        }
        for target, old, new in writes
    ]
    disk.state_folder(root)
    disk.write_atomically(journal, json.dumps({"version": _VERSION, "files": files}).encode())
    landed: list[Write] = []
    try:
        for write in writes:
            disk.stage(write.target, write.new)
        _sync_folders(writes)
        for write in writes:
            disk.publish(write.target)
            landed.append(write)
    except OSError:
        _take_back(landed)
        _close(journal, writes)
        raise
    _close(journal, writes)


def _take_back(landed: Sequence[Write]) -> None:
    for target, old, _ in landed:
        if old is None:
            target.unlink()
        else:
            disk.write_atomically(target, old)


def _close(journal: Path, files: Sequence[Write | _Entry]) -> None:
    for file in files:
        disk.discard(file.target)
    _sync_folders(files)
    journal.unlink()


def _sync_folders(files: Sequence[Write | _Entry]) -> None:
    for folder in {file.target.parent for file in files}:
        disk.sync_folder(folder)


def finish(root: Path, journal: Path) -> None:
    """Completes the write that the journal tells of, or drops it if no file had changed yet."""
    entries = _read(root, journal)
    if entries is None:
        return
    staged = [entry for entry in entries if _digest_of(disk.staged_path(entry.target)) == entry.new]
    untouched = [entry for entry in staged if _digest_of(entry.target) == entry.old]
    if len(untouched) == len(entries) or any(_digest_of(entry.target) == entry.new for entry in entries):
        for entry in staged:
            if entry in untouched:
                disk.publish(entry.target)
            else:  # Someone has changed it since the crash. Theirs stays, and ours is kept aside.
                with suppress(OSError):
                    os.replace(disk.staged_path(entry.target), journal.with_name(f"unsaved-{entry.target.name}"))
    _close(journal, entries)


def _read(root: Path, journal: Path) -> list[_Entry] | None:
    """A journal may have come with somebody else's project, so its paths are guarded like a program's."""
    if journal.parent.is_symlink() or journal.is_symlink() or not journal.is_file():
        return None
    try:
        record = json.loads(journal.read_bytes())
        if record["version"] != _VERSION:
            return None
        return [_Entry(resolve_inside(root, root, file["path"]), file["old"], file["new"]) for file in record["files"]]
    except (Fault, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None


def _digest_of(path: Path) -> str | None:
    if not os.path.lexists(path):
        return None
    return disk.digest(path.read_bytes()) if path.is_file() and not path.is_symlink() else "not a file"
