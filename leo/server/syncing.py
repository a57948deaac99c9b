"""Edits of the output, on their way to the files: repairs, the menu's offer, previews and the person's choice."""

from dataclasses import replace
from pathlib import Path

from leo.errors import Cancelled, Fault, LeoError, NoRepair
from leo.repairs import Verified, find_repairs, is_frozen
from leo.server.choosing import Attempt, Choice, is_blank_node
from leo.server.operations import (
    NodePath,
    Operation,
    SpliceChildren,
    apply_operations,
    change_by,
    children_at,
    node_path,
    texts_from,
    value_path,
)
from leo.server.protocol import Index, Message, Request, checked_edits, handles
from leo.server.runs import whole_run
from leo.server.session import Session
from leo.server.sources import edits_between
from leo.server.views import TextView, ViewKind
from leo.snapshot import Snapshot
from leo.storage.writing import ChangedOnDisk
from leo.text import apply_edits

_MOST_MARKED = 200


class EditOutput(Request):
    """`ops` come from the page, and `edits` from a view of text. Edits with one `run` are one undo step."""

    interrupts = True
    revision: Index
    ops: list[Operation] = []  # noqa: RUF012 (msgspec copies it)
    edits: list[tuple[Index, Index, str]] | None = None
    run: Index | None = None
    auto: bool = True
    conservative: bool = False


@handles("edit", EditOutput)
def edit(session: Session, request: EditOutput) -> Message:
    """The `outcome` is applied, offered, refused, waiting, unsaved, or else stale or cancelled: send it again."""
    try:
        session.catch_up()
        if request.revision != session.revision:
            return {"outcome": "stale"}
        session.offer = None
        attempt = session.compute(lambda: _attempt(session, request))
        return _repair(session, attempt, request.auto)
    except Cancelled:
        return {"outcome": "cancelled"}
    except (LeoError, Fault) as error:
        if request.edits is not None and not isinstance(error, NoRepair) and not session.is_broken:
            return {"outcome": "waiting", "reason": error.reason, "place": None}
        waits = isinstance(error, NoRepair) and (error.half_typed or _adds_only_blanks(request.ops))
        # A broken program shows its error, which a menu would only cover.
        return {"outcome": "waiting" if waits or session.is_broken else "refused", **session.described(error)}


def _adds_only_blanks(ops: list[Operation]) -> bool:
    return bool(ops) and all(
        isinstance(op, SpliceChildren) and op.start == op.end and all(map(is_blank_node, op.nodes)) for op in ops
    )


def _attempt(session: Session, request: EditOutput) -> Attempt:
    base, last = session.working, session.applied
    continued = last if last and request.run is not None and last.run == request.run else None
    if request.edits is not None:
        text = apply_edits(session.view.text, checked_edits(request.edits, session.view.text))
        if continued and continued.text is not None and (not continued.chosen or continued.chosen.exact):
            base = continued.base
        change = session.view.read(base.value, text)
        return Attempt(request.run, base, change, [], change.value, request.conservative, text)
    seen = apply_operations(session.value, request.ops)
    if continued and (whole := whole_run(continued, session.value, request.ops)):
        change = change_by(continued.base.value, whole)
        return Attempt(request.run, continued.base, change, whole, seen, request.conservative, choice=continued.choice)
    attempt = Attempt(request.run, base, change_by(session.value, request.ops), request.ops, seen, request.conservative)
    if last and last.choice and last.chosen and last.spot == attempt.spot:
        attempt.choice = Choice.of(last.chosen, after=True)
    return attempt


def _find(session: Session, attempt: Attempt, *, local: bool) -> list[Verified]:
    delta = attempt.change.delta
    if delta is None:
        return []
    return session.compute(lambda: find_repairs(attempt.base, delta, conservative=attempt.conservative, local=local))


def _repair(session: Session, attempt: Attempt, auto: bool) -> Message:
    local = not auto or bool(attempt.choice and attempt.choice.local)
    attempt.repairs = _find(session, attempt, local=local)
    if not attempt.repairs and (auto or attempt.base is session.snapshot):
        return _apply(session, attempt, None)
    if auto and (repair := session.compute(attempt.automatic)):
        return _apply(session, attempt, repair)
    if not local:
        attempt.repairs = _find(session, attempt, local=True)
    if not attempt.repairs:
        return _apply(session, attempt, None)
    session.offer = attempt
    repairs = session.compute(lambda: [_described(attempt, repair) for repair in attempt.repairs])
    return {"outcome": "offered", "repairs": repairs}


def _described(attempt: Attempt, repair: Verified) -> Message:
    return {
        "caption": repair.caption,
        "summary": repair.summary,
        "exact": repair.exact,
        "local": repair.local,
        "others": len(repair.reach),
        "warning": attempt.warning(repair),
    }


def _texts(snapshot: Snapshot) -> dict[Path, str]:
    """An earlier sync of the same run may have changed files that this one leaves alone, so all count."""
    return {path: file.text for path, file in snapshot.files.items()}


def _apply(session: Session, attempt: Attempt, repair: Verified | None) -> Message:
    result = repair.snapshot if repair else attempt.base
    try:
        session.save(_texts(result), attempt.group)
    except ChangedOnDisk:
        session.look_at_disk()
        session.catch_up()
        return {"outcome": "stale"}
    except LeoError as error:
        return {"outcome": "unsaved", **session.described(error)}
    attempt.chosen, attempt.repairs = repair, []
    session.applied = attempt
    # A run of typing is repaired at the instant when it began, and the page's clock may have moved on since.
    session.adopt(result.at(session.working.world.now))
    reply = {"outcome": "applied", "others": len(repair.reach) if repair and not repair.by_lens else 0}
    if attempt.text is None:
        return reply | session.patch_from(attempt.seen)
    session.view.text = attempt.text
    edits = [] if repair is None or repair.exact else session.view.change_to(session.value)
    return reply | {"revision": session.revision, "edits": edits}


class Pick(Request):
    index: Index


def _offered(session: Session, index: int) -> tuple[Attempt, Verified]:
    session.catch_up()  # A repair holds whole texts, so it would undo a change that came after it was found.
    if session.offer is None or index >= len(session.offer.repairs):
        raise Fault("That repair is no longer on offer.")
    return session.offer, session.offer.repairs[index]


@handles("choose", Pick)
def choose(session: Session, request: Pick) -> Message:
    attempt, repair = _offered(session, request.index)
    attempt.choice = Choice.of(repair, after=False)
    return _apply(session, attempt, repair) | {"others": 0}


@handles("preview", Pick)
def preview(session: Session, request: Pick) -> Message:
    attempt, repair = _offered(session, request.index)
    value, sources = repair.snapshot.value, session.sources
    edits = {
        sources.name_of(path): edits_between(sources.files[path].text, text)
        for path, text in _texts(repair.snapshot).items()
        if path in sources.files and sources.files[path].text != text
    }
    if attempt.text is not None:
        return {"sources": edits, "edits": edits_between(attempt.text, session.view.printed(value))}
    reach = [node_path(value, path) for path in repair.reach[:_MOST_MARKED]]
    return {"sources": edits, "ops": session.operations(attempt.seen, value), "reach": reach}


@handles("only_here", Request)
def only_here(session: Session, _: Request) -> None:
    """Trades the repair that was just applied for the one that changes no other place."""
    session.catch_up()
    attempt = session.applied
    repair = next((r for r in _find(session, attempt, local=True) if r.local), None) if attempt else None
    if attempt is None or repair is None:
        raise Fault("This change cannot be kept to one place.")
    session.save(_texts(repair.snapshot), attempt.group)
    session.show(repair.snapshot)
    session.applied = replace(attempt, chosen=repair, choice=Choice.of(repair, after=False))


class Cancel(Request):
    interrupts = True


@handles("cancel", Cancel)
def cancel(session: Session, _: Cancel) -> None:
    """Its arrival has done the work."""


class AskFrozen(Request):
    revision: Index
    path: NodePath


@handles("frozen", AskFrozen)
def frozen(session: Session, request: AskFrozen) -> Message:
    if request.revision != session.revision or session.is_broken or not request.path:
        return {"frozen": False}
    if not texts_from(children_at(session.value, request.path[:-1]), request.path[-1]):
        return {"frozen": False}
    path = value_path(session.value, request.path)
    return {"frozen": session.compute(lambda: is_frozen(session.working, path))}


class SetView(Request):
    view: ViewKind


@handles("view", SetView)
def set_view(session: Session, request: SetView) -> Message:
    session.view, session.offer = TextView(request.view), None
    if request.view == "page":
        session.send_page(session.value)
    elif session.revision:
        session.view.change_to(session.value)
    return {"revision": session.revision, "text": session.view.text}
