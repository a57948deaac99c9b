"""Sorts the children of a container into blocks, and chooses the syntax of each."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from leo.errors import Refusal
from leo.formats.html.elements import HEADINGS
from leo.formats.markdown import code, lists
from leo.formats.markdown.drafts import Draft
from leo.formats.markdown.scope import Care, Scope
from leo.formats.markdown.source import Source
from leo.formats.markdown.tables import table_obstacle
from leo.formats.markdown.tree import BLOCK_TAGS
from leo.nodes import text_of


@dataclass(slots=True)
class Block:
    """`form` is that of a `Source`, or `html`, or `underlined` for a heading that has no hashes."""

    draft: Draft
    form: str
    marker: str = ""
    """Of a list or an item."""

    @property
    def old_form(self) -> str:
        return form_of(self.draft.source) if self.draft.source else ""

    @property
    def is_changed(self) -> bool:
        return not self.draft.is_intact or self.form != self.old_form


def form_of(source: Source) -> str:
    if source.form == "heading" and not source.token.markup.startswith("#"):
        return "underlined"
    return "html" if source.is_raw else source.form


def blocks_of(drafts: Sequence[Draft], scope: Scope) -> list[Block]:
    """For the children of the page, a quote, an item or a footnote."""
    blocks: list[Block] = []
    for is_block, group in groupby(drafts, _is_block):
        run = list(group)
        blocks += [block_of(draft, scope) for draft in run] if is_block else _inline_blocks(run, scope)
    return kept_apart(blocks, scope)


def kept_apart(blocks: Sequence[Block], scope: Scope) -> list[Block]:
    """Leaves out the lists that have no items, and respells the blocks that the one before them would swallow."""
    blocks = [block for block in blocks if block.form != "list" or lists.items_of(block.draft)]
    for index, block in enumerate(blocks):
        before = blocks[index - 1] if index else Block(block.draft, "")
        if block.form == "list":
            after = blocks[index + 1].draft if index + 1 < len(blocks) else None
            block.marker = lists.list_marker(block.draft, before.marker, after, scope)
        elif block.form == "code_block" and block.draft.source and _needs_fence(block.draft.source, before, scope):
            block.form = "fence"
    return blocks


def _needs_fence(indented: Source, before: Block, scope: Scope) -> bool:
    if scope.care > Care.LEAST and "\t" in indented.margin:
        return True
    is_alike = before.form == before.old_form if scope.care is Care.LEAST else not before.is_changed
    is_as_before = is_alike and indented.previous is before.draft.source
    return before.form in ("list", "code_block", "note") and not is_as_before


def _is_block(draft: Draft) -> bool:
    return draft.tag in BLOCK_TAGS if draft.tag or not draft.source else not draft.source.is_inline


def _inline_blocks(run: list[Draft], scope: Scope) -> list[Block]:
    if scope.care is Care.HTML and not all(draft.is_intact and not draft.moved for draft in run) and _is_solid(run):
        return [_paragraph(run)]
    if {_is_raw_block(draft) for draft in run if draft.source} == {True}:
        return [Block(draft, "html") for draft in run]
    blocks = []
    for is_raw, group in groupby(run, _is_raw_block):
        drafts = list(group)
        if is_raw:
            blocks += [Block(draft, "html") for draft in drafts]
        elif _is_solid(drafts):
            blocks.append(_paragraph(drafts))
    return blocks


def _is_solid(drafts: list[Draft]) -> bool:
    return any(draft.tag != "TEXT" or draft.value[1].strip() for draft in drafts)


def _is_raw_block(draft: Draft) -> bool:
    """Whether it stood in a block of HTML with no element around it."""
    source = draft.source
    return bool(source and source.is_raw and not source.is_inline and source.parent and not source.parent.is_raw)


def _paragraph(drafts: list[Draft]) -> Block:
    """Inline nodes with no block around them, as in a tight item."""
    source = next((draft.source for draft in drafts if draft.source), None)
    while source and source.is_inline:
        source = source.parent
    source = source if source and source.form == "paragraph" else None
    is_intact = source is not None and [draft.source if draft.is_intact else None for draft in drafts] == source.parts
    value = ["p", [], [draft.value for draft in drafts if draft.value]]
    return Block(Draft(value, source, None if is_intact else drafts), "paragraph")


def block_of(draft: Draft, scope: Scope) -> Block:
    source = draft.source
    if source and not draft.tag:
        return Block(draft, form_of(source))
    if source and draft.is_intact and not source.is_inline and source.form not in ("list_item", "tr", "td", "th"):
        return Block(draft, "html" if source.form in ("thead", "tbody") else form_of(source))
    if source and source.is_raw and not (source.is_placeholder and not draft.attributes):
        return Block(draft, "html")
    return Block(draft, _form(draft, scope))


def _form(draft: Draft, scope: Scope) -> str:
    tag = draft.tag
    if tag in ("ul", "ol", "table"):
        obstacle = table_obstacle(draft) if tag == "table" else lists.list_obstacle(draft)
        if obstacle and draft.form in ("list", "table"):
            raise Refusal(obstacle)
        return "html" if obstacle else "table" if tag == "table" else "list"
    if draft.attributes:
        return "html"
    if tag in ("blockquote", "hr"):
        return tag
    if scope.care is Care.HTML or any(child.tag in BLOCK_TAGS and not child.source for child in draft.children):
        return "html"
    if tag == "pre" and code.is_plain_code(draft, scope):
        return "code_block" if code.can_stay_indented(draft) else "fence"
    if tag in HEADINGS:
        return "underlined" if _is_underlined(draft, scope) else "heading"
    return "paragraph" if tag == "p" and _has_content(draft) else "html"


def _is_underlined(heading: Draft, scope: Scope) -> bool:
    if heading.tag not in ("h1", "h2") or not text_of(heading.value).strip():
        return False
    source = heading.source_in("heading")
    return not (source.token.markup if source else scope.marker(heading.tag, "#")).startswith("#")


def _has_content(draft: Draft) -> bool:
    """Whether inline Markdown for this would be more than white space."""
    if draft.tag == "TEXT":
        return bool(draft.value[1].strip(" \t\n"))
    if draft.tag in ("p", "em", "strong", "s", "code", "br") and not draft.attributes and draft.form != "html_inline":
        return any(map(_has_content, draft.children))
    return True
