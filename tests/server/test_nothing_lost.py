"""Words survive kills, failed writes, other programs and other tabs."""

import os
import tempfile
from pathlib import Path
from random import Random

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from leo.errors import Fault
from leo.server.opening import Open, open_page
from leo.server.operations import ChangeText
from leo.server.project import Project
from leo.server.session import Session
from leo.server.syncing import EditOutput, Pick, choose, edit
from tests.server.client import Client, Server, fill_disk
from tests.server.killing import WARM_UP, kill_repeatedly
from tests.server.programs import AMBIGUOUS, FRUIT, GREETING


def test_kills_tear_no_file_and_lose_no_acknowledged_edit(tmp_path):
    assert kill_repeatedly(tmp_path, 8, Random(1))["acknowledged"] >= 8 * WARM_UP


def test_an_edit_never_overwrites_a_change_that_was_not_noticed_yet(site):
    project = site(GREETING)
    tab = project.client()
    project.path.write_text(GREETING.replace("Second", "Outside"))
    assert tab.retype("Ann", "Bea")["outcome"] == "stale"
    assert tab.retype("Ann", "Bea")["outcome"] == "applied"
    assert project.text() == GREETING.replace("Second", "Outside").replace("Ann", "Bea")


def test_a_chosen_repair_never_overwrites_a_change_that_has_not_been_run_yet(tmp_path):
    (tmp_path / "page.leo").write_text(AMBIGUOUS)
    session = Session(Project(tmp_path), lambda message: None, lambda job: job())
    open_page(session, Open("tab", "k" * 16))
    session.catch_up()
    assert edit(session, EditOutput(session.revision, [ChangeText((0, 0), 0, 3, 3, "-")]))["outcome"] == "offered"
    (tmp_path / "page.leo").write_text(AMBIGUOUS.replace("Other", "Outside"))
    session.look_at_disk()
    with pytest.raises(Fault, match="no longer on offer"):
        choose(session, Pick(0))
    assert "Outside" in (tmp_path / "page.leo").read_text()


def test_an_edit_from_before_a_reconnection_is_not_taken_for_a_new_one(site):
    project = site(GREETING)
    revision = project.client().revision
    project.path.write_text(GREETING.replace("Ann", "Bea"))
    assert project.client().retype("Bea", "Cy", revision=revision)["outcome"] == "stale"


def test_saving_keeps_the_mode_the_link_the_encoding_and_the_line_ends(site):
    text = GREETING.replace("\n", "\r\n")
    project = site({"real/file.leo": text.encode("utf-16")}, ".")
    real = project.folder / "real" / "file.leo"
    real.chmod(0o640)
    (project.folder / "link.leo").symlink_to(real)
    project.client(page="link.leo").retype("Ann", "Zoë😀")
    assert real.read_bytes() == text.replace("Ann", "Zoë😀").encode("utf-16")
    assert (project.folder / "link.leo").is_symlink() and real.stat().st_mode & 0o777 == 0o640


def test_a_full_disk_is_named_and_leaves_the_file_whole(site):
    project = site(GREETING, prepare=fill_disk)
    tab = project.client()
    reply = tab.retype("Ann", "Bea")
    assert reply["outcome"] == "unsaved" and "the disk is full" in reply["reason"]
    assert "the disk is full" in tab.code("page.leo", "Ann", "Bea")["reason"]
    assert project.text() == GREETING


def test_an_edit_whose_answer_was_lost_is_not_made_twice(site):
    project = site(FRUIT)
    ops = [{"op": "children", "path": [0], "start": 3, "end": 3, "nodes": [["li", [], [["TEXT", "Fig"]]]]}]
    draft = {"files": {"page.leo": FRUIT}, "ops": ops, "on_screen": False}
    assert "replay" in project.client(draft=draft).pushed
    project.client().edit(ops)
    tab = project.client(draft=draft)
    assert "replay" not in tab.pushed
    assert tab.page_text == "ApplePearPlumFig"


WRITERS = st.sampled_from([0, 1])
LINES = st.integers(0, 3)


class TwoTabsAndAnOutsideWriter(RuleBasedStateMachine):
    """Each step adds a word of its own to a line, from whatever the writer last saw. No word may go missing."""

    def __init__(self):
        super().__init__()
        self.folder = tempfile.TemporaryDirectory()
        self.path = Path(self.folder.name, "page.leo")
        self.lines = [f"line{index}:" for index in range(4)]
        self.path.write_text(self.source)
        self.server = Server(self.path)
        self.tabs = [Client(self.server), Client(self.server)]
        self.words = 0

    @property
    def source(self):
        return "main =\n  <ul>\n" + "".join(f"    <li>{line}</li>\n" for line in self.lines) + "  </ul>\n"

    def add_word(self, line):
        """Gives the start of the line before and after."""
        self.words += 1
        old, new = f"line{line}:", f"line{line}: w{self.words}"
        self.lines[line] = self.lines[line].replace(old, new)
        return old, new

    @rule(writer=WRITERS, line=LINES)
    def type_in_the_page(self, writer, line):
        old, new = self.add_word(line)
        while (outcome := self.tabs[writer].retype(old, new)["outcome"]) == "stale":
            pass
        assert outcome == "applied"

    @rule(writer=WRITERS, line=LINES)
    def type_in_the_code(self, writer, line):
        old, new = self.add_word(line)
        while self.tabs[writer].code("page.leo", old, new)["version"] is None:
            pass

    @rule(first=LINES, second=LINES)
    def type_in_both_tabs_at_once(self, first, second):
        tab, (old, new) = self.tabs[0], self.add_word(first)
        start = tab.texts["page.leo"].index(old) + len(old)
        edit = [start, start, new.removeprefix(old)]
        sent = tab.send("code", file="page.leo", version=tab.versions["page.leo"], edits=[edit])
        self.type_in_the_page(1, (first + 1 + second % 3) % 4)
        is_saved = tab.answer_to(sent)["version"] is not None
        self.reconnect(0)
        while not is_saved:
            is_saved = self.tabs[0].code("page.leo", old, new)["version"] is not None

    @rule(line=LINES)
    def write_from_outside(self, line):
        staged = self.path.with_name("staged")
        staged.write_text(self.path.read_text().replace(*self.add_word(line)))
        staged.replace(self.path)

    @rule(writer=WRITERS)
    def reconnect(self, writer):
        self.tabs[writer].close()
        self.tabs[writer] = Client(self.server, known=self.tabs[writer].texts)

    @rule(writer=WRITERS)
    def catch_up(self, writer):
        tab = self.tabs[writer]
        tab.wait_for(
            lambda: tab.texts["page.leo"] == self.source and tab.page_text.split() == " ".join(self.lines).split()
        )

    @invariant()
    def the_file_holds_every_word(self):
        assert self.path.read_text() == self.source

    def teardown(self):
        for tab in self.tabs:
            tab.close()
        self.server.kill()
        self.folder.cleanup()
        assert "Leo failed" not in self.server.output


TestTwoTabsAndAnOutsideWriter = TwoTabsAndAnOutsideWriter.TestCase
TestTwoTabsAndAnOutsideWriter.settings = settings(
    max_examples=int(os.environ.get("LEO_TEST_RUNS", 5)), stateful_step_count=30, derandomize=True, deadline=None
)
