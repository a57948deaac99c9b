from random import Random

import pytest

import leo
from leo.errors import Fault
from leo.formats.html.lens import parse_document
from tests.formats.html_edits import check_edit, open_page, randomly_edited

PAGE = """<!DOCTYPE html>
<HTML lang=en>
<head><title>Caf&eacute;</title>
<style>p > b { color: red }</style><script>let a = 1</script></head>
<body>
  <!-- menu -->
  <H1 style='color: red; top: 0;' hidden>Soup &amp; bread</H1>
  <p class=lead id=top>AT&T says 1 < 2<br/>and <a href='/x?a&amp;b'>more</a></p>
  <ul>
    <li>Tea
    <li><I>Coffee</I>
  </ul>
  <table>
    <tr>
      <td>Mon</td>
    </tr>
  </table>
  <ol>
  </ol>
  <pre>code</pre>
  <svg viewbox="0 0 1 1"><text><![CDATA[a<b]]></text></svg>
</body>
</HTML>
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("shown", "edited", "old", "new"),
    [
        ("Soup", "Stew", "Soup", "Stew"),
        ("Café", "Cafés", "&eacute;", "&eacute;s"),
        ("Mon", "a\n&lt;b&gt;\xa0", "Mon", "a\n&lt;b&gt;&nbsp;"),
        ("&lt; 2", "&lt;b2", "< 2", "&lt;b2"),
        ("AT&amp;T", "AT&amp;ltT", "AT&T", "AT&amp;ltT"),
        (" menu ", " card ", " menu ", " card "),
        ("a = 1", "a = 1 < 2", "a = 1", "a = 1 < 2"),
        ("<pre>", "<pre>\n\n", "<pre>", "<pre>\n\n"),
        ("a&lt;b", "a&lt;c", "a<b", "a<c"),
        ('"lead"', '"lead wide"', "=lead", '="lead wide"'),
        ('"lead"', '""', "=lead", '=""'),
        ('"lead"', '"leader"', "=lead", "=leader"),
        ('&amp;b"', "&amp;b'\"", "&amp;b'", "&amp;b&#39;'"),
        ('hidden=""', 'hidden="until-found"', "hidden", 'hidden="until-found"'),
        (' class="lead"', "", " class=lead", ""),
        ('id="top"', 'name="top"', "id=top", "name=top"),
        ("<ul>", '<ul id="drinks">', "<ul>", '<ul id="drinks">'),
        ("<tbody>", '<tbody id="days">', "<tr>", '<tbody id="days"><tr>'),
        ("color:red;", "color:teal;", "color: red;", "color: teal;"),
        ("top:0", "top:0;left:1px", "top: 0;", "top: 0; left: 1px;"),
        (' style="color:red;top:0"', "", " style='color: red; top: 0;'", ""),
        ("<i>Coffee</i>", "<b>Coffee</b>", "<I>Coffee</I>", "<b>Coffee</b>"),
        ("<i>Coffee</i>", "Coffee", "<I>Coffee</I>", "Coffee"),
        ("Soup &amp;", "<em>Soup &amp;</em>", "Soup &amp;", "<em>Soup &amp;</em>"),
        ("<br>", "</p><p>", "<br/>", "</p>\n  <p>"),
        ("<li>Tea", "<li>Milk</li><li>Tea", "<li>Tea", "<li>Milk</li>\n    <li>Tea"),
        ("</ul>", "<li>Milk</li></ul>", "</I>", "</I>\n    <li>Milk</li>"),
        ("</ol>", "<li>One</li></ol>", "<ol>", "<ol>\n    <li>One</li>"),
        ("</table>", "<tr><td>Tue</td></tr></table>", "</tr>", "</tr>\n    <tr>\n      <td>Tue</td>\n    </tr>"),
        ("</body>", "<p>End</p></body>", "</svg>", "</svg>\n  <p>End</p>"),
        ("</body>", "<img></body>", "</body>", "<img></body>"),
        ("<li>Tea\n    </li>", "", "    <li>Tea\n", ""),
        ("<pre>code</pre>", "", "  <pre>code</pre>\n", ""),
    ],
)
def test_an_edit_changes_only_its_own_bytes(tmp_path, shown, edited, old, new, line_end):
    page = open_page(tmp_path, PAGE.replace("\n", line_end))
    assert shown in page.html
    repair = page.update_html(page.html.replace(shown, edited, 1))[0]
    assert repair.source == PAGE.replace(old, new, 1).replace("\n", line_end)


@pytest.mark.parametrize(
    ("source", "shown", "edited", "repaired"),
    [
        ("<P ID=a>1&#33;</P><hr/>", '<p id="a">1!</p><hr>', '<hr><p id="a">1!</p>', "<hr/><P ID=a>1&#33;</P>"),
        ("<p>one</p><P>t&#119;o</P>", "</p><p>", "", "<p>onet&#119;o</p>"),
        ("<div><p>one</div>", "</p>", "</p>two", "<div><p>one</p>two</div>"),
        ("<p>one<p>two", "<p>two</p>", "<span>two</span>", "<p>one</p><span>two</span>"),
        ("<table>lost<tr><td>cell</table>", "lost", "found", "<table>found<tr><td>cell</table>"),
        ("<b>one<p>two</b>three", "two", "2", "<b>one<p>2</b>three"),
        ("<p><b>one<p>two", "<b>two", '<b id="x">two', '<p><b>one</b></p><p><b id="x">two</b></p>'),
        ("one</i>two", "onetwo", "one, two", "one, </i>two"),
        ("<?php echo 1 ?><p>a", "echo", "print", "<?php print 1 ?><p>a"),
        ("", "<body>", "<body><p>First</p>", "<p>First</p>"),
    ],
)
def test_implied_unclosed_and_misnested_tags(tmp_path, source, shown, edited, repaired):
    page = open_page(tmp_path, source)
    assert page.update_html(page.html.replace(shown, edited, 1))[0].source == repaired


@pytest.mark.parametrize(
    ("source", "written"),
    [
        ("<p>X</p>", "&#937;"),
        ("<p title=X>", "&#937;"),
        ("<script>'X'</script>", "\\u03a9"),
        ("<style>X</style>", "\\3a9 "),
    ],
)
def test_letters_outside_the_encoding(tmp_path, source, written):
    head = "<meta charset=windows-1252><title>é</title>"
    page = open_page(tmp_path, head + source, "cp1252")
    assert page.update_html(page.html.replace("X", "Ω"))[0].source == head + source.replace("X", written)


def test_a_letter_that_the_encoding_only_approximates_is_escaped(tmp_path):
    page = open_page(tmp_path, "<meta charset=euc-jp><p>円X", "euc_jp")
    page.update_html(page.html.replace("X", "¥"))[0].apply()
    assert (tmp_path / "page.html").read_bytes().decode("euc_jp") == "<meta charset=euc-jp><p>円&#165;"


def test_a_comment_has_no_escapes(tmp_path):
    page = open_page(tmp_path, "<meta charset=windows-1252><!--X-->é", "cp1252")
    with pytest.raises(leo.NoRepair, match="encoding"):
        page.update_html(page.html.replace("X", "Ω"))


def test_a_fault_in_an_edited_tag_names_that_tag():
    with pytest.raises(Fault, match="attribute of <ol>"):
        parse_document("<ol a b>").edited("<ol a\ud83d b>")


def test_nesting_has_a_limit(tmp_path):
    with pytest.raises(leo.LeoError, match=r"page.html:1:\d+.*limit"):
        _ = open_page(tmp_path, "<div>" * 100_000).value


@pytest.mark.parametrize("source", ["<tr><td>a</td></tr>", "<li>a</li>", "<style>a</style><p>b</p>", " <td>a</td>"])
def test_a_parsed_string_keeps_its_elements(source):
    assert leo.loads(f'Html.parse "{source}"').html == source


def test_a_wrap_keeps_the_holes_of_a_parsed_string():
    page = leo.loads('name = "Ann"\nmain = Html.parse ("<p>Hi " + name + "!</p>")')
    sources = [repair.source for repair in page.update_html("<p><b>Hi Ann!</b></p>")]
    assert sources[0] == 'name = "Ann"\nmain = Html.parse ("<p><b>Hi " + name + "!</b></p>")'


@pytest.mark.parametrize("seed", range(12))
def test_random_edits_read_back_and_leave_the_rest_alone(tmp_path, seed):
    random = Random(seed)
    source = PAGE.replace("\n", random.choice(["\n", "\r\n"]))
    head, tail = source[: source.index("<H1")], source[source.index("</body>") :]
    page = open_page(tmp_path, source)
    repairs = 0
    for _ in range(25):
        if repair := check_edit(tmp_path, page, randomly_edited(random, page)):
            page = repair.apply()
            assert repair.source.startswith(head) and repair.source.endswith(tail)
            assert page.value == leo.load(tmp_path / "page.html").value
            repairs += 1
    assert repairs > 5


@pytest.mark.parametrize("seed", range(6))
def test_a_retyped_word_changes_no_other_byte(tmp_path, seed):
    random = Random(seed)
    tags = ["<b>", "</b>", "<p>", "</p>", "<table>", "<td>", "</table>", "<svg>", "<li>", "</body>", "&amp;", "\r\n"]
    source = "".join(f"{random.choice(tags)} w{number}w" for number in range(25))
    page = open_page(tmp_path, source)
    for number in random.sample(range(25), 25):
        source = source.replace(f"w{number}w", "typed")
        page = page.update_html(page.html.replace(f"w{number}w", "typed"))[0].apply()
        assert (tmp_path / "page.html").read_bytes() == source.encode()
