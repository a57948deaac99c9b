"""Random edits of HTML nodes, and the checks that each must pass."""

import copy
import re

import leo
from leo.formats.html.printer import to_html

WORDS = ["zebra", "two words", "<b>&amp;", "é Ω 😀", "\"'", "a\nb", ";"]


def text(content):
    return ["TEXT", content]


def elements(nodes):
    for node in nodes:
        if len(node) == 3:
            yield node
            yield from elements(node[2])


def open_page(folder, source, encoding="utf-8"):
    path = folder / "page.html"
    path.write_bytes(source.encode(encoding))
    return leo.load(path)


def retype(random, element, index):
    node = element[2][index]
    if len(node) == 2:
        start = random.randint(0, len(node[1]))
        node[1] = node[1][:start] + random.choice(WORDS) + node[1][start + random.choice([0, 1, 6]) :]


def set_attribute(random, element, index):
    name = random.choice(["class", "title", "href"])
    old = next((pair for pair in element[1] if pair[0] == name), None)
    if old:
        old[1] += random.choice(WORDS)
    else:
        element[1].append([name, random.choice(WORDS)])


def remove_attribute(random, element, index):
    del element[1][:1]


def retag(random, element, index):
    element[0] = random.choice(["h2", "div", "em"])


def insert(random, element, index):
    element[2].insert(index, [random.choice(["p", "span", element[2][index][0].lower()]), [], [text("new")]])


def delete(random, element, index):
    del element[2][index]


def move(random, element, index):
    element[2].insert(random.randrange(len(element[2])), element[2].pop(index))


def wrap(random, element, index):
    element[2][index : index + 2] = [[random.choice(["div", "b"]), [], element[2][index : index + 2]]]


def unwrap(random, element, index):
    if len(element[2][index]) == 3:
        element[2][index : index + 1] = element[2][index][2]


def split(random, element, index):
    if len(node := element[2][index]) == 3 and len(node[2]) > 1:
        at = random.randrange(1, len(node[2]))
        element[2][index : index + 1] = [[*node[:2], node[2][:at]], [*node[:2], node[2][at:]]]


EDITS = [retype, retype, set_attribute, remove_attribute, retag, insert, delete, move, wrap, unwrap, split]


def randomly_edited(random, page):
    """The page's nodes after one edit inside its body."""
    nodes = copy.deepcopy(leo.to_python(page.value))
    body = next((node for node in elements(nodes) if node[0] == "body"), [None, None, []])
    if parents := [node for node in elements(body[2]) if node[2]]:
        element = random.choice(parents)
        random.choice(EDITS)(random, element, random.randrange(len(element[2])))
    return nodes


def without_layout(html):
    return re.sub(r"\s*(<[^>]*>)\s*", r"\1", html)


def check_edit(folder, page, nodes):
    """The repair, if the edit is one and a browser can hold its result. It reads back as made."""
    html = to_html(nodes)
    (folder / "wanted").mkdir(exist_ok=True)
    if html == page.html or open_page(folder / "wanted", html).html != html:
        return None
    repair = page.update(nodes)[0]
    assert without_layout(open_page(folder / "wanted", repair.source).html) == without_layout(html)
    return repair
