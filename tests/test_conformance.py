"""Runs the exact cases of `conformance/*.toml`.

A case names its source with `program`, or with `files` and `open` (and `encoding`), then asks:

  value         the result, as `leo.show` prints it
  contains      pieces of text that the page's HTML holds
  error         pieces of text that the message of the `LeoError` holds

or makes an edit, with `conservative = true` for the two-way merge:

  edit          a Leo expression for the new output
  html          [old, new]: replace the first `old` in the page's HTML

and asks of the repairs:

  best          the first repair        also    repairs that are offered
  count         how many there are      never   repairs that are not offered
  exact         `exact` of the first    refused pieces of the `NoRepair` message

A repair is the whole new text, or a list of [old, new] replacements in the old text, of the
file named by `changes` (default: the opened one). Every other byte must stay as it was.
"""

import tempfile
import tomllib
from pathlib import Path

import pytest

import leo


class Mismatch(Exception):
    pass


def expect(holds, message):
    if not holds:
        raise Mismatch(message)


def expect_error(kind, pieces, action):
    try:
        action()
    except kind as error:
        expect(all(piece in str(error) for piece in pieces), f"wanted {pieces} in: {error}")
    else:
        raise Mismatch(f"wanted {kind.__name__}")


def rewritten(text, change):
    if isinstance(change, str):
        return change
    for old, new in change:
        expect(old in text, f"{old!r} is not in {text!r}")
        text = text.replace(old, new, 1)
    return text


def repairs_of(document, case):
    options = {"conservative": True} if case.get("conservative") else {}
    if "edit" in case:
        return document.update(leo.loads(case["edit"]).value, **options)
    return document.update_html(rewritten(document.html, [case["html"]]), **options)


def check_repairs(document, case, folder, files, opened):
    if "refused" in case:
        expect_error(leo.NoRepair, case["refused"], lambda: repairs_of(document, case))
        return
    repairs = repairs_of(document, case)
    name = case.get("changes", opened)
    offered = [{Path(path).resolve(): text for path, text in repair.files.items()} for repair in repairs]

    def wanted(change):
        return {folder / name: rewritten(files[name], change)}

    seen = f"got {[list(files.values()) for files in offered[:3]]}"
    expect(case.get("count", len(repairs)) == len(repairs), f"wrong count, {seen}")
    for change in case.get("also", []):
        expect(wanted(change) in offered, f"missing {change!r}, {seen}")
    for change in case.get("never", []):
        expect(wanted(change) not in offered, f"offered {change!r}")
    if "best" in case:
        expect(offered[:1] == [wanted(case["best"])], f"wanted {case['best']!r} first, {seen}")
        expect(case.get("exact", repairs[0].exact) == repairs[0].exact, "wrong `exact`")
        repairs[0].apply()
        for path, text in {**files, name: rewritten(files[name], case["best"])}.items():
            expect((folder / path).read_bytes() == text.encode(case.get("encoding", "utf-8")), f"{path} on disk")


def check(case):
    files = case.get("files") or {"main.leo": case["program"]}
    opened = case.get("open", "main.leo")
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary).resolve()
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode(case.get("encoding", "utf-8")))
        if "error" in case:
            expect_error(leo.LeoError, case["error"], lambda: leo.load(folder / opened).value)
            return
        document = leo.load(folder / opened)
        if "value" in case:
            expect(leo.show(document.value) == case["value"], f"got {leo.show(document.value)}")
        for piece in case.get("contains", []):
            expect(piece in document.html, f"{piece!r} is not in {document.html!r}")
        if "edit" in case or "html" in case:
            check_repairs(document, case, folder, files, opened)


CASES = [
    pytest.param(case, id=f"{path.stem}: {case['name']}")
    for path in sorted(Path(__file__).with_name("conformance").glob("*.toml"))
    for case in tomllib.loads(path.read_text(encoding="utf-8"))["case"]
]


@pytest.mark.parametrize("case", CASES)
def test_case(case):
    check(case)
