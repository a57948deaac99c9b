"""New files: pages, dropped images, and the starter site."""

import re
from itertools import count
from pathlib import PurePosixPath

from leo.errors import Fault
from leo.limits import FILE_BYTES
from leo.server.project import PAGE_KINDS
from leo.server.protocol import Message, Name, Request, handles
from leo.server.session import Session
from leo.storage.writing import create_files

_NEW_PAGES = {
    "markdown": "# {title}\n\nWrite here.\n",
    "leo": "main =\n  <main>\n    <h1>{title}</h1>\n    <p>Write here.</p>\n  </main>\n",
    "html": (
        '<!doctype html>\n<html lang="en">\n<head>\n  <meta charset="utf-8">\n'
        '  <meta name="viewport" content="width=device-width, initial-scale=1">\n  <title>{title}</title>\n</head>\n'
        "<body>\n  <h1>{title}</h1>\n  <p>Write here.</p>\n</body>\n</html>\n"
    ),
}
_IMAGE_STARTS = {
    ".png": rb"\x89PNG\r\n\x1a\n",
    ".jpg": rb"\xff\xd8\xff",
    ".jpeg": rb"\xff\xd8\xff",
    ".gif": rb"GIF8[79]a",
    ".webp": rb"RIFF.{4}WEBP",
    ".avif": rb".{4}ftypavi[fs]",
    ".svg": rb"(?:\xef\xbb\xbf)?\s*(?:<[?!].{0,4096}?)?<svg[\s>]",
}
_ACTIVE_SVG = re.compile(rb"<(?:\w+:)?(?:script|foreignObject)|\son\w+\s*=|javascript:", re.I)


class NewPage(Request):
    name: Name


@handles("new_page", NewPage)
def new_page(session: Session, request: NewPage) -> Message:
    name = request.name.strip()
    if not re.fullmatch(r'[^<>:"|?*\\\x00-\x1f]*[^<>:"|?*\\\x00-\x1f/.]', name):
        raise Fault("Give the page a name such as about.md or posts/first.md.")
    path = session.sources.resolve(name if PurePosixPath(name).suffix.lower() in PAGE_KINDS else f"{name}.md")
    title = " ".join(re.findall(r"[^\W_]+", path.stem)).capitalize() or "Untitled"
    text = _NEW_PAGES[PAGE_KINDS[path.suffix.lower()]].format(title=title)
    create_files(session.project.root, [(path, text.encode())])
    return {"page": session.sources.name_of(path)}


class SaveImage(Request):
    name: Name
    data: bytes


@handles("image", SaveImage)
def save_image(session: Session, request: SaveImage) -> Message:
    if session.path is None:
        raise Fault("Open a page first.")
    FILE_BYTES.check(len(request.data), "This image")
    given = PurePosixPath(request.name.replace("\\", "/"))
    suffix = given.suffix.lower()
    if suffix not in _IMAGE_STARTS or not re.match(_IMAGE_STARTS[suffix], request.data, re.S):
        raise Fault(f"{given.name} is not a PNG, JPEG, GIF, WebP, AVIF or SVG image.")
    if suffix == ".svg" and _ACTIVE_SVG.search(request.data):
        raise Fault(f"{given.name} holds a script, so it was not saved.")
    stem = re.sub(r"[^\w-]+", "-", given.stem[:80]).strip("-_") or "image"
    paths = (session.path.with_name(f"{stem}{f'-{n}' if n > 1 else ''}{suffix}") for n in count(1))
    path = next(path for path in paths if not path.exists() and not path.is_symlink())
    create_files(session.project.root, [(path, request.data)])
    session.assets.allow(path)
    return {"url": path.name}


@handles("starter", Request)
def starter(session: Session, _: Request) -> None:
    from leo.site.starter import create_starter

    if session.project.first_page():
        raise Fault("This folder already has pages.")
    create_starter(session.project.root)
