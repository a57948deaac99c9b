"""Markdown files: what they show, and what each edit of the page does to their text."""

import pytest

import leo
from tests.formats.data_files import DataFile

TABLE = "|a|b|\n|-|-|\n|x|y|\n"
ALIGNED = "| aa  | b |\n|-----|---|\n| x   | y |\n"
CITATION = '<sup class="footnote-ref"><a href="#fn1" id="fnref1">[1]</a></sup>'


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "page.md").write_bytes(text.encode(encoding))
        return leo.load(tmp_path / "page.md")

    return load


def repairs(page, old, new):
    assert old in page.html
    return page.update_html(page.html.replace(old, new, 1))


SHOWN = [
    ("# T\n\na *b* **c** ~~d~~\n", "<h1>T</h1><p>a <em>b</em> <strong>c</strong> <s>d</s></p>"),
    ("a  \nb\nc\n", "<p>a<br>b\nc</p>"),
    ("- [x] a\n", '<ul><li><input type="checkbox" checked=""> a</li></ul>'),
    ("|a|\n|-:|\n", '<table><thead><tr><th style="text-align:right">a</th></tr></thead></table>'),
    ("<details>\n\n*a*\n\n</details>\n\nb\n", "<details><p><em>a</em></p></details><p>b</p>"),
    ("<div>\n\na</div>\n\nb\n", "<div><p>a</p></div><p>b</p>"),
    ("<ul><li>a<li>b</ul>\n<hr>\n", "<ul><li>a</li><li>b</li></ul><hr>"),
    ('<svg viewBox="0 0 1 1"><g/></svg>\n', '<p><svg viewBox="0 0 1 1"><g></g></svg></p>'),
    ("---\ntitle: T\n---\na\n", "<p>a</p>"),
    ("---\nT\n---\na\n", "<hr><h2>T</h2><p>a</p>"),
    (
        "a[^n]\n\n[^n]: b\n",
        f'<p>a{CITATION}</p><section class="footnotes"><ol class="footnotes-list"><li id="fn1" class="footnote-item">'
        '<p>b<a href="#fnref1" class="footnote-backref">\xa0↩\ufe0e</a></p></li></ol></section>',
    ),
]

TEXT = [
    ("a &amp; \\* &#98; c\n", " c", " d", "a &amp; \\* &#98; d\n"),
    ("> a\nlazy b\n", "b<", "c<", "> a\nlazy c\n"),
    ("> a\nb\n===\n", "\nb", "\nc", "> a\nc\n===\n"),
    ("- a\n\n\t\tb\n", "  b", "  c", "- a\n\n\t\tc\n"),
    ("> ~~~ py\n> a\n>\n> ~~~\n", "a\n\n", "a\nb\n", "> ~~~ py\n> a\n> b\n> ~~~\n"),
    ("```\na\n```\n", "a\n", "a\n```\n", "````\na\n```\n````\n"),
    ("<pre><code>a\nb\nc</code></pre>\n", "\nb", "\n", "<pre><code>a\n\nc</code></pre>\n"),
    ("    a\n", "a\n", "\na\n", "```\n\na\n```\n"),
    ("`a`\n", ">a<", ">a`<", "`` a` ``\n"),
    ("<https://a.org>\n", "a.org<", "b.org<", "<https://b.org>\n"),
    ("a\r\nb c\nd\r\n", "b c", "b\nc", "a\r\nb\r\nc\nd\r\n"),
    ("a b\n", "b<", "b <", "a b \n"),
    ("a b \n", "b<", "b c<", "a b c\n"),
    ("a\nb\n", "a\n", "a  \n", "a \nb\n"),
    ("a b\n", "a b", "a<br>b", "a\\\nb\n"),
    ("a  \nb c\n", "b c", "b<br>c", "a  \nb  \nc\n"),
    ("a<br />\n", ">a", ">b", "b<br />\n"),
    ("a\n<br>\n", ">a", ">b", "b\n<br>\n"),
    ("a <img>\n*b*\n", "a <", "<", "<img> *b*\n"),
    ("a<br>\n", "<br>", "<br>b", "a\\\nb\n"),
    ("a[^1]\n\n[^1]: note\n", "note<a", "long note<a", "a[^1]\n\n[^1]: long note\n"),
    ("a[^1] b\n\n[^1]: note\n", CITATION, "", "a b\n\n[^1]: note\n"),
]

ESCAPES = [
    ("a\n", ">a", ">*x* a", "\\*x\\* a\n"),
    ("a\n", ">a", ">2 * 3 snake_case AT&amp;T 1 &lt; 2 [x] #a", "2 * 3 snake_case AT&T 1 < 2 [x] #a\n"),
    ("a\n", ">a", ">1. a", "1\\. a\n"),
    ("a\n", ">a", "># a", "\\# a\n"),
    ("a # b\n", "a #", "#", "\\# b\n"),
    ("a\n", ">a", ">[x](y) &lt;b&gt; &amp;amp; a", "\\[x\\](y) \\<b> \\&amp; a\n"),
    ("[a](u)\n", "<a", "!<a", "\\![a](u)\n"),
    ("[a](u)\n", ">a<", ">a]<", "[a\\]](u)\n"),
    ("- a\n", ">a", ">[ ] a", "- \\[ ] a\n"),
    ("# a\n", "a<", "a #<", "# a \\#\n"),
    (TABLE, ">x", ">x|", "|a|b|\n|-|-|\n|x\\||y|\n"),
    ("<div>a</div>\n", ">a", ">&lt;*a*", "<div>&lt;*a*</div>\n"),
]

MARKS = [
    ("a b c\n", "a b c", "a<strong> b </strong>c", "a **b** c\n"),
    ("_x_ a\n", " a", " <em>a</em>", "_x_ _a_\n"),
    ("_x_ abc\n", "abc", "a<em>b</em>c", "_x_ a*b*c\n"),
    ("_a_\n", "</em>", "</em>b", "*a*b\n"),
    ("a.b\n", "a.b", "<strong>a.</strong>b", "<strong>a.</strong>b\n"),
    ("**a b c**\n", "a b c", "a </strong>b<strong> c", "**a** b **c**\n"),
    ("a __b &copy;__\n", "<strong>b ©</strong>", "b ©", "a b &copy;\n"),
    ("a b\n", " b", ' <a href="/u(">b</a>', "a [b](/u\\()\n"),
    ("[a](</u> 't')\n", '"t"', '"it\'s"', "[a](</u> 'it\\'s')\n"),
    ("[a][r]\n\n[r]: /u\n", "/u", "/v", "[a][r]\n\n[r]: /v\n"),
    ("[a]\n\n[a]: /u\n", ">a<", ">b<", "[b][a]\n\n[a]: /u\n"),
    ("![a *b*](c.png)\n", "c.png", "d.png", "![a *b*](d.png)\n"),
    ("x ![a](c.png)\n", 'alt="a"', 'alt="a" width="9"', 'x <img src="c.png" alt="a" width="9">\n'),
    ("a b\n", " b", ' <span style="color:red">b</span>', 'a <span style="color:red">b</span>\n'),
    ("a <KBD id=k>*b*</KBD>\n", '"k"', '"j"', "a <KBD id=j>*b*</KBD>\n"),
]

BLOCKS = [
    ("## T ##\ntext\n", "<h2>T</h2>", "<h3>T</h3>", "### T ###\ntext\n"),
    ("# T\ntext\n", "<h1>T</h1>", "<p>T</p>", "T\n\ntext\n"),
    ("T\n===\n", "<h1>T</h1>", "<h2>T</h2>", "T\n---\n"),
    ("T\n===\n", "<h1>T</h1>", "<h3>T</h3>", "### T\n"),
    ("a _b c_ d\n", "b c", "b</em></p><p><em> c", "a _b_\n\n_c_ d\n"),
    ("a\n\nb\n", "</p><p>", "", "ab\n"),
    ("a\n", "</p>", "</p><p></p>", "a\n\n<p></p>\n"),
    ("a\n\n<p></p>\n", "<p></p>", "<p>b</p>", "a\n\nb\n"),
    ("a\n\n[r]: /u\n", "</p>", "</p><p>b</p>", "a\n\nb\n\n[r]: /u\n"),
    ("> [r]: /u\n\n[r]\n", "<blockquote></blockquote>", "", "[r]\n\n[r]: /u\n"),
    ("a\n\nb\n\nc\n", "<p>b</p>", "", "a\n\nc\n"),
    ("_a_\n\nB\n=\n", "<p><em>a</em></p><h1>B</h1>", "<h1>B</h1><p><em>a</em></p>", "B\n=\n\n_a_\n"),
    ("a\nb\n", "<p>a\nb</p>", "<blockquote><p>a\nb</p></blockquote>", "> a\n> b\n"),
    ("```\na\n", "</pre>", "</pre><p>b</p>", "```\na\n```\n\nb\n"),
    ("a *b*\n", "<p>", '<p class="k">', '<p class="k">a <em>b</em></p>\n'),
    ("<p>\n  <img>\n  <b>a</b>\n</p>\n", "<img>", "", "<p>\n  <b>a</b>\n</p>\n"),
    ("<div>\n\na\n\n</div>\n", "</p>", "</p><p>b</p>", "<div>\n\na\n\nb\n\n</div>\n"),
    ("a\n", "<p>a</p>", "<hr><p>b: c</p><hr>", "\n---\n\nb: c\n\n---\n"),
]

LISTS = [
    ("+   a\n", "</li>", "</li><li>b</li>", "+   a\n+   b\n"),
    ("- a\n", "</li>", "</li><li></li>", "- a\n-\n"),
    (" * a\n * b\n", "<ul>", "<p>x</p><ul>", "x\n\n * a\n * b\n"),
    ("- a\n-\n", "<li></li>", "<li>b</li>", "- a\n- b\n"),
    ("- a\n\n- b\n", "</ul>", "<li><p>c</p></li></ul>", "- a\n\n- b\n\n- c\n"),
    ("1) a\n2) b\n", "</ol>", "<li>c</li></ol>", "1) a\n2) b\n3) c\n"),
    ("1. a\n1. b\n", "</ol>", "<li>c</li></ol>", "1. a\n1. b\n1. c\n"),
    ("1. a\n2. b\n", "<li>a</li><li>b</li>", "<li>b</li><li>a</li>", "1. b\n2. a\n"),
    ("- a\n  b\n", "<ul><li>a\nb</li></ul>", "<ol><li>a\nb</li></ol>", "1. a\n   b\n"),
    ("* a\n* b\n", "a</li><li>b</li>", "a<ul><li>b</li></ul></li>", "* a\n  * b\n"),
    ("- a\n  - b\n", "<ul><li>b</li></ul></li>", "</li><li>b</li>", "- a\n- b\n"),
    ("_a_ b\n", "<p><em>a</em> b</p>", "<ul><li><em>a</em> b</li></ul>", "- _a_ b\n"),
    ("- a\n- b\n- c\n", "<li>b</li>", "</ul><p>b</p><ul>", "- a\n\nb\n\n- c\n"),
    ("- a\n\nx\n\n- b\n", "<p>x</p>", "", "- a\n\n* b\n"),
    ("- [ ] a\n", '"checkbox"', '"checkbox" checked=""', "- [x] a\n"),
    ("- [X] a\n", ' checked=""', "", "- [ ] a\n"),
]

TABLES = [
    (TABLE, "</tbody>", "<tr><td>p</td><td></td></tr></tbody>", TABLE + "|p| |\n"),
    (ALIGNED, "</tbody>", "<tr><td>p</td><td>q</td></tr></tbody>", ALIGNED + "| p   | q |\n"),
    ("a | b\n--|--\nx | y\n", "</tbody>", "<tr><td>p</td><td>q</td></tr></tbody>", "a | b\n--|--\nx | y\np | q\n"),
    ("|a|b|\n|-|-|\n|x|\n", "<td></td>", "<td>y</td>", TABLE),
    (TABLE, "<tr><td>x</td><td>y</td></tr>", "", "|a|b|\n|-|-|\n"),
    (ALIGNED, "<th>aa", '<th style="text-align:right">aa', ALIGNED.replace("-----", "----:")),
    (
        TABLE,
        "<th>b</th></tr></thead><tbody><tr><td>x</td><td>y</td>",
        "</tr></thead><tbody><tr><td>x</td>",
        "|a|\n|-|\n|x|\n",
    ),
]


@pytest.mark.parametrize(("text", "html"), SHOWN)
def test_a_file_shows_its_page(load, text, html):
    assert load(text).html == html


@pytest.mark.parametrize(("text", "old", "new", "repaired"), TEXT + ESCAPES + MARKS + BLOCKS + LISTS + TABLES)
def test_the_first_repair(load, text, old, new, repaired):
    assert repairs(load(text), old, new)[0].source == repaired


def test_a_shared_definition_may_change_or_be_left(load):
    sources = {repair.source for repair in repairs(load("[a][r] [b][r]\n\n[r]: /u\n"), "/u", "/v")}
    assert sources == {"[a][r] [b][r]\n\n[r]: /v\n", "[a](/v) [b][r]\n\n[r]: /u\n"}


@pytest.mark.parametrize(
    ("text", "old", "new", "reason"),
    [
        (TABLE, "<td>", '<td class="k">', "no attribute or style"),
        (TABLE, "<td>y</td>", "", "one plain cell for each"),
        ("- a\n", "<li>", '<li id="k">', "no attributes or styles"),
        ("a[^1]\n\n[^1]: b\n", "[1]", "[7]", "number comes from its place"),
    ],
)
def test_what_markdown_cannot_say_is_refused_at_its_block(load, text, old, new, reason):
    with pytest.raises(leo.NoRepair, match=reason) as refusal:
        repairs(load("---\nt: 1\n---\nfirst\n\n" + text), old, new)
    assert "page.md:6:1" in str(refusal.value)


def test_what_the_encoding_lacks_becomes_a_reference(load, tmp_path):
    repairs(load("café\r\n", "windows-1252"), "café", "café → é")[0].apply()
    assert (tmp_path / "page.md").read_bytes() == b"caf\xe9 &#8594; \xe9\r\n"


@pytest.mark.parametrize(
    "text", ["> " * 100_000, "- " * 100_000 + "a", "<div>" * 3_000, "*" * 5_000 + "a" + "*" * 5_000]
)
def test_deep_nesting_meets_a_limit(load, text):
    with pytest.raises(leo.LeoError, match=r"page\.md:3:.*limit"):
        load("a\n\n" + text)


def test_broken_front_matter_is_named_with_its_line(load):
    with pytest.raises(leo.LeoError, match=r"page\.md:3:"):
        load("---\na: 1\nb: c: d\n---\n")


def test_front_matter_stays_a_record(tmp_path):
    with pytest.raises(leo.NoRepair, match="not a list"):
        DataFile(tmp_path, "markdown", "").page.update({"body": [], "meta": [1]})


def test_front_matter_and_body_are_edited_through_a_program(tmp_path):
    (tmp_path / "post.md").write_text("---\ntitle: 'Old' # kept\n---\nA _fine_ day\n")
    (tmp_path / "main.leo").write_text('post = Data.markdown "post.md"\nmain = <main>@post.meta.title@post.body</main>')
    page = leo.load(tmp_path / "main.leo")
    page.update_html(page.html.replace("Old", "New").replace("fine", "cold"))[0].apply()
    assert (tmp_path / "post.md").read_text() == "---\ntitle: 'New' # kept\n---\nA _cold_ day\n"


@pytest.mark.parametrize("index", [0, 50, 99])
@pytest.mark.parametrize(
    ("head", "line", "entry"), [("", "* i{}\n", "<li>i{}</li>"), ("|h|\n|-|\n", "|i{}|\n", "<tr><td>i{}</td></tr>")]
)
def test_an_entry_is_added_to_a_long_block(load, head, line, entry, index):
    text = head + "".join(map(line.format, range(100))) + "\nend\n"
    page = repairs(load(text), entry.format(index), entry.format(index) + entry.format("new"))[0].apply()
    repaired = text.replace(line.format(index), line.format(index) + line.format("new"))
    assert page.value == load(repaired).value
