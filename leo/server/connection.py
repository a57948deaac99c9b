"""One socket. It reads messages at once, so that new work can cancel old, and handles them in order on a thread."""

import asyncio
import logging
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from threading import Event

from starlette.websockets import WebSocket, WebSocketDisconnect

from leo.errors import Cancelled, Fault, LeoError
from leo.limits import MESSAGE_BYTES
from leo.server import coding, creating, drafts, exploring, opening, syncing, ticking  # noqa: F401 (their handlers)
from leo.server.project import Project
from leo.server.protocol import HANDLERS, Message, encode, guess_id, read_envelope, read_request
from leo.server.session import Session
from leo.server.watching import Watcher

_log = logging.getLogger("leo")
# One thread for all tabs, so that a reloaded tab finds what it sent as it went.
_OUT_OF_TURN = ThreadPoolExecutor(1, "leo-out-of-turn")


class Connection:
    def __init__(self, socket: WebSocket, project: Project) -> None:
        self._socket = socket
        self._loop = asyncio.get_running_loop()
        self._outbox: asyncio.Queue[bytes] = asyncio.Queue()
        self._jobs: deque[Callable[[], None]] = deque()
        self._has_jobs = asyncio.Event()
        self._watcher = Watcher(project.root, self._hear_of)
        self._session = Session(project, self._send, lambda job: self._loop.call_soon_threadsafe(self._queue, job))

    async def serve(self) -> None:
        await self._socket.accept()
        session = self._session
        session.project.sessions.add(session)
        # The tab holds back what is too large. Far past the limit, the socket would only hang up on it.
        self._send({"type": "limit", "bytes": MESSAGE_BYTES.value, "reason": MESSAGE_BYTES.passed("This edit").reason})
        tasks = [asyncio.create_task(self._work()), asyncio.create_task(self._write())]
        try:
            while (received := await self._socket.receive())["type"] == "websocket.receive":
                self._receive(received.get("bytes") or (received.get("text") or "").encode())
        finally:
            session.project.sessions.discard(session)
            session.cancel.set()
            self._watcher.close()
            for task in tasks:
                task.cancel()

    def _receive(self, data: bytes) -> None:
        try:
            envelope = read_envelope(data)
            request = read_request(envelope.type, data)
        except Fault as fault:
            self._send({"type": "error", "id": guess_id(data), **self._session.described(fault)})
            return
        if request.interrupts:
            self._session.cancel.set()
        job = partial(self._answer, envelope.id, partial(HANDLERS[envelope.type].handle, self._session, request))
        if request.out_of_turn:
            _OUT_OF_TURN.submit(job)
        else:
            self._queue(job)

    def _hear_of(self, paths: set[Path]) -> None:
        self._queue(partial(self._session.hear_of, paths))

    def _queue(self, job: Callable[[], None]) -> None:
        self._jobs.append(job)
        self._has_jobs.set()

    async def _work(self) -> None:
        while await self._has_jobs.wait():
            self._has_jobs.clear()
            while self._jobs:
                self._session.cancel = Event()
                self._watcher.watch(await asyncio.to_thread(self._run, self._jobs.popleft()))

    def _run(self, job: Callable[[], None]) -> set[Path]:
        self._answer(None, job)
        if not self._jobs:  # Only the last of several changes is worth running.
            self._answer(None, self._session.catch_up)
        return self._session.folders()

    def _answer(self, request_id: int | None, work: Callable[[], Message | None]) -> None:
        try:
            reply = work()
            if request_id is not None:
                self._send({**(reply or {}), "type": "reply", "id": request_id})
        except Cancelled:
            if request_id is not None:
                self._send({"type": "error", "id": request_id, "reason": "Newer work took its place.", "place": None})
        except (LeoError, Fault) as error:
            self._send({"type": "error", "id": request_id, **self._session.described(error)})
        except Exception as error:  # A fault of Leo's own must not take the person's session with it.
            _log.error("Leo failed: %r", error, exc_info=_log.isEnabledFor(logging.DEBUG))
            self._send({"type": "error", "id": request_id, "reason": f"Leo failed: {error!r}", "place": None})

    def _send(self, message: Message) -> None:
        with suppress(RuntimeError):  # The server has stopped.
            self._loop.call_soon_threadsafe(self._outbox.put_nowait, encode(message))

    async def _write(self) -> None:
        with suppress(WebSocketDisconnect, RuntimeError):
            while data := await self._outbox.get():
                await self._socket.send_text(data.decode())
