"""Writes nodes around old expressions, in the notation of the place: HTML literals, `Html.*` calls or plain lists."""

import re
from collections.abc import Sequence
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from leo.nodes import is_element, is_text, text_node
from leo.syntax import tree
from leo.syntax.printer import Printer
from leo.syntax.style import parse_style
from leo.syntax.units import Unit
from leo.text import indentation_at
from leo.update.backward import Backward
from leo.update.literals import guarded_join, printer_at
from leo.values import Value, is_list

TEXT_BUILDERS = ("p", "th", "td", "h1", "h2", "h3", "h4", "h5", "h6", "pre")
BUILDERS = (*TEXT_BUILDERS, "div", "span", "table", "tr", "ul", "li", "b", "i")

_MARKS = re.compile(
    r"(?P<literal></|<[a-z][a-z1-6]*[ >])"
    rf"|(?P<builders>Html\.(?:element|{'|'.join(BUILDERS)})\b|\b(?:p|t[hdr]|h[123]|table) +\[[\[\]])"
    r"""|(?P<lists>\[\s*["'](?:TEXT["']|(?!style)[a-z][a-z1-6]*["']\s*,\s*\[[\[\]]))"""
)
_PATH = re.compile(r"[^\W\d][\w.]*")
_NEARBY = 2000


class Kind(Enum):
    TEXT = "a string"
    NODE = "one node"
    NODES = "a list of nodes"


class Term(NamedTuple):
    """An expression that gives a part of an element's content."""

    kind: Kind
    code: str
    is_tight: bool = True
    markup: str | None = None
    """How it stands between tags, if that is not as a new hole."""
    constant: str | None = None
    item: str | None = None
    """For the strings of a text node that is kept whole: the first has that node's source, and the others `""`."""
    comment: str = ""
    joiner: str = ""
    """The operator that joined this string to the one before it, with its white space."""

    @property
    def argument(self) -> str:
        return self.code if self.is_tight else f"({self.code})"


def builder_name(tag: str, printer: Printer) -> str:
    return f"Html.{tag}" if tag in BUILDERS else f"Html.element {printer.value(tag)}"


def notation_at(unit: Unit, node: tree.Node) -> str | None:
    """`literal`, `builders` or `lists`: as the expression itself is written, or else the nearest element."""
    own = tree.bare(node).start
    found = _MARKS.match(unit.text, own)
    before = [] if found else list(_MARKS.finditer(unit.text, max(0, own - _NEARBY), own))
    found = found or (before[-1] if before else _MARKS.search(unit.text, own, own + _NEARBY))
    return found.lastgroup if found else None


class NodeWriter:
    """In a hole, it `takes_strings` as they are."""

    def __init__(self, back: Backward, unit: Unit, node: tree.Node, *, takes_strings: bool = False) -> None:
        self.unit, self.as_page, self.takes_strings = unit, back.as_page, takes_strings
        self.notation = back.notation = notation_at(unit, node) or back.notation
        self.printer = printer_at(unit, node)
        self.data = Printer(unit.origin.spelling, quote=self.printer.quote)
        # What starts each line of a new list of children, if they are to stand one on a line.
        self.margin: str | None = None

    def break_lines_as_at(self, offset: int) -> None:
        self.margin = self.unit.origin.spelling.line_end + indentation_at(self.unit.text, offset) + "    "

    def string(self, text: str) -> Term:
        return Term(Kind.TEXT, self.data.value(text), markup=self.printer.node(text_node(text)), constant=text)

    def fresh(self, node: Value) -> Term:
        if is_text(node):
            return self.string(node[1])
        if not is_element(node):
            return Term(Kind.NODE, self.data.value(node), markup=self.printer.node(node))
        if self.notation == "literal":
            return Term(
                Kind.NODE, Printer(self.data.spelling, as_html=True).value(node), markup=self.printer.node(node)
            )
        return self.element(node, [self.fresh(child) for child in node[2]])

    def element(self, node: Value, terms: Sequence[Term]) -> Term:
        """With the tag and the attributes of `node`."""
        tag, attributes = node[0], list(node[1])
        if self.notation == "lists" or not all(map(_is_attribute, attributes)):
            return Term(
                Kind.NODE, f"[{self.data.value(tag)}, {self.data.value(attributes)}, {self.listed(terms).code}]"
            )
        style = next((pair for pair in attributes if pair[0] == "style"), None)
        if self.notation == "literal" or not (self.as_page or (attributes and attributes[0] is style)):
            shown = [pair for pair in attributes if not self.as_page or pair != ["style", []]]
            source = self.printer.element([tag, shown, node[2]], self.markup(terms))
            return Term(Kind.NODE, source, markup=source)
        if tag == "br" and not attributes:
            return Term(Kind.NODE, "Html.br")
        styles = [] if not style else style[1] if is_list(style[1]) else parse_style(style[1])
        others = [pair for pair in attributes if pair is not style]
        content = self.content(terms, takes_text=tag in TEXT_BUILDERS).argument
        gap = self.margin if self.margin and self.margin in content else " "
        head = f"{builder_name(tag, self.data)} {self.data.value(styles)} {self.data.value(others)}"
        return Term(Kind.NODE, head + gap + content, is_tight=False)

    def content(self, terms: Sequence[Term], *, takes_text: bool) -> Term:
        """As the last argument of a builder."""
        if not terms or any(term.kind is not Kind.TEXT or term.item is not None for term in terms):
            return self.listed(terms)
        text = self.joined(terms)
        return text if takes_text else Term(Kind.NODES, f"Html.text {text.argument}", is_tight=False)

    def joined(self, texts: Sequence[Term]) -> Term:
        parts: list[Term] = []
        for text in texts:
            if parts and not text.joiner and text.constant is not None and (before := parts[-1].constant) is not None:
                parts[-1] = self.string(before + text.constant)._replace(joiner=parts[-1].joiner)
            else:
                parts.append(text)
        usual = " ++ " if any("++" in part.joiner for part in parts) else " + "
        rest = "".join([(part.joiner or usual) + part.code for part in parts[1:]])
        return Term(Kind.TEXT, parts[0].code + rest, is_tight=False) if rest else parts[0]

    def items(self, terms: Sequence[Term]) -> list[Term]:
        """With a text node for each run of strings."""
        items: list[Term] = []
        for kind, group in groupby(terms, lambda term: term.kind):
            run = list(group)
            if kind is not Kind.TEXT:
                items += run
            elif all(term.item is not None for term in run):
                items += [Term(Kind.NODE, term.item, False, comment=term.comment) for term in run if term.item]
            else:
                items.append(self.text_node(self.joined(run)))
        return items

    def text_node(self, text: Term) -> Term:
        if self.takes_strings:
            return text._replace(kind=Kind.NODE)
        if self.notation == "lists":
            return Term(Kind.NODE, f"[{self.data.value('TEXT')}, {text.code}]")
        return Term(Kind.NODE, f"Html.textNode {text.argument}", is_tight=False)

    def listed(self, terms: Sequence[Term]) -> Term:
        lists: list[Term] = []
        for kind, group in groupby(self.items(terms), lambda term: term.kind):
            run = list(group)
            lists += run if kind is Kind.NODES else [Term(Kind.NODES, self.bracketed(run))]
        if len(lists) < 2:
            return lists[0] if lists else Term(Kind.NODES, "[]")
        return Term(Kind.NODES, " ++ ".join([part.code for part in lists]), is_tight=False)

    def bracketed(self, items: list[Term]) -> str:
        if not self.margin or (len(items) < 2 and not items[0].comment):
            return "[" + ", ".join([item.code for item in items]) + "]"
        return (
            "[ " + f"{self.margin}, ".join([_indented(item.code) + item.comment for item in items]) + f"{self.margin}]"
        )

    def markup(self, terms: Sequence[Term]) -> str:
        chunks = [_hole(term.code) if term.markup is None else term.markup for term in terms]
        return "".join(guarded_join(chunks, [chunk[:1] == "@" != chunk[1:2] for chunk in chunks]))


def _is_attribute(pair: Value) -> bool:
    """Only a plain list can hold anything else."""
    if not is_list(pair) or len(pair) != 2 or type(pair[0]) is not str:
        return False
    return pair[0] != "style" or type(pair[1]) is str or is_list(pair[1])


def _hole(code: str) -> str:
    return f"@{code}" if _PATH.fullmatch(code) else f"@({code})"


def _indented(code: str) -> str:
    """One level deeper, unless its line ends may be text."""
    return code if "<" in code or '"""' in code else code.replace("\n", "\n    ")
