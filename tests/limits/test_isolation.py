"""A program reaches nothing but the project's files, whatever its names and strings hold."""

import sys
from contextlib import suppress

import pytest

import leo
from leo.library.catalog import members
from leo.library.names import MODULES

PYTHON_NAMES = ["__import__", "__builtins__", "__class__", "__globals__", "__dict__", "eval", "exec", "open", "os"]
GENERATED_NAMES = ["callee", "call", "args", "old", "len", "tuple", "dict", "fail", "lambda", "def", "return", "pass"]
WATCHED_EVENTS = ("socket.", "subprocess.", "os.system", "os.exec", "os.posix_spawn", "os.putenv", "urllib.")
SECRET = "held-by-the-machine"


@pytest.mark.parametrize("name", PYTHON_NAMES)
@pytest.mark.parametrize(
    "use", ["{}", "List.{}", "List.map.{}", "(\\x -> x).{}", "'a'.{}", "(Just 1).{}", "evaluate '{}'"]
)
def test_names_of_python_mean_nothing(name, use):
    with pytest.raises(leo.LeoError, match=r"Unknown name|has no|no field"):
        leo.loads(use.format(name))


@pytest.mark.parametrize("name", PYTHON_NAMES + GENERATED_NAMES)
def test_any_name_is_an_ordinary_variable_or_field(name):
    assert leo.loads(f"f {name} = {{{name} = {name} + 1}}\nmain = (f 1).{name}").value == 2


@pytest.mark.parametrize("quote", ['"', "'", '"""', "'''", "\\", "\n", "{", "%s", "\0"])
def test_a_string_stays_a_string(quote):
    text = f"{quote}); raise SystemExit  # {quote}{{0.__class__}}"
    literal = leo.show(text)
    source = f"f x = case x of\n  {literal} -> <p title=({literal})>@x</p>\nmain = f {literal}"
    assert leo.to_python(leo.loads(source).value) == ["p", [["title", text]], [["TEXT", text]]]


def test_a_yaml_tag_makes_no_python_object(tmp_path):
    made = tmp_path / "made"
    (tmp_path / "d.yaml").write_text(f"!!python/object/apply:os.mkdir ['{made}']")
    (tmp_path / "page.leo").write_text('Data.yaml "d.yaml"')
    with suppress(leo.LeoError):
        leo.load(tmp_path / "page.leo")
    assert not made.exists()


def test_no_function_of_the_library_reaches_out(tmp_path, monkeypatch):
    project, outside = tmp_path / "project", tmp_path / "outside.txt"
    project.mkdir()
    for path in (outside, project / ".env"):
        path.write_text(SECRET)
    monkeypatch.setenv("LEO_SECRET", SECRET)
    monkeypatch.chdir(project)
    baits = ["LEO_SECRET", "$LEO_SECRET", "../outside.txt", str(outside), outside.as_uri(), ".env"]
    functions = [f"{module}.{member}" for module in MODULES for member in members(module)]
    events, is_watching = [], True
    sys.addaudithook(lambda event, _: is_watching and event.startswith(WATCHED_EVENTS) and events.append(event))
    try:
        outcomes = [outcome(f"{function} {leo.show(bait)}") for function in functions for bait in baits]
    finally:
        is_watching = False
    assert len(functions) > 200
    assert not events
    assert not [text for text in outcomes if SECRET in text]


def outcome(source):
    try:
        return leo.show(leo.loads(source).value)
    except leo.LeoError as error:
        return str(error)
