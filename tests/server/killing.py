"""Kills the server in the middle of a stream of edits, and checks the files. benchmarks/kills.py runs it at length."""

import os
import re
import threading
import time
from collections import Counter
from contextlib import suppress
from itertools import count

from websockets.exceptions import ConnectionClosed

from tests.server.client import Client, Server, write_project

WARM_UP = 4
"""Edits before the kill is set, so that it falls among edits and not into the server's start."""
_RENAME_SECONDS = 0.02
_LONGEST_WAIT_SECONDS = 0.25
_PADDING = "-- A line that must never change.\n" * 2000
_PROGRAM = (
    _PADDING + 'own = "v{}"\n\nmain = <div><h1>@own</h1><p>@(Data.text "a.txt") and @(Data.text "b.txt")</p></div>\n'
)


def _slow_down_renames():
    """On a fast disk, the moment between the two files of a repair is too short for a random kill to meet."""
    replace = os.replace

    def slow_replace(source, target):
        replace(source, target)
        if target.suffix == ".txt":
            time.sleep(_RENAME_SECONDS)

    os.replace = slow_replace


def _numbers(folder):
    """The number in the program, and those in the two data files. Fails on a torn file."""
    program, first, second = ((folder / name).read_text() for name in ("page.leo", "a.txt", "b.txt"))
    own = int(re.search(r'"v(\d+)"', program)[1])
    assert program == _PROGRAM.format(own)
    return own, int(re.fullmatch(r"a(\d+)", first)[1]), int(re.fullmatch(r"b(\d+)", second)[1])


def _edit(tab, kind, own, pair):
    if kind == "code":
        assert tab.code("page.leo", f'"v{own}"', f'"v{own + 1}"')["version"]
        return
    old, new = (
        (f"v{own}", f"v{own + 1}") if kind == "page" else (f"a{pair} and b{pair}", f"a{pair + 1} and b{pair + 1}")
    )
    while (outcome := tab.retype(old, new)["outcome"]) == "stale":
        pass
    assert outcome == "applied"


def kill_repeatedly(folder, kills, random):
    """Counts the acknowledged edits, and what became of the edit under way at each kill."""
    write_project(folder, {"page.leo": _PROGRAM.format(0), "a.txt": "a0", "b.txt": "b0"})
    counts = Counter()
    own = pair = 0
    server = Server(folder / "page.leo", prepare=_slow_down_renames)
    for _ in range(kills):
        tab = Client(server)
        killer = threading.Timer(random.uniform(0, _LONGEST_WAIT_SECONDS), server.process.kill)
        with suppress(ConnectionClosed):
            for number in count(1):
                kind = random.choice(["code", "page", "two files"])
                tab.settle()
                _edit(tab, kind, own, pair)
                own, pair = (own, pair + 1) if kind == "two files" else (own + 1, pair)
                counts["acknowledged"] += 1
                if number == WARM_UP:
                    killer.start()
        killer.join()
        server.kill()
        _, first, second = _numbers(folder)
        counts["between two files"] += first != second
        server = Server(folder / "page.leo", prepare=_slow_down_renames)
        found = _numbers(folder)
        landed = (own, pair + 1, pair + 1) if kind == "two files" else (own + 1, pair, pair)
        assert found in [(own, pair, pair), landed], "An acknowledged edit was lost, or half of one was written."
        counts["written" if found == landed else "not written"] += 1
        own, pair, _ = found
    server.kill()
    return counts
