"""Edits of the files themselves: the code pane, linked style sheets, undo and redo."""

from leo.errors import Fault
from leo.server.protocol import Index, Message, Name, Request, checked_edits, handles
from leo.server.session import Session
from leo.server.sources import Changes
from leo.storage.merge import merge_texts
from leo.storage.writing import ChangedOnDisk
from leo.text import apply_edits


class EditCode(Request):
    interrupts = True
    file: Name
    version: Index
    edits: list[tuple[Index, Index, str]]
    run: Index | None = None


@handles("code", EditCode)
def edit_code(session: Session, request: EditCode) -> Message:
    """Saves before it runs anything, so a slow program holds up no words. A null version means: rebase and resend."""
    sources = session.sources
    path = sources.path_of(request.file)
    if request.version != sources.versions[path]:
        return {"version": None}
    text = sources.files[path].text
    group = None if request.run is None else ("code", request.run)
    try:
        changes = session.save({path: apply_edits(text, checked_edits(request.edits, text))}, group, tell=False)
    except ChangedOnDisk:
        session.look_at_disk()
        if request.version == sources.versions[path] and sources.files[path].text is text:
            raise
        return {"version": None}
    _follow(session, changes)
    return {"version": sources.versions[path]}


def _follow(session: Session, changes: Changes) -> None:
    sheets = session.assets.style_sheets()
    session.is_behind |= any(path not in sheets or path in session.used_files for path in changes)
    session.assets.report_changes(session.send)


class EditSheet(Request):
    file: Name
    old: str
    new: str


@handles("sheet", EditSheet)
def edit_sheet(session: Session, request: EditSheet) -> None:
    """The page already shows this change."""
    path = session.sources.path_of(request.file)
    if path not in session.assets.style_sheets():
        raise Fault(f"{request.file} is not a style sheet of this page.")
    session.look_at_disk()
    merged = merge_texts(request.old, request.new, session.sources.files[path].text)
    if merged is None:
        raise Fault(f"That rule has been changed in {request.file} meanwhile, so your change was not saved.")
    session.save({path: merged})
    if merged == request.new:
        session.assets.note(path)
    session.assets.report_changes(session.send)


@handles("sheets", Request)
def open_sheets(session: Session, _: Request) -> None:
    """Once this is answered, every style sheet that the frame has loaded is an open file."""
    session.open_style_sheets()


class Travel(Request):
    interrupts = True
    back: bool


@handles("history", Travel)
def travel(session: Session, request: Travel) -> Message:
    sources = session.sources
    session.look_at_disk()

    changes = session.history.travel(back=request.back, read=lambda path: sources.current(path).text, save=sources.save)
    _follow(session, changes)
    return {"files": [sources.name_of(path) for path in changes]}


class Restore(Request):
    file: Name


@handles("restore", Restore)
def restore(session: Session, request: Restore) -> None:
    """Writes a deleted file again."""
    session.sources.restore(session.sources.path_of(request.file))
    session.look_at_disk()
