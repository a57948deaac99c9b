"""Writes blocks. Each text starts at its block's first character and ends with its last line, without the line end."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from leo.formats.html.elements import NEWLINE_TAGS
from leo.formats.html.printer import starts_with_newline
from leo.formats.markdown import code, lists, raw
from leo.formats.markdown.drafts import Draft
from leo.formats.markdown.escapes import Place
from leo.formats.markdown.forms import Block, block_of, blocks_of, kept_apart
from leo.formats.markdown.inline import write_inline
from leo.formats.markdown.margins import INDENT, has_blank_line, item_margin, line_break, margin_after, with_margin
from leo.formats.markdown.scope import Care, Scope
from leo.formats.markdown.source import Source
from leo.formats.markdown.tables import write_table
from leo.formats.markdown.tree import BLOCK_TAGS

_CAN_INTERRUPT = ("heading", "fence", "blockquote", "list")
_ENDS_ITSELF = ("heading", "underlined", "fence", "hr")
_REWRITTEN = ("paragraph", "blockquote", "list")
_HOLDS_NO_BLOCKS = re.compile(r"p|pre|h\d|[uo]l|table|t(?:head|body|foot|r)")
_UNDERLINES = {"h1": "=", "h2": "-"}


class Frame(NamedTuple):
    """A container, as its blocks see it."""

    source: Source | None
    margin: str
    """That of the lines inside it."""
    before: str = ""
    """What stands on its first line before its content."""
    tight: bool = False
    respaces: bool = False
    """It became tight or loose, so its old gaps do not hold."""
    item: str = ""
    mode: str = ""
    """Inside a raw element, the tag that decides how text is written."""


def write_root(root: Source, drafts: Sequence[Draft], scope: Scope) -> str:
    blocks = blocks_of(drafts, scope)
    if not blocks:
        return ""
    lead = _old_lead(root, blocks[0], "") if root.parts and blocks[0].draft.source is root.parts[0] else None
    if lead is None:
        lead = root.gap_before(root.parts[0]).rstrip(" \t") if root.parts else ""
        lead += _indentation(blocks[0]) or _old_indentation(blocks[0])
    tail = root.text[root.parts[-1].end :] if root.parts else "\n"
    return lead + Writer(scope).sequence(blocks, Frame(root, "", lead)) + tail


class Writer:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope

    def sequence(self, blocks: Sequence[Block], frame: Frame) -> str:
        parts = []
        line = frame.before
        for index, block in enumerate(blocks):
            if index:
                parts.append(gap := self.gap(blocks[index - 1], block, frame))
                line = gap if "\n" in gap else frame.margin
            after = blocks[index + 1] if index + 1 < len(blocks) else None
            margin = frame.margin if block.form == "html" else margin_after(line)
            parts.append(self.block(block, margin, frame._replace(item="") if index else frame, after))
        return "".join(parts)

    def gap(self, before: Block, block: Block, frame: Frame) -> str:
        source, first = block.draft.source, before.draft.source
        if source and source is first and block.draft.tag == before.draft.tag == "TEXT":
            return ""
        if source and source.parent and source.previous and not source.is_inline and not frame.respaces:
            old = source.parent.gap_before(source)
            old = with_margin(old, source.parent.inner_margin, frame.margin)
            if self.still_parts(old, before, block) if source.previous is first else self.can_reuse(old, block, frame):
                return old
        if before.form == block.form == "html" and (frame.mode or "TEXT" in (before.draft.tag, block.draft.tag)):
            return ""
        gap = line_break(frame.margin, blank=not (frame.tight and self.can_touch(before, block)))
        may_stay_indented = self.scope.care is Care.LEAST and before.form not in ("list", "list_item", "note")
        return gap + (_indentation(block) or (_old_indentation(block) if may_stay_indented else ""))

    def still_parts(self, old: str, before: Block, block: Block) -> bool:
        """Whether the gap between two old neighbours holds for what they are now."""
        if block.form == "list_item":
            return self.scope.care is Care.LEAST
        if not before.is_changed and not block.is_changed:
            return True
        if "code_block" in (block.form, block.old_form) and block.form != block.old_form:
            return False
        if block.form == before.form == block.old_form == before.old_form == "html":
            return True
        if self.scope.care > Care.LEAST or (before.old_form not in ("list", before.form) and before.form == "list"):
            return has_blank_line(old) and old.endswith("\n")
        same = before.form == before.old_form and block.form == block.old_form
        return same or has_blank_line(old) or self.can_touch(before, block)

    def can_reuse(self, old: str, block: Block, frame: Frame) -> bool:
        """Whether a block keeps the blank lines before it, with a new neighbour."""
        is_plain = has_blank_line(old) and old.endswith(f"\n{frame.margin}") and not _indentation(block)
        return is_plain and not (frame.tight or frame.mode or block.draft.moved or block.draft.split)

    def can_touch(self, before: Block, block: Block) -> bool:
        """Whether two blocks need no blank line between them."""
        if block.form == "list_item":
            return True
        if self.scope.care > Care.LEAST and block.form != "list":
            return False
        if block.form == "list" and block.draft.attributes.get("start", "1") != "1":
            return before.form in _ENDS_ITSELF
        stays_apart = before.form != "html" and not before.form == block.form == "blockquote"
        return before.form in _ENDS_ITSELF or (block.form in _CAN_INTERRUPT and stays_apart)

    def block(self, block: Block, margin: str, frame: Frame, after: Block | None) -> str:
        draft, source = block.draft, block.draft.source
        is_followed = bool(source and after and not (after.draft.source and after.draft.source.previous is source))
        if source and not block.is_changed:
            # Lazy lines and tabs may not survive a new margin.
            is_at_risk = self.scope.care > Care.LEAST and margin != source.margin and block.form in _REWRITTEN
            if not is_at_risk and self.is_as_written(block, source, frame, is_followed):
                return source.copy(margin)
        match block.form:
            case "paragraph":
                return self.paragraph(draft, margin, frame.item)
            case "heading":
                return self.heading(draft, margin)
            case "underlined":
                return self.underlined(draft, margin)
            case "fence":
                return code.write_fenced(draft, margin, self.scope, must_close=is_followed)
            case "code_block":
                return code.write_indented(draft, margin, self.scope)
            case "hr":
                return self.rule(frame)
            case "table":
                return write_table(draft, margin, self.scope)
            case "blockquote":
                return self.container(draft, ">", Frame(draft.source_in("blockquote"), f"{margin}> "), margin)
            case "list":
                return self.items(block, margin, frame)
            case "list_item":
                return self.item(block, margin, frame)
        return self.html(draft, margin, frame.mode)

    def is_as_written(self, block: Block, source: Source, frame: Frame, is_followed: bool) -> bool:
        """Whether a block that did not change can be copied to where it stands."""
        if block.form == "list":
            return block.marker == source.token.markup and not (is_followed and self.scope.care > Care.LEAST)
        if block.form == "blockquote":
            return not (is_followed and self.scope.care > Care.LEAST)
        if block.form == "list_item":
            return block.marker == source.opening and not frame.respaces and self.scope.care is Care.LEAST
        if block.form == "html":
            is_open = bool(block.draft.tag) and len(source.value) == 3 and not source.closing
            return not source.is_inline and not (is_open and self.scope.care > Care.LEAST)
        if block.form == "paragraph" and source.parts and source.parts[0].form == "checkbox":
            return bool(frame.item)
        if block.form == "hr":
            return frame.item != source.token.markup[0]
        return not (is_followed and code.is_unclosed(source))

    def paragraph(self, draft: Draft, margin: str, item: str) -> str:
        source = draft.source_in("paragraph")
        old = source.copy(margin) if source else ""
        text = write_inline(draft.children, Place("paragraph", margin, item, old), self.scope)
        if draft.split:
            return text.rstrip(" \t")
        # Typing that goes on after a space at the end of the line takes that space for its own.
        return text + source.closing if source and not text.startswith(old) else text

    def heading(self, draft: Draft, margin: str) -> str:
        hashes = "#" * int(draft.tag[1])
        text = write_inline(draft.children, Place("heading", margin), self.scope)
        text = text.rstrip(" \t") if draft.split else text
        source = draft.source_in("heading")
        if source is None or not source.opening:
            return f"{hashes} {text}" if text else hashes
        old = source.token.markup
        closing = re.sub(rf"(?<!#){old}(?!#)", hashes, source.closing)
        if text and closing.startswith("#"):
            closing = f" {closing}"
        if closing.isspace() and text.startswith(source.text[source.inner_start : source.end]):
            closing = ""
        return hashes + (source.opening[len(old) :] or " " * bool(text)) + text + closing

    def underlined(self, draft: Draft, margin: str) -> str:
        source, line = draft.source_in("heading"), _UNDERLINES[draft.tag]
        old = source.copy(margin) if source else ""
        text = write_inline(draft.children, Place("paragraph", margin, "", old), self.scope)
        if source:
            return text + source.copy(margin, source.inner_end).replace(source.token.markup, line)
        return text + line_break(margin) + line * max(3, len(text.rpartition("\n")[2].removeprefix(margin)))

    def rule(self, frame: Frame) -> str:
        marker = self.scope.marker("hr", "-")[0]
        return "___" if marker == frame.item else marker * 3

    def container(self, draft: Draft, opening: str, frame: Frame, margin: str) -> str:
        """A quote, an item or a footnote."""
        source, blocks = frame.source, blocks_of(draft.children, self.scope)
        if not blocks:
            return opening + (source.closing if source and not source.parts else "")
        padding = frame.margin[len(margin + opening) :] if frame.item else " "
        old = _old_lead(source, blocks[0], frame.margin) if self.scope.care is Care.LEAST else None
        lead = old or padding + _indentation(blocks[0])
        if source and source.parts and source.gap_before(source.parts[0]) == "" and not _indentation(blocks[0]):
            lead = ""
        text = self.sequence(blocks, frame._replace(before=margin + opening + lead))
        closing = with_margin(source.closing, source.margin, margin) if source and source.parts else ""
        return opening + lead + text + closing

    def note(self, draft: Draft, source: Source) -> str:
        return self.container(draft, source.opening, Frame(source, source.inner_margin), source.margin)

    def items(self, block: Block, margin: str, frame: Frame) -> str:
        draft, source = block.draft, block.draft.source_in("list")
        items = lists.items_of(draft)
        # An empty first item cannot interrupt a paragraph, and under one it would be read as a heading's line.
        if frame.tight and not frame.item and not blocks_of(items[0].children, self.scope):
            items[0] = replace(items[0], edited=[Draft(["p", [], []], None, [])])
            is_loose = lists.is_loose(draft, items[1:])
        else:
            is_loose = lists.is_loose(draft, items)
        markers = lists.item_markers(draft, items, block.marker)
        blocks = [Block(item, "list_item", marker) for item, marker in zip(items, markers, strict=True)]
        respaces = is_loose != lists.was_loose(source)
        return self.sequence(blocks, Frame(source, margin, margin, not is_loose, respaces))

    def item(self, block: Block, margin: str, frame: Frame) -> str:
        source, marker = block.draft.source_in("list_item"), block.marker
        model = source or (frame.source and frame.source.parts[0])
        padding = model.gap_before(model.parts[0]) if model and model.parts and self.scope.care is Care.LEAST else " "
        inner = Frame(source, item_margin(margin, marker, padding), "", frame.tight, frame.respaces, marker)
        return self.container(block.draft, marker, inner, margin)

    def html(self, draft: Draft, margin: str, outer: str) -> str:
        if draft.source and not draft.tag:
            return draft.source.copy(margin)
        if draft.tag == "TEXT":
            return raw.text(draft, outer, margin, self.scope)
        opening, closing = raw.tags(draft, margin, self.scope)
        mode = raw.mode_inside(draft.tag, outer)
        blocks = self.html_children(draft, mode)
        if not blocks:
            return opening + closing
        source = draft.source if draft.source and draft.source.is_raw and draft.source.parts else None
        blank = line_break(margin, blank=True)
        lead = _old_lead(source, blocks[0], margin)
        if lead is None or (self.scope.care > Care.LEAST and blocks[0].form != "html"):
            lead = "" if blocks[0].form == "html" else blank + _indentation(blocks[0])
        if not lead and draft.tag in NEWLINE_TAGS and starts_with_newline(draft.value[2]):
            lead = line_break(margin)
        tail = "" if blocks[-1].form == "html" or not closing else blank
        if source and blocks[-1].draft.source is source.parts[-1] and blocks[-1].form == blocks[-1].old_form:
            tail = source.copy(margin, source.parts[-1].end, source.inner_end) or tail
        return opening + lead + self.sequence(blocks, Frame(source, margin, lead, mode=mode)) + tail + closing

    def html_children(self, draft: Draft, mode: str) -> list[Block]:
        """Markdown blocks stay Markdown between blank lines, and new blocks among them are Markdown too."""
        children = raw.without_emptied_lines(draft, mode)
        is_markdown = [
            bool(child.source and not child.source.is_raw and not child.source.is_inline) for child in children
        ]
        was_raw = draft.source is not None and draft.source.is_raw
        if not any(is_markdown) or (not was_raw and _HOLDS_NO_BLOCKS.fullmatch(draft.tag)):
            return [Block(child, "html") for child in children]
        blocks = [
            block_of(child, self.scope) if child.tag in BLOCK_TAGS or not child.tag else Block(child, "html")
            for child in children
        ]
        return kept_apart(blocks, self.scope)


def _indentation(block: Block) -> str:
    return INDENT if block.form == "code_block" else ""


def _old_indentation(block: Block) -> str:
    """The up to three spaces that a block stood to the right of its container."""
    source = block.draft.source
    if source is None or source.parent is None or block.form != block.old_form or source.is_inline:
        return ""
    extra = source.margin.removeprefix(source.parent.inner_margin)
    return extra if extra in (" ", "  ", "   ") else ""


def _old_lead(source: Source | None, first: Block, margin: str) -> str | None:
    """What stood between a container's opening and its first block, if that holds for the block that is first now."""
    if source is None or not source.parts:
        return None
    old = source.parts[0]
    is_same = first.draft.source is old and first.form == first.old_form
    if not is_same and (source.is_raw or "code_block" in (old.form, first.form)):
        return None
    return with_margin(source.gap_before(old), source.inner_margin, margin)
