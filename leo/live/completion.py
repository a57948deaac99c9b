"""What may be typed at the cursor: names in scope, the library, and the fields that a value really has."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from leo.errors import Fault, LeoError
from leo.library.catalog import LIBRARY, library_member, members
from leo.library.documentation import documentation
from leo.library.names import BARE_NAMES
from leo.live.explorer import Explorer
from leo.live.mending import HOLE
from leo.live.record import Call
from leo.live.scopes import Missing, calls_through, scope_at
from leo.live.showing import Shown, summary
from leo.live.spots import Spot
from leo.runtime.excerpts import patterns_of
from leo.runtime.operations import fields_of
from leo.syntax import tree
from leo.syntax.printer import field_text
from leo.values import Function, Value, is_list

_TYPED = re.compile(r"(\.?)(\w*)\Z")
_LONGEST_NAME = 200
_CALLS_SAMPLED = 20


def library_doc(node: tree.Node) -> str:
    """For a name of the library, or a call of one."""
    node = node.function if isinstance(node, tree.Apply) else node
    if isinstance(node, tree.Name) and node.in_library and node.name in BARE_NAMES:
        return _doc(BARE_NAMES[node.name])
    return _doc(node.library_name) if isinstance(node, tree.Field) and node.library_name else ""


def _doc(name: str) -> str:
    module, member = name.split(".", 1)
    with suppress(Fault):
        library_member(module, member)
    return documentation(module, member)


def completions(explorer: Explorer, path: Path, offset: int) -> list[Shown]:
    """Each replaces the part of a name that stands before the cursor."""
    if path not in explorer.given.files:
        return []
    before = explorer.given.files[path].text[max(0, offset - _LONGEST_NAME) : offset]
    typed = _TYPED.search(before)
    dot, word = typed.groups() if typed else ("", "")
    start = offset - len(word) - len(dot)
    if dot and before[: -len(word) - 1][-1:].strip(" \t\r\n([,"):
        return list(_members(explorer, explorer.spot_at(path, start - 1, start)))
    spot = explorer.spot_at(path, start, offset)
    if word[:1].isdigit() or (spot and _is_in_text(spot) and not before.endswith("@")):
        return []
    if dot:
        return list(_fields(_accessed(explorer, spot))) if spot else []
    return list({option["label"]: option for option in reversed(list(_names(explorer, path, spot)))}.values())[::-1]


def _is_in_text(spot: Spot) -> bool:
    return isinstance(spot.node, tree.Text | tree.Comment)


def _values(explorer: Explorer, spot: Spot) -> Iterator[Value]:
    calls: list[Call | None] = [*calls_through(explorer, spot)[:_CALLS_SAMPLED]]
    for made in calls or [None]:
        scope = scope_at(explorer, spot, made)
        with suppress(Missing, LeoError):
            yield scope.value(scope.spot)


def _members(explorer: Explorer, spot: Spot | None) -> Iterator[Shown]:
    node = spot.node if spot else None
    if isinstance(node, tree.Name) and node.in_library and LIBRARY.is_module(node.name):
        yield from [_library_option(name, f"{node.name}.{name}") for name in members(node.name) if name.isidentifier()]
    elif spot and not _is_in_text(spot):
        yield from _fields(list(_values(explorer, spot)))


def _accessed(explorer: Explorer, spot: Spot) -> list[Value]:
    """For `.name` as a function: the last argument of the call that it stands in, or that one's items."""
    user = next((outer for outer in spot.outward() if isinstance(outer.node, tree.Apply)), None)
    if not user or not isinstance(user.node, tree.Apply):
        return []
    values = _values(explorer, user.into(user.node.args[-1]))
    return [item for value in values for item in (value[:_CALLS_SAMPLED] if is_list(value) else [value])]


def _fields(values: list[Value]) -> Iterator[Shown]:
    samples = {name: part for value in reversed(values) for name, part in fields_of(value).items()}
    for name, part in samples.items():
        yield {"label": field_text(name), "type": "property", "detail": summary(part)}


def _names(explorer: Explorer, path: Path, spot: Spot | None) -> Iterator[Shown]:
    """The nearest first."""
    yield from _local_names(explorer, spot) if spot else ()
    if run := explorer.world.runs.get(path):
        values = run.definitions()
        yield from [_option(name, [values[name]] if name in values else []) for name in run.program.definers]
    for name in LIBRARY.names():
        if not name.startswith("__"):
            yield (
                _library_option(name, BARE_NAMES[name]) if name in BARE_NAMES else {"label": name, "type": "namespace"}
            )


def _local_names(explorer: Explorer, spot: Spot) -> Iterator[Shown]:
    for outer in spot.outward():
        node = outer.node
        patterns = [each.pattern for each in node.definitions] if isinstance(node, tree.Group) else patterns_of(node)
        for name in [name for pattern in patterns for name in pattern.names() if not isinstance(node, tree.Definition)]:
            if name.name.isidentifier() and name.name not in ("_", HOLE):
                yield _option(name.name, _sample(explorer, outer, name))


def _sample(explorer: Explorer, binder: Spot, name: tree.NamePattern) -> list[Value]:
    """Its value in the first call that the record has."""
    spot = binder.around(name.start, name.end)
    scopes = (scope_at(explorer, spot, made) for made in calls_through(explorer, spot)[:1])
    return [scope.value(scope.spot) for scope in scopes if scope.has_run]


def _option(name: str, values: list[Value]) -> Shown:
    if values and isinstance(values[0], Function):
        return {"label": name, "type": "function", "boost": 1}
    return {"label": name, "type": "variable", "boost": 1, "detail": summary(values[0]) if values else ""}


def _library_option(label: str, name: str) -> Shown:
    return {"label": label, "type": "function", "doc": _doc(name)}
