"""Reads what a lens's `update` returned, and says what is wrong with it."""

from typing import NamedTuple

from leo.errors import Refusal
from leo.library.lens_context import UNTOLD
from leo.runtime.operations import as_text, hint
from leo.syntax.printer import brief
from leo.values import Con, Function, Value, is_list

_SHAPES = "`Ok (Inputs [input, …])`, `Ok (InputsWithDiffs [(input, maybeDiffs), …])`, `{values = […]}` or `Err message`"


class BrokenLens(Refusal):
    """The lens's own code is at fault, and not the edit."""


class Proposal(NamedTuple):
    """A new input, and the differences that the lens claims for it."""

    input: Value
    diffs: Value = UNTOLD


def read_update(result: Value) -> list[Proposal]:
    """Raises `Refusal` if the lens refuses, and `BrokenLens` if this is no result."""
    match result:
        case Con(name="Err", args=(message,)) | {"error": message}:
            raise Refusal(as_text(message))
        case Con(name="Ok", args=(Con(name="Inputs", args=(inputs,)),)) if is_list(inputs):
            return [Proposal(each) for each in inputs]
        case Con(name="Ok", args=(Con(name="InputsWithDiffs", args=(pairs,)),)) if is_list(pairs):
            if all(type(pair) is tuple and len(pair) == 2 for pair in pairs):
                return [Proposal(*pair) for pair in pairs]
            raise _misshapen(
                result, "Each of `InputsWithDiffs` is a pair: `(input, Just diffs)`, or `(input, Nothing)`."
            )
        case {"values": inputs, "diffs": diffs} if is_list(inputs):
            if is_list(diffs) and len(diffs) == len(inputs):
                return [Proposal(*pair) for pair in zip(inputs, diffs, strict=True)]
            raise _misshapen(result, "`diffs` is a list with one `Just diffs` or `Nothing` for each of `values`.")
        case {"values": inputs} if is_list(inputs):
            return [Proposal(each) for each in inputs]
    raise _misshapen(result, f"Expected {_SHAPES}.{_advice(result)}")


def read_unapply(result: Value) -> list[Proposal]:
    match result:
        case Con(name="Just", args=(new,)):
            return [Proposal(new)]
        case Con(name="Nothing", args=()):
            return []
    raise BrokenLens(f"This lens's `unapply` returned {brief(result)}. Expected `Just input` or `Nothing`.")


def _misshapen(result: Value, expected: str) -> BrokenLens:
    return BrokenLens(f"This lens's `update` returned {brief(result)}. {expected}")


def _advice(result: Value) -> str:
    match result:
        case Function():
            return " `update` takes one argument, a record: `update {input, outputNew} = …`."
        case Con(name="Inputs" | "InputsWithDiffs"):
            return " Put it in `Ok (…)`."
        case Con(name="Ok", args=(Con(name="Inputs" | "InputsWithDiffs") as inner, _, *_)):
            return f" Add parentheses: `Ok ({inner.name} […])`."
        case Con(name="Ok", args=(Con(name="Inputs" | "InputsWithDiffs"),)) | {"values": _}:
            return " The inputs go in a list, even if there is only one."
        case Con(name="Ok", args=(Con() as inner,)):
            return hint(inner.name, ["Inputs", "InputsWithDiffs"])
        case Con(name="Just" | "Nothing"):
            return " To return a `Maybe`, name the function `unapply`: it gets just the new output."
        case dict() if close := next(filter(None, [hint(name, ["values", "error"]) for name in result]), ""):
            return close
    return ""
