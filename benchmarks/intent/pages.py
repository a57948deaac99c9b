"""Tells whether two texts of HTML are the same page, with none of Leo's code."""

import re
from html.parser import HTMLParser


def is_same_page(first: str | None, second: str) -> bool:
    """A browser ignores the case of a tag or an attribute's name, and the space at either end of a style's parts."""
    return first is not None and (first == second or _Events(first).seen == _Events(second).seen)


class _Events(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.seen: list[object] = []
        self.feed(html)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = [re.split(r"\s*([:;])\s*", (text or "").strip()) if name == "style" else text for name, text in attrs]
        self.seen.append((tag, [name for name, _ in attrs], values))

    def handle_endtag(self, tag: str) -> None:
        self.seen.append(("/", tag))

    def handle_data(self, data: str) -> None:
        self.seen.append(data)

    def handle_comment(self, data: str) -> None:
        self.seen.append(("!", data))
