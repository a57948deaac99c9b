"""The output folder. A file there is replaced or removed only if a build wrote it."""

import hashlib
import os
import shutil
from contextlib import suppress
from pathlib import Path

from leo.errors import Fault
from leo.site.record import Built, stamp_of
from leo.storage import disk
from leo.storage.guard import resolve_inside


class Output:
    def __init__(self, root: Path, folder: Path) -> None:
        self.root = root
        self.folder = folder
        self.notes: list[str] = []
        self._checked: set[Path] = set()

    def write(self, name: str, content: bytes | Path, old: Built | None) -> tuple[str, str]:
        """Publishes bytes, or a copy of a file. Returns the digest and the stamp. Raises `Fault` or `OSError`."""
        target = self._path(name)
        digest = disk.digest(content) if isinstance(content, bytes) else _digest_of(content)
        present = self._present(target, old)
        if present != digest:
            if present is not None and old is None:
                raise Fault(f"{target} is in the way, and no build wrote it. Move it, or build into another folder.")
            if present is not None and old and present != old.digest:
                self._set_aside(name, target)
            _replace(target, content)
        return digest, stamp_of(target)

    def remove(self, name: str, old: Built) -> None:
        """Also removes the folders that this leaves empty."""
        with suppress(Fault, OSError):
            target = resolve_inside(self.folder, self.folder, name)
            if target != self.folder / name or (present := self._present(target, old)) is None:
                return
            if present != old.digest:
                self.notes.append(f"{target} has no source any more, but stays: it was changed after it was built.")
                return
            target.unlink()
            for folder in Path(name).parents[:-1]:
                (self.folder / folder).rmdir()

    def _path(self, name: str) -> Path:
        target = self.folder / name
        if target.parent not in self._checked:
            resolve_inside(self.folder, self.folder, name.rpartition("/")[0]).mkdir(parents=True, exist_ok=True)
            self._checked.add(target.parent)
        return target

    def _present(self, target: Path, old: Built | None) -> str | None:
        """The digest of what is there now."""
        if not os.path.lexists(target):
            return None
        if target.is_symlink() or not target.is_file():
            raise Fault(f"{target} is in the way: it is a folder or a link.")
        return old.digest if old and old.stamp == stamp_of(target) else _digest_of(target)

    def _set_aside(self, name: str, target: Path) -> None:
        kept = disk.state_folder(self.root) / f"changed-{_digest_of(target)[:8]}-{target.name}"
        _replace(kept, target)
        self.notes.append(f"{name} was changed in {self.folder} after it was built. That version is now {kept}.")


def _replace(target: Path, content: bytes | Path) -> None:
    """Atomic, but not durable: what a power cut takes can be built again."""
    disk.discard(target)
    try:
        with open(disk.staged_path(target), "xb") as stream:
            if isinstance(content, bytes):
                stream.write(content)
            else:
                with open(content, "rb") as source:
                    shutil.copyfileobj(source, stream)
        disk.publish(target)
    except BaseException:
        disk.discard(target)
        raise


def _digest_of(path: Path) -> str:
    with open(path, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
