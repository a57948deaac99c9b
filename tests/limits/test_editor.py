"""Past a limit the editor says so, and lives on."""

import sys
from functools import partial

import pytest

from leo import limits
from tests.limits.runaways import DOUBLE, ENDLESS_LENSES, RUNAWAYS, program
from tests.server.client import wait_until
from tests.server.conftest import site  # noqa: F401

SOUND = "<p>sound</p>"
PAGES = {
    **{name: RUNAWAYS[name] for name in ["nested brackets", "a string that doubles", "a long range", "YAML aliases"]},
    **{name: RUNAWAYS[name] for name in ["endless recursion", "much memory", "a vast page"]},
    "a deep page": program("List.foldl (\\_ x -> <b>@x</b>) 'x' (List.range 1 3000)", "NESTING"),
}


def set_limits(environment):
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            limit.value = environment.get(limit.variable, limit.value)


@pytest.fixture
def editor(site):  # noqa: F811
    return lambda case: site(case.files, prepare=partial(set_limits, case.environment))


def message_of(problem):
    return "{file}:{line}:{column}: ".format(**problem["place"]) + problem["reason"]


def replace_source(client, source):
    client.code("page.leo", client.texts["page.leo"], source)
    client.settle()


def check_lives_on(client):
    replace_source(client, SOUND)
    assert client.status["errors"] == []
    assert client.retype("sound", "well")["outcome"] == "applied"
    assert client.page_text == "well"


@pytest.mark.parametrize("name", PAGES)
def test_a_page_past_a_limit_is_opened_and_typed(editor, name):
    case = PAGES[name]
    client = editor(case).client()
    case.check(message_of(client.status["errors"][0]))
    check_lives_on(client)
    replace_source(client, case.files["page.leo"])
    case.check(message_of(client.status["errors"][0]))
    assert client.page_text == "well"
    check_lives_on(client)


@pytest.mark.parametrize("name", ENDLESS_LENSES)
def test_a_lens_that_never_returns(editor, name):
    client = editor(ENDLESS_LENSES[name]).client()
    ENDLESS_LENSES[name].check(message_of(client.retype("old", "new")))
    check_lives_on(client)


def test_cancelled_work_that_never_pauses_ends(editor):
    started = editor(program(SOUND, "SECONDS", 1))
    client = started.client()
    client.code("page.leo", SOUND, DOUBLE + "main = (double 60 1, 1) == (double 60 1, Debug.log 'comparing' 1)")
    wait_until(lambda: "comparing" in started.server.output)
    check_lives_on(client)


def test_a_large_or_deep_message(editor):
    client = editor(program(SOUND, "MESSAGE", 20_000)).client()
    assert "LEO_LIMIT_MESSAGE" in client.retype("sound", "x" * 30_000)["reason"]
    client.socket.send('{"id": 999, "type": "edit", "ops": ' + "[" * 10_000)
    assert "LEO_LIMIT_NESTING" in client.answer_to(999)["reason"]
    check_lives_on(client)


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems have no such names.")
def test_watching_outlasts_a_file_name_that_is_not_text(editor):
    started = editor(program(SOUND, ""))
    client = started.client()
    for word in ("one", "two", "three"):
        (started.folder / f"caf\udce9 {word}").touch()
        started.path.write_text(f"<p>{word}</p>")
        client.wait_for(lambda word=word: client.page_text == word)
