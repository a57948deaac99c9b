import pytest

import leo
from tests.intent.editing import GREETING, PEOPLE, STATES, repairs

TWO_LISTS = 'xs = ["a", "b"]\nli x = <li>@x</li>\nmain = <div><ol>@(map li xs)</ol><ul>@(map li xs)</ul></div>'
TWINS = 'main = <ul>@(List.map (\\x -> <li>Item @x</li>) ["a", "a"])</ul>'
TOTAL = """\
rows = [{n = 1}, {n = 2}]
main = <div>@(List.map (\\row -> <b>@row.n</b>) rows)<p>Total @(List.sum (List.map .n rows))</p></div>"""
RECURSIVE = """\
items list = case list of
  [] -> []
  x :: rest -> <li>Item @x</li> :: items rest
main = <ul>@(items ["a", "b"])</ul>"""


@pytest.mark.parametrize(
    ("source", "old", "new", "before", "after"),
    [
        (GREETING, "Ann", "Anna", "Hello @name", "Hello Anna"),
        (GREETING, "Ann", "<b>A</b>nn", "Hello @name", "Hello <b>A</b>nn"),
        (PEOPLE, ": chair", " – chair", ": @p.role", '@(if p.name == "Ida" then " –" else ":") @p.role'),
        (PEOPLE, "<li>", '<li id="a">', "<li>", '<li @(if p.name == "Ida" then [["id", "a"]] else [])>'),
        (PEOPLE, "<b>Ida</b>", "Ida", "<b>@p.name</b>", '@(if p.name == "Ida" then p.name else <b>@p.name</b>)'),
        (STATES, "Juneau,", "Juneau;", '+ ", " +', '+ (if state == "Alaska" then "; " else ", ") +'),
        (
            STATES,
            'gray">Phoenix',
            'red">Phoenix',
            "List.map (Html.td styles [])",
            "List.indexedMap (\\j item -> Html.td "
            '(if state == "Arizona" && j == 1 then [["background", "red"]] else styles) [] item)',
        ),
        (
            TWINS,
            "Item",
            "Thing",
            "List.map (\\x -> <li>Item",
            'List.indexedMap (\\i x -> <li>@(if i == 0 then "Thing" else "Item")',
        ),
        (TOTAL, "Total 3", "Total 9", "@(List.sum (List.map .n rows))", "9"),
        (RECURSIVE, "Item", "Thing", "<li>Item", '<li>@(if x == "a" then "Thing" else "Item")'),
        (TWO_LISTS, "</ol>", "<li>c</li></ol>", "li xs)</ol>", 'li (xs ++ ["c"]))</ol>'),
        (TWO_LISTS, "<li>a</li>", "", "li xs)</ol>", 'li (List.filter (\\item -> item /= "a") xs))</ol>'),
    ],
)
def test_it_comes_last_and_is_exact(source, old, new, before, after):
    *ordinary, local = repairs(source, old, new, local=True)
    assert [repair.source for repair in ordinary] == [repair.source for repair in repairs(source, old, new)]
    assert not any(repair.local for repair in ordinary)
    assert (local.local, local.exact, local.reach) == (True, True, [])
    assert local.source == source.replace(before, after, 1)


def test_each_part_of_an_edit_stays_where_it_was_made():
    local = repairs(GREETING, "Hello Ann!</p><p>Bye", "Hello Anna!</p><p>Ciao", local=True)[-1]
    assert local.source == GREETING.replace("Hello @name", "Hello Anna").replace("Bye", "Ciao")


def test_it_is_not_offered_beside_an_exact_repair():
    assert [repair.local for repair in repairs(GREETING, "Hello", "Hi", local=True)] == [False]


def test_its_caption_says_so():
    assert repairs(GREETING, "Ann", "Anna", local=True)[-1].caption == 'main, only here: "Hello Ann!" → "Hello Anna!"'


@pytest.mark.parametrize("frozen", ['freeze "a"', 'Update.freezeWhen True (\\_ -> "No.") "a"'])
def test_a_frozen_value_stays_refused(frozen):
    with pytest.raises(leo.NoRepair):
        repairs(f"x = {frozen}\nmain = <p>@x and @x</p>", "a ", "b ", local=True)


def test_frozen_code_is_left_alone():
    found = repairs('x = "a"\nmain = Update.expressionFreeze <p>@x and @x</p>', "a ", "b ", local=True)
    assert [repair.local for repair in found] == [False]


def test_it_follows_the_best_repair_past_a_frozen_operand():
    source = "a = freeze 1\nb = 2\nmain = <p>@(a + b) and @b</p>"
    assert repairs(source, "3", "5", local=True)[-1].source == source.replace("a + b", "a + 4")
