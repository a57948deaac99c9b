"""Values as the panel shows them. A cell is one part of a value, with the path that leads to it."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, TypeAlias

from leo.errors import Fault
from leo.nodes import is_element, is_node, is_page, is_text
from leo.runtime.functions import Closure, Primitive
from leo.syntax.printer import brief, field_text
from leo.text import shortened
from leo.values import Bool, Con, Dict, Function, Value, as_list, is_list, kind_of

Shown: TypeAlias = dict[str, Any]
ValuePath: TypeAlias = tuple[int | str, ...]

GONE = "That value has changed meanwhile."

_MOST_ROWS = 50
_MOST_COLUMNS = 20
_MOST_POINTS = 200
_MOST_DIGESTED = 2_000
_LONGEST_CELL = 400
_LONGEST_TEXT = 20_000
_KINDS = {str: "string", float: "number", Bool: "boolean"}


def cell(value: Value, path: ValuePath = ()) -> Shown:
    """It can be retyped if `text` is the whole of it."""
    if type(value) is str:
        return {"text": value[:_LONGEST_TEXT], "kind": "string", "path": path, "whole": len(value) <= _LONGEST_TEXT}
    if is_element(value) or isinstance(value, Function) or (is_list(value) and value and is_element(value[0])):
        return {"text": summary(value), "kind": "other", "path": path, "whole": False}
    text = brief(value, _LONGEST_CELL)
    is_whole = not re.search("…|<function>", text)
    return {"text": text, "kind": _KINDS.get(type(value), "other"), "path": path, "whole": is_whole}


def summary(value: Value, width: int = 28) -> str:
    if is_element(value):
        return f"<{value[0]}>"
    if is_list(value) and len(value) and not is_node(value):
        noun = "node" if is_node(value[0]) else "row" if type(value[0]) is dict else "item"
        is_short = noun == "item" and len(text := brief(value, width)) < width
        return text if is_short else f"{len(value):,} {noun}{'s' * (len(value) != 1)}"
    if type(value) is dict:  # In its own order, which has the telling fields first.
        fields = [f"{field_text(name)} = {brief(part, width)}" for name, part in islice(value.items(), 8)]
        return shortened("{" + ", ".join(fields) + "}", width)
    return _name_of(value) or "function" if isinstance(value, Function) else brief(value, width)


def _name_of(function: Value) -> str:
    if type(function) is Closure:
        return function.routine.name or (function.routine.text if function.routine.text.startswith(".") else "")
    return function.name.removeprefix("Basics.") if type(function) is Primitive else ""


def digest(value: Value) -> int:
    """Tells a large value from what it was in another run, by its first parts."""
    waiting = [value]
    seen: list[object] = []
    while waiting and len(seen) < _MOST_DIGESTED:
        part = waiting.pop()
        inner = part.values() if type(part) is dict else _opened(part)
        if type(part) is dict or is_list(inner) or type(inner) is tuple:
            seen.append((getattr(part, "name", ""), len(inner)))
            waiting += list(islice(inner, _MOST_DIGESTED - len(seen)))[::-1]
        elif not isinstance(part, Function):
            seen.append(part)
    return hash(tuple(seen)) % 2**31


def _opened(value: Value) -> Value:
    """A constructor counts as its arguments, and a dictionary as its list of pairs."""
    return value.args if type(value) is Con else value.pairs() if type(value) is Dict else value


def _first_parts(value: Value) -> Sequence[tuple[int | str, Value]]:
    if type(value) is dict:
        return list(islice(value.items(), _MOST_ROWS))
    items = _opened(value)
    return list(enumerate(islice(items, _MOST_ROWS))) if is_list(items) or type(items) is tuple else []


def view(value: Value) -> Shown:
    size = len(value.entries) if type(value) is Dict else len(value) if is_list(value) or type(value) is dict else 0
    about = {"whole": cell(value), "size": size, "summary": summary(value, 0) if is_list(value) else kind_of(value)}
    if is_page(value):
        rows: list[Shown] = [
            {"label": tag, "cells": [cell(text, path)]} for tag, path, text in islice(_texts(value), _MOST_ROWS)
        ]
        return about | {"kind": "page", "rows": rows, "size": 0}
    parts = _first_parts(value)
    if type(value) is not dict and (columns := _columns([part for _, part in parts])):
        rows = [
            {"label": str(int(at) + 1), "cells": [_cell_in(row, (at, column)) for column in columns]}
            for at, row in parts
        ]
        names = [column if type(column) is str else "" for column in columns]
        return about | {"kind": "table", "columns": names, "rows": rows}
    rows = [{"label": at if type(at) is str else str(int(at) + 1), "cells": [cell(part, (at,))]} for at, part in parts]
    if is_list(value) and len(value) > 1 and set(map(type, value)) == {float}:
        return about | {"kind": "numbers", "rows": rows, **_plot(as_list(value))}
    return about | {"kind": "parts" if rows else "single", "rows": rows}


def _columns(rows: list[Value]) -> list[int | str]:
    if rows and all(type(row) is dict for row in rows):
        return list(dict.fromkeys([name for row in rows for name in row]))[:_MOST_COLUMNS]
    if rows and all((is_list(row) or type(row) is tuple) and len(row) == len(rows[0]) for row in rows):
        return list(range(len(rows[0]))) if len(rows[0]) <= _MOST_COLUMNS else []
    return []


def _cell_in(row: Value, path: ValuePath) -> Shown | None:
    return None if type(row) is dict and path[-1] not in row else cell(row[path[-1]], path)


def _plot(numbers: list[float]) -> Shown:
    """A long list is plotted by the value furthest from zero in each stretch, so that peaks stay."""
    finite = [number if math.isfinite(number) else 0.0 for number in numbers]
    stride = math.ceil(len(finite) / _MOST_POINTS)
    points = [max(finite[start : start + stride], key=abs) for start in range(0, len(finite), stride)]
    return {"points": points, "range": [brief(min(finite)), brief(max(finite))]}


def _texts(value: Value, path: ValuePath = (), tag: str = "") -> Iterator[tuple[str, ValuePath, str]]:
    if is_text(value) and value[1].strip():
        yield tag, (*path, 1), value[1]
    elif is_element(value) and value[0] not in ("style", "script"):
        yield from _texts(value[2], (*path, 2), value[0])
    elif is_list(value) and not is_node(value):
        for index, child in enumerate(value):
            yield from _texts(child, (*path, index), tag)


def part_at(value: Value, path: ValuePath) -> Value:
    for step in path:
        parts = _opened(value)
        is_indexed = (is_list(parts) or type(parts) is tuple) and type(step) is int and 0 <= step < len(parts)
        if not is_indexed and not (type(parts) is dict and step in parts):
            raise Fault(GONE)
        value = parts[step]
    return value
