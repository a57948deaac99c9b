"""Footnotes: their numbers, and the nodes that Leo makes for them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from leo.nodes import is_element, text_node
from leo.values import Value

_BACK_LINK = ["class", "footnote-backref"]
_CITATION = [["class", "footnote-ref"]]


class Citation(NamedTuple):
    key: str
    number: int
    repeat: int
    """How often the footnote was cited before."""

    @property
    def id(self) -> str:
        return f"fnref{self.number}:{self.repeat}" if self.repeat else f"fnref{self.number}"

    def node(self) -> Value:
        anchor = ["a", [["href", f"#fn{self.number}"], ["id", self.id]], [text_node(f"[{self.number}]")]]
        return ["sup", _CITATION, [anchor]]


class Numbering:
    """Footnotes are numbered in the order in which the file first cites them."""

    def __init__(self, earlier: Iterable[Citation] = ()) -> None:
        self.latest = {citation.key: citation for citation in earlier}

    def cite(self, key: str) -> Citation:
        last = self.latest.get(key)
        number, repeat = (last.number, last.repeat + 1) if last else (len(self.latest) + 1, 0)
        citation = self.latest[key] = Citation(key, number, repeat)
        return citation

    def accepts(self, citations: list[Citation]) -> bool:
        """Whether these come next as they are numbered. If not, none of them is counted."""
        before = {citation.key: self.latest.get(citation.key) for citation in citations}
        if [self.cite(citation.key) for citation in citations] == citations:
            return True
        for key, last in before.items():
            if last:
                self.latest[key] = last
            else:
                del self.latest[key]
        return False


def section(citations: Iterable[Citation], notes: Mapping[str, Value]) -> list[Value]:
    """The node that ends a page with footnotes, if this is one."""
    cited: dict[str, list[Citation]] = {}
    for citation in citations:
        cited.setdefault(citation.key, []).append(citation)
    items = [_item(notes[key][2], places) for key, places in cited.items()]
    return [["section", [["class", "footnotes"]], [["ol", [["class", "footnotes-list"]], items]]]] if items else []


def _item(blocks: list[Value], citations: list[Citation]) -> Value:
    links = [["a", [["href", f"#{citation.id}"], _BACK_LINK], [text_node("\xa0↩\ufe0e")]] for citation in citations]
    if blocks and blocks[-1][0] == "p":
        blocks, links = blocks[:-1], [["p", blocks[-1][1], blocks[-1][2] + links]]
    return ["li", [["id", f"fn{citations[0].number}"], ["class", "footnote-item"]], blocks + links]


def items_in(sections: list[Value]) -> list[Value]:
    return [
        item for node in sections for child in node[2] if is_element(child) for item in child[2] if is_element(item)
    ]


def is_citation(node: Value) -> bool:
    return bool(node[0] == "sup" and node[1] == _CITATION)


def without_back_links(nodes: Value) -> list[Value]:
    return [
        [node[0], node[1], without_back_links(node[2])] if is_element(node) else node
        for node in nodes
        if not (node[0] == "a" and _BACK_LINK in node[1])
    ]
