"""Gives a node that a person made the inner form of a model, so that the two differ only in what a page shows."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from leo.nodes import is_element, is_text, text_node
from leo.update.text_diff import diff_text
from leo.values import Value, is_list, number_text


def conformed(model: Value, wanted: Value) -> Value:
    """`wanted`, with the model's empty style, its numbers as numbers, and its texts in as many nodes."""
    if model == wanted:
        return wanted
    if not is_element(model) or not is_element(wanted):
        is_row = is_list(model) and is_list(wanted) and len(model) == len(wanted) and not is_text(model)
        return [conformed(*pair) for pair in zip(model, wanted, strict=True)] if is_row else wanted
    (old_texts, old_others), (new_texts, new_others) = _runs(model[2]), _runs(wanted[2])
    children: list[Value] = []
    for index, texts in enumerate(new_texts):
        is_alike = len(old_others) == len(new_others) and old_texts[index]
        children += map(text_node, _parted("".join(texts), old_texts[index]) if is_alike else texts)
        if index < len(new_others):
            # The items of a list of another length are still like those of the model.
            like = old_others[min(index, len(old_others) - 1)] if old_others else None
            children.append(conformed(like, new_others[index]))
    return [wanted[0], _attributes(model[1], wanted[1]), children]


def _runs(nodes: Sequence[Value]) -> tuple[list[list[str]], list[Value]]:
    """The texts before, between and after the other nodes; and those others."""
    texts: list[list[str]] = [[]]
    others = []
    for node in nodes:
        if is_text(node):
            texts[-1].append(node[1])
        else:
            others.append(node)
            texts.append([])
    return texts, others


def _parted(text: str, like: list[str]) -> list[str]:
    delta = diff_text("".join(like), text) if len(like) > 1 else None
    edits = delta.edits if delta else ()

    def moved(seam: int) -> int:
        return seam + sum(len(new) - (min(end, seam) - start) for start, end, new in edits if start < seam)

    seams = [0, *map(moved, accumulate(map(len, like[:-1]))), len(text)]
    return [text[start:end] for start, end in pairwise(seams)]


def _attributes(model: Value, wanted: Value) -> Value:
    if model == wanted or not all(is_list(pair) and len(pair) == 2 for pair in (*model, *wanted)):
        return wanted
    olds = {str(name): value for name, value in model}
    pairs = [[name, _like(olds.get(str(name)), value)] for name, value in wanted]
    if len(model) and model[0][0] == "style" and is_list(model[0][1]):
        shown = [pair for pair in pairs if pair != ["style", []]]
        return shown if any(name == "style" for name, _ in shown) else [["style", []], *shown]
    return pairs


def _like(model: Value, value: Value) -> Value:
    if is_list(model) and is_list(value):
        return _attributes(model, value)
    if type(model) is float and type(value) is str and value.removeprefix("-").replace(".", "", 1).isdecimal():
        return float(value) if number_text(float(value)) == value else value
    return value
