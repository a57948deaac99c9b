"""HTML and Markdown files, their assets, and folders."""

import base64

from playwright.sync_api import expect

PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=="
)

HTML = """<!DOCTYPE html>
<html lang=en>
<head>
  <title>Shop</title>
  <link rel=stylesheet href="css/site.css">
</head>
<BODY class='home'>
  <!-- A note -->
  <h1>Fish &amp; chips</h1>
  <p>
    Open&nbsp;daily
  </p>
  <img src="/dot.png" alt="">
</BODY>
</html>
"""
SHEET = "/* Site */\nh1 { color: #F00; background: url(/dot.png) }\n"
SHOP = {"page.html": HTML, "css/site.css": SHEET, "dot.png": PNG}


def test_an_html_file_opens_with_its_assets_and_changes_only_where_it_is_edited(edit):
    editor = edit(SHOP, "page.html")
    expect(editor.at("h1")).to_have_css("color", "rgb(255, 0, 0)")
    expect(editor.at("img")).to_have_js_property("naturalWidth", 1)
    editor.at("p").click()
    editor.press("End")
    editor.type(" at noon")
    editor.wait_text(HTML.replace("daily", "daily at noon"))


def test_a_linked_sheet_follows_the_inspector_the_code_pane_and_undo(edit):
    editor = edit(SHOP, "page.html")
    expect(editor.at("h1")).to_have_css("color", "rgb(255, 0, 0)")
    editor.frame.evaluate("document.styleSheets[0].cssRules[0].style.color = 'blue'")
    editor.wait_text(SHEET.replace("#F00", "blue"), "css/site.css")
    editor.page.get_by_role("button", name="site.css").click()
    editor.code_caret("blue")
    editor.type("violet")
    expect(editor.at("h1")).to_have_css("color", "rgb(138, 43, 226)")
    editor.press("ControlOrMeta+z", "ControlOrMeta+z")
    editor.wait_text(SHEET, "css/site.css")
    expect(editor.at("h1")).to_have_css("color", "rgb(255, 0, 0)")
    assert editor.text() == HTML


def test_scripts_are_off_until_switched_on_and_then_their_changes_are_not_saved(edit):
    page = """<h1 onclick="this.id = 'hit'">Title</h1>
<p id="clock">never</p>
<aside>Goes</aside>
<p id="text">Text</p>
<script src="first.js"></script>
<script>
  addEventListener("DOMContentLoaded", () => { clock.textContent = word; });
  document.querySelector("aside").remove();
  document.body.append(document.createElement("hr"));
</script>
"""
    editor = edit({"page.html": page, "first.js": "const word = 'now';"}, "page.html")
    editor.at("h1").click()
    expect(editor.at("#clock")).to_have_text("never")
    expect(editor.at("#hit")).to_have_count(0)
    editor.page.get_by_label("Scripts").check()
    expect(editor.page.get_by_text("Only typing and the editor’s commands are saved")).to_be_visible()
    expect(editor.at("#clock")).to_have_text("now")
    editor.at("h1").click()
    editor.caret("#clock")
    editor.type("x")
    expect(editor.page.locator("#toast")).to_contain_text("A script has changed")
    editor.caret("#hit")
    editor.type("s")
    editor.caret("#text")
    editor.press("Enter")
    editor.type("More")
    editor.until(lambda: "More" in editor.text())
    assert editor.text() == page.replace("Title", "Titles").replace("Text</p>", "Text</p>\n<p>More</p>")


def test_markdown_has_the_default_style_or_its_layout(edit):
    layout = "main page = <main><nav>Menu</nav>@page.body</main>\n"
    editor = edit({"index.md": "# Hello\n"}, ".")
    expect(editor.at("body")).to_have_css("max-width", "704px")
    (editor.folder / "_layout.leo").write_text(layout)
    expect(editor.at("body")).to_have_css("max-width", "none")
    editor.caret("nav")
    editor.type("s")
    editor.wait_text(layout.replace("Menu", "Menus"), "_layout.leo")


def test_an_empty_folder_offers_a_starter_site_whose_links_lead_to_its_pages(edit):
    editor = edit({}, ".")
    editor.page.get_by_text("Create a starter site").click()
    editor.at("a[href*=about]").click(modifiers=["ControlOrMeta"])
    expect(editor.page.locator("#pages [aria-current]")).to_have_text("about.md")
    expect(editor.page.locator("#tabs button")).to_have_text(["about.md", "_layout.leo", "style.css"])
    editor.page.go_back()
    expect(editor.page.locator("#tabs button").first).to_have_text("index.md")


def test_new_pages_and_changes_on_disk_show_at_once(edit):
    program = 'main = <ul>@(List.map (\\row -> <li>@row.name</li>) (Data.csv "data/a.csv"))</ul>\n'
    editor = edit({"index.leo": program, "data/a.csv": "name\nAnn\n"}, ".")
    (editor.folder / "data" / "a.csv").write_text("name\nAnn\nBea\n")
    expect(editor.at("ul")).to_have_text("AnnBea")
    (editor.folder / "other.html").write_text("<p>Other</p>")
    expect(editor.page.locator("#pages a")).to_have_text(["index.leo", "other.html"])
    editor.caret("li")
    editor.type("a")
    editor.page.locator("#new-page").click()
    editor.type("posts/first day\n")
    expect(editor.at("h1")).to_have_text("First day")
    assert editor.text("data/a.csv") == "name\nAnna\nBea\n"
    editor.page.reload()
    editor.loaded()
    editor.caret("h1")
    editor.type("s")
    editor.wait_text("# First days\n\nWrite here.\n", "posts/first day.md")


def test_a_dropped_image_is_saved_beside_the_page(edit):
    editor = edit({"posts/a.md": "Text\n"}, ".")
    (editor.folder.parent / "cat.png").write_bytes(PNG)
    box = editor.at("p").bounding_box()
    data = {"items": [], "files": [str(editor.folder.parent / "cat.png")], "dragOperationsMask": 1}
    browser = editor.page.context.new_cdp_session(editor.page)
    for kind in ("dragEnter", "dragOver", "drop"):
        browser.send("Input.dispatchDragEvent", {"type": kind, "x": box["x"] + 200, "y": box["y"] + 8, "data": data})
    assert editor.until(lambda: "](cat.png)" in editor.text("posts/a.md"))
    assert (editor.folder / "posts" / "cat.png").read_bytes() == PNG
    expect(editor.at("img")).to_have_js_property("naturalWidth", 1)


def test_unfolding_details_and_taking_a_screenshot_are_no_edits(edit):
    page = "<!doctype html>\n<details><summary>More</summary><p>Inside</p></details>\n"
    editor = edit(page, "page.html")
    editor.at("summary").click()
    editor.page.screenshot()
    editor.caret("p")
    editor.type("r")
    editor.wait_text(page.replace("Inside", "Insider"))


def test_an_image_shows_once_it_is_saved_in_the_page_and_follows_the_disk(edit):
    square = '<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{0}"/>'
    editor = edit({"page.html": "<p>Text</p>\n", "a.svg": square.format(5)}, "page.html")
    editor.at("p").evaluate("p => p.append(Object.assign(new Image(), { src: 'a.svg' }))")
    expect(editor.at("img")).to_have_js_property("naturalWidth", 5)
    (editor.folder / "a.svg").write_text(square.format(9))
    expect(editor.at("img")).to_have_js_property("naturalWidth", 9)
    editor.wait_text('<p>Text<img src="a.svg"></p>\n')
    editor.forgive("404")


def test_an_empty_markdown_file_can_be_written_in_the_page(edit):
    editor = edit("", "page.md")
    editor.page.locator("#stage").click()
    editor.type("One\nTwo")
    editor.until(lambda: "Two" in editor.text())
    assert editor.text().strip() == "One\n\nTwo"


def test_the_neighbours_of_one_opened_file_are_a_click_away(edit):
    editor = edit({"page.md": "One\n", "other.md": "Two\n", "deep/far.md": ""}, "page.md")
    expect(editor.page.locator("#files")).to_be_hidden()
    editor.page.locator("#files-toggle").click()
    expect(editor.page.locator("#pages a")).to_have_text(["other.md", "page.md"])
    editor.page.locator("#pages a").first.click()
    expect(editor.at("p")).to_have_text("Two")
