import pytest

import leo
from tests.formats.data_files import DataFile, edited, random_edits, word

CREME, TEA = {"name": "Crème, cold", "price": "2,50"}, {"name": "Tea", "price": "3"}
SAVED = [
    'name,price\n"Crème, cold","2,50"\nTea,3\n',
    "name;price\nCrème, cold;2,50\nTea;3",
    "name\tprice\nCrème, cold\t2,50\nTea\t3\n",
    "sep=|\nname|price\nCrème, cold|2,50\nTea|3\n",
    '"name","price"\n"Crème, cold","2,50"\n"",""\n"Tea","3"\n',
    'name, price\n"Crème, cold", "2,50"\nTea, 3\n',
    "Prices, spring;;\n;;\nname;price;\nCrème, cold;2,50;\n;;\n\nTea;3;\n;;\n",
    '\nPrices\nname,price\n"Crème, cold","2,50"\nTea,3\n',
    ',name,price\n0,"Crème, cold","2,50"\n1,Tea,3\n',
]


@pytest.mark.parametrize("text", SAVED)
@pytest.mark.parametrize(("line_end", "encoding"), [("\n", "utf-8-sig"), ("\r\n", "utf-16"), ("\r", "cp1252")])
def test_however_it_was_saved_it_reads_and_edits_the_same(tmp_path, text, line_end, encoding):
    text = text.replace("\n", line_end)
    file = DataFile(tmp_path, "csv", text, encoding)
    assert file.value == [CREME, TEA]
    assert file.set([CREME, TEA | {"name": "Thé"}]) == text.replace("Tea", "Thé")


@pytest.mark.parametrize("details", ["Account,12\nMonth,May\n\n", "Month,May,,\n", "# From the bank, in May\n"])
def test_details_above_the_table_are_passed_over(tmp_path, details):
    file = DataFile(tmp_path, "csv", details + "day,to,sum,note\n1,Ann,5,\n")
    assert file.value == [{"day": "1", "to": "Ann", "sum": "5", "note": ""}]


@pytest.mark.parametrize(
    ("text", "rows", "expected"),
    [
        ('a,b\n"1",2\n3,4', ["34", "12"], 'a,b\n3,4\n"1",2'),
        ("a,b\n1,2\n\n3,4\n5,6\n", ["12", "56"], "a,b\n1,2\n\n5,6\n"),
        ('a;b\n"1";2\n', ["12", "34"], 'a;b\n"1";2\n"3";4\n'),
        ("a, b\n1, 2\n", ["34", "12"], "a, b\n3, 4\n1, 2\n"),
        ("a,b\n1\n", ["12"], "a,b\n1,2\n"),
        ("a,b\n", ["12"], "a,b\n1,2\n"),
        ("", ["12"], "a,b\n1,2\n"),
        ("a\n1\n", ["12"], "a,b\n1,2\n"),
        ("a,c,b\n1,x,2\n", ["12"], "a,b\n1,2\n"),
        ("a,b\n1,2\n", [["", ""]], 'a,b\n"",\n'),
        ("a,b\n1,2\n", [['x"', "y\nz"]], 'a,b\n"x""","y\nz"\n'),
        ("a,b\n1,2\n", [["=SUM(A1)", "-2.5"]], "a,b\n'=SUM(A1),-2.5\n"),
        ("a,b\n1,2\n", [["'@x", "'tis"]], "a,b\n''@x,'tis\n"),
        ("a,b\n+44 20,+44 20\n", [["+44 21", "+cmd|x"]], "a,b\n+44 21,'+cmd|x\n"),
    ],
)
def test_an_edit_changes_only_what_it_must(tmp_path, text, rows, expected):
    assert DataFile(tmp_path, "csv", text).set([{"a": a, "b": b} for a, b in rows]) == expected


def test_a_letter_outside_the_encoding_is_refused(tmp_path):
    with pytest.raises(leo.NoRepair, match="has no 'Ω'"):
        DataFile(tmp_path, "csv", "a\né\n", "cp1252").page.update([{"a": "Ω"}])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2\n3,4,5\n", "d.csv:3:5: This row has 3 cells"),
        ('a,b\n1,"2\n3,4\n', "d.csv:2:3: .*never closed"),
        ('a,b\n"1,2\n"3",4\n', "d.csv:2:1: .*never closed"),
        ("a,b,a\n1,2,3\n", "d.csv:1:1: Two columns"),
    ],
)
def test_an_ambiguous_file_names_the_cause(tmp_path, text, message):
    with pytest.raises(leo.LeoError, match=message):
        _ = DataFile(tmp_path, "csv", text).value


@pytest.mark.parametrize("seed", range(len(SAVED)))
def test_random_edits_read_back_and_leave_the_rest(tmp_path, seed):
    start = SAVED[seed].replace("\n", "\r\n")
    file = DataFile(tmp_path, "csv", start)

    def change(chance, rows):
        return [CREME, *edited(chance, rows[1:], lambda chance: {"name": word(chance), "price": word(chance)})]

    for text in random_edits(file, seed, change):
        assert text.startswith(start[: start.index("2,50")])
        assert text.endswith("\r\n") == start.endswith("\r\n")
