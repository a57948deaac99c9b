"""The library as programs see it."""

from collections.abc import Iterable
from functools import cache
from importlib import import_module
from pathlib import Path

from leo.errors import Fault
from leo.library.names import BARE_NAMES, MODULES
from leo.library.primitive import REGISTRY
from leo.runtime.engine import state
from leo.runtime.functions import Partial, Primitive
from leo.runtime.operations import hint
from leo.runtime.program import Program, Run
from leo.syntax.units import Module, Origin, Unit
from leo.values import Value

_PACKAGE = Path(__file__).parents[1]
LENSES = _PACKAGE / "lenses" if (_PACKAGE / "lenses").is_dir() else _PACKAGE.parent / "lenses"

READS_FILES: set[Primitive] = set()
"""Primitives whose first argument is the `Origin` of the code that names them. Programs never see it."""


class _Catalog:
    def has(self, name: str) -> bool:
        return name in BARE_NAMES or self.is_module(name)

    def is_module(self, name: str) -> bool:
        return name in MODULES

    def names(self) -> Iterable[str]:
        return [*filter(str.isidentifier, BARE_NAMES), *MODULES]

    def value(self, name: str, unit: Unit) -> Value:
        if name in MODULES:
            return {member: self.value(f"{name}.{member}", unit) for member in members(name)}
        value = library_member(*BARE_NAMES.get(name, name).split(".", 1))
        return Partial(value, (unit.origin,)) if type(value) is Primitive and value in READS_FILES else value


LIBRARY = _Catalog()


def library_member(module: str, member: str) -> Value:
    name = f"{module}.{member}"
    for file in MODULES[module]:
        if name in REGISTRY:
            break
        import_module(f"leo.library.{file}")
    if name in REGISTRY:
        return REGISTRY[name]
    if member in (written := written_in_leo(module)):
        return written[member]
    raise Fault(f"`{module}` has no `{member}`.{hint(member, members(module))}")


def members(module: str) -> list[str]:
    for file in MODULES[module]:
        import_module(f"leo.library.{file}")
    own = [name.split(".", 1)[1] for name in REGISTRY if name.startswith(f"{module}.")]
    return sorted({*[name for name in own if name[0] != "_" or name.startswith("__")], *written_in_leo(module)})


@cache
def written_in_leo(module: str) -> dict[str, Value]:
    """The definitions of a module's Leo file. Those that start with `_` are its own."""
    path = LENSES / f"{module}.leo"
    if not path.is_file():
        return {}
    source = Module(path.read_text(encoding="utf-8"), Origin(f"lenses/{path.name}", is_library=True))
    run = Run(Program(source, LIBRARY), lambda unit, offset: None)
    if run.errors:
        state.check()  # A limit belongs to the program that asked.
        raise run.errors[0]
    return {name: value for name, value in run.definitions().items() if name[0] != "_" or name.startswith("__")}
