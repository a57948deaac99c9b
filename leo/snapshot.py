"""The files of one page at one moment, and their run."""

import re
from collections.abc import Mapping
from copy import copy
from functools import cache
from os.path import isfile
from pathlib import Path

from leo.errors import Fault, LeoError, Place
from leo.library.catalog import LIBRARY
from leo.library.world import UNNAMED, World
from leo.page_kinds import HTML_SUFFIXES, LAYOUT_NAME, MARKDOWN_SUFFIXES, PROGRAM_SUFFIXES, is_program
from leo.runtime.engine import on_engine, state, timed
from leo.runtime.program import Program, Run
from leo.storage.files import TextFile
from leo.syntax.units import Module, Origin
from leo.values import Function, Value, kind_of

_UPDATE_DELAY = re.compile(r"--\s*#\s*updatedelay\s*:\s*([0-9]{1,9})")


class Snapshot:
    """It never changes. A broken page has `errors` in place of a value."""

    def __init__(
        self,
        path: Path,
        root: Path,
        given: Mapping[Path, TextFile],
        earlier: "Snapshot | None",
        now: float | None = None,
    ) -> None:
        self.path, self.root = path, root
        self.world: World = World(root, path, given, earlier.world if earlier else None, now)
        self.run: Run | None = None
        self.errors: list[LeoError] = []
        self.has_layout = False
        self._value: Value = None
        on_engine(lambda: self._evaluate(earlier))
        if earlier and self.errors and (place := self.errors[0].place) and self.world.is_in_twin(place):
            # Only a run that reuses nothing can tell which of two equal functions failed.
            self.world, self.errors = World(root, path, given, None, self.world.now), []
            on_engine(lambda: self._evaluate(None))

    @staticmethod
    def open(path: Path | str, root: Path | str | None = None, like: "Snapshot | None" = None) -> "Snapshot":
        """`like` is any other page of the project. What they share is not parsed and compiled again."""
        real = Path(path).resolve()
        return Snapshot(real, Path(root).resolve() if root is not None else real.parent, {}, like)

    @staticmethod
    def of_text(text: str) -> "Snapshot":
        return Snapshot(UNNAMED, Path.cwd(), {UNNAMED: TextFile(UNNAMED, text, on_disk=False)}, None)

    @property
    def value(self) -> Value:
        if self.errors:
            raise self.errors[0].with_traceback(None)
        return self._value

    @property
    def files(self) -> Mapping[Path, TextFile]:
        """Every file that the page uses, the opened one first."""
        return self.world.files

    @property
    def listings(self) -> Mapping[tuple[Path, str], list[str]]:
        return self.world.listings

    @property
    def update_delay(self) -> int | None:
        text = self.files[self.path].text if self.path in self.world.runs else ""
        at = text.find("updatedelay", text.find("#"))
        found = _UPDATE_DELAY.search(text, max(0, at - 100)) if at >= 0 else None
        return int(found[1]) if found else None

    def value_place(self) -> Place:
        """Where the page's value is defined."""
        program = self.world.runs[self.path].program if self.path in self.world.runs else None
        if not program or program.main is None:
            return self.world.place(self.path, 0)
        return self.world.place(self.path, program.module.offsets[program.module.units[program.main]])

    def changed(self, texts: Mapping[Path, str]) -> "Snapshot":
        """The page if these files had these texts, at the same instant. Nothing is written."""
        state.replaced += sum(map(len, texts.values()))
        files = {**self.world.given, **self.files}
        files |= {path: files.get(path, TextFile(path, ""))._replace(text=text) for path, text in texts.items()}
        return Snapshot(self.path, self.root, files, self, self.world.now)

    def at(self, now: float) -> "Snapshot":
        """The same files at another instant, in seconds since 1970."""
        if not self.world.periods or now == self.world.now:
            return self
        return Snapshot(self.path, self.root, {**self.world.given, **self.files}, self, now)

    def failed(self, error: LeoError) -> "Snapshot":
        """The same run, where what is done with its value has failed."""
        broken = copy(self)
        broken.errors = [error]
        return broken

    def refreshed(self) -> "Snapshot":
        """The page as the disk has it now."""
        return Snapshot(self.path, self.root, {}, self)

    def _evaluate(self, earlier: "Snapshot | None") -> None:
        try:
            with timed(self.world):
                self.run = self._run(earlier.run if earlier and earlier.path == self.path else None)
            self.errors = self.run.errors
            self._value = self.run.value
            self.world.forget_earlier()
        except Fault as fault:
            self.errors = [LeoError(fault.reason, self.world.place(self.path, 0) if self.files else None)]
        except LeoError as error:
            self.errors = self.errors or [error.with_traceback(None)]

    def _run(self, earlier: Run | None) -> Run:
        if is_program(self.path):
            return self.world.run(self.path)
        suffix = self.path.suffix.lower()
        layout = self._layout() if suffix in MARKDOWN_SUFFIXES else None
        self.has_layout = layout is not None
        if suffix in HTML_SUFFIXES:
            code = "Data.html page"
        else:
            code = "Data.leo layout (Data.markdown page)" if layout else "(Data.markdown page).body"
        self.world.file(self.path)
        return Run(_reading(code), self.world.locate, earlier, {"page": self.path.name, "layout": layout})

    def _layout(self) -> str | None:
        """The path from the page to its layout: the one that it names, or else the nearest one above it."""
        world, folder = self.world, self.path.parent
        meta = world.read(self.path, "markdown").value["meta"]
        named = meta.get("layout") if type(meta) is dict else None
        is_named = type(named) is str and named.endswith(PROGRAM_SUFFIXES)
        depth = len(folder.relative_to(self.root).parts) if folder.is_relative_to(self.root) else 0
        if is_named:
            choices = [str(named), "../" * depth + str(named)]
        else:
            choices = ["../" * up + LAYOUT_NAME for up in range(depth + 1)]
        relative = next((choice for choice in choices if isfile(folder / choice)), choices[0] if is_named else None)
        if relative is None:
            return None
        try:
            path = world.resolve(Origin(""), relative)
            layout = world.run(path).value
        except Fault as fault:
            raise LeoError(fault.reason, world.place(self.path, world.files[self.path].text.find(str(named)))) from None
        if not isinstance(layout, Function):
            reason = f"A layout is a function of `{{body, meta}}`, but this file's value is {kind_of(layout)}."
            raise LeoError(reason, world.place(path, 0))
        return relative


@cache
def _reading(code: str) -> Program:
    """A page that is no program is opened by one."""
    return Program(Module(code, Origin("the page", is_library=True)), LIBRARY, frozenset({"page", "layout"}))


def read_value(text: str) -> Value:
    """The value of a Leo expression."""
    return Snapshot.of_text(text).value
