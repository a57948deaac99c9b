"""Where the tags, attributes and comments of HTML source stand.

The tree of a file is turbohtml's. Its tokenizer tells neither where a token ends nor where an attribute's value
starts, and by itself cannot know that it is inside SVG, so these patterns measure the source.
"""

import re
from typing import Literal, NamedTuple

_S = r" \t\n\f\r"
_VALUE = rf""""[^"]*"?|'[^']*'?|[^{_S}>]*"""
_NAME = rf"[^{_S}/>][^{_S}/>=]*"
_ATTRIBUTE = re.compile(rf"({_NAME})(?:[{_S}]*=[{_S}]*({_VALUE}))?")
_MARKUP = re.compile(
    rf"""<(?:(?P<slash>/?)(?P<tag>[A-Za-z][^{_S}/>]*)(?:[{_S}/]*{_NAME}(?:[{_S}]*=[{_S}]*(?:{_VALUE}))?)*"""
    rf"(?P<close>[{_S}/]*>?)"
    r"|!--(?:-?>|(?P<comment>.*?)(?:--!?>|(?:--!|--?)?\Z))"
    rf"|!(?i:doctype)[{_S}]*(?P<doctype>[^>]*)>?"
    r"|/>"
    r"|(?:!|/(?=.)|(?=\?))(?P<bogus>[^>]*)>?)",
    re.DOTALL,
)


class Token(NamedTuple):
    """A piece of markup. From `inner_start` to `inner_end` stands a tag's name, or the text of anything else."""

    kind: Literal["start", "empty", "end", "comment", "doctype", "cdata", "nothing"]
    start: int
    end: int
    inner_start: int
    inner_end: int


class Attribute(NamedTuple):
    """Where an attribute stands. The value's range leaves out the quotes; `quote` is None if there is no `=`."""

    start: int
    name_end: int
    value_start: int
    value_end: int
    end: int
    quote: str | None


def next_token(text: str, start: int, end: int, foreign: bool = False) -> Token | None:
    """The first markup in a range. `empty` is a start tag that ends in `/>`; a parser passes over `nothing`."""
    found = _MARKUP.search(text, start, end)
    if found is None:
        return None
    start, stop = found.span()
    group = found.lastgroup
    if group == "close":
        close = found["close"]
        if not close.endswith(">"):
            return Token("nothing", start, stop, stop, stop)
        if found["slash"]:
            return Token("end", start, stop, *found.span("tag"))
        return Token("empty" if close.endswith("/>") else "start", start, stop, *found.span("tag"))
    if group is None:
        return Token("nothing" if found[0] == "</>" else "comment", start, stop, stop, stop)
    if foreign and text.startswith("<![CDATA[", start):
        close_at = text.find("]]>", start, end)
        inner_end, stop = (end, end) if close_at < 0 else (close_at, close_at + len("]]>"))
        return Token("cdata", start, stop, start + len("<![CDATA["), inner_end)
    return Token("doctype" if group == "doctype" else "comment", start, stop, *found.span(group))


def attributes_in(text: str, tag: Token) -> list[Attribute]:
    attributes = []
    for found in _ATTRIBUTE.finditer(text, tag.inner_end, tag.end):
        start, end = found.span()
        if found[2] is None:
            attributes.append(Attribute(start, end, end, end, end, None))
        else:
            quote = found[2][0] if found[2].startswith(('"', "'")) else ""
            attributes.append(Attribute(start, found.end(1), found.start(2) + len(quote), end - len(quote), end, quote))
    return attributes
