"""What the code at the cursor produces: the places where the page differs once its value bears a mark."""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stderr
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from leo.errors import Refusal
from leo.library.primitive import primitive
from leo.live.explorer import Explorer
from leo.live.scopes import calls_through, scope_at
from leo.live.spots import Spot, meant
from leo.nodes import is_element, is_leaf, is_node, is_page, is_text
from leo.syntax import tree
from leo.text import Edit, apply_edits, changed_range, common_ends
from leo.update.literals import written_at
from leo.values import Con, Value, as_list, is_list

_MARK = "\ue000"
_MOST_OUTLINED = 200
_WORD_BEFORE, _WORD_AFTER = re.compile(r"(?:\w|(?<=\d)[.,](?=\d))*\Z"), re.compile(r"(?:\w|(?<=\d)[.,](?=\d))*")
_NUMERAL = re.compile(r"-?[0-9.]*[0-9]")
_LONGEST_WORD = 80


class Outline(NamedTuple):
    """A node of the page, by child indexes. For a text, the characters from `start` to `end`."""

    path: tuple[int, ...]
    start: int = 0
    end: int = 0


@primitive("Debug._marked")
def _marked(step: Value, value: Value) -> Value:
    """Texts get the mark at their end, which leaves their order alone. Numbers grow by `step`, and numerals too."""
    kind = type(value)
    if kind is str and step and _NUMERAL.fullmatch(value):
        return value[:-1] + _other_digit(value[-1])
    if kind is str or kind is float:
        return value + (_MARK if kind is str else step)
    if is_element(value):
        return [value[0], [*value[1], [_MARK, ""]], value[2]]
    if is_leaf(value):
        return [value[0], value[1] + _MARK]
    if is_list(value) or kind is tuple:
        parts = [_marked.forward(step, part) for part in value]
        return tuple(parts) if kind is tuple else parts
    if kind is dict:
        return {name: _marked.forward(step, part) for name, part in value.items()}
    return Con(value.name, _marked.forward(step, value.args)) if kind is Con else value


def outlines(explorer: Explorer, path: Path, start: int, end: int) -> list[Outline]:
    snapshot = explorer.given
    if snapshot.errors or path not in snapshot.files or not is_page(snapshot.value):
        return []
    text, spot = snapshot.files[path].text, explorer.spot_at(path, start, end)
    if spot:
        spot = meant(spot)
        offset = explorer.world.modules[path].offsets[spot.top.unit]
        tries, pieces = [[edit.shifted(offset) for edit in edits] for edits in _marks(spot)], _texts(explorer, spot)
    else:
        tries, pieces = [] if path in explorer.world.runs else _marks_in_data(text, start), []
    for edits in tries:
        with redirect_stderr(io.StringIO()):  # What `Debug.log` prints of marked values would mislead.
            marked = snapshot.changed({path: apply_edits(text, edits)})
        if not marked.errors and is_page(marked.value):
            old, new = ([page] if is_node(page) else as_list(page) for page in (snapshot.value, marked.value))
            return list(islice(_differences((), old, new, pieces), _MOST_OUTLINED))
    return []


def _marks(spot: Spot) -> Iterator[list[Edit]]:
    """Ways to mark the expression. A later one is for when the program does not run with the one before."""
    node, unit = spot.node, spot.top.unit
    if isinstance(node, tree.Text):
        end = node.raw_start + len(unit.text[node.raw_start : node.raw_end].rstrip() or unit.source(node)[1:-1])
        yield [Edit(end, end, _MARK)]
        return
    is_pattern = isinstance(node, tree.Name) and node.binding and node not in node.binding.uses
    uses: list[tree.Node] = (
        [*node.binding.uses] if isinstance(node, tree.Name) and node.binding and is_pattern else [node]
    )
    is_data = any(isinstance(outer, tree.ListLiteral) and outer.items is None for outer in spot.nodes[:-1])
    for step in (1.0, -1.0, 0.0):
        if not is_data:
            yield [edit for use in sorted(uses, key=lambda use: use.start) for edit in _wrapped(use, step, unit.text)]
            continue
        try:
            yield [Edit(node.start, node.end, written_at(unit, node, _marked.forward(step, node.constant)))]
        except Refusal:
            return


def _wrapped(node: tree.Node, step: float, text: str) -> list[Edit]:
    is_bare_content = node.is_content and text[node.start] == "<"
    opening = f"{'@' * is_bare_content}(Debug._marked ({step}) ("
    return [Edit(node.start, node.start, opening), Edit(node.end, node.end, "))")] if node.start < node.end else []


def _marks_in_data(text: str, offset: int) -> list[list[Edit]]:
    start, end = _word_around(text, offset, offset)
    if start == end:
        return []
    return [[Edit(end - 1, end, _other_digit(text[end - 1])) if text[end - 1].isdigit() else Edit(end, end, "x")]]


def _other_digit(digit: str) -> str:
    return "8" if digit == "9" else chr(ord(digit) + 1)


def _word_around(text: str, start: int, end: int) -> tuple[int, int]:
    before = _WORD_BEFORE.search(text[max(0, start - _LONGEST_WORD) : start + 1], 0, min(start, _LONGEST_WORD))
    after = _WORD_AFTER.match(text, end)
    return start - len(before[0] if before else ""), after.end() if after else end


def _texts(explorer: Explorer, spot: Spot) -> list[str]:
    """The strings that the expression gave, the longest first. They tell where a marked piece of text begins."""
    scopes = [scope_at(explorer, spot, made) for made in calls_through(explorer, spot)[:_MOST_OUTLINED]]
    values = [scope.value(scope.spot) for scope in scopes if scope.has_run]
    parts = [part for value in values for part in (value[:_MOST_OUTLINED] if is_list(value) else [value])]
    parts += [part for value in parts if type(value) is dict for part in value.values()]
    texts = {text for part in parts if type(part) is str for text in (part, part.rstrip()) if text}
    return sorted(texts, key=len, reverse=True)


def _differences(path: tuple[int, ...], old: list[Value], new: list[Value], pieces: list[str]) -> Iterator[Outline]:
    if len(old) != len(new):
        head, tail = common_ends(old, new)
        changed = [index for index in range(head, len(old) - tail) if is_element(old[index])]
        yield from [Outline((*path, index)) for index in changed] or [Outline(path)] * bool(path)
        return
    for index, (before, after) in enumerate(zip(old, new, strict=True)):
        if before is after or before == after:
            continue
        if is_text(before) and is_text(after):
            yield from [Outline((*path, index), *span) for span in _changed_pieces(before[1], after[1], pieces)]
        elif is_element(before) and is_element(after) and before[:2] == after[:2]:
            yield from _differences((*path, index), as_list(before[2]), as_list(after[2]), pieces)
        elif is_element(before):
            yield Outline((*path, index))


def _changed_pieces(old: str, new: str, pieces: list[str]) -> Iterator[tuple[int, int]]:
    if new.replace(_MARK, "") != old:
        yield _word_around(old, *changed_range(old, new)[:2])
        return
    for count, mark in enumerate(re.finditer(_MARK, new)):
        end = mark.start() - count
        piece = next((piece for piece in pieces if old.endswith(piece, 0, end)), None)
        yield end - len(piece) if piece else _word_around(old, end, end)[0], end
