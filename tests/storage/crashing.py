"""What a folder would hold if the process that writes to it died at each step."""

import itertools
import os
import shutil

import pytest


def intercept(patch, names, action):
    """Calls `action` with a count before each call of these functions of `os`."""
    count = itertools.count()
    for name in names:
        real = getattr(os, name)
        patch.setattr(os, name, lambda *args, real=real: (action(next(count)), real(*args))[1])


def crashes(root, write):
    """A copy of `root` in each state that `write` takes it through, from the first to the last."""
    copies, states = [], []

    def copy(_):
        state = {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}
        if states[-1:] != [state]:
            states.append(state)
            copies.append(shutil.copytree(root, root.with_name(f"{root.name}-{len(copies)}")))

    with pytest.MonkeyPatch.context() as patch:
        # A staged file is still empty at `fchmod`.
        intercept(patch, ["fchmod", "fsync", "replace", "unlink"], copy)
        write()
    copy(None)
    return copies
