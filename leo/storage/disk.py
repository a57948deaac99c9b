"""The steps of a durable write: new bytes are staged beside their file, and then take its place in one move."""

import errno
import os
import stat
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

STATE_FOLDER = ".leo"
STAGED_SUFFIX = ".leo-new"
LONGEST_STEM = 200
"""In bytes. A longer name leaves no room for what is added to it."""

_WRITING = threading.Lock()
_WINDOWS_PAUSES = (0.01, 0.05, 0.1, 0.3, 0.5)


class Write(NamedTuple):
    target: Path
    old: bytes | None
    """None for a file that is not there yet."""
    new: bytes


def state_folder(root: Path) -> Path:
    """The project's `.leo` folder, made if need be. It ignores itself in git. Raises `OSError`."""
    folder = root / STATE_FOLDER
    if folder.is_symlink():
        raise OSError(errno.ELOOP, f"{STATE_FOLDER} is a link, and must be a folder", str(folder))
    if not folder.is_dir():
        folder.mkdir(exist_ok=True)
        sync_folder(root)
    if not os.path.lexists(folder / ".gitignore"):
        write_atomically(folder / ".gitignore", b"*\n")
    return folder


def journal_path(root: Path) -> Path:
    return root / STATE_FOLDER / "journal.json"


def make_folders(folder: Path) -> None:
    """Also those above it that are missing, each durably."""
    missing = [each for each in (folder, *folder.parents) if not each.is_dir()]
    folder.mkdir(parents=True, exist_ok=True)
    for each in missing:
        sync_folder(each.parent)


def write_atomically(target: Path, data: bytes) -> None:
    """Raises `OSError`. A link at `target` is replaced, not followed."""
    try:
        stage(target, data)
        publish(target)
    except BaseException:
        discard(target)
        raise
    sync_folder(target.parent)


def staged_path(target: Path) -> Path:
    """Always the same for one file, so that the next write clears what a crash has left."""
    name = os.fsencode(target.name)
    return target.with_name(f".{digest(name) if len(name) > LONGEST_STEM else target.name}{STAGED_SUFFIX}")


def digest(data: bytes) -> str:
    from hashlib import sha256

    return sha256(data).hexdigest()


def stage(target: Path, data: bytes) -> None:
    _create(staged_path(target), data, target)


def _create(path: Path, data: bytes, model: Path) -> None:
    """With the permissions of `model`. Until it has them it is private, as whoever opened it could go on reading."""
    _remove(path)
    has_model = sys.platform != "win32" and model.is_file()
    with open(path, "xb", opener=partial(os.open, mode=0o600 if has_model else 0o666)) as stream:
        if has_model:
            _copy_permissions(model, stream.fileno())
        stream.write(data)
        stream.flush()
        _sync(stream.fileno())


def _copy_permissions(source: Path, descriptor: int) -> None:
    """As far as it can: only root may give a file away, and some file systems have neither owners nor modes."""
    status = source.stat()
    if sys.platform != "win32":
        for owner in (status.st_uid, -1):
            with suppress(OSError):
                os.fchown(descriptor, owner, status.st_gid)
        with suppress(OSError):
            os.fchmod(descriptor, stat.S_IMODE(status.st_mode))
    if sys.platform == "linux":  # Its access lists are extended attributes.
        with suppress(OSError):
            for name in os.listxattr(source):
                with suppress(OSError):
                    os.setxattr(descriptor, name, os.getxattr(source, name))


def publish(target: Path) -> None:
    _move(staged_path(target), target)


def unpublish(target: Path, old: bytes | None, new: bytes) -> None:
    """Undoes `publish`. At every moment the new bytes are in place or staged, so a crash can still finish the write."""
    if old is None:
        _move(target, staged_path(target))
        return
    stage(target, new)
    _create(_spare_path(target), old, target)
    sync_folder(target.parent)
    _move(_spare_path(target), target)


def _spare_path(target: Path) -> Path:
    return staged_path(staged_path(target))


def _move(source: Path, target: Path) -> None:
    """Windows will not replace a file that is open, as it briefly is under a virus scanner, so there we try again."""
    for pause in _WINDOWS_PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(pause)
    return os.replace(source, target)


def discard(target: Path) -> None:
    _remove(staged_path(target))


def discard_spare(target: Path) -> None:
    """Clears what an interrupted `unpublish` has left."""
    _remove(_spare_path(target))


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def sync_folder(folder: Path) -> None:
    """Makes a new name durable, where the system can: Windows cannot open a folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            _sync(descriptor)
        finally:
            os.close(descriptor)


def _sync(descriptor: int) -> None:
    """On macOS `fsync` leaves the bytes in the drive's cache. Not every file system there knows the stronger call."""
    if sys.platform == "darwin":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
            return
    os.fsync(descriptor)


@contextmanager
def locked(folders: Iterable[Path]) -> Iterator[None]:
    """Makes other threads, and other Leo processes where folders can be locked, wait their turn to write."""
    with _WRITING, ExitStack() as held:
        if sys.platform != "win32":
            import fcntl

            # By inode: where letter case does not count, a folder has many names, and a second lock would wait forever.
            descriptors = {}
            for folder in set(folders):
                with suppress(OSError):
                    descriptor = os.open(folder, os.O_RDONLY)
                    held.callback(os.close, descriptor)
                    status = os.fstat(descriptor)
                    descriptors[status.st_dev, status.st_ino] = descriptor
            for _, descriptor in sorted(descriptors.items()):
                with suppress(OSError):
                    fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
