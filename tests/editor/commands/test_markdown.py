"""The same keys in a Markdown file."""

import pytest

CASES = [
    ("typing", "One\ntwo.\n", "p", -1, " Three four", "One\ntwo. Three four\n"),
    ("a new paragraph", "# Title\n", "h1", -1, "{Enter}One{Enter}Two", "# Title\n\nOne\n\nTwo\n"),
    ("a split", "One two\n", "p", 3, "{Enter}", "One\n\ntwo\n"),
    ("a join", "One\n\nmore\n", "p + p", 0, "{Backspace} ", "One more\n"),
    ("Enter twice", "One\n", "p", -1, "{Enter}{Enter}Two", "One\n\nTwo\n"),
    ("an unused paragraph goes", "One\n\nSix\n", "p", -1, "{Enter}{ArrowDown}{End}!", "One\n\nSix!\n"),
    ("an emptied paragraph goes", "a\n\nb\n", "p", -1, "{Backspace}{ArrowDown}{End}!", "b!\n"),
    ("a paragraph above", "One\n", "p", 0, "{Enter}{Enter}{ArrowUp}Zero", "Zero\n\nOne\n"),
    ("an unused paragraph above goes", "# One\n", "h1", 0, "{Enter}{End}!", "# One!\n"),
    (
        "the file's empty paragraph stays",
        "a\n\n<p></p>\n\nb\n",
        "p",
        0,
        "{ArrowDown}{ArrowDown}!",
        "a\n\n<p></p>\n\n!b\n",
    ),
    ("a line break", "One\n", "p", -1, "{Shift+Enter}two", "One\\\ntwo\n"),
    ("items", "* a\n* b\n", "li", -1, "{Enter}c{Enter}{Tab}d", "* a\n* c\n  * d\n* b\n"),
    ("a loose item", "- a\n\n- b\n", "li p", -1, "{Enter}c", "- a\n\n- c\n\n- b\n"),
    ("out of a list", "1. a\n", "li", -1, "{Enter}b{Enter}{Enter}c", "1. a\n2. b\n\nc\n"),
    ("a task", "- [x] a\n", "li", -1, "{Enter}b", "- [x] a\n- [ ] b\n"),
    ("code", "```py\na\n```\n", "code", 1, "{Enter}b{Enter}{Enter}c", "```py\na\nb\n```\n\nc\n"),
    ("bold as one types", "One\n", "p", -1, " {Control+b}two three{Control+b} four", "One **two three** four\n"),
    ("italic", "One two\n", "p", 5, "{Control+i}", "One *two*\n"),
    ("bold undone", "One **two**\n", "p", 5, "{Control+b}", "One two\n"),
    ("emptied bold goes", "a **b** c\n", "strong", -1, "{Backspace}{End}d", "a  cd\n"),
    ("a link", "One two\n", "p", 5, "{Control+k}a.md{Enter}", "One [two](a.md)\n"),
    ("a heading", "One\n", "p", 1, "{Control+Alt+3}", "### One\n"),
    ("a list", "One\n\nTwo\n", "p", 0, "{Control+a}{Control+Shift+8}", "- One\n- Two\n"),
    ("a quote", "One\n", "p", 1, "{Control+Shift+9}", "> One\n"),
    ("a move", "# A\n\nOne\n\nTwo\n", "p", 1, "{Alt+ArrowDown}", "# A\n\nTwo\n\nOne\n"),
    ("a deletion", "# A\n\nOne\n\nTwo\n", "p", 1, "{Escape}{Delete}", "# A\n\nTwo\n"),
    (
        "a row",
        "| a | b |\n|---|---|\n| 1 | 2 |\n",
        "td + td",
        -1,
        "{Tab}3{Tab}4",
        "| a | b |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |\n",
    ),
]


@pytest.mark.parametrize(
    ("source", "selector", "offset", "keys", "expected"), [pytest.param(*case, id=name) for name, *case in CASES]
)
def test_keys(show, source, selector, offset, keys, expected):
    editor = show(source, "md")
    editor.caret(selector, offset)
    editor.keys(keys)
    editor.wait_text(expected)


def test_an_unused_paragraph_goes_after_a_double_click_elsewhere(show):
    editor = show("One\n\n*Two*\n\nThree\n", "md")
    editor.caret("p")
    editor.keys("{Enter}")
    editor.wait_text("One\n\n<p></p>\n\n*Two*\n\nThree\n")
    editor.at("em").dblclick(delay=50)
    editor.wait_text("One\n\n*Two*\n\nThree\n")
    editor.keys("2")
    editor.wait_text("One\n\n*2*\n\nThree\n")


def test_a_task_is_ticked_by_a_click(show):
    editor = show("- [ ] a\n- [x] b\n", "md")
    editor.at("input").click()
    editor.wait_text("- [x] a\n- [x] b\n")


def test_a_page_is_written_from_nothing(show):
    editor = show("", "md")
    editor.page.locator("#stage iframe").click()
    editor.keys("Bread{Control+Alt+1}{Enter}Fresh at six.{Enter}Rye{Control+Shift+8}{Enter}Wheat")
    editor.tool("Insert").click()
    editor.tool("Divider", "menuitem").click()
    editor.keys("Bye")
    editor.wait_text("# Bread\n\nFresh at six.\n\n- Rye\n- Wheat\n\n---\n\nBye\n")
