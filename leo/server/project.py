"""The folder that is being edited, and the browser tabs that are open on it."""

import os
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from leo.page_kinds import HTML_SUFFIXES, MARKDOWN_SUFFIXES, PROGRAM_SUFFIXES
from leo.server.history import History

if TYPE_CHECKING:
    from leo.server.session import Session

PAGE_KINDS = {
    **dict.fromkeys(PROGRAM_SUFFIXES, "leo"),
    **dict.fromkeys(HTML_SUFFIXES, "html"),
    **dict.fromkeys(MARKDOWN_SUFFIXES, "markdown"),
}
_MOST_LISTED = 5_000
_MOST_HISTORIES = 16


class Project:
    def __init__(self, path: Path) -> None:
        """`path` is a folder, or the one file to open."""
        self.is_folder = path.is_dir()
        self.opened = None if self.is_folder else path.resolve()
        self.root = self.opened.parent if self.opened else path.resolve()
        self.id = sha256(os.fsencode(self.root)).hexdigest()[:16]
        """Tells a tab that is left over from another project on the same port."""
        self.sessions: set[Session] = set()
        self.history_of = lru_cache(_MOST_HISTORIES)(lambda tab: History())
        """By the tab's id, so that it outlives a reload."""

    def listing(self) -> tuple[list[str], list[Path]]:
        """The names of the pages, and the folders searched. One file comes with just its neighbours."""
        pages: list[str] = []
        folders: list[Path] = []
        for folder, inner, names in os.walk(self.root):
            inner[:] = sorted(name for name in inner if name[0] not in "._" and name != "node_modules")
            folders.append(Path(folder))
            names.sort(key=lambda name: (name.startswith("_"), not name.startswith("index."), name.lower()))
            paths = [Path(folder, name) for name in names if not name.startswith(".")]
            pages += [path.relative_to(self.root).as_posix() for path in paths if path.suffix.lower() in PAGE_KINDS]
            if not self.is_folder or len(pages) + len(folders) > _MOST_LISTED:
                break
        return pages, folders

    def first_page(self) -> Path | None:
        if self.opened:
            return self.opened
        pages, _ = self.listing()
        ranked = sorted(pages, key=lambda name: (name.startswith("_"), name.count("/"), Path(name).stem != "index"))
        return self.root / ranked[0] if ranked else None
