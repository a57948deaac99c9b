"""What the items of a list start with, and whether blank lines part them."""

from collections.abc import Sequence

from leo.formats.markdown.drafts import Draft
from leo.formats.markdown.scope import Scope
from leo.formats.markdown.source import Source
from leo.formats.markdown.tree import BLOCK_TAGS

_MARKERS = {"ul": "-*+", "ol": ".)"}


def items_of(draft: Draft) -> list[Draft]:
    """White space between items is none, and a list directly inside a list belongs to the item before it."""
    items: list[Draft] = []
    for child in draft.children:
        if child.tag in _MARKERS and items and items[-1].tag == "li":
            last = items.pop()
            value = ["li", last.value[1], [*last.value[2], child.value]]
            items.append(Draft(value, last.source, [*last.children, child], moved=last.moved))
        elif child.tag != "TEXT" or child.value[1].strip():
            items.append(child)
    return items


def list_obstacle(draft: Draft) -> str | None:
    """Why Markdown cannot say this list."""
    start = draft.attributes.get("start", "1")
    if draft.attributes.keys() - ({"start"} if draft.tag == "ol" else set()):
        return "A Markdown list has no attributes or styles."
    if not (start.isascii() and start.isdecimal() and len(start) < 10):
        return "A Markdown list starts at a whole number from 0 to 999,999,999."
    if any(item.tag != "li" for item in items_of(draft)):
        return "A Markdown list holds only items."
    if any(item.attributes for item in items_of(draft)):
        return "An item of a Markdown list has no attributes or styles."
    return None


def old_marker(draft: Draft | None, tag: str) -> str:
    source = draft and draft.source_in("list")
    return source.token.markup if draft and source and source.value[0] == draft.tag == tag else ""


def list_marker(draft: Draft, before: str, after: Draft | None, scope: Scope) -> str:
    """The bullet, or what follows the number. Lists that touch need different ones, or they would be one list."""
    own = old_marker(draft, draft.tag)
    if own and own != before:
        return own
    choices = scope.marker(draft.tag, _MARKERS[draft.tag][0]) + _MARKERS[draft.tag]
    free = [marker for marker in choices if marker != before]
    return next((marker for marker in free if marker != old_marker(after, draft.tag)), free[0])


def item_markers(draft: Draft, items: Sequence[Draft], marker: str) -> list[str]:
    """Kept items keep their numbers, unless items were moved or the list was split."""
    if draft.tag == "ul":
        return [marker] * len(items)
    source = draft.source_in("list")
    old = [part.token.info for part in source.parts] if source and source.value[0] == "ol" else []
    step = 0 if len(old) > 1 and old[0] == old[1] else 1
    counts_anew = draft.split or any(item.moved and item.source for item in items)
    numbers: list[str] = []
    for item in items:
        own = item.source.token.info if old and item.source and item.source.parent is source else ""
        if not numbers:
            start = draft.attributes.get("start", "1")
            numbers.append(own if own and int(own) == int(start) else start)
        else:
            numbers.append(own if own and not counts_anew else str(min(int(numbers[-1]) + step, 999_999_999)))
    return [number + marker for number in numbers]


def was_loose(source: Source | None) -> bool:
    items = source.parts if source else []
    return any(block.form == "paragraph" and not block.is_tight for item in items for block in item.parts)


def is_loose(draft: Draft, items: Sequence[Draft]) -> bool:
    """Paragraphs in all items make a list loose, and bare text in all makes it tight. A mix leaves it as it was."""
    children = [child for item in items for child in item.children if not child.form.startswith("html_b")]
    has_paragraphs = any(child.tag == "p" for child in children)
    has_text = any(child.tag and child.tag not in BLOCK_TAGS and child.form != "html_text" for child in children)
    return has_paragraphs if has_paragraphs != has_text else was_loose(draft.source_in("list"))
