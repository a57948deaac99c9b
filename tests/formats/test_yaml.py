import pytest
from ruamel.yaml import YAML

import leo
from tests.formats.data_files import DataFile, edited, random_edits

SHARED = "base: &b\n  size: 1\ncopy: *b\nmore:\n  <<: *b\n  own: 2\n"
SHARED_VALUE = {"base": {"size": 1}, "copy": {"size": 1}, "more": {"size": 1, "own": 2}}
VARIED = """
  - name: "Caf\\u00e9"   # hot
    tags: [a, 'it''s', {b: 1.50}]

  # second
  - note: |
      line one
        more
    fold: >-
      one two
      three

      four
    plain: a long
      text
    empty:   # nothing
    rows:
    - - x
      - y # why
    -   z: !!str 3
    listed: [
      one, # 1
      two # 2
    ]
"""


def test_scalars_follow_yaml_1_2(tmp_path):
    file = DataFile(tmp_path, "yaml", "[no, 2024-01-02, 1:30, ~, True, 0x1F, 1e3, !!str 1, '2', {1: a}]")
    assert file.value == ["no", "2024-01-02", "1:30", None, True, 31, 1000, "1", "2", {"1": "a"}]


@pytest.mark.parametrize(
    ("text", "value", "expected"),
    [
        *[("a: x # c\n", {"a": typed}, f'a: "{typed}" # c\n') for typed in ["12", "no", "", "b: c", "x #", "*x", "x "]],
        ("a: 2024-01-02\n", {"a": "2024-01-03"}, "a: 2024-01-03\n"),
        ("a: 'x'\n", {"a": "x's"}, "a: 'x''s'\n"),
        ("a: [x, y]\n", {"a": ["x, z", "y"]}, 'a: ["x, z", y]\n'),
        ('a: "\\xe9 old"\n', {"a": "é new"}, 'a: "\\xe9 new"\n'),
        ("a: >\n  one\n  two\n", {"a": "one three\n"}, "a: >\n  one\n  three\n"),
        ("a: | # c\n    one\n", {"a": "one\ntwo"}, "a: |- # c\n    one\n    two\n"),
        ("a:  # c\nb: 1\n", {"a": "x", "b": 1}, "a: x  # c\nb: 1\n"),
        ("# all\n- a # 1\n- b # 2\n- c\n", ["b", "c", "a"], "# all\n- b # 2\n- c\n- a # 1\n"),
        ("- a\n- b\n# on c\n- c\n", ["c", "a", "b"], "# on c\n- c\n- a\n- b\n"),
        ("- a\n\n# group\n- b # 2\n- c\n", ["a", "c"], "- a\n\n# group\n- c\n"),
        ("[a, b]", ["c", "b", "an a"], "[c, b, an a]"),
        ("- a\n\n- b\n", ["a", "b", "c"], "- a\n\n- b\n\n- c\n"),
        (
            "-   b: 'x' # c\n    a: [1]\n",
            [{"a": [1], "b": "x"}, {"a": [2], "b": "y"}],
            "-   b: 'x' # c\n    a: [1]\n-   b: 'y'\n    a: [2]\n",
        ),
        ("- a: 1\n  b: 2\n", [{"b": 2, "c": 3}], "- b: 2\n  c: 3\n"),
        ("a: # c\n  - x\nb: 1\n", {"a": [], "b": 1}, "a: [] # c\nb: 1\n"),
        ("a: []\n", {"a": [{"b": 1}]}, "a:\n  - b: 1\n"),
        ("[\n  a, # 1\n  b # 2\n]\n", ["b", "a"], "[\n  b, # 2\n  a, # 1\n]\n"),
        ("# soon\n", {"a": 1}, "# soon\na: 1\n"),
    ],
)
@pytest.mark.parametrize(("line_end", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-16")])
def test_an_edit_changes_only_what_it_must(tmp_path, text, value, expected, line_end, encoding):
    file = DataFile(tmp_path, "yaml", text.replace("\n", line_end), encoding)
    assert file.set(value) == expected.replace("\n", line_end)


def test_a_letter_outside_the_encoding_is_escaped(tmp_path):
    assert DataFile(tmp_path, "yaml", "- é\n", "cp1252").set(["éΩ"]) == '- "é\\u03A9"\n'


@pytest.mark.parametrize(
    ("change", "here"),
    [
        ({"copy": {"size": 5}}, SHARED.replace("copy: *b", "copy:\n  size: 5")),
        ({"more": {"size": 5, "own": 2}}, SHARED + "  size: 5\n"),
    ],
)
def test_a_shared_value_changes_here_or_at_its_anchor(tmp_path, change, here):
    choices = DataFile(tmp_path, "yaml", SHARED).choices(SHARED_VALUE | change)
    assert choices == [here, SHARED.replace("size: 1", "size: 5")]


def test_an_anchor_in_use_is_not_removed(tmp_path):
    with pytest.raises(leo.NoRepair, match="alias"):
        DataFile(tmp_path, "yaml", "- &a x\n- y\n- *a\n").page.update(["y", "x"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: c: d\n", "d.yaml:2:5"),
        ("a: 1\nb: 'open\n", "d.yaml:2:4"),
        ("a: 1\na: 2\n", "d.yaml:2:1: .*twice"),
        ("a: 1\n---\nb: 2\n", "d.yaml:3:1: .*second"),
        ("a: &a [*a]\n", "d.yaml:1:8: .*alias"),
        ("a: {{x}}\n", "d.yaml:1:5: .*quotes"),
        pytest.param("- " * 100_000, "d.yaml:1:.*limit", id="deep"),
        pytest.param(
            "- &0 [x]\n" + "".join(f"- &{level + 1} [*{level}, *{level}, *{level}]\n" for level in range(40)),
            "d.yaml:.*limit",
            id="aliases",
        ),
    ],
)
def test_broken_yaml_is_placed(tmp_path, text, message):
    with pytest.raises(leo.LeoError, match=message):
        _ = DataFile(tmp_path, "yaml", text).value


@pytest.mark.parametrize("seed", range(12))
def test_random_edits_read_back_and_leave_the_rest(tmp_path, seed):
    pieces = ["---\n# top\nx:   'a'  # one\npart:", VARIED[:-1], "\n\n# end\nz: [ 1.50 ]\n"]
    before, part, after = [piece.replace("\n", ["\n", "\r\n"][seed % 2]) for piece in pieces]
    file = DataFile(tmp_path, "yaml", before + part + after)
    for text in random_edits(file, seed, lambda chance, value: value | {"part": edited(chance, value["part"])}):
        assert YAML(typ="safe", pure=True).load(text) == file.value
        assert text.startswith(before) and text.endswith(after)
