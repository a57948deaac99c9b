"""The files that one browser tab has open, as they are on disk. The tab hears of every change, as edits."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple, TypeAlias

from leo.errors import Fault
from leo.server.protocol import Message
from leo.storage.files import TextFile, read_file
from leo.storage.guard import resolve_inside
from leo.storage.writing import write_files
from leo.text import Edit, changed_range
from leo.update.text_diff import diff_text

_LONGEST_BY_WORDS = 2_000
_LANDMARK = 200


def edits_between(old: str, new: str) -> list[Edit]:
    """Changes that lie far apart are parted at a stretch between them, so the text there is never split into words."""
    if old == new:
        return []
    start, end, added = edit = changed_range(old, new)
    if start == end or not added:
        return [edit]
    removed = old[start:end]
    middle = len(removed) // 2
    if middle > _LONGEST_BY_WORDS and (found := _nearest(added, removed[middle : middle + _LANDMARK], middle)) >= 0:
        later = [each.shifted(middle) for each in edits_between(removed[middle:], added[found:])]
        return [each.shifted(start) for each in edits_between(removed[:middle], added[:found]) + later]
    delta = diff_text(old, new)
    return list(delta.edits) if delta else []


def _nearest(text: str, part: str, offset: int) -> int:
    found = [at for at in (text.find(part, offset), text.rfind(part, 0, offset + len(part))) if at >= 0]
    return min(found, key=lambda at: abs(at - offset), default=-1)


class Rewrite(NamedTuple):
    """What became of a file's text."""

    old: str
    new: str
    edits: list[Edit]

    @staticmethod
    def of(old: str, new: str) -> "Rewrite":
        return Rewrite(old, new, edits_between(old, new))


Changes: TypeAlias = Mapping[Path, Rewrite]


class Sources:
    def __init__(self, root: Path, send: Callable[[Message], None]) -> None:
        self.root = root
        self.send = send
        self.files: dict[Path, TextFile] = {}
        self.versions: dict[Path, int] = {}
        self.missing: set[Path] = set()
        """Files that were deleted while open. Their last text stays, so that they can be restored."""

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix() if path.is_relative_to(self.root) else path.name

    def path_of(self, name: str) -> Path:
        """Only files that are open can be named, so no message reaches any other."""
        for path in list(self.files):
            if self.name_of(path) == name:
                return path
        raise Fault(f"The page does not use a file named {name}.")

    def text_at(self, name: str, version: int) -> str:
        """Any thread may ask: `adopt` counts a new version before it takes the new text."""
        path = self.path_of(name)
        file = self.files.get(path)
        if file is None or self.versions.get(path) != version:
            raise Fault(f"{name} has changed meanwhile.")
        return file.text

    def resolve(self, name: str) -> Path:
        return resolve_inside(self.root, self.root, name)

    def check_links(self, path: Path) -> None:
        """Since a file was opened, a link may have taken its place, or that of a folder above it."""
        if os.path.realpath(path) != str(path):
            self.resolve(self.name_of(path))

    def current(self, path: Path) -> TextFile:
        """Also one that is no longer open, for undo."""
        return self.files.get(path) or self._read(path)

    def _read(self, path: Path) -> TextFile:
        self.check_links(path)
        return read_file(path)

    def use(self, files: Mapping[Path, TextFile]) -> None:
        """Makes these the open files."""
        for file in files.values():
            self.adopt(file)
        closed = self.files.keys() - files.keys()
        for path in closed:
            del self.files[path]
            self.missing.discard(path)
        if closed:
            self.send({"type": "closed", "files": [self.name_of(path) for path in closed]})

    def adopt(self, file: TextFile, edits: list[Edit] | None = None) -> None:
        """`edits` are what the tab must be told, if that is known."""
        old = self.files.get(file.path)
        if old is not None and old.text == file.text:
            self.files[file.path] = file
            return
        version = self.versions[file.path] = self.versions.get(file.path, 0) + 1
        self.files[file.path] = file
        about = {"file": self.name_of(file.path), "version": version}
        if old is None:
            self.send({"type": "file", **about, "text": file.text})
        elif edits != []:
            self.send({"type": "source", **about, "edits": edits or edits_between(old.text, file.text)})

    def reread(self) -> bool:
        """Takes in what other programs did to the open files, and says whether they did anything."""
        before, was_missing = dict(self.files), self.missing
        self.missing = {path for path in self.files if not os.path.exists(path)}
        has_changed = self.missing != was_missing
        for path in self.files.keys() - self.missing:
            try:
                self.adopt(self._read(path))
            except Fault:
                has_changed = True  # Running the page names the cause.
        return has_changed or self.files != before

    def save(self, texts: Mapping[Path, str], *, tell: bool = True) -> Changes:
        """Writes the texts, or raises `LeoError`."""
        files = [(self.current(path), text) for path, text in texts.items()]
        writes = [(file, text) for file, text in files if file.text != text]
        for file, _ in writes:
            self.check_links(file.path)
        changes = {file.path: Rewrite.of(file.text, text) for file, text in writes}
        for written in write_files(self.root, writes) if writes else ():
            if written.path in self.files:
                self.adopt(written, changes[written.path].edits if tell else [])
        return changes

    def restore(self, path: Path) -> None:
        file = self.files[path]
        write_files(self.root, [(file._replace(on_disk=False), file.text)])
