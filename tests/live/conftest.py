import pytest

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
