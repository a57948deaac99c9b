import json
import re

import pytest
from playwright.sync_api import expect

from tests.editor.test_views import AXE

CHART = ("chart.leo", "_harvest.html")
SHOP = """\
rows = Data.csv "prices.csv"

accent = "#0d7a6f"

prices = List.map (\\row -> String.toFloat row.price) rows

item row =
  <li><b style=[["color", accent]]>@row.name</b> costs @row.price</li>

discounted price =
  let rate = 15 / 100 in
  price * (1 - rate) + List.length rows

main =
  <main style="font: 16px/1.6 system-ui; padding: 24px">
    <h1>The corner shop</h1>
    <ul>@(List.map item rows)</ul>
  </main>
"""
FILES = {"page.leo": SHOP, "prices.csv": "name,price,aisle\nTea,3,1\nJam,5,2\nOil,9,2\nRye,4,3\n<i>Salt</i>,2,1\n"}


def selected(editor):
    return editor.page.evaluate("getSelection().toString()")


def outlines(editor):
    return editor.page.frame_locator("#stage iframe").locator("leo-layer .made")


def test_a_closed_panel_asks_nothing(look):
    sent = []

    def listen(editor):
        editor.page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(json.loads(data))))

    editor = look(FILES, is_open=False, before=listen)
    expect(editor.panel).to_be_hidden()
    editor.code_caret("The corner")
    editor.type(" tea. The")
    editor.code_caret("length rows")
    editor.type(" + pi")
    editor.caret("h1")
    editor.type("s")
    editor.wait_text(SHOP.replace("corner shop", "corner tea. The shops").replace("length rows", "length rows + pi"))
    assert {message["type"] for message in sent} <= {"open", "drafts", "code", "edit", "frozen", "cancel"}


def test_values_show_as_one_types(look, picture):
    editor = look(FILES)
    editor.code_caret("Data.cs")
    expect(editor.panel.get_by_role("columnheader")).to_have_text(["name", "price", "aisle"])
    expect(editor.panel.get_by_label("name, row 5")).to_have_value("<i>Salt</i>")
    editor.code_caret("prices =")
    expect(editor.panel.locator(".plot")).to_have_text("From 2 to 9")
    picture(editor, "numbers")
    editor.code_caret('"#0d7a6')
    editor.press("Delete")
    editor.type("0")
    expect(editor.panel.get_by_role("img")).to_have_css("background-color", "rgb(13, 122, 96)")
    picture(editor, "colour")
    editor.code_caret("<li")
    rendered = editor.panel.frame_locator("iframe[sandbox='']").locator("li")
    expect(rendered).to_have_text("Tea costs 3")
    editor.panel.get_by_label("Previous call").click()
    expect(rendered).to_have_text("<i>Salt</i> costs 2")
    editor.panel.get_by_label("Call of item").select_option(index=2)
    expect(rendered).to_have_text("Oil costs 9")
    expect(outlines(editor)).to_have_count(5)
    picture(editor, "calls")
    editor.code_caret("rate) +")
    expect(editor.panel.locator(".delayed")).to_have_text("price * 0.85 + 5")
    expect(editor.panel).to_contain_text("Needs price.")
    picture(editor, "delayed")


def test_stages_are_stepped_through_and_edited(look, picture):
    editor = look(example=CHART)
    saved = editor.text("_harvest.html")
    editor.code_caret("crops =")
    stages = editor.panel.get_by_label("Stages").get_by_role("button")
    expect(stages.locator("span")).to_have_text(["9 rows", "7 rows", "7 rows"])
    stages.nth(1).click()
    cell = editor.panel.get_by_label("Kilos, row 2")
    expect(cell).to_have_value("210")
    picture(editor, "stages")
    cell.fill("-3")
    editor.press("Enter")
    expect(editor.page.locator("#retyped")).to_contain_text("at least 0")
    cell.fill("20")
    editor.press("Enter")
    editor.wait_text(saved.replace("210", "20"), "_harvest.html")
    expect(editor.at("svg .total")).to_have_text("236")
    expect(cell).to_be_focused()
    picture(editor, "edited")


def test_an_ambiguous_edit_of_a_preview_offers_its_repairs(look):
    editor = look("main = <p>@(1 + 2)</p>")
    editor.code_caret("1 +")
    expect(editor.panel.get_by_label("Value", exact=True)).to_have_value("3")
    editor.panel.get_by_label("Value", exact=True).fill("10")
    editor.press("Enter")
    editor.status("Not saved yet")
    editor.panel.get_by_role("button", name="[2] by [9]").click()
    editor.wait_text("main = <p>@(1 + 9)</p>")
    editor.saved()
    expect(editor.page.locator("#retyped")).to_be_empty()


def test_a_broken_program_keeps_its_previews_and_completes_names(look, picture):
    editor = look(FILES)
    editor.code_caret("15 / 100")
    editor.type(" *")
    editor.code_caret("row.price) rows")
    editor.type(" |> List.take (2 +")
    editor.code_caret("prices = List.ma")
    expect(editor.panel.locator(".plot")).to_have_text("From 2 to 9")
    expect(editor.panel.locator(".problems p")).to_have_count(2)
    picture(editor, "errors")
    editor.code_caret("(2 +")
    editor.type(" acce")
    expect(editor.page.locator(".cm-tooltip-autocomplete li").first).to_have_text('accent"#0d7a6f"')


def test_completion_comes_after_a_dot(look, picture):
    editor = look(FILES, is_open=False)
    editor.code_caret("@row.price")
    editor.type(" in aisle @row.")
    expect(editor.page.locator(".cm-tooltip-autocomplete li")).to_have_text(['aisle"1"', 'name"Tea"', 'price"3"'])
    picture(editor, "fields")
    editor.page.get_by_role("option", name="aisle").click()
    expect(editor.at("li")).to_have_text("Tea costs 3 in aisle 1")
    editor.code_caret("row.price) rows")
    editor.type(" |> List.rev")
    expect(editor.page.locator(".cm-completionInfo")).to_contain_text("reverse xs")
    picture(editor, "library")


def test_alt_click_leads_to_the_source_and_the_cursor_outlines_its_pieces(look, picture):
    editor = look(example=CHART, is_open=False)
    editor.at("td:text('Victoria')").click(modifiers=["Alt"], position={"x": 20, "y": 14})
    expect(editor.page.locator("#tabs [aria-pressed=true]")).to_have_text("_harvest.html")
    assert selected(editor) == "Victoria"
    picture(editor, "origin")
    editor.press("F2")
    editor.at("g:nth-of-type(2) rect").click(modifiers=["Alt"])
    expect(editor.panel).to_contain_text("Call 2 of 4")
    assert selected(editor) == "rect"
    editor.code_caret("@crop.fru")
    expect(outlines(editor)).to_have_count(7)
    box, cell = outlines(editor).first.bounding_box(), editor.at("td:text('Apple')").bounding_box()
    assert cell["x"] < box["x"] < box["x"] + box["width"] < cell["x"] + cell["width"]
    picture(editor, "outlines")
    editor.press("F2")
    expect(outlines(editor)).to_have_count(0)


ROUTES = """\
-- Do two routes call at the same stops?

sameRoute these those =
  case (these, those) of
    ([], []) -> False
    (a :: rest, b :: others) ->
      if sameStop a b then sameRoute rest others else False
    _ -> False

sameStop a b =
  case (a, b) of
    (Depot, Depot) -> True
    (After p, After q) -> sameStop p q
    (After _, Depot) -> True
    _ -> False

verdict = sameRoute [] [Depot]

main = <h1>Same route: @(toString verdict)</h1>
"""


def test_two_bugs_are_found_and_mended_in_the_tree_of_calls(look, picture):
    editor = look(ROUTES)
    panel, page = editor.panel, editor.at("h1")

    def retype(field, text):
        field.fill(text)
        editor.press("Enter")

    def call(name):
        return panel.locator("li li").filter(has=editor.page.get_by_label(f"Unfold {name}")).first

    editor.code_caret("verdict = same")
    expect(panel.locator(".heading")).to_contain_text("sameRoute [] [Depot]")
    panel.get_by_role("button", name="Why this value?").click()
    # 1. Two equal routes should agree. The call on their empty rests says that they do not.
    retype(panel.get_by_label("these", exact=True), "[Depot]")
    call("sameRoute").get_by_label("Unfold").click()
    expect(call("sameStop").get_by_label("Result")).to_have_value("True")
    expect(call("sameRoute").locator(".taken")).to_have_text("([], [])")
    # 2. Its constant is mended from inside that call, and the tree stays as it was unfolded.
    retype(call("sameRoute").get_by_label("constant", exact=True), "True")
    expect(page).to_have_text("Same route: True")
    expect(panel.locator(".changed")).to_have_count(3)
    # 3. Routes with different first stops should not agree, but `sameStop` says that they do.
    retype(panel.get_by_label("these", exact=True).first, "[After Depot]")
    expect(call("sameStop")).to_contain_text("(After Depot)")
    expect(call("sameRoute").get_by_label("Unfold")).to_have_attribute("aria-expanded", "true")
    call("sameStop").get_by_label("Unfold").click()
    expect(call("sameStop").locator(".taken")).to_have_text("(After _, Depot)")
    # 4. With that constant mended, the other branch is taken, and the rests are no longer compared.
    retype(call("sameStop").get_by_label("constant", exact=True), "False")
    expect(page).to_have_text("Same route: False")
    expect(call("sameRoute")).to_have_count(0)
    expect(panel.locator(".branch.changed .taken")).to_have_text("else")
    mended = ROUTES.replace("[]) -> False", "[]) -> True").replace("_, Depot) -> True", "_, Depot) -> False")
    editor.wait_text(mended.replace("[] [Depot]", "[After Depot] [Depot]"))
    picture(editor, "why")


def test_a_number_in_the_chart_reaches_the_saved_page_unless_its_contract_refuses(look, picture):
    editor = look(example=CHART, is_open=False)
    saved = editor.text("_harvest.html")
    editor.caret("td:text('85')", 0)
    editor.type("1")
    editor.wait_text(saved.replace(">85<", ">185<"), "_harvest.html")
    expect(editor.at("g:nth-of-type(3) .total")).to_have_text("222")
    editor.caret("g:nth-of-type(4) .total")
    editor.type("0")
    editor.wait_text(saved.replace(">85<", ">185<").replace(">64<", ">640<"), "_harvest.html")
    expect(editor.at("g text")).to_have_text("Cherry")
    editor.caret("td:text('96')", 0)
    editor.type("-")
    expect(editor.menu).to_contain_text(re.compile("kilos.*at least 0"))
    picture(editor, "contract")


def test_a_lazy_stream_is_previewed_and_edited(look, picture):
    source = (
        "from n = (n, Lazy.delay (\\_ -> from (n * freeze 2)))\n\n"
        "first k (x, rest) =\n  if k == 1 then [x] else x :: first (k - 1) (Lazy.force rest)\n\n"
        "powers = first 8 (from 1)\n\nmain = <ol>@(List.map (\\n -> <li>@n</li>) powers)</ol>\n"
    )
    editor = look(source)
    editor.code_caret("powers =")
    editor.panel.get_by_label("4", exact=True).fill("24")
    editor.press("Enter")
    editor.wait_text(source.replace("from 1", "from 3"))
    picture(editor, "lazy")


def test_the_countdown_runs_while_one_types(look, picture):
    editor = look(example=["countdown.leo"], is_open=False)
    source, seconds = editor.text(), editor.at("section div:last-child b")
    editor.caret("h1")
    seen = set()
    for key in " at last":
        editor.type(key)
        editor.page.wait_for_timeout(300)
        seen.add(seconds.inner_text())
    editor.wait_text(source.replace("reopens", "reopens at last"))
    assert len(seen) > 1
    editor.press("ControlOrMeta+z")
    editor.wait_text(source)
    picture(editor, "time")
    editor.select("time", 0, 4)
    editor.type("2001")
    editor.wait_text(source.replace("2030", "2001"))
    expect(editor.at("section")).to_have_text("The day has come.")


def test_a_fast_clock_in_the_same_text_disturbs_neither_typing_nor_the_menu(look):
    source = 'name = "Ann"\nmain = <div><p>@name, at @(Time.every 50)</p><h1>@("a" + "b")</h1></div>'
    editor = look(source, is_open=False)
    editor.caret("p", 3)
    editor.type("abel Lee", delay=90)
    editor.wait_text(source.replace("Ann", "Annabel Lee"))
    editor.caret("h1", 1)
    editor.type("-")
    expect(editor.menu).to_be_visible()
    editor.press("ArrowDown")
    editor.page.wait_for_timeout(300)
    editor.press("Enter")
    editor.wait_text(source.replace("Ann", "Annabel Lee").replace('"a"', '"a-"'))
    expect(editor.at("p")).not_to_have_text(editor.at("p").inner_text())


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_violation(look, theme):
    editor = look(FILES)
    editor.page.emulate_media(color_scheme=theme)
    editor.page.evaluate(AXE.read_text())

    def check(selector):
        expect(editor.panel.locator(selector).first).to_be_visible()
        found = editor.page.evaluate("axe.run('#panel', { iframes: false, resultTypes: ['violations'] })")
        assert [(each["id"], each["nodes"][0]["html"]) for each in found["violations"]] == []

    for cursor, selector in (("Data.cs", "thead"), ("rate) +", ".delayed"), ("<li", "iframe")):
        editor.code_caret(cursor)
        check(selector)
    editor.panel.get_by_role("button", name="Why this value?").click()
    editor.panel.get_by_label("Unfold accent").click()
    editor.panel.get_by_label("Result of accent").fill("red")
    editor.press("Enter")
    check(".changed")
