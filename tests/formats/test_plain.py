import pytest

import leo
from tests.formats.data_files import DataFile, edited, random_edits


def test_line_ends_read_alike_and_stay(tmp_path):
    file = DataFile(tmp_path, "text", "one\r\ntwo\nthree\r\n")
    assert file.value == "one\ntwo\nthree\n"
    assert file.set("one\ntwo\nthree\nfour\n") == "one\r\ntwo\nthree\r\nfour\r\n"


def test_a_letter_outside_the_encoding_is_refused(tmp_path):
    with pytest.raises(leo.NoRepair, match="has no 'Ω'"):
        DataFile(tmp_path, "text", "é", "cp1252").page.update("éΩ")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_random_edits_read_back(tmp_path, line_end):
    file = DataFile(tmp_path, "text", "head\none\n\ntwo".replace("\n", line_end), "utf-16")
    for text in random_edits(file, 1, lambda chance, value: "head\n" + edited(chance, value[5:], new_row=str)):
        assert text == file.value.replace("\n", line_end)
