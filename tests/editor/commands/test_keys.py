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
