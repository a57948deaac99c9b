"""The public interface."""

from collections.abc import Hashable
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from leo.edits import delta_to_html, delta_to_value, guarded, html_of
from leo.errors import Fault, LeoError, LimitFault
from leo.library.world import UNNAMED
from leo.plain import from_plain, to_plain
from leo.runtime.engine import EXHAUSTION, limit_behind, on_engine
from leo.runtime.extent import check_extent
from leo.snapshot import Snapshot
from leo.syntax import printer
from leo.update.delta import Delta
from leo.values import Value

if TYPE_CHECKING:
    from leo.repairs import Verified


def load(path: str | PathLike[str], root: str | PathLike[str] | None = None) -> "Document":
    """Opens a `.leo`, `.html` or `.md` file. `root` is the project's folder: by default, the file's."""
    return Document(open_page(path, root))


def open_page(path: str | PathLike[str], root: str | PathLike[str] | None) -> Snapshot:
    """A write that a crash cut short is settled first."""
    from leo.storage.writing import recover

    folder = Path(root) if root is not None else Path(path).resolve().parent
    recover(folder)
    return Snapshot.open(Path(path), folder)


def loads(text: str) -> "Document":
    """Opens a Leo program that is in no file. Its paths count from the working directory."""
    return Document(Snapshot.of_text(text.removeprefix("\ufeff")))


def show(value: object) -> str:
    """A value as one line of Leo."""
    return guarded(lambda: printer.show(from_plain(value, None)))


def to_python(value: Value) -> object:
    """A copy of a value, made of lists, tuples, dicts and scalars. Constructors have `name` and `args`."""
    return guarded(lambda: to_plain(value))


class Document:
    """A page, and the files that it comes from. It never changes."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._value = snapshot.value
        # A value that is too large to compare can still be held. It is measured once here, and not for each edit.
        self._too_large = ""
        try:
            check_extent([self._value], "this value")
        except LimitFault as fault:
            self._too_large = fault.reason

    @property
    def value(self) -> Value:
        return self._value

    @cached_property
    def html(self) -> str:
        self._check_size()
        return html_of(self._value, self._snapshot)

    def update(self, value: object, *, conservative: bool = False, local: bool = False) -> "list[Repair]":
        """The repairs that make the program give `value`, best first. Raises `NoRepair` if there is none."""
        self._check_size()
        return on_engine(
            lambda: self._repairs(delta_to_value(self._snapshot, value), conservative, local, as_page=False)
        )

    def update_html(self, edited: str, *, conservative: bool = False, local: bool = False) -> "list[Repair]":
        """As `update`, for an edited copy of `html`."""
        return self._repairs(delta_to_html(self._snapshot, self.html, edited), conservative, local, as_page=True)

    def _check_size(self) -> None:
        if self._too_large:
            raise LeoError(self._too_large, self._snapshot.value_place())

    def _repairs(self, delta: Delta | None, conservative: bool, local: bool, *, as_page: bool) -> "list[Repair]":
        if not delta:
            return []
        from leo.repairs import find_repairs

        try:
            found = find_repairs(
                self._snapshot, delta, conservative=conservative, local=local, as_page=as_page, is_inferred=True
            )
        except LeoError:
            raise
        except (LimitFault, *EXHAUSTION) as error:
            fault = error if isinstance(error, Fault) else limit_behind(error)
            raise LeoError(fault.reason, self._snapshot.value_place()) from None
        except Exception as error:  # It is no `NoRepair`, so that a fault of Leo's own does not pass for a refusal.
            raise LeoError(f"Leo failed on this edit: {error!r}", self._snapshot.value_place()) from error
        return [Repair(verified) for verified in found]


class Repair:
    """One way to change the source. It has been run."""

    def __init__(self, verified: "Verified") -> None:
        self._verified = verified
        self._before = verified.goal.snapshot

    @property
    def summary(self) -> str:
        """What changes, by line: `L2 Removed [?]`."""
        return self._verified.summary

    @property
    def caption(self) -> str:
        """What changes, in a person's words: `states, row 3: "AR?" → "AZ"`."""
        return self._verified.caption

    @property
    def exact(self) -> bool:
        """Whether it gives exactly the edited output."""
        return self._verified.exact

    @property
    def local(self) -> bool:
        """Whether this is an "Only here" repair."""
        return self._verified.local

    @property
    def reach(self) -> list[tuple[Hashable, ...]]:
        """The other parts of the output that it changes, each as the indices and field names that lead there."""
        return list(self._verified.reach)

    @property
    def source(self) -> str:
        """The new text of the opened file."""
        path = self._before.path
        return self._verified.texts.get(path, self._before.files[path].text)

    @property
    def files(self) -> dict[Path, str]:
        """The new text of each file that changes."""
        return {path: text for path, text in self._verified.texts.items() if path != UNNAMED}

    def apply(self) -> Document:
        """Writes the files, all or none. Raises `LeoError` and writes nothing if one has changed meanwhile."""
        from leo.storage.writing import write_files

        if files := self.files:
            write_files(self._before.root, [(self._before.files[path], text) for path, text in files.items()])
        return Document(self._verified.snapshot)

    def __repr__(self) -> str:
        return f"<Repair {self.summary}>"
