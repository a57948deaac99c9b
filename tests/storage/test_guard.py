import pytest

from leo.errors import Fault
from leo.storage.guard import list_files, resolve_inside


@pytest.fixture
def root(tmp_path):
    root = tmp_path / ".above" / "site"
    for name in ["a.md", "posts/b.md", "posts/old/c.md", "posts/.d.md", ".git/e.md", "_site/f.md", "../site2/g.md"]:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).touch()
    links = {"out": "../site2", "out.md": "../site2/g.md", "git": ".git", "alias.md": "a.md", "posts/up": ".."}
    for name, target in {**links, "loop": "loop", "sly": "loop/../out"}.items():
        (root / name).symlink_to(target)
    return root


@pytest.mark.parametrize("path", ["../a.md", "./../alias.md", "..\\a.md", "up/a.md", "none/../../a.md"])
def test_a_path_inside_resolves(root, path):
    assert resolve_inside(root, root / "posts", path) == root / "a.md"


@pytest.mark.parametrize(
    ("path", "reason"),
    [
        *[(path, "outside") for path in ["..", "../site2/g.md", "..\\x", "/x", "C:\\x", "out/g.md", "out.md"]],
        *[(path, "hidden") for path in [".env", ".git/e.md", "posts/.d.md", "git/e.md"]],
        ("sly/g.md", "loop|outside"),
        ("a\0b", "not a possible"),
    ],
)
def test_other_paths_are_refused(root, path, reason):
    with pytest.raises(Fault, match=reason):
        resolve_inside(root, root, path)


@pytest.mark.parametrize(
    ("folder", "pattern", "paths"),
    [
        ("", "*.md", ["a.md", "alias.md"]),
        ("", "*/*.md", ["_site/f.md", "posts/b.md"]),
        ("", "**/?.md", ["a.md", "posts/b.md", "posts/old/c.md"]),
        ("", "./posts/**", ["posts/b.md", "posts/old/c.md"]),
        ("posts", "../[a].md", ["../a.md"]),
        ("", "none/*", []),
    ],
)
def test_listings_hold_only_what_may_be_read(root, folder, pattern, paths):
    assert list_files(root, root / folder, pattern) == paths


@pytest.mark.parametrize(("pattern", "reason"), [("../*/*", "outside"), ("out/*", "outside"), (".*", "hidden")])
def test_a_pattern_is_guarded_too(root, pattern, reason):
    with pytest.raises(Fault, match=reason):
        list_files(root, root, pattern)
