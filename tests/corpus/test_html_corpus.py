import json
from pathlib import Path
from random import Random

import pytest

import leo
from leo.syntax.style import parse_style
from tests.formats.html_edits import check_edit, open_page, randomly_edited

CORPUS = Path(__file__).parents[3] / "shared" / "corpus"
CASES = json.loads((CORPUS / "html5lib.json").read_text(encoding="utf-8"))


def expected_nodes(tree):
    """The nodes of html5lib's dump of a DOM. Leo shows neither namespaces nor the `content` of a template."""
    root = ["", [], []]
    parents = {0: root}
    for entry in ("\n" + tree).split("\n| ")[1:]:
        line = entry.lstrip(" ")
        depth = (len(entry) - len(line)) // 2
        parent = parents[depth]
        if line == "content":
            parents[depth + 1] = parent
        elif line.startswith('"'):
            parent[2].append(["TEXT", line[1:-1]])
        elif line.startswith("<!-- "):
            parent[2].append(["COMMENT", line[5:-4]])
        elif line.startswith("<!DOCTYPE "):
            parent[2].append(["DOCTYPE", line[10:-1]])
        elif line.endswith(">"):
            parents[depth + 1] = [line[1:-1].split(" ")[-1], [], []]
            parent[2].append(parents[depth + 1])
        else:
            name, _, value = line[:-1].partition('="')
            parent[1].append([name.replace(" ", ":"), parse_style(value) if name == "style" else value])
    return root[2]


def comparable(node):
    if node[0] == "DOCTYPE":
        return node[1].split(" ")[0]
    if len(node) == 2:
        return node
    return node[0], sorted(node[1]), [comparable(child) for child in node[2]]


def test_the_tree_is_the_browsers(tmp_path):
    def differs(case):
        nodes = leo.to_python(open_page(tmp_path, case["text"], "utf-8-sig").value)
        return list(map(comparable, nodes)) != list(map(comparable, expected_nodes(case["tree"])))

    assert [case["name"] for case in CASES if differs(case)] == []


@pytest.mark.parametrize("path", sorted((CORPUS / "pages").glob("*.html")), ids=lambda path: path.stem)
def test_random_edits_of_real_pages_read_back(tmp_path, path):
    random = Random(path.name)
    source = path.read_text(encoding="utf-8")
    page = open_page(tmp_path, source)
    repairs = [check_edit(tmp_path, page, randomly_edited(random, page)) for _ in range(8)]
    head = source[: source.index("<body")]
    assert all(repair.source.startswith(head) for repair in repairs if repair)
