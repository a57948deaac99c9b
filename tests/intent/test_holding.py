"""Whether the edited spot reads as typed decides if Auto Sync may apply a repair that changes other places."""

import pytest

from leo.formats.html.edited import read_edited
from leo.formats.html.printer import to_html
from leo.repairs import find_repairs
from leo.snapshot import Snapshot
from leo.update.diff import diff
from tests.intent.editing import PEOPLE, STATES

ROWS = """\
row (what, n) = <tr><td>@what</td><td>@n</td><td>up to @(n + freeze 5)</td></tr>
main = <table>@(List.map row [("Hall", 2)])</table>"""
TAGS = 'main = <ul>@(List.map (\\t -> <li>@t</li>) ["a", ""])</ul>'
LABELLED = 'main = <ul>@(List.map (\\t -> <li>New: @t</li>) ["a"])</ul>'


@pytest.mark.parametrize(
    ("source", "old", "new", "holds"),
    [
        (ROWS, "</table>", "<tr><td>Tea</td><td>0</td><td></td></tr></table>", True),
        (TAGS, "</li><li></li>", "</li>\n  <li>b</li>", True),
        (STATES, "<tr>", '<tr class="a">', True),
        (PEOPLE, "<b>Ida</b>", "", True),
        (LABELLED, "</ul>", "<li></li></ul>", True),
        (LABELLED, "</ul>", "<li>Old: b</li></ul>", False),
    ],
)
def test_an_inexact_repair_may_hold_the_edit(source, old, new, holds):
    snapshot = Snapshot.of_text(source)
    html = to_html(snapshot.value)
    edited = read_edited(snapshot.value, html, html.replace(old, new, 1))
    first = find_repairs(snapshot, diff(snapshot.value, edited))[0]
    assert (first.exact, first.holds_edit) == (False, holds)
