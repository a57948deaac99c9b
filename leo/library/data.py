"""Files as values. Edits flow back into them."""

from pathlib import Path

from leo.errors import Refusal
from leo.formats.lens import Parsed
from leo.library.catalog import READS_FILES
from leo.library.primitive import Changes, backward_of, primitive
from leo.library.world import World
from leo.runtime.calls import RESULT, Frame
from leo.runtime.engine import state
from leo.runtime.functions import Primitive
from leo.syntax.units import Origin
from leo.update.atoms import atoms
from leo.update.change import Change
from leo.update.delta import Reshaped, Splice
from leo.update.step import Step
from leo.values import Value, as_string

_MARKUP_FORMS = ("html", "markdown")
_DOCS = {
    "json": "a JSON file's value",
    "csv": "a CSV file's rows, as records of strings that are named by the header",
    "yaml": "a YAML file's value",
    "text": "a file's text",
    "html": "an HTML file's nodes",
    "markdown": "a Markdown file as `{body, meta}`: its nodes and its front matter",
}


def world() -> World:
    """Using the world marks the calls around this one, so that the next run looks again."""
    state.reads += 1
    current: World = state.world
    return current


def _reader(form: str) -> Primitive:
    def read(old: Frame | None, origin: Origin, relative: Value) -> tuple[Value, tuple[Path, str, Parsed]]:
        path = world().resolve(origin, as_string(relative))
        parsed = world().read(path, form)
        return parsed.value, (path, form, parsed)

    read.__doc__ = f"`{form} path`: {_DOCS[form]}. Backward: edits that file."
    return primitive(f"Data.{form}", recorded=True)(read)


_READERS = [_reader(form) for form in _DOCS]


@backward_of(*_READERS)
def _read_back(step: Step, origin: Origin, relative: str) -> Changes:
    path, form, parsed = step.record
    try:
        if form not in _MARKUP_FORMS and any(isinstance(atom.edit, Reshaped) for atom in atoms(step.delta)):
            raise Refusal(f"This text comes from {path.name}, where it cannot have formatting.")
        ways = parsed.update(step.delta)
    except Refusal as refusal:
        if refusal.offset is not None:
            refusal.target = path
        raise
    # HTML and Markdown lay out what is new by their own rules, so the page may differ from the edit on purpose.
    return [Change(tuple([Splice(path, *edit) for edit in way.edits]), by_lens=form in _MARKUP_FORMS) for way in ways]


@primitive("Data.leo", recorded=True)
def program(old: Frame | None, origin: Origin, relative: Value) -> tuple[Value, Value]:
    """`leo path`: the value of another Leo file. Backward: edits that file."""
    run = world().run(world().resolve(origin, as_string(relative)))
    return run.value, run


@backward_of(program)
def _program_back(step: Step, origin: Origin, relative: str) -> Changes:
    return step.back.run(step.record, step.delta)


@primitive("Data.files", recorded=True)
def files(old: Frame | None, origin: Origin, pattern: Value) -> tuple[Value, None]:
    """`files pattern`: the paths that match, sorted. `*` stands for any name, and `**` for any run of folders."""
    paths = world().listing(origin, as_string(pattern))
    return old[RESULT] if old and old[RESULT] == paths else paths, None


READS_FILES.update([*_READERS, program, files])
