import json

import pytest

import leo.server.connection  # noqa: F401 (it registers the handlers)
from leo.server.project import Project
from leo.server.protocol import HANDLERS, encode, read_request
from leo.server.session import Session
from leo.snapshot import Snapshot


@pytest.fixture
def opened(tmp_path):
    """Runs a program, which may have other files beside it."""

    def run(program, name="main.leo", **others):
        for file, text in {name: program, **{key.replace("_", "."): text for key, text in others.items()}}.items():
            (tmp_path / file).write_bytes(text.encode())
        return Snapshot.open(tmp_path / name)

    return run


@pytest.fixture
def logged(capsys):
    """The labels that `Debug.log` has printed since it was last asked."""
    return lambda: [line.split(":")[0] for line in capsys.readouterr().err.splitlines()]


class Tab:
    """Speaks the editor's protocol to a session, with no socket between. In a text, `‸` stands for the cursor."""

    def __init__(self, path):
        self.path = path
        self.session = Session(Project(path), lambda message: None, lambda job: None)
        self.request("open", tab="tab", key="k" * 16)

    def request(self, kind, **fields):
        reply = HANDLERS[kind].handle(self.session, read_request(kind, json.dumps(fields).encode()))
        self.session.catch_up()
        return json.loads(encode(reply))

    def text(self, name=None):
        return self.path.with_name(name or self.path.name).read_bytes().decode()

    def at(self, kind, marked, file=None, **fields):
        offset = self.text(file).index(marked.replace("‸", "")) + marked.index("‸")
        return self.request(kind, **{"file": file or self.path.name, "start": offset, "end": offset} | fields)

    def look(self, marked, **fields):
        return self.at("look", marked, **fields)["preview"]

    def write(self, text):
        self.path.write_bytes(text.encode())
        self.session.look_at_disk()

    def retype(self, handle, cell, text, **fields):
        return self.request("retype", **handle, path=cell["path"], was=cell["text"], text=text, **fields)


@pytest.fixture
def tab(opened):
    return lambda program, name="main.leo", **others: Tab(opened(program, name, **others).path)
