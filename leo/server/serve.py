"""`leo edit`: starts the server on loopback, and opens the browser."""

import os
import socket
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import uvicorn

from leo.errors import LeoError
from leo.limits import MESSAGE_BYTES
from leo.server.access import Keys
from leo.server.app import create_app
from leo.server.project import Project
from leo.storage.writing import recover

_HOST = "127.0.0.1"
_USUAL_PORTS = range(4747, 4757)


def serve(path: Path, port: int | None, open_browser: bool) -> None:
    if not path.exists():
        raise LeoError(f"There is no file or folder named {path}. Make it first, or open its folder.")
    project = Project(path)
    recover(project.root)
    listener = _listen(port)
    port = listener.getsockname()[1]
    keys = Keys(project.root, port)
    config = uvicorn.Config(
        create_app(project, keys, port),
        lifespan="off",
        log_level="error",
        access_log=False,
        server_header=False,
        proxy_headers=False,
        # A message past our own limit still arrives, to get an answer that names the limit.
        ws_max_size=2 * MESSAGE_BYTES.value,
        ws_per_message_deflate=False,
        ws_ping_timeout=None,
        timeout_graceful_shutdown=2,
    )
    address = f"http://{_HOST}:{port}/?token={keys.token}"
    print(f"Editing {path if path.name else project.root.name}. Press Ctrl+C to stop.\n\n  {address}\n", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])


def _listen(port: int | None) -> socket.socket:
    """Without a port it takes the same one each time if it can, so that an open tab finds a restarted server."""
    for candidate in _USUAL_PORTS if port is None else ():
        with suppress(OSError):
            return _bound(candidate)
    try:
        return _bound(port or 0)
    except (OSError, OverflowError) as error:
        cause = os.strerror(error.errno) if isinstance(error, OSError) and error.errno else "there is no such port"
        raise LeoError(f"Cannot listen on port {port}: {cause}. Choose another with --port.") from None


def _bound(port: int) -> socket.socket:
    listener = socket.create_server((_HOST, port))
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
