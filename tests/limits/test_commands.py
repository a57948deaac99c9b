"""Each limit through the command line, and so through the Python interface, in a process of its own."""

import json
import os
import subprocess
import sys

import pytest

from tests.limits.runaways import DOUBLE, ENDLESS_LENSES, RUNAWAYS, program
from tests.server.client import write_project


def leo(folder, case, command, *arguments):
    write_project(folder, case.files)
    return subprocess.run(
        [sys.executable, "-m", "leo", command, folder / case.page, *arguments],
        env=os.environ | {name: str(value) for name, value in case.environment.items()},
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )


def check_stops(case, done):
    assert (done.returncode, done.stdout) == (1, "")
    assert "Traceback" not in done.stderr
    case.check(done.stderr)


@pytest.mark.parametrize("name", RUNAWAYS)
def test_run_stops(tmp_path, name):
    check_stops(RUNAWAYS[name], leo(tmp_path, RUNAWAYS[name], "run"))


@pytest.mark.parametrize("flag", ["--json", "--explain"])
def test_update_stops_between_vast_values(tmp_path, flag):
    case = program(DOUBLE + "main = [1, double 60 1]", "STRING", 100_000, line=2)
    check_stops(case, leo(tmp_path, case, "update", flag, "--value", DOUBLE + "[2, double 60 1]"))


@pytest.mark.parametrize("result", ["Inputs [other]", "InputsWithDiffs [(other, Just VConstDiffs)]"])
def test_update_stops_at_a_vast_input_from_a_lens(tmp_path, result):
    lens = f'other = double 60 1\nmain = applyLens {{apply _ = "old", update _ = Ok ({result})}} (double 60 1)'
    case = program(DOUBLE + lens, "STRING", 100_000)._replace(place="page.leo:")
    check_stops(case, leo(tmp_path, case, "update", "--value", '"new"'))


def test_update_stops_where_one_vast_item_takes_the_place_of_another(tmp_path):
    source = DOUBLE + "main = List.map fst ((1, double 60 1) :: [(2, double 60 1)])"
    case = program(source, "STRING", 100_000, line=2)
    check_stops(case, leo(tmp_path, case, "update", "--value", "[2]"))


@pytest.mark.parametrize("name", ENDLESS_LENSES)
def test_update_stops_in_a_lens(tmp_path, name):
    check_stops(ENDLESS_LENSES[name], leo(tmp_path, ENDLESS_LENSES[name], "update", "--value", "<p>new</p>"))


def test_a_repair_runs_again_beside_a_vast_value(tmp_path):
    source = DOUBLE + "n = 1\nvast = double (60 + n - n) 1\nmain = [List.length vast, n]"
    assert "Replaced [1] by [3]" in leo(tmp_path, program(source, ""), "update", "--value", "[2, 3]").stdout


def test_a_variable_raises_its_limit(tmp_path):
    case = program("List.length " + "[" * 2_500 + "]" * 2_500, "NESTING")
    check_stops(case, leo(tmp_path, case, "run"))
    assert leo(tmp_path, case._replace(value=3_000), "run").stdout == "1\n"


def test_only_the_best_candidates_are_offered(tmp_path):
    case = program(" + ".join(["1"] * 20), "CANDIDATES", 5)
    assert len(json.loads(leo(tmp_path, case, "update", "--value", "21", "--json").stdout)) == 5


def test_a_search_that_was_cut_short_says_so(tmp_path):
    source = "a = freeze 1\nmain = " + "a + " * 9 + "1"
    done = leo(tmp_path, program(source, "CANDIDATES", 3), "update", "--value", "11")
    assert "limit of 3 candidates. Set LEO_LIMIT_CANDIDATES" in done.stderr
    assert "Replaced [1] by [2]" in leo(tmp_path, program(source, "CANDIDATES", 30), "update", "--value", "11").stdout
