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
