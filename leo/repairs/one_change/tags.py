"""One part of a template was wrapped or unwrapped, and every use of that template shows it."""

from collections.abc import Iterator

from leo.repairs.one_change.rows import Code
from leo.repairs.one_change.trials import Guess, Trials
from leo.repairs.verified import Verified
from leo.syntax import tree
from leo.syntax.units import Unit
from leo.text import Edit
from leo.update.backward import Visit
from leo.update.written import callee_name

_MOST_RUNS = 40


def wrapped(trials: Trials, codes: list[Code], trail: list[Visit]) -> Verified | None:
    if len(tags := trials.evidence.changed_tags) != 1:
        return None
    opening, closing = tags[0].opening.replace("@", "@@"), f"</{tags[0].name}>"

    def guesses() -> Iterator[Guess]:
        for code, node in _visited_first(codes, trail):
            if isinstance(node, tree.Element) or (isinstance(node, tree.Hole) and node.is_content):
                yield code.guess(Edit(node.start, node.start, opening), Edit(node.end, node.end, closing))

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
