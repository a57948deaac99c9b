"""`leo build`: writes a folder of pages as a static site."""

import os
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from leo.errors import Fault
from leo.site.anchors import fragments_from_other_pages
from leo.site.check import broken_links
from leo.site.jobs import Job, Outcome, run_jobs
from leo.site.output import Output
from leo.site.record import Record
from leo.site.sources import find_sources, is_page, output_name
from leo.storage.guard import BUILD_FOLDER, resolve_inside
from leo.storage.recovery import recover_all_in
from leo.storage.writing import recover

_SECONDS_BETWEEN_LINES = 2


def build(folder: Path, out: Path | None = None) -> bool:
    """Prints its progress and every problem to stderr. False if there was a problem."""
    root = Path(os.path.realpath(folder))
    try:
        problems, summary = _Build(root, _output_folder(root, out)).run()
    except Fault as fault:
        problems, summary = [fault.reason], "Nothing was built."
    except OSError as error:
        problems, summary = [f"{error.filename}: {error.strerror}."], "The build stopped."
    for problem in problems:
        _say(problem)
    _say(f"{summary} {_count(len(problems), 'problem')}." if problems else summary)
    return not problems


def _output_folder(root: Path, out: Path | None) -> Path:
    if not root.is_dir():
        raise Fault(f"{root} is not a folder.")
    folder = resolve_inside(root, root, BUILD_FOLDER) if out is None else Path(os.path.realpath(out))
    if root.is_relative_to(folder):
        raise Fault(f"The output folder {folder} holds the sources. Choose another one.")
    return folder


class _Build:
    def __init__(self, root: Path, out: Path) -> None:
        recover(root)
        recover_all_in(root)
        self.root, self.out, self.started = root, out, time.time_ns()
        self.record, self.output = Record(root, out), Output(root, out)
        self.sources = find_sources(root, self.record.output_folders())
        self.published = {output_name(source): source for source in self.sources.names}
        self.fragments = fragments_from_other_pages(self.record.built)
        self.tried: set[str] = set()
        self.failures: dict[str, Outcome] = {}

    def run(self) -> tuple[list[str], str]:
        """The problems, and a summary."""
        record = self.record
        stale = record.built.keys() - self.published.keys()
        self.out.mkdir(parents=True, exist_ok=True)
        try:
            self.withdraw(stale)
            relinked = self.build([src for name, src in self.published.items() if not record.is_current(name, src)])
            if again := relinked.intersection(self.sources.names) - self.failures.keys():
                self.build(sorted(again))
            modules = self.modules()
            self.withdraw(record.built.keys() & map(output_name, modules))
        finally:
            if self.tried or stale:
                record.save()
        for note in self.sources.notes + self.output.notes:
            _say(note)
        if not any(map(is_page, self.sources.names)):
            _say(f"There are no pages in {self.root}.")
        unchanged = len(self.sources.names) - len(self.tried)
        return self.problems(modules), _summary(self.tried - self.failures.keys(), unchanged, self.out)

    def withdraw(self, names: set[str]) -> None:
        for name in sorted(names):
            self.output.remove(name, self.record.built.pop(name))

    def build(self, sources: list[str]) -> set[str]:
        """Returns the pages into which other fragments lead now. The last good build of a broken page stays."""
        built, before = self.record.built, self.fragments
        jobs = [Job(source, built.get(output_name(source)), before.get(source, frozenset())) for source in sources]
        self.tried.update(sources)
        try:
            for outcome in _with_progress(run_jobs(self.root, self.out, self.started, jobs), len(jobs)):
                self.sources.notes.extend(outcome.notes)
                if outcome.built:
                    built[output_name(outcome.source)] = outcome.built
                else:
                    self.failures[outcome.source] = outcome
        finally:  # After Ctrl+C, the next build makes up for it.
            after = self.fragments = fragments_from_other_pages(built)
            relinked = {source for source in before.keys() | after.keys() if before.get(source) != after.get(source)}
            self.record.outdate(map(output_name, relinked))
        return relinked

    def modules(self) -> set[str]:
        """The programs that are no pages, but serve other pages."""
        used = {name for built in self.record.built.values() for name in built.inputs if name != built.source}
        return {source for source, failure in self.failures.items() if failure.is_module and source in used}

    def problems(self, modules: set[str]) -> list[str]:
        sound = {name: built for name, built in self.record.built.items() if built.source not in self.failures}
        pages = sorted(failure.problem for source, failure in self.failures.items() if source not in modules)
        links = broken_links(self.root, sound, self.published.keys() - map(output_name, modules))
        return [*self.sources.problems, *pages, *links]


def _with_progress(outcomes: Iterable[Outcome], total: int) -> Iterator[Outcome]:
    """A bar in a terminal, and a line now and then in a log."""
    if total > 1 and sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import track

        yield from track(outcomes, "Building", total, console=Console(stderr=True), transient=True)
        return
    said = time.monotonic()
    for done, outcome in enumerate(outcomes, 1):
        if time.monotonic() > said + _SECONDS_BETWEEN_LINES:
            said = time.monotonic()
            _say(f"{done:,} of {total:,} files")
        yield outcome


def _summary(done: set[str], unchanged: int, out: Path) -> str:
    pages = sum(map(is_page, done))
    work = f"Built {_count(pages, 'page')} and copied {_count(len(done) - pages, 'file')} to {out}"
    return f"{work}; {unchanged:,} unchanged." if unchanged else f"{work}."


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _say(line: str) -> None:
    print(line, file=sys.stderr)
