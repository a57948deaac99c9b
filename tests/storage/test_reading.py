import codecs
import os
import random

import pytest

from leo.errors import Fault
from leo.limits import FILE_BYTES
from leo.storage.files import read_file


def read(folder, data, name="a.txt"):
    (folder / name).write_bytes(data)
    file = read_file(folder / name)
    assert file.encoded(file.text) == data
    return file


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "windows-1252"]
)
def test_every_encoding_gives_the_same_text(tmp_path, encoding):
    text = "name;price\r\nCrème – brûlée;2,50 €\n"
    assert read(tmp_path, text.encode(encoding)).text == text


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "é"),
        ("cp1252", "Größe;Maß\nÄpfel;süß\nKöln;München\n" * 10),
        ("cp1252", "nom;prix\nCrème brûlée;5 €\nPâté à l’ancienne;7 €\nŒufs mêlés;4 €\nThé glacé;3 €\n" * 3),
        ("cp1252", "nome,preço\nPão,1\nMaçã,2\nFeijão à moda,3\nAçúcar,4\nCamarões,5\n" * 5),
        ("cp1252", "navn;by\nSøren;Århus\nBjørn;Tromsø\nÞóra;Ísafjörður\nMärta;Växjö\n" * 5),
        ("cp1251", "товар;цена\nЧёрный хлеб с тмином;40\nМолоко деревенское;80\nСыр твёрдый выдержанный;300\n"),
        ("cp1253", "προϊόν;τιμή\nΨωμί χωριάτικο με σουσάμι;2\nΤυρί φέτα από την Ήπειρο;8\nΕλιές Καλαμάτας;5\n"),
        ("cp932", "名前,値段\nりんごのジュース,300\nみかんのケーキ,450\n東京のおいしいお茶,200\n"),
        ("utf-16-le", "товар\tцена\nхлеб\t40\n"),
    ],
)
def test_an_undeclared_encoding_is_western_unless_another_is_clear(tmp_path, encoding, text):
    assert read(tmp_path, text.encode(encoding)).text == text


@pytest.mark.parametrize(
    ("name", "encoding", "text"),
    [
        ("a.html", "koi8-r", "<meta charset=koi8-r>да"),
        ("a.html", "cp1250", '<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=windows-1250">ř'),
        ("a.html", "cp1252", '<meta charset="iso-8859-1"/>€'),
        ("a.html", "utf-8", '<!-- <meta charset="koi8-r"> --><meta name=x content="charset=koi8-r">é'),
        ("a.html", "utf-8", '<meta charset="utf-16">é'),
        ("a.md", "utf-8", '<meta charset="koi8-r">é'),
        ("a.css", "koi8-r", '@charset "koi8-r"; /* да */'),
    ],
)
def test_a_declared_charset_counts(tmp_path, name, encoding, text):
    file = read(tmp_path, text.encode(encoding), name)
    assert (file.text, codecs.lookup(file.encoding)) == (text, codecs.lookup(encoding))


def test_any_bytes_are_refused_or_come_back_the_same(tmp_path):
    chance, accepted = random.Random(1), 0
    for _ in range(300):
        start = chance.choice([b"", b"", codecs.BOM_UTF8, codecs.BOM_UTF16_LE, b"<meta charset=shift_jis>"])
        try:
            read(tmp_path, start + chance.randbytes(chance.choice([1, 4, 30, 80])), "a.html")
            accepted += 1
        except Fault as fault:
            assert "a.html" in fault.reason
    assert accepted > 100


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x10", "not a text file"),
        ("é ü\nà\n".encode() + b"caf\xe9", "line 3"),
        (codecs.BOM_UTF16_LE + b"a\0b", "line 1"),
    ],
)
def test_bytes_that_are_no_text_are_refused(tmp_path, data, reason):
    with pytest.raises(Fault, match=f"a.txt.*{reason}"):
        read(tmp_path, data)


def test_what_is_not_a_file_is_named(tmp_path):
    (tmp_path / "folder").mkdir()
    with open(tmp_path / "huge", "wb") as stream:
        os.truncate(stream.fileno(), FILE_BYTES.value + 1)
    for name, reason in [("gone", "does not exist"), ("folder", "is a folder"), ("huge", "limit")]:
        with pytest.raises(Fault, match=f"{name}.*{reason}"):
            read_file(tmp_path / name)
