"""Keeps a tab's unsynced edits in `.leo/unsynced/`, so that they outlive it. docs/safety.md has the format."""

from contextlib import suppress
from pathlib import Path
from typing import Literal, TypeAlias

import msgspec

from leo.errors import Fault
from leo.server.access import is_private
from leo.server.operations import Operation
from leo.server.protocol import Index, Key, Message, Name, Request, encode, handles, read_json
from leo.server.session import Session
from leo.server.views import ViewKind
from leo.storage.disk import STATE_FOLDER, state_folder, write_atomically

Hold: TypeAlias = Literal["script", "clash", "choice"] | None
"""Why an edit must wait for the person's word, also once it is brought back."""


class TextDraft(msgspec.Struct, omit_defaults=True):
    base: str
    text: str
    hold: Hold = None


class PageDraft(msgspec.Struct, omit_defaults=True, kw_only=True):
    """Edits of the page, and the texts behind the page that they were made on."""

    files: dict[Name, str]
    ops: list[Operation]
    hold: Hold = None


class Draft(msgspec.Struct):
    version: Literal[1]
    page: Name
    view: ViewKind
    code: dict[Name, TextDraft]
    output: PageDraft | None
    text: TextDraft | None


class AboutDraft(Request):
    out_of_turn = True
    draft_id: Key


class KeepDraft(AboutDraft):
    draft: Draft | None
    versions: dict[Name, Index] = {}  # noqa: RUF012 (msgspec copies it)
    """Stand for texts behind the page that the session has. A tab that is closing can send only a little."""


@handles("keep_draft", KeepDraft)
def keep_draft(session: Session, request: KeepDraft) -> None:
    """With no draft, the one that was kept goes."""
    root = session.project.root
    if not request.draft and request.draft_id != session.draft_id and request.draft_id in _held(session):
        raise Fault("That edit is open in another tab.")
    if request.draft and request.draft.output:
        request.draft.output.files |= {name: session.sources.text_at(name, at) for name, at in request.versions.items()}
    try:
        if request.draft:
            (state_folder(root) / _folder(root).name).mkdir(0o700, exist_ok=True)
            if not _is_believed(root):
                raise Fault(f"Cannot keep unsynced edits: other users can open {_folder(root)}.")
            write_atomically(_folder(root) / f"{request.draft_id}.json", encode(request.draft))
        elif path := _paths(root).get(request.draft_id):
            path.unlink(missing_ok=True)
    except OSError as error:
        raise Fault(f"Cannot keep unsynced edits: {error.strerror}.") from None


class MoveDraft(AboutDraft):
    old_id: Key


@handles("move_draft", MoveDraft)
def move_draft(session: Session, request: MoveDraft) -> None:
    """The tab takes over the draft of one that has gone. If it cannot be moved, it stays on offer."""
    session.draft_id = request.draft_id
    if path := _paths(session.project.root).get(request.old_id):
        with suppress(OSError):
            path.replace(path.with_stem(request.draft_id))


@handles("draft", AboutDraft)
def read_draft(session: Session, request: AboutDraft) -> Message:
    path = _paths(session.project.root).get(request.draft_id)
    return {"draft": path and _read(path)}


@handles("drafts", AboutDraft)
def list_drafts(session: Session, request: AboutDraft) -> Message:
    """The tab names its own. `held` are those of all open tabs, and `left` the others."""
    session.draft_id = request.draft_id
    held = _held(session)
    left = []
    for draft_id, path in _paths(session.project.root).items():
        with suppress(OSError):
            if draft_id not in held and (draft := _read(path)):
                left.append({"id": draft_id, "page": draft.page, "time": path.stat().st_mtime * 1000})
    return {"held": held, "left": left}


def _held(session: Session) -> set[str]:
    return {each.draft_id for each in [session, *session.project.sessions.copy()]}


def _folder(root: Path) -> Path:
    return root / STATE_FOLDER / "unsynced"


def _is_believed(root: Path) -> bool:
    return not _folder(root).parent.is_symlink() and is_private(_folder(root))


def _paths(root: Path) -> dict[str, Path]:
    return {path.stem: path for path in _folder(root).glob("*.json")} if _is_believed(root) else {}


def _read(path: Path) -> Draft | None:
    """One that is damaged, or of a later version, is left alone."""
    with suppress(OSError, Fault):
        if path.is_file() and not path.is_symlink():
            return read_json(path.read_bytes(), Draft)
    return None
