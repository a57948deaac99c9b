"""The routes: the editor, its socket, and the frame with the page's assets."""

import mimetypes
import re
import secrets
from pathlib import Path

from jinja2 import Environment, PackageLoader
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route, WebSocketRoute
from starlette.staticfiles import StaticFiles
from starlette.websockets import WebSocket

from leo.errors import Fault, LeoError
from leo.server.access import FRAME_PREFIX, Guard, Keys
from leo.server.connection import Connection
from leo.server.project import Project
from leo.server.session import Session
from leo.storage.files import read_file

_TEMPLATES = Environment(loader=PackageLoader("leo.server"), autoescape=True)
_SHELL_POLICY = (
    "default-src 'self'; connect-src 'self' ws://{host}; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_ROOT_RELATIVE = re.compile(r"""(?:url\(\s*["']?|@import\s*["'])(?=/(?!/))""", re.I)
_FRAME_POLICY = "sandbox allow-scripts allow-forms allow-modals; frame-ancestors 'self'"
# On Windows, Python takes types from the registry, where these are often wrong. The browser would then refuse them.
_STRICT_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def built_editor() -> Path:
    package = Path(__file__).parent.parent
    for folder in (package / "web", package.parent / "web" / "dist"):
        if (folder / "shell.js").is_file():
            return folder
    raise LeoError("The editor has not been built. Run `pip install -e .`, or `npm run build` in web/.")


def create_app(project: Project, keys: Keys, port: int) -> Starlette:
    web = built_editor()
    for suffix, kind in _STRICT_TYPES.items():
        mimetypes.add_type(kind, suffix)

    def shell(request: Request) -> Response:
        keys.remember()
        policy = _SHELL_POLICY.format(host=request.headers["host"])
        response = _page("shell.html", policy, project=project.id)
        response.set_cookie(keys.cookie_name, keys.cookie, httponly=True, samesite="strict")
        return response

    async def socket(websocket: WebSocket) -> None:
        await Connection(websocket, project).serve()

    def frame(request: Request) -> Response:
        key, name = request.path_params["key"].encode(errors="replace"), request.path_params["name"]
        owners = [s for s in list(project.sessions) if secrets.compare_digest(s.assets.key.encode(), key)]
        if not owners:
            return PlainTextResponse("This address has expired.", 403)
        if name == ".frame.js":
            return FileResponse(web / "frame.js", headers={"access-control-allow-origin": "*"})
        return _frame_page(request) if Path(name).name == ".frame" else _asset(owners[0], name)

    routes = [
        Route("/", shell),
        WebSocketRoute("/socket", socket),
        Route(FRAME_PREFIX + "{key}/{name:path}", frame),
        Mount("/static", StaticFiles(directory=web)),
    ]
    return Starlette(routes=routes, middleware=[Middleware(Guard, keys, port)])


def _page(template: str, policy: str, **values: str) -> Response:
    return HTMLResponse(_TEMPLATES.get_template(template).render(values), headers={"content-security-policy": policy})


def _frame_page(request: Request) -> Response:
    nonce = secrets.token_urlsafe(16)
    policy = _FRAME_POLICY if "scripts" in request.query_params else f"{_FRAME_POLICY}; script-src 'nonce-{nonce}'"
    return _page("frame.html", policy, nonce=nonce, script=f"{FRAME_PREFIX}{request.path_params['key']}/.frame.js")


def _asset(session: Session, name: str) -> Response:
    # The frame has no origin, so fonts, modules and readable style sheets all count as foreign to it.
    headers = {"access-control-allow-origin": "*", "content-security-policy": "sandbox"}
    path = session.assets.find(name)
    session.later(session.open_style_sheets)
    if path is None:
        return PlainTextResponse("The page uses no such file.", 404, headers)
    if path.suffix.lower() == ".css":
        return Response(_rooted_sheet(path, FRAME_PREFIX + session.assets.key), 200, headers, "text/css")
    return FileResponse(path, headers=headers, media_type=mimetypes.guess_type(name)[0])


def _rooted_sheet(path: Path, root: str) -> str:
    """Addresses that start at the site's root must start at the frame's."""
    try:
        return _ROOT_RELATIVE.sub(lambda found: found[0] + root, read_file(path).text)
    except Fault:
        return ""
