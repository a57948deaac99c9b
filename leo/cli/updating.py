"""`leo update`: lists the repairs of an edit, and applies one."""

import difflib
import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from leo.document import Document, Repair, open_page
from leo.edits import delta_to_html, delta_to_value, guarded
from leo.errors import Fault, LeoError
from leo.runtime.extent import check_extent
from leo.snapshot import Snapshot, read_value
from leo.storage.encoding import decode
from leo.storage.files import read_file
from leo.text import common_ends

_CONTEXT_LINES = 2
_LINE_STYLES = {"+": "green", "-": "red", "@": "cyan"}


def update_file(request: Namespace) -> None:
    snapshot, apply = open_page(request.file, request.root), request.apply
    document = Document(snapshot)
    options = {"conservative": request.conservative, "local": request.local}
    edit = _read_html(request.html) if request.html else read_value(request.value)
    if request.explain:
        from leo.authoring.explain import explain

        guarded(lambda: check_extent([snapshot.value], "this value"), snapshot)
        delta = delta_to_html(snapshot, document.html, edit) if request.html else delta_to_value(snapshot, edit)
        if delta:
            print(explain(snapshot, delta, request.conservative), file=sys.stderr if request.json else sys.stdout)
    repairs = document.update_html(edit, **options) if request.html else document.update(edit, **options)
    if apply is not None:
        if repairs and not 1 <= apply <= len(repairs):
            raise LeoError(f"There is no repair {apply}: they are numbered from 1 to {len(repairs)}.")
        if repairs:
            repairs[apply - 1].apply()
    if request.json:
        print(json.dumps([_as_json(repair) for repair in repairs], ensure_ascii=False, indent=2))
    elif not repairs:
        print("Nothing to change.")
    else:
        _print_repairs(snapshot, repairs, apply)


def _read_html(path: Path) -> str:
    """`leo run` prints UTF-8 whatever the page declares, so bytes that read as UTF-8 are taken for that."""
    try:
        if path == Path("-"):
            return decode(sys.stdin.buffer.read(), ".txt").text
        file = read_file(path)
        with suppress(Fault):
            if (undeclared := decode(file.encoded(file.text), ".txt")).encoding == "utf-8":
                return undeclared.text
        return file.text
    except Fault as fault:
        raise LeoError(fault.reason) from None


def _as_json(repair: Repair) -> dict[str, object]:
    return {
        "summary": repair.summary,
        "caption": repair.caption,
        "exact": repair.exact,
        "local": repair.local,
        "reach": [[step if isinstance(step, int | str) else str(step) for step in path] for path in repair.reach],
        "source": repair.source,
        "files": {str(path): text for path, text in repair.files.items()},
    }


def _print_repairs(snapshot: Snapshot, repairs: list[Repair], applied: int | None) -> None:
    from rich.console import Console
    from rich.text import Text

    console = Console(soft_wrap=True, highlight=False)
    for number, repair in enumerate(repairs, 1):
        if applied not in (None, number):
            continue
        heading = f"{'Applied ' * bool(applied)}{number}. {'Only here: ' * repair.local}{repair.caption}"
        console.print(Text(heading, style="bold"))
        console.print(Text(f"   {repair.summary} · {_effect(repair)}", style="dim"))
        for path, text in repair.files.items():
            for line in _diff_lines(snapshot.world.name_of(path), snapshot.files[path].text, text):
                console.print(Text(line, style=_LINE_STYLES.get(line[0], "")))
        console.print()


def _effect(repair: Repair) -> str:
    places = len(repair.reach)
    return "exact" if repair.exact else f"differs from the edit in {places} place{'s' * (places != 1)}"


def _diff_lines(name: str, old: str, new: str) -> Iterator[str]:
    olds, news = old.splitlines(), new.splitlines()
    # `difflib` is slow on long files, so it sees only the lines around the changes.
    head, tail = (max(0, size - _CONTEXT_LINES) for size in common_ends(olds, news))
    olds, news = olds[head : len(olds) - tail], news[head : len(news) - tail]
    yield from (f"--- {name}", f"+++ {name}")
    for group in difflib.SequenceMatcher(None, olds, news).get_grouped_opcodes(_CONTEXT_LINES):
        (_, old_start, _, new_start, _), (_, _, old_end, _, new_end) = group[0], group[-1]
        yield f"@@ -{head + old_start + 1},{old_end - old_start} +{head + new_start + 1},{new_end - new_start} @@"
        for tag, old_from, old_to, new_from, new_to in group:
            yield from [(" " if tag == "equal" else "-") + line for line in olds[old_from:old_to]]
            yield from ["+" + line for line in news[new_from:new_to] if tag != "equal"]
