"""What `leo run` prints."""

from pathlib import Path

from leo.document import load, show
from leo.nodes import is_page
from leo.snapshot import is_program


def printed_page(file: Path, root: Path | None) -> str:
    document = load(file, root)
    return document.html if is_page(document.value) or not is_program(file) else show(document.value)
