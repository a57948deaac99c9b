"""Runs the code in the docs.

Every `leo` block must run. A `leo-value` block after it is its value. A `leo-edit` block is an edited value, and the
`leo-repaired` block after that is the first repair. `python` blocks run too. All this happens in a copy of the
examples, where a block with a name after its language, such as `csv menu.csv`, becomes that file.
"""

import re
import shutil
from pathlib import Path

import pytest

import leo

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"^```([\w-]*) ?(\S*)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.S | re.M)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_code_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "examples", tmp_path / "examples"))
    document, repairs, names = None, [], {}
    for language, file, code in blocks(page):
        if file:
            Path(file).write_text(code, encoding="utf-8")
        elif language == "leo":
            document = leo.loads(code)
        elif language == "leo-value":
            assert leo.show(document.value) == leo.show(leo.loads(code).value)
        elif language == "leo-edit":
            repairs = document.update(leo.loads(code).value)
        elif language == "leo-repaired":
            assert repairs[0].source == code
        elif language == "python":
            exec(code, names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
