import json
import shutil
from pathlib import Path

import pytest

import leo
from leo.site.build import build
from leo.site.starter import create_starter

EXAMPLE = Path(__file__).parents[2] / "examples" / "site"
LAYOUT = "main page = <div>@page.body<footer>{}</footer></div>"


class Site:
    def __init__(self, root, capsys):
        self.root, self.out, self.capsys = root, root / "_site", capsys

    def write(self, files):
        for name, content in files.items():
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            (self.root / name).write_bytes(content if isinstance(content, bytes) else content.encode())

    def build(self, files=(), *, sound=True, out=None):
        """What the build printed."""
        self.write(dict(files))
        succeeded = build(self.root, out)
        printed = self.capsys.readouterr()
        assert (succeeded, printed.out) == (sound, ""), printed.err
        return printed.err

    def published(self):
        return sorted(path.relative_to(self.out).as_posix() for path in self.out.rglob("*") if path.is_file())

    def page(self, name):
        return (self.out / name).read_text(encoding="utf-8")


@pytest.fixture
def site(tmp_path, capsys):
    return Site(tmp_path / "site", capsys)


def test_pages_are_complete_and_assets_are_copied(site):
    legacy = b"<meta charset=windows-1252>\r\n<P class=x>caf\xe9\r\n<a HREF='a.md#top'>a.md</a>"
    site.write({"_draft.md": "x", ".env": "x", "_private/b.md": "x", "img/.hidden": "x", "../secret": "x"})
    (site.root / "leak.txt").symlink_to("../secret")
    (site.root / "img" / "loop").symlink_to("..")
    site.build(
        {
            "a.md": "---\ntitle: A < B\n---\né",
            "b.leo": '<h1 contenteditable="true">Hi</h1>',
            "old.html": legacy,
            "img/x.png": b"\0\xff",
        }
    )
    assert site.published() == ["a.html", "b.html", "img/x.png", "old.html"]
    assert site.page("a.html").startswith('<!DOCTYPE html><html><head><meta charset="utf-8">')
    assert "<title>A &lt; B</title><style>" in site.page("a.html")
    assert site.page("b.html").endswith("<title>Hi</title></head><body><h1>Hi</h1></body></html>\n")
    assert (site.out / "old.html").read_bytes() == legacy.replace(b"a.md#", b"a.html#")
    assert (site.out / "img/x.png").read_bytes() == b"\0\xff"


def test_files_in_mixed_encodings_are_still_published(site):
    mixed = "/* é è à */".encode() + b"\xa9"
    site.build({"a.css": mixed, "a.html": mixed})
    assert (site.out / "a.css").read_bytes() == (site.out / "a.html").read_bytes() == mixed


def test_a_folder_without_pages_is_named(site):
    assert f"There are no pages in {site.root}." in site.build({"a.txt": ""})
    assert "no pages" not in site.build({"a.md": ""})


def test_a_page_keeps_its_own_head(site):
    head = '<head><meta charset="latin1"><title>T</title></head>'
    site.build({"a.leo": f'<html lang="fr">{head}<body class="x">é</body></html>'})
    page = site.page("a.html")
    assert page.count("charset") == page.count("<title>") == page.count('<html lang="fr">') == 1
    assert "utf-8" in page and '<body class="x">é</body>' in page


def test_only_what_changed_is_built_again(site):
    index = '<ul>@(List.map (\\path -> <li>@path</li>) (Data.files "posts/*.md"))</ul>'
    table = '<p>@((Data.json "_d.json").n)</p>'
    site.build({"index.leo": index, "table.leo": table, "_d.json": '{"n": 1}', "posts/a.md": "a", "b.md": "b"})
    assert "Built 0 pages" in site.build()
    assert "Built 1 page " in site.build({"_d.json": '{"n": 2}'})
    assert "<p>2</p>" in site.page("table.html")
    assert "Built 2 pages" in site.build({"posts/c.md": "c"})
    assert "posts/c.md" in site.page("index.html")
    assert "Built 3 pages" in site.build({"_layout.leo": LAYOUT.format("far")})
    assert "Built 2 pages" in site.build({"posts/_layout.leo": LAYOUT.format("near")})
    assert "near" in site.page("posts/a.html") and "far" in site.page("b.html")
    (site.out / "b.html").unlink()
    assert "Built 1 page " in site.build()


def test_every_broken_page_is_reported_until_it_is_mended(site):
    site.build({"a.leo": "<p>good</p>", "ok.md": "[a](a.leo)"})
    site.write({"a.leo": "\n<p>@nope</p>", "b.leo": '<p>@(Data.json "_d.json")</p>', "_d.json": "{", "c.leo": "1"})
    for _ in range(2):
        report = site.build({"ok.html": ""}, sound=False)
        for piece in ["a.leo:2:", "b.leo: ", "_d.json:1:2", "c.leo: Its value is a number", "Rename one", "4 problems"]:
            assert piece in report
    assert "good" in site.page("a.html")


def test_a_module_that_pages_use_is_no_broken_page(site):
    site.build({"a.leo": '<p>@((Data.leo "names.leo").me)</p>', "names.leo": '{me = "Ann"}'})
    assert site.published() == ["a.html"]


def test_sound_links_pass_and_lead_to_built_pages(site):
    urls = ["../", "/d/", "../d", "b%20c.md?x=1#here", "/index.md", "#", "mailto:a@b.test", "//example.test/x.md"]
    links = " ".join(f"[x]({url})" for url in urls)
    site.build({"index.md": "", "d/index.md": links, "d/b c.md": '<p id="here"></p>'})
    for url in ["b%20c.html?x=1#here", "/index.html", "//example.test/x.md"]:
        assert f'href="{url}"' in site.page("d/index.html")


def test_every_broken_link_is_reported_with_its_place(site):
    site.build({"a.md": "text\n\n[b](b.md)", "b.md": ""})
    (site.root / "b.md").unlink()
    files = {"c.html": '<img srcset="x.png 2x"><a href="a.md#no"></a><a href="_p.md">', "s.css": "a{b:url(y.png)}"}
    report = site.build(files | {"_p.md": ""}, sound=False)
    for piece in ['a.md:3:5: The link "b.md"', '"x.png"', 'the id "no"', '"_p.md"', "s.css:1:9", "5 problems"]:
        assert piece in report


def test_a_heading_gets_an_id_only_if_a_link_asks_for_it(site):
    headings = "# Title\n## Q & *A*\n## Été\n## Été\n## Own\n<p id=own></p>\n\n"
    site.build({"a.md": headings + "[x](#q--a) [x](#été-1) [x](a.md#own)"})
    assert (
        '<h1>Title</h1><h2 id="q--a">Q &amp; <em>A</em></h2><h2>Été</h2><h2 id="été-1">Été</h2><h2>Own</h2>'
        in site.page("a.html")
    )
    assert "id=" not in leo.load(site.root / "a.md").html.replace('id="own"', "")
    assert 'the id "none"' in site.build({"a.md": headings + "[x](#none)"}, sound=False)


def test_the_ids_of_headings_follow_the_links_of_other_pages(site):
    assert "Built 2 pages" in site.build({"d/index.md": "# One\n# Two", "b.html": '<a href="d/#one">'})
    assert '<h1 id="one">One</h1><h1>Two</h1>' in site.page("d/index.html")
    assert "Built 0 pages" in site.build()
    assert "Built 1 page " in site.build({"d/index.md": "# One\n# Two\nmore"})
    assert "Built 2 pages" in site.build({"b.html": '<a href="d/index.md#two">'})
    assert '<h1>One</h1><h1 id="two">Two</h1>' in site.page("d/index.html")
    (site.root / "b.html").unlink()
    site.build()
    assert "<h1>One</h1><h1>Two</h1>" in site.page("d/index.html")


def test_only_files_that_a_build_wrote_are_removed(site):
    site.build({"d/a.md": "a", "b.md": "b", "_site/CNAME": "mine"})
    site.write({"_site/b.html": "changed by hand"})
    shutil.rmtree(site.root / "d")
    (site.root / "b.md").unlink()
    site.build()
    assert sorted(path.name for path in site.out.iterdir()) == ["CNAME", "b.html"]


def test_no_one_elses_work_is_overwritten(site):
    assert "in the way" in site.build({"a.md": "a", "b.md": "b", "_site/a.html": "mine"}, sound=False)
    site.build({"_site/b.html": "changed by hand"}, sound=False)
    assert site.page("a.html") == "mine" and "<p>b</p>" in site.page("b.html")
    assert [path.read_text() for path in site.root.glob(".leo/changed-*")] == ["changed by hand"]


def test_a_record_cannot_reach_outside_the_output(site):
    site.build({"a.txt": "same"})
    path = site.root / ".leo" / "build.json"
    record = json.loads(path.read_text())
    record["outputs"]["_site"]["../a.txt"] = record["outputs"]["_site"]["a.txt"]
    for text in [json.dumps(record), "{", '{"version": 1, "leo": 0, "outputs": {"_site": {"a": [1]}}}']:
        path.write_text(text)
        site.build()
        assert (site.root / "a.txt").exists() and site.published() == ["a.txt"]


def test_an_output_folder_is_never_a_source(site):
    site.build({"a.md": "a"}, out=site.root / "public")
    site.build()
    assert site.published() == ["a.html"]
    assert "holds the sources" in site.build(sound=False, out=site.root)


def test_many_pages_are_built_in_other_processes(site):
    pages = {f"p{number}.md": f"Page {number}" for number in range(20)}
    assert "bad.leo:1:" in site.build(pages | {"_layout.leo": LAYOUT.format("foot"), "bad.leo": "("}, sound=False)
    assert all(f"<p>Page {number}</p>" in site.page(f"p{number}.html") for number in range(20))


def test_the_starter_builds_and_overwrites_nothing(site):
    create_starter(site.root)
    site.build()
    assert "<title>About · My site</title>" in site.page("about.html")
    with pytest.raises(leo.LeoError, match="already exists"):
        create_starter(site.root)


def test_the_example_builds_and_its_prices_flow_back(site):
    shutil.copytree(EXAMPLE, site.root, ignore=shutil.ignore_patterns("_site", ".leo"))
    page = leo.load(site.root / "prices.leo")
    page.update_html(page.html.replace("£4.80", "£4.95"))[0].apply()
    site.build()
    assert (site.root / "_prices.csv").read_text() == (EXAMPLE / "_prices.csv").read_text().replace("4.80", "4.95")
    assert "£4.95" in site.page("prices.html")
    assert 'href="posts/2026-09-20-rye.html"' in site.page("index.html")
