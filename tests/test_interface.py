"""The Python interface."""

import threading

import pytest

import leo


@pytest.fixture
def page(tmp_path):
    path = tmp_path / "page.leo"
    path.write_text('code = "AL?"\n\nmain = <table><tr><td>@code</td></tr></table>\n')
    return path


def test_the_public_names():
    assert leo.__all__ == ["Document", "LeoError", "NoRepair", "Repair", "load", "loads", "show", "to_python"]
    assert issubclass(leo.NoRepair, leo.LeoError)


def test_a_repair_describes_itself_and_writes_only_when_applied(page):
    before = page.read_text()
    document = leo.load(page)
    (repair,) = document.update_html(document.html.replace("AL?", "AL"))
    assert (repair.summary, repair.exact, repair.local, repair.reach) == ("L1 Removed [?]", True, False, [])
    assert repair.files == {page: repair.source} == {page: before.replace("?", "")}
    assert page.read_text() == before
    assert repair.apply().html == "<table><tr><td>AL</td></tr></table>"
    assert page.read_text() == repair.source


def test_a_document_never_changes(page):
    document = leo.load(page)
    for word in ("AK", "AZ"):
        assert f'"{word}"' in document.update_html(document.html.replace("AL?", word))[0].source
    leo.to_python(document.value)[2].clear()
    assert document.update(document.value) == []
    assert "AL?" in leo.show(document.value)


@pytest.mark.parametrize("respell", [lambda html: html + "\n", lambda html: html.replace("<tr>", "<tbody><tr>")])
def test_what_a_parser_or_a_file_adds_is_no_edit(page, respell):
    document = leo.load(page)
    assert document.update_html(respell(document.html)) == []
    assert [repair.summary for repair in document.update_html(respell(document.html).replace("?", ""))] == [
        "L1 Removed [?]"
    ]


def test_a_file_that_changed_meanwhile_is_left_alone(page):
    document = leo.load(page)
    repair = document.update_html(document.html.replace("AL?", "AL"))[0]
    page.write_text("main = 1")
    with pytest.raises(leo.LeoError, match=r"page\.leo"):
        repair.apply()
    assert page.read_text() == "main = 1"


def test_a_program_in_no_file():
    repair = leo.loads("[1, 2]").update([1, 3])[0]
    assert (repair.source, repair.files) == ("[1, 3]", {})
    assert leo.to_python(repair.apply().value) == [1, 3]


def test_values_as_python_and_back():
    document = leo.loads('(1, 2.5, "a", True, null, 1 :: [2], {a = ()}, Just 1, Dict.fromList [("k", 1), ([1], 2)])')
    *plain, constructor, dictionary = value = leo.to_python(document.value)
    assert plain == [1, 2.5, "a", True, None, [1, 2], {"a": ()}]
    assert [type(part) for part in plain[:4]] == [int, float, str, bool]
    assert (constructor.name, constructor.args, dictionary) == ("Just", (1,), {"k": 1, (1,): 2})
    assert document.update(value) == []


@pytest.mark.parametrize(("source", "edit"), [("[1]", [True]), ("[True]", [1]), ('["a", [0], []]', ["a", [False], []])])
def test_true_is_not_one(source, edit):
    assert leo.loads(source).update(edit)[0].source == leo.show(edit)


def test_what_is_no_leo_value_is_an_error():
    with pytest.raises(leo.LeoError, match="set"):
        leo.loads("[1]").update([{2}])


def test_a_value_that_is_no_page_has_no_html():
    with pytest.raises(leo.LeoError, match="<string>:2:1"):
        _ = leo.loads("x = 1\nmain = {a = x}").html


def test_a_missing_file(tmp_path):
    with pytest.raises(leo.LeoError, match=r"nope\.leo"):
        leo.load(tmp_path / "nope.leo")


def test_the_root_is_as_far_as_a_program_reads(tmp_path):
    (tmp_path / "pages").mkdir()
    (tmp_path / "name.txt").write_text("Ida")
    (tmp_path / "pages" / "a.elm").write_text('Data.text "../name.txt"')
    assert leo.load(tmp_path / "pages" / "a.elm", root=tmp_path).value == "Ida"
    with pytest.raises(leo.LeoError, match="outside"):
        leo.load(tmp_path / "pages" / "a.elm")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_stay(tmp_path, encoding, line_end):
    source = 'xs =\n  [ "Crème" -- é\n  , "Thé"\n  ]\nmain = (xs, """a\nb""")\n'
    path = tmp_path / "page.leo"
    path.write_bytes(source.replace("\n", line_end).encode(encoding))
    document = leo.load(path)
    assert leo.to_python(document.value) == (["Crème", "Thé"], "a\nb")
    document.update((["Crème", "Thé", "Ω"], "a\nb\nc"))[0].apply()
    letter = "\\u03a9" if encoding == "cp1252" else "Ω"
    wanted = source.replace('"Thé"', f'"Thé"\n  , "{letter}"').replace("a\nb", "a\nb\nc")
    assert path.read_bytes() == wanted.replace("\n", line_end).encode(encoding)


def test_threads_may_share_a_document():
    document, sources = leo.loads("let x = 1 in [x]"), {}

    def repair(number):
        sources[number] = document.update([number])[0].source

    threads = [threading.Thread(target=repair, args=[number]) for number in range(2, 8)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sources == {number: f"let x = {number} in [x]" for number in range(2, 8)}
