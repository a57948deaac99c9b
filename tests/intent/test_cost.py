import pytest

import leo
from leo.edits import delta_to_html, html_of
from leo.repairs import find_repairs
from leo.snapshot import Snapshot
from tests.intent.editing import STATES, repairs
from tests.intent.test_one_change import LEDGER, TASKS


@pytest.fixture
def runs(monkeypatch):
    """Each run of a changed program."""
    made, changed = [], Snapshot.changed
    monkeypatch.setattr(Snapshot, "changed", lambda self, texts: made.append(texts) or changed(self, texts))
    return made


@pytest.mark.parametrize("template", ['"a{0} " + " b{0}"', 'shared + " b{0}"', 'freeze "a " + "" + " b{0}"'])
def test_thirty_ambiguous_edits_cost_about_thirty_times_one(runs, template):
    def cost(count):
        document = leo.loads(f'shared = "a "\n[shared, {", ".join(map(template.format, range(count)))}]')
        runs.clear()
        found = document.update([text.replace("  ", " - ") for text in document.value])
        assert found[0].exact
        return len(runs)

    assert cost(30) <= 2 * 30 * cost(1)


def test_a_plain_edit_is_run_once(runs):
    repairs(STATES, "AR?", "AZ", local=True)
    assert len(runs) == 1


@pytest.mark.parametrize(
    ("source", "old", "new"),
    [
        (LEDGER, "<td>-3</td>", "<td>-4</td>"),
        (LEDGER, "<td>Tea</td>", "<td><b>Tea</b></td>"),
        (TASKS, "<li>Find boxes</li>", ""),
        (TASKS, "<li>Find boxes</li>", "<li>Find boxes</li><li>Pack</li>"),
        (TASKS, "<li>Read the meters</li><li>Find boxes</li>", "<li>Find boxes</li><li>Read the meters</li>"),
        (STATES, 'Alaska</td><td style="background:white">Juneau', 'Alas</td><td style="background:white">Junes'),
    ],
)
def test_an_everyday_edit_pays_for_no_search_for_one_change(runs, source, old, new):
    assert repairs(source, old, new)
    assert len(runs) <= 4


def test_the_editor_pays_for_no_search_where_it_has_a_repair(runs):
    snapshot = Snapshot.of_text(LEDGER)
    html = html_of(snapshot.value, snapshot)
    delta = delta_to_html(snapshot, html, html.replace("<td>-3<", "<td>-4<").replace("<td>-9<", "<td>-7<"))
    assert not find_repairs(snapshot, delta)[0].exact
    assert len(runs) <= 4


def test_only_here_takes_a_few_runs(runs):
    assert repairs(STATES, 'gray">Phoenix', 'red">Phoenix', local=True)[-1].local
    assert len(runs) <= 5
