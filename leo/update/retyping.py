"""Takes an edit of a printed value back to the value."""

from collections.abc import Callable

from leo.errors import Fault, Refusal
from leo.syntax import tree
from leo.syntax.parser import Parser
from leo.syntax.printer import show
from leo.text import apply_edits
from leo.update.delta import Delta, TextDelta
from leo.update.diff import diff
from leo.update.seams import retyped_number
from leo.values import Con, Dict, Value


def retyped(old: Value, delta: TextDelta) -> Delta | None:
    """The delta of `old`, given that of `show(old)`."""
    if type(old) is float:
        return diff(old, retyped_number(show(old), delta).value)
    return diff(old, read_shown(apply_edits(show(old), delta.edits)))


def read_shown(text: str) -> Value:
    try:
        parser = Parser(text)
        node = parser.expression()
        parser.lexer.expect("end", "the end")
        return _value(node)
    except Fault:
        raise Refusal(f"A Leo value stands here, and “{text[:40]}” is not one.", half_typed=not text) from None


def _value(node: tree.Node) -> Value:
    """What `show` prints can be read without running anything."""
    values: Callable[[list[tree.Node]], list[Value]] = lambda nodes: [_value(part) for part in nodes]  # noqa: E731
    match node:
        case _ if node.constant is not tree.VARIES:
            return node.constant
        case tree.Parens():
            return _value(node.inner)
        case tree.Name() if node.name[0].isupper():
            return Con(node.name)
        case tree.ListLiteral():
            return values(node.items or [])
        case tree.Tuple():
            return tuple(values(node.items))
        case tree.Record():
            return {getattr(field.pattern, "name", "_"): _value(field.body) for field in node.definitions}
        case tree.Apply(function=tree.Name(name=name)) if name[0].isupper():
            return Con(name, tuple(values(node.args)))
        case tree.Apply(function=tree.Field(record=tree.Name(name="Dict"), name="fromList"), args=[pairs]):
            if type(found := _value(pairs)) is list and all(type(p) is tuple and len(p) == 2 for p in found):
                return Dict.of(found)
    raise Fault("Not a value.")
