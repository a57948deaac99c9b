"""A new node that data can take is an item, even if a change of the code would give the page more exactly."""

import pytest

from tests.intent.editing import repairs

NEWS = "List.map (\\x -> <li>New: @x</li>)"
FRESH = "<li>Fresh words</li>"
MORE = "<li>More of it</li>"


@pytest.mark.parametrize(
    ("source", "edit", "repair"),
    [
        (
            f'xs = ["Dark theme"]\nmain = <ul>@({NEWS} xs)</ul>',
            ("</ul>", f"{FRESH}</ul>"),
            ('"]', '", "Fresh words"]'),
        ),
        (
            f'xs = ["Dark theme"]\nrows = {NEWS} xs\nmain = <ul>@rows</ul>',
            ("<ul>", f"<ul>{FRESH}"),
            ('["', '["Fresh words", "'),
        ),
        (
            f'main = <ul>@({NEWS} ["Dark theme"])</ul>',
            ("</ul>", f"{FRESH}{MORE}</ul>"),
            ('"]', '", "Fresh words", "More of it"]'),
        ),
        (
            f'main = <ul>@({NEWS} ["Dark theme", "Tabs"])</ul>',
            ("</ul>", f"{FRESH}{MORE}</ul>"),
            ('"]', '", "Fresh words", "More of it"]'),
        ),
        (
            'xs = [{a = "One", b = "two"}]\nmain = <ul>@(List.map (\\x -> <li>@x.a: @x.b</li>) xs)</ul>',
            ("</ul>", f"{FRESH}</ul>"),
            ("}]", '}, {a = "Fresh words", b = ""}]'),
        ),
    ],
)
def test_a_node_without_the_words_of_the_template_goes_to_the_data(source, edit, repair):
    assert repairs(source, *edit)[0].source == source.replace(*repair)


def test_a_node_like_the_one_after_the_list_is_a_copy_of_that_one():
    source = f'n = "Ann"\nmain = <ul>@({NEWS} ["Dark theme"])<li>By @n</li></ul>'
    first = repairs(source, "<li>By", "<li>For Ann</li><li>By")[0]
    assert first.source == source.replace("<li>By", "<li>For @n</li><li>By")
