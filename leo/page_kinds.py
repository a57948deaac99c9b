"""What a file's name says about the page that it makes."""

from pathlib import Path

PROGRAM_SUFFIXES = (".leo", ".elm")
MARKDOWN_SUFFIXES = (".md", ".markdown")
HTML_SUFFIXES = (".html", ".htm")
LAYOUT_NAME = "_layout.leo"


def is_program(path: Path) -> bool:
    """A file that is opened by name is a program, unless its suffix says otherwise."""
    return path.suffix.lower() not in (*MARKDOWN_SUFFIXES, *HTML_SUFFIXES)
