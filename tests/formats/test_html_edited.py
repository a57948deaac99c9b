"""`update_html` sees only the edit. Each program is a plain value, so its repair shows what was read."""

import pytest

import leo

ROWS = '["table", [], [["tr", [], [["td", [["width", 3]], [["TEXT", "a"]]]]]]]'
GROUPED = '["table", [], [["tbody", [], [["tr", [], [["td", [], [["TEXT", "a"]]]]]]]]]'
MISNESTED = '["p", [], [["div", [], [["TEXT", "in"]]], ["TEXT", "after"]]]'
PIECES = '["p", [], [["TEXT", "Hi "], ["TEXT", "Ann"], ["TEXT", "!"]]]'
TRANSIENT = '["p", [["ignore-x", "1"]], [["TEXT", "a"], ["b", [["transient", ""]], [["TEXT", "hint"]]]]]'


def framed(html):
    return f"<html><head></head><body>{html}</body></html>"


@pytest.mark.parametrize(
    ("program", "html"),
    [
        (ROWS, '<table><tr><td width="3">a</td></tr></table>\r\n'),
        (ROWS, "\ufeff<TABLE><tr><td WIDTH=3>&#97;</table>"),
        (ROWS, '<table><tbody><tr><td width="3">a</td></tr></tbody></table>'),
        (ROWS, "<!DOCTYPE html>\n" + framed('\n<table><tbody><tr><td width="3">a</td></tr></tbody></table>\n')),
        (GROUPED, "<table><tr><td>a</td></tr></table>"),
        (MISNESTED, framed("<p></p><div>in</div>after<p></p>")),
        ('["td", [], [["TEXT", "a"]]]', framed("a")),
        ('["p", [["id", "x"], ["style", [["a", "b"]]]], []]', "<p style='a: b; ' id=x></p>"),
        (TRANSIENT, '<p ignore-x="2" transient-y>a<transient>new</transient></p>'),
    ],
)
def test_no_edit(program, html):
    assert leo.loads(program).update_html(html) == []


@pytest.mark.parametrize(
    ("program", "html", "old", "new"),
    [
        (ROWS, '<table><tr><td width="4.5">a</td></tr></table>', "3", "4.5"),
        (ROWS, '<table><tr><td width="50%">a</td></tr></table>', "3", '"50%"'),
        (ROWS, framed('<table><tbody><tr><td width="3">b</td></tr></tbody></table>'), '"a"', '"b"'),
        (MISNESTED, "<p><div>out</div>after</p>", '"in"', '"out"'),
        (MISNESTED, "<p></p><div>out</div>after<p></p>", '"in"', '"out"'),
        ('["li", [], [["TEXT", "a"]]]', "<li>b", '"a"', '"b"'),
        (PIECES, "<p>Hi Anna!</p>", "Ann", "Anna"),
        (PIECES, "<p>Hi JoAnn!</p>", "Ann", "JoAnn"),
        (PIECES, "<p>Hi !</p>", "Ann", ""),
        ('["p", [], [["TEXT", ""]]]', "<p>typed</p>", '""', '"typed"'),
        ('["p", [["style", "color: red; top: 0;"]], []]', '<p style="color:blue;top:0"></p>', "red", "blue"),
        ('["script", [], [["TEXT", "\'</script>\' + a"]]]', "<script>'<\\/script>' + b</script>", "+ a", "+ b"),
        ('<p style="color: red">a</p>', "<p>a</p>", ' style="color: red"', ""),
        ('Html.p [["color", "red"]] [] "a"', "<p>a</p>", '["color", "red"]', ""),
        ('["br", [["id", "a"]], [-1.5]]', '<br id="z">', '"a"', '"z"'),
        (TRANSIENT, "<p>z</p>", '"a"', '"z"'),
    ],
)
def test_only_the_edit_changes(program, html, old, new):
    assert leo.loads(program).update_html(html)[0].source == program.replace(old, new)


@pytest.mark.parametrize(
    ("program", "old", "new", "html"),
    [
        (ROWS, "</table>", "<tr><td>b</table>", '<table><tr><td width="3">a</td></tr><tr><td>b</td></tr></table>'),
        (
            GROUPED,
            "</table>",
            "<tr><td>b</td></tr></table>",
            "<table><tbody><tr><td>a</td></tr><tr><td>b</td></tr></tbody></table>",
        ),
        ('["ul", [], []]', "</ul>", "<li>a<li>b</ul>", "<ul><li>a</li><li>b</li></ul>"),
        ('["my-list", [], [["br", [], []]]]', "<br>", "<hr>", "<my-list><hr></my-list>"),
    ],
)
def test_new_elements_land_where_they_were_meant(program, old, new, html):
    page = leo.loads(program)
    assert leo.loads(page.update_html(page.html.replace(old, new))[0].source).html == html
