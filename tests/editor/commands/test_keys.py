"""The table of key presses, in a program's HTML literal and in an HTML file."""

import pytest

from tests.editor.commands.cases import BREAKS, ELEMENTS, FORMATS, TYPING
from tests.editor.commands.desk import unmarked

CASES = TYPING + BREAKS + FORMATS + ELEMENTS


def named(cases):
    return [pytest.param(*case, id=name) for name, *case in cases]


@pytest.mark.parametrize(("page", "keys", "expected"), named(CASES))
def test_in_a_literal_that_syncs_after_each_key(show, page, keys, expected):
    program = "-- # updatedelay: 0\nmain = <article>{}</article>\n"
    editor = show(program.format(unmarked(page)))
    editor.mark(f"<article>{page}</article>")
    editor.keys(keys)
    editor.wait_text(program.format(expected))


@pytest.mark.parametrize(("page", "keys", "expected"), named([case for case in CASES if "\n" in case[1]]))
def test_in_an_html_file_with_indentation(show, page, keys, expected):
    document = "<!doctype html><title>Keys</title><body>{}</body>"
    editor = show(document.format(unmarked(page)), "html")
    editor.mark(page)
    editor.keys(keys)
    editor.wait_text(document.format(expected))


def send_key(editor, **event):
    session = editor.page.context.new_cdp_session(editor.page)
    session.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", **event})


@pytest.mark.parametrize(
    ("page", "command", "expected"),
    [
        ("<pre>one\ntwo th|ree</pre>", "deleteToBeginningOfLine", "<pre>one\nree</pre>"),
        ("<p>one<br>t|wo<br>three</p>", "deleteToEndOfParagraph", "<p>one<br>t<br>three</p>"),
        ("<p>one<br>|two</p>", "deleteToBeginningOfLine", "<p>onetwo</p>"),
    ],
)
def test_deleting_to_the_edge_of_a_line_spares_the_other_lines(show, page, command, expected):
    editor = show(f"main = {unmarked(page)}\n")
    editor.mark(page)
    send_key(editor, key="F13", commands=[command])
    editor.wait_text(f"main = {expected}\n")


def test_shortcuts_work_on_a_russian_keyboard(show):
    editor = show("main = <ul><li>a</li><li>bc</li></ul>\n")
    editor.caret("li + li", 1)
    for key, code in [("ъ", "BracketRight"), ("и", "KeyB")]:
        send_key(editor, key=key, code=code, modifiers=2)
    editor.wait_text("main = <ul><li>a<ul><li><strong>bc</strong></li></ul></li></ul>\n")
