import json

import pytest

import leo
from tests.formats.data_files import DataFile, edited, random_edits

MENU = '[\n\t{"name": "Caf\\u00e9 \\ud83d\\ude00", "price": 2.50},\n\t{"name": "Tea",  "price": 3e0}\n]\n'
CAFE, TEA = {"name": "Café 😀", "price": 2.5}, {"name": "Tea", "price": 3}


@pytest.mark.parametrize(
    ("text", "value", "expected"),
    [
        (MENU, [CAFE | {"name": 'Café 😀 "hot"'}, TEA], MENU.replace('de00"', 'de00 \\"hot\\""')),
        (
            MENU,
            [CAFE, TEA, {"price": 3, "name": "Pie"}],
            MENU.replace("0}\n", '0},\n\t{"name": "Pie",  "price": 3e0}\n'),
        ),
        ('[1.0, "\\u0061", 2.00]', [2, 1, "a"], '[2.00, 1.0, "\\u0061"]'),
        ("[ 1 , 2 , 3 ]", [2], "[ 2 ]"),
        ("[\n  1\n]", [], "[]"),
        ('{"a":1.0,"b":2}', {"a": 1, "c": [True, None]}, '{"a":1.0,"c":[true,null]}'),
        ('{\n    "a": []\n}', {"a": [{"b": 1}]}, '{\n    "a": [\n        {\n            "b": 1\n        }\n    ]\n}'),
        ('{"a": 1, "b": 2, "a": 3}', {"b": 2}, '{"b": 2}'),
        (
            '{"id": 12345678901234567890, "n": 1}',
            {"id": 1.2345678901234567e19, "n": 2},
            '{"id": 12345678901234567890, "n": 2}',
        ),
    ],
)
@pytest.mark.parametrize(("line_end", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-16")])
def test_an_edit_changes_only_what_it_must(tmp_path, text, value, expected, line_end, encoding):
    file = DataFile(tmp_path, "json", text.replace("\n", line_end), encoding)
    assert file.set(value) == expected.replace("\n", line_end)


def test_a_letter_outside_the_encoding_is_escaped(tmp_path):
    assert DataFile(tmp_path, "json", '["é"]', "cp1252").set(["éèΩ"]) == '["éè\\u03a9"]'


def test_what_json_cannot_say_is_refused(tmp_path):
    with pytest.raises(leo.NoRepair, match="cannot hold a constructor"):
        DataFile(tmp_path, "json", "[1]").page.update(leo.loads("[Just 1]").value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "d.json:1:1: Expected a value"),
        ("[1,\n 2,\n]", "d.json:2:3: JSON allows no comma"),
        ("{'a': 1}", "d.json:1:2: .*double quotes"),
        ('["a\n]', "d.json:1:2: .*not closed"),
        ('["C:\\x"]', "d.json:1:5: .*escape"),
        ("[1] 2", "d.json:1:5: Expected the end"),
        pytest.param("[" * 100_000, "d.json:1:.*limit", id="deep"),
    ],
)
def test_broken_json_is_placed(tmp_path, text, message):
    with pytest.raises(leo.LeoError, match=message):
        _ = DataFile(tmp_path, "json", text).value


@pytest.mark.parametrize("seed", range(12))
def test_random_edits_read_back_and_leave_the_rest(tmp_path, seed):
    part = json.dumps([CAFE, {"tags": ["a", [], {"b": None}]}, TEA], indent=[None, 2, "\t"][seed % 3])
    before, after = ' { "x" :1.50,"\\u0079": [ ],\n"part": ', ',\n  "z":"\\/"}\r\n'
    file = DataFile(tmp_path, "json", before + part + after)
    for text in random_edits(file, seed, lambda chance, value: value | {"part": edited(chance, value["part"])}):
        assert json.loads(text) == file.value
        assert text.startswith(before) and text.endswith(after)
