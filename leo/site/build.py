"""`leo build`: writes a folder of pages as a static site."""

import os
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from leo.errors import Fault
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
        problems, summary = _build(root, _output_folder(root, out))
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


def _build(root: Path, out: Path) -> tuple[list[str], str]:
    recover(root)
    recover_all_in(root)
    started = time.time_ns()
    record, output = Record(root, out), Output(root, out)
    sources = find_sources(root, record.output_folders())
    published = {output_name(source): source for source in sources.names}
    stale = [name for name in record.built if name not in published]
    jobs = [
        Job(source, record.built.get(name)) for name, source in published.items() if not record.is_current(name, source)
    ]
    out.mkdir(parents=True, exist_ok=True)
    for name in stale:
        output.remove(name, record.built.pop(name))
    try:
        failures = _run(record, _with_progress(run_jobs(root, out, started, jobs), len(jobs)), sources.notes)
        modules = _withdraw_modules(failures, record, output)
    finally:
        if jobs or stale:
            record.save()
    for note in sources.notes + output.notes:
        _say(note)
    failed = {failure.source for failure in failures}
    sound = {name: built for name, built in record.built.items() if built.source not in failed}
    problems = sources.problems + sorted(failure.problem for failure in failures if failure.source not in modules)
    problems += broken_links(root, sound, published.keys() - map(output_name, modules))
    done = [job.source for job in jobs if job.source not in failed]
    return problems, _summary(done, len(sources.names) - len(jobs), out)


def _run(record: Record, outcomes: Iterable[Outcome], notes: list[str]) -> list[Outcome]:
    """Records what was built, and returns the rest. The last good build of a broken page stays."""
    failures = []
    for outcome in outcomes:
        notes += outcome.notes
        if outcome.built:
            record.built[output_name(outcome.source)] = outcome.built
        else:
            failures.append(outcome)
    return failures


def _withdraw_modules(failures: list[Outcome], record: Record, output: Output) -> set[str]:
    """The programs that are no pages, but serve other pages."""
    used = {name for built in record.built.values() for name in built.inputs if name != built.source}
    modules = {failure.source for failure in failures if failure.is_module and failure.source in used}
    for name in record.built.keys() & map(output_name, modules):
        output.remove(name, record.built.pop(name))
    return modules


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


def _summary(done: list[str], unchanged: int, out: Path) -> str:
    pages = sum(map(is_page, done))
    work = f"Built {_count(pages, 'page')} and copied {_count(len(done) - pages, 'file')} to {out}"
    return f"{work}; {unchanged:,} unchanged." if unchanged else f"{work}."


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _say(line: str) -> None:
    print(line, file=sys.stderr)
