import pytest

import leo
from tests.intent.editing import GREETING, PEOPLE, STATES, repairs

IDA, RAJ = "<li><b>Ida</b>: chair of the board</li>", "<li><b>Raj</b>: clerk of the board</li>"
LONG = "main = <p>The quick brown fox jumps over the lazy dog and runs far away into the woods.</p>"


@pytest.mark.parametrize(
    ("source", "old", "new", "caption"),
    [
        (STATES, "AR?", "AZ", 'states, row 3: "AR?" → "AZ"'),
        (STATES, "gray", "pink", 'stripes, item 1: "gray" → "pink"'),
        (GREETING, "Ann", "Anna", 'name: "Ann" → "Anna"'),
        (PEOPLE, "Raj", "Ravi", 'people, row 2, name: "Raj" → "Ravi"'),
        (PEOPLE, "</ul>", "<li><b>Lea</b>: guest of the board</li></ul>", 'people: added "Lea" (row 3)'),
        (PEOPLE, IDA, "", 'people: removed "Ida" (row 1)'),
        (PEOPLE, IDA + RAJ, RAJ + IDA, 'people: moved "Ida" from row 1 to 2'),
        (PEOPLE, "Board", "Trustees", 'main: "Board" → "Trustees"'),
        (PEOPLE, "<li>", '<li class="who">', 'person, <li>: added class="who"'),
        (PEOPLE, "<h1>Board</h1>", "<h2>Board</h2>", "main: <h1> → <h2>"),
        (PEOPLE, "Board", "<i>Board</i>", 'main: wrapped "Board" in <i>'),
        (PEOPLE, "<b>Ida</b>", "Ida", 'person: unwrapped <b> "Ida"'),
        (GREETING, "Hello ", "Hello </p><p>", 'main: split paragraph "Hello Ann!"'),
        ("n = 8\nmain = <p>@n seats</p>", "8", "80", "n: 8 → 80"),
        (LONG, "lazy", "idle", 'main: "…over the lazy dog and…" → "…over the idle dog and…"'),
    ],
)
def test_a_caption_names_what_changes(source, old, new, caption):
    assert repairs(source, old, new)[0].caption == caption


@pytest.mark.parametrize(
    ("name", "text", "caption"),
    [
        ("d.csv", "name,age\nIda,3\nRaj,4\n", 'd.csv, row 2, name: "Raj" → "Ravi"'),
        ("d.json", '[{"name": "Ida"}, {"name": "Raj"}]', 'd.json, row 2, name: "Raj" → "Ravi"'),
    ],
)
def test_a_caption_names_a_data_file(tmp_path, name, text, caption):
    (tmp_path / name).write_text(text)
    (tmp_path / "main.leo").write_text(f'<ul>@(List.map (\\p -> <li>@p.name</li>) (Data.{name[2:]} "{name}"))</ul>')
    assert repairs(leo.load(tmp_path / "main.leo"), "Raj", "Ravi")[0].caption == caption


@pytest.mark.parametrize(("name", "text"), [("a.md", "# Old news\n\nText\n"), ("a.html", "<h1>Old news</h1><p>Text")])
def test_a_caption_names_the_element_of_a_document(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert repairs(leo.load(tmp_path / name), "Old", "Good")[0].caption == 'heading: "Old news" → "Good news"'


def test_reach_lists_the_other_nodes_that_change():
    assert repairs(GREETING, "Ann", "Anna")[0].reach == [(2, 1, 2, 0)]
    assert repairs(GREETING, "Hello", "Hi")[0].reach == []


def test_reach_leaves_out_the_edited_element():
    assert repairs(STATES, "<tr>", '<tr class="a">')[0].reach == [(2, 1), (2, 2)]


def test_a_refusal_names_the_part_that_failed_and_its_place():
    source = 'open = "Hello"\nshut = freeze "Goodbye"\nmain = <div><h1>@open</h1><p>@shut</p></div>'
    with pytest.raises(leo.NoRepair) as refusal:
        repairs(source, "Hello</h1><p>Goodbye", "Hi</h1><p>Bye")
    assert ':2:8: Cannot change "Goodbye" to "Bye" (paragraph). This value is frozen.' in str(refusal.value)
