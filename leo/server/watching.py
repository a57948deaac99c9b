"""Notices when other programs change the files of a session."""

import asyncio
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from watchfiles import Change, awatch

from leo.storage.disk import STAGED_SUFFIX, STATE_FOLDER

_SETTLE_MS = 15
_FIRST_LOOK_MS = 50
_RETRY_SECONDS = 0.5


def _matters(_: Change, name: str) -> bool:
    return not name.endswith((STAGED_SUFFIX, ".swp", "~")) and Path(name).name != STATE_FOLDER


class Watcher:
    """Watches folders, not files, since most editors save by replacing. It never descends into a large tree."""

    def __init__(self, root: Path, on_change: Callable[[set[Path]], None]) -> None:
        self._root = root
        self._on_change = on_change
        self._folders: set[Path] = set()
        self._stop = asyncio.Event()
        self._tasks: set[asyncio.Task[None]] = set()

    def watch(self, folders: Iterable[Path]) -> None:
        given = set(folders)
        wanted = given | {above for folder in given for above in folder.parents if above.is_relative_to(self._root)}
        if wanted != self._folders:
            self._folders = wanted
            self._restart()

    def _restart(self) -> None:
        self.close()
        self._stop = asyncio.Event()
        task = asyncio.create_task(self._run([folder for folder in self._folders if folder.is_dir()], self._stop))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    def close(self) -> None:
        self._stop.set()

    async def _run(self, folders: list[Path], stop: asyncio.Event) -> None:
        # The system's watches can run out, or a folder can vanish just now. Polling works then too.
        # Either kind ends at a file name that is not UTF-8, and has to begin again.
        while not stop.is_set():
            for polls in (None, True):
                with suppress(OSError, RuntimeError, ExceptionGroup):  # `awatch` raises from inside a task group.
                    await self._listen([folder for folder in folders if folder.is_dir()], stop, polls)
                    return
            await asyncio.sleep(_RETRY_SECONDS)

    async def _listen(self, folders: list[Path], stop: asyncio.Event, polls: bool | None) -> None:
        has_looked = False
        async for changes in awatch(
            *folders,
            watch_filter=_matters,
            debounce=200,
            step=_SETTLE_MS,
            rust_timeout=_FIRST_LOOK_MS,
            yield_on_timeout=True,
            recursive=False,
            force_polling=polls,
            stop_event=stop,
        ):
            if changes or not has_looked:  # The first look covers the moment before the watch began.
                self._on_change({Path(name) for _, name in changes})
            has_looked = True
            if any(kind != Change.modified and Path(name) in self._folders for kind, name in changes):
                self._restart()
