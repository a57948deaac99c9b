"""The side panel's questions about the run. Nothing here is loaded or kept until the first one comes."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar
from urllib.parse import quote
from weakref import WeakKeyDictionary

from leo.errors import Fault, LeoError
from leo.server.access import FRAME_PREFIX
from leo.server.operations import NodePath, value_path
from leo.server.protocol import Index, Message, Name, Request, handles
from leo.server.session import Session
from leo.storage.writing import ChangedOnDisk

if TYPE_CHECKING:
    from leo.live.explorer import Explorer

T = TypeVar("T")

_explorers: "WeakKeyDictionary[Session, Explorer]" = WeakKeyDictionary()


def _ask(session: Session, question: Callable[["Explorer"], T]) -> T:
    """About the files as they are now."""
    from leo.live.explorer import Explorer

    session.catch_up()
    if not (snapshot := session.snapshot):
        raise Fault("Open a page first.")
    if session not in _explorers or _explorers[session].given is not snapshot:
        _explorers[session] = session.compute(lambda: Explorer(snapshot))
    explorer = _explorers[session]
    return session.compute(lambda: explorer.asking(partial(question, explorer)))


class Cursor(Request):
    file: Name
    start: Index
    end: Index

    def range_in(self, session: Session) -> tuple[Path, int, int]:
        return session.sources.path_of(self.file), self.start, max(self.start, self.end)


class Look(Cursor):
    call: Index = 0


@handles("look", Look)
def look(session: Session, request: Look) -> Message:
    from leo.live.previews import preview
    from leo.live.problems import problems
    from leo.live.rendering import rendered

    root = FRAME_PREFIX + session.assets.key
    folder = "/".join([root, *map(quote, session.sources.name_of(session.path or Path()).split("/")[:-1])])

    def answer(explorer: "Explorer") -> Message:
        render = partial(rendered, page=session.value, root=root, folder=folder)
        shown = preview(explorer, *request.range_in(session), request.call, render)
        return {"preview": shown or None, "problems": list(map(session.described, problems(explorer)))}

    return _ask(session, answer)


@handles("outline", Cursor)
def outline(session: Session, request: Cursor) -> Message:
    from leo.live.outlines import outlines

    found = _ask(session, lambda explorer: outlines(explorer, *request.range_in(session)))
    return {"outlines": found, "revision": session.revision}


@handles("complete", Cursor)
def complete(session: Session, request: Cursor) -> Message:
    from leo.live.completion import completions

    path, offset, _ = request.range_in(session)
    return {"options": _ask(session, lambda explorer: completions(explorer, path, offset))}


class Trace(Request):
    revision: Index
    path: NodePath
    offset: Index


@handles("trace", Trace)
def trace(session: Session, request: Trace) -> Message:
    from leo.live.origins import origin_of

    def answer(explorer: "Explorer") -> Message:
        if not request.path or request.revision != session.revision or session.is_broken:
            return {"span": None}
        source = origin_of(explorer, value_path(session.value, request.path), request.offset)
        return source._asdict() if source else {"span": None}

    return _ask(session, answer)


class Why(Request):
    call: list[Name]
    steps: list[Index] | None = None
    unfolded: frozenset[str] = frozenset()


@handles("why", Why)
def why(session: Session, request: Why) -> Message:
    from leo.live.why import why

    tree = _ask(session, lambda explorer: why(explorer, request.call, request.steps, request.unfolded))
    return {"tree": tree or None, "revision": session.revision}


class Retype(Request):
    """`choice` picks one of the repairs that the same request was offered."""

    call: list[Name]
    steps: list[Index]
    path: tuple[Index | str, ...]
    was: str
    text: str
    auto: bool = True
    choice: Index | None = None


@handles("retype", Retype)
def retype(session: Session, request: Retype) -> Message:
    """The `outcome` is applied, offered or refused."""
    from leo.live.editing import Handle, repairs_for

    handle = Handle(request.call, request.steps, request.path)
    try:
        repairs = _ask(session, lambda explorer: repairs_for(explorer, handle, request.was, request.text))
    except (LeoError, Fault) as error:
        return {"outcome": "refused", **session.described(error)}
    is_clear = request.auto and [repair.exact for repair in repairs].count(True) == 1
    if repairs and (not is_clear if request.choice is None else request.choice >= len(repairs)):
        return {"outcome": "offered", "repairs": [{"summary": own.summary, "exact": own.exact} for own in repairs]}
    if repairs:
        snapshot = repairs[request.choice or 0].snapshot
        try:
            session.save({path: file.text for path, file in snapshot.files.items()})
        except ChangedOnDisk:
            session.look_at_disk()
            raise
        session.show(snapshot)
    return {"outcome": "applied"}
