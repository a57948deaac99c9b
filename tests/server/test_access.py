"""No one else gets in. Every request here goes to a server that the test has started on loopback."""

import base64
import http.client
import json
import socket

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from leo.limits import FILE_BYTES
from tests.server.client import Server, lower_message_limit
from tests.server.programs import GREETING

PNG = b"\x89PNG\r\n\x1a\n" + bytes(20)
PAGE = '<link rel="stylesheet" href="css/site.css"><img src="/a.png"><a href="linked.txt">x</a>'


def get(server, target, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port)
    connection.request("GET", target, headers=headers)
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response


def cookie_of(server):
    return get(server, f"/?token={server.token}").getheader("set-cookie").split(";")[0]


def socket_status(server, query="", **options):
    try:
        with connect(f"ws://127.0.0.1:{server.port}/socket{query}", proxy=None, **options):
            return 101
    except InvalidStatus as error:
        return error.response.status_code


def lower_file_limit():
    FILE_BYTES.value = 1000


def test_nothing_answers_without_the_token(site):
    server = site(GREETING).server
    for target in ["/", "/?token=", "/?token=wrong", "/?token=%ff", "/page.leo", "/static/shell.js", "/page//page.leo"]:
        assert get(server, target).status in (401, 403), target
    assert get(server, "/page/0123456789abcdefgh/.frame").status == 403
    assert get(server, "/", Cookie=f"leo-{server.port}=wrong").status == 401
    assert socket_status(server) == socket_status(server, "?token=wrong") == 403


def test_a_foreign_host_or_origin_is_refused_even_with_the_token(site):
    server = site(GREETING).server
    query = f"?token={server.token}"
    assert (get(server, f"/{query}").status, socket_status(server, query)) == (200, 101)
    assert get(server, f"/{query}", Host=f"other.example:{server.port}").status == 403
    for origin in ["http://other.example", "null", f"http://127.0.0.1:{server.port + 1}"]:
        assert get(server, f"/{query}", Origin=origin).status == 403
        assert socket_status(server, query, origin=origin) == 403


def test_the_token_stays_out_of_pages_cookies_logs_and_the_disk(site):
    project = site(GREETING)
    server = project.server
    response = get(server, f"/?token={server.token}")
    cookie = response.getheader("set-cookie")
    assert response.getheader("referrer-policy") == "no-referrer"
    assert "HttpOnly" in cookie and "SameSite=strict" in cookie
    stored = (project.folder / ".leo" / "sessions").read_text()
    assert server.token not in response.body.decode() + cookie + stored
    assert cookie.split(";")[0].split("=")[1] not in stored
    assert server.output.count(server.token) == 1


def test_a_cookie_outlives_a_restart_unless_its_record_is_not_private(site):
    project = site(GREETING)
    cookie = cookie_of(project.server)
    for mode, status in [(0o600, 200), (0o644, 401)]:
        project.server.kill()
        (project.folder / ".leo" / "sessions").chmod(mode)
        project.server = Server(project.path, project.server.port)
        assert get(project.server, "/", Cookie=cookie).status == status


def test_the_frame_gets_the_files_that_the_page_uses_and_no_other(site, tmp_path):
    (tmp_path / "outside.png").write_bytes(PNG)
    page = PAGE + '<img src=".hidden.png"><img src="../outside.png"><img src="out.png">'
    sheet = '@import "more.css"; p { background: url(../b.png) }'
    files = {"page.html": page, "css/site.css": sheet, "css/more.css": "", "linked.txt": "", "notes.txt": ""}
    project = site(files | dict.fromkeys(["a.png", "b.png", "c.png", ".hidden.png"], PNG), "page.html")
    (project.folder / "out.png").symlink_to(tmp_path / "outside.png")
    base = f"/page/{project.client().key}/"
    for name in ["css/site.css", "css/more.css", "a.png", "b.png"]:
        assert get(project.server, base + name, Origin="null").status == 200, name
    escapes = ["../outside.png", "%2e%2e/outside.png", "..%2foutside.png", "..%5coutside.png", "/etc/hostname", "a%00"]
    for name in ["page.html", "notes.txt", "linked.txt", "c.png", ".hidden.png", ".leo/sessions", "out.png", *escapes]:
        assert get(project.server, base + name).status == 404, name
    assert get(project.server, base + "a.png", Origin="http://other.example").status == 403
    assert get(project.server, "/static/../../page.html", Cookie=cookie_of(project.server)).status == 404


def test_no_message_reaches_a_hidden_file_or_leaves_the_project(site, tmp_path):
    (tmp_path / "outside.md").write_text("private")
    project = site({"index.md": "Hello\n", ".secret.md": "private"}, ".")
    (project.folder / "link.md").symlink_to(tmp_path / "outside.md")
    tab = project.client()
    for name in ["../outside.md", str(tmp_path / "outside.md"), ".secret.md", "link.md"]:
        assert tab.request("open", tab="t", key=tab.key, page=name)["type"] == "error"
        assert tab.request("code", file=name, version=1, edits=[[0, 0, "x"]])["type"] == "error"
        assert tab.request("open", tab="t", key=tab.key, known={name: ""})["type"] == "error"
    for name in ["../new.md", ".git/new.md", "index.md", "", "a\0.md"]:
        assert tab.request("new_page", name=name)["type"] == "error"
    assert "private" not in str(tab.texts)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["outside.md", "site"]


@pytest.mark.parametrize("name", ["page.leo", "a.txt"])
def test_a_link_that_takes_the_place_of_an_open_file_is_not_followed_out(site, tmp_path, name):
    files = {"page.leo": 'main = <p>@(Data.text "a.txt")</p>\n', "a.txt": "Ann"}
    project = site(files, ".")
    tab, outside = project.client(), tmp_path / "outside"
    outside.write_text(files[name])
    (tmp_path / "link").symlink_to(outside)
    (tmp_path / "link").replace(project.folder / name)
    assert "outside the project" in tab.code(name, files[name], "Written")["reason"]
    assert outside.read_text() == files[name]
    outside.write_text("main = <p>private</p>")
    tab.request("history", back=True)
    tab.wait_for(lambda: tab.status["errors"])
    assert "outside the project" in tab.status["errors"][0]["reason"]
    assert "private" not in str(tab.texts) + tab.page_text


def test_an_upload_past_the_limit_is_told_so(site):
    project = site(GREETING, prepare=lower_file_limit)
    answer = project.client().request("image", name="a.png", data=base64.b64encode(PNG + bytes(1000)).decode())
    assert "LEO_LIMIT_FILE" in answer["reason"]
    assert not (project.folder / "a.png").exists()


def test_uploads_are_checked_and_never_replace_a_file(site):
    project = site(GREETING)
    tab = project.client()

    def upload(name, data):
        return tab.request("image", name=name, data=base64.b64encode(data).decode())

    assert [upload(name, PNG)["url"] for name in ["My cat.PNG", "../../.My cat.png"]] == ["My-cat.png", "My-cat-2.png"]
    assert upload("plain.svg", b'<?xml version="1.0"?>\n<svg xmlns="x"/>')["url"] == "plain.svg"
    for name, data in [("a.html", PNG), ("a.png", b"<html>"), ("a.svg", b'<svg onload="f()"/>'), ("png", PNG)]:
        assert upload(name, data)["type"] == "error"


def edit(*ops):
    return {"id": 9, "type": "edit", "ops": ops}


def splice(*nodes, start=0, end=0):
    return {"op": "children", "path": [0], "start": start, "end": end, "nodes": nodes}


MALFORMED = [
    "",
    "null",
    b"\xff\xfe",
    '{"id": 9}',
    '{"id": 9, "type": "nothing"}',
    '{"id": 9, "type": "edit", "revision": -1}',
    '{"id": 9, "type": "choose", "index": 3}',
    '{"id": 9, "type": "code", "file": "page.leo", "version": 1, "edits": [[5, 2, ""]]}',
    '{"id": 9, "type": "code", "file": "page.leo", "version": 1, "edits": [[0, 0, "\\ud800"]]}',
    edit({"op": "text", "path": [0, 9], "index": 0, "start": 0, "end": 0, "text": "x"}),
    edit({"op": "text", "path": [0, 0], "index": 0, "start": 0, "end": 999, "text": "x"}),
    edit({"op": "attributes", "path": [0], "attributes": [["id", {}]]}),
    edit({"op": "attributes", "path": [0], "attributes": [["", "x"]]}),
    edit(splice(5)),
    edit(splice(["p", [7], []])),
    edit(splice({"path": []})),
    edit(splice({"path": [0]})),
    edit(splice({"path": [0, 1]}, {"path": [0, 1]})),
    edit(splice(end=2), splice(start=1, end=2)),
]


def test_malformed_messages_get_an_error_and_the_session_lives_on(site):
    project = site(GREETING)
    tab = project.client()
    for message in MALFORMED:
        tab.socket.send(json.dumps(message | {"revision": tab.revision}) if isinstance(message, dict) else message)
        answer = tab.receive()
        assert answer["type"] == "error" or answer["outcome"] == "refused", message
        assert answer["reason"]
    assert project.text() == GREETING
    assert tab.retype("Ann", "Bea")["outcome"] == "applied"


@pytest.mark.parametrize(
    ("filler", "variable"), [("[" * 100_000, "NESTING"), (" " * 400_000, "MESSAGE")], ids=["deep", "long"]
)
def test_a_message_past_a_limit_is_told_so(site, filler, variable):
    tab = site(GREETING, prepare=lower_message_limit).client()
    tab.socket.send('{"id": 9, "type": "edit", "ops": ' + filler)
    reason = tab.answer_to(9)["reason"]
    assert "limit" in reason and f"LEO_LIMIT_{variable}" in reason
    assert tab.retype("Ann", "Bea")["outcome"] == "applied"


def test_a_port_that_is_taken_gives_a_clear_error(tmp_path):
    from leo.errors import LeoError
    from leo.server.serve import serve

    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(LeoError, match="Choose another with --port"):
        serve(tmp_path, taken.getsockname()[1], False)
