"""The targets of links, images and definitions, as Markdown writes them."""

import re

from markdown_it.common.normalize_url import normalizeLink, validateLink
from markdown_it.common.utils import normalizeReference, unescapeAll
from markdown_it.helpers import parseLinkDestination, parseLinkTitle
from markdown_it.rules_inline.autolink import AUTOLINK_RE, EMAIL_RE

from leo.formats.escapes import with_references
from leo.formats.markdown.drafts import Draft, attributes_of
from leo.formats.markdown.parser import Lookup, Target, inline_tokens
from leo.formats.markdown.scope import Scope
from leo.formats.markdown.source import Source
from leo.formats.offsets import skip
from leo.nodes import is_text, text_of
from leo.text import can_encode

_QUOTE = '"'
_SPACE = re.compile(r"[ \t]*(?:\n[ \t>]*)?")
_LABEL = re.compile(r"\[(?:\\.|[^\]\\])*\]:", re.S)
_SPECIAL_IN_ALT = re.compile(r"[\\\[\]*_~`<&]")


def target_of(attributes: dict[str, str], address: str) -> Target | None:
    """`address` is `href` or `src`. None if Markdown cannot give these attributes."""
    known = {address, "title", "alt" if address == "src" else "title"}
    if address not in attributes or attributes.keys() - known or not validateLink(normalizeLink(attributes[address])):
        return None
    return {"href": attributes[address], "title": attributes.get("title", "")}


def autolink(draft: Draft, scope: Scope) -> str | None:
    """A link that shows its own address. When that text is retyped, the address follows."""
    text, href = text_of(draft.value), draft.attributes.get("href", "")
    address = text if AUTOLINK_RE.match(text) else f"mailto:{text}" if EMAIL_RE.match(text) else None
    if address is None or len(draft.attributes) != 1 or not all(map(is_text, draft.value[2])):
        return None
    if not validateLink(address) or not can_encode(text, scope.encoding):
        return None
    if draft.source and draft.form == "autolink" and attributes_of(draft.source.value) == draft.attributes:
        scope.loose_targets |= {href, normalizeLink(address)}
    elif draft.form == "link" or normalizeLink(href) != normalizeLink(address):
        return None
    return f"<{text}>"


def closings(source: Source | None, old: str, label_text: str, target: Target, scope: Scope) -> list[str]:
    """The ways to end a link or an image from its `]` on, best first. `old` is how `source` did."""
    own = f"]({_destination(target['href'], '', scope)}{_title(target['title'], ' ', _QUOTE, scope)})"
    if source is None:
        return [own]
    attributes = attributes_of(source.value)
    before = {"href": attributes.get("href", attributes.get("src", "")), "title": attributes.get("title", "")}
    label = source.token.meta.get("label")
    if label is None:
        return [_retargeted(old, len("]("), before, target, scope)]
    if target != before:
        if not scope.edits_definitions:
            return [own]
        scope.retargets[label] = target
        scope.loose_targets |= {before["href"], normalizeLink(target["href"])}
    if old not in ("]", "][]"):
        return [old]
    written = source.token.content or source.copy("", source.inner_start, source.inner_end)
    return [*([old] if normalizeReference(label_text) == label else []), f"][{' '.join(written.split())}]"]


def definition(source: Source, target: Target, scope: Scope) -> str:
    text = source.copy(source.margin)
    label = _LABEL.match(text)
    return _retargeted(text, label.end() if label else 0, scope.definitions[source.token.meta["id"]], target, scope)


def alternative_text(text: str, scope: Scope) -> str:
    tokens = inline_tokens(f"![{text}]()", Lookup(scope.definitions))
    is_plain = len(tokens) == 1 and all(token.type == "text" for token in tokens[0].children or ())
    written = text if is_plain and tokens[0].type == "image" else _SPECIAL_IN_ALT.sub(r"\\\g<0>", text)
    return with_references(written, scope.encoding, "\r\n")


def _retargeted(text: str, position: int, old: Target, new: Target, scope: Scope) -> str:
    """`text`, with what differs changed in the destination and the title that follow `position`."""
    start = skip(_SPACE, text, position)
    found = parseLinkDestination(text, start, len(text))
    end = found.pos if found.ok else start
    title_start = skip(_SPACE, text, end)
    title = parseLinkTitle(text, title_start, len(text))
    title_end = title.pos if title.ok and old["title"] else end
    destination, rest = text[start:end], text[end:title_end]
    if new["title"] != old["title"]:
        space, quote = (text[end:title_start], text[title_start]) if rest else (" ", _QUOTE)
        rest = _title(new["title"], space, quote, scope)
    if new["href"] != old["href"] or (rest and not destination):
        destination = _destination(new["href"], destination, scope)
    return text[:start] + destination + rest + text[title_end:]


def _destination(href: str, old: str, scope: Scope) -> str:
    if not href.isprintable() or not can_encode(href, scope.encoding):
        href = normalizeLink(href)
    if old.startswith("<") or " " in href or not href:
        return f"<{_escaped(href, '<>')}>"
    found = parseLinkDestination(f"{href})", 0, len(href) + 1)
    return href if found.ok and found.pos == len(href) and found.str == href else _escaped(href, "<()")


def _title(title: str, space: str, quote: str, scope: Scope) -> str:
    closing = ")" if quote == "(" else quote
    written = with_references(_escaped(title, quote + closing), scope.encoding, "\r\n")
    return f"{space}{quote}{written}{closing}" if title else ""


def _escaped(text: str, specials: str) -> str:
    if unescapeAll(text) != text or "\\" in text:
        specials += "\\&"
    return "".join([f"\\{character}" if character in specials else character for character in text])
