"""Each target takes bytes and an empty folder. It may raise `LeoError`, and nothing else."""

from random import Random

import leo
from leo.snapshot import Snapshot
from tests.fuzz.editing import edited_html, edited_text, edited_value
from tests.fuzz.messages import converse

DATA_SUFFIXES = ["json", "csv", "yaml"]
REGEX_USES = [
    'Regex.replace pattern "[$1$&]" text',
    'Regex.replace pattern (\\m -> String.join "|" m.group) text',
    "Regex.split pattern text",
    "Regex.extract pattern text",
    "Regex.find pattern text",
]


def outcome(snapshot):
    return [(e.reason, e.place) for e in snapshot.errors] or leo.show(snapshot.value)


def check_reparse(page, path, random):
    """After an edit of a file, the warm run equals a fresh one at the same instant."""
    warm = Snapshot.open(page)
    for _ in range(2):
        if path not in warm.files:
            return
        text = edited_text(warm.files[path].text, random)
        warm, fresh = (
            warm.changed({path: text}),
            Snapshot(page, page.parent, {path: warm.files[path]._replace(text=text)}, None, warm.world.now),
        )
        warm_outcome, fresh_outcome = outcome(warm), outcome(fresh)
        assert warm_outcome == fresh_outcome or "limit" in f"{warm_outcome}{fresh_outcome}", (
            text,
            warm_outcome,
            fresh_outcome,
        )


def check_repairs(document, random, as_html):
    options = random.choice([{}, {}, {"local": True}, {"conservative": True}])
    try:
        if as_html:
            repairs = document.update_html(edited_html(document.html, random), **options)
        else:
            repairs = document.update(edited_value(leo.to_python(document.value), random), **options)
        for repair in repairs:
            repr((repair.summary, repair.caption, repair.reach, repair.exact))
        return repairs[0].apply() if repairs else document
    except leo.LeoError as error:
        if error.reason.startswith("Leo failed"):
            raise error.__cause__ from None
        return document


def check_page(page, edited, data, ways):
    random = Random(data)
    check_reparse(page, edited, random)
    document = leo.load(page)
    for as_html in ways:
        document = check_repairs(document, random, as_html)


def written(path, data):
    path.write_bytes(data)
    return path


def program(data, folder):
    page = written(folder / "page.leo", data)
    check_page(page, page, data, [True, False, True, False])


def regex(data, folder):
    pattern, _, text = data.decode(errors="replace").partition("\n")
    use = Random(data).choice(REGEX_USES)
    source = f"pattern = {leo.show(pattern)}\ntext = {leo.show(text)}\nmain = {use}\n"
    check_repairs(leo.load(written(folder / "page.leo", source.encode())), Random(data), as_html=False)


def data_file(data, folder):
    """The first byte chooses the format."""
    suffix = DATA_SUFFIXES[sum(data[:1]) % len(DATA_SUFFIXES)]
    page = written(folder / "page.leo", f'Data.{suffix} "data.{suffix}"'.encode())
    check_page(page, written(folder / f"data.{suffix}", data[1:]), data, [False] * 3)


def html(data, folder):
    page = written(folder / "page.html", data)
    check_page(page, page, data, [True, True, False])
    fragment = written(folder / "page.leo", f"Html.parse {leo.show(data.decode(errors='replace'))}".encode())
    check_repairs(leo.load(fragment), Random(data), as_html=True)


def markdown(data, folder):
    page = written(folder / "page.md", data)
    check_page(page, page, data, [True, True, True, False])


TARGETS = {"leo": program, "regex": regex, "data": data_file, "html": html, "markdown": markdown, "socket": converse}
