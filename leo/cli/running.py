"""`leo run`: the text that it prints."""

from pathlib import Path

from leo.document import Document, open_page
from leo.edits import guarded
from leo.nodes import is_page
from leo.page_kinds import is_program
from leo.runtime.operations import written_out


def printed(path: Path, root: Path | None) -> str:
    snapshot = open_page(path, root)
    if is_page(snapshot.value) or not is_program(path):
        return Document(snapshot).html
    return guarded(lambda: written_out(snapshot.value), snapshot)
