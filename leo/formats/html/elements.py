"""What HTML says about elements: how their content is read, and in which namespace."""

import re
from typing import Literal, TypeAlias

from leo.nodes import VOID_TAGS
from leo.values import Value

Content: TypeAlias = Literal["html", "svg", "math", "math text", "raw", "plain"]
"""How the inside of an element is read. `raw` has no tags or character references; `plain` has only references."""

RAW_TAGS = frozenset({"script", "style", "xmp", "iframe", "noembed", "noframes"})
PLAIN_TAGS = frozenset({"textarea", "title"})
NEWLINE_TAGS = frozenset({"pre", "textarea", "listing"})
"""A parser drops a line end that directly follows these start tags."""
EMPTY_TAGS = VOID_TAGS | {"basefont", "bgsound", "frame", "keygen"}
"""The void elements, with the obsolete ones that parsers still know."""
FORMATTING_TAGS = frozenset(
    {"a", "b", "big", "code", "em", "font", "i", "nobr", "s", "small", "strike", "strong", "tt", "u"}
)
"""If one of these is left open, a parser opens a copy of it in each block that follows."""
HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
SPACE = " \t\n\f\r"

_SCRIPT_MARK = re.compile(r"<!(?=--)|-->|</?script(?=[ \t\n\f\r/>])", re.IGNORECASE | re.ASCII)


def namespace_of(tag: str, around: Content) -> Content:
    """The namespace of an element that stands in `around`. `tag` is in lower case."""
    if around == "svg" or around == "math":
        return "svg" if tag == "svg" else around
    if tag == "svg":
        return "svg"
    return "math" if tag == "math" or (around == "math text" and tag in ("mglyph", "malignmark")) else "html"


def content_of(tag: str, attributes: Value, around: Content) -> Content:
    """How the inside of an element that stands in `around` is read. `tag` is in lower case."""
    namespace = namespace_of(tag, around)
    if namespace == "html":
        return "raw" if tag in RAW_TAGS else "plain" if tag in PLAIN_TAGS else "html"
    if namespace == "svg":
        return "html" if tag in ("foreignobject", "desc", "title") else "svg"
    if tag == "annotation-xml":
        encodings = [str(value).lower() for name, value in attributes if name == "encoding"]
        return "html" if encodings in (["text/html"], ["application/xhtml+xml"]) else "math"
    return "math text" if tag in ("mi", "mo", "mn", "ms", "mtext") else "math"


def raw_text_end(tag: str, text: str, start: int = 0) -> int:
    """Where the end tag of a raw or plain element stands, or the end of `text`."""
    if tag == "plaintext":
        return len(text)
    if tag != "script":
        found = re.compile(rf"</{tag}[ \t\n\f\r/>]", re.IGNORECASE | re.ASCII).search(text, start)
        return found.start() if found else len(text)
    # Between `<!--` and `-->`, a `<script` takes the next `</script` for its own.
    in_comment = in_script = False
    for mark in _SCRIPT_MARK.finditer(text, start):
        if mark[0] == "<!":
            in_comment = True
        elif mark[0] == "-->":
            in_comment = in_script = False
        elif mark[0][1] != "/":
            in_script = in_comment
        elif in_script:
            in_script = False
        else:
            return mark.start()
    return len(text)


def raw_text_guards(tag: str, text: str) -> list[int]:
    """Where `text` needs a backslash so that its element ends at its end tag. Scripts and styles read it the same."""
    if "<" not in text or raw_text_end(tag, f"{text}</{tag}>") == len(text):
        return []
    return [found.end() for found in re.finditer(rf"<(?=/{tag}|!--)", text, re.IGNORECASE | re.ASCII)]


def guard_raw_text(tag: str, text: str) -> str:
    guards = raw_text_guards(tag, text)
    return "\\".join([text[start:end] for start, end in zip([0, *guards], [*guards, len(text)], strict=True)])
