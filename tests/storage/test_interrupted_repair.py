"""A repair of three files is cut off at every step. Whatever comes next sees all of it or none."""

import itertools
import re
import sys

import pytest

import leo
from leo.cli import main
from leo.site.build import build
from tests.server.client import Client, Server, write_project
from tests.storage.crashing import crashes

FILES = {
    "inner/page.leo": '<ul><li>old</li><li>@(Data.text "_a.txt")</li><li>@(Data.text "_data/b.txt")</li></ul>',
    "inner/a.leo": '<p>@(Data.text "_a.txt")</p>',
    "inner/b.leo": '<p>@(Data.text "_data/b.txt")</p>',
    "inner/_a.txt": "old",
    "inner/_data/b.txt": "old",
}


def load(project, capsys):
    return leo.load(project / "inner/page.leo").html


def load_with_root(project, capsys):
    return leo.load(project / "inner/page.leo", project).html


def run(project, capsys):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["leo", "run", str(project / "inner/page.leo")])
        main()
    return capsys.readouterr().out


def build_site(project, capsys):
    assert build(project)
    return "".join([path.read_text() for path in project.glob("_site/inner/*.html")])


def edit(project, capsys):
    server = Server(project)
    try:
        tab = Client(server, page="inner/page.leo")
        tab.close()
        return tab.page_text
    finally:
        server.kill()


@pytest.mark.parametrize("reader", [load, load_with_root, run, build_site, edit])
@pytest.mark.parametrize("root", [".", "inner"])
def test_the_next_reader_sees_all_of_a_repair_or_none(tmp_path, capsys, root, reader):
    project = tmp_path / "project"
    write_project(project, FILES)
    build(project)
    page = leo.load(project / "inner/page.leo", project / root)
    repair = page.update_html(page.html.replace("old", "new"))[0]
    assert len(repair.files) == 3
    at_crash, outcomes = set(), []
    for copy in crashes(project, repair.apply):
        at_crash.add(on_disk(copy).count("new"))
        outcomes.append((words(reader(copy, capsys)), words(on_disk(copy))))
    assert at_crash == {0, 1, 2, 3}
    assert [outcome for outcome, _ in itertools.groupby(outcomes)] == [({"old"}, {"old"}), ({"new"}, {"new"})]


def on_disk(project):
    return "".join([(project / name).read_text() for name in FILES])


def words(text):
    return set(re.findall("old|new", text))
