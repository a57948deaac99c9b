"""Keeps every path inside the project, and away from its hidden files."""

import errno
import os
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from leo.errors import Fault

BUILD_FOLDER = "_site"


def resolve_inside(root: Path, base_folder: Path, relative: str) -> Path:
    """The real path that `relative` names from `base_folder`. The file need not exist."""
    return _resolve(os.path.realpath(root), os.path.realpath(base_folder), relative)


def _resolve(root: str, base: str, relative: str) -> Path:
    portable = relative.replace("\\", "/")
    if portable.startswith("/") or portable[1:3] == ":/" or os.path.splitdrive(portable)[0]:
        raise Fault(f'The path "{relative}" is absolute, so it may lead outside the project. Use a relative path.')
    named = os.path.normpath(os.path.join(base, portable))
    _check(root, named, relative)
    try:
        real = os.path.realpath(named)
        _check_length(real)
    except (ValueError, OSError):
        raise Fault(f"{relative!r} is not a possible file name.") from None
    _check(root, real, relative)
    # At a loop of links `realpath` gives up, and leaves the rest of the path unresolved.
    if real != named and os.path.realpath(real) != real:
        raise Fault(f'The path "{relative}" leads through a loop of links.')
    return Path(real)


def _check_length(path: str) -> None:
    """`Path.exists` and its like raise for a name that is too long, where they should say no."""
    try:
        os.lstat(path)
    except OSError as error:
        if error.errno == errno.ENAMETOOLONG:
            raise


def _check(root: str, path: str, shown: str) -> None:
    prefix = os.path.join(root, "")
    if not os.path.normcase(os.path.join(path, "")).startswith(os.path.normcase(prefix)):
        raise Fault(f'The path "{shown}" leads outside the project.')
    if any(part.startswith(".") for part in path[len(prefix) :].split(os.sep)):
        raise Fault(f'The path "{shown}" leads to a hidden file or folder.')


def list_files(root: Path, base_folder: Path, pattern: str) -> list[str]:
    """The files that match, sorted, as paths from `base_folder`. `**` stands for any run of folders.

    Hidden files and links that leave the project are not listed, and `**` passes over a built site.
    """
    real_root, base = os.path.realpath(root), os.path.realpath(base_folder)
    _resolve(real_root, base, pattern)
    parts = [part for part in pattern.replace("\\", "/").split("/") if part not in ("", ".")]
    if parts[-1:] == ["**"]:
        parts.append("*")
    return sorted(set(_matches(real_root, base, parts))) if parts else []


def _matches(root: str, base: str, parts: Sequence[str]) -> Iterator[str]:
    pending, seen = [("", 0)], set()
    while pending:
        state = folder, depth = pending.pop()
        if state in seen or depth == len(parts):
            continue
        seen.add(state)
        part = parts[depth]
        if part in ("**", ".."):
            pending.append((folder + "../" if part == ".." else folder, depth + 1))
        for entry in _entries(root, base, folder):
            if part == "**":
                if entry.is_dir(follow_symlinks=False) and entry.name != BUILD_FOLDER:
                    pending.append((f"{folder}{entry.name}/", depth))
            elif entry.name == part or fnmatchcase(entry.name, part):
                if entry.is_dir():
                    pending.append((f"{folder}{entry.name}/", depth + 1))
                elif depth == len(parts) - 1 and entry.is_file():
                    yield folder + entry.name


def _entries(root: str, base: str, folder: str) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(_resolve(root, base, folder)) as entries:
            visible = [entry for entry in entries if not entry.name.startswith(".")]
    except (Fault, OSError):
        return []
    return [entry for entry in visible if not entry.is_symlink() or _is_sound_link(root, base, folder + entry.name)]


def _is_sound_link(root: str, base: str, relative: str) -> bool:
    try:
        return os.path.exists(_resolve(root, base, relative))
    except Fault:
        return False
