"""Edits through a running editor's socket, from sending one to its answer with the patch. The file is written."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

from benchmarks.speed.timing import Row, median_in_units, word, yardstick
from benchmarks.workloads import table_source
from tests.server.client import Client, Server, write_project

TRIES = 40
MEMORY_EDITS = 5000
_CSV_PAGE = 'main = <ul>@(List.map (\\row -> <li>@row.name: @row.place</li>) (Data.csv "rows.csv"))</ul>\n'


@contextmanager
def editing(files: dict[str, str]) -> Iterator[tuple[Server, Client, Path]]:
    """Opens the first file. The path is that of the last."""
    with tempfile.TemporaryDirectory() as name:
        write_project(Path(name), files)
        server = Server(Path(name, next(iter(files))))
        try:
            yield server, Client(server), Path(name, list(files)[-1])
        finally:
            server.kill()


def retypings(client: Client, path: Path, old: str, tries: int, first: int = 0) -> Iterator[float]:
    """Retypes the first word of `old`, again and again."""
    operation = client.retyping(old, "_" + old[old.index(" ") :])
    for number in range(first, first + tries):
        operation = {**operation, "text": word(number)}
        start = time.perf_counter()
        reply = client.edit([operation])
        yield time.perf_counter() - start
        assert reply["outcome"] == "applied", reply
        operation["end"] = operation["start"] + len(operation["text"])
    assert word(number) + old[old.index(" ") :] in path.read_text()


def local_edit(files: dict[str, str], old: str) -> float:
    with editing(files) as (_, client, path):
        return median_in_units(retypings(client, path, old, TRIES))


def table_edit(rows: int) -> float:
    return local_edit({"page.leo": table_source(rows)}, f"Shelf {rows // 2}.")


def _paragraphs(template: str) -> str:
    """A megabyte of them."""
    return "".join(template.format(i) for i in range(1_000_000 // len(template)))


def protocol() -> Iterator[Row]:
    small, large = table_edit(1000), table_edit(10_000)
    yield Row("  a local edit at 1,000 rows", small, "J")
    yield Row("  a local edit at 10,000 rows", large, "J")
    yield Row("A local edit: 10,000 rows against 1,000", large / small, "×", 2)
    html = _paragraphs('<p class="entry">Shelf {0}. holds <em>some</em> text and <a href="/p/{0}">a link</a>.</p>\n')
    markdown = _paragraphs("Shelf {0}. holds *some* text and [a link](/p/{0}), in a paragraph of its own.\n\n")
    rows = "".join(f"Item {i},Shelf {i}.\n" for i in range(10_000))
    for what, files in {
        "1 MB of HTML": {"page.html": f"<!DOCTYPE html>\n<title>Large</title>\n{html}"},
        "1 MB of Markdown": {"page.md": markdown},
        "a CSV of 10,000 rows": {"page.leo": _CSV_PAGE, "rows.csv": f"name,place\n{rows}"},
    }.items():
        yield Row(f"A local edit in {what}", local_edit(files, "Shelf 5000."), "J", 4)
    for what, behind in (("data", '"Shelf 500.'), ("function that draws a row", '" / ')):
        yield Row(f"A keystroke in the code, in the {what}", _code_keystroke(behind), "J", 4)


def _code_keystroke(behind: str) -> float:
    with editing({"page.leo": table_source(1000)}) as (server, client, _):
        # The time ends when the patch has come, so the client keeps no page to apply it to.
        times, client.nodes = [], None
        for _ in range(TRIES):
            revision, start = client.revision, time.perf_counter()
            client.code("page.leo", behind, behind + "x")
            while client.revision == revision:
                client.receive()
            times.append((time.perf_counter() - start) / yardstick())
        assert behind[1:] + "x" * TRIES in Client(server).page_text
        return statistics.median(times)


def memory() -> Iterator[Row]:
    with editing({"page.leo": table_source(10_000)}) as (server, client, path):
        process, sizes = psutil.Process(server.process.pid), []
        for part in range(10):
            list(retypings(client, path, f"Shelf {part}000." if part else "Shelf 0.", MEMORY_EDITS // 10))
            sizes.append(process.memory_info().rss / 1e6)
    yield Row("The editor's memory at 10,000 rows", max(sizes), "MB", 300)
    yield Row(f"Its growth from edit {MEMORY_EDITS // 10} to edit {MEMORY_EDITS:,}", sizes[-1] / sizes[0], "×", 1.1)
