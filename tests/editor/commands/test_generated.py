"""The items of a generated list are data, and the template stays as it is."""

import pytest

IDA, RAJ = '{name = "Ida", role = "chair", since = 2019}', '{name = "Raj", role = "clerk", since = 2021}'
LEA = '{name = "Lea Ng", role = "guest", since = 2021}'


def people(*items):
    data = "\n  , ".join(items)
    view = "<ul>@(List.map (\\p -> <li><b>@p.name</b>: @p.role</li>) people)</ul>"
    return f"people =\n  [ {data}\n  ]\n\nmain = <main>{view}</main>\n"


def stock(*rows):
    row = "row (name, city, code, count) = <tr><td>@name</td><td>@city, @code</td><td>@count kg</td></tr>"
    table = "<table><tr><th>A</th><th>B</th><th>C</th></tr>@(List.map row rows)</table>"
    return f"rows = [{', '.join(rows)}]\n{row}\nmain = {table}\n"


ROWS = ['("Oats", "Salem", "OR", 4)', '("Rye", "Des Moines", "IA", 12)', '("Corn", "Austin", "TX", 7)']


@pytest.mark.parametrize("keys", ["{Enter}Lea Ng{Tab}guest", "{Enter}Lea Ng: guest"])
def test_a_new_item_fits_the_template(show, keys):
    editor = show(people(IDA, RAJ))
    editor.caret("li:last-child")
    editor.keys(keys)
    editor.wait_text(people(IDA, RAJ, LEA))


NEW_ITEMS = {
    "a number with its unit": ("<b>@a</b>: @b euros", '("A", 6), ("B", 9)', "Tea: 3 euros", '("Tea", 3)'),
    "words between fields": (
        "<i>@a</i> by @b",
        '("A", "B"), ("C", "D"), ("E", "F")',
        "Big bye by Al",
        '("Big bye", "Al")',
    ),
    "brackets": ("<i>@a</i> (@b)", '("A", "B"), ("C", "D")', "To go (Al Ng)", '("To go", "Al Ng")'),
    "vowel signs": ("<b>@a</b>: @b", '("राम", "नेता"), ("सीता", "माता")', "x{Tab}y", '("x", "y")'),
    "flags": ("<b>@a</b>: @b", '("A", "🇫🇷"), ("B", "🇫🇮")', "x{Tab}y", '("x", "y")'),
    "a unit with no space": ("<b>@a</b>：@(b)円", '("茶", 500), ("水", 120)', "x{Tab}3", '("x", 3)'),
    "a last field with no fixed text": ("<b>@a</b>@b", '("A", "!"), ("B", "?")', "x{Tab}y", '("x", "y")'),
}


@pytest.mark.parametrize(("template", "items", "keys", "added"), NEW_ITEMS.values(), ids=NEW_ITEMS)
def test_a_new_item_gets_just_its_fields(show, template, items, keys, added):
    view = f"main = <ul>@(List.map (\\(a, b) -> <li>{template}</li>) items)</ul>\n"
    editor = show(f"items = [{items}]\n{view}")
    editor.caret("li:last-child")
    editor.keys("{Enter}" + keys)
    editor.wait_text(f"items = [{items}, {added}]\n{view}")


@pytest.mark.parametrize("keys", [("Dune by Frank Herbert", " (1965)"), ("Dune{Tab}Frank Herbert", "{Tab}1965")])
def test_a_field_between_two_spaces(show, keys):
    def books(*added):
        items = ", ".join(['("Emma", "Jane Austen", 1815)', '("Kokoro", "Natsume Sōseki", 1914)', *added])
        return f"books = [{items}]\nmain = <ul>@(List.map (\\(a, b, c) -> <li><i>@a</i> by @b (@c)</li>) books)</ul>\n"

    editor = show(books())
    editor.caret("li:last-child")
    editor.keys("{Enter}" + keys[0])
    editor.wait_text(books('("Dune", "Frank Herbert", 0)'))
    editor.keys(keys[1])
    editor.wait_text(books('("Dune", "Frank Herbert", 1965)'))


def test_a_new_item_is_saved_after_each_step(show):
    editor = show(people(IDA, RAJ))
    editor.caret("li:last-child")
    editor.keys("{Enter}")
    editor.wait_text(people(IDA, RAJ, '{name = "", role = "", since = 2021}'))
    editor.keys("Lea Ng")
    editor.wait_text(people(IDA, RAJ, '{name = "Lea Ng", role = "", since = 2021}'))
    editor.keys("{Tab}guest")
    editor.wait_text(people(IDA, RAJ, LEA))


def test_backspace_takes_a_blank_item_away(show):
    editor = show(people(IDA, RAJ))
    editor.caret("li")
    editor.keys("{Enter}{Backspace}man")
    editor.wait_text(people(IDA.replace("chair", "chairman"), RAJ))


def test_tab_walks_the_fields(show):
    editor = show(people(IDA, RAJ))
    editor.caret("b")
    editor.keys("{Tab}host{Tab}Bo{Shift+Tab}{Shift+Tab}Al")
    editor.wait_text(people('{name = "Al", role = "host", since = 2019}', RAJ.replace("Raj", "Bo")))


def test_a_plain_item(show):
    program = "tags = [{}]\nmain = <ul>\n  @(List.map (\\t -> <li>@t</li>) tags)\n</ul>\n"
    editor = show(program.format('"red wine"'))
    editor.caret("li")
    editor.keys("{Enter}white wine{Enter}tea")
    editor.wait_text(program.format('"red wine", "white wine", "tea"'))


def test_items_are_moved_duplicated_and_deleted_with_their_hidden_fields(show):
    editor = show(people(IDA, RAJ))
    editor.at("b").click()
    editor.keys("{Alt+ArrowDown}")
    editor.wait_text(people(RAJ, IDA))
    editor.tool("Duplicate item").click()
    editor.wait_text(people(RAJ, IDA, IDA))
    editor.at("b").click()
    editor.tool("Delete item").click()
    editor.wait_text(people(IDA, IDA))


def test_an_item_is_dragged(show):
    editor = show(people(IDA, RAJ, LEA))
    editor.at("b").hover()
    editor.drag(editor.at(".grip"), 0, editor.at("li").bounding_box()["height"] * 2.3)
    editor.wait_text(people(RAJ, LEA, IDA))


def test_a_new_row_has_the_fixed_text_of_its_columns(show):
    editor = show(stock(*ROWS))
    editor.at("tr:last-child td").click()
    editor.tool("Add a row").click()
    editor.wait_text(stock(*ROWS, '("", "", "", 0)'))
    editor.keys("Rice{Tab}Little Rock{Tab}AR{Tab}9")
    editor.wait_text(stock(*ROWS, '("Rice", "Little Rock", "AR", 9)'))


def test_formats_keep_the_variable(show):
    program = 'name = "Ann"\nmain = <div>{}<p>Bye @name</p></div>\n'
    editor = show(program.format("<p>Hello @name!</p>"))
    editor.select("p", 6, 9)
    editor.keys("{Control+b}{Control+Alt+2}")
    editor.wait_text(program.format("<h2>Hello <strong>@name</strong>!</h2>"))


def test_a_split_keeps_the_variable(show):
    program = 'name = "Ann"\nmain = <div>{}</div>\n'
    editor = show(program.format("<p>Hello @name!</p>"))
    editor.caret("p", 6)
    editor.keys("{Enter}")
    editor.wait_text(program.format("<p>Hello </p><p>@name!</p>"))
    editor.keys("{Backspace}")
    editor.wait_text(program.format("<p>Hello @name!</p>"))


def test_an_emptied_field_takes_new_text(show):
    editor = show(people(IDA, RAJ))
    editor.select("b", 0, 3)
    editor.keys("{Delete}")
    editor.wait_text(people(IDA.replace("Ida", ""), RAJ))
    editor.keys("Eve")
    editor.wait_text(people(IDA.replace("Ida", "Eve"), RAJ))
