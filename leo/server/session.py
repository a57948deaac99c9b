"""What one browser tab shows. Its methods run on a worker thread, one at a time."""

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from itertools import count
from os.path import realpath
from pathlib import Path
from random import randrange
from threading import Event
from typing import TYPE_CHECKING, Any, TypeVar

from leo.edits import guarded
from leo.errors import Fault, LeoError
from leo.nodes import is_node, is_page
from leo.runtime.engine import on_engine
from leo.server.assets import Assets
from leo.server.history import History
from leo.server.operations import roots_of
from leo.server.patches import patch_between
from leo.server.project import PAGE_KINDS, Project
from leo.server.protocol import Message, encoded_value
from leo.server.sources import Changes, Sources
from leo.server.views import TextView
from leo.site.page import default_style
from leo.snapshot import Snapshot
from leo.storage.files import TextFile
from leo.values import Value, is_list

if TYPE_CHECKING:
    from leo.server.choosing import Attempt

T = TypeVar("T")


class Session:
    def __init__(
        self, project: Project, send: Callable[[Message], None], later: Callable[[Callable[[], None]], object]
    ) -> None:
        self.project = project
        self.send = send
        self.later = later
        """Gives a job its turn among the messages. Any thread may call it."""
        self.cancel = Event()
        self.history = History()
        self.draft_id = ""
        """Under which name the tab keeps its unsynced edits."""
        # An edit from before a reconnection must not pass for one of the present page.
        self._revisions = count(1 + randrange(2**30))
        self.start(None, "")

    def start(self, path: Path | None, key: str) -> None:
        """Turns to another page. `key` is the secret part of the addresses of its frame and assets."""
        self.path = path
        self.sources = Sources(self.project.root, self.send)
        self.assets = Assets(self.project.root, path, key)
        self.view = TextView()
        self.snapshot: Snapshot | None = None
        self.is_behind = path is not None
        """Whether the files have changed since `snapshot` was made."""
        self.value: Value = None
        """The last value of a run that did not fail."""
        self.revision = 0
        """Names the value that the tab was last given, or is 0. An edit tells on which one it was made."""
        self.offer: Attempt | None = None
        self.applied: Attempt | None = None
        self._status: Message = {}
        self._pages: list[str] | None = None
        self._listed_folders: list[Path] = []

    @property
    def is_broken(self) -> bool:
        return self.snapshot is None or bool(self.snapshot.errors)

    @property
    def used_files(self) -> Mapping[Path, TextFile]:
        return self.snapshot.files if self.snapshot else {}

    @property
    def working(self) -> Snapshot:
        """The run behind the page on the screen."""
        if self.snapshot is None or self.snapshot.errors:
            raise Fault("The page cannot be changed until the error in its source is mended.")
        return self.snapshot

    def compute(self, work: Callable[[], T]) -> T:
        """Work that a newer edit cancels."""
        return on_engine(work, self.cancel)

    def save(self, texts: Mapping[Path, str], group: Hashable = None, *, tell: bool = True) -> Changes:
        changes = self.sources.save(texts, tell=tell)
        self.history.record(changes, group)
        return changes

    def catch_up(self) -> None:
        """Runs the page on its files as they are now, if they have changed."""
        if not self.is_behind:
            return
        old, new = self.snapshot, self.compute(self.run)
        if old and self.compute(lambda: _is_same_run(old, new)):
            self.is_behind = False
            self._send_status(old)
        else:
            self.show(new)

    def run(self) -> Snapshot:
        if self.path is None:
            raise Fault("Open a page first.")
        if self.snapshot is None:
            return Snapshot.open(self.path, self.project.root)
        try:
            self.sources.check_links(self.path)
        except Fault as fault:
            return self.snapshot.failed(LeoError(fault.reason))
        return self.snapshot.refreshed()

    def list_pages(self) -> None:
        pages, self._listed_folders = self.project.listing()
        if pages != self._pages:
            self._pages = pages
            self.send({"type": "pages", "pages": pages})

    def folders(self) -> set[Path]:
        """Those in which a change could matter to this tab."""
        files = [*self.sources.files, *self.assets.served]
        return {self.project.root, *self._listed_folders, *[Path(realpath(path)).parent for path in files]}

    def hear_of(self, paths: set[Path]) -> None:
        """These files have changed, come or gone. A new one may be a page, or one that the program looks for."""
        self.look_at_disk()
        if self.path and not paths <= self.sources.files.keys() | self.assets.served.keys():
            self.is_behind = True
        if self.sources.missing or not paths <= self.sources.files.keys():
            self.list_pages()

    def look_at_disk(self) -> None:
        self.is_behind |= self.sources.reread()
        self.assets.report_changes(self.send)

    def show(self, snapshot: Snapshot) -> None:
        """Puts a run on the screen that does not come from an edit of the page."""
        old, revision = self.value, self.revision
        self.applied = None
        self.adopt(snapshot)
        if snapshot.errors:
            return
        try:
            if revision == 0 or not (_is_markup(old) and _is_markup(self.value)):
                self.send_page(self.value)
            else:
                self.send({"type": "patch", **self.patch_from(old)})
        except LeoError as error:  # It is too large to show, so the tab keeps the page that it has.
            self.value = self.assets.value = old
            self.revision = revision
            self.adopt(snapshot.failed(error))
            return
        if self.view.kind != "page":
            self.send({"type": "output", "revision": self.revision, "edits": self.view.change_to(self.value)})

    def adopt(self, snapshot: Snapshot) -> None:
        self.snapshot, self.is_behind, self.offer = snapshot, False, None
        if not snapshot.errors:
            self.hold(snapshot.value)
        # While the program is broken, the files that it did not get to stay open.
        self.sources.use((self.sources.files if snapshot.errors else self._style_sheets()) | dict(snapshot.files))
        self._send_status(snapshot)

    def hold(self, value: Value) -> None:
        self.value = self.assets.value = value
        self.revision = next(self._revisions)

    def _style_sheets(self) -> dict[Path, TextFile]:
        sheets = {}
        for path in self.assets.style_sheets():
            with suppress(Fault):
                sheets[path] = self.sources.current(path)
        return sheets

    def open_style_sheets(self) -> None:
        for path, sheet in self._style_sheets().items():
            if path not in self.sources.files:
                self.sources.adopt(sheet)

    def send_page(self, value: Value) -> None:
        nodes = guarded(lambda: encoded_value(roots_of(value)), self.snapshot) if _is_markup(value) else None
        self.send({"type": "page", "revision": self.revision, "nodes": nodes})

    def patch_from(self, seen: Value) -> Message:
        """What turns the page `seen` into the current one."""
        return {"revision": self.revision, "ops": self.operations(seen, self.value)}

    def operations(self, old: Value, new: Value) -> Any:
        if not (_is_markup(old) and _is_markup(new)):
            return []
        return guarded(lambda: encoded_value(patch_between(old, new)), self.snapshot)

    def _send_status(self, snapshot: Snapshot) -> None:
        kind = PAGE_KINDS.get(snapshot.path.suffix.lower(), "leo")
        status = {
            "type": "status",
            "errors": [self.described(error) for error in snapshot.errors],
            "missing": sorted(map(self.sources.name_of, self.sources.missing)),
            "delay": snapshot.update_delay,
            "periods": sorted(snapshot.world.periods),
            "style": default_style() if kind == "markdown" and not snapshot.has_layout else "",
        }
        if status != self._status:
            self._status = status
            self.send(status)

    def described(self, error: LeoError | Fault) -> Message:
        if isinstance(error, Fault) or error.place is None:
            return {"reason": error.reason, "place": None, "stack": []}
        file = self.sources.name_of(self.project.root / error.place.file)
        place = {"file": file, "line": error.place.line, "column": error.place.column}
        return {"reason": error.reason, "place": place, "stack": error.stack}


def _is_same_run(old: Snapshot, new: Snapshot) -> bool:
    return not old.errors and not new.errors and new.files == old.files and bool([new.value] == [old.value])


def _is_markup(value: Value) -> bool:
    """An empty file is an empty page. The ends of a list stand for all of it, since this is asked at every edit."""
    return is_node(value) or (is_list(value) and (len(value) == 0 or is_page([value[0], value[-1]])))
