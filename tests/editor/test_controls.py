"""The controls of the library, used in the browser and judged by the file."""

import pytest
from playwright.sync_api import expect

COUNTER = 'count = 0\nmain = <div><p>@count</p>@(Html.button "More" "Adds one" count (\\n -> n + 1))</div>\n'
LIST = """items = ["figs", "limes"]
item name =
  <li><span>@name</span>
    @(Html.buttonToDuplicateEnclosing "li" [["class", "copy"]] "+")
    @(Html.buttonToDeleteEnclosing "li" [["class", "drop"]] "x")
  </li>
main = <ul>@(List.map item items)</ul>
"""
TABLE = """rows = [["a", "b"], ["c", "d"]]
row (flag, cells) = TableWithButtons.tr flag [] [] (List.map (td [] []) cells)
main = table [] [] (List.map row (TableWithButtons.wrapData rows))
"""


def test_each_click_of_a_button_counts(edit):
    editor = edit(COUNTER)
    for count in (1, 2):
        editor.at("button").click()
        editor.wait_text(COUNTER.replace("= 0", f"= {count}"))
        expect(editor.at("p")).to_have_text(str(count))
    for delay in (0, 2, 5, 10, 20, 40):
        editor.at("button").click(click_count=3, delay=delay)
    editor.wait_text(COUNTER.replace("= 0", "= 20"))
    editor.saved()
    expect(editor.at("p")).to_have_text("20")


def test_a_click_counts_although_it_takes_the_caret_from_an_empty_line(edit):
    source = COUNTER.replace("</p>", "</p><p>Line<br></p>")
    editor = edit(source)
    editor.at("p + p").evaluate("p => { document.body.focus(); getSelection().collapse(p, 2) }")
    expect(editor.at("br[transient]")).to_be_attached()
    editor.at("button").click(delay=100)
    expect(editor.at("br[transient]")).not_to_be_attached()
    editor.wait_text(source.replace("= 0", "= 1"))


def test_any_element_can_take_a_click(edit):
    source = "on = False\nmain = <p onclick=(Html.do on not)>@(toString on)</p>\n"
    editor = edit(source)
    for state in ("True", "False"):
        editor.at("p").click()
        editor.wait_text(source.replace("False", state))
        expect(editor.at("p")).to_have_text(state)


def test_a_changed_attribute_goes_to_the_controller(edit):
    source = """notes = ["a"]
add old note = old ++ [note]
main = <input v=(Html.onChangeAttribute notes add) onchange="this.setAttribute('v', this.value)">
"""
    editor = edit(source)
    for note, notes in (("b", '["a", "b"]'), ("c", '["a", "b", "c"]')):
        editor.at("input").fill(note)
        editor.press("Enter")
        editor.wait_text(source.replace('["a"]', notes))
        editor.saved()


def test_a_menu_shows_and_sets_its_choice(edit):
    source = 'choice = 1\nmain = <p>@(Html.select [] ["tea", "rice", "soup"] choice)</p>\n'
    editor = edit(source)
    expect(editor.at("select")).to_have_value("rice")
    editor.at("select").focus()
    for index, key in ((2, "ArrowDown"), (1, "ArrowUp"), (0, "ArrowUp")):
        editor.press(key)
        editor.wait_text(source.replace("= 1", f"= {index}"))
    editor.saved()
    editor.path.write_text(source.replace("= 1", "= 2"))
    expect(editor.at("select")).to_have_value("soup")


def test_a_checkbox_sets_its_flag(edit):
    source = 'done = False\nmain = <div>@(Html.checkbox "Done" "" done)</div>\n'
    editor = edit(source)
    for state in ("True", "False", "True"):
        editor.at("input").click()
        editor.wait_text(source.replace("False", state))
    expect(editor.at("input")).to_be_checked()


@pytest.mark.parametrize(
    ("kind", "old", "typed", "new"),
    [("text", '"a"', "\"');x(</script>", '"\\"\');x(</script>"'), ("number", "3", "12.5", "12.5")],
)
def test_a_field_keeps_what_is_typed(edit, kind, old, typed, new):
    source = f'value = {old}\nmain = <div>@(Html.input "{kind}" value)</div>\n'
    editor = edit(source)
    editor.at("input").click()
    editor.press("ControlOrMeta+a")
    editor.type(typed, delay=15)
    editor.wait_text(source.replace(old, new))
    expect(editor.at("input")).to_have_value(typed)


def test_buttons_copy_and_delete_their_item(edit):
    editor = edit(LIST)
    for button, items in (
        ("copy", '"figs", "figs", '),
        ("copy", '"figs", "figs", "figs", '),
        ("drop", '"figs", "figs", '),
    ):
        editor.at(f".{button}").click()
        editor.wait_text(LIST.replace('"figs", ', items))
        editor.saved()


def test_a_plus_adds_a_row_each_time(edit):
    editor = edit(TABLE)
    for count in (1, 2):
        editor.at("button").click()
        editor.wait_text(TABLE.replace('["c"', '["?", "?"], ' * count + '["c"'))
        expect(editor.frame.locator("tr")).to_have_count(2 + count)


def test_a_refreshed_node_is_built_anew(edit):
    source = COUNTER.replace("</p>", '</p>@(Html.forceRefresh <aside><input value="a"></aside>)')
    editor = edit(source)
    editor.at("input").fill("typed")
    editor.caret("p")
    editor.at("button").click()
    editor.wait_text(source.replace("= 0", "= 1"))
    expect(editor.at("input")).to_have_value("a")
