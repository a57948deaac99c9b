"""Paste, drop, and input methods."""

import base64

import pytest

from tests.editor.commands.desk import unmarked

DOCUMENT = "<!doctype html><body>{}</body>"
PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=="

_COPY = """([html, text]) => document.addEventListener("copy", (event) => {
  event.preventDefault();
  if (html) event.clipboardData.setData("text/html", html);
  event.clipboardData.setData("text/plain", text);
}, { once: true })"""

PASTES = {
    "meaning stays": (
        "<p>a|b</p>",
        '<style>p{}</style><h2 class="x" style="color:red">T</h2><script>1</script><div>c&nbsp;<font>d</font> '
        '<b id="x">e</b> <a href="javascript:1">f</a> <a href="/g" target="_top">g</a></div>'
        "<ul>\n<li><p>h</p></li></ul>",
        "",
        '<p>a</p><h2>T</h2><p>c d <strong>e</strong> f <a href="/g">g</a></p><ul><li>h</li></ul><p>b</p>',
    ),
    "styled spans of an online editor": (
        "<p>a |b</p>",
        '<b style="font-weight:normal"><p><span style="font-weight:700">c</span><span style="font-style:italic">d'
        "</span></p><br><p><span>e</span></p></b><br>",
        "",
        "<p>a <strong>c</strong><em>d</em></p><p>eb</p>",
    ),
    "a list of Word": (
        "<p>|</p>",
        '<p style="mso-list:l0"><span style="mso-list:Ignore">1.<span> </span></span>a<o:p></o:p></p>\n'
        '<p style="mso-list:l0"><span style="mso-list:Ignore">2.</span>b</p>',
        "",
        "<ol><li>a</li><li>b</li></ol>",
    ),
    "the line ends of Windows": (
        "<p>a|</p>",
        "<html>\r\n<body>\r\n<!--StartFragment--><span>b</span><!--EndFragment-->\r\n</body>\r\n</html>",
        "",
        "<p>ab</p>",
    ),
    "lines": ("<p>a|b</p>", "", "c\r\n\r\n<d>", "<p>ac</p><p>&lt;d&gt;b</p>"),
    "lines into a list": ("<ul><li>a|</li></ul>", "", "b\nc", "<ul><li>ab</li><li>c</li></ul>"),
    "into code": ("<pre>a|</pre>", "<b>b</b>", "b\n  c", "<pre>ab\n  c</pre>"),
    "a spreadsheet": (
        "<table><tbody><tr><td>a|</td><td>b</td></tr></tbody></table>",
        "",
        "1\t2\n3\t4\n",
        "<table><tbody><tr><td>1</td><td>2</td></tr><tr><td>3</td><td>4</td></tr></tbody></table>",
    ),
    "a spreadsheet with an empty row": (
        "<table><tbody><tr><td>a|</td><td>b</td></tr><tr><td>c</td><td>d</td></tr></tbody></table>",
        "",
        "\t\n3\t4\n",
        "<table><tbody><tr><td></td><td></td></tr><tr><td>3</td><td>4</td></tr></tbody></table>",
    ),
    "the indent of Japanese": ("<p>|</p>", "<p> \u3000あ</p><p>い</p>", "", "<p>\u3000あ</p><p>い</p>"),
    "an address over text": ("<p>[a]</p>", "", "https://example.org/", '<p><a href="https://example.org/">a</a></p>'),
}


def open_page(show, page):
    editor = show(DOCUMENT.format(unmarked(page)), "html")
    editor.mark(page)
    return editor


def copy(editor, html, text):
    editor.frame.evaluate(_COPY, [html, text])
    editor.keys("{Control+c}")


@pytest.mark.parametrize(("page", "html", "text", "expected"), PASTES.values(), ids=PASTES)
def test_paste(show, page, html, text, expected):
    editor = open_page(show, page)
    copy(editor, html, text)
    editor.keys("{Control+v}")
    editor.wait_text(DOCUMENT.format(expected))


def test_pasted_handlers_are_dropped(show):
    editor = show("main = <p>a</p>\n")
    editor.caret("p")
    copy(editor, '<b onclick="this.remove()">b</b>', "b")
    editor.keys("{Control+v}")
    editor.wait_text("main = <p>a<strong>b</strong></p>\n")


def test_paste_as_plain_text(show):
    editor = open_page(show, "<p>a|</p>")
    copy(editor, "<h1><i>b</i></h1>", "b")
    editor.keys("{Control+Shift+v}")
    editor.wait_text(DOCUMENT.format("<p>ab</p>"))


def test_paste_into_markdown(show):
    editor = show("One\n", "md")
    editor.caret("p")
    copy(editor, '<h2>Two</h2><ul><li><i>a</i></li><li><a href="/b">b</a></li></ul>', "")
    editor.keys("{Control+v}")
    editor.wait_text("One\n\n## Two\n\n- *a*\n- [b](/b)\n")


def test_copied_text_keeps_its_addresses(edit):
    links = "[a](b.md#c) [d](../é.md?f) [g](/h.md) [i](#j) [k](https://example.org/page/l/m) ![n](pictures/o.png) p"
    files = {"posts/a.md": f"{links}\n", "posts/pictures/o.png": base64.b64decode(PNG)}
    editor = edit(files, ".")
    editor.select("p", 0, -1)
    editor.press("ControlOrMeta+c", "End", "Enter", "ControlOrMeta+v")
    editor.wait_text(f"{links}\n\n{links}\n", "posts/a.md")


def test_an_image_in_pasted_text_is_saved(show):
    editor = open_page(show, "<p>a|</p>")
    copy(editor, f'b<img src="data:image/png;base64,{PNG}">', "b")
    editor.keys("{Control+v}")
    editor.wait_text(DOCUMENT.format('<p>ab<img src="image.png"></p>'))
    assert (editor.folder / "image.png").read_bytes() == base64.b64decode(PNG)


def test_a_dropped_image_is_saved(show, tmp_path):
    (tmp_path / "red-dot.png").write_bytes(base64.b64decode(PNG))
    editor = open_page(show, "<p>a|</p>")
    box = editor.at("p").bounding_box()
    data = {"items": [], "files": [str(tmp_path / "red-dot.png")], "dragOperationsMask": 1}
    session = editor.page.context.new_cdp_session(editor.page)
    for step in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": step, "x": box["x"] + 99, "y": box["y"] + 9, "data": data})
    editor.wait_text(DOCUMENT.format('<p>a<img src="red-dot.png" alt="red dot"></p>'))
    assert (editor.folder / "red-dot.png").read_bytes() == base64.b64decode(PNG)


def test_dragged_text_moves(show):
    editor = open_page(show, "<p>[<i>dragged</i>] a</p><p>b </p>")
    editor.drag(editor.at("i"), 200, editor.at("p + p").bounding_box()["y"] - editor.at("p").bounding_box()["y"])
    editor.wait_text(DOCUMENT.format("<p> a</p><p>b<em>dragged</em> </p>"))


def compose(editor, *texts):
    """Shows each text in an open composition, and commits the last."""
    session = editor.page.context.new_cdp_session(editor.page)
    for text in texts:
        session.send("Input.imeSetComposition", {"text": text, "selectionStart": len(text), "selectionEnd": len(text)})
    session.send("Input.insertText", {"text": texts[-1]})


COMPOSITIONS = {
    "before indentation": ("<p>\n  a|\n  b\n</p>", "", "<p>\n  a漢字!\n  b\n</p>"),
    "after a last space": ("<p>a|</p>", " ", "<p>a 漢字!</p>"),
    "in an emptied element": ("<p>a <b>b|</b></p>", "{Backspace}", "<p>a <b>漢字!</b></p>"),
    "over two blocks": ("<p>a[b</p><p>c]d</p>", "", "<p>a漢字!d</p>"),
}


@pytest.mark.parametrize(("page", "keys", "expected"), COMPOSITIONS.values(), ids=COMPOSITIONS)
def test_an_input_method(show, page, keys, expected):
    editor = open_page(show, page)
    editor.keys(keys)
    compose(editor, "k", "か", "かんじ", "漢字")
    editor.keys("!")
    editor.wait_text(DOCUMENT.format(expected))


def test_compositions_follow_one_another(show):
    editor = open_page(show, "<p>😀|😀</p>")
    editor.keys("{Control+b}")
    for steps in (["ㅎ", "하", "한"], ["ㄱ", "그", "글"], ["y", "𠮷"]):
        compose(editor, *steps)
    editor.wait_text(DOCUMENT.format("<p>😀<strong>한글𠮷</strong>😀</p>"))


def test_escape_in_an_input_method_leaves_a_field_open(show):
    editor = open_page(show, "<p>[a]</p>")
    editor.keys("{Control+k}/")
    session = editor.page.context.new_cdp_session(editor.page)
    session.send("Input.imeSetComposition", {"text": "か", "selectionStart": 1, "selectionEnd": 1})
    editor.keys("{Escape}")
    compose(editor, "b")
    editor.keys("{Enter}")
    editor.wait_text(DOCUMENT.format('<p><a href="/b">a</a></p>'))
