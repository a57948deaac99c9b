import pytest

import leo


@pytest.mark.parametrize(
    ("program", "html"),
    [
        ('["p", [["title", "a \\"b\\" & c"]], [["TEXT", "1 < 2"]]]', '<p title="a &quot;b&quot; &amp; c">1 &lt; 2</p>'),
        ('[["br", [], []], ["TEXT", "a"], ["COMMENT", " c "]]', "<br>a<!-- c -->"),
        (
            '["td", [["width", 2.5], ["style", [["top", 0], ["a", "b"]]]], []]',
            '<td width="2.5" style="top:0;a:b"></td>',
        ),
        ('["p", [["style", "a: b; c: url(d;e);"]], []]', '<p style="a:b;c:url(d;e)"></p>'),
        ('["p", [["style", []]], []]', "<p></p>"),
        ('["style", [], [["TEXT", "a > b {}"]]]', "<style>a > b {}</style>"),
        ('["script", [], [["TEXT", "f(\'</SCR"], ["TEXT", "IPT>\')"]]]', "<script>f('<\\/SCRIPT>')</script>"),
        ('["script", [], [["TEXT", "<!-- <script>"]]]', "<script><\\!-- <script></script>"),
        ('["COMMENT", "a --> b"]', "<!--a -- > b-->"),
        ('["svg", [["viewBox", "0"]], [["style", [], [["TEXT", "<"]]]]]', '<svg viewBox="0"><style>&lt;</style></svg>'),
        ('["svg", [], [["foreignObject", [], [["br", [], []]]]]]', "<svg><foreignObject><br></foreignObject></svg>"),
        ('["pre", [], [["TEXT", ""], ["TEXT", "\\na"]]]', "<pre>\n\na</pre>"),
        ('[["DOCTYPE", "html"], ["html", [], []]]', "<!DOCTYPE html><html></html>"),
    ],
)
def test_prints(program, html):
    assert leo.loads(program).html == html


@pytest.mark.parametrize(
    ("program", "reason"),
    [
        ('["p onclick=x", [], []]', "not a tag name"),
        ('["p", [["a b", ""]], []]', "not an attribute name"),
        ('["p", [["a", null]], []]', "takes a string or a number"),
        ('["p", ["ab"], []]', "An attribute is a list"),
        ('["p", [], ["loose"]]', "Expected an HTML node"),
    ],
)
def test_says_what_is_not_html(program, reason):
    with pytest.raises(leo.LeoError, match=reason):
        _ = leo.loads(program).html
