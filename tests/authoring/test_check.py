"""`leo check`, on lenses that keep the laws and on lenses that break each of them."""

import pytest

import leo
from leo.authoring.check import check
from leo.library.catalog import LENSES

LIBRARY_LENSES = """words = [("en", [("hi", "Hello")]), ("fr", [("hi", "Salut")])]
main =
  [ Html.button "More" "" 1 (\\n -> n + 1), Html.select [] ["a", "b"] 0, Html.checkbox "Done" "" True
  , Html.onChangeAttribute "" (\\_ v -> v), Html.translate words 0 <p>$hi</p>
  , Update.onUpdate round 1, Update.replaceInstead 1 2, Update.debug "seen" [<b>a</b>]
  , Update.freezeWhen True (\\_ -> "no") 1, Update.freezeExcept (\\_ -> "no") "a" (\\s -> "x" + s)
  , Update.bijection (\\x -> x * 3) (\\y -> y / 3) 0.1
  , Maybe.withDefaultReplace "none" Nothing, Maybe.orElseReplace (Just 1) Nothing, Maybe.getUnless ((==) "") (Just "a")
  , List.concatMap_ identity identity [1, 2], List.concatMap_ identity identity []
  ]
"""
BROKEN = [
    (
        "{apply x = x, update {input, outputNew} = Ok (Inputs [if outputNew == input then 0 else outputNew])}",
        "1",
        ["An unchanged output must give the input back.", "returned:    0"],
    ),
    (
        "{apply x = x, update {outputNew} = Ok (Inputs [min outputNew 5])}",
        "5",
        ["A new input must give the edited output.", "edited to:   6", "which gives: 5", "normalises = True"],
    ),
    (
        "{apply (a, b) = [a, b], update {outputNew = [a, b]} = Ok (Inputs [(a, b)])}",
        "(1, 2)",
        ["A lens must not crash.", "edited to:   [2]"],
    ),
    ("{apply x = x, update {outputNew} = outputNew}", "1", ["A lens must not crash.", "returned 1. Expected"]),
    (
        "{apply x = x + 1, update {outputNew} = Ok (Inputs [[outputNew]]), normalises = True}",
        "1",
        ["for which `apply` fails"],
    ),
    (
        "{apply = List.reverse, update r = Ok (InputsWithDiffs [(List.reverse r.outputNew, Just r.diffs)])}",
        "[1, 2]",
        ["The differences that a lens returns must be true.", "edited to:   [1]"],
    ),
    ("{apply x = x, update r = let loop n = 1 + loop n in loop 0}", "1", ["passes the limit"]),
]


@pytest.fixture
def checked(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(source):
        (tmp_path / "page.leo").write_text(source, encoding="utf-8")
        return check(tmp_path / "page.leo"), capsys.readouterr().out

    return run


@pytest.mark.parametrize(("lens", "argument", "pieces"), BROKEN)
def test_a_broken_law_is_shown_with_its_place(checked, lens, argument, pieces):
    passed, report = checked(f"main = applyLens mine {argument}\nmine = {lens}\n")
    assert not passed
    assert "FAILED  page.leo:2:" in report
    assert [piece for piece in pieces if piece not in report] == []


def test_a_lens_may_declare_that_it_normalises(checked):
    source = "{apply x = x, update {outputNew} = Ok (Inputs [min outputNew 5]), normalises = True}.apply 5"
    assert checked(source)[0]


def test_only_called_lenses_are_checked_on_the_inputs_that_they_got(checked, tmp_path):
    source = """unused = {apply x = x, update _ = 0}
half = {apply x = x / 2, unapply y = Just (y * 2)}
main = Html.replace "[0-9]" (\\m -> toString (List.map half.apply [m.index, 7])) <p>1 2</p>
"""
    passed, report = checked(source)
    assert passed
    assert "the lens in `half` (3 inputs," in report
    assert "1 lens checked, 0 failed." in report
    assert checked(source)[1] == report
    assert [path.name for path in tmp_path.iterdir()] == ["page.leo"]


def test_a_program_that_does_not_run_is_an_error(checked):
    with pytest.raises(leo.LeoError, match=r"page\.leo:1:8"):
        checked("main = nope")


def test_the_library_passes(checked):
    passed, report = checked(LIBRARY_LENSES)
    assert passed, report
    for name in ("Html.select", "Html.translate", "Update.bijection", "Maybe.orElseReplace", "List.concatMap_"):
        assert f"a lens of `{name}`" in report


@pytest.mark.parametrize("path", sorted((LENSES / "models").glob("*.leo")), ids=lambda path: path.stem)
def test_the_models_pass(checked, path):
    passed, report = checked(path.read_text(encoding="utf-8"))
    assert passed, report
    assert "1 lens checked" in report
