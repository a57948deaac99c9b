"""Writes texts, attributes and nodes as HTML source that suits a file's encoding and line ends."""

import re
from typing import NamedTuple

from leo.errors import Refusal
from leo.formats.escapes import with_references
from leo.formats.html.elements import Content, content_of, guard_raw_text
from leo.formats.html.printer import (
    attribute_text,
    checked_attribute_name,
    escape_text,
    nodes_html,
    starts_with_newline,
    tag_form,
)
from leo.formats.html.references import Spelling, decode
from leo.nodes import is_leaf, is_text
from leo.text import Edit, can_encode
from leo.values import Value

_OPEN_END = re.compile(r"(?:</?|&#?[A-Za-z0-9]*)\Z")
_TAG_START = re.compile(r"<[A-Za-z/!?]")
_LONGEST_REFERENCE = 34


class Notation(NamedTuple):
    encoding: str = "utf-8"
    line_end: str = "\n"

    def text(self, text: str) -> str:
        return self._fitted(escape_text(text))

    def attribute_value(self, text: str, quote: str = '"') -> str:
        """What goes between two of `quote`."""
        escaped = text.replace("&", "&amp;").replace("\r", "&#13;")
        return self._fitted(escaped.replace(quote, "&quot;" if quote == '"' else "&#39;"))

    def raw(self, text: str, tag: str = "") -> str:
        """Text where no character reference is read: a name, a comment, or the inside of the raw element `tag`."""
        if not can_encode(text, self.encoding):
            text = "".join([char if can_encode(char, self.encoding) else self._escape(char, tag) for char in text])
        return text.replace("\n", self.line_end)

    def attribute(self, name: str, value: Value, quote: str = '"') -> str:
        """An attribute after its space. An empty style is left out."""
        text = attribute_text(name, value)
        if name == "style" and not text:
            return ""
        return f" {self.raw(checked_attribute_name(name))}={quote}{self.attribute_value(text, quote)}{quote}"

    def start_tag(self, element: Value, around: Content = "html") -> str:
        tag_form(element[0], around)
        return f"<{self.raw(element[0])}{''.join([self.attribute(name, value) for name, value in element[1]])}>"

    def nodes(self, nodes: Value, around: Content = "html") -> str:
        # Printing says what is wrong with a value that is not HTML.
        nodes_html(nodes, around)
        return "".join([self._node(node, around) for node in nodes])

    def _node(self, node: Value, around: Content) -> str:
        if is_text(node):
            return self.raw(node[1]) if around == "raw" else self.text(node[1])
        if is_leaf(node):
            return self.raw(nodes_html([node], around))
        tag, attributes, children = node
        form = tag_form(tag, around)
        content = content_of(tag.lower(), attributes, around)
        if content == "raw":
            inside = self.raw(guard_raw_text(tag.lower(), nodes_html(children, content)), tag.lower())
        else:
            inside = self.line_end if form.drops_newline and starts_with_newline(children) else ""
            inside += "".join([self._node(child, content) for child in children])
        return self.start_tag(node, around) + (inside + form.end if form.end else "")

    def _fitted(self, source: str) -> str:
        return with_references(source.replace("\xa0", "&nbsp;").replace("\n", self.line_end), self.encoding)

    def _escape(self, char: str, tag: str) -> str:
        if tag == "style":
            return f"\\{ord(char):x} "
        if tag == "script":
            units = char.encode("utf-16-be", "surrogatepass").hex(" ", 2)
            return "".join([f"\\u{unit}" for unit in units.split()])
        raise Refusal(f'The file\'s encoding, {self.encoding}, has no "{char}", and HTML has no escape for it here.')


def kept_apart(source: str, edits: list[Edit], spelling: Spelling = "text") -> list[Edit]:
    """`edits`, and escapes for each lone `<` or `&` in `source` that they would make the start of markup."""
    result: list[Edit] = []
    for index, edit in enumerate(edits):
        floor = max(result[-1].end if result else 0, edit.start - _LONGEST_REFERENCE)
        found = _OPEN_END.search(source, floor, edit.start)
        if found and not (spelling == "text" and _TAG_START.match(source, found.start())):
            before, after = found[0], _following(source, edits, index)
            if before[0] == "<":
                joins = spelling == "text" and _TAG_START.match(before + after) is not None
            else:
                joins = decode(before + after, spelling) != decode(before, spelling) + decode(after, spelling)
            if joins and decode(before) != before:
                result.append(Edit(edit.start, edit.start, ";"))
            elif joins:
                result.append(Edit(found.start(), found.start() + 1, escape_text(before[0])))
        result.append(edit)
    return result


def _following(source: str, edits: list[Edit], first: int) -> str:
    """The start of what stands from one of the edits on, once all are made."""
    text = ""
    for index in range(first, len(edits)):
        limit = edits[index + 1].start if index + 1 < len(edits) else len(source)
        text += edits[index].text + source[edits[index].end : min(limit, edits[index].end + _LONGEST_REFERENCE)]
        if len(text) >= _LONGEST_REFERENCE:
            break
    return text
