"""Keeps everyone but the person out. docs/safety.md gives the reasoning."""

import hashlib
import os
import re
import secrets
import stat
import sys
from contextlib import suppress
from pathlib import Path

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from leo.storage.disk import STATE_FOLDER, state_folder

FRAME_PREFIX = "/page/"
_FRAME_PATH = re.compile(rf"{FRAME_PREFIX}[\w-]+/")
_HEADERS = {"referrer-policy": "no-referrer", "x-content-type-options": "nosniff", "cache-control": "no-store"}
_REMEMBERED_RUNS = 8


def is_private(path: Path) -> bool:
    """Whether it is this user's alone, and no link. What came with a project from someone else is not."""
    try:
        status = path.lstat()
    except OSError:
        return False
    is_ours = sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o077)
    return is_ours and (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode))


class Keys:
    """The token in the printed address, and the cookie that it is traded for. Both are new for each run.

    Cookies of the last few runs still count, so that an open tab outlives a restart. Only their hashes are stored.
    """

    def __init__(self, root: Path, port: int) -> None:
        self.token = secrets.token_urlsafe(24)
        self.cookie = secrets.token_urlsafe(24)
        self.cookie_name = f"leo-{port}"
        self._root = root
        self._hashes = [*self._stored()[1 - _REMEMBERED_RUNS :], self._hash(self.cookie)]
        self._is_stored = False

    def _hash(self, cookie: str) -> str:
        return hashlib.sha256(os.fsencode(self._root) + cookie.encode(errors="replace")).hexdigest()

    def _stored(self) -> list[str]:
        path = self._root / STATE_FOLDER / "sessions"
        with suppress(OSError, ValueError):
            if is_private(path):
                return path.read_text("ascii").split()
        return []

    def remember(self) -> None:
        if not self._is_stored:
            self._is_stored = True
            with suppress(OSError):
                path = state_folder(self._root) / "sessions"
                path.unlink(missing_ok=True)
                with open(path, "x", opener=lambda name, flags: os.open(name, flags, 0o600)) as stream:
                    stream.write("\n".join(self._hashes))

    def admits(self, connection: HTTPConnection) -> bool:
        token = connection.query_params.get("token")
        if token is not None:
            return secrets.compare_digest(token.encode(errors="replace"), self.token.encode())
        return self._hash(connection.cookies.get(self.cookie_name, "")) in self._hashes


class Guard:
    """Stands before every route. A frame has no origin and no cookie, so its routes check a key of their own."""

    def __init__(self, app: ASGIApp, keys: Keys, port: int) -> None:
        self._app = app
        self._keys = keys
        self._hosts = {f"{name}:{port}" for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(HTTPConnection(scope))
        if refusal is None:
            await self._app(scope, receive, send_with_headers)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            await refusal(scope, receive, send_with_headers)

    def _refusal(self, connection: HTTPConnection) -> PlainTextResponse | None:
        host, origin = connection.headers.get("host"), connection.headers.get("origin")
        is_frame = connection.scope["type"] == "http" and _FRAME_PATH.match(connection.scope["path"])
        if host not in self._hosts:
            return PlainTextResponse("This host name is not Leo's.", 403)
        if origin not in (None, f"http://{host}") and not (is_frame and origin == "null"):
            return PlainTextResponse("Other sites may not use Leo.", 403)
        if not is_frame and not self._keys.admits(connection):
            return PlainTextResponse("Open the whole address that `leo edit` has printed, with its token.", 401)
        return None
