"""Finishes an interrupted write of several files before one of them is used. All of this raises `OSError`.

The project of that write need not be the one at hand: a site's pages are also opened alone. So the sign of it is the
staged file, and its journal may be in any folder above.
"""

import os
from pathlib import Path

from leo.storage import disk
from leo.storage.guard import BUILD_FOLDER


def recover_file(path: Path) -> None:
    if path.name and os.path.lexists(staged := disk.staged_path(path)):
        _finish_write_of(staged)


def recover_all_in(root: Path) -> None:
    for folder, inner, names in os.walk(root):
        inner[:] = [name for name in inner if not name.startswith(".") and name != BUILD_FOLDER]
        for name in names:
            if name.endswith(disk.STAGED_SUFFIX):
                _finish_write_of(Path(folder, name))


def _finish_write_of(staged: Path) -> None:
    from leo.storage import journal

    staged = staged.parent.resolve() / staged.name
    for root in staged.parents:
        if staged in journal.staged_paths(root):
            with disk.locked([root]):
                journal.finish(root)
