"""The last resort for misnested source: all tags around an edit are put in order, in the spelling that they have."""

import re
from collections.abc import Hashable, Iterator

from leo.formats.html.elements import EMPTY_TAGS
from leo.formats.html.literal import read_attributes
from leo.formats.html.notation import Notation
from leo.formats.html.printer import attribute_text
from leo.formats.html.references import decode
from leo.formats.html.splicing import respell
from leo.formats.html.spots import Spot
from leo.formats.html.tokens import next_token
from leo.text import Edit
from leo.update.delta import Delta, ListDelta
from leo.values import Value

_FRAME_TAG = re.compile(r"</?(?:html|head|body)>", re.IGNORECASE)
_BEFORE_HEAD = re.compile(r"(?:\s|<(?:!|html)[^>]*>)+", re.IGNORECASE)


def rewritings(root: Spot, delta: Delta, new: Value, notation: Notation) -> Iterator[list[Edit]]:
    """Rewrites the innermost closed element that holds the whole delta, then ever larger ones, and at last the text."""
    holders = []
    spot, children = root, new
    while isinstance(delta, ListDelta) and not delta.hunks and len(delta.changed) == 1:
        [(index, inner)] = delta.changed.items()
        spot, node = spot.child(index), children[index]
        if not spot.is_element or not isinstance(inner, ListDelta):
            break
        if spot.start_tag and spot.end_tag:
            holders.append((spot, node))
        if inner.hunks or inner.changed.keys() != {2}:
            break
        delta, children = inner.changed[2], node[2]
    while holders:
        spot, node = holders[-1]
        source = notation.nodes([node], (spot.parent or spot).content)
        yield respell(root.text, [(spot.start, spot.end)], spot.start, source, _meaning)
        del holders[len(holders) * 3 // 4 :]
    yield from _whole(root.text, notation.nodes(new))


def _whole(text: str, source: str) -> Iterator[list[Edit]]:
    """First with the frame of the document as it is: its implied tags, and the white space that a parser drops."""
    written = {tag.lower() for tag in _FRAME_TAG.findall(text)}
    bare = _FRAME_TAG.sub(lambda found: found[0] if found[0] in written else "", source)
    start = _BEFORE_HEAD.match(text)
    edits = respell(text, [(0, len(text))] if text else [], 0, bare, _meaning)
    yield [
        edit
        for edit in edits
        if edit.text or not start or edit.end > start.end() or text[edit.start : edit.end].strip()
    ]
    yield respell(text, [(0, len(text))] if text else [], 0, source, _meaning)


def _meaning(written: str) -> Hashable:
    token = next_token(written, 0, len(written))
    if token is None:
        return decode(written)
    inner = decode(written[token.inner_start : token.inner_end], "raw")
    if token.kind not in ("start", "empty"):
        return token.kind, inner if token.kind == "comment" else inner.lower()
    attributes = [(name, attribute_text(name, value)) for name, value in read_attributes(written, token, False)]
    # In SVG `<g/>` is not `<g>`, but in HTML `<br/>` is `<br>`.
    return "start" if inner.lower() in EMPTY_TAGS else token.kind, inner.lower(), *attributes
