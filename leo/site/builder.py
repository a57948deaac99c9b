"""Builds one published file after another. Each worker process has one builder."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from leo.errors import Fault, LeoError, LimitFault
from leo.formats.html.printer import to_html
from leo.formats.markdown.front_matter import read_front_matter
from leo.nodes import is_page
from leo.page_kinds import HTML_SUFFIXES, LAYOUT_NAME, MARKDOWN_SUFFIXES, PROGRAM_SUFFIXES
from leo.runtime.engine import on_engine
from leo.site.anchors import fragments_into, with_anchors
from leo.site.jobs import Job, Outcome
from leo.site.links import link_page, style_sheet_links
from leo.site.output import Output
from leo.site.page import EDITOR_ATTRIBUTES, complete_page, default_style, without_editor_marks
from leo.site.record import Built, stamp_of
from leo.site.sources import is_generated, output_name
from leo.snapshot import Snapshot
from leo.storage.files import TextFile, read_file
from leo.values import Value, kind_of


class _Made(NamedTuple):
    content: bytes | Path
    links: dict[str, str]
    ids: list[str] | None = None
    inputs: Iterable[Path] = ()
    listings: Iterable[tuple[str, str, list[str]]] = ()
    reads_time: bool = False


class _NoPage(Fault):
    """The program's value is not HTML."""


class Builder:
    def __init__(self, root: Path, out: Path, started: int) -> None:
        self.root = root
        self.output = Output(root, out)
        self.started = started
        self.last: Snapshot | None = None

    def build(self, jobs: list[Job]) -> list[Outcome]:
        return [self._attempt(job) for job in jobs]

    def _attempt(self, job: Job) -> Outcome:
        self.output.notes = []
        try:
            return Outcome(job.source, on_engine(lambda: self._build(job)), notes=tuple(self.output.notes))
        except LeoError as error:
            own = error.place and error.place.file == job.source
            return Outcome(job.source, problem=str(error) if own else f"{job.source}: {error}")
        except Fault as fault:
            return Outcome(job.source, problem=f"{job.source}: {fault.reason}", is_module=type(fault) is _NoPage)
        except OSError as error:
            return Outcome(job.source, problem=f"{job.source}: It cannot be published: {error}.")

    def _build(self, job: Job) -> Built:
        made = self._generate(job.source, job.fragments) if is_generated(job.source) else self._copy(job.source)
        names = [job.source, *map(self._name, made.inputs)]
        # A page that reads the time never settles, so it is built every time.
        settled_by = 0 if made.reads_time else self.started
        inputs = {name: stamp_of(f"{self.root}/{name}", settled_by) for name in dict.fromkeys(names)}
        digest, stamp = self.output.write(output_name(job.source), made.content, job.old)
        return Built(job.source, digest, stamp, inputs, list(made.listings), made.links, made.ids)

    def _copy(self, name: str) -> _Made:
        """Byte for byte, but for links to sources."""
        path = self.root / name
        if name.lower().endswith(HTML_SUFFIXES):
            file = _read_to_copy(path)
            html, links, ids = link_page(file.text, name)
            return _Made(file.encoded(html), links, ids)
        return _Made(path, style_sheet_links(_read_to_copy(path).text, name) if path.suffix.lower() == ".css" else {})

    def _generate(self, name: str, fragments: frozenset[str]) -> _Made:
        path = self.root / name
        snapshot = self.last = Snapshot.open(path, self.root, like=self.last)
        value, inputs, title, style = snapshot.value, list(snapshot.files), "", ""
        is_markdown = path.suffix.lower() in MARKDOWN_SUFFIXES
        if is_markdown:
            inputs += self._possible_layouts(snapshot)
        if is_markdown and not snapshot.has_layout:
            title, style = _title_of(snapshot), default_style()
        elif value != [] and not is_page(value):
            raise _NoPage(f"Its value is {kind_of(value)}, not HTML. A name that starts with _ is not published.")
        page, published = complete_page(value, path.stem, title=title, style=style), output_name(name)
        html, links, ids = link_page(_printed(page), published)
        if is_markdown and (asked := fragments.union(fragments_into(published, links)).difference(ids or ())):
            html, links, ids = link_page(_printed(with_anchors(page, asked)), published)
        listings = [(self._name(base), pattern, list(paths)) for (base, pattern), paths in snapshot.listings.items()]
        return _Made(html.encode("utf-8", "replace"), links, ids, inputs, listings, bool(snapshot.world.periods))

    def _possible_layouts(self, snapshot: Snapshot) -> list[Path]:
        """Where a new file would become the page's layout."""
        folder = snapshot.path.parent
        nearest = [self.root / above / LAYOUT_NAME for above in Path(self._name(snapshot.path)).parents]
        named = [folder / self._name(path) for path in snapshot.files if path.suffix in PROGRAM_SUFFIXES]
        return nearest + named

    def _name(self, path: Path) -> str:
        return str(path)[len(os.path.join(self.root, "")) :].replace(os.sep, "/")


def _printed(page: list[Value]) -> str:
    html = to_html(page)
    return (to_html(without_editor_marks(page)) if any(name in html for name in EDITOR_ATTRIBUTES) else html) + "\n"


def _read_to_copy(path: Path) -> TextFile:
    """A file in mixed encodings cannot be edited, but browsers show it, and Latin-1 is enough to find its links."""
    try:
        return read_file(path)
    except LimitFault:
        raise
    except Fault:
        return TextFile(path, path.read_bytes().decode("latin-1"), "latin-1")


def _title_of(snapshot: Snapshot) -> str:
    file = snapshot.files[snapshot.path]
    title = read_front_matter(file.text, file.encoding, None).value.get("title")
    return title if type(title) is str else ""
