import errno
import fcntl
import hashlib
import itertools
import json
import os
import shutil
import sys

import pytest

from leo.errors import LeoError
from leo.storage.disk import locked
from leo.storage.files import TextFile, read_file
from leo.storage.writing import ChangedOnDisk, create_files, recover, write_files
from tests.storage.crashing import crashes, intercept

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
    files = [read_file(root / name) if name in OLD else TextFile(root / name, "", on_disk=False) for name in NEW]
    return list(zip(files, NEW.values(), strict=True))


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


def test_a_character_is_not_saved_as_one_like_it(root):
    with pytest.raises(LeoError, match=r"a.txt:1:2.*¥"):
        write_files(root, [(TextFile(root / "a.txt", "old a", "euc_jp"), "5¥")])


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


def crashes_of_a_write(root):
    return crashes(root, lambda: write_files(root, changes(root)))


def check_all_or_nothing(copies):
    outcomes = []
    for copy in copies:
        recover(copy)
        outcomes.append({name: text for name, text in contents(copy).items() if not name.startswith(".leo/.")})
    assert [outcome for outcome in outcomes if outcome not in (OLD, NEW)] == []
    return [outcome for outcome, _ in itertools.groupby(outcomes)]


def test_a_crash_at_any_step_leaves_all_or_nothing(root):
    assert check_all_or_nothing(crashes_of_a_write(root)) == [OLD, NEW]


def test_so_does_a_crash_while_a_write_is_finished(root):
    torn = torn_copy(root)
    assert check_all_or_nothing(crashes(torn, lambda: recover(torn))) == [NEW]


@pytest.mark.parametrize("held", ["b.txt", "a.txt"])
def test_so_does_a_crash_while_a_write_is_taken_back(root, monkeypatch, held):
    replace = os.replace

    def refusing(source, target):
        if target.name == held:
            raise PermissionError(errno.EACCES, "Another program holds it")
        replace(source, target)

    def write():
        with pytest.raises(LeoError, match="another program holds it"):
            write_files(root, changes(root)[::-1])

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", refusing)
        copies = crashes(root, write)
    assert contents(root) == OLD
    assert check_all_or_nothing(copies) == [OLD, NEW, OLD]


def test_ctrl_c_between_two_files_still_lets_all_land(root, monkeypatch):
    replace = os.replace

    def interrupted(source, target):
        replace(source, target)
        if target.name == "a.txt":
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_files(root, changes(root))
    assert contents(root) == NEW


def torn_copy(root):
    return next(copy for copy in crashes_of_a_write(root) if (copy / "a.txt").read_text() == "new a")


def test_recovery_keeps_both_versions_of_a_file_changed_since_the_crash(root):
    torn = torn_copy(root)
    (torn / "sub/b.txt").write_text("theirs")
    (torn / ".leo/unsaved-b.txt").write_text("older")
    recover(torn)
    assert contents(torn) == NEW | {
        "sub/b.txt": "theirs",
        ".leo/unsaved-b.txt": "older",
        ".leo/unsaved-2-b.txt": "new b",
    }


def test_the_rest_lands_also_if_the_file_that_landed_was_edited_since(root):
    torn = torn_copy(root)
    (torn / "a.txt").write_text("new a, and more")
    recover(torn)
    assert contents(torn) == NEW | {"a.txt": "new a, and more"}


def test_a_write_from_an_inner_folder_does_not_clear_what_a_crash_has_staged(root):
    torn = torn_copy(root)
    with pytest.raises(ChangedOnDisk):
        write_files(torn / "sub", [(TextFile(torn / "sub/b.txt", "old b"), "other b")])
    assert contents(torn) == NEW


def test_a_folder_with_two_names_is_locked_once(root):
    (root / "alias").symlink_to("sub")
    with locked([root / "sub", root / "alias"]):
        other = os.open(root / "sub", os.O_RDONLY)
        with pytest.raises(BlockingIOError):
            fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)
        os.close(other)


@pytest.mark.skipif(sys.platform != "linux", reason="Python has extended attributes only on Linux.")
def test_extended_attributes_stay(root):
    try:
        os.setxattr(root / "a.txt", "user.tag", b"draft")
    except OSError:
        pytest.skip("This file system has no extended attributes.")
    write_files(root, changes(root)[:1])
    assert os.getxattr(root / "a.txt", "user.tag") == b"draft"


def test_macos_is_asked_to_empty_the_drives_cache(root, monkeypatch):
    planned, requests = changes(root)[:1], []
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(fcntl, "F_FULLFSYNC", 51, raising=False)
    monkeypatch.setattr(fcntl, "fcntl", lambda _, request: requests.append((request, (root / "a.txt").read_text())))
    write_files(root, planned)
    assert requests == [(51, "old a"), (51, "new a")]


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
