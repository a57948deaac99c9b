"""Contracts. Data is checked at once. A function is wrapped, and checked whenever it is called."""

from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from leo.errors import LeoError, Refusal, WrongKind
from leo.library.primitive import REGISTRY, Changes, backward_of, primitive
from leo.runtime.calls import ARGS, FIRST_SLOT, IS_VOLATILE, RESULT, Frame, apply, call, same
from leo.runtime.each import identical_ends
from leo.runtime.engine import state
from leo.runtime.failures import Site, calling_site
from leo.runtime.functions import Partial, Primitive
from leo.syntax.printer import brief
from leo.update.change import Change, to
from leo.update.delta import FUNCTION, Delta, FieldsDelta, FunctionDelta, ListDelta
from leo.update.patch import patch
from leo.update.step import Step
from leo.values import Bool, Con, Function, Value, as_bool, as_list, as_string, is_list

_FLAT, _LIST, _RECORD, _FN, _ANY = (f"Contract.{name}" for name in ("flat", "list", "record", "fn", "any"))
_KINDS = {
    "Contract.number": (float, "a number"),
    "Contract.string": (str, "a string"),
    "Contract.bool": (Bool, "True or False"),
}
_UNCHECKED: Value = object()
_WRAPPED = 2
"""Where a guarded function holds the function itself."""

REGISTRY.update({name: Con(name) for name in (*_KINDS, _ANY)})


class Blame(NamedTuple):
    """Who answers for a value: the guarded definition, or its caller. `site` is where they handed it over."""

    name: str
    part: str
    is_callers: bool
    site: Site | None


class _Broken(Exception):
    def __init__(self, wanted: str, value: Value) -> None:
        self.wanted, self.value = wanted, value
        self.steps: list[str] = []

    def told(self, part: str, verb: str) -> str:
        return f"{' of '.join([*self.steps, part])} must be {self.wanted}, but {verb} {brief(self.value)}"


@primitive(_FLAT)
def flat(name: Value, test: Value) -> Con:
    """`flat name test`: a contract for the values that pass the test. `name` says what they must be: "at least 0"."""
    return Con(_FLAT, (as_string(name), test))


@primitive(_LIST)
def list_of(item: Value) -> Con:
    """`list c`: a contract for a list whose items all keep `c`."""
    return Con(_LIST, (_as_contract(item),))


@primitive(_RECORD)
def record_of(fields: Value) -> Con:
    """`record {a = c}`: a contract for a record that has these fields, and perhaps others."""
    if type(fields) is not dict:
        raise WrongKind(f"Expected a record of contracts, but got {brief(fields)}.", fields, {})
    return Con(_RECORD, ({name: _as_contract(contract) for name, contract in fields.items()},))


@primitive(_FN)
def function_of(argument: Value, result: Value) -> Con:
    """`fn argument result`: a contract for a function, checked at each call. For two arguments: `fn a (fn b c)`."""
    return Con(_FN, (_as_contract(argument), _as_contract(result)))


def _as_contract(value: Value) -> Con:
    if type(value) is Con and value.name.startswith("Contract."):
        return value
    raise WrongKind(f"Expected a contract, such as `Contract.number`, but got {brief(value)}.", value, Con(_ANY))


def _check(contract: Con, value: Value, passed: Value = _UNCHECKED) -> None:
    """What `value` shares with `passed`, which keeps the same contract, is not looked at again."""
    if value is passed:
        return
    if contract.name in _KINDS and type(value) is not _KINDS[contract.name][0]:
        raise _Broken(_KINDS[contract.name][1], value)
    if contract.name == _FLAT and not as_bool(apply(contract.args[1], value)):
        raise _Broken(contract.args[0], value)
    if contract.name == _FN and not isinstance(value, Function | Con):
        raise _Broken("a function", value)
    for step, *part in _parts(contract, value, passed):
        try:
            _check(*part)
        except _Broken as broken:
            broken.steps.append(step)
            raise


def _parts(contract: Con, value: Value, passed: Value) -> Iterator[tuple[str, Con, Value, Value]]:
    if contract.name == _LIST:
        if not is_list(value):
            raise _Broken("a list", value)
        items = as_list(value)
        head, tail = identical_ends(as_list(passed), items) if is_list(passed) else (0, 0)
        for index in range(head, len(items) - tail):
            yield f"item {index + 1}", contract.args[0], items[index], _UNCHECKED
    elif contract.name == _RECORD:
        for name, inner in contract.args[0].items():
            if type(value) is not dict or name not in value:
                raise _Broken(f"a record with the field `{name}`", value)
            yield f"`{name}`", inner, value[name], passed[name] if type(passed) is dict else _UNCHECKED


def _holds_functions(contract: Con) -> bool:
    if contract.name == _RECORD:
        return any(map(_holds_functions, contract.args[0].values()))
    return contract.name == _FN or (contract.name == _LIST and _holds_functions(contract.args[0]))


def _guarded(contract: Con, blame: Blame, value: Value, passed: Value = _UNCHECKED) -> Value:
    try:
        _check(contract, value, passed)
    except _Broken as broken:
        _accuse(blame, broken)
    if not _holds_functions(contract):
        return value
    return _wrapped(contract, blame._replace(site=blame.site or calling_site()), value)


def _accuse(blame: Blame, broken: _Broken) -> NoReturn:
    culprit = f"The caller of `{blame.name}` broke its" if blame.is_callers else f"`{blame.name}` broke its own"
    place = state.world.locate_site(blame.site) if blame.site else None
    raise LeoError(f"{culprit} contract: {broken.told(blame.part, 'is')}.", place) from None


def _wrapped(contract: Con, blame: Blame, value: Value) -> Value:
    if contract.name == _FN:
        return Partial(_CALL, (contract, blame, value))
    if not _holds_functions(contract):
        return value
    if contract.name == _LIST:
        inner = blame._replace(part=f"an item of {blame.part}")
        return [_wrapped(contract.args[0], inner, item) for item in value]
    return value | {
        name: _wrapped(own, blame._replace(part=f"`{name}` of {blame.part}"), value[name])
        for name, own in contract.args[0].items()
    }


def _unwrapped(contract: Con, delta: Delta) -> Delta:
    """From the delta of a guarded value, that of the value itself."""
    if contract.name == _FN and isinstance(delta, FunctionDelta):
        return delta.held[_WRAPPED]
    if contract.name == _LIST and isinstance(delta, ListDelta) and _holds_functions(contract):
        return ListDelta({i: _unwrapped(contract.args[0], inner) for i, inner in delta.changed.items()}, delta.hunks)
    if contract.name == _RECORD and isinstance(delta, FieldsDelta):
        fields = contract.args[0]
        return FieldsDelta({name: _unwrapped(fields.get(name, Con(_ANY)), d) for name, d in delta.fields.items()})
    return delta


def _admitted(contract: Con, name: str, part: str, value: Value, delta: Delta) -> Delta:
    delta = _unwrapped(contract, delta)
    try:
        _check(contract, patch(value, delta), value)
    except _Broken as broken:
        raise Refusal(f"The contract of `{name}` refuses this: {broken.told(part, 'would be')}.") from None
    return delta


@primitive("Contract.guard", recorded=True)
def guard(old: Frame | None, name: Value, contract: Value, value: Value) -> tuple[Value, None]:
    """`guard name contract x` is `x`, or an error that says who broke the contract, and where. Backward: refuses an
    edit that would break it."""
    passed = old[ARGS][2] if old and not old[IS_VOLATILE] and same(old[ARGS][1], contract, 16) else _UNCHECKED
    return _guarded(_as_contract(contract), Blame(as_string(name), "the value", False, None), value, passed), None


@backward_of(guard)
def _guard_back(step: Step, name: str, contract: Con, value: Value) -> Changes:
    yield to(2, _admitted(contract, name, "the value", value, step.delta))


def _of(role: str, blame: Blame) -> str:
    return role if blame.part in ("the value", "the result") else f"{role} of {blame.part}"


def _call(old: Frame | None, contract: Con, blame: Blame, function: Value, argument: Value) -> tuple[Value, Frame]:
    """Whoever makes a call answers for its argument, so the blame changes sides there."""
    calling = Blame(blame.name, _of("the argument", blame), not blame.is_callers, None)
    frame = call(function, (_guarded(contract.args[0], calling, argument),), old[FIRST_SLOT] if old else None)
    return _guarded(contract.args[1], blame._replace(part=_of("the result", blame)), frame[RESULT]), frame


_CALL = Primitive("Contract.guard", 4, _call, recorded=True)


@backward_of(_CALL)
def _call_back(step: Step, contract: Con, blame: Blame, function: Value, argument: Value) -> Changes:
    def admitted(change: Change) -> list[Change]:
        own = change.deltas.get(0)
        own = own and _admitted(contract.args[0], blame.name, _of("the argument", blame), argument, own)
        return [change.owing({_WRAPPED: change.deltas.get(FUNCTION), _WRAPPED + 1: own})]

    delta = _admitted(contract.args[1], blame.name, _of("the result", blame), step.record[RESULT], step.delta)
    return step.back.each(step.back.call(function, step.record, delta), admitted)
