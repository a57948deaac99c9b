"""One part of a template was wrapped or unwrapped, and every use of that template shows it."""

from collections.abc import Iterator

from leo.repairs.one_change.rows import Code
from leo.repairs.one_change.trials import Guess, Trials
from leo.repairs.verified import Verified
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.text import Edit
from leo.update.backward import Visit
from leo.update.literals import printer_at
from leo.update.written import callee_name

_MOST_RUNS = 40


def wrapped(trials: Trials, codes: list[Code], trail: list[Visit]) -> Verified | None:
    if len(tags := trials.evidence.changed_tags) != 1:
        return None
    opening, closing = tags[0].opening.replace("@", "@@"), f"</{tags[0].name}>"
    name, attributes = tags[0].name, tags[0].attributes

    def guesses() -> Iterator[Guess]:
        for code, node in _visited_first(codes, trail):
            if isinstance(node, tree.Element) or (isinstance(node, tree.Hole) and node.is_content):
                yield code.guess(Edit(node.start, node.start, opening), Edit(node.end, node.end, closing))
            elif isinstance(node, tree.ListLiteral) and _is_plain_node(code.unit, node):
                printed = printer_at(code.unit, node).value
                head = f"[{printed(name)}, {printed(attributes)}, ["
                yield code.guess(Edit(node.start, node.start, head), Edit(node.end, node.end, "]]"))

    return trials.first_exact(guesses(), _MOST_RUNS)


def unwrapped(trials: Trials, codes: list[Code], trail: list[Visit]) -> Verified | None:
    if len(names := {tag.name for tag in trials.evidence.changed_tags}) != 1:
        return None

    def guesses() -> Iterator[Guess]:
        for code, node in _visited_first(codes, trail):
            if inside := _inside(code.unit, node, *names):
                yield code.guess(Edit(node.start, inside[0], ""), Edit(inside[1], node.end, ""))

    return trials.first_exact(guesses(), _MOST_RUNS)


def _visited_first(codes: list[Code], trail: list[Visit]) -> list[tuple[Code, tree.Node]]:
    near = {node for visit in trail for node in (visit.node, *getattr(visit.node, "content", ()))}
    return sorted([(code, node) for code in codes for node in code.nodes()], key=lambda pair: pair[1] not in near)


def _is_plain_node(unit: Unit, node: tree.ListLiteral) -> bool:
    """`["TEXT", text]`, or `[tag, attributes, children]` with its attributes written out."""
    parts = [unit.item(node, index) for index in range(len(node.starts))] if len(node.starts) <= 3 else []
    if len(parts) == 2:
        return isinstance(parts[0], tree.Text) and parts[0].value == "TEXT"
    return len(parts) == 3 and isinstance(parts[0], tree.Text | tree.Name) and isinstance(parts[1], tree.ListLiteral)


def _inside(unit: Unit, node: tree.Node, name: str) -> tuple[int, int] | None:
    """The source of what an element with this tag holds, if that can stand in its place."""
    if isinstance(node, tree.Element) and unit.source(node.tag) == name:
        is_one = [type(part) for part in node.content] == [tree.Element]
        return (node.content_start, node.content_end) if node.is_content or is_one else None
    parts = node.args if isinstance(node, tree.Apply) else getattr(node, "items", None)
    if parts and (callee_name(node) == f"Html.{name}" or parts[0].constant == name):
        children = parts[-1]
        return children.span(0) if isinstance(children, tree.ListLiteral) and len(children.starts) == 1 else None
    return None
