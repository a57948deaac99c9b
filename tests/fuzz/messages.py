"""A conversation with a session. The input's bytes choose among the messages that the handlers declare."""

import base64
import json
from contextlib import suppress

from msgspec import inspect

from leo.errors import Fault, LeoError
from leo.server import connection  # noqa: F401 (it registers the handlers)
from leo.server.project import Project
from leo.server.protocol import HANDLERS, encode, read_envelope, read_request
from leo.server.session import Session
from tests.fuzz.editing import TYPED
from tests.server.client import write_project

FILES = {
    "page.leo": 'rows = Data.csv "rows.csv"\nn = 2\nrow r = <li title=r.a>@(r.a + ", " + r.b)</li>\n'
    "main = <div><p>Hi <b>@(n * 3)</b></p><ul>@(List.map row rows)</ul></div>\n",
    "rows.csv": "a,b\nAda,1\nBob,2\n",
    "page.md": "# Title\n\nSome *words* here.\n\n- one\n- two\n",
    "page.html": '<html><head><link rel="stylesheet" href="style.css"></head><body><p>One <i>two</i></p></body></html>',
    "style.css": "p { color: red }\n",
    "value.leo": 'f x = x + 1\n{a = f 1, b = ["x", "y"]}\n',
}
PAGES = ["page.leo", "page.leo", "page.md", "page.html", "value.leo"]
NAMES = [*FILES, "", ".", "new.md", "a/b.leo", "page.leo/x.md", "../outside.md", ".hidden", "a.png", "\0", "n" * 300]
WORDS = [*TYPED, *NAMES, "TEXT", "COMMENT", "p", "b", "li", "style", "row", "f", "n", "main", "a", "k" * 16]


class Choices:
    def __init__(self, data, session):
        self.bytes, self.session = iter(data), session

    def below(self, count):
        return next(self.bytes, 0) % count

    def among(self, options):
        return options[self.below(len(options))]

    def index(self):
        return self.among([0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 5, self.below(200), 2**31])

    def several(self, make):
        return [make() for _ in range(self.among([0, 1, 1, 1, 2, 2, 3, 4]))]

    def anything(self):
        return self.among(
            [
                lambda: self.among(WORDS),
                lambda: ["TEXT", self.among(WORDS)],
                lambda: [self.among(["p", "b", "li", *TYPED[:3]]), [], self.several(self.anything)],
                lambda: [self.among(WORDS), self.several(self.anything), self.several(self.anything)],
                lambda: {"path": self.several(self.index)},
                lambda: {"path": self.anything()},
                lambda: self.several(self.anything),
                lambda: self.among([None, True, -1, 1.5, 10**400, {}]),
            ]
        )()

    def field(self, field):
        if field.name == "revision" and self.below(16) < 15:
            return self.session.revision
        if field.name in ("file", "page", "name"):
            return self.among(NAMES + PAGES * 3)
        return "k" * 16 if field.name in ("key", "draft_id", "old_id") else self.of(field.type)

    def of(self, shape):
        match shape:
            case inspect.StructType():
                fields = {field.name: self.field(field) for field in shape.fields if field.required or self.below(3)}
                return fields | ({shape.tag_field: shape.tag} if shape.tag_field else {})
            case inspect.UnionType():
                return self.of(self.among(shape.types))
            case inspect.TupleType():
                return [self.of(item) for item in shape.item_types]
            case inspect.CollectionType():
                return self.several(lambda: self.of(shape.item_type))
            case inspect.DictType():
                return dict(self.several(lambda: (self.among(NAMES), self.of(shape.value_type))))
            case inspect.LiteralType():
                return self.among(shape.values)
            case inspect.BytesType():
                return base64.b64encode(self.among([b"", b"\x89PNG\r\n\x1a\n", b"<svg/>"])).decode()
            case inspect.IntType():
                return self.index()
            case inspect.StrType():
                return self.among(WORDS)
            case inspect.BoolType():
                return bool(self.below(2))
            case inspect.NoneType():
                return None
        return self.anything()

    def message(self):
        kind = self.among([*sorted(HANDLERS), *["edit"] * 8])
        data = json.dumps({"id": 1, "type": kind, **self.of(inspect.type_info(HANDLERS[kind].request))}).encode()
        if self.below(16) < 15:
            return data
        at = self.below(len(data))
        return data[:at] + bytes([self.below(256)]) + data[at + self.below(3) :]


def deliver(session, data):
    with suppress(Fault, LeoError):
        kind = read_envelope(data).type
        request = read_request(kind, data)
        encode(HANDLERS[kind].handle(session, request))
    with suppress(Fault, LeoError):
        session.catch_up()
    session.folders()


def session_on(folder):
    write_project(folder, FILES)
    return Session(Project(folder), encode, lambda job: job())


def opening(page):
    return json.dumps({"id": 0, "type": "open", "tab": "t", "key": "k" * 16, "page": page}).encode()


def converse(data, folder):
    session = session_on(folder)
    choices = Choices(data, session)
    if page := choices.among([*PAGES, *PAGES, None]):
        deliver(session, opening(page))
    for _ in range(len(data) // 12 + 1):
        deliver(session, choices.message())
