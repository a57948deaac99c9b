import pytest

from leo import limits

SHOP = """\
rate = 2
rows = [{name = "Tea", price = 3}, {name = "Jam", price = 5}, {name = "Oil", price = 8}]
cost row = let net = row.price * rate in if net > 7 then net - 1 else net
unused n = let twice = rate * 2 in n * (twice + 1) + List.length rows
line row = <li class="item">@row.name: @(cost row)</li>
costs = rows |> List.filter (\\row -> row.price > 3) |> List.map cost |> List.reverse
main = <ul>@(List.map line rows)</ul>
"""


def text_of(preview):
    return preview["view"]["whole"]["text"]


@pytest.mark.parametrize(
    ("cursor", "title", "value"),
    [
        ("ra‸te = 2", "2", "2"),
        ("rate = 2‸", "2", "2"),
        ('"J‸am"', '"Jam"', "Jam"),
        ('{na‸me = "Oil"', '"Oil"', "Oil"),
        ("co‸st row =", "let net = row.price * rate in if net > 7 then net - 1 else net", "9"),
        ("cost r‸ow =", "row", '{name = "Jam", price = 5}'),
        ("let n‸et", "row.price * rate", "10"),
        ("row.pr‸ice * rate", "row.price", "5"),
        ("net ‸- 1", "net - 1", "9"),
        ("@row.name‸:", "row.name", "Tea"),
        ("@(co‸st row)", "cost row", "6"),
        ("<l‸i class", '<li class="item">@row.name: @(cost row)</li>', "<li>"),
        ("row.price ‸> 3", "row.price > 3", "False"),
        ("twice ‸+ 1", "twice + 1", "5"),
    ],
)
def test_the_value_at_the_cursor(tab, cursor, title, value):
    preview = tab(SHOP).look(cursor)
    assert (preview["title"], text_of(preview)) == (title, value)


def test_each_kind_of_value_has_its_view(tab):
    shop = tab(SHOP)
    table, numbers, page = (shop.look(cursor)["view"] for cursor in ("ro‸ws =", "cos‸ts =", "ma‸in ="))
    assert (table["columns"], [cell["text"] for cell in table["rows"][2]["cells"]]) == (["name", "price"], ["Oil", "8"])
    assert (numbers["points"], numbers["range"]) == ([15, 9], ["9", "15"])
    assert '<li class="item">Jam: 9</li>' in page["html"]


def test_a_rendered_preview_has_no_script_and_loads_nothing_foreign(tab):
    program = '<p onclick="go()">&lt;b&gt;<script>go()</script><img src="https://example.org/a.png"></p>'
    assert tab(program).look("<‸p")["view"]["html"].endswith('<p>&lt;b&gt;<img src="data:,"></p>')


def test_a_chain_has_its_stages(tab):
    shop = tab(SHOP)
    stages = shop.look("List.m‸ap cost")["stages"]
    assert [(stage["title"], stage["result"], stage["current"]) for stage in stages] == [
        ("rows", "3 rows", False),
        ("List.filter (\\row -> row.price > 3)", "2 rows", False),
        ("List.map cost", "[9, 15]", True),
        ("List.reverse", "[15, 9]", False),
    ]
    _, start, end = stages[1]["span"]
    assert shop.request("look", file="main.leo", start=start, end=end)["preview"]["view"]["size"] == 2


def test_only_the_calls_that_got_there_are_offered(tab):
    preview = tab(SHOP).look("net ‸- 1", call=1)
    assert [title[9:12] for title in preview["calls"]["titles"]] == ["Jam", "Oil", "Jam", "Oil"]
    assert text_of(preview) == "15"


@pytest.mark.parametrize(
    ("use", "calls"),
    [
        ("List.foldl (\\n sum -> f n + sum) 0 [1, 2]", 2),
        ("List.find (\\n -> f n > 2) [1, 2, 3]", 2),
        ("List.map2 (\\a b -> f a) [1] [2]", 1),
        ('Regex.replace "a" (\\m -> toString (f m.index)) "aa"', 2),
        ("let t = Lazy.delay (\\_ -> f 1) in [Lazy.force t, Lazy.force t]", 1),
        ("(\\a -> \\b -> f b) 1 2", 1),
    ],
)
def test_calls_are_found_whoever_makes_them(tab, use, calls):
    assert len(tab(f"f n = n + 1\nmain = {use}").look("n ‸+ 1")["calls"]["titles"]) == calls


def test_a_reused_call_is_found_after_its_definition_has_moved(tab):
    program = "main = let a = 1 in (a, List.map (\\n -> n * 2) [4, 5])"
    page = tab(program)
    page.write(program.replace("a = 1", "a = 1000"))
    preview = page.look("n ‸* 2", call=1)
    assert page.retype(preview["handle"], preview["view"]["whole"], "12")["outcome"] == "offered"
    assert (text_of(preview), page.text()[slice(*preview["span"][1:])]) == ("10", "n * 2")


def test_with_no_call_the_known_parts_are_filled_in(tab):
    preview = tab(SHOP).look("1) ‸+ List")
    assert preview["needs"] == ["n"]
    assert preview["delayed"] == [["needed", "n"], ["code", " * "], ["known", "5"], ["code", " + "], ["known", "3"]]


BROKEN = """\
base = 10
main =
  let
    good = base + 1
    bad = BAD
    (after, _) = (List.map (\\n -> n * good) [1, 2], 0)
    lost = bad + good
  in
  [good, lost]
other = base * 2
"""


@pytest.mark.parametrize(
    "bad",
    ["1 +", "(1 + 2", "base.", "List.map (\\x -> x.", '"open', "if base > 1", "1 ) 2", "bse", '1 * "a"', "", "[1, "],
)
def test_an_error_in_one_line_leaves_the_other_lines_their_previews(tab, bad):
    page = tab(BROKEN.replace("BAD", bad))
    values = [text_of(page.look(cursor)) for cursor in ("go‸od =", "(af‸ter", "oth‸er", "n ‸* good")]
    assert values == ["11", "[11, 22]", "20", "11"]


def test_a_broken_stage_leaves_the_stages_before_it(tab, logged):
    program = 'main = List.range 1 20 |> Debug.log "costly" |> List.take 2 |> '
    page = tab(program)
    for typed in ("", "dro", "List.", "List.map (\\n -> n +"):
        page.write(program + typed)
        assert [stage["result"] for stage in page.look("ta‸ke")["stages"]] == ["20 items", "20 items", "[1, 2]", ""]
    assert logged() == ["costly"]


def test_all_errors_are_shown_at_once(tab):
    page = tab("a =\n  let x = 1 *\n      y = 2 ) 3\n      z = nope\n  in x\nb = 1 + True\nmain = (a, b)")
    problems = page.at("look", "‸a =")["problems"]
    assert [problem["place"]["line"] for problem in problems] == [3, 4, 6]


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("f row = row.‸\nmain = List.map f rows", {"name": '"Tea"', "price": '"3"'}),
        ("main = rows |> List.filter (\\row -> row.pr‸", {"name": '"Tea"', "price": '"3"'}),
        ("main = rows |> List.map .‸", {"name": '"Tea"', "price": '"3"'}),
        ("main = List.map (\\row -> <b>@row.‸</b>) rows", {"name": '"Tea"', "price": '"3"'}),
        ("main = (List.nth rows 1).‸", {"name": '"Jam"', "price": '"5"'}),
        ("main = let pair = (1, 2)\n           x = pair.‸\n       in x", {"_1": "1", "_2": "2"}),
        ("main = <p>The rows.‸</p>", {}),
        ('main = "rows.‸"', {}),
    ],
)
def test_a_dot_offers_the_fields_of_the_real_value(tab, program, expected):
    program = 'rows = Data.csv "a.csv"\n' + program
    options = tab(program.replace("‸", ""), a_csv="name,price\nTea,3\nJam,5\n").at("complete", program)["options"]
    assert {option["label"]: option["detail"] for option in options} == expected


def test_names_in_scope_and_the_library_are_offered(tab):
    page = tab("size = 3\nother hidden = 1\nf count = let near = count + 1 in ne + List.\nmain = f size")
    names = {option["label"]: option for option in page.at("complete", "in ne‸")["options"]}
    assert [names[name]["detail"] for name in ("near", "count", "size")] == ["4", "3", "3"]
    assert "hidden" not in names
    assert "Backward" in names["freeze"]["doc"]
    members = {option["label"]: option["doc"] for option in page.at("complete", "List.‸")["options"]}
    assert members["filter"].startswith("`filter test xs`")
    assert members["map2"].startswith("`map2 f xs ys`")


def test_a_preview_that_never_ends_stops_at_its_limit(tab, monkeypatch):
    monkeypatch.setattr(limits.PREVIEW_SECONDS, "value", 0.1)
    page = tab("slow n = if n == 0 then 0 else slow (n - 1) + slow (n - 1)\nmain = if True then 1 else slow 60")
    assert "LEO_LIMIT_PREVIEW_SECONDS" in page.look("slo‸w 60")["error"]
    assert text_of(page.look("ma‸in")) == "1"


def test_an_unfinished_definition_has_its_error_in_its_own_line(tab):
    problems = tab("a = (1 +\n\nb = 2\nmain = b").at("look", "‸b = 2")["problems"]
    assert [problem["place"]["line"] for problem in problems] == [1]


def test_names_are_offered_on_an_empty_line(tab):
    page = tab("size = 3\n\nmain =\n  let near = 1 in\n  ")
    inside, between = ({option["label"] for option in page.at("complete", at)["options"]} for at in ("in\n  ‸", "3\n‸"))
    assert ({"near", "size"} & inside, {"near", "size"} & between) == ({"near", "size"}, {"size"})
