"""What printing hides of attributes and texts, given back to their edited forms."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Callable
from itertools import accumulate

from leo.formats.html.elements import guard_raw_text, raw_text_guards
from leo.formats.html.printer import attribute_text
from leo.nodes import is_element, is_text, text_node
from leo.syntax.style import parse_style, style_text
from leo.text import Edit, apply_edits
from leo.update.delta import ListDelta
from leo.update.diff import diff
from leo.update.markup_text import update_style
from leo.update.text_diff import diff_text, leading_word
from leo.values import Value

_NUMBER = re.compile(r"-?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:e[+-]?[0-9]+)?")


def is_transient(node: Value) -> bool:
    return is_element(node) and (node[0] == "transient" or any(pair[0] == "transient" for pair in node[1]))


def is_left_out(name: str) -> bool:
    return name.startswith(("transient-", "ignore-"))


def shown_attributes(attributes: Value) -> tuple[tuple[str, str], ...]:
    """What an edit can change of attributes, in a form that does not depend on their spelling or order."""
    shown = [(name.lower(), _shown_value(name, value)) for name, value in attributes if not is_left_out(name)]
    return tuple(sorted([pair for pair in shown if pair != ("style", "")]))


def _shown_value(name: str, value: Value) -> str:
    text = attribute_text(name, value)
    return style_text(parse_style(text)) if name.lower() == "style" else text


def restore_attributes(old: Value, new: list[Value]) -> Value:
    if shown_attributes(old) == shown_attributes(new):
        return old
    new = [pair for pair in new if not is_left_out(pair[0])]
    names = {name for name, _ in new}
    new += [pair for pair in old if is_left_out(pair[0]) or (_is_empty_style(pair) and "style" not in names)]
    ranks = {pair[0].lower(): index for index, pair in enumerate(old)}
    # A new attribute stays behind the one that it was typed after.
    places = [-1]
    for name, _ in new:
        places.append(ranks.get(name.lower(), places[-1]))
    ordered = [pair for _, pair in sorted(zip(places[1:], new, strict=True), key=lambda ranked: ranked[0])]
    return _restore_pairs(old, ordered, _restore_attribute)


def _is_empty_style(pair: Value) -> bool:
    return pair[0] == "style" and not attribute_text("style", pair[1])


def attributes_like(model: Value, new: list[Value]) -> Value:
    """The attributes of a new element, in the forms that its neighbour's have."""
    return list(restore_attributes([pair for pair in model if not is_left_out(pair[0])], new))


def _restore_pairs(old: Value, new: list[Value], restore: Callable[[str, Value, Value], Value]) -> list[Value]:
    waiting: dict[str, deque[Value]] = defaultdict(deque)
    for pair in old:
        waiting[pair[0].lower()].append(pair)
    pairs = []
    for name, value in new:
        pair = waiting[name.lower()].popleft() if waiting[name.lower()] else [name, value]
        restored = restore(pair[0], pair[1], value)
        pairs.append(
            pair if restored is pair[1] else (pair[0], restored) if type(pair) is tuple else [pair[0], restored]
        )
    return pairs


def _restore_attribute(name: str, old: Value, new: Value) -> Value:
    if old is new or _shown_value(name, old) == _shown_value(name.lower(), new):
        return old
    if name.lower() != "style":
        return _restore_number(old, new)
    if type(old) is not str:
        return _restore_pairs(old, new, _restore_declaration)
    delta = diff(parse_style(old), new)
    return apply_edits(old, update_style(old, delta)) if isinstance(delta, ListDelta) else old


def _restore_declaration(name: str, old: Value, new: str) -> Value:
    return old if attribute_text("", old).strip() == new else _restore_number(old, new)


def _restore_number(old: Value, new: str) -> Value:
    return float(new) if type(old) is float and _NUMBER.fullmatch(new) else new


def run_text(run: list[Value]) -> str:
    return "".join([node[1] for node in run if is_text(node)])


def restore_run(run: list[Value], text: str) -> list[Value]:
    """Adjacent texts, with the transient elements among them, edited so that they read as `text`."""
    delta = diff_text(run_text(run), text)
    places = [index for index, node in enumerate(run) if is_text(node)]
    if delta is None or not places:
        return [text_node(text), *run] if text and not places else run
    pieces = [run[index][1] for index in places]
    starts = [0, *accumulate(map(len, pieces))]
    edits: dict[int, list[Edit]] = defaultdict(list)
    for start, end, added in delta.edits:
        owner = _owner(pieces, starts, start, added) if start == end else bisect_right(starts, start) - 1
        for piece in range(owner, max(owner + 1, bisect_left(starts, end))):
            edit = Edit(max(start, starts[piece]), min(end, starts[piece + 1]), added if piece == owner else "")
            edits[piece].append(edit.shifted(-starts[piece]))
    restored = list(run)
    for piece, own in edits.items():
        restored[places[piece]] = text_node(apply_edits(pieces[piece], own))
    return restored


def _owner(pieces: list[str], starts: list[int], offset: int, added: str) -> int:
    """The piece that takes an insertion: the one whose word goes on, else an empty one, else the left one."""
    left, right = max(0, bisect_left(starts, offset) - 1), min(len(pieces), bisect_right(starts, offset)) - 1
    if leading_word(pieces[left][-1:]) and leading_word(added[0]) and offset:
        return left
    empty = next((piece for piece in range(left, right + 1) if not pieces[piece]), None)
    if empty is not None:
        return empty
    return right if leading_word(pieces[right][:1]) and leading_word(added[-1]) else left


def unguarded(tag: str, old: str, new: str) -> str:
    """The edited text of a script or a style, without the backslashes that printing put into `old`."""
    guards = [offset + count for count, offset in enumerate(raw_text_guards(tag, old))]
    delta = diff_text(guard_raw_text(tag, old), new) if guards else None
    if delta is None:
        return old if guards else new
    edits = [Edit(a - bisect_left(guards, a), b - bisect_left(guards, b), text) for a, b, text in delta.edits]
    return apply_edits(old, edits)
