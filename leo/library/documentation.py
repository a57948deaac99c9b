"""What the library says about its members: docstrings of primitives, and the comments in lenses/."""

import re
from functools import cache

from leo.library.catalog import LENSES
from leo.library.primitive import REGISTRY
from leo.runtime.functions import Primitive

_COMMENTED = re.compile(r"^((?:--.*\n)+)(\w+)", re.M)
_CONSTANTS = {
    "pi": "`pi`.",
    "empty": "`empty`. Backward: the code spells out what is added.",
    "any": "`any`: a contract that every value keeps.",
    "bool": "`bool`: a contract for `True` and `False`.",
    "br": "`br`: a line break.",
    "number": "`number`: a contract for numbers.",
    "string": "`string`: a contract for strings.",
}


@cache
def _comments(module: str) -> dict[str, str]:
    path = LENSES / f"{module}.leo"
    found = _COMMENTED.findall(path.read_text(encoding="utf-8")) if path.is_file() else []
    return {name: re.sub(r"^-- ?", "", comment, flags=re.M) for comment, name in found}


def documentation(module: str, member: str) -> str:
    """On one line. The module must have been loaded."""
    value = REGISTRY.get(f"{module}.{member}")
    text = value.doc if isinstance(value, Primitive) else _comments(module).get(member) or _CONSTANTS.get(member, "")
    return " ".join(text.split())
