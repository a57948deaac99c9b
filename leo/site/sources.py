"""Which files of a folder are published, and under what names. Names here count from the folder, and use `/`."""

import os
import posixpath
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from leo.errors import Fault
from leo.page_kinds import HTML_SUFFIXES, MARKDOWN_SUFFIXES, PROGRAM_SUFFIXES
from leo.storage.guard import resolve_inside

GENERATED_SUFFIXES = MARKDOWN_SUFFIXES + PROGRAM_SUFFIXES


class Sources(NamedTuple):
    names: list[str]
    notes: list[str]
    """Why something is left out, though its name would be published."""
    problems: list[str]


def is_generated(name: str) -> bool:
    return name.lower().endswith(GENERATED_SUFFIXES)


def is_page(name: str) -> bool:
    return name.lower().endswith(GENERATED_SUFFIXES + HTML_SUFFIXES)


def output_name(name: str) -> str:
    return posixpath.splitext(name)[0] + ".html" if is_generated(name) else name


def find_sources(root: Path, outputs: Collection[str]) -> Sources:
    """`outputs` are the real paths of the folders that builds write to."""
    sources = Sources([], [], [])
    taken: dict[str, str] = {}
    for name in sorted(_walk(root, "", (str(root),), outputs, sources)):
        output = output_name(name)
        if taken.setdefault(output, name) == name:
            sources.names.append(name)
        else:
            sources.problems.append(f"{name}: {taken[output]} is published as {output} too. Rename one of them.")
    return sources


def _walk(root: Path, folder: str, around: tuple[str, ...], outputs: Collection[str], found: Sources) -> Iterator[str]:
    """`around` are the real paths of the folder and those that led to it, so that a loop of links ends."""
    try:
        with os.scandir(around[-1]) as listing:
            entries = [entry for entry in listing if not entry.name.startswith(("_", "."))]
    except OSError as error:
        found.problems.append(f"The folder {folder or root} cannot be read: {error.strerror}.")
        return
    for entry in entries:
        name = folder + entry.name
        try:
            real = str(resolve_inside(root, root, name)) if entry.is_symlink() else entry.path
            if entry.is_file():
                yield name
            elif entry.is_dir() and real not in around and real not in outputs:
                yield from _walk(root, name + "/", (*around, real), outputs, found)
        except Fault as fault:
            found.notes.append(f"{name} is not published. {fault.reason}")
        except OSError as error:
            found.notes.append(f"{name} is not published: {error.strerror}.")
