"""The socket's messages: how they are checked, and the table of their handlers.

A request is a JSON object with a `type` and an `id`. Its answer is a `reply` or an `error` with the same `id`.
Files are named by their path in the project, and offsets count code points.
"""

import json
import re
from collections.abc import Callable
from itertools import accumulate
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, NamedTuple, TypeAlias, TypeVar

import msgspec

from leo.errors import Fault
from leo.limits import MESSAGE_BYTES, NESTING
from leo.runtime.engine import on_engine
from leo.runtime.extent import check_extent
from leo.syntax.printer import show
from leo.text import Edit
from leo.values import Chain, Value

if TYPE_CHECKING:
    from leo.server.session import Session

Message: TypeAlias = dict[str, Any]
Index: TypeAlias = Annotated[int, msgspec.Meta(ge=0, le=2**31)]
Name: TypeAlias = Annotated[str, msgspec.Meta(max_length=4096)]
Key: TypeAlias = Annotated[str, msgspec.Meta(pattern=r"^[A-Za-z0-9_-]{16,64}\Z")]
"""A random name that a tab has made up. It is safe in an address, and as a file's name."""


class Request(msgspec.Struct):
    """The fields of one type of message."""

    interrupts: ClassVar[bool] = False
    """Whether its arrival cancels the work under way."""
    out_of_turn: ClassVar[bool] = False
    """Whether it needs nothing of the page. It then waits for no run, and is handled even if the tab has gone."""


class Envelope(msgspec.Struct):
    type: Name
    id: Index


R = TypeVar("R", bound=Request)
Handle: TypeAlias = Callable[["Session", R], Message | None]


class Handler(NamedTuple):
    request: type[Request]
    handle: Handle[Any]


HANDLERS: dict[str, Handler] = {}


def handles(name: str, request: type[R]) -> Callable[[Handle[R]], Handle[R]]:
    """Registers a handler. It runs on a worker thread, one at a time for each session, and returns the reply."""

    def register(handle: Handle[R]) -> Handle[R]:
        HANDLERS[name] = Handler(request, handle)
        return handle

    return register


def read_envelope(data: bytes) -> Envelope:
    MESSAGE_BYTES.check(len(data), "This message")
    return read_json(data, Envelope)


def guess_id(data: bytes) -> int | None:
    """The id of a message that cannot be read, so that its sender does not wait for ever."""
    found = re.search(rb'"id": ?(\d{1,9})\b', data[:100])
    return int(found[1]) if found else None


def read_request(name: str, data: bytes) -> Request:
    if name not in HANDLERS:
        raise Fault(f"There is no message of the type {name!r}.")
    return _decode(data, HANDLERS[name].request)


S = TypeVar("S", bound=msgspec.Struct)


def read_json(data: bytes, shape: type[S]) -> S:
    _check_nesting(data)
    return _decode(data, shape)


def _decode(data: bytes, shape: type[S]) -> S:
    try:
        return msgspec.json.decode(data, type=shape)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise Fault(f"This message is malformed: {error}") from None


_ALL_BUT_BRACKETS = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.S)


def _deepest() -> int:
    return 2 * NESTING.value + 10  # A node is two levels: itself and its children.


def _check_nesting(data: bytes) -> None:
    """The decoder recurses in C, where Python's raised recursion limit would not stop it in time."""
    deepest = _deepest()
    if data.count(b"[") + data.count(b"{") > deepest:
        steps = (1 if bracket in b"[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub(b"", data))
        if any(depth > deepest for depth in accumulate(steps)):
            raise NESTING.passed("This message")


def checked_edits(edits: list[tuple[int, int, str]], text: str) -> list[Edit]:
    bounds = [0, *[bound for start, end, _ in edits for bound in (start, end)], len(text)]
    if bounds != sorted(bounds):
        raise Fault("These edits overlap, or lie outside their text.")
    return [Edit(*edit) for edit in edits]


def _plain(value: Value) -> Value:
    return value.flat() if isinstance(value, Chain) else show(value)


def encode(message: object) -> bytes:
    try:
        return msgspec.json.encode(message, enc_hook=_plain)
    except UnicodeEncodeError:  # Half of a surrogate pair, which Leo's strings and file names may hold.
        return _encode_ascii(message)


def _encode_ascii(message: object) -> bytes:
    def plain(value: Value) -> Value:
        if isinstance(value, msgspec.Raw):
            return json.loads(bytes(value))
        return msgspec.to_builtins(value, enc_hook=_plain)

    return json.dumps(message, default=plain).encode()


def encoded_value(parts: list[Value]) -> msgspec.Raw:
    """Nodes or operations for a message. They may nest deeper than an ordinary thread's stack allows."""
    values = [msgspec.structs.astuple(part) if isinstance(part, msgspec.Struct) else part for part in parts]
    if check_extent(values, "this page") > _deepest():
        raise NESTING.passed("This page")
    return msgspec.Raw(on_engine(lambda: encode(parts)))
