"""Strings that stand for something else: numbers, templates and Markdown."""

import re
from itertools import chain
from typing import TYPE_CHECKING

from leo.errors import Fault, Refusal
from leo.library.primitive import Changes, backward_of, primitive
from leo.library.slices import edits_at, text_delta
from leo.library.unjoining import item_starts
from leo.runtime.calls import FIRST_SLOT, Frame
from leo.runtime.operations import as_text
from leo.text import UNSIGNED_DECIMAL, Edit, joined
from leo.update.change import Change, to
from leo.update.delta import Delta, FieldsDelta, ListDelta, TextDelta
from leo.update.diff import diff
from leo.update.retyping import retyped
from leo.update.seams import Strand, spread_text
from leo.update.step import Step
from leo.values import Value, as_list, as_string, is_list, number_text

if TYPE_CHECKING:
    from leo.formats.markdown.lens import Markdown

_INTEGER = re.compile(r"\s*([-+]?[0-9]+)?")
_DECIMAL = re.compile(rf"\s*([-+]?{UNSIGNED_DECIMAL})?")


def _number_in(pattern: re.Pattern[str], text: Value) -> re.Match[str]:
    found = pattern.match(as_string(text))
    assert found
    return found


@primitive("String.toInt")
def to_int(text: Value) -> float:
    """`toInt s`: the whole number that `s` starts with, or 0. Backward: rewrites just those digits."""
    return float(_number_in(_INTEGER, text)[1] or 0)


@primitive("String.toFloat")
def to_float(text: Value) -> float:
    """`toFloat s`: the number that `s` starts with, or 0. Backward: rewrites it, with as many decimals as it had."""
    return float(_number_in(_DECIMAL, text)[1] or 0)


@backward_of(to_int, to_float)
def _number_back(step: Step, text: str) -> Changes:
    if step.primitive is to_int and not step.number.is_integer():
        raise Refusal(f"A whole number stands here, and {number_text(step.number)} is not one.")
    found = _number_in(_INTEGER if step.primitive is to_int else _DECIMAL, text)
    start, end = found.span(1) if found[1] else (0, len(text))
    yield to(0, TextDelta((Edit(start, end, _spelled_like(step.number, found[1] or "")),)))


def _spelled_like(number: float, model: str) -> str:
    """Keeps zeros that are there for the look: those of `4.50` and `07`."""
    whole, _, decimals = model.partition(".")
    width = len(model) if len(whole) > 1 and whole[0] == "0" else 0
    spelled = f"{number:0{width}.{len(decimals)}f}"
    is_padded = width or (decimals.isdecimal() and (decimals[-1] == "0" or len(decimals) == 2))
    return spelled if is_padded and float(spelled) == number else number_text(number)


def _filling(template: Value, given: Value) -> tuple[list[str], list[Value]]:
    """The template's own texts, and the values that go between them."""
    values = as_list(given) if is_list(given) else [given]
    texts = as_string(template).split("%s")
    if len(values) < len(texts) - 1:
        raise Fault(f"The format has {len(texts) - 1} places, but there are only {len(values)} values.")
    return texts, values[: len(texts) - 1]


@primitive("String.sprintf")
def sprintf(template: Value, given: Value) -> str:
    """`sprintf format values` fills each `%s` from a list, or from one string. Backward: a value, or the format."""
    texts, values = _filling(template, given)
    return joined("", [texts[0], *chain.from_iterable(zip(map(as_text, values), texts[1:], strict=True))])


@backward_of(sprintf)
def _sprintf_back(step: Step, template: str, given: Value) -> Changes:
    texts, values = _filling(template, given)
    starts = item_starts("%s", texts).starts
    strands = [Strand(texts[0], is_fixed=True)]
    for value, text in zip(values, texts[1:], strict=True):
        strands += [Strand(as_text(value), is_number=type(value) is float), Strand(text, is_fixed=True)]

    def push(strand: int, delta: TextDelta) -> list[Change]:
        index = strand // 2
        if strand % 2 == 0:
            return [to(0, text_delta(edits_at(starts[index], delta)))]
        own: Delta | None = delta if type(values[index]) is str else retyped(values[index], delta)
        return [to(1, ListDelta({index: own}) if own and is_list(given) else own)]

    return spread_text(step.back, [s._replace(is_spare=s.is_fixed and not s.text) for s in strands], step.text, push)


@primitive("String.markdown", recorded=True)
def markdown(old: Frame | None, text: Value) -> tuple[Value, "Markdown"]:
    """`markdown s`: Markdown as a string of HTML. Backward: writes the edit as Markdown, and keeps the rest."""
    from leo.formats.html.printer import to_html
    from leo.formats.markdown.lens import parse

    parsed = old[FIRST_SLOT].edited(as_string(text)) if old else parse(as_string(text))
    return to_html(parsed.value["body"]), parsed


@backward_of(markdown)
def _markdown_back(step: Step, text: str) -> Changes:
    from leo.formats.html.edited import read_edited

    nodes = step.record.value["body"]
    if not (delta := diff(nodes, read_edited(nodes, step.result, as_string(step.new)))):
        raise Refusal("Markdown cannot say how its HTML is spelled.")
    try:
        ways = step.record.update(FieldsDelta({"body": delta}))
    except Refusal as refusal:
        raise Refusal(refusal.reason) from None
    return [to(0, text_delta(way.edits))._replace(by_lens=True) for way in ways]
