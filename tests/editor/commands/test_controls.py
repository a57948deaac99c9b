"""The page's own controls and links work inside the editable page."""

from playwright.sync_api import expect

FORM = """main = <main>
  <p id="out">{}</p>
  <button onclick="out.append('B')">Add one</button>
  <label><input type="checkbox" onchange="out.append('C')"> Tick</label>
  <select onchange="out.append(this.value)"><option>x</option><option>S</option></select>
  <input id="field" onchange="out.append(this.value)">
</main>
"""


def open_form(show):
    # An editor that has run a page's handlers distrusts the inspector, so these tests keep to one of their own.
    return show(FORM.format("-"), "elm")


def test_controls_work_by_mouse_and_by_keyboard(show):
    editor = open_form(show)
    editor.at("main button").click()
    editor.at("main [type=checkbox]").click()
    editor.keys("{Space}{Tab}{ArrowDown}{Tab}a b{Backspace}I{Enter}")
    editor.wait_text(FORM.format("-BCCSa I"))


def test_a_label_ticks_its_box(show):
    editor = open_form(show)
    editor.at("main label").click(position={"x": 35, "y": 8})
    editor.wait_text(FORM.format("-C"))


def test_a_button_is_pressed_by_keyboard_and_its_label_can_be_typed_in(show):
    editor = open_form(show)
    editor.caret("#out")
    editor.keys("{Tab}{Space}{Enter}")
    editor.wait_text(FORM.format("-BB"))
    editor.caret("main button")
    editor.keys(" more")
    editor.wait_text(FORM.format("-BB").replace("Add one", "Add one more"))


def test_a_link_opens_only_with_the_modifier(edit):
    editor = edit({"a.md": "[Next](b.md)\n", "b.md": "# Second\n"}, ".")
    editor.at("a").click()
    editor.press("End")
    editor.type(" page")
    editor.wait_text("[Next page](b.md)\n", "a.md")
    editor.at("a").click(modifiers=["ControlOrMeta"])
    expect(editor.at("h1")).to_have_text("Second")


def test_a_click_below_the_page_goes_on_with_its_text(show):
    editor = show("main = <p>a</p>\n")
    for letter in "bc":
        editor.page.locator("#stage iframe").click()
        editor.keys(f"{{End}}{letter}")
    editor.wait_text("main = <p>abc</p>\n")
