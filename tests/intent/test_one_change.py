"""A source is changed in one place. Given only the new page, the first repair is that change."""

import pytest

import leo
from tests.intent.editing import repairs

LEDGER = """\
entries = [("Wage", 50), ("Tea", -3), ("Gift", 4), ("Bus", -9)]
rows balance rest =
  case rest of
    [] -> [<tr><th>Left</th><td>@balance</td></tr>]
    (what, sum) :: more ->
      <tr class=(if sum < 0 then "out" else "in")><td>@what</td><td>@sum</td><td>@(balance + sum)</td></tr>
        :: rows (balance + sum) more
main = <div><p>@(List.length entries) entries</p><table>@(rows 12 entries)</table></div>
"""

QUIZ = """\
teams = [{name = "Owls", scores = [6, 9]}, {name = "Foxes", scores = [8, 10]}, {name = "Hares", scores = [4, 5]}]
total team = List.sum team.scores
best = teams |> List.map total |> List.maximum |> Maybe.withDefault 0
row team =
  let mark = if total team == best then " wins" else "" in
  <tr><td>@team.name@mark</td>@(List.map (\\n -> <td>@n</td>) team.scores)<td>@(total team)</td></tr>
main = <table>@(List.map row teams)</table>
"""

TASKS = """\
tasks = [("Book the van", True), ("Read the meters", False), ("Find boxes", False)]
(done, left) = List.partition (\\(_, finished) -> finished) tasks
list title items = <div><h2>@title: @(List.length items)</h2><ul>@(List.map (\\(t, _) -> <li>@t</li>) items)</ul></div>
main = <main>@(list "To do" left)@(list "Done" done)</main>
"""

RAIN = """\
months = ["Jan", "Feb", "Mar", "Apr"]
rain = [84, 61, 47, 38]
bar month mm = <p style=[["color", if mm >= 60 then "navy" else "teal"]]>@month: @mm</p>
main = <div>@(List.map2 bar months rain)</div>
"""

HIRE = """\
bikes = [("Town", 14), ("Trail", 22)]
periods = [{label = "Day", days = 1}, {label = "Week", days = 7}]
row (name, daily) = <tr><th>@name</th>@(List.map (\\p -> <td>@(daily * p.days)</td>) periods)</tr>
main = <table><tr><th>Bike</th>@(List.map (\\p -> <th>@p.label</th>) periods)</tr>@(List.map row bikes)</table>
"""

TENTS = """\
tents = [{model = "Solo", has = ["Porch", "Blackout"]}, {model = "Duo", has = ["Porch"]}]
tick tent feature = if List.member feature tent.has then <td class="yes">Yes</td> else <td class="no">No</td>
main = <table>@(List.map (\\t -> <tr><th>@t.model</th>@(List.map (tick t) ["Porch", "Blackout"])</tr>) tents)</table>
"""

LISTS = """\
people = [{first = "Ida", last = "Roe"}, {first = "Raj", last = "Lee"}, {first = "Mo", last = "Ash"}]
text s = ["TEXT", s]
badge p = ["li", [], [["b", [], [text (String.left 1 p.last)]], text (" " + p.first + " " + p.last)]]
main = ["div", [], [["h1", [], [text "Stewards"]], ["ul", [], List.map badge people]]]
"""

SHOP = """\
goods = [{name = "Cap", sale = True, hues = ["red", "tan", "ash"]}, {name = "Bag", sale = False, hues = ["sky", "ink"]}]
badge g = if g.sale then [<mark>Sale</mark>] else []
card g = <div class="card"><h3>@g.name</h3>@(badge g)<p>@(String.join " / " g.hues)</p></div>
main = <section>@(List.map card goods)</section>
"""

TREE = """\
site = [Page "About" [Page "Staff" []], Page "Contact" []]
tree pages = <ul>@(List.map branch pages)</ul>
branch (Page title more) = <li><a href=(String.toLower title)>@title</a>@(if more == [] then [] else [tree more])</li>
main = tree site
"""

BIRDS = """\
birds = [("Teal", 18, 11), ("Egret", 2, 0), ("Snipe", 3, 9)]
trend now was = if now > was then <b class="up">up @(now - was)</b> else <i class="down">down @(was - now)</i>
main = <ul>@(List.map (\\(name, now, was) -> <li>@name @(String.repeat now "*") @(trend now was)</li>) birds)</ul>
"""

UNIQUE = """\
plan = [["onions", "leeks"], ["eggs", "cheese"], ["eggs", "peas"]]
unique xs = case xs of [] -> []; x :: rest -> x :: unique (List.filter (\\y -> y /= x) rest)
main = <ul>@(List.map (\\x -> <li>@x</li>) (unique (List.concat plan)))</ul>
"""

GROUPS = """\
posts = [("Parsing", 2024), ("Folds", 2023), ("Types", 2024), ("Hello", 2023)]
years = List.foldr (\\(t, y) -> Dict.update y (\\old -> Just (t :: Maybe.withDefault [] old))) Dict.empty posts
main = <div>@(List.map (\\(y, ts) -> <ul title=y>@(List.map (\\t -> <li>@t</li>) ts)</ul>) (Dict.toList years))</div>
"""

SUMMED = """\
xs = [("A", 1), ("B", 2), ("C", 3)]
main = <div><ul>@(List.map (\\(x, _) -> <li>@x</li>) SHOWN)</ul><p>@(List.sum (List.map snd xs))</p></div>
"""

STEPS = """\
steps = ["Mix", "Rest", "Fry"]
step i s = <li><b>Step @(i + 1):</b> @s</li>
main = <div>
  <h1>Pancakes</h1>
  @(List.indexedMap step steps)
</div>
"""

PRICES = """\
dishes = [("Ramen", 11.5), ("Udon", 9.05)]
money x = let p = round (x * 100) in "£" + toString (p // 100) + "." + String.padLeft 2 "0" (toString (p % 100))
main = <ul>@(List.map (\\(name, x) -> <li>@name @(money x)</li>) dishes)</ul>
"""

PLANTS = """\
plants = [{name = "Fern", note = Just "Mist it"}, {name = "Aloe", note = Nothing}, {name = "Ivy", note = Nothing}]
plant p =
  <li>
    <b>@p.name</b>
    @(case p.note of Just text -> [<i>@text</i>]; Nothing -> [])
  </li>
main = <ul>@(List.map plant plants)</ul>
"""

BOOKS = """\
books = [("Ferry", 280), ("Snow", 540), ("Hours", 160)]
row (title, pages) = <li><cite>@title</cite>@(if pages > 500 then [<em>Long</em>] else [])</li>
main = <ul>@(List.map row books)</ul>
"""

SHELVES = """\
goods = [("Bread", "Rye"), ("Bread", "Spelt"), ("Cake", "Plum")]
shelf kind = <ul title=kind>@(goods |> List.filter (\\(k, _) -> k == kind) |> List.map (\\(_, n) -> <li>@n</li>))</ul>
main = <div>
  <h1>@(freeze "Bakery")</h1>
  @(List.map shelf ["Bread", "Cake"])
</div>
"""

CHANGES = {
    "a copy has words that run into its variables": (STEPS, "</b> @s", "</b><b>No@(i + 1)of</b> @s"),
    "a copy has other words and another number": (STEPS, "</b> @s", "</b><b>Then @(i + 12):</b> @s"),
    "a generated list comes again": (STEPS, "steps)\n", "steps)\n  @(List.indexedMap step steps)\n"),
    "a generated list comes again beside a freeze": (
        SHELVES,
        '"Cake"])\n',
        '"Cake"])\n  @(List.map shelf ["Cake", "Bread"])\n',
    ),
    "a price changes on both sides of its point": (PRICES, "11.5", "12"),
    "a filler changes": (PRICES.replace("11.5", "11"), '2 "0"', '2 "o"'),
    "a branch that gave nothing gives a text": (PLANTS, "Nothing -> []", 'Nothing -> ["Hardy"]'),
    "a number that is not shown passes a threshold": (BOOKS, "280", "501"),
    "an item comes with a number that is not shown": (BOOKS, "160)", '160), ("Maps", 540)'),
    "a text gets the word that joins it to others": (
        'games = ["Fib", "Two Towers"]\nmain = <p>@(String.join " and " games)</p>',
        "Two Towers",
        "Two and Towers",
    ),
    "a helper is called again": (
        'review text stars = <blockquote class="review"><q>@text</q> @(String.repeat stars "*")</blockquote>\n'
        'main = <div>\n  <h1>Walks</h1>\n  @(review "Always on time." 4)\n</div>',
        "4)\n",
        '4)\n  @(review "Always on time, in snow too." 4)\n',
    ),
    "a helper for texts is wrapped in a tag that the page has": (LISTS, '["TEXT", s]', '["b", [], [["TEXT", s]]]'),
    "a list that is read by position gets an item": (
        'names = ["Jan", "Feb", "Mar", "Apr"]\n'
        "main = <ul>@(List.map (\\m -> <li>In @(nth names m)</li>) [1, 2, 3])</ul>",
        '["Jan"',
        '["Jan", "Yule"',
    ),
    "a copy keeps its variable, though the value is shorter": (
        'deposit = 9\nmain = <table>\n  <tr><td colspan="2">Less the deposit</td><td>£@deposit</td></tr>\n</table>',
        "</tr>\n",
        '</tr>\n  <tr><td colspan="3">Less the second deposit</td><td>x2@deposit</td></tr>\n',
    ),
    "a grid grows": (
        "ns = List.range 1 3\nmain = <div>@(List.map (\\a -> <p>@(List.map (\\b -> <i>@(a * b)</i>) ns)</p>) ns)</div>",
        "1 3",
        "1 12",
    ),
    "a recursion counts down from further up": (
        "f n = if n == 0 then [] else <li>@n</li> :: f (n - 1)\nmain = <ul>@(f 4)</ul>",
        "f 4",
        "f 5",
    ),
    "a row goes, and the balances follow": (LEDGER, '("Tea", -3), ', ""),
    "a row moves, and the balances follow": (LEDGER, '("Wage", 50), ("Tea", -3)', '("Tea", -3), ("Wage", 50)'),
    "a row comes, and the balances follow": (LEDGER, '("Gift"', '("Fine", -20), ("Gift"'),
    "the winner goes": (QUIZ, '{name = "Foxes", scores = [8, 10]}, ', ""),
    "a new winner comes": (QUIZ, "[4, 5]}", '[4, 5]}, {name = "Moles", scores = [11, 12]}'),
    "a flag moves an item to another list": (TASKS, '"Find boxes", False', '"Find boxes", True'),
    "one of two parallel lists gets an item": (RAIN, "[84, 61", "[84, 20, 61"),
    "one of two parallel lists is reordered": (RAIN, "84, 61, 47", "61, 47, 84"),
    "a column comes": (HIRE, "days = 1}", 'days = 1}, {label = "Weekend", days = 2}'),
    "an item that only a condition reads goes": (TENTS, '["Porch", "Blackout"]}', '["Porch"]}'),
    "a number that is not shown picks the other branch": (BIRDS, "18, 11", "18, 110"),
    "a number that only counts changes": (BIRDS, "2, 0", "4, 0"),
    "a repeated mark changes": (BIRDS, '"*"', '"!"'),
    "a hole that is empty for some goes": (SHOP.replace("@(badge", "\n  @(badge"), "\n  @(badge g)", ""),
    "an item goes from behind a hand-written filter": (UNIQUE, '"onions", "leeks"]', '"leeks"]'),
    "an item goes from groups that a fold builds": (GROUPS, '("Folds", 2023), ', ""),
    "a divisor changes both sides of a point": ("miles = 145\nmain = <p>@miles: @(miles / 20)</p>", "20", "40"),
    "an item comes whose list only a condition reads": (TENTS, '["Porch"]}', '["Porch"]}, {model = "Tarp", has = []}'),
    "a text of a template goes": (LISTS, ', text (" " + p.first + " " + p.last)', ""),
    "a text of a template comes twice": (
        LISTS,
        "p.last)]]\nmain",
        'p.last), text (" " + p.first + " " + p.last)]]\nmain',
    ),
    "a width changes": (LISTS, "left 1", "left 2"),
    "a helper for texts is wrapped": (LISTS, '["TEXT", s]', '["i", [], [["TEXT", s]]]'),
    "a field shows in full and as an initial": (LISTS, '"Ash"}', '"Ash"}, {first = "Mo", last = "oak"}'),
    "a hole that is empty for some is wrapped": (SHOP, "@(badge g)", "<i>@(badge g)</i>"),
    "a joined line comes again with another separator": (
        'tags = ["a b", "c d", "e"]\nmain = <div><p>@(String.join ", " tags)</p></div>',
        "</div>",
        '<p>@(String.join " – " tags)</p></div>',
    ),
    "a separator becomes a word": (SHOP, '" / "', '"or"'),
    "a hole of a recursive template is wrapped": (TREE, "@(List.map branch pages)", "<i>@(List.map branch pages)</i>"),
    "a title shows as a text and in an address": (TREE, '"Contact" []', '"Contact" [], Page "NewShop" []'),
}


def page_after(source, old, new):
    assert old in source
    return leo.loads(source.replace(old, new, 1)).html


@pytest.mark.parametrize("name", CHANGES)
def test_the_first_repair_is_the_change(name):
    source, old, new = CHANGES[name]
    first = leo.loads(source).update_html(page_after(source, old, new))[0]
    assert (first.source, first.exact) == (source.replace(old, new, 1), True)


def test_every_item_is_wrapped_in_its_own_tag():
    known = SHOP.replace("<div class", "<div><div class").replace("</div>", "</div></div>")
    assert leo.loads(SHOP).update_html(leo.loads(known).html)[0].source == known


def test_every_item_is_unwrapped_to_its_text():
    source = 'main = ["ul", [], List.map (\\t -> ["li", [], [["TEXT", t]]]) ["Tent", "Stove"]]'
    known = source.replace('["li", [], [["TEXT", t]]]', '["TEXT", t]')
    assert leo.loads(source).update_html("<ul>TentStove</ul>")[0].source == known


def test_two_fields_of_one_text_are_filled_at_once():
    source = 'books = [("", 0)]\nmain = <ul>@(List.map (\\(by, year) -> <li>by @by (@year)</li>) books)</ul>'
    first = repairs(source, "by  (0)", "by Ann Roe (1965)")[0]
    assert first.source == source.replace('("", 0)', '("Ann Roe", 1965)')


def test_a_list_that_moves_among_joined_lists_keeps_its_variables():
    title, body = "[<h1>At @hall</h1>]", "[<p>Tea</p>, <p>Songs</p>]"
    source = f'hall = "Ely"\nmain = <div>@(List.concat [{title}, {body}])</div>'
    known = source.replace(f"{title}, {body}", f"{body}, {title}")
    assert leo.loads(source).update_html(leo.loads(known).html)[0].source == known


@pytest.mark.parametrize(
    ("source", "old", "new"),
    [
        (LEDGER.replace("12 entries", "12 (freeze entries)"), '("Tea", -3), ', ""),
        (LEDGER.replace("12 entries", "12 (Update.sizeFreeze entries)"), '("Tea", -3), ', ""),
        (SUMMED.replace("SHOWN", "(freeze xs)"), '("B", 2), ', ""),
        (SUMMED.replace("SHOWN", "(applyLens {apply x = x, update _ = Err 'No'} xs)"), '("B", 2), ', ""),
        (TASKS.replace("-> finished", "-> freeze finished"), '"Find boxes", False', '"Find boxes", True'),
        (LISTS.replace("left 1 p.last", "left 1! (freeze p.last)"), "left 1", "left 2"),
        (LISTS.replace('["TEXT", s]', '["TEXT", freeze s]'), "[text (String.left 1 p.last)]", "[]"),
    ],
)
def test_no_guess_passes_a_freeze(source, old, new):
    try:
        found = leo.loads(source).update_html(page_after(source, old, new))
    except leo.NoRepair:
        found = []
    assert source.replace(old, new, 1) not in [repair.source for repair in found]


@pytest.mark.parametrize(
    "shown", ["List.simpleMap item names", "List.map item ({apply xs = xs, update _ = Err 'No'}.apply names)"]
)
def test_no_guess_passes_a_refusal_that_the_program_asked_for(shown):
    with pytest.raises(leo.NoRepair):
        repairs(f'names = ["Ida", "Raj"]\nitem n = <li>@n</li>\nmain = <ul>@({shown})</ul>', "<li>Raj</li>", "")


@pytest.mark.parametrize(
    "item",
    [
        'freeze (\\n -> ["li", [], [["TEXT", n]]])',
        '\\n -> ["li", [], Update.sizeFreeze [["TEXT", n]]]',
        '\\n -> Update.expressionFreeze ["li", [], [["TEXT", n]]]',
    ],
)
def test_no_copy_is_put_into_frozen_code(item):
    source = f'item = {item}\nmain = ["ul", [], List.map item ["Ida", "Raj", "Mo"]]'
    found = leo.loads(source).update_html("<ul><li>IdaIda</li><li>RajRaj</li><li>MoMo</li></ul>")
    assert [repair.source for repair in found] == [source.replace('"Ida", "Raj", "Mo"', '"IdaIda", "RajRaj", "MoMo"')]


def test_a_frozen_total_follows_its_rows():
    source = LEDGER.replace("@(balance + sum)", "@(freeze (balance + sum))")
    first = leo.loads(source).update_html(page_after(source, '("Tea", -3), ', ""))[0]
    assert first.source == source.replace('("Tea", -3), ', "")
