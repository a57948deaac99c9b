"""Whole processes."""

import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from markdown_it import MarkdownIt

from benchmarks.speed.timing import Row, seconds, word
from benchmarks.workloads import table_source

PAGES = 1000
_LAYOUT = "\\{body, meta} -> <main><nav>Notes</nav><h1>@meta.title</h1>@body</main>\n"
_SECTION = """
## Part {0}

A paragraph with *some stress*, **some weight** and [a link](https://example.org/{0}). It goes on for a while,
as paragraphs do, and has `a bit of code` near its end.

- One point about {1}
- Another, a little longer than the first
"""


def _process(*arguments: str | Path) -> float:
    return seconds(lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True))


def start() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        bare, runs = [], []
        for number in range(11):
            (path := Path(folder, f"{word(number)}.leo")).write_text(f"{table_source(10)}-- {number}\n")
            bare.append(_process("-c", "pass"))
            runs.append(_process("-m", "leo", "run", path))
    yield Row("`leo run` on a small file", statistics.median(runs) * 1e3, "ms", max(150, statistics.median(bare) * 5e3))


def build() -> Iterator[Row]:
    bodies = ["".join(_SECTION.format(part, word(page)) for part in range(6)) for page in range(PAGES)]
    alone, whole, again = [], [], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "_layout.leo").write_text(_LAYOUT)
        for page, body in enumerate(bodies):
            (folder / f"page{page}.md").write_text(f"---\ntitle: Page {page}\n---\n{body}")
        for number in range(3):
            for old in ("_site", ".leo"):
                shutil.rmtree(folder / old, ignore_errors=True)
            alone.append(seconds(lambda: list(map(MarkdownIt().render, bodies))))
            whole.append(_process("-m", "leo", "build", folder))
            (folder / "page7.md").write_text(f"---\ntitle: {word(number)}\n---\n{bodies[7]}")
            again.append(_process("-m", "leo", "build", folder))
            assert f"<h1>{word(number)}</h1>" in (folder / "_site" / "page7.html").read_text()
    budget = 2 * statistics.median(alone)
    yield Row(f"`leo build` on {PAGES:,} Markdown pages", statistics.median(whole), "s", budget)
    yield Row("`leo build` after one page changed", statistics.median(again), "s", budget / 10)
