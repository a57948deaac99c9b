"""The `leo` command, as a process."""

import json
import os
import subprocess
import sys

import pytest

SOURCE = (
    'rows = [("", "OH"), ("Salem", "OR")]\nmain = <ul>@(List.map (\\(a, b) -> <li>@(a + ", " + b)</li>) rows)</ul>\n'
)
EDITED = "<ul><li>Columbus, OH</li><li>Salem, OR</li></ul>\n"


@pytest.fixture
def leo(tmp_path):
    (tmp_path / "page.leo").write_text(SOURCE)
    (tmp_path / "edited.html").write_text(EDITED)

    def run(*arguments, status=0, stdin=None, **environment):
        done = subprocess.run(
            [sys.executable, "-m", "leo", *arguments],
            cwd=tmp_path,
            env={**os.environ, **environment},
            input=stdin,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == status, done.stderr
        assert "Traceback" not in done.stderr
        assert not (done.stdout if status else done.stderr)
        return done.stderr if status else done.stdout

    return run


def test_run_prints_a_page_as_html_and_a_value_as_leo(leo, tmp_path):
    assert leo("run", "page.leo") == "<ul><li>, OH</li><li>Salem, OR</li></ul>\n"
    (tmp_path / "value.leo").write_text('{b = ["é"], a = []}', encoding="utf-8")
    assert leo("run", "--root", ".", "value.leo", PYTHONIOENCODING="ascii") == '{a = [], b = ["é"]}\n'


def test_an_error_goes_to_stderr_with_its_place(leo, tmp_path):
    (tmp_path / "page.leo").write_text("colour = 1\nmain = colur\n")
    assert leo("run", "page.leo", status=1) == (
        "page.leo:2:8: Unknown name `colur`. Did you mean `colour`?\n  2 | main = colur\n    |        ^\n"
    )
    assert "nope.leo" in leo("run", "nope.leo", status=1)


def test_an_unknown_option_is_named(leo):
    assert "unrecognized arguments: --version" in leo("--version", status=2)


def test_update_lists_numbered_and_coloured_diffs(leo, tmp_path):
    listing = leo("update", "page.leo", "--html", "edited.html", FORCE_COLOR="1", TERM="xterm", NO_COLOR="")
    assert listing.index("1. ") < listing.index("L1 Inserted [Columbus]") < listing.index("2. ")
    assert '\x1b[32m+rows = [("Columbus", "OH")' in listing
    assert (tmp_path / "page.leo").read_text() == SOURCE


def test_update_applies_one(leo, tmp_path):
    assert "no repair 3" in leo("update", "page.leo", "--html", "edited.html", "--apply", "3", status=1)
    leo("update", "page.leo", "--html", "-", "--apply", "2", stdin=EDITED)
    assert (tmp_path / "page.leo").read_text() == SOURCE.replace('", " +', '"Columbus, " +')


def test_update_as_json(leo, tmp_path):
    first, second = json.loads(leo("update", "page.leo", "--html", "edited.html", "--json"))
    assert (first["summary"], first["exact"], second["exact"]) == ("L1 Inserted [Columbus]", True, False)
    assert first["files"] == {str(tmp_path / "page.leo"): first["source"]}
    assert second["reach"] == [[2, 1, 2, 0]]


def test_update_by_value_and_with_the_two_way_merge(leo, tmp_path):
    (tmp_path / "page.leo").write_text("let x = 1 in [x, x]")
    assert json.loads(leo("update", "page.leo", "--value", "[1, 1]", "--json")) == []
    assert "page.leo:1:15" in leo("update", "page.leo", "--value", "[1, 2]", "--conservative", status=1)
    assert "--value" in leo("update", "page.leo", status=2)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_the_printed_page_of_a_legacy_file_can_be_edited_and_handed_back(leo, tmp_path, encoding):
    source = '<meta charset="windows-1252"><p>Café closed</p>'
    (tmp_path / "old.html").write_bytes(source.encode("cp1252"))
    (tmp_path / "edited.html").write_bytes(leo("run", "old.html").replace("closed", "open").encode(encoding))
    leo("update", "old.html", "--html", "edited.html", "--apply", "1")
    assert (tmp_path / "old.html").read_bytes() == source.replace("closed", "open").encode("cp1252")
