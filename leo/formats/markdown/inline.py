"""Writes the content of a paragraph, a heading or a table cell."""

import re
from collections.abc import Sequence
from itertools import groupby

from markdown_it.common.html_re import HTML_OPEN_CLOSE_TAG_RE

from leo.formats.escapes import with_references
from leo.formats.html.printer import escape_text
from leo.formats.markdown import links, raw
from leo.formats.markdown.drafts import Draft
from leo.formats.markdown.escapes import Atom, Mark, Place, settle
from leo.formats.markdown.margins import line_break, with_margin
from leo.formats.markdown.scope import Scope
from leo.formats.markdown.source import Source
from leo.nodes import text_of
from leo.text import can_encode

_EMPHASIS = {"em": "*", "strong": "**", "s": "~~"}
_OTHER_MARKER = str.maketrans("*_", "_*")
_BLANK = ("space", "newline", "break")
_TICKS = re.compile(r"`+")


def write_inline(drafts: Sequence[Draft], place: Place, scope: Scope) -> str:
    writer = _Writer(place, scope, drafts[-1] if drafts else None)
    box = writer.task_box(drafts[0]) if place.item and drafts else None
    atoms = writer.atoms(drafts[1:] if box else drafts)
    if box:
        atoms = [Atom(box), *([Atom(" ", "space")] if atoms and atoms[0].kind not in _BLANK else []), *atoms]
    atoms = _tidy_lines(atoms, place)
    settle(atoms, writer.marks, place, scope)
    text = "".join([atom.written for atom in atoms])
    return text.replace("|", "\\|") if place.form == "cell" else text


class _Writer:
    def __init__(self, place: Place, scope: Scope, last: Draft | None) -> None:
        self.last = last
        self.margin = place.margin
        self.scope = scope
        self.marks: list[Mark] = []
        """Inner ones first."""

    def atoms(self, drafts: Sequence[Draft]) -> list[Atom]:
        return [atom for draft in drafts for atom in self.node(draft)]

    def node(self, draft: Draft) -> list[Atom]:
        source, tag = draft.source, draft.tag
        if tag == "TEXT" and not (draft.is_intact and source and source.is_inline and source.is_raw):
            return self.text(draft)
        if tag == "br" and not draft.attributes:
            return [self.hard_break(draft)]
        if source and (not tag or (draft.is_intact and draft.form in ("citation", "autolink"))):
            return [Atom(source.copy(self.margin))]
        stays_html = source and source.is_raw and (draft.is_intact or not source.is_placeholder)
        if not stays_html and (atoms := self.markdown(draft)) is not None:
            return atoms
        if source and source.is_raw and draft.is_intact and not source.parts:
            return [Atom(source.copy(self.margin))]
        opening, closing = raw.tags(draft, self.margin, self.scope)
        return [Atom(opening), *self.atoms(draft.children), *([Atom(closing)] if closing else [])]

    def markdown(self, draft: Draft) -> list[Atom] | None:
        """None if only HTML can say it."""
        if draft.tag == "a":
            return self.link(draft)
        if draft.tag == "img":
            return self.image(draft)
        if draft.attributes:
            return None
        if draft.tag == "code":
            return self.code(draft)
        return self.emphasis(draft) if draft.tag in _EMPHASIS else None

    def text(self, draft: Draft) -> list[Atom]:
        typed, atoms = draft.start is None, []
        for kind, group in groupby(draft.spelling(self.margin, "text"), lambda pair: self.kind_of(*pair)):
            written = [self.character(*pair) for pair in group]
            atoms += (
                [Atom("".join(written), "text", typed)] if kind == "word" else [Atom(w, kind, typed) for w in written]
            )
        return atoms

    def kind_of(self, character: str, written: str | None) -> str:
        if character.isalnum():
            return "word"
        if character == "\n" and "\n" in (written or character):
            return "newline"
        return "space" if self.character(character, written).isspace() else "text"

    def character(self, character: str, written: str | None) -> str:
        if written is not None:
            return written
        return line_break(self.margin) if character == "\n" else with_references(character, self.scope.encoding, "\r")

    def hard_break(self, draft: Draft) -> Atom:
        source = draft.source
        if source is None or (source.opening == "<br>" and _ends_paragraph(source) and draft is not self.last):
            # A break that ends its block has to be HTML. It is Markdown again once text follows.
            return Atom(self.scope.marker("br", "\\") + line_break(self.margin), "break")
        return Atom(source.copy(self.margin), "syntax" if source.is_raw else "break")

    def task_box(self, draft: Draft) -> str | None:
        attributes = draft.attributes
        if draft.tag != "input" or attributes.get("type") != "checkbox" or attributes.keys() - {"type", "checked"}:
            return None
        if draft.form.startswith("html"):
            return None
        if "checked" not in attributes:
            return "[ ]"
        return "[X]" if draft.source and draft.source.opening == "[X]" else "[x]"

    def mark(self, draft: Draft, spellings: list[tuple[str, str]], inner: list[Atom]) -> list[Atom]:
        opening, closing = Atom(spellings[0][0]), Atom(spellings[0][1])
        self.marks.append(Mark(draft.tag, opening, closing, spellings, draft.source is None))
        return [opening, *inner, closing]

    def emphasis(self, draft: Draft) -> list[Atom]:
        """White space at its edges moves outside it, and it is left out if that is all it has."""
        atoms = self.atoms(draft.children)
        solid = [index for index, atom in enumerate(atoms) if atom.kind not in _BLANK]
        if not solid:
            return atoms
        source = draft.source_in(draft.tag)
        marker = source.opening if source else self.scope.marker(draft.tag, _EMPHASIS[draft.tag])
        markers = dict.fromkeys([marker, marker.translate(_OTHER_MARKER)])
        spellings = [*[(marker, marker) for marker in markers], (f"<{draft.tag}>", f"</{draft.tag}>")]
        start, stop = solid[0], solid[-1] + 1
        return atoms[:start] + self.mark(draft, spellings, atoms[start:stop]) + atoms[stop:]

    def code(self, draft: Draft) -> list[Atom] | None:
        text = text_of(draft.value)
        if any(child.tag != "TEXT" for child in draft.children) or not can_encode(text, self.scope.encoding):
            return None
        if not text:
            return []
        spelling = [pair for child in draft.children for pair in child.spelling(self.margin, "code_inline")]
        inner = "".join([written or character.replace("\n", " ") for character, written in spelling])
        as_html = "".join([f"\\{c}" if c in "\\*_~`[]" else c for c in escape_text(text.replace("\n", " "))])
        opening, closing = self.ticks(draft, text)
        return self.mark(draft, [(opening + inner, closing), (f"<code>{as_html}", "</code>")], [])

    def ticks(self, draft: Draft, text: str) -> tuple[str, str]:
        source = draft.source_in("code_inline")
        runs = set(_TICKS.findall(text))
        ticks = source.token.markup if source else "`"
        while ticks in runs:
            ticks += "`"
        needs_padding = "`" in (text[0], text[-1]) or (text[0] == text[-1] == " " and bool(text.strip(" ")))
        if source and ticks == source.token.markup and source.opening != ticks and text.strip(" "):
            opening = source.copy(self.margin, source.start, source.inner_start)
            return opening, source.copy(self.margin, source.inner_end)
        return (f"{ticks} ", f" {ticks}") if needs_padding else (ticks, ticks)

    def link(self, draft: Draft) -> list[Atom] | None:
        target = links.target_of(draft.attributes, "href")
        if target is None:
            return None
        if written := links.autolink(draft, self.scope):
            return [Atom(written)]
        source, inner = draft.source_in("link"), self.atoms(draft.children)
        old = source.copy(self.margin, source.inner_end) if source else ""
        label = "".join([" " if atom.kind == "newline" else atom.written for atom in inner])
        spellings = [("[", closing) for closing in links.closings(source, old, label, target, self.scope)]
        return self.mark(draft, [*spellings, raw.tags(draft, self.margin, self.scope)], inner)

    def image(self, draft: Draft) -> list[Atom] | None:
        target = links.target_of(draft.attributes, "src")
        if target is None:
            return None
        source, alt = draft.source_in("image"), draft.attributes.get("alt", "")
        label, old = links.alternative_text(alt, self.scope), ""
        if source:
            end = source.token.meta["label_end"]
            old = source.copy(self.margin, end)
            if alt == source.token.attrs["alt"]:
                label = source.copy(self.margin, source.start + len("!["), end)
        spellings = [(f"![{label}", closing) for closing in links.closings(source, old, label, target, self.scope)]
        return self.mark(draft, [*spellings, raw.tags(draft, self.margin, self.scope)], [])


def _ends_paragraph(source: Source) -> bool:
    return source.parent is not None and source.parent.form == "paragraph" and source.parent.parts[-1] is source


def _is_lone_tag(line: list[Atom]) -> bool:
    """A first line with only a tag on it would start a block of HTML."""
    is_alone = 0 < len(line) < 4 and all(atom.kind == "space" for atom in line[1:])
    return is_alone and "\n" not in line[0].written and bool(HTML_OPEN_CLOSE_TAG_RE.fullmatch(line[0].written))


def _tidy_lines(atoms: list[Atom], place: Place) -> list[Atom]:
    """Leaves out the white space that would change the meaning of a line, and respells line ends that cannot be."""
    last = max([index for index, atom in enumerate(atoms) if atom.kind not in _BLANK], default=-1)
    tidy: list[Atom] = []
    for index, atom in enumerate(atoms):
        at_start = not tidy or tidy[-1].kind in ("newline", "break")
        if atom.kind == "break" and (place.form != "paragraph" or index > last):
            atom = Atom("<br>")
        elif atom.kind == "break" and (at_start or _is_lone_tag(tidy)):
            atom.written = "\\" + atom.written.lstrip(" \\")
        elif atom.kind == "newline" and atom.typed and (place.form != "paragraph" or (at_start and tidy)):
            atom = Atom("&#10;", "text")
        elif atom.kind == "newline" and (place.form != "paragraph" or _is_lone_tag(tidy)):
            atom = Atom(" ", "space")
        elif "\n" in atom.written and place.form != "paragraph":
            atom.written = with_margin(atom.written, place.margin, "").replace("\n", " ")
        if atom.kind == "newline":
            if at_start or index > last:
                continue
            # Two spaces before a line end would make it a break.
            while tidy[-1].written == " " and " " in (atom.written[0], tidy[-2].written[-1:]):
                tidy.pop()
        if not (at_start and atom.kind == "space" and atom.written in " \t"):
            tidy.append(atom)
    return tidy
