"""Messages of the right shape but with random contents get an answer. The fixture fails on any fault of Leo's own."""

import os
from random import Random

import pytest

from tests.server.programs import FRUIT

PAGES = {"page.leo": FRUIT, "page.md": "# A\n\n- b\n- *c*\n", "page.html": "<table><tr><td>a</table><p style='a:b'>c"}
WORDS = ["", " ", "p", "li", "td", "style", "script", "TEXT", "COMMENT", "a b", "<", '"', "\0", "😀", "1", "\r\n", "@"]


def node(random, depth=0):
    word, inner = random.choice(WORDS), range(random.randrange(3) if depth < 2 else 0)
    attributes = [[random.choice(WORDS), random.choice([*WORDS, 1.5, None, [["a", "b"]], [1]])] for _ in inner]
    element = [word, attributes, [node(random, depth + 1) for _ in inner]]
    return random.choice([element, element, ["TEXT", word], ["COMMENT", word], {"path": path(random)}, [word]])


def path(random):
    return [random.choice([0, 0, 0, 1, 2]) for _ in range(random.randrange(4))]


def operation(random):
    start, end = sorted(random.choices([0, 0, 1, 2], k=2))
    fields = {"path": path(random), "index": random.choice([0, 0, 1, 5]), "start": start, "end": end}
    contents = {"text": random.choice(WORDS), "nodes": [node(random)], "attributes": [random.choices(WORDS, k=2)]}
    return {"op": random.choice(["text", "children", "attributes"]), **fields, **contents}


@pytest.mark.parametrize("name", PAGES)
def test_random_messages(site, name):
    random = Random(name)
    project = site(PAGES[name], name)
    tab = project.client()
    kinds = [*["edit"] * 8, "choose", "preview", "only_here", "frozen", "history", "view", "sheet", "restore", "open"]
    outcomes = set()
    for _ in range(150 * int(os.environ.get("LEO_TEST_RUNS", 1))):
        ops = [operation(random) for _ in range(random.choice([1, 1, 2]))]
        fields = {"revision": tab.revision, "ops": ops, "run": 1, "auto": random.random() < 0.7, "index": 0}
        fields |= {"path": path(random), "back": True, "view": random.choice(["page", "html", "value"]), "file": name}
        fields |= {"edits": random.choice([None, None, None, [[0, 0, random.choice(WORDS)]]]), "old": "", "new": ""}
        fields |= {"tab": "t", "key": tab.key, "draft": {"files": {name: PAGES[name]}, "ops": ops, "on_screen": False}}
        tab.nodes = None
        answer = tab.request(random.choice(kinds), **fields)
        assert "Leo failed" not in answer.get("reason", ""), fields
        tab.revision = answer.get("revision", tab.revision)
        outcomes.add(answer.get("outcome"))
    assert {"applied", "refused"} <= outcomes
