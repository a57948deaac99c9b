"""Wraps, unwraps, splits, joins and moves nodes that code builds, by writing that code anew around its expressions."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from leo.errors import Refusal
from leo.nodes import is_element, is_node, is_text, text_node
from leo.runtime.calls import ARGS, Frame
from leo.runtime.operations import as_text
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.text import Edit, apply_edits, changed_range
from leo.update.backward import Backward, spliced, unit_of
from leo.update.change import Change
from leo.update.delta import Cut, Delta, Fresh, Hunk, Kept, ListDelta, Piece, Reshaped, Shell
from leo.update.list_deltas import with_wraps_inside
from leo.update.list_layout import Entry, ListLayout
from leo.update.node_code import Kind, NodeWriter, Term
from leo.update.patch import items_of
from leo.update.reshaping import part_reshaped, probe
from leo.update.seeding import Misfit
from leo.update.written import Opaque, Written, callee_name, content_of
from leo.values import as_list

BECAME_NODES = "a string became nodes"
"""The mark of a change after which a string's other uses get nodes."""

_HANDS_ON = (tree.Let, tree.Attribute)
# These have a text of their own behind them, which is where the tags belong.
_OWNS_ITS_MARKUP = re.compile(r"Html\.parse|Data\.|Update\.(?:applyLens|lens|expressionFreeze|softFreeze)")


class _Range(NamedTuple):
    written: Written
    start: int
    end: int


def u_reshaped(back: Backward, node: tree.Node, frame: Frame, delta: Reshaped | ListDelta) -> list[Change]:
    """At the outermost expression that can: a variable or a call that stays whole is wrapped where it is used."""
    inward = partial(back.rules[type(node)], back, node, frame, delta)
    if isinstance(node, tree.Binary) and node.operator == "::" and isinstance(delta, ListDelta):
        head = with_wraps_inside(delta, lambda index: not index)
        if 0 in head.changed and len(head.hunks) < len(delta.hunks):
            return back.push(node, frame, head)
    if not (hunk := _hunk_to_rebuild(back, node, frame, delta)):
        return inward()
    rebuilder = Rebuilder(back, node, frame, delta)
    with suppress(Opaque):
        return rebuilder.rewritten(hunk)
    if type(value_of(node, frame)) is not str:
        return inward()
    is_joined = len(rebuilder.top.stretches) > 1
    return rebuilder.with_variable_cut(hunk, partial(rebuilder.through_variable, hunk) if is_joined else inward)


def _hunk_to_rebuild(back: Backward, node: tree.Node, frame: Frame, delta: Reshaped | ListDelta) -> Hunk | None:
    """None where the delta is to go on, to the expressions inside or behind this one."""
    inner = tree.bare(node)
    hands_on = isinstance(inner, _HANDS_ON if back.wraps_branches else (*_HANDS_ON, tree.If, tree.Case))
    if hands_on or _OWNS_ITS_MARKUP.match(callee_name(inner)) or unit_of(frame).origin.is_library:
        return None
    if isinstance(delta, ListDelta):
        is_whole = len(delta.hunks) == 1 and not delta.changed and not isinstance(inner, tree.ListLiteral)
        is_inside = back.wraps_inside or _is_in_operand(inner, frame, delta)
        return delta.hunks[0] if is_whole and not is_inside else None
    if isinstance(inner, tree.Element) and (
        inner.is_content or (is_element(delta.value) and isinstance(delta.pieces[0], Shell))
    ):
        return None
    if back.wraps_inside and _goes_inside(node, frame):
        return None
    return Hunk(0, 1, delta.pieces, reshaped=True)


def _goes_inside(node: tree.Node, frame: Frame) -> bool:
    """To where a node is made, or to a string that one call is given. Data stays free of tags."""
    inner, value = tree.bare(node), value_of(node, frame)
    if isinstance(inner, tree.Name | tree.Field):
        return is_element(value) or type(value) is str
    if type(value) is str and not node.is_argument and not frame[ARGS]:
        raise Refusal("This text is data.")
    return isinstance(inner, tree.Apply) and not callee_name(inner) and is_node(value)


def _is_in_operand(node: tree.Node, frame: Frame, delta: ListDelta) -> bool:
    if not isinstance(node, tree.Binary):
        return False
    seam, hunk = 1 if node.operator == "::" else len(value_of(node.left, frame)), delta.hunks[0]
    is_left = hunk.end <= seam and (node.operator == "++" or len(items_of(hunk)) == 1)
    return is_left or hunk.start >= seam


def beside_list(back: Backward, node: tree.Node, frame: Frame, delta: Delta, misfit: Misfit) -> list[Change]:
    """Nodes that cannot be items of a generated list can still stand before it or after it."""
    hunk = delta.hunks[0] if isinstance(delta, ListDelta) and len(delta.hunks) == 1 and not delta.changed else None
    old = value_of(node, frame)
    if not hunk or back.is_seeding or hunk.end != hunk.start or hunk.start not in (0, len(old)):
        raise misfit
    if not all(map(is_node, (*old, *items_of(hunk)))):
        raise misfit
    # Source that stands beside the list anyway is the better place, even if it is an unlikely one.
    return [change.doubted(2) for change in Rebuilder(back, node, frame, delta).rewritten(hunk)]


def rebuilt_content(back: Backward, element: tree.Element, frame: Frame, hunk: Hunk) -> Change | None:
    """For a hunk of an HTML literal that reaches into elements which the code in its holes builds."""
    rebuilder = Rebuilder(back, element, frame, ListDelta({}, (hunk,)))
    rebuilder.top = rebuilder.opened[()] = rebuilder.top.inside(0)
    try:
        terms = rebuilder.terms([rebuilder.before(hunk), *hunk.pieces, rebuilder.after(hunk)])
    except Opaque:
        return None
    old = rebuilder.unit.text[element.content_start : element.content_end]
    return spliced(frame, [changed_range(old, rebuilder.writer.markup(terms)).shifted(element.content_start)])


class Rebuilder:
    """For an expression that gives a list of nodes, one node, or the string of one text."""

    def __init__(self, back: Backward, node: tree.Node, frame: Frame, delta: Delta) -> None:
        self.back, self.node, self.frame, self.delta = back, node, frame, delta
        self.unit = unit_of(frame)
        value = value_of(node, frame)
        is_string = type(value) is str or type(value) is float
        nodes = [text_node(as_text(value))] if is_string else [value] if is_node(value) else as_list(value)
        self.top = Written.of(node, nodes, frame)
        self.opened: dict[tuple[int, ...], Written] = {(): self.top}
        new = delta.value if isinstance(delta, Reshaped) and not is_node(delta.value) else []
        self.writer = NodeWriter(back, self.unit, node, takes_strings=str in map(type, new))
        self.spells_out = False

    def rewritten(self, hunk: Hunk) -> list[Change]:
        return [self.replaced_by(self.terms([self.before(hunk), *hunk.pieces, self.after(hunk)]))]

    def entries(self, hunk: Hunk) -> list[Entry] | None:
        """The items of a list literal that take the hunk's place. None if one of them would be a list."""
        items = self.writer.items(self.terms(hunk.pieces))
        if any(item.kind is Kind.NODES for item in items):
            return None
        # The children of an unwrapped element stay on their line.
        in_a_row = ", ".join([item.code for item in items])
        if len(items) > 1 and hunk.end - hunk.start == 1 and isinstance(self.node, tree.ListLiteral):
            start, end = self.node.span(hunk.start)
            if in_a_row in self.unit.text[start:end]:
                return [Entry(in_a_row)]
        return [Entry(item.code, item.comment) for item in items]

    def with_variable_cut(self, hunk: Hunk, into_variable: Callable[[], list[Change]]) -> list[Change]:
        """Tags inside a variable's text go to that variable. Outside a function it can also give way to its text."""

        def spelled_out() -> list[Change]:
            self.spells_out = True
            own = self.rewritten(hunk)
            probes = [self.back.push(node, self.frame, probe(value_of(node, self.frame))) for node in self.top.spelled]
            return [self.back.join([own, *probes])[0].doubted()]

        # The HTML literal that a hole stands in can spell it out better.
        ways = [into_variable] if self.frame[ARGS] or self.writer.takes_strings else [into_variable, spelled_out]
        return self.back.either([partial(_refusing, way) for way in ways])

    def through_variable(self, hunk: Hunk) -> list[Change]:
        """`Html.text` takes nodes as well as a string, so the variable may become either."""
        top = self.top
        low, high = top.positions[hunk.start], top.positions[hunk.end]
        for index, _, _ in top.segments.overlaps(low, high) if hunk.end - hunk.start == 1 else ():
            variable, (start, end) = top.stretches[index].node, top.segments.starts[index : index + 2]
            is_variable = isinstance(tree.bare(variable), tree.Name | tree.Field)
            if is_variable and (inner := part_reshaped(hunk.pieces, start - low, end - low, high - low)):
                nodes = Term(Kind.NODES, f"Html.text {self.unit.source(tree.bare(variable))}", is_tight=False)
                before, after = _Range(top, 0, start), _Range(top, end, top.positions[-1])
                own = self.replaced_by([*self.terms([before]), nodes, *self.terms([after])])
                return self.back.join([[own], self.back.push(variable, self.frame, inner)])
        raise Opaque

    def before(self, hunk: Hunk) -> _Range:
        return _Range(self.top, 0, self.top.positions[hunk.start])

    def after(self, hunk: Hunk) -> _Range:
        return _Range(self.top, self.top.positions[hunk.end], self.top.positions[-1])

    def replaced_by(self, terms: list[Term]) -> Change:
        is_one_node = isinstance(self.delta, Reshaped) and is_node(self.delta.value)
        items = self.writer.items(terms)
        if is_one_node and [item.kind for item in items] != [Kind.NODE]:
            raise Opaque
        term = items[0] if is_one_node else self.writer.listed(terms)
        code = self.writer.markup(terms) if self.node.is_content else self.placed(self.node, term)
        edits = _narrowed(self.unit.source(self.node), code)
        change = spliced(self.frame, [edit.shifted(self.node.start) for edit in edits])
        is_data = isinstance(tree.bare(self.node), tree.Text | tree.LongString | tree.Binary)
        return change._replace(reached=frozenset([BECAME_NODES])) if is_data else change

    def placed(self, node: tree.Node, term: Term) -> str:
        text = self.unit.text
        if text[node.start - 1] == "@":
            return f"({term.code})"
        before, after = text[max(0, node.start - 200) : node.start].rstrip(), text[node.end : node.end + 200].lstrip()
        is_operand = before.endswith(("::", "++")) or after.startswith(("::", "++"))
        return term.argument if node.is_argument or (is_operand and " ++ " in term.code) else term.code

    def written_at(self, path: tuple[int, ...]) -> Written:
        if path not in self.opened:
            self.opened[path] = self.written_at(path[:-1]).inside(path[-1])
        return self.opened[path]

    def terms(self, pieces: Sequence[Piece | _Range]) -> list[Term]:
        parts: list[Term | _Range] = []
        for piece in pieces:
            part = piece if isinstance(piece, _Range) else self.part(piece)
            last = parts[-1] if parts else None
            if isinstance(part, _Range) and isinstance(last, _Range) and (last.written, last.end) == part[:2]:
                parts[-1] = last._replace(end=part.end)
            else:
                parts.append(part)
        terms: list[Term] = []
        for part in parts:
            if isinstance(part, Term):
                terms.append(part)
            else:
                terms += part.written.terms(self.writer, part.start, part.end, spells_out=self.spells_out)
        return terms

    def part(self, piece: Piece) -> Term | _Range:
        if isinstance(piece, Fresh):
            return self.writer.fresh(piece.value)
        if isinstance(piece, Shell):
            return self.shell(piece)
        written = self.written_at(piece.path[:-1])
        start, end = written.positions[piece.path[-1] : piece.path[-1] + 2]
        if isinstance(piece, Kept) and piece.delta:
            raise Opaque
        return (
            _Range(written, start + piece.start, start + piece.end)
            if isinstance(piece, Cut)
            else _Range(written, start, end)
        )

    def shell(self, shell: Shell) -> Term:
        terms = self.terms(shell.children)
        if shell.path is None:
            is_block = len(terms) > 1 and not any(is_text(child.value) for child in shell.children)
            self.writer.margin = None
            if (is_block and "\n" in self.unit.source(self.node)) or any(term.comment for term in terms):
                self.writer.break_lines_as_at(self.node.start + 1)
            return self.writer.element(shell.value, terms)
        node = self.written_at(shell.path[:-1]).element(shell.path[-1])
        if isinstance(node, tree.Element):
            name = node.tag.value if isinstance(node.tag, tree.Text) else "@"
            closing = self.unit.text[node.content_end : node.end] or f"</{name}>"
            source = self.unit.text[node.start : node.content_start] + self.writer.markup(terms) + closing
            return Term(Kind.NODE, source, markup=source)
        edit = self.refilled(node, content_of(node, self.frame), terms).shifted(-node.start)
        return Term(Kind.NODE, apply_edits(self.unit.source(node), [edit]), isinstance(node, tree.ListLiteral))

    def refilled(self, element: tree.Node, content: tree.Node, terms: list[Term]) -> Edit:
        """The edit that gives an old element these children, written as its old ones are."""
        old, items = value_of(content, self.frame), self.writer.items(terms)
        if isinstance(content, tree.ListLiteral) and not is_node(old) and all(i.kind is Kind.NODE for i in items):
            entries = [Entry(item.code, item.comment) for item in items]
            return ListLayout(self.unit, content).edit(0, len(content.starts), entries)
        is_builder = callee_name(element).startswith("Html.")
        if type(old) is str and all(term.kind is Kind.TEXT for term in terms):
            term = self.writer.joined(terms or [self.writer.string("")])
        elif is_builder:
            term = self.writer.content(terms, takes_text=False)
        elif type(old) is str or type(old) is float or is_node(old):
            raise Opaque
        else:
            term = self.writer.listed(terms)
        return Edit(content.start, content.end, self.placed(content, term))


def _refusing(way: Callable[[], list[Change]]) -> list[Change]:
    try:
        return way()
    except Opaque:
        raise Refusal("This text is computed, so only the whole of it can be wrapped.") from None


def _narrowed(old: str, new: str) -> list[Edit]:
    """Code that is only wrapped or unwrapped is not touched, so that other edits to it still apply."""
    if (at := new.rfind(old)) >= 0:
        edits = [Edit(0, 0, new[:at]), Edit(len(old), len(old), new[at + len(old) :])]
    elif (at := old.rfind(new)) >= 0:
        edits = [Edit(0, at, ""), Edit(at + len(new), len(old), "")]
    else:
        edits = [changed_range(old, new)]
    return [edit for edit in edits if edit.text or edit.start < edit.end]
