PROGRAM = """\
fee = 3
scaler factor = \\n -> n * factor
double = scaler 2
price item =
  case item of
    Sale n -> let half = n / 2 in if half > 5 then double half else 1
    _ -> 0
main = List.map price [Sale 20, Gift] |> List.map (\\n -> n + fee)
"""


def lines(row, depth=0):
    parts = [row.get("title", row["kind"]), *row.get("arguments", []), row.get("role"), row.get("taken")]
    yield "  " * depth + " ".join([*filter(None, parts), *(["→", row["cell"]["text"]] if "cell" in row else [])])
    for inner in row.get("rows", []):
        yield from lines(inner, depth + 1)


def unfolding(page, request, *titles):
    unfolded, row = [], page.request("why", **request)["tree"]["row"]
    for title in titles:
        unfolded.append(
            next(inner for inner in row["rows"] if inner.get("title") == title and "unfolds" in inner)["key"]
        )
        tree = page.request("why", **request, unfolded=unfolded)["tree"]["row"]
        row = tree
        for key in unfolded:
            row = next(inner for inner in row["rows"] if inner["key"] == key)
    return tree


def test_a_call_shows_its_arguments_branches_variables_and_result(tab):
    page = tab(PROGRAM)
    assert list(lines(unfolding(page, page.look("pri‸ce item")["handle"], "\\n -> n * factor"))) == [
        "price (Sale 20) → 20",
        "  item argument → Sale 20",
        "  case item Sale n",
        "  n local → 20",
        "  constant → 2",
        "  half local → 10",
        "  constant → 5",
        "  if half > 5 then",
        "  \\n -> n * factor 10 → 20",
        "    n argument → 10",
        "    factor captured → 2",
    ]


def test_the_tree_starts_at_the_page_and_passes_through_the_library(tab):
    assert list(lines(unfolding(tab(PROGRAM), {"call": []}, "List.map"))) == [
        "main → [23, 3]",
        "  fee → 3",
        "  constant → [Sale 20, Gift]",
        "  List.map price [Sale 20, Gift] → [20, 0]",
        "    price (Sale 20) → 20",
        "    price Gift → 0",
        "  List.map function [20, 0] → [23, 3]",
    ]


def test_a_long_list_of_calls_comes_in_parts(tab):
    page = tab("main = List.map (\\n -> n) (List.range 1 100)")
    rows = unfolding(page, {"call": []}, "List.map")["rows"][-1]["rows"]
    assert (len(rows), rows[-1]["kind"]) == (31, "more")
    unfolded = [rows[-1]["key"], rows[-1]["key"].removesuffix("/more")]
    assert len(page.request("why", call=[], unfolded=unfolded)["tree"]["row"]["rows"][-1]["rows"]) == 100
