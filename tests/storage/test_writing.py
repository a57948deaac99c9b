import errno
import hashlib
import itertools
import json
import os
import shutil

import pytest

from leo.errors import LeoError
from leo.storage.files import new_file, read_file
from leo.storage.writing import ChangedOnDisk, create_files, recover, write_files

OLD = {"a.txt": "old a", "sub/b.txt": "old b"}
NEW = {"a.txt": "new a", "sub/b.txt": "new b", "c.txt": "new c"}


@pytest.fixture
def root(tmp_path):
    create_files(tmp_path / "project", [(tmp_path / "project" / "sub" / "b.txt", b"old b")])
    (tmp_path / "project" / "a.txt").write_text("old a")
    return tmp_path / "project"


def contents(root):
    files = [path for path in root.rglob("*") if path.is_file() and path.name != ".gitignore"]
    return {path.relative_to(root).as_posix(): path.read_text() for path in files}


def changes(root):
    return [((read_file if name in OLD else new_file)(root / name), text) for name, text in NEW.items()]


def intercept(patch, names, action):
    """Calls `action` with a count before each call of these functions of `os`."""
    count = itertools.count()
    for name in names:
        real = getattr(os, name)
        patch.setattr(os, name, lambda *args, real=real: (action(next(count)), real(*args))[1])


def crashes(root, monkeypatch):
    """A copy of the project as each step of a write would leave it, if the process died there."""
    copies = []
    with monkeypatch.context() as patch:
        intercept(patch, ["fsync", "replace"], lambda step: copies.append(shutil.copytree(root, f"{root}{step}")))
        write_files(root, changes(root))
    return [root.with_name(os.path.basename(copy)) for copy in copies]


def test_mode_link_mark_and_encoding_stay(root):
    (root / "a.txt").write_bytes("é\r\n".encode("utf-16"))
    (root / "a.txt").chmod(0o640)
    (root / "link.txt").symlink_to("a.txt")
    [file] = write_files(root, [(read_file(root / "link.txt"), "è\r\n")])
    write_files(root, [(file, "Ω\r\n")])
    assert (root / "a.txt").read_bytes() == "Ω\r\n".encode("utf-16")
    assert (root / "a.txt").stat().st_mode & 0o777 == 0o640
    assert (root / "link.txt").is_symlink()
    assert sorted(os.listdir(root)) == ["a.txt", "link.txt", "sub"]


def test_several_files_land_and_leave_nothing_for_git(root):
    write_files(root, changes(root))
    assert contents(root) == NEW
    assert (root / ".leo" / ".gitignore").read_text() == "*\n"


@pytest.mark.parametrize(
    ("mishap", "kind", "reason"),
    [
        (lambda root: (root / "sub/b.txt").write_text("old B"), ChangedOnDisk, "b.txt has changed"),
        (lambda root: (root / "c.txt").write_text(""), ChangedOnDisk, "c.txt: it already exists"),
        (lambda root: (root / "sub/b.txt").unlink(), LeoError, "b.txt: it has been deleted"),
        (lambda root: (root / "sub/b.txt").chmod(0o444), LeoError, "b.txt: it is read-only"),
        (lambda root: (root / ".leo").symlink_to(root.parent), LeoError, ".leo is a link"),
        (lambda root: (root / "c.txt").symlink_to("../c.txt"), LeoError, "outside"),
    ],
)
def test_nothing_is_written_if_one_file_cannot_be(root, mishap, kind, reason):
    planned = changes(root)
    mishap(root)
    before = contents(root.parent)
    with pytest.raises(kind, match=reason):
        write_files(root, planned)
    assert contents(root.parent) == before


def test_a_character_outside_the_encoding_is_placed(root):
    (root / "a.txt").write_bytes(b"caf\xe9")
    with pytest.raises(LeoError, match=r"a.txt:2:3.*Ω"):
        write_files(root, [(read_file(root / "a.txt"), "café\nabΩ")])


@pytest.mark.parametrize("files", [1, 3])
def test_a_full_disk_at_any_step_leaves_all_or_nothing(root, monkeypatch, files):
    refused = 0
    for failing in range(16):
        copy = shutil.copytree(root, root.with_name(f"copy{failing}"))

        def fail(step, failing=failing):
            if step == failing:
                raise OSError(errno.ENOSPC, "No space left on device")

        with monkeypatch.context() as patch:
            intercept(patch, ["fsync", "replace"], fail)
            try:
                write_files(copy, changes(copy)[:files])
                expected = OLD | dict(list(NEW.items())[:files])
            except LeoError as error:
                assert "the disk is full" in str(error)
                expected, refused = OLD, refused + 1
        assert contents(copy) == expected
    assert refused >= 2 * files


def test_a_crash_at_any_step_leaves_all_or_nothing(root, monkeypatch):
    outcomes = []
    for copy in crashes(root, monkeypatch):
        recover(copy)
        outcomes.append({name: text for name, text in contents(copy).items() if not name.startswith(".leo/.")})
    first_whole = outcomes.index(NEW)
    assert first_whole > 0
    assert outcomes == [OLD] * first_whole + [NEW] * (len(outcomes) - first_whole)


def test_recovery_keeps_both_versions_of_a_file_changed_since_the_crash(root, monkeypatch):
    torn = next(copy for copy in crashes(root, monkeypatch) if (copy / "a.txt").read_text() == "new a")
    (torn / "sub/b.txt").write_text("theirs")
    recover(torn)
    assert contents(torn) == NEW | {"sub/b.txt": "theirs", ".leo/unsaved-b.txt": "new b"}


@pytest.mark.parametrize(("path", "version"), [("../x", 1), (".env", 1), ("up/x", 1), ("x", 2), (None, 1)])
def test_a_foreign_journal_is_not_obeyed(root, path, version):
    (root / ".leo").mkdir()
    (root / "up").symlink_to("..")
    for staged in [root.parent / ".x.leo-new", root / "..env.leo-new", root / ".x.leo-new"]:
        staged.write_text("planted")
    entry = {"path": path, "old": None, "new": hashlib.sha256(b"planted").hexdigest()}
    (root / ".leo" / "journal.json").write_text(json.dumps({"version": version, "files": [entry]}))
    before = contents(root.parent)
    recover(root)
    assert contents(root.parent) == before
