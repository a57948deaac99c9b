"""What people really bring stays inside the default limits."""

import pytest

import leo
from leo import limits
from leo.runtime import operations
from tests.limits.growth import PAGES
from tests.server.client import write_project

LARGE = [
    ("map", 10_000),
    ("CSV", 10_000),
    ("items that are not constant", 5_000),
    ("recursion with ::", 50_000),
    ("HTML", 40_000),
]


@pytest.fixture(autouse=True)
def untimed(monkeypatch):
    monkeypatch.setattr(limits.SECONDS, "value", 600)


@pytest.mark.parametrize(("name", "size"), LARGE)
def test_a_large_page_opens_and_takes_an_edit_near_its_end(tmp_path, name, size):
    files = PAGES[name](size)
    write_project(tmp_path, files)
    document = leo.load(tmp_path / next(iter(files)))
    last = f"w{size - 1}x"
    repair = document.update_html(document.html.replace(last, "last"))[0]
    assert {path.name: text for path, text in repair.files.items()} == {
        name: text.replace(last, "last") for name, text in files.items() if last in text
    }


def test_deep_values_are_compared_and_printed():
    nest = "nest n x = if n == 0 then x else nest (n - 1) [x]\n"
    assert leo.show(leo.loads(nest + "nest 20000 1 == nest 20000 1").value) == "True"
    assert leo.show(leo.loads(nest + "nest 20000 1").value) == "[" * 20_000 + "1" + "]" * 20_000


def test_a_deep_page_takes_an_edit():
    source = "<b>" * 400 + "old" + "</b>" * 400
    document = leo.loads(source)
    assert document.update_html(document.html.replace("old", "new"))[0].source == source.replace("old", "new")


@pytest.mark.parametrize(
    "fold", ["List.foldl (+) 0 (List.map {} [n - 1])", "sum (List.concatMap (\\k -> [{} k]) [n - 1])"]
)
def test_deep_recursion_through_the_library(fold):
    source = f"sum = List.sum\nf n = if n == 0 then 0 else 1 + {fold.format('f')}\nmain = f 10000"
    assert leo.loads(source).value == 10_000


@pytest.mark.parametrize("step", ["identity (f (n - 1) x)", "nth (List.map (f (n - 1)) [x]) 0"])
def test_an_edit_goes_back_through_deep_recursion(step):
    """From Python 3.12 on, recursion through C has a limit of its own."""
    source = f"f n x = if n == 0 then x else {step}\nmain = f 20000 "
    assert leo.loads(source + "1").update(2)[0].source == source + "2"


def test_a_python_value_that_is_vast_through_sharing():
    with pytest.raises(leo.LeoError, match=r"<string>:1:1: Written out, .* LEO_LIMIT_STRING"):
        leo.loads("[1]").update([[0] * 100_000] * 100_000)


@pytest.mark.parametrize("pair", ["[x, x]", "(Node x x)", "(Dict.fromList [(1, x), (2, x)])", "(List.repeat 30 x)"])
def test_a_message_shows_only_the_start_of_a_vast_value(pair):
    source = f"double n x = if n == 0 then x else double (n - 1) {pair}\ncase double 70 1 of 2 -> 3"
    with pytest.raises(leo.LeoError) as raised:
        leo.loads(source)
    assert len(raised.value.reason) == len("No branch of this case matches .") + 60


def test_each_of_many_unknown_names_is_compared_with_a_bounded_number(monkeypatch):
    sizes = []
    monkeypatch.setattr(operations, "hint", lambda name, choices: sizes.append(len(list(choices))) or "")
    for count in (1_100, 1_400):
        with pytest.raises(leo.LeoError, match="Unknown name"):
            leo.loads("".join(f"name{n} = unknown\n" for n in range(count)))
    assert sizes[0] == sizes[-1]
