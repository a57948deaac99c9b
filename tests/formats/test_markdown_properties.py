"""Random edits of a Markdown file read back as they were made, and leave the other blocks' bytes alone."""

import json
import random
import re

import pytest

import leo
from leo.formats.markdown.lens import parse

BLOCKS = [
    "# Tidy Tool #",
    "A _small_ tool for __big__ jobs,\nwrapped &amp; with `code`, a [reference][docs] and a\\_b.",
    '<p align="center">\n  <img src="logo.png" width=200>\n  <b>Fast</b> and light\n</p>',
    "Install\n-------",
    "1. Download it\n2. Unpack it:\n\n   ```sh\n   tar xf tool.tgz\n\n   cd tool\n   ```\n3. Run `make` twice",
    "> A quote with *emphasis*\nand a lazy line\n>\n> - inner item\n> - second item",
    "* apples\n  * green ones\n  * red **ripe** ones\n    that go on\n* pears",
    "| Name | Price |\n|:-----|------:|\n| Tea  | 1 \\| 2 |\n| Cake | ~~3~~ |",
    "    indented code\n\twith a tab",
    "<details>\n<summary>More</summary>\n\nHidden **text** inside.\n\n</details>",
    "Line one  \nline two with <kbd>Ctrl</kbd> and 2 * 3.",
]
DEFINITION = '[docs]: https://docs.example/ "The docs"'
KEYS = [*"*_`[]()<>&#\\|!=é.", "**", "~~", "- ", "1. ", "&amp;", "<b>", "[a](b)", "[docs]", "```", "word"]


def places(nodes, above=()):
    for index, node in enumerate(nodes):
        yield nodes, index, above
        if len(node) == 3:
            yield from places(node[2], (*above, node[0]))


def pick(rng, nodes, tags, outside=()):
    found = [
        (siblings, index)
        for siblings, index, above in places(nodes)
        if siblings[index][0] in tags and not set(above) & set(outside) and siblings[index][1:] != ["\n"]
    ]
    return rng.choice(found)


def typed(rng):
    return "".join(rng.choices(KEYS, k=rng.randint(1, 3))) + "z"


def text_nodes(*texts):
    return [["TEXT", text] for text in texts if text]


def retype(rng, body):
    siblings, index = pick(rng, body, ["TEXT"])
    text = siblings[index][1]
    start, end = sorted(rng.choices(range(len(text)), k=2))
    siblings[index][1] = text[:start] + typed(rng) + text[rng.choice([start, end]) :]


def wrap(rng, body):
    siblings, index = pick(rng, body, ["TEXT"], outside=["code", "em", "strong", "a", "s"])
    before, word, after = siblings[index][1].partition(rng.choice(re.findall(r"\w+", siblings[index][1]) or ["?"]))
    tag = rng.choice(["em", "strong", "s", "code", "a", "mark"])
    element = [tag, [["href", "/new"]] if tag == "a" else [], text_nodes(word or "new")]
    siblings[index : index + 1] = [*text_nodes(before), element, *text_nodes(after)]


def unwrap(rng, body):
    siblings, index = pick(rng, body, ["em", "strong", "s", "code", "a", "kbd", "b", "blockquote"], outside=["pre"])
    siblings[index : index + 1] = siblings[index][2]


def retag(rng, body):
    siblings, index = pick(rng, body, ["p", "h1", "h2", "ul", "ol"])
    node = siblings[index]
    node[0] = {"ul": "ol", "ol": "ul"}.get(node[0]) or rng.choice([tag for tag in ("p", "h2", "h4") if tag != node[0]])


def split(rng, body):
    siblings, index = pick(rng, body, ["p", "li", "h1"])
    tag, attributes, children = siblings[index]
    cut = rng.randint(1, len(children))
    siblings[index : index + 1] = [[tag, attributes, children[:cut]], [tag, [], children[cut:]]]


def add(rng, body):
    siblings, index = pick(rng, body, ["p", "li", "tr", "h2"], outside=["thead"])
    tag, _, children = siblings[index]
    cells = [["td", cell[1], text_nodes(typed(rng))] for cell in children if cell[0] == "td"]
    siblings.insert(index + rng.randint(0, 1), [tag, [], cells or text_nodes(typed(rng))])


def remove(rng, body):
    siblings, index = pick(rng, body, ["p", "li", "tr", "pre", "ul", "img", "table", "br"], outside=["thead"])
    del siblings[index]


def move(rng, body):
    siblings, index = pick(rng, body, ["p", "li", "tr", "h1", "pre", "table", "details"], outside=["thead"])
    siblings.insert(rng.choice([at for at in range(len(siblings) + 1) if at != index]), siblings.pop(index))


def outline(nodes):
    """Without white space, and without the `p` that a list has or lacks as a whole."""
    parts = []
    for node in nodes:
        if len(node) == 2:
            parts.append("".join(node[1].split()))
        else:
            parts.append(outline(node[2]) if node[:2] == ["p", []] else f"\0{node[:2]}{outline(node[2])}\0")
    return "".join(parts)


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("edit", [retype, wrap, unwrap, retag, split, add, remove, move])
def test_a_random_edit_reads_back_and_leaves_the_rest(tmp_path, edit, line_end):
    blocks = [block.replace("\n", line_end) for block in BLOCKS]
    path = tmp_path / "page.md"
    rng = random.Random(edit.__name__ + line_end)
    for _ in range(25):
        path.write_bytes((line_end * 2).join([*blocks, DEFINITION]).encode())
        page = leo.load(path)
        old = leo.to_python(page.value)
        body = json.loads(json.dumps(old))
        edit(rng, body)
        if body == old:
            continue
        repaired = page.update(body)[0].apply()
        text = path.read_bytes().decode()
        assert outline(leo.to_python(repaired.value)) == outline(body)
        assert repaired.value == leo.load(path).value
        kept = [block for block, node in zip(blocks, old, strict=True) if node in body]
        # Indented code that comes to follow a list needs a fence.
        assert [block for block in kept if block not in text and f"```{line_end}indented" not in text] == []
        assert DEFINITION in text
        assert set(re.findall(r"\r?\n", text)) == {line_end}


SYNTAX = ["\n", "\n\n", "\r", "```", "\n- ", "> ", "    ", "<div>", "</div>", "<!--", "===", "|", "\n-|-", "x", ""]
SYNTAX += ["\n[a]: /u\n", "[a]", "[^n]", "\n[^n]: note\n"]


@pytest.mark.parametrize(
    "start",
    ["\n\n".join([*BLOCKS, DEFINITION]), "".join(f"- i{n}\n" for n in range(60)), "|a|\n|-|\n" + "|i|\n" * 60],
    ids=["blocks", "long list", "long table"],
)
def test_an_edited_text_reads_as_a_fresh_one(start):
    rng = random.Random(1)
    for _ in range(30):
        text, parsed = start, parse(start)
        for _ in range(8):
            at = rng.randint(0, len(text))
            text = text[:at] + rng.choice(SYNTAX) + text[at + rng.choice([0, 0, 1, 9]) :]
            parsed = parsed.edited(text)
            assert parsed.value == parse(text).value


def test_untouched_nodes_are_shared():
    before = parse("".join(f"Paragraph {n}\n\n- a\n- b{n}\n\n" for n in range(20)))
    old, new = before.value["body"], before.edited(before.text.replace("b7", "c")).value["body"]
    assert [index for index in range(40) if old[index] is not new[index]] == [15]
    assert old[15][2][0] is new[15][2][0]
