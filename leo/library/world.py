"""All that one run of a page sees outside its code: the project's files, and the time."""

import time
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path

from leo.errors import Fault, LeoError, Place
from leo.formats.lens import Parsed
from leo.library.catalog import LIBRARY
from leo.runtime.failures import Site
from leo.runtime.program import Program, Run
from leo.storage.files import TextFile, read_file
from leo.storage.guard import list_files, resolve_inside
from leo.syntax import tree
from leo.syntax.notation import Spelling
from leo.syntax.units import Module, Origin, Unit
from leo.text import line_end_of

_PARSERS = {
    "json": ("json.lens", "parse"),
    "csv": ("csv.lens", "parse"),
    "yaml": ("yaml.lens", "parse"),
    "text": ("plain", "parse"),
    "html": ("html.lens", "parse_document"),
    "markdown": ("markdown.lens", "parse"),
}
UNNAMED = Path("<string>")
"""Stands for the file of a program that was given as a string."""


class World:
    """Files that are not `given` come from the disk. What `earlier` has read and run is reused where it still holds."""

    def __init__(
        self, root: Path, entry: Path, given: Mapping[Path, TextFile], earlier: "World | None", now: float | None = None
    ) -> None:
        self.root, self.entry, self.given = root, entry, given
        self.now = time.time() if now is None else now
        self.periods: set[float] = set()
        """In milliseconds, how often each `Time` value that the run has read moves on."""
        self.files: dict[Path, TextFile] = {}
        self.listings: dict[tuple[Path, str], list[str]] = {}
        self.parsed: dict[tuple[Path, str, str], Parsed] = {}
        self.runs: dict[Path, Run] = {}
        self.modules: dict[Path, Module] = {}
        self._earlier_parsed: dict[tuple[Path, str, str], Parsed] = {}
        self._earlier_runs: dict[Path, Run] = {}
        if earlier:
            self._earlier_parsed = earlier._earlier_parsed | earlier.parsed
            self._earlier_runs = earlier._earlier_runs | earlier.runs
        self._importing: list[Path] = []

    def forget_earlier(self) -> None:
        """After a run that went through. One that broke keeps what it did not reach, for when it is mended."""
        self._earlier_parsed, self._earlier_runs, self.given = {}, {}, {}

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix() if path.is_relative_to(self.root) else path.name

    def folder_of(self, origin: Origin) -> Path:
        path = origin.path or self.entry
        return self.root if path == UNNAMED else path.parent

    def resolve(self, origin: Origin, relative: str) -> Path:
        folder = self.folder_of(origin)
        return self.entry if folder / relative == self.entry else resolve_inside(self.root, folder, relative)

    def listing(self, origin: Origin, pattern: str) -> list[str]:
        key = (self.folder_of(origin), pattern)
        if key not in self.listings:
            self.listings[key] = list_files(self.root, *key)
        return self.listings[key]

    def file(self, path: Path) -> TextFile:
        if path not in self.files:
            self.files[path] = self.given.get(path) or read_file(path)
        return self.files[path]

    def read(self, path: Path, form: str) -> Parsed:
        file = self.file(path)
        if (key := (path, form, file.encoding)) not in self.parsed:
            try:
                if earlier := self._earlier_parsed.get(key):
                    parsed = earlier if earlier.text == file.text else earlier.edited(file.text)
                else:
                    module, function = _PARSERS[form]
                    parsed = getattr(import_module(f"leo.formats.{module}"), function)(file.text, file.encoding)
            except Fault as fault:
                raise LeoError(fault.reason, self.place(path, fault.offset or 0)) from None
            self.parsed[key] = parsed
        return self.parsed[key]

    def run(self, path: Path) -> Run:
        if path in self._importing:
            cycle = [*self._importing[self._importing.index(path) :], path]
            raise Fault(f"These files import each other in a cycle: {' → '.join(map(self.name_of, cycle))}.")
        if path not in self.runs:
            file, earlier = self.file(path), self._earlier_runs.get(path)
            origin = Origin(self.name_of(path), path, Spelling(file.encoding, line_end_of(file.text)))
            program = earlier.program if earlier else None
            if not program or program.module.text != file.text or program.module.origin != origin:
                program = Program(Module(file.text, origin, program.module if program else None), LIBRARY)
            self.modules[path] = program.module
            self._importing.append(path)
            try:
                self.runs[path] = Run(program, self.locate, earlier)
            finally:
                self._importing.pop()
        return self.runs[path]

    def position(self, target: object, offset: int) -> tuple[Path, int] | None:
        """The file and the offset in it, for an offset in a unit or in a data file."""
        if isinstance(target, Path):
            return target, offset
        path = target.origin.path if isinstance(target, Unit) else None
        if path and isinstance(target, Unit) and path in self.modules and target in self.modules[path].offsets:
            return path, self.modules[path].offsets[target] + offset
        return None

    def locate(self, target: object, offset: int) -> Place | None:
        position = self.position(target, offset) or self._position_by_text(target, offset)
        return self.place(*position) if position else None

    def is_in_twin(self, place: Place) -> bool:
        """Whether it lies in a function that stands in its file twice. A warm run takes one for the other."""
        return any(
            module.text.count(unit.source(function)) > 1
            for path, module in self.modules.items()
            for unit, offset in module.offsets.items()
            if 0 <= place.offset - offset < len(unit.text) and self.name_of(path) == place.file
            for function in _functions_around(unit, place.offset - offset)
        )

    def locate_site(self, site: Site) -> Place | None:
        """Its definition may have been edited since, while the call that it made was reused."""
        unit, node = site.unit, site.node
        if (place := self.locate(unit, site.offset)) or not (path := unit.origin.path) or path not in self.files:
            return place
        start = self.files[path].text.find(unit.source(node))
        return self.place(path, start + site.offset - node.start) if start >= 0 else None

    def _position_by_text(self, target: object, offset: int) -> tuple[Path, int] | None:
        """For a function that is reused from an earlier parse."""
        if not isinstance(target, Unit) or not (path := target.origin.path) or path not in self.files:
            return None
        for node in _functions_around(target, offset):
            if (start := self.files[path].text.find(target.source(node))) >= 0:
                return path, start + offset - node.start
        return None

    def place(self, path: Path, offset: int) -> Place:
        return Place.at(self.name_of(path), self.files[path].text, offset)


def _functions_around(unit: Unit, offset: int) -> list[tree.Node]:
    nodes = tree.walk(unit.body) if unit.body else ()
    return [node for node in nodes if isinstance(node, tree.Lambda) and node.start <= offset < node.end]
