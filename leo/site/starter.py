"""The small site that the editor offers in an empty folder."""

from pathlib import Path

from leo.site.page import default_style
from leo.storage.writing import create_files

_FILES = Path(__file__).with_name("starter_files")


def create_starter(folder: Path) -> Path:
    """Returns its home page. Raises a `LeoError`, and writes nothing, if one of its files exists."""
    texts = {path.name: path.read_text(encoding="utf-8") for path in sorted(_FILES.iterdir())}
    texts["style.css"] = default_style() + "\n" + texts["style.css"]
    create_files(folder, [(folder / name, text.encode()) for name, text in texts.items()])
    return folder / "index.md"
