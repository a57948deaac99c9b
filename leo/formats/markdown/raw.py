"""Writes the tags and the text of raw HTML."""

import re
from itertools import pairwise

from leo.errors import Refusal
from leo.formats.escapes import with_references
from leo.formats.html import tokens as html
from leo.formats.html.attribute_edits import attribute_edits
from leo.formats.html.elements import NEWLINE_TAGS, RAW_TAGS, guard_raw_text
from leo.formats.html.notation import Notation
from leo.formats.html.printer import escape_text, tag_form, to_html
from leo.formats.html.spots import Unplaced
from leo.formats.markdown.drafts import Draft
from leo.formats.markdown.footnotes import is_citation
from leo.formats.markdown.margins import line_break
from leo.formats.markdown.scope import Care, Scope
from leo.formats.markdown.source import Source
from leo.nodes import text_node
from leo.text import Edit, apply_edits
from leo.update.delta import ListDelta
from leo.update.diff import diff

_BEFORE_BLANK_LINE = re.compile(r"\n(?=[ \t]*\n)")


def tags(draft: Draft, margin: str, scope: Scope) -> tuple[str, str]:
    """The start tag and the end tag of an element. A comment or a doctype is all start."""
    if len(draft.value) == 2:
        return to_html(draft.value).replace("\n", line_break(margin)), ""
    if is_citation(draft.value) and not draft.form.startswith("html"):
        raise Refusal("This edit needs HTML, and a footnote cannot be cited from inside HTML.")
    end = tag_form(draft.tag, "html").end
    source = draft.source
    if source is None or not source.is_raw:
        return Notation(scope.encoding, "&#10;").start_tag(draft.value), end
    opening = _start_tag(source.copy(margin, source.start, source.inner_start), margin, source, draft, scope)
    closing = source.copy(margin, source.inner_end, source.end)
    stays_open = scope.care is Care.LEAST and not draft.split
    is_empty = opening.endswith("/>") and not source.parts and not draft.children
    keeps_closing = draft.tag == source.value[0] and (closing or stays_open or is_empty)
    return opening, closing if keeps_closing else end


def _start_tag(text: str, margin: str, source: Source, draft: Draft, scope: Scope) -> str:
    # In a quote, the marks that start a tag's further lines must not end it.
    quoted = re.compile(rf"(?<=\n)(?:[ \t]*>){{0,{margin.count('>')}}}")
    bare = quoted.sub(lambda marks: " " * len(marks[0]), text)
    tag, old = html.next_token(bare, 0, len(bare)), source.value
    if tag is None:
        return text
    edits = [] if draft.tag == old[0] else [Edit(tag.inner_start, tag.inner_end, draft.tag)]
    delta = diff([old[0], old[1], []], [old[0], draft.value[1], []])
    if isinstance(delta, ListDelta):
        notation = Notation(scope.encoding, "&#10;")
        try:
            edits += attribute_edits(bare, tag, old[1], delta.changed[1], notation)
        except Unplaced:
            return notation.start_tag(draft.value)
    return apply_edits(text, edits)


def mode_inside(tag: str, outer: str) -> str:
    """The tag that decides how text in an element is written: its own, or that of a `pre` around it."""
    return outer if outer in NEWLINE_TAGS and tag not in RAW_TAGS else tag


def without_emptied_lines(parent: Draft, mode: str) -> list[Draft]:
    """The children of an element. A line whose content is gone goes too, since a blank line would end the block."""
    children = list(parent.children)
    if mode in RAW_TAGS or mode in NEWLINE_TAGS:
        return children
    for index, (draft, following) in enumerate(pairwise(parent.children)):
        if draft.tag == following.tag == "TEXT" and following.value[1].lstrip(" \t").startswith("\n"):
            kept, line_end, last_line = draft.value[1].rpartition("\n")
            if line_end and not last_line.strip(" \t"):
                children[index] = Draft(text_node(kept), draft.source, [], draft.start)
    return children


def text(draft: Draft, mode: str, margin: str, scope: Scope) -> str:
    """A blank line would end the block, so a reference breaks it up."""
    is_literal = mode in RAW_TAGS
    value = draft.value[1]
    if is_literal and draft.start is None:
        return guard_raw_text(mode, value).replace("\n", line_break(margin))
    blanks = {found.start() for found in _BEFORE_BLANK_LINE.finditer(value + "\n" * (scope.care > Care.LEAST))}
    parts = []
    for index, (character, written) in enumerate(draft.spelling(margin, "html_literal" if is_literal else "html_text")):
        if character == "\n" and index in blanks and not is_literal and (written is None or scope.care > Care.LEAST):
            written = "&#10;"
        elif written is None:
            written = character if is_literal else with_references(escape_text(character), scope.encoding)
            written = line_break(margin) if character == "\n" else written
        elif written in ("<", "&") and scope.care > Care.LEAST and not is_literal:
            written = escape_text(written)
        parts.append(written)
    return "".join(parts)
