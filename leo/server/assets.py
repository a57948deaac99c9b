"""The style sheets, images, fonts and scripts that a page uses. Its frame gets these, and no other file."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import tinycss2

from leo.errors import Fault
from leo.nodes import is_element, text_of
from leo.server.operations import is_attribute
from leo.server.protocol import Message
from leo.storage.files import read_file
from leo.storage.guard import resolve_inside
from leo.values import Value, is_list

_ADDRESS_ATTRIBUTES = frozenset({"src", "href", "xlink:href", "poster", "data", "background"})
_IMPORT = re.compile(r"""\b(?:from|import)\s*\(?\s*["'](\.{0,2}/[^"'\n]+)["']""")


class Assets:
    def __init__(self, root: Path, page: Path | None, key: str) -> None:
        self.root = root
        self.folder = page.parent if page else root
        self.key = key
        self.value: Value = None
        self.served: dict[Path, tuple[int, ...]] = {}
        """What the frame has asked for, each with the state of its file then."""
        self._allowed: set[Path] = set()

    def style_sheets(self) -> list[Path]:
        return [path for path in list(self.served) if path.suffix.lower() == ".css"]

    def allow(self, path: Path) -> None:
        self._allowed.add(path)

    def find(self, name: str) -> Path | None:
        """The file for a request of the frame. Only one that is not known yet makes us search the page."""
        path = self._resolve(self.root, name)
        if path and path not in self._allowed:
            self._allow_all(self.folder, _addresses_in_page(self.value))
        if path is None or path not in self._allowed:
            return None
        self.note(path)
        return path if path.is_file() else None

    def note(self, path: Path) -> None:
        self.served[path] = _state_of(path)

    def report_changes(self, send: Callable[[Message], None]) -> None:
        for path, state in list(self.served.items()):
            if _state_of(path) != state:
                self.note(path)
                send({"type": "asset", "file": path.relative_to(self.root).as_posix()})

    def _resolve(self, folder: Path, name: str) -> Path | None:
        try:
            return resolve_inside(self.root, self.root if name.startswith("/") else folder, name.lstrip("/"))
        except Fault:
            return None

    def _allow_all(self, folder: Path, addresses: Iterator[str]) -> None:
        pending, seen = [(folder, address) for address in set(addresses)], set()
        while pending:
            folder, address = pending.pop()
            path = self._resolve(folder, name) if (name := _local_name(address)) else None
            if path and path not in seen:
                seen.add(path)
                pending += [(path.parent, inner) for inner in _addresses_in_file(path)]
        self._allowed |= seen


def _state_of(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_size, status.st_ino


def _local_name(address: str) -> str:
    try:
        parts = urlsplit(address.strip())
    except ValueError:
        return ""
    return "" if parts.scheme or parts.netloc else unquote(parts.path)


def _addresses_in_page(page: Value) -> Iterator[str]:
    """A link's target is not among them: linking to a file is not using it."""
    pending = [page]
    while pending:
        node = pending.pop()
        if not is_element(node):
            pending += node if is_list(node) else ()
            continue
        pending += node[2]
        if node[0] in ("style", "script"):
            yield from _addresses_in_css(text_of(node)) if node[0] == "style" else _IMPORT.findall(text_of(node))
        for name, value in filter(is_attribute, node[1]):
            yield from _addresses_in_attribute(node[0], name.lower(), value)


def _addresses_in_attribute(tag: str, name: str, value: Value) -> Iterator[str]:
    if name == "style":
        texts = [pair[-1] for pair in value if is_list(pair) and len(pair)] if is_list(value) else [value]
        for text in texts:
            yield from _addresses_in_css(text) if type(text) is str and "(" in text else ()
    elif type(value) is str and name in ("srcset", "imagesrcset"):
        yield from (part.split()[0] for part in value.split(",") if part.strip())
    elif type(value) is str and name in _ADDRESS_ATTRIBUTES and tag not in ("a", "area"):
        yield value


def _addresses_in_file(path: Path) -> list[str]:
    with suppress(Fault):
        if path.suffix.lower() == ".css":
            return list(_addresses_in_css(read_file(path).text))
        if path.suffix.lower() in (".js", ".mjs"):
            return _IMPORT.findall(read_file(path).text)
    return []


def _addresses_in_css(css: str) -> Iterator[str]:
    pending: list[tuple[list[Any], bool]] = [(tinycss2.parse_component_value_list(css, skip_comments=True), False)]
    while pending:
        tokens, takes_strings = pending.pop()
        is_import = False
        for token in tokens:
            if token.type == "url" or (token.type == "string" and (takes_strings or is_import)):
                yield token.value
            elif token.type == "function":
                pending.append((token.arguments, token.lower_name.endswith(("url", "image-set"))))
            elif token.type.endswith("block"):
                pending.append((token.content, False))
            if token.type != "whitespace":
                is_import = token.type == "at-keyword" and token.lower_value == "import"
