"""A change to an intermediate value repairs the program."""

import pytest


def edit(page, cursor, text, call=0, **fields):
    preview = page.look(cursor, call=call)
    return page.retype(preview["handle"], preview["view"]["whole"], text, **fields)


@pytest.mark.parametrize(
    ("program", "call", "text", "old", "new"),
    [
        ('f ‸s = s + "!"\nmain = [f "a", f "b"]', 1, "x", '"b"', '"x"'),
        ("main = List.map (\\n -> ‸n * 2) [1, 1, 1]", 1, "7", "1, 1, 1", "1, 7, 1"),
        ("main = List.indexedMap (\\i n -> i + ‸n) [0, 1]", 1, "7", "0, 1", "0, 7"),
        ("main = List.filter (\\n -> ‸n > 1) [1, 2]", 0, "5", "[1", "[5"),
        ("main = List.foldr (\\n sum -> ‸n + sum) 0 [1, 2, 3]", 0, "5", "3]", "5]"),
        ('main = List.foldl (\\s all -> ‸all + s) "a" ["-", "b", "c"]', 2, "x-y", '"a" ["-", "b"', '"x" ["-", "y"'),
        ("main = List.map2 (\\a b -> a + ‸b) [1, 2] [3, 4]", 1, "9", "4]", "9]"),
        ("main = List.find (\\n -> ‸n > 5) [1, 2, 9]", 1, "3", "2,", "3,"),
        ("add a b = ‸a + b\nmain = List.map (add 1) [5]", 0, "2", "add 1", "add 2"),
        ("adder a = \\b -> ‸a + b\nmain = adder 1 2", 0, "4", "adder 1", "adder 4"),
        ("adder a = \\b -> a + ‸b\nmain = adder 1 2", 0, "4", "1 2", "1 4"),
        ("f m = case m of\n  Just (a, b) -> let c = b in ‸c\n  _ -> 0\nmain = f (Just (1, 2))", 0, "3", "2)", "3)"),
        ("sum xs = case xs of\n  [] -> 0\n  x :: r -> ‸x + sum r\nmain = sum [1, 2, 3]", 2, "9", "3]", "9]"),
        ("down n = if n == 0 then ‸100 else down (n - 1)\nmain = down 3", 0, "7", "100", "7"),
        ("r = {n = 1, f this = this.‸n + 1}\nmain = r.f", 0, "5", "n = 1", "n = 5"),
        ('w = "a"\nmain = Lazy.force (Lazy.delay (\\_ -> ‸w + "!"))', 0, "b", '"a"', '"b"'),
        ("main = applyLens {apply x = ‸x + 1, update _ = {values = []}} 1", 0, "4", "} 1", "} 4"),
        ('f = Contract.guard "f" (Contract.fn Contract.any Contract.any) (\\n -> ‸n + 1)\nf 2', 0, "3", "f 2", "f 3"),
        ("xs = [3, 1, 2]\nmain = xs |> List.s‸ort |> List.take 1", 0, "[1, 2, 30]", "[3", "[30"),
        ("main = [[1, 2], [‸3, 4]]", 0, "30", "3", "30"),
    ],
)
def test_an_intermediate_value_is_edited(tab, program, call, text, old, new):
    source = program.replace("‸", "")
    page = tab(source)
    assert edit(page, program, text, call) == {"outcome": "applied"}
    assert page.text() == source.replace(old, new)


def test_a_cell_of_a_stage_reaches_its_file_and_can_be_undone(tab):
    csv = "name,kind\r\nTea,drink\r\nJam,food\r\n"
    page = tab('Data.csv "a.csv" |> List.filter (\\row -> row.kind == "food") |> List.length', a_csv=csv)
    preview = page.look("fil‸ter")
    page.retype(preview["handle"], preview["view"]["rows"][0]["cells"][0], "Jam, red")
    assert page.text("a.csv") == csv.replace("Jam", '"Jam, red"')
    page.request("history", back=True)
    assert page.text("a.csv") == csv


def test_a_value_in_a_layout_reaches_the_markdown_file(tab):
    page = tab("---\ntitle: Old\n---\nText\n", "a.md")
    page.path.with_name("_layout.leo").write_text("\\{body, meta} -> <main><h1>@meta.title</h1>@body</main>")
    page.session.is_behind = True
    preview = page.look("meta.ti‸tle", file="_layout.leo")
    page.retype(preview["handle"], preview["view"]["whole"], "New")
    assert page.text() == "---\ntitle: New\n---\nText\n"


def test_several_repairs_are_offered(tab):
    page = tab("main = [1 + 2]")
    repairs = edit(page, "1 ‸+", "5")["repairs"]
    assert [repair["summary"] for repair in repairs] == ["L1 Replaced [1] by [3]", "L1 Replaced [2] by [4]"]
    assert page.text() == "main = [1 + 2]"
    edit(page, "1 ‸+", "5", choice=1)
    assert page.text() == "main = [1 + 4]"


@pytest.mark.parametrize(
    ("program", "text", "reason"),
    [
        ("f n = ‸n\nmain = f (freeze 1)", "2", "frozen"),
        ("main = List.indexedMap (\\i n -> ‸i + n) [5, 6]", "2", "made by `List.indexedMap`"),
        ('n = Contract.guard "n" (Contract.flat "small" (\\x -> x < 5)) 1\nmain = [‸n]', "9", "small"),
        ("main = List.nth [1] ‸0", "4", "would no longer run"),
        ("main = [‸1]", "1 +", "Expected an expression"),
    ],
)
def test_a_refusal_changes_nothing(tab, program, text, reason):
    page = tab(program.replace("‸", ""))
    assert reason in edit(page, program, text)["reason"]
    assert page.text() == program.replace("‸", "")


def test_a_value_that_has_changed_meanwhile_is_not_overwritten(tab):
    page = tab("main = [1]")
    preview = page.look("‸1")
    page.write("main = [2]")
    assert "changed meanwhile" in page.retype(preview["handle"], preview["view"]["whole"], "5")["reason"]
