"""Opens a page in a tab, also where a dropped connection or a reload left off."""

from contextlib import suppress
from pathlib import Path

from leo.errors import Fault, LeoError
from leo.server.drafts import PageDraft
from leo.server.operations import Operation, SpliceChildren, apply_operations
from leo.server.patches import patch_between
from leo.server.project import PAGE_KINDS
from leo.server.protocol import Key, Message, Name, Request, handles
from leo.server.session import Session
from leo.storage.files import TextFile, read_file
from leo.values import Value


class Resumed(PageDraft):
    """Its edits may be saved already. Its `files` leave out the texts that are `known`."""

    on_screen: bool
    """Whether the tab still shows that page. If so, `ops` are only those that were sent and got no answer."""


class Open(Request):
    interrupts = True
    tab: Name
    key: Key
    project: Name | None = None
    page: Name | None = None
    known: dict[Name, str] = {}  # noqa: RUF012 (msgspec copies it)
    """Texts that the tab already has. It gets the edits since, and keeps its own on top."""
    draft: Resumed | None = None


@handles("open", Open)
def open_page(session: Session, request: Open) -> None:
    project = session.project
    if request.project not in (None, project.id):
        raise Fault("Leo is now editing another project at this address.")
    if request.page is None:
        path = project.first_page()
    else:  # A page that the tab still holds may have been deleted meanwhile.
        path = (_path_named if request.page in request.known else _page_named)(session, request.page)
    session.history = project.history_of(request.tab)
    session.start(path, request.key)
    session.send({"type": "opened", **_about(session)})
    session.list_pages()
    for name, text in request.known.items():
        known = _path_named(session, name)
        session.sources.files[known], session.sources.versions[known] = TextFile(known, text), 0
        if known.suffix.lower() == ".css":
            session.assets.note(known)
    session.sources.reread()
    if path and path not in session.sources.files:
        with suppress(Fault):  # The code shows before the program has run, which may take long. The run names a fault.
            session.sources.adopt(read_file(path))
    if request.draft:
        _resume(session, request.draft, request.known)


def _about(session: Session) -> Message:
    path, project = session.path, session.project
    return {
        "project": project.root.name,
        "folder": project.is_folder,
        "page": path and session.sources.name_of(path),
        "kind": PAGE_KINDS.get(path.suffix.lower() if path else "", "leo"),
        "key": session.assets.key,
    }


def _path_named(session: Session, name: str) -> Path:
    """The file that the person named on the command line may be a hidden one."""
    opened = session.project.opened
    return opened if opened and name == opened.name else session.sources.resolve(name)


def _page_named(session: Session, name: str) -> Path:
    """A link may name a page as it is published: `about.html` for `about.md`, or just its folder."""
    path = _path_named(session, name)
    if path == session.project.opened:
        return path
    stem = path / "index" if path.is_dir() else path.with_suffix("") if path.suffix.lower() in PAGE_KINDS else path
    for page in [path, *[stem.with_name(stem.name + suffix) for suffix in PAGE_KINDS]]:
        if page.suffix.lower() in PAGE_KINDS and page.is_file():
            return session.sources.resolve(session.sources.name_of(page))
    raise Fault(f"The project has no page named {name}.")


def _resume(session: Session, draft: Resumed, known: dict[str, str]) -> None:
    snapshot = session.compute(session.run)
    texts = {_path_named(session, name): text for name, text in (known | draft.files).items()}
    try:
        base = session.compute(lambda: snapshot.changed(texts).value)
        edited = session.compute(lambda: apply_operations(base, draft.ops))
    except (LeoError, Fault):
        session.show(snapshot)
        if draft.ops:
            raise Fault("Your last edit could not be brought back, because the page's files have changed.") from None
        return
    session.hold(base)
    session.adopt(snapshot)
    landed = bool(draft.ops) and session.compute(lambda: _has_landed(draft.ops, edited, session.value))
    if not draft.on_screen:
        session.send_page(edited if landed else base)
        if not landed:
            session.send({"type": "replay", "ops": session.operations(base, edited)})
    session.send({"type": "resumed", "landed": landed, **session.patch_from(edited if landed else base)})


def _has_landed(ops: list[Operation], edited: Value, current: Value) -> bool:
    """Whether the elements that an edit touched are as it left them."""
    touched = {op.path for op in ops}
    around = {path[:depth] for path in touched for depth in range(len(path))}
    return not any(
        op.path in touched or (op.path in around and isinstance(op, SpliceChildren))
        for op in patch_between(edited, current)
    )
