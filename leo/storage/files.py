"""Reads text files, and remembers enough to write them back byte for byte."""

import os
import stat
from pathlib import Path
from typing import NamedTuple

from leo.errors import Fault
from leo.limits import FILE_BYTES
from leo.storage.encoding import decode
from leo.storage.recovery import recover_file


class TextFile(NamedTuple):
    """A file as it was read. `text` keeps its line ends, and has no byte-order mark."""

    path: Path
    text: str
    encoding: str = "utf-8"
    bom: bytes = b""
    on_disk: bool = True
    """False for a file that writing will create."""

    def encoded(self, text: str) -> bytes:
        """The bytes of this file if it held `text`."""
        return self.bom + text.encode(self.encoding)


def read_file(path: Path) -> TextFile:
    """Raises a `Fault` that names the file if it is missing, unreadable, too large or not text."""
    try:
        recover_file(path)
    except OSError as error:
        raise Fault(f"An edit of {path.name} was interrupted, and cannot be finished: {error.strerror}.") from None
    data = _read_bytes(path)
    try:
        return TextFile(path, *decode(data, path.suffix.lower()))
    except Fault as fault:
        raise Fault(f"The file {path.name} {fault.reason}") from None


def _read_bytes(path: Path) -> bytes:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):  # Opening a pipe would wait forever.
            raise Fault(f"{path.name} is {'a folder' if stat.S_ISDIR(status.st_mode) else 'special'}, not a file.")
        FILE_BYTES.check(status.st_size, f"The file {path.name}")
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        raise Fault(f"The file {path.name} does not exist in {path.parent.absolute()}.") from None
    except OSError as error:
        raise Fault(f"The file {path.name} cannot be read: {error.strerror}.") from None
    except ValueError:
        raise Fault(f"{path.name!r} is not a possible file name.") from None
