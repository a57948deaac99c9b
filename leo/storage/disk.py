"""The steps of a durable write: new bytes are staged beside their file, and then take its place in one move."""

import errno
import os
import stat
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

STATE_FOLDER = ".leo"

_WRITING = threading.Lock()
_WINDOWS_PAUSES = (0.01, 0.05, 0.1, 0.3, 0.5)
_LONGEST_STEM = 200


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
    if len(name) > _LONGEST_STEM:
        return target.with_name(f".{digest(name)}.leo-new")
    return target.with_name(f".{target.name}.leo-new")


def digest(data: bytes) -> str:
    from hashlib import sha256

    return sha256(data).hexdigest()


def stage(target: Path, data: bytes) -> None:
    discard(target)
    with open(staged_path(target), "xb") as stream:
        _copy_permissions(target, stream.fileno())
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


def _copy_permissions(source: Path, descriptor: int) -> None:
    if sys.platform != "win32" and source.is_file():
        status = source.stat()
        # Only root may give a file away, and some file systems have neither owners nor modes.
        for owner in (status.st_uid, -1):
            with suppress(OSError):
                os.fchown(descriptor, owner, status.st_gid)
        with suppress(OSError):
            os.fchmod(descriptor, stat.S_IMODE(status.st_mode))


def publish(target: Path) -> None:
    """Windows will not replace a file that is open, as it briefly is under a virus scanner, so there we try again."""
    for pause in _WINDOWS_PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            return os.replace(staged_path(target), target)
        time.sleep(pause)
    return os.replace(staged_path(target), target)


def discard(target: Path) -> None:
    with suppress(OSError):
        staged_path(target).unlink()


def sync_folder(folder: Path) -> None:
    """Makes a new name durable, where the system can: Windows cannot open a folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def locked(folders: Iterable[Path]) -> Iterator[None]:
    """Makes other threads, and other Leo processes where folders can be locked, wait their turn to write."""
    with _WRITING, ExitStack() as held:
        if sys.platform != "win32":
            import fcntl

            for folder in sorted(set(folders)):
                with suppress(OSError):
                    descriptor = os.open(folder, os.O_RDONLY)
                    held.callback(os.close, descriptor)
                    fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
