#!/usr/bin/env python3
"""Writes docs/library.md from the docstrings of the primitives and the comments in lenses/."""

from collections.abc import Iterator
from pathlib import Path

from leo.library.catalog import members
from leo.library.documentation import documentation
from leo.library.names import BARE_NAMES, MODULES
from leo.library.primitive import REGISTRY
from leo.runtime.engine import in_world
from leo.runtime.functions import Primitive

PAGE = Path(__file__).parents[1] / "docs" / "library.md"

_INTRODUCTION = """\
# The library

What each function gives, and what it does when its result is edited. The library's own code is never offered for
repair. Where the last column is empty, the function passes an edit on to the argument that the edited part came from,
and refuses it if there is none.

In a generated list, items are data: inserting, deleting, duplicating or moving one does the same to the list that it
came from, and hidden items and fields stay. A new item starts as a copy of its neighbour. Strings count in code points.
Regular expressions have JavaScript's syntax and meaning, without flags.

`scripts/library_reference.py` writes this page from the docstrings in `leo/library/` and the comments in `lenses/`.
"""


def entries(module: str) -> Iterator[tuple[str, str]]:
    """The text of each member that programs can name, and what it does backward."""
    for member in members(module):
        name = f"{module}.{member}"
        bare = [short for short, long in BARE_NAMES.items() if long == name]
        value = REGISTRY.get(name)
        # Operators that Leo code stands in for belong to the language.
        if module == "Basics" and not value and not any(map(str.isidentifier, bare)):
            continue
        if not isinstance(value, Primitive):
            yield _entry(documentation(module, member), member, bare, "")
        elif value.name == name:
            yield _entry(value.doc, member, bare, _unless_said(value))
        else:
            original = f"`{value.name.removeprefix('Basics.')}`"
            yield _entry(f"`{member}` is {original}.", member, bare, f"As {original}.")


def _unless_said(function: Primitive) -> str:
    if function.name.removeprefix("Basics.") in ("/=", "<", "<=", ">", ">="):
        return "As `==`."
    return "Into its arguments." if function.backward else "Refuses."


def _entry(doc: str, member: str, bare: list[str], otherwise: str) -> tuple[str, str]:
    forward, _, backward = " ".join(doc.split()).partition(" Backward: ")
    others = [f"`{short}`" for short in bare if short != member]
    forward += f" Also named {' and '.join(others)}." if others else ""
    return forward, backward[:1].upper() + backward[1:] or otherwise


def section(module: str) -> str:
    rows = [" | ".join([cell.replace("|", "\\|") for cell in entry]) for entry in entries(module)]
    bare = [f"`{short}`" for short, long in BARE_NAMES.items() if long == f"{module}.{short}" and short.isidentifier()]
    note = f"These need no `{module}.` before them: {', '.join(bare)}.\n\n" if bare else ""
    if module == "Basics":
        note = "These need no module's name.\n\n"
    return f"## {module}\n\n{note}| Function | Backward |\n|---|---|\n" + "".join([f"| {row} |\n" for row in rows])


def reference() -> str:
    modules = sorted(MODULES, key=str.lower)
    contents = " · ".join([f"[{module}](#{module.lower()})" for module in modules]) + "\n"
    return in_world(None, lambda: "\n".join([_INTRODUCTION, contents, *map(section, modules)]))


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
