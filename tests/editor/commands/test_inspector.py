"""Rules that are changed through the CSSOM or the DevTools protocol reach the text with the smallest change."""

import pytest
from playwright.sync_api import expect

SHEET = """
/* Titles */
h1,h2 {
  color: #FFF; /* white */
  -moz-tab-size: 2;
  border: solid 1px #CCC;
}
::-moz-selection { color: red }

@media (min-width:10px) {
  p { margin: 0 auto }
}
.a {
  .b { left: 0 }
  right: 0;
}
"""
PAGE = "<!doctype html><style>{}</style><h1>A</h1>"

CHANGES = {
    "a value": ("rules[0].style.color = 'red'", "#FFF", "red"),
    "a part of a shorthand": ("rules[0].style.borderWidth = '2px'", "solid 1px", "solid 2px"),
    "a new declaration": ("rules[0].style.background = '#123456'", "#CCC;", "#CCC;\n  background: #123456;"),
    "a removed declaration": ("rules[0].style.border = ''", "\n  border: solid 1px #CCC;", ""),
    "a selector": ("rules[0].selectorText = 'h3'", "h1,h2", "h3"),
    "inside a media rule": ("rules[1].cssRules[0].style.marginTop = '4px'", "0 auto", "4px auto 0"),
    "a nested rule": ("rules[2].cssRules[1].style.right = '1px'", "right: 0", "right: 1px"),
    "a new rule": ("sheet.insertRule('b{top:1px}', 3)", "0;\n}\n", "0;\n}\nb {\n  top: 1px;\n}\n"),
    "a removed rule": ("rules[1].deleteRule(0)", "\n  p { margin: 0 auto }", ""),
    "a respelling is none": ("rules[0].style.color = 'rgb(255,255,255)'; rules[0].selectorText = 'b'", "h1,h2", "b"),
}


@pytest.mark.parametrize(("script", "old", "new"), CHANGES.values(), ids=CHANGES)
def test_a_change_through_the_cssom(show, script, old, new):
    editor = show(PAGE.format(SHEET), "html")
    editor.frame.evaluate(f"{{ const [sheet] = document.styleSheets, rules = sheet.cssRules; {script} }}")
    editor.wait_text(PAGE.format(SHEET.replace(old, new)))


def test_broken_css_stays_broken_just_so(show):
    editor = show(PAGE.format("h1 { color: blue }\np { oops; top: 0"), "html")
    editor.frame.evaluate("document.styleSheets[0].cssRules[0].style.color = 'red'")
    editor.wait_text(PAGE.format("h1 { color: red }\np { oops; top: 0"))


def test_a_style_attribute_is_not_respelled(show):
    editor = show('main = <p style="color:#FFF;margin:0">a</p>\n')
    editor.at("p").evaluate("({ style }) => { style.top = '1px' }")
    editor.wait_text('main = <p style="color:#FFF;margin:0;top:1px">a</p>\n')


def restyle(editor, selector, text):
    """Sets the declarations of an element's last rule, as the inspector's Styles pane does."""
    session = editor.page.context.new_cdp_session(editor.frame)
    for domain in ("DOM", "CSS"):
        session.send(f"{domain}.enable")
    session.send("DOM.getDocument", {"depth": -1, "pierce": True})
    search = session.send("DOM.performSearch", {"query": selector})
    [node] = session.send("DOM.getSearchResults", {"searchId": search["searchId"], "fromIndex": 0, "toIndex": 1})[
        "nodeIds"
    ]
    rules = session.send("CSS.getMatchedStylesForNode", {"nodeId": node})["matchedCSSRules"]
    style = [each["rule"]["style"] for each in rules if "styleSheetId" in each["rule"]][-1]
    edit = {"styleSheetId": style["styleSheetId"], "range": style["range"], "text": text}
    session.send("CSS.setStyleTexts", {"edits": [edit]})
    session.detach()


def test_the_inspector_reaches_a_variable_of_the_program(show):
    source = 'accent = "{}"\nmain = <div><style>h6 {{ color: @accent; margin: 0 }}</style><h6><q>A</q></h6></div>\n'
    editor = show(source.format("navy"))
    restyle(editor, "div > h6", "color: teal; margin: 0")
    editor.wait_text(source.format("teal"))
    restyle(editor, "div > h6", "color: #AA0000; margin: 0")
    editor.wait_text(source.format("#aa0000"))


def test_the_inspector_reaches_a_linked_sheet(edit):
    sheet = "/* Site */\nh6 {\n  color: #F00;\n  margin: 0;\n}\n"
    editor = edit(
        {"page.html": '<link rel="stylesheet" href="site.css"><div><h6>A</h6></div>', "site.css": sheet}, "page.html"
    )
    expect(editor.at("h6")).to_have_css("color", "rgb(255, 0, 0)")
    restyle(editor, "div > h6", "color: #F00; /* margin: 0; */ padding: 1px 2px")
    editor.wait_text(sheet.replace("margin: 0", "padding: 1px 2px"), "site.css")


def test_a_sheet_in_a_legacy_encoding_changes_only_where_it_is_changed(edit):
    sheet = 'h6::before { content: "café" }\nh6 { top: 0 }\n'.encode("cp1252")
    editor = edit({"page.html": '<link rel="stylesheet" href="site.css"><h6>A</h6>', "site.css": sheet}, "page.html")
    expect(editor.at("h6")).to_have_css("top", "0px")
    editor.frame.evaluate("document.styleSheets[0].cssRules[1].style.top = '1px'")
    path = editor.folder / "site.css"
    editor.until(lambda: path.read_bytes() != sheet)
    assert path.read_bytes() == sheet.replace(b"top: 0", b"top: 1px")
