"""A run of typing at one spot is one edit, however often it is synced.

Each sync repairs all of it afresh from the source as it was before the run. So a name that was deleted and then
retyped still belongs to its variable, and not to the template around it.
"""

from leo.server.choosing import Attempt
from leo.server.operations import ChangeText, Operation, SetAttributes, children_at, texts_from
from leo.text import Edit, apply_edits, common_ends
from leo.update.text_diff import diff_text
from leo.values import Value


def whole_run(last: Attempt, page: Value, latest: list[Operation]) -> list[Operation] | None:
    """All that a run has done, as made on its base, once `latest` is made on `page`. None if it cannot go on."""
    if last.chosen and not last.holds(last.chosen):
        return None
    match last.operations, latest:
        case [ChangeText() as first], [ChangeText() as more] if (first.path, first.index) == (more.path, more.index):
            edit = _joined(_text_at(last.base.value, first), first, _text_at(page, more), more)
            return edit and [ChangeText(first.path, first.index, *edit)]
        case [SetAttributes() as first], [SetAttributes() as more] if first.path == more.path:
            return [SetAttributes(first.path, list(dict(first.attributes + more.attributes).items()))]
    return None


def _text_at(page: Value, op: ChangeText) -> str:
    return "".join(texts_from(children_at(page, op.path), op.index))


def _joined(base: str, first: ChangeText, shown: str, more: ChangeText) -> Edit | None:
    """`shown` may differ from what was typed, where the repair has changed other places in the same text."""
    typed = apply_edits(base, [Edit(first.start, first.end, first.text)])
    edit = Edit(more.start, more.end, more.text)
    effects = diff_text(shown, typed)
    for start, end, text in effects.edits if effects else ():
        if start == end and text.isspace() and more.start <= start <= more.end:
            # A last space that the file could not hold. The browser sends it again, if it is still there.
            edit = Edit(edit.start, edit.end + len(text), edit.text)
        elif start < more.end and more.start < end:
            return None
        elif start < more.start:
            edit = edit.shifted(len(text) - (end - start))
    return _ending_at(base, apply_edits(typed, [edit]), edit.start + len(edit.text))


def _ending_at(old: str, new: str, caret: int) -> Edit:
    """One edit from `old` to `new` that reaches to the caret, which tells equal letters and words apart."""
    tail, _ = common_ends(old[::-1], new[caret:][::-1])
    head, _ = common_ends(old[: len(old) - tail], new[: len(new) - tail])
    return Edit(head, len(old) - tail, new[head : len(new) - tail])
