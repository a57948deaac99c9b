"""Writes people's files: atomically, durably, and never over a change that someone else has made."""

import errno
import os
import stat
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from leo.errors import LeoError, Place
from leo.limits import FILE_BYTES
from leo.storage import disk
from leo.storage.files import TextFile

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "the disk is full, as far as your quota goes",
    errno.EROFS: "the disk is read-only",
    errno.EACCES: "it or its folder is read-only, or another program holds it",
}


class ChangedOnDisk(LeoError):
    """A file is no longer what was read. Nothing was written."""


def write_files(root: Path, changes: Sequence[tuple[TextFile, str]]) -> list[TextFile]:
    """Gives each file, as it was read, its new text. All of them land, or none does and a `LeoError` says why.

    Returns the files as they are now. A file whose text stays the same is only checked.
    """
    writes = [
        (file.path, file.encoded(file.text) if file.on_disk else None, _encode(file, text)) for file, text in changes
    ]
    _write(root, writes)
    return [file._replace(text=text, on_disk=True) for file, text in changes]


def create_files(root: Path, contents: Sequence[tuple[Path, bytes]]) -> None:
    """Creates files of any kind, and their folders. Raises `ChangedOnDisk` if one of them exists."""
    _write(root, [(path, None, data) for path, data in contents])


def recover(root: Path) -> None:
    """Finishes a write of several files that a crash has interrupted."""
    if not os.path.lexists(_journal_path(root)):
        return
    from leo.storage.journal import finish

    root = Path(os.path.realpath(root))
    with _explained("the files of an interrupted edit"), disk.locked([root]):
        finish(root, _journal_path(root))


def _journal_path(root: Path) -> Path:
    return root / disk.STATE_FOLDER / "journal.json"


def _encode(file: TextFile, text: str) -> bytes:
    try:
        data = file.encoded(text)
    except UnicodeEncodeError as error:
        reason = f"Cannot save {file.path.name}: its encoding, {file.encoding}, has no {text[error.start]!r}."
        printable = text.encode("utf-8", "replace").decode()
        raise LeoError(reason, Place.at(str(file.path), printable, error.start)) from None
    if len(data) > FILE_BYTES.value:  # It could not be opened again.
        raise LeoError(FILE_BYTES.passed(f"The file {file.path.name}").reason)
    return data


def _write(root: Path, named: Sequence[tuple[Path, bytes | None, bytes]]) -> None:
    root = Path(os.path.realpath(root))
    recover(root)
    writes = [(_real_target(root, path, old is None), old, new) for path, old, new in named]
    names = " and ".join(target.name for target, old, new in writes if old != new)
    with _explained(names), disk.locked([root, *(target.parent for target, _, _ in writes)]):
        for target, old, _ in writes:
            _check_unchanged(target, old)
        changed = _one_per_file([(target, old, new) for target, old, new in writes if old != new])
        for target, old, _ in changed:
            _prepare(target, old is None)
        if len(changed) == 1:
            disk.write_atomically(changed[0][0], changed[0][2])
        elif changed:
            from leo.storage.journal import Write, write_together

            write_together(root, _journal_path(root), [Write(*write) for write in changed])


def _real_target(root: Path, path: Path, is_new: bool) -> Path:
    """Links are followed, so that they stay links. Only one that was read may lead out: the person opened it."""
    target = Path(os.path.realpath(path))
    if not target.is_relative_to(root) and (is_new or not path.parent.resolve().is_relative_to(root)):
        raise LeoError(f"Cannot save {path.name}: it is outside the project.")
    return target


def _one_per_file(writes: list[tuple[Path, bytes | None, bytes]]) -> list[tuple[Path, bytes | None, bytes]]:
    distinct = [write for index, write in enumerate(writes) if write not in writes[:index]]
    if len({target for target, _, _ in distinct}) < len(distinct):
        raise LeoError("Cannot save: one file, reached by two names, would get two different texts.")
    return distinct


def _check_unchanged(target: Path, old: bytes | None) -> None:
    if old is None:
        if os.path.lexists(target):
            raise ChangedOnDisk(f"Cannot create {target.name}: it already exists.")
    elif not target.is_file():
        raise LeoError(f"Cannot save {target.name}: it has been deleted or moved.")
    elif target.stat().st_size != len(old) or target.read_bytes() != old:
        raise ChangedOnDisk(f"{target.name} has changed on disk since it was read, so nothing was written.")


def _prepare(target: Path, is_new: bool) -> None:
    if is_new:
        target.parent.mkdir(parents=True, exist_ok=True)
    # Replacing a file asks only its folder for permission, and root is never refused, so look at the mode too.
    elif not target.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH) or not os.access(target, os.W_OK):
        raise LeoError(f"Cannot save {target.name}: it is read-only.")


@contextmanager
def _explained(subject: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0, error.strerror or str(error))
        raise LeoError(f"Cannot save {subject}: {cause}.") from error
