"""Whether two lists of nodes are the same page, apart from what Markdown cannot tell apart.

That is white space that no page shows or that lies at the edge of emphasis, the order of nested emphasis, empty
emphasis and lists, the `p` in an item, the sections of a table, and the numbers of footnotes.
"""

import re
from collections.abc import Container

from markdown_it.common.normalize_url import normalizeLink

from leo.formats.markdown.drafts import attributes_of
from leo.formats.markdown.footnotes import is_citation
from leo.formats.markdown.tree import BLOCK_TAGS
from leo.nodes import is_element, is_text, text_of
from leo.text import common_ends
from leo.values import Value, as_list

_WORDS = re.compile(r"(\s+)|\S+")
_MARKS = ("em", "strong", "s", "code")
_DEFAULTS = {("title", ""), ("alt", ""), ("start", "1")}
ALIGNMENT = re.compile(r"text-align:(left|center|right)")


def alike(wanted: list[Value], found: list[Value], loose_targets: Container[str]) -> bool:
    """The attributes of a link or image that leads to one of `loose_targets` do not count."""
    head, tail = common_ends(wanted, found)
    parts = [nodes[head : len(nodes) - tail] for nodes in (wanted, found)]
    if len(parts[0]) == len(parts[1]) == 1 and _are_same_container(parts[0][0], parts[1][0]):
        return alike(as_list(parts[0][0][2]), parts[1][0][2], loose_targets)
    return _Outline(loose_targets).of(parts[0]) == _Outline(loose_targets).of(parts[1])


def _are_same_container(wanted: Value, found: Value) -> bool:
    return found[0] in ("ul", "ol", "table", "tbody") and is_element(wanted) and list(wanted[:2]) == found[:2]


class _Outline:
    """Spells out what counts. No text of a parsed file holds the NUL that sets tags apart."""

    def __init__(self, loose_targets: Container[str]) -> None:
        self.loose_targets = loose_targets
        self.parts: list[str] = []
        self.marks: frozenset[str] = frozenset()
        self.at_edge = True
        self.gap = ""

    def of(self, nodes: Value) -> str:
        self.add_nodes(nodes, frozenset())
        return "".join(self.parts)

    def add_nodes(self, nodes: Value, marks: frozenset[str]) -> None:
        for node in nodes:
            if is_text(node):
                self.add_text(node[1], marks)
            elif is_element(node):
                self.add_element(node, marks)
            else:
                self.parts.append(f"\0{list(node)}")

    def add_text(self, text: str, marks: frozenset[str]) -> None:
        for found in _WORDS.finditer(text):
            if found[1]:
                self.gap = self.gap or " "
            else:
                self.add_word(found[0], marks)

    def add_word(self, word: str, marks: frozenset[str]) -> None:
        self.parts += ["" if self.at_edge else self.gap, f"\0{sorted(marks)}" if marks != self.marks else "", word]
        self.marks, self.at_edge, self.gap = marks, False, ""

    def add_edge(self, tag: str) -> None:
        self.parts.append(f"\0{tag}")
        self.at_edge = True

    def add_element(self, node: Value, marks: frozenset[str]) -> None:
        tag, children = node[0], node[2]
        attributes = self.attributes(node)
        if is_citation(node):
            self.add_word("\0note", marks)
        elif tag in _MARKS and not attributes:
            self.add_nodes(children, marks | {tag})
        elif (tag in ("p", "thead", "tbody") and not attributes) or (tag in ("ul", "ol") and not len(children)):
            self.gap = "\0p"
            self.add_nodes(children, marks)
            self.gap = "\0p"
        elif tag == "pre" and (code := code_of(node)) is not None:
            self.add_edge(
                f"pre{attributes}{[attributes_of(child) for child in children if child[0] == 'code' and child[1]]}"
            )
            self.add_edge(code.rstrip("\n"))
        elif tag in BLOCK_TAGS or tag in ("br", "input"):
            self.add_edge(f"{tag}{attributes}")
            self.add_nodes(children, marks)
            self.add_edge("/")
        else:
            self.parts.append(f"\0{tag}{attributes}")
            self.add_nodes(children, marks)
            self.parts.append("\0/")

    def attributes(self, node: Value) -> list[tuple[str, str]]:
        found = attributes_of(node)
        for name in found.keys() & {"href", "src"}:
            found[name] = normalizeLink(found[name])
            if found[name] in self.loose_targets:
                return []
        if "checked" in found:
            found["checked"] = ""
        if node[0] in ("th", "td") and ALIGNMENT.fullmatch(found.get("style", "")):
            del found["style"]
        return sorted(found.items() - _DEFAULTS)


def code_of(pre: Value) -> str | None:
    """The text of a `pre`, unless it holds more than text and line breaks, in a `code` or by themselves."""
    children = pre[2][0][2] if len(pre[2]) == 1 and pre[2][0][0] == "code" else pre[2]
    if not all(is_text(child) or child == ["br", [], []] for child in children):
        return None
    return "".join([text_of(child) if is_text(child) else "\n" for child in children])
