"""What earlier builds wrote and from what, so that a build redoes only what changed, and removes only its own files.

It is kept in `.leo/build.json`: `{"version": 1, "leo": stamp, "outputs": {folder: {published name: Built}}}`.
"""

import json
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import leo
from leo.errors import Fault
from leo.storage import disk
from leo.storage.guard import list_files

_VERSION = 1
_FILE = "build.json"
_MISSING = ""
_UNSETTLED = "changed during the build"


class Built(NamedTuple):
    """One published file."""

    source: str
    digest: str
    stamp: str
    inputs: dict[str, str]
    """The stamp of each file that it depends on, also of one whose absence matters."""
    listings: list[tuple[str, str, list[str]]]
    """Each use of `Data.files`: the folder, the pattern and the result."""
    links: dict[str, str]
    """Each internal link as it is written, and the published name that it leads to, with `#` and its fragment."""
    ids: list[str] | None
    """The fragments that lead into it. None if any may."""


def stamp_of(path: str | Path, settled_by: int | None = None) -> str:
    """It differs after any change to the file. One made since `settled_by` (ns) may have come after the reading."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return _MISSING
    # On Windows `ctime` is when the file was created.
    changed = status.st_mtime_ns if sys.platform == "win32" else status.st_ctime_ns
    if settled_by is not None and changed >= settled_by:
        return _UNSETTLED
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


class Record:
    def __init__(self, root: Path, out: Path) -> None:
        self._root = root
        self._out = out
        self._leo = stamp_of(leo.__file__)
        self._outputs = self._load()
        self.built = self._outputs.setdefault(str(out.relative_to(root) if out.is_relative_to(root) else out), {})
        self._stamps: dict[str, str] = {}
        self._listings: dict[tuple[str, str], list[str] | None] = {}

    def output_folders(self) -> set[str]:
        return {os.path.join(self._root, folder) for folder in self._outputs}

    def is_current(self, name: str, source: str) -> bool:
        built = self.built.get(name)
        return (
            built is not None
            and built.source == source
            and source in built.inputs
            and built.stamp == stamp_of(f"{self._out}/{name}")
            and all(self._stamp(path) == stamp for path, stamp in built.inputs.items())
            and all(self._listing(folder, pattern) == paths for folder, pattern, paths in built.listings)
        )

    def outdate(self, names: Iterable[str]) -> None:
        """These stay ours, but must be built again."""
        for name in self.built.keys() & names:
            self.built[name] = self.built[name]._replace(stamp=_UNSETTLED)

    def save(self) -> None:
        record = {"version": _VERSION, "leo": self._leo, "outputs": self._outputs}
        disk.write_atomically(disk.state_folder(self._root) / _FILE, json.dumps(record).encode())

    def _load(self) -> dict[str, dict[str, Built]]:
        """A record that cannot be understood counts as none: then nothing is ours, and nothing is removed."""
        try:
            record = json.loads((self._root / disk.STATE_FOLDER / _FILE).read_bytes())
            if record["version"] != _VERSION:
                return {}
            return {
                folder: {name: _checked(Built(*parts), record["leo"] == self._leo) for name, parts in files.items()}
                for folder, files in record["outputs"].items()
            }
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            return {}

    def _stamp(self, name: str) -> str:
        if name not in self._stamps:
            self._stamps[name] = stamp_of(f"{self._root}/{name}")
        return self._stamps[name]

    def _listing(self, folder: str, pattern: str) -> list[str] | None:
        if (folder, pattern) not in self._listings:
            try:
                self._listings[folder, pattern] = list_files(self._root, self._root / folder, pattern)
            except Fault:
                self._listings[folder, pattern] = None
        return self._listings[folder, pattern]


def _checked(built: Built, by_this_leo: bool) -> Built:
    """Another release of Leo may build the same source differently, so its work is ours but never current."""
    texts = [built.source, *built.links.values(), *(built.ids or ())]
    texts += [text for folder, pattern, _ in built.listings for text in (folder, pattern)]
    if type(built.inputs) is not dict or set(map(type, texts)) != {str}:
        raise TypeError("not a build record")
    return built if by_this_leo else built._replace(inputs={})
