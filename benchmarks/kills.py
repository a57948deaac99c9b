"""Kills the editor's server at random moments of a stream of edits: `python -m benchmarks.kills [KILLS] [SEED]`.

It stops at the first torn file, lost edit, or repair of two files that landed by half.
"""

import sys
import tempfile
from pathlib import Path
from random import Random

from tests.server.killing import kill_repeatedly


def main(kills: int = 200, seed: int = 1) -> None:
    with tempfile.TemporaryDirectory() as folder:
        counts = kill_repeatedly(Path(folder), kills, Random(seed))
    print(f"{kills} kills: no torn file, and none of {counts.pop('acknowledged'):,} acknowledged edits lost.")
    print(f"The edit under way was written {counts['written']} times, and not written {counts['not written']} times.")
    print(f"Kills between the two files of a repair, which the next start finished: {counts['between two files']}.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:3]))
