"""Checks that each internal link of a built site leads somewhere."""

from collections.abc import Iterator, Mapping, Set
from functools import cache
from pathlib import Path
from urllib.parse import unquote

from leo.errors import Fault, Place
from leo.site.record import Built
from leo.site.urls import names_an_element, served_as
from leo.storage.files import read_file


def broken_links(root: Path, built: Mapping[str, Built], published: Set[str]) -> Iterator[str]:
    """`published` also holds the pages that are broken: they have been reported once already."""

    @cache
    def ids_of(name: str) -> set[str] | None:
        ids = built[name].ids if name in built else None
        return None if ids is None else set(ids)

    @cache
    def fault_of(target: str) -> str | None:
        path, _, fragment = target.rpartition("#")
        name = next((name for name in served_as(path) if name in published), None)
        if name is None:
            return f"the site has no {served_as(path)[0]}"
        if not names_an_element(fragment) or (ids := ids_of(name)) is None:
            return None
        return None if fragment in ids or unquote(fragment) in ids else f'nothing in {name} has the id "{fragment}"'

    @cache
    def text_of(name: str) -> str:
        try:
            return read_file(root / name).text
        except Fault:
            return ""

    pages: dict[tuple[str, str, str], list[str]] = {}
    for file in built.values():
        for url, target in file.links.items():
            if fault := fault_of(target):
                holder = next((name for name in file.inputs if url in text_of(name)), None)
                place = str(Place.at(holder, text_of(holder), text_of(holder).index(url))) if holder else file.source
                pages.setdefault((place, url, fault), []).append(file.source)
    for (place, url, fault), sources in sorted(pages.items()):
        yield f'{place}: The link "{url}"{_where(place, sorted(sources))} is broken: {fault}.'


def _where(place: str, sources: list[str]) -> str:
    """A link in a layout is reported once, for all of its pages."""
    if len(sources) > 1:
        return f" in {sources[0]} and {len(sources) - 1} more"
    return "" if place.startswith(sources[0]) else f" in {sources[0]}"
