"""Nothing is quadratic: four times the size takes about four times the steps, at most."""

import tracemalloc

import pytest

import leo
from leo import limits
from leo.edits import delta_to_html
from leo.repairs import find_repairs
from leo.snapshot import Snapshot
from tests.limits.growth import PAGES, lines
from tests.limits.steps import steps_of
from tests.server.client import write_project

SMALL, LARGE = 60, 240
LOCAL = [
    *["map", "indexed map", "filter, sort and reverse", "concatMap", "join", "split", "CSV", "JSON", "YAML", "HTML"],
    *["HTML in one paragraph", "Markdown paragraphs", "Markdown list", "Markdown table", "Markdown references"],
]
"""In these, typing costs the same whatever the size of the page."""


def costs(folder, files):
    write_project(folder, files)
    page = folder / next(iter(files))
    opening = steps_of(lambda: leo.load(page).html)
    document, snapshot = leo.load(page), Snapshot.open(page)
    html = document.html
    delta = delta_to_html(snapshot, html, html.replace("needle", "needles"))
    return {
        "opening": opening,
        "typing": steps_of(lambda: find_repairs(snapshot, delta)[0]),
        "deleting": steps_of(lambda: document.update_html(html.replace("needle", ""))[0].caption),
    }


@pytest.mark.parametrize("name", PAGES)
def test_steps_grow_no_faster_than_the_page(tmp_path, monkeypatch, name):
    monkeypatch.setattr(limits.SECONDS, "value", 600)
    _loading_modules, small, large = (costs(tmp_path, PAGES[name](size)) for size in (20, SMALL, LARGE))
    growth = {work: large[work] / small[work] for work in small}
    assert max(growth.values()) < 1.25 * LARGE / SMALL, growth
    assert name not in LOCAL or growth["typing"] < 1.3, growth


def test_memory_grows_no_faster_than_the_definitions():
    def peak(size):
        source = lines("d{1} = '{0}' -- " + "a remark " * 20, size) + "main = 1"
        tracemalloc.start()
        try:
            leo.loads(source)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    _loading_modules, small, large = map(peak, (20, SMALL, LARGE))
    assert large / small < 1.25 * LARGE / SMALL
