"""The signature interaction of each example, with real keys and Auto Sync on."""

import pytest
from playwright.sync_api import expect

from tests.editor.network import Network
from tests.examples.scripts import example_source, replaced


class Example:
    """An example in the editor, and the source that it should have by now."""

    def __init__(self, editor):
        self.editor, self.source = editor, editor.text()

    def becomes(self, *changes):
        for old, new in changes:
            self.source = replaced(self.source, old, new)
        self.editor.wait_text(self.source)
        self.editor.saved()

    def caret_before(self, selector, text):
        self.editor.caret(selector, self.editor.at(selector).text_content().index(text))

    def type_with_pauses(self, *pieces):
        """Each piece is synced before the next is typed."""
        for piece in pieces:
            before = self.editor.text()
            self.editor.type(piece)
            assert self.editor.until(lambda before=before: self.editor.text() != before)
            self.editor.saved()


@pytest.fixture
def example(edit):
    def start(name, **options):
        editor = edit(example_source(name), f"{name}.leo", **options)
        return editor, Example(editor)

    return start


def test_a_capital_goes_to_the_data_and_not_to_the_separator(example):
    editor, states = example("states")
    editor.caret("tr:nth-child(4) td:nth-child(2)", 0)
    states.type_with_pauses("Pho", "enix")
    states.becomes(('"AR?", ""', '"AR?", "Phoenix"'))


def test_a_plus_button_adds_a_row_to_fill_in(example):
    editor, states = example("states-with-buttons")
    editor.at("button").click()
    states.becomes(('"Dover"]\n', '"Dover"]\n  , ["?", "?", "?"]\n'))
    editor.select("tbody tr:nth-child(2) td", 0, -1)
    editor.type("Florida")
    editor.press("Tab")
    editor.type("Tallahassee, FL")
    states.becomes(('["?", "?", "?"]', '["Florida", "FL", "Tallahassee"]'))


def test_a_new_amount_in_the_recipe_rescales_the_rest(example):
    editor, recipe = example("recipe")
    editor.caret("ul li:last-child")
    editor.press("Enter")
    recipe.type_with_pauses("_2_", " lemon_2", "s_")
    recipe.becomes(("to serve</li>", "to serve</li>\n      <li>{2 for 4} lemon{s 2 for 4}</li>"))
    editor.select("ul li:last-child b", 0, -1)
    editor.type("1/")
    editor.status("Not saved yet")
    expect(editor.menu).to_be_hidden()
    editor.type("2")
    recipe.becomes(("servings = 4", "servings = 1"))
    expect(editor.at("ul li:last-child")).to_have_text("½ lemon")
    expect(editor.at("ul li:nth-child(2)")).to_have_text("¾ egg")


def test_words_typed_at_the_end_of_an_amount_move_out_of_it_with_the_caret(example):
    editor, recipe = example("recipe")
    editor.caret("li:nth-child(2) b")
    recipe.type_with_pauses(" lar", "ge")
    recipe.becomes(("{3 for 4} egg", "{3 for 4} large egg"))


def test_a_surplus_of_zero_offers_the_prices_that_have_room(example):
    editor, budget = example("budget")
    editor.select(".surplus strong", 0, -1)
    editor.type("0")
    offers = editor.menu.get_by_role("menuitem").filter(has_text="price:")
    expect(offers).to_contain_text(["35 → 40", "600 → 800", "350 → 250", "19 → 14"])
    expect(offers).to_have_count(4)
    offers.last.click()
    budget.becomes(("price = 19", "price = 14"))


def test_buttons_change_the_model(example):
    editor, app = example("model-view-controller")
    editor.at('button[title="More: Tent"]').click(click_count=2)
    app.becomes(('"Tent", count = 1', '"Tent", count = 3'))
    editor.at("li:nth-child(2) input").click()
    app.becomes(("count = 3, packed = False", "count = 3, packed = True"))


def test_a_dollar_links_words_and_they_change_together(example):
    editor, letter = example("linked-text")
    letter.caret_before("p:nth-of-type(2)", "noon")
    editor.type("$")
    letter.becomes(("at noon", "at $noon"), ('boathouse")\n', 'boathouse")\n  , ("noon", "noon")\n'))
    editor.caret("p:nth-of-type(4)")
    letter.type_with_pauses(" By $no", "on", " sharp")
    letter.becomes(("$guest!", "$guest! By $noon sharp"))
    editor.select('mark[title="$noon"]', 0, -1)
    editor.type("dusk")
    letter.becomes(('"noon")', '"dusk")'))
    expect(editor.at("p:nth-of-type(4)")).to_contain_text("By dusk sharp")


def test_typed_marks_and_editor_commands_both_become_markdown(example):
    editor, notes = example("markdown", before=lambda editor: Network(editor, lag=200))
    editor.caret("ol li")
    editor.press("Enter")
    editor.type("Weed _it_")
    # The answer that makes the emphasis is still on its way when the typing goes on.
    assert editor.until(lambda: "_it_" in editor.text())
    editor.type(" well.")
    notes.becomes(("2. Sow", "2. Weed _it_ well.\n3. Sow"), ("3. Water", "4. Water"))
    expect(editor.at("ol li:nth-child(2) em")).to_have_text("it")
    editor.select("article p", 4, 9)
    editor.press("ControlOrMeta+b")
    notes.becomes(("The beans", "The **beans**"))
    editor.caret("article strong")
    editor.press(*["Backspace"] * len("beans"))
    notes.becomes(("**beans**", ""))
    editor.type("peas")
    notes.becomes(("The  came", "The **peas** came"))


def test_bets_go_in_and_scores_come_out(example):
    editor, sheet = example("score-sheet")
    editor.at("tbody tr:last-child .truth").click()
    editor.type("A")
    editor.press("Tab", "Tab")
    sheet.becomes(('truth = ""', 'truth = "A"'))
    sheet.type_with_pauses("A", "3")
    sheet.becomes(('["C1", ""', '["C1", "A3"'))
    expect(editor.frame.locator("tfoot td")).to_have_text(["6", "6", "2", "-4"])


def test_a_new_translation_reaches_both_languages(example):
    editor, manual = example("manual")
    editor.caret("article li:last-child")
    editor.press("Enter")
    manual.type_with_pauses("{:Po", "ur:}")
    added = '")\n      , ("pour", "Pour")\n'
    manual.becomes(
        ("$heat</li>", "$heat</li>\n      <li>$pour</li>"),
        ('gets hot.")\n', f"gets hot.{added}"),
        ('brûlante.")\n', f"brûlante.{added}"),
    )
    editor.at("select").select_option(label="Français")
    manual.becomes(("language = 0", "language = 1"))
    editor.select("article li:last-child", 0, -1)
    editor.type("Versez")
    manual.becomes((f"brûlante.{added}", 'brûlante.")\n      , ("pour", "Versez")\n'))


def test_a_references_number_changes_its_label(example):
    editor, paper = example("latex")
    editor.caret("article a")
    editor.press("Backspace")
    editor.type("3")
    paper.becomes((r"Section \ref{sum}", r"Section \ref{door}"))
    expect(editor.at("article a")).to_have_attribute("href", "#door")
