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
from leo.storage.disk import Write
from leo.storage.files import TextFile
from leo.storage.recovery import recover_file
from leo.text import can_encode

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
        Write(file.path, file.encoded(file.text) if file.on_disk else None, _encode(file, text))
        for file, text in changes
    ]
    _write(root, writes)
    return [file._replace(text=text, on_disk=True) for file, text in changes]


def create_files(root: Path, contents: Sequence[tuple[Path, bytes]]) -> None:
    """Creates files of any kind, and their folders. Raises `ChangedOnDisk` if one of them exists."""
    _write(root, [Write(path, None, data) for path, data in contents])


def recover(root: Path) -> None:
    """Finishes a write of several files that a crash has interrupted in this project."""
    if os.path.lexists(disk.journal_path(root)):
        with _explained("the files of an interrupted edit"), disk.locked([root]):
            _finish_interrupted(Path(os.path.realpath(root)))


def _finish_interrupted(root: Path) -> None:
    if os.path.lexists(disk.journal_path(root)):
        from leo.storage.journal import finish

        finish(root)


def _encode(file: TextFile, text: str) -> bytes:
    try:
        data = file.encoded(text)
    except UnicodeEncodeError:
        raise _lacking(file, text) from None
    # Some code pages write a character that they lack as one like it.
    if not file.encoding.startswith("utf") and not can_encode(text, file.encoding):
        raise _lacking(file, text)
    if len(data) > FILE_BYTES.value:  # It could not be opened again.
        raise LeoError(FILE_BYTES.passed(f"The file {file.path.name}").reason)
    return data


def _lacking(file: TextFile, text: str) -> LeoError:
    offset = next((at for at, each in enumerate(text) if not can_encode(each, file.encoding)), 0)
    reason = f"Cannot save {file.path.name}: its encoding, {file.encoding}, has no {text[offset]!r}."
    return LeoError(reason, Place.at(str(file.path), text.encode("utf-8", "replace").decode(), offset))


def _write(root: Path, named: Sequence[Write]) -> None:
    root = Path(os.path.realpath(root))
    writes = [Write(_real_target(root, path, old is None), old, new) for path, old, new in named]
    changed = _one_per_file([write for write in writes if write.old != write.new])
    with _explained(" and ".join(write.target.name for write in changed or writes)):
        for write in writes:
            recover_file(write.target)
        with disk.locked([root, *(write.target.parent for write in writes)]):
            _finish_interrupted(root)  # The process that held the lock may have died with it.
            for write in writes:
                _check_unchanged(write.target, write.old)
            _land(root, changed)


def _land(root: Path, writes: list[Write]) -> None:
    for write in writes:
        _prepare(write.target, write.old is None)
    if len(writes) == 1:
        disk.write_atomically(writes[0].target, writes[0].new)
    elif writes:
        from leo.storage.journal import write_together

        write_together(root, writes)


def _real_target(root: Path, path: Path, is_new: bool) -> Path:
    """Links are followed, so that they stay links. Only one that was read may lead out: the person opened it."""
    target = Path(os.path.realpath(path))
    if not target.is_relative_to(root) and (is_new or not path.parent.resolve().is_relative_to(root)):
        raise LeoError(f"Cannot save {path.name}: it is outside the project.")
    return target


def _one_per_file(writes: list[Write]) -> list[Write]:
    distinct = list(dict.fromkeys(writes))
    if len({write.target for write in distinct}) < len(distinct):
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
        disk.make_folders(target.parent)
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
