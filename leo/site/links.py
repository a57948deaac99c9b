"""Finds the links of a page, and points those that name a source at the page built from it."""

import posixpath
import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

import turbohtml

from leo.formats.offsets import original_offsets
from leo.site.sources import GENERATED_SUFFIXES, is_generated, output_name
from leo.text import Edit, apply_edits

_URL = re.compile(r"(?P<external>[a-zA-Z][a-zA-Z0-9+.-]*:|[/\\]{2})?(?P<path>[^?#]*)[^#]*#?(?P<fragment>.*)", re.S)
_SOURCE_SUFFIX = re.compile(f"(?i)(?:{'|'.join(map(re.escape, GENERATED_SUFFIXES))})" + r"""(?=[?#]|\s*["']?\Z)""")
# These name something for a server to run, or for no one to fetch.
_NOT_FILES = ("action", "formaction", "ping", "cite", "itemtype", "itemid")


class Linked(NamedTuple):
    html: str
    links: dict[str, str]
    ids: list[str] | None


def link_page(html: str, name: str) -> Linked:
    document = turbohtml.parse(html, source_locations=True)
    found = [link for link in document.links() if link.attribute not in _NOT_FILES]
    base = next((link.url for link in found if link.element.tag == "base"), "")
    location = _resolve(base, name)
    links, spans = {}, set()
    for link in found:
        if location and link.element.tag != "base" and (target := _resolve(link.url, location[0])):
            links[link.url] = f"{output_name(target[0])}#{target[1]}"
            if is_generated(target[0]) and (where := link.element.source_location) and link.attribute in where.attrs:
                span = where.attrs[link.attribute]
                spans.add((span.start_offset, span.end_offset))
    return Linked(_relinked(html, sorted(spans)), links, _ids(document))


def style_sheet_links(css: str, name: str) -> dict[str, str]:
    sheet = turbohtml.parse(f"<style>{css.replace('</', '< /')}</style>")
    return {
        link.url: f"{found[0]}#"
        for link in sheet.links()
        if link.url[:1] != "#" and (found := _resolve(link.url, name))
    }


def _resolve(url: str, page: str) -> tuple[str, str] | None:
    """The published name that a URL leads to, which ends in `/` for a folder, and its fragment. None if it leaves."""
    parts = _split(url)
    if parts is None:
        return None
    path, fragment = parts
    return _joined(page.rpartition("/")[0], path) if path else page, fragment


@lru_cache(maxsize=4096)
def _split(url: str) -> tuple[str, str] | None:
    match = _URL.match(url.strip())
    if not match or match["external"]:
        return None
    return unquote(match["path"]).replace("\\", "/"), match["fragment"].replace("#", "%23")


@lru_cache(maxsize=4096)
def _joined(folder: str, path: str) -> str:
    name = posixpath.normpath(posixpath.join(folder, path)).lstrip("/")
    return f"{name or '.'}/" if path.rpartition("/")[2] in ("", ".", "..") else name


def _relinked(html: str, attributes: list[tuple[int, int]]) -> str:
    """The parser counts a CRLF as one character, so its offsets are those of the text with plain line ends."""
    if not attributes:
        return html
    plain, original = html.replace("\r\n", "\n"), original_offsets(html)
    suffixes = filter(None, [_SOURCE_SUFFIX.search(plain, start, end) for start, end in attributes])
    return apply_edits(html, [Edit(original(suffix.start()), original(suffix.end()), ".html") for suffix in suffixes])


def _ids(document: turbohtml.Document) -> list[str] | None:
    elements = document.select("[id], a[name], script")
    if any(element.tag == "script" for element in elements):  # It may make any element, or read the fragment itself.
        return None
    return [str(element.attrs[name]) for element in elements for name in ("id", "name") if name in element.attrs]
