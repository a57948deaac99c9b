"""A running `leo edit`, and a client that speaks its protocol as a browser tab does. Benchmarks use both too."""

import errno
import itertools
import json
import multiprocessing
import os
import secrets
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from websockets.sync.client import connect

from leo.limits import MESSAGE_BYTES
from leo.text import Edit, apply_edits, changed_range

PATIENCE = int(os.environ.get("LEO_TEST_PATIENCE", 20))

# A fork of a process that has the modules loaded starts in milliseconds, and is still a process that can be killed.
_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload(["leo.cli", "leo.server.serve", __name__])


def _run(arguments, log, prepare):
    descriptor = os.open(log, os.O_WRONLY | os.O_APPEND)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    if prepare:
        prepare()
    from leo.cli import main

    sys.argv = ["leo", *arguments]
    main()


def fill_disk():
    """To `prepare` a server with."""

    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    os.fsync = full


def lower_message_limit():
    """To `prepare` a server with."""
    MESSAGE_BYTES.value = 300_000


def wait_until(holds, describe=lambda: ""):
    deadline = time.monotonic() + PATIENCE
    while not (result := holds()):
        assert time.monotonic() < deadline, f"Waited in vain. {describe()}"
        time.sleep(0.01)
    return result


class Server:
    def __init__(self, path, port=0, prepare=None):
        """`prepare` runs in the new process first."""
        self._log = tempfile.NamedTemporaryFile("r")  # noqa: SIM115 (it lives as long as the server)
        arguments = ["edit", str(path), "--port", str(port), "--no-browser"]
        self.process = _PROCESSES.Process(target=_run, args=(arguments, self._log.name, prepare), daemon=True)
        self.process.start()
        self.address = wait_until(lambda: [w for w in self.output.split() if "://" in w], lambda: self.output)[0]
        parts = urlsplit(self.address)
        self.port, self.origin = parts.port, f"http://{parts.netloc}"
        self.token = parse_qs(parts.query)["token"][0]

    @property
    def output(self):
        return Path(self._log.name).read_text()

    def kill(self):
        self.process.kill()
        self.process.join()


class Client:
    """Keeps the page and the files up to date from what the server sends."""

    def __init__(self, server, page=None, tab=None, **fields):
        address = f"ws://127.0.0.1:{server.port}/socket?token={server.token}"
        self.socket = connect(address, origin=server.origin, max_size=None, compression=None, proxy=None).__enter__()
        self.key = secrets.token_urlsafe(16)
        self.nodes, self.revision, self.status = None, 0, {}
        self.texts, self.versions = dict(fields.get("known", {})), dict.fromkeys(fields.get("known", {}), 0)
        self.pushed = []
        """The types of the messages that came unasked."""
        self.bytes_received = 0
        self._ids = itertools.count(1)
        self._offered = None
        self.opened = self.request("open", tab=tab or self.key, key=self.key, page=page, **fields)
        self.settle()

    def close(self):
        self.socket.close()

    def send(self, kind, **fields):
        request_id = next(self._ids)
        self.socket.send(json.dumps({"id": request_id, "type": kind, **fields}))
        return request_id

    def answer_to(self, request_id):
        while True:
            message = self.receive()
            if message["type"] in ("reply", "error") and message["id"] == request_id:
                return message

    def request(self, kind, **fields):
        return self.answer_to(self.send(kind, **fields))

    def receive(self, timeout=PATIENCE):
        data = self.socket.recv(timeout)
        self.bytes_received += len(data)
        message = json.loads(data)
        if "id" not in message:
            self.pushed.append(message["type"])
            self._take(message)
        return message

    def wait_for(self, holds):
        while not holds():
            self.receive()

    def settle(self):
        """Returns once the page has run on all that was sent so far."""
        self.request("edit", revision=2**31, ops=[])

    def _take(self, message):
        match message:
            case {"type": "page", "nodes": nodes, "revision": revision}:
                self.nodes, self.revision = nodes, revision
            case {"type": "patch" | "resumed", "ops": ops, "revision": revision}:
                self.nodes, self.revision = self.nodes and apply(self.nodes, ops), revision
            case {"type": "file", "file": name, "text": text, "version": version}:
                self.texts[name], self.versions[name] = text, version
            case {"type": "source", "file": name, "edits": edits, "version": version}:
                self.texts[name] = apply_edits(self.texts[name], [Edit(*edit) for edit in edits])
                self.versions[name] = version
            case {"type": "closed", "files": names}:
                for name in names:
                    del self.texts[name]
            case {"type": "status"}:
                self.status = message

    def edit(self, ops, **fields):
        reply = self.request("edit", **{"revision": self.revision, "ops": ops, **fields})
        self._offered = ops
        return self._accept(reply)

    def choose(self, index):
        return self._accept(self.request("choose", index=index))

    def _accept(self, reply):
        if reply.get("outcome") == "applied":
            self.nodes, self.revision = apply(apply(self.nodes, self._offered), reply["ops"]), reply["revision"]
        return reply

    def retyping(self, old, new):
        """The operation that replaces `old` by `new` in the first text that holds it."""
        path, text = next((path, text) for path, text in texts_in(self.nodes) if old in text)
        start, end, typed = changed_range(old, new).shifted(text.index(old))
        return {"op": "text", "path": path[:-1], "index": path[-1], "start": start, "end": end, "text": typed}

    def retype(self, old, new, **fields):
        return self.edit([self.retyping(old, new)], **fields)

    def code(self, name, old, new, **fields):
        """Replaces the first `old` in a file, as the code pane would."""
        start = self.texts[name].index(old)
        edit = Edit(start, start + len(old), new)
        reply = self.request("code", file=name, version=self.versions[name], edits=[edit], **fields)
        if reply.get("version"):
            self.texts[name], self.versions[name] = apply_edits(self.texts[name], [edit]), reply["version"]
        return reply

    @property
    def page_text(self):
        return "".join(text for _, text in texts_in(self.nodes))


def texts_in(nodes, path=()):
    for index, node in enumerate(nodes):
        if len(node) == 3:
            yield from texts_in(node[2], (*path, index))
        elif node[0] == "TEXT":
            yield [*path, index], node[1]


def apply(nodes, ops):
    """Changes the nodes in place. A text operation must lie within one text."""
    top = ["", [], nodes]

    def at(path):
        node = top
        for index in path:
            node = node[2][index]
        return node

    def built(node):
        if isinstance(node, dict):
            return at(node["path"])
        return [node[0], node[1], [built(child) for child in node[2]]] if len(node) == 3 else list(node)

    steps = [(op, at(op["path"]), [built(node) for node in op.get("nodes", ())]) for op in ops]
    # Texts first and from their ends, then splices from the last, so that no index is disturbed.
    for op, element, added in sorted(steps, key=lambda s: (s[0]["op"] == "text", s[0].get("start", 0)), reverse=True):
        if op["op"] == "text":
            text = element[2][op["index"]]
            text[1] = text[1][: op["start"]] + op["text"] + text[1][op["end"] :]
        elif op["op"] == "children":
            element[2][op["start"] : op["end"]] = added
        else:
            attributes = dict(map(tuple, element[1])) | dict(map(tuple, op["attributes"]))
            element[1] = [[name, value] for name, value in attributes.items() if value is not None]
    return nodes


def write_project(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
