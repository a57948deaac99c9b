"""From the page to the code, and from the code to the page."""

import pytest

from leo.server.operations import children_at
from tests.server.client import texts_in

PROGRAM = """\
name = "Ann"
rows = Data.csv "a.csv"
tidy x = round (x * 100) / 100
badge n = <b>@(n * 2) of @n</b>
shout = applyLens {apply s = s + "!", update _ = {error = "no"}}
main =
  <div>
    <h1>Hello, @name</h1>
    <p>@(freeze "Dear " + name + Update.softFreeze ", welcome")</p>
    <ul>@(List.map (\\row -> <li>@row.item costs @row.price</li>) rows)</ul>
    @(badge 21) @(badge 35)
    <i>@(shout "Quiet") @(1250!) @(tidy 7.5)kg @(List.length rows)x @((Data.json "b.json").city)</i>
    @(Html.h2 [] [] "Built")
  </div>
"""
FILES = {"a_csv": 'item,price\nTea,3\n"Jam, red",45\n', "b_json": '{"city": "K\\u00f6ln West"}'}


def traced(page, marked):
    nodes = children_at(page.session.value, ())
    path, text = next(found for found in texts_in(nodes) if marked.replace("‸", "") in found[-1])
    offset = text.index(marked.replace("‸", "")) + marked.index("‸")
    return spanned(page, path, offset)


def spanned(page, path, offset=0):
    answer = page.request("trace", revision=page.session.revision, path=path, offset=offset)
    file, start, end = answer["span"]
    return file, page.text(file)[start:end], answer["call"]


@pytest.mark.parametrize(
    ("clicked", "file", "piece", "call"),
    [
        ("H‸ello", "main.leo", "Hello,", 0),
        ("Hello, A‸nn", "main.leo", "Ann", 0),
        ("D‸ear", "main.leo", "Dear", 0),
        ("Ann, wel‸come", "main.leo", ", welcome", 0),
        ("Jam, r‸ed", "a.csv", "Jam, red", 0),
        ("costs 4‸5", "a.csv", "45", 0),
        ("red co‸sts", "main.leo", "costs", 1),
        ("‸70 of", "main.leo", "n * 2", 1),
        ("of 3‸5", "main.leo", "35", 0),
        ("Qu‸iet", "main.leo", "Quiet", 0),
        ("12‸50", "main.leo", "1250!", 0),
        ("7.‸5kg", "main.leo", "7.5", 0),
        ("‸2x", "main.leo", "List.length rows", 0),
        ("W‸est", "b.json", "ln West", 0),
    ],
)
def test_a_piece_of_text_leads_to_its_source(tab, clicked, file, piece, call):
    assert traced(tab(PROGRAM, **FILES), clicked) == (file, piece, call)


def test_an_element_leads_to_its_tag(tab):
    page = tab('main = <div><img src="a.png">@(Html.h2 [] [] "x")</div>')
    assert [spanned(page, [0, index])[1] for index in (0, 1)] == ["img", "Html.h2"]


@pytest.mark.parametrize(
    ("name", "source", "piece"),
    [("a.md", "# Title\n\nSome *very* good\n", "very"), ("a.html", "<p>Some <em>very</em> good", "very")],
)
def test_a_document_leads_to_itself(tab, name, source, piece):
    page = tab(source, name)
    assert traced(page, "ve‸ry") == (name, piece, 0)
    assert outlined(page, "ve‸ry") == ["very"]


def outlined(page, cursor, file=None):
    found = []
    for path, start, end in page.at("outline", cursor, file)["outlines"]:
        node = children_at(page.session.value, path[:-1])[path[-1]]
        found.append(node[1][start:end] if node[0] == "TEXT" else f"<{node[0]}>")
    return found


@pytest.mark.parametrize(
    ("cursor", "file", "expected"),
    [
        ('"A‸nn"', None, ["Ann", "Ann"]),
        ("Hello, @na‸me", None, ["Ann"]),
        ("Hel‸lo", None, ["Hello,"]),
        ("<l‸i>", None, ["<li>", "<li>"]),
        ("<h‸1>", None, ["<h1>"]),
        ("row.it‸em", None, ["Tea", "Jam, red"]),
        ("n ‸* 2", None, ["42", "70"]),
        ("badge ‸n =", None, ["42 of 21", "70 of 35"]),
        ("bad‸ge 35", None, ["<b>"]),
        ("Html.h‸2", None, ["<h2>"]),
        ("T‸ea", "a.csv", ["Tea"]),
        ("4‸5", "a.csv", ["45"]),
    ],
)
def test_the_cursor_outlines_what_it_produces(tab, cursor, file, expected):
    assert outlined(tab(PROGRAM, **FILES), cursor, file) == expected


def test_an_item_of_written_data_outlines_its_own_row(tab):
    page = tab('rows = [["a b", 1], ["c d", 2]]\n<ul>@(List.map (\\[s, n] -> <li>@s: @n</li>) rows)</ul>')
    assert outlined(page, '"c‸ d"') == ["c d"]
    assert outlined(page, ", ‸2") == ["2"]
