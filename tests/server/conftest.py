import pytest

from tests.server.client import Client, Server, write_project


class Site:
    """A project folder with a server on it."""

    def __init__(self, folder, files, name, prepare):
        write_project(folder, files)
        self.folder, self.path = folder, folder / name
        self.server = Server(self.path, prepare=prepare)
        self.clients = []

    def client(self, **fields):
        self.clients.append(Client(self.server, **fields))
        return self.clients[-1]

    def text(self, name=None):
        return (self.folder / name if name else self.path).read_bytes().decode()


@pytest.fixture
def site(tmp_path):
    """Starts a server on a source, or on several files by name. `name` is what it opens: "." is the folder."""
    sites = []

    def start(files, name="page.leo", prepare=None):
        folder = tmp_path / f"site{len(sites) or ''}"
        folder.mkdir()
        sites.append(Site(folder, files if isinstance(files, dict) else {name: files}, name, prepare))
        return sites[-1]

    yield start
    for each in sites:
        for client in each.clients:
            client.close()
        each.server.kill()
        assert "Traceback" not in each.server.output
        assert "Leo failed" not in each.server.output
