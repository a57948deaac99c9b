"""Gives a heading of a Markdown page an id if a link asks for it. All other headings stay as Markdown gives them."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Set
from urllib.parse import unquote

from leo.formats.html.elements import HEADINGS
from leo.nodes import is_element, text_of
from leo.page_kinds import MARKDOWN_SUFFIXES
from leo.site.record import Built
from leo.site.urls import names_an_element, served_as
from leo.values import Value


def fragments_into(name: str, links: Mapping[str, str]) -> set[str]:
    """Those of the links that lead into the page with this published name."""
    return {fragment for path, fragment in _fragments(links.values()) if name in served_as(path)}


def fragments_from_other_pages(built: Mapping[str, Built]) -> dict[str, frozenset[str]]:
    """By the source of each Markdown page that they lead into."""
    found = defaultdict(set)
    for published, file in built.items():
        own = published + "#"  # Most links with a fragment, such as those of footnotes, stay in their page.
        for path, fragment in _fragments([to for to in file.links.values() if not to.startswith(own)]):
            source = next((built[name].source for name in served_as(path) if name in built), "")
            if source != file.source and source.lower().endswith(MARKDOWN_SUFFIXES):
                found[source].add(fragment)
    return {source: frozenset(fragments) for source, fragments in found.items()}


def _fragments(targets: Iterable[str]) -> Iterator[tuple[str, str]]:
    for target in targets:
        path, _, fragment = target.rpartition("#")
        if names_an_element(fragment):
            yield path, unquote(fragment)


def with_anchors(page: list[Value], fragments: Set[str]) -> list[Value]:
    """A heading is named as on GitHub: `## Q & A` is `q--a`, and a second one `q--a-1`."""
    missing = fragments - set(_ids_in(page))
    repeats: Counter[str] = Counter()

    def anchored(node: Value) -> Value:
        if not is_element(node):
            return node
        if node[0] not in HEADINGS:
            return [node[0], node[1], [anchored(child) for child in node[2]]]
        name = stem = _slug(text_of(node))
        while name in repeats:
            repeats[stem] += 1
            name = f"{stem}-{repeats[stem]}"
        repeats[name] = 0
        takes_it = name in missing and all(pair[0] != "id" for pair in node[1])
        return [node[0], [*node[1], ["id", name]], node[2]] if takes_it else node

    return [anchored(node) for node in page] if missing else page


def _slug(text: str) -> str:
    kept = [each for each in text.strip().lower() if each in " -_" or unicodedata.category(each)[0] in "LMN"]
    return "".join(kept).replace(" ", "-")


def _ids_in(nodes: Value) -> Iterator[str]:
    for tag, attributes, children in filter(is_element, nodes):
        yield from [str(value) for name, value in attributes if name == "id" or (name, tag) == ("name", "a")]
        yield from _ids_in(children)
