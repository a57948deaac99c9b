"""The small operations that generated code calls."""

from collections.abc import Iterable
from itertools import chain, islice
from typing import NoReturn

from leo.errors import Fault, WrongKind
from leo.runtime.calls import arity_of
from leo.runtime.extent import check_extent
from leo.runtime.functions import Box
from leo.runtime.routine import MOST_HINTED, Routine
from leo.syntax import tree
from leo.syntax.lexer import KEYWORDS
from leo.syntax.printer import brief, show
from leo.text import joined
from leo.values import Bool, Con, Function, Value, kind_of, uncons


def fields_of(value: Value) -> dict[str, Value]:
    """Tuples and constructors are records too."""
    kind = type(value)
    if kind is tuple:
        return {f"_{index + 1}": part for index, part in enumerate(value)}
    if kind is Con:
        return {"args": value.args}
    record: dict[str, Value] = value if kind is dict else {}
    return record


def field(record: Value, name: str) -> Value:
    fields = record if type(record) is dict else fields_of(record)
    if name in fields:
        return fields[name]
    if name == "values" and (inputs := _inputs_of(record)) is not None:
        return inputs
    reason = f"This is {kind_of(record)} with no field `{name}`.{hint(name, fields)}"
    raise WrongKind(reason, record, {name: None})


def _inputs_of(result: Value) -> Value:
    """The paper reads the result of `Update.updateApp` as `.values`."""
    match result:
        case Con(name="Ok", args=(Con(name="InputsWithDiffs", args=(pairs,)),)):
            return [pair[0] for pair in pairs]
        case Con(name="Err", args=(_,)):
            return []
    return None


def extend(record: Value, changes: dict[str, Value]) -> Value:
    if type(record) is tuple and changes.keys() <= fields_of(record).keys():
        return tuple({**fields_of(record), **changes}.values())
    if type(record) is not dict:
        raise WrongKind(f"Only a record can be extended, but this is {kind_of(record)}.", record, {})
    return {**record, **changes}


def is_lens(value: Value) -> bool:
    """A module such as `Dict` has `apply` and `update` too, but both take several arguments."""
    if type(value) is not dict or "apply" not in value:
        return False
    backward = value.get("update", value.get("unapply"))
    return isinstance(backward, Function) and 1 in (arity_of(backward), arity_of(value["apply"]))


def tail_of(items: Value) -> Value:
    return uncons(items)[1]


def written_out(value: Value) -> str:
    """As `show`, within the limit on strings."""
    if type(value) is float or type(value) is Bool:
        return show(value)
    check_extent([value], "this value")
    return joined("", [show(value)])


def as_text(value: Value) -> str:
    """A value as a long string shows it."""
    return value if type(value) is str else written_out(value)


def interpolate(*parts: Value) -> str:
    return joined("", [part if type(part) is str else written_out(part) for part in parts])


def unbox(box: Box, name: str) -> Value:
    try:
        return box.value
    except AttributeError:
        cycle = " → ".join([f"`{member}`" for member in (*box.cycle, box.cycle[0])])
        raise Fault(f"`{name}` is needed before it has a value: there is a cycle, {cycle}.") from None


def environment(*pairs: tuple[str, Value]) -> list[tuple[str, Value]]:
    filled = [(name, value) for name, value in pairs if type(value) is not Box or hasattr(value, "value")]
    return [(name, value.value if type(value) is Box else value) for name, value in filled]


def hint(name: str, choices: Iterable[str]) -> str:
    from rapidfuzz import fuzz, process

    close = process.extractOne(name, [each for each in choices if " " not in each], scorer=fuzz.ratio, score_cutoff=65)
    return f" Did you mean `{close[0]}`?" if close else ""


def unknown(routine: Routine, node: tree.Name) -> NoReturn:
    own = [islice(names, MOST_HINTED) for names in routine.unknown[node]]
    advice = hint(node.name, chain(*own, routine.library.names()))
    if node.name in KEYWORDS:
        advice = f" A hole that starts with it needs parentheses: `@({node.name} …)`."
    elif routine.unit.text[node.start - 1 : node.start] == "@":
        advice += " For an at sign, write `@@`."
    raise Fault(f"Unknown name `{node.name}`.{advice}")


def fail(reason: str) -> NoReturn:
    raise Fault(reason)


def mismatch(value: Value, pattern: tree.Pattern, what: str) -> NoReturn:
    raise WrongKind(f"{what} {brief(value)}.", value, pattern)
